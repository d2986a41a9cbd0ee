//! The kinds of crack, and the points of each one's front at which K is taken.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CrackKind {
    /// A root or through crack, or a long one: its front moves as one, and it has one size.
    Straight,
    /// A semi-ellipse in a wall, with a depth and a length.
    Surface,
    /// An ellipse within a wall, whose depth is half its height. Its front has the points of a surface
    /// crack, with the one nearest the face for the deepest.
    Embedded,
}

impl CrackKind {
    /// Whether the largest crack is set by a face of the wall, and not by the solution's range.
    pub fn ends_at_a_face(self) -> bool {
        match self {
            Self::Straight => false,
            Self::Surface | Self::Embedded => true,
        }
    }

    /// Whether the front has points besides the leading one.
    pub fn has_several_points(self) -> bool {
        match self {
            Self::Straight => false,
            Self::Surface | Self::Embedded => true,
        }
    }
}

/// A point on the front of a semi-ellipse.
#[derive(Clone, Copy, PartialEq)]
pub enum Point {
    Deepest,
    Surface,
}

/// A value at each point of a crack's front.
#[derive(Clone, Copy, serde::Serialize, serde::Deserialize)]
pub enum Front<T> {
    Straight { tip: T },
    Surface { deepest: T, ends: T },
}

impl<T: Copy> Front<T> {
    /// At the point whose growth deepens the crack.
    #[inline(always)]
    pub fn leading(self) -> T {
        match self {
            Self::Straight { tip } => tip,
            Self::Surface { deepest, .. } => deepest,
        }
    }

    /// At the point whose growth lengthens the crack.
    #[inline(always)]
    pub fn lengthwise(self) -> T {
        match self {
            Self::Straight { tip } => tip,
            Self::Surface { ends, .. } => ends,
        }
    }

    #[inline(always)]
    pub fn at(self, point: Point) -> T {
        match point {
            Point::Deepest => self.leading(),
            Point::Surface => self.lengthwise(),
        }
    }

    /// A straight front counts as a deepest point.
    #[inline(always)]
    pub fn map<U>(self, change: impl Fn(Point, T) -> U) -> Front<U> {
        match self {
            Self::Straight { tip } => Front::Straight { tip: change(Point::Deepest, tip) },
            Self::Surface { deepest, ends } => Front::Surface {
                deepest: change(Point::Deepest, deepest),
                ends: change(Point::Surface, ends),
            },
        }
    }

    /// Joins the points into one, starting from the leading one.
    #[inline(always)]
    pub fn reduce(self, join: impl Fn(T, T) -> T) -> T {
        match self {
            Self::Straight { tip } => tip,
            Self::Surface { deepest, ends } => join(deepest, ends),
        }
    }
}

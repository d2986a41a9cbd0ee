//! A function of the depth that is a quartic in pieces.

use std::array;

use crate::math::numerics::Real;

/// Constant term first.
pub type Quartic<R> = [R; 5];

/// The level layer and the slope of peening each cross a quartic at most three or four times.
const MOST_PIECES: usize = 8;
/// Where an unused piece starts.
const BEYOND_THE_WALL: f64 = 2.0;

#[derive(Clone, Copy)]
struct Piece<R> {
    start: R,
    /// To the sum of the pieces before it.
    added: Quartic<R>,
}

/// The first piece starts at zero.
#[derive(Clone, Copy)]
pub struct Piecewise<R> {
    pieces: [Piece<R>; MOST_PIECES],
    count: usize,
}

impl<R: Real> Piecewise<R> {
    /// In one piece.
    #[inline(always)]
    pub fn new(first: Quartic<R>) -> Self {
        let unused = Piece { start: R::from(BEYOND_THE_WALL), added: [R::from(0.0); 5] };
        let mut pieces = [unused; MOST_PIECES];
        pieces[0] = Piece { start: R::from(0.0), added: first };
        Self { pieces, count: 1 }
    }

    /// From `start` on, the function is `after` instead of `before`, if there is room for a piece.
    #[inline(always)]
    pub fn change(&mut self, start: R, before: Quartic<R>, after: Quartic<R>) {
        if let Some(piece) = self.pieces.get_mut(self.count) {
            *piece = Piece { start, added: difference(after, before) };
            self.count += 1;
        }
    }

    pub fn from_lanes(of_lane: impl Fn(usize) -> Piecewise<f64>) -> Self {
        let lanes: Vec<_> = (0..R::LANES).map(of_lane).collect();
        let piece = |index: usize| Piece {
            start: R::from_lanes(|lane| lanes[lane].pieces[index].start),
            added: array::from_fn(|power| {
                R::from_lanes(|lane| lanes[lane].pieces[index].added[power])
            }),
        };
        let count = lanes.iter().map(|lane| lane.count).max().unwrap_or(1);
        Self { pieces: array::from_fn(piece), count }
    }

    /// Where each piece after the first starts.
    pub fn joints(&self) -> impl Iterator<Item = R> {
        self.pieces[1..self.count].iter().map(|piece| piece.start)
    }

    pub fn at(&self, s: R) -> R {
        self.pieces[..self.count].iter().fold(R::from(0.0), |sum, piece| {
            sum + R::select(s.below(piece.start), 0.0, s.poly(piece.added))
        })
    }

    /// ∫ f(x t) w(t) dt from 0 to 1. `moments_beyond` gives ∫ tⁿ w(t) dt up to 1, from a t or from
    /// 0.
    #[inline(always)]
    pub fn weighted_mean(&self, x: R, moments_beyond: impl Fn(Option<R>) -> Quartic<R>) -> R {
        let share_of = |piece: &Piece<R>, moments: Quartic<R>| {
            x.poly::<R, 5>(array::from_fn(|power| piece.added[power] * moments[power]))
        };
        let mut sum = share_of(&self.pieces[0], moments_beyond(None));
        for piece in &self.pieces[1..self.count] {
            let reached = piece.start.below(x);
            if R::any(reached) {
                let moments = moments_beyond(Some(piece.start / x));
                sum = sum + R::select(reached, share_of(piece, moments), 0.0);
            }
        }
        sum
    }
}

#[inline(always)]
pub fn difference<R: Real>(first: Quartic<R>, second: Quartic<R>) -> Quartic<R> {
    array::from_fn(|power| first[power] - second[power])
}

//! Small dense vectors and symmetric matrices.

pub fn dot(first: &[f64], second: &[f64]) -> f64 {
    first.iter().zip(second).map(|(a, b)| a * b).sum()
}

pub fn scaled(vector: &[f64], factor: f64) -> Vec<f64> {
    vector.iter().map(|value| value * factor).collect()
}

/// `None` for a vector that is zero or not finite.
pub fn normalised(vector: &[f64]) -> Option<Vec<f64>> {
    let length = dot(vector, vector).sqrt();
    (length > 1e-12 && length.is_finite()).then(|| scaled(vector, 1.0 / length))
}

/// The unit vector `share` of the way from one to another.
pub fn blend(from: &[f64], to: &[f64], share: f64) -> Vec<f64> {
    let mixed: Vec<f64> =
        from.iter().zip(to).map(|(from, to)| from + (to - from) * share).collect();
    normalised(&mixed).unwrap_or_else(|| from.to_vec())
}

/// `point`, moved by `step` along the axis `slot`.
pub fn nudged(point: &[f64], slot: usize, step: f64) -> Vec<f64> {
    let mut moved = point.to_vec();
    moved[slot] += step;
    moved
}

/// The lower triangle L of a matrix L Lᵀ, row by row.
#[derive(Clone, Debug)]
pub struct Cholesky {
    rows: Vec<Vec<f64>>,
}

impl Cholesky {
    /// `None` unless the matrix is positive definite.
    pub fn new(matrix: &[Vec<f64>]) -> Option<Self> {
        let mut rows: Vec<Vec<f64>> = Vec::new();
        for (index, entries) in matrix.iter().enumerate() {
            let mut row = Vec::new();
            for (column, above) in rows.iter().enumerate() {
                row.push((entries[column] - dot(&row, above)) / above[column]);
            }
            let pivot = entries[index] - dot(&row, &row);
            let is_definite = pivot > 1e-10 * entries[index].abs();
            if !is_definite {
                return None;
            }
            row.push(pivot.sqrt());
            rows.push(row);
        }
        Some(Self { rows })
    }

    /// Entry `index` of L x.
    pub fn product(&self, index: usize, vector: &[f64]) -> f64 {
        dot(&self.rows[index], vector)
    }

    /// Solves L x = b.
    pub fn solve(&self, right: &[f64]) -> Vec<f64> {
        let mut solution = Vec::new();
        for (index, row) in self.rows.iter().enumerate() {
            solution.push((right[index] - dot(row, &solution)) / row[index]);
        }
        solution
    }

    /// Solves Lᵀ x = b.
    pub fn solve_transposed(&self, right: &[f64]) -> Vec<f64> {
        let mut solution = right.to_vec();
        for (index, row) in self.rows.iter().enumerate().rev() {
            solution[index] /= row[index];
            for column in 0..index {
                solution[column] -= row[column] * solution[index];
            }
        }
        solution
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn solves_a_system_with_a_known_solution() {
        // L has the rows (2), (1, 2) and (0, 1, 3).
        let matrix = [vec![4.0, 2.0, 0.0], vec![2.0, 5.0, 2.0], vec![0.0, 2.0, 10.0]];
        let factor = Cholesky::new(&matrix).unwrap();
        for solution in [factor.solve_transposed(&[4.0, 7.0, 9.0]), factor.solve(&[2.0, 5.0, 11.0])]
        {
            for (found, expected) in solution.iter().zip([1.0, 2.0, 3.0]) {
                assert!((found - expected).abs() < 1e-12);
            }
        }
    }

    #[test]
    fn refuses_an_indefinite_matrix() {
        assert!(Cholesky::new(&[vec![1.0, 2.0], vec![2.0, 1.0]]).is_none());
    }
}

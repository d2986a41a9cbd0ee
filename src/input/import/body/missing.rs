//! The numbers that loggers write for a value that they do not have.

/// Campbell's, the usual runs of eights and nines, a full 16-bit word, and catman's overflow.
const CODES: [f64; 18] = [
    -7999.0, 7999.0, -6999.0, 6999.0, -999.0, -999.9, -999.25, -999.99, -8888.0, 8888.0, -9999.0,
    9999.0, -9999.9, -99999.0, 99999.0, -32768.0, 32767.0, -1e6,
];

#[inline]
pub fn may_be_code(written: f64) -> bool {
    // Past 10³⁰ lie the overflows of instruments and of single precision.
    written.abs() >= 999.0
        && (CODES.contains(&written) || written.abs() > 1e30 || written == -999_999.0)
}

/// Tells a code from a true value that happens to equal one, by how far out it lies.
pub struct Codes {
    /// Of the values that are no codes.
    largest: f64,
}

impl Codes {
    pub fn new(sample: &[f64]) -> Self {
        let ordinary = sample.iter().filter(|&&value| !may_be_code(value));
        Self { largest: ordinary.fold(0.0, |largest, value| value.abs().max(largest)) }
    }

    #[inline]
    pub fn is_code(&mut self, written: f64) -> bool {
        if may_be_code(written) {
            return self.largest > 0.0 && written.abs() > 1.5 * self.largest;
        }
        self.largest = self.largest.max(written.abs());
        false
    }

    /// Whether a value that was kept has stayed larger than all others.
    pub fn stands_out(&self, written: f64) -> bool {
        written.abs() > self.largest
    }
}

//! The range of one parameter over which a formula was fitted.

#[derive(Clone, Copy)]
pub struct Validity {
    pub least: f64,
    pub most: f64,
}

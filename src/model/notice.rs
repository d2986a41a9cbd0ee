//! Something that a reader must be told about a result.

#[derive(Clone, Debug, PartialEq)]
pub struct Notice {
    /// The path of the input that it concerns.
    pub input: String,
    pub text: String,
}

impl Notice {
    pub fn new(input: impl Into<String>, text: impl Into<String>) -> Self {
        Self { input: input.into(), text: text.into() }
    }
}

//! What the compiler has to say about a program, as data.

use std::ops::Range;

/// One fault in a program.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// What is wrong, in the language's words.
    pub message: String,
    /// The bytes of the source that are at fault.
    pub range: Range<usize>,
    /// A way to mend it.
    pub hint: Option<String>,
}

impl Diagnostic {
    /// A fault at `range` of the source.
    pub fn new(range: Range<usize>, message: impl Into<String>) -> Self {
        let message = message.into();
        Self { message, range, hint: None }
    }

    /// Adds a way to mend the fault.
    pub fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.hint = Some(hint.into());
        self
    }
}

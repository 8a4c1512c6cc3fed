//! Sets of points or lines.

/// A set of points or of lines.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Set {}

impl std::fmt::Display for Set {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("{}")
    }
}

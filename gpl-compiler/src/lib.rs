//! The compiler behind the graph! macro, the precompiler and the gpl command.

mod diagnostic;

pub use diagnostic::Diagnostic;

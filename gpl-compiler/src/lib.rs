//! The compiler behind the graph! macro, the precompiler and the gpl command.

mod diagnostic;
#[cfg(feature = "port")]
pub mod port;

pub use diagnostic::Diagnostic;

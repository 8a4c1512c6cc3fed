//! The compiler behind the `graph!` macro, the precompiler and the `gpl` command.
//!
//! ```text
//! text or rustc's tokens ── tokens ── syntax ── lower ── emit ──▶ text or tokens
//! ```
//!
//! It reads no file and prints nothing: a fault is a [`Diagnostic`].
//!
//! Only the other `gpl` crates should call it: any release may change these items.

mod diagnostic;
mod emit;
mod expand;
mod limits;
mod lower;
#[cfg(feature = "port")]
pub mod port;
mod precompile;
mod shorten;
mod source;
mod syntax;
mod tokens;

pub use diagnostic::Diagnostic;
pub use expand::expand_macro;
pub use precompile::{Precompiled, precompile};
pub use shorten::shorten_paths;
pub use source::decode_source;

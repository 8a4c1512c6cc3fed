//! Graphs as a data type of the language.

pub use gpl_runtime::*;

#[cfg(feature = "macros")]
pub use gpl_macros::graph;

mod precompiled;

#[cfg(doctest)]
mod manual;

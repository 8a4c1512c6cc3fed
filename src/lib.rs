//! Graphs as a data type of the language.

pub use gpl_runtime::*;

#[cfg(doctest)]
mod manual;

//! The graph against a plain model of the specification.

mod algebra;
mod edits;
mod functions;
mod model;
mod names;
mod pitfalls;
mod questions;
mod random;

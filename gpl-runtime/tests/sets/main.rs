//! Sets and their operators, through the Rust API.

mod algebra;
mod files;
mod laws;
mod operators;
mod random;

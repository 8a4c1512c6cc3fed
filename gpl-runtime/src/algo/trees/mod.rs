//! Trees, and the circuits and cuts that they define.

mod spanning;

pub use spanning::{maximum_spanning_forest, minimum_spanning_forest};

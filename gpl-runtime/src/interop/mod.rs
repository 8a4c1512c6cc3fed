//! Bridges to other crates, each behind the feature of its name.

#[cfg(feature = "petgraph")]
mod petgraph;
#[cfg(feature = "serde")]
mod serde;

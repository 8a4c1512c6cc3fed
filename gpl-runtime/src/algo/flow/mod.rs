//! Flows and cuts.

mod dinic;
mod maximum;
mod residual;

pub use maximum::{Cut, Flow, maximum_flow, minimum_cut};

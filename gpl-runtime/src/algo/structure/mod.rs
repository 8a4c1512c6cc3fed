//! How a graph hangs together.

mod blocks;
mod components;
mod cycles;

pub use blocks::{blocks, bridges, cut_points};
pub use components::{
    component, components, condensation, strong_component_count, strong_components,
};
pub use cycles::{bipartition, find_cycle, girth, shortest_cycle};

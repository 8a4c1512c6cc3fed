//! How a graph hangs together.

mod blocks;
mod cliques;
mod coloring;
mod components;
mod cores;
mod cycles;
mod dominators;
mod euler;
mod feedback;
mod transitive;

pub use blocks::{blocks, bridges, cut_points};
pub use cliques::{MaximalCliques, maximal_cliques};
pub use coloring::coloring;
pub use components::{
    component, components, condensation, strong_component_count, strong_components,
};
pub use cores::{core_numbers, k_core};
pub(super) use cycles::two_sides;
pub use cycles::{bipartition, find_cycle, girth, shortest_cycle};
pub use dominators::immediate_dominators;
pub use euler::euler_trail;
pub use feedback::feedback_arc_set;
pub use transitive::{transitive_closure, transitive_reduction};

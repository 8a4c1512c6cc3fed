//! Searches, and the orders that they give.

mod simple_paths;
mod topological;
mod traversal;

pub use simple_paths::{SimplePaths, simple_paths};
pub(super) use topological::sorted_slots;
pub use topological::{topological_layers, topological_order};
pub use traversal::{
    breadth_first_order, breadth_first_tree, depth_first_order, depth_first_postorder,
    depth_first_tree, reachable,
};

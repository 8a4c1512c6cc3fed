//! Making graphs, from nothing and from other graphs.

mod derived;
mod random;
mod shapes;

pub use derived::{cartesian_product, contract, induced_subgraph, line_graph, reverse};
pub use random::{binomial_graph, random_graph, random_tree, scale_free_graph};
pub(super) use shapes::require_room;
pub use shapes::{
    complete_bipartite_graph, complete_graph, cycle_graph, from_lines, from_weighted_lines,
    grid_graph, path_graph, star_graph,
};

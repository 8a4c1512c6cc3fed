//! Shortest and longest paths.

mod all_pairs;
mod bellman_ford;
mod eccentricity;
mod k_shortest;
mod route;
mod schedule;
mod single_source;

pub use all_pairs::{floyd_warshall, johnson};
pub(super) use bellman_ford::potentials;
pub use bellman_ford::{bellman_ford, negative_cycle};
pub(super) use eccentricity::from_each;
pub use eccentricity::{center, diameter, eccentricity, radius};
pub use k_shortest::{KShortestPaths, k_shortest_paths};
pub use route::{Route, a_star, bidirectional_dijkstra, distance, shortest_path};
pub use schedule::{Schedule, critical_path};
pub use single_source::{ShortestPaths, dijkstra};

//! How much each point matters.

mod by_paths;
mod page_rank;
mod triangles;

pub use by_paths::{betweenness, closeness};
pub use page_rank::page_rank;
pub use triangles::{clustering, triangles};

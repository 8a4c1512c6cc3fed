//! What only rustc can know: the types of names from outside the block.

use gpl::{Graph, graph};

fn not_a_graph(mut n: i32, names: Vec<String>, g: &Graph) -> bool {
    graph! { n = n + n(1, 2); }
    graph!(names = TREE) && graph!(I@LINE(g + n) > 0)
}

fn not_a_point(g: &Graph, x: f64) -> bool {
    graph!(g(x))
}

fn shared(g: &Graph) {
    graph! { g = g + g(1, 2); }
}

fn main() {}

//! Only the real macro can expand a block inside `macro_rules!`.
use gpl::graph;

macro_rules! points {
    ($graph:ident) => {
        graph!(I@POINT($graph))
    };
}

fn main() {
    graph! {
        $DCL g GRAPH;
        $g = g + g(1, 2);
    }
    println!("{} points", points!(g));
}

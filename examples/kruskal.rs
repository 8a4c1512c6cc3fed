//! Kruskal's algorithm: the cheapest roads that join all the towns.
//!
//! ```text
//! cargo run --example kruskal examples/data/towns.gdl
//! ```
//!
//! With no file it reads standard input. The tree goes to standard output, as GDL.

use gpl::graph;

fn main() -> gpl::Result<()> {
    graph! {
        $DCL 1 net SIMPLE GRAPH, 2 cost LFUNC;
        $DCL tree SIMPLE GRAPH;
        match std::env::args_os().nth(1) {
            Some(path) => { $GET net FILE(path); }
            None => { $GET net; }
        }
        $DO (i, j) IN LINES(net) ORDER BY net.cost(i, j);
            $tree = tree + net(i, j);
            $IF tree = CYCL THEN $tree = tree - tree(i, j);
        $END;
        eprintln!("{} of {} lines, cost {}", I@LINE(tree), I@LINE(net), F@SUM(tree.cost));
        $PUT tree;
    }
    Ok(())
}

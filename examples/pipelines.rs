//! A flow network: how much can be pumped from a well to a town, what that costs at least, which
//! pipes limit it, and how much is lost when each pipe bursts.

use gpl::{Graph, Point, algo, graph};

/// From, to, litres a second, and the cost of pumping each of those.
const PIPES: [(&str, &str, f64, f64); 7] = [
    ("well", "north", 10.0, 1.0),
    ("well", "south", 8.0, 3.0),
    ("north", "south", 4.0, 1.0),
    ("north", "tower", 5.0, 2.0),
    ("south", "tower", 3.0, 1.0),
    ("south", "town", 6.0, 2.0),
    ("tower", "town", 10.0, 1.0),
];

graph! {
    fn network() -> gpl::Result<Graph> {
        $DCL 1 net SIMPLE DIGRAPH, 2 width LFUNC, 2 cost LFUNC;
        for (i, j, litres, price) in PIPES {
            $net = net + net(i, j);
            $net.width(i, j) = litres;
            $net.cost(i, j) = price;
        }
        Ok(net)
    }

    /// The flow that is lost without each pipe.
    fn losses(net: &Graph) -> gpl::Result<Vec<(Point, Point, f64)>> {
        $DCL burst SIMPLE DIGRAPH;
        let mut losses = Vec::new();
        $DO (i, j) IN LINES(net);
            $burst = net - net(i, j);
            let left = F@FLOW(burst.width, "well", "town");
            losses.push((i, j, F@FLOW(net.width, "well", "town") - left));
        $END;
        Ok(losses)
    }

    fn main() -> gpl::Result<()> {
        let net = network()?;
        let plan = algo::minimum_cost_maximum_flow(&net, "width", "cost", "well", "town")?;
        println!("{} litres a second, at a cost of {}", plan.flow.value, plan.cost);
        for (pipe, litres) in &plan.flow.amounts {
            println!("  {pipe} carries {litres}");
        }
        let narrows = algo::minimum_cut(&net, "width", "well", "town")?.graph;
        $DO (i, j) IN LINES(narrows) ORDER BY narrows.width(i, j) DESC;
            println!("({i}, {j}) is full at {}, and limits the flow", $narrows.width(i, j));
        $END;
        for (i, j, lost) in losses(&net)? {
            println!("without ({i}, {j}), {lost} are lost");
        }
        Ok(())
    }
}

#[test]
fn three_pipes_limit_the_flow() -> gpl::Result<()> {
    let net = network()?;
    let plan = algo::minimum_cost_maximum_flow(&net, "width", "cost", "well", "town")?;
    assert_eq!((plan.flow.value, plan.cost), (5.0 + 3.0 + 6.0, 61.0));
    let lost: Vec<f64> = losses(&net)?.into_iter().map(|(.., lost)| lost).collect();
    assert_eq!(lost, [6.0, 5.0, 1.0, 5.0, 3.0, 6.0, 8.0]);
    Ok(())
}

//! Solves a resistor network by loop analysis: one unknown current for each fundamental cycle, and
//! one equation, since the voltages round a cycle add up to zero.

use gpl::algo::{self, Fundamental};
use gpl::{Graph, graph};

/// An unbalanced Wheatstone bridge and its battery: from, to, ohms, and volts that drive that way.
const BRANCHES: [(&str, &str, f64, f64); 6] = [
    ("top", "left", 1.0, 0.0),
    ("top", "right", 2.0, 0.0),
    ("left", "bottom", 2.0, 0.0),
    ("right", "bottom", 1.0, 0.0),
    ("left", "right", 1.0, 0.0),
    ("bottom", "top", 0.6, 10.0),
];

graph! {
    /// The network, with the current along each branch in the function `amps`.
    fn solved_bridge() -> gpl::Result<Graph> {
        $DCL 1 net MULTI DIGRAPH, 2 ohms LFUNC, 2 volts LFUNC INIT(0), 2 amps LFUNC INIT(0);
        $DCL tree MULTI DIGRAPH;
        for (i, j, resistance, voltage) in BRANCHES {
            $net = net + net(i, j);
            $net.ohms(i, j) = resistance;
            $net.volts(i, j) = voltage;
        }
        $tree = MST(net.ohms);
        let cycles: Vec<Fundamental> = algo::fundamental_cycles(&net, &tree)?.collect();

        // A row holds the resistance that its cycle shares with each cycle, and then its voltage.
        let mut rows = vec![vec![0.0; cycles.len() + 1]; cycles.len()];
        for (row, cycle) in rows.iter_mut().zip(&cycles) {
            $DO (i, j, k) IN LINES(net);
                let branch = net.line((i, j, k))?;
                for (entry, other) in row.iter_mut().zip(&cycles) {
                    *entry += sign(cycle, branch) * sign(other, branch) * $net.ohms(i, j, k);
                }
                row[cycles.len()] += sign(cycle, branch) * $net.volts(i, j, k);
            $END;
        }
        for (cycle, current) in cycles.iter().zip(solve(rows)) {
            for &(branch, sign) in &cycle.signs {
                let (i, j, k) = (branch.from(), branch.to(), branch.number());
                $net.amps(i, j, k) = net.amps(i, j, k) + sign * current;
            }
        }
        Ok(net)
    }

    fn main() -> gpl::Result<()> {
        let net = solved_bridge()?;
        $DO (i, j) IN LINES(net);
            println!("{i:>6} to {j:<6} {:6.3} A", $net.amps(i, j));
        $END;
        Ok(())
    }
}

/// 1 if the cycle runs along the branch, -1 if against it, and 0 if it does not hold it.
fn sign(cycle: &Fundamental, branch: gpl::Line) -> f64 {
    cycle.signs.iter().find(|&&(line, _)| line == branch).map_or(0.0, |&(_, sign)| sign)
}

/// Gauss and Jordan's elimination. A matrix of loop resistances needs no choice of pivots.
fn solve(mut rows: Vec<Vec<f64>>) -> Vec<f64> {
    for pivot in 0..rows.len() {
        let unit: Vec<f64> = rows[pivot].iter().map(|entry| entry / rows[pivot][pivot]).collect();
        for row in &mut rows {
            let factor = row[pivot];
            row.iter_mut().zip(&unit).for_each(|(entry, unit)| *entry -= factor * unit);
        }
        rows[pivot] = unit;
    }
    rows.iter().map(|row| row[rows.len()]).collect()
}

/// The bridge is 7/5 ohms between top and bottom, so the battery drives 5 A.
#[test]
fn the_currents_obey_kirchhoffs_laws() -> gpl::Result<()> {
    let net = solved_bridge()?;
    for (branch, expected) in net.lines().zip([3.0, 2.0, 2.0, 3.0, 1.0, 5.0]) {
        assert!((net.line_value::<f64>("amps", branch)? - expected).abs() < 1e-12, "{branch}");
    }
    Ok(())
}

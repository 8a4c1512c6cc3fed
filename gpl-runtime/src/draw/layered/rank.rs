//! Gives each point a layer, so that arcs point down and are short.

const TIGHTENING_ROUNDS: usize = 16;

/// Each point's layer, from 0. An arc that closes a cycle is taken the other way round.
pub(super) fn ranks(count: usize, arcs: &[(usize, usize)]) -> Vec<usize> {
    let order = nearly_topological_order(count, arcs);
    let mut turn = vec![0; count];
    for (index, &point) in order.iter().enumerate() {
        turn[point] = index;
    }
    let (mut above, mut below) = (vec![Vec::new(); count], vec![Vec::new(); count]);
    for &(a, b) in arcs {
        let (top, bottom) = if turn[a] < turn[b] { (a, b) } else { (b, a) };
        below[top].push(bottom);
        above[bottom].push(top);
    }

    let mut ranks = vec![0; count];
    let highest = |ranks: &[usize], point: usize| {
        above[point].iter().map(|&top: &usize| ranks[top] + 1).max()
    };
    for &point in &order {
        ranks[point] = highest(&ranks, point).unwrap_or(0);
    }
    // A point moves toward the side on which it has more arcs. One with as many on both sides
    // first sinks, which frees the points above it, and at last rises again.
    for round in (0..TIGHTENING_ROUNDS).rev() {
        for &point in order.iter().rev() {
            if below[point].len() >= above[point].len() {
                let lowest = below[point].iter().map(|&bottom| ranks[bottom] - 1).min();
                ranks[point] = lowest.unwrap_or(ranks[point]);
            }
        }
        for &point in &order {
            if above[point].len() + usize::from(round % 2 == 0) > below[point].len() {
                ranks[point] = highest(&ranks, point).unwrap_or(ranks[point]);
            }
        }
    }
    let mut used = ranks.clone();
    used.sort_unstable();
    used.dedup();
    ranks.iter().map(|rank| used.partition_point(|other| other < rank)).collect()
}

/// Reverse postorder of a depth-first search: only arcs that close cycles lead backwards in it.
fn nearly_topological_order(count: usize, arcs: &[(usize, usize)]) -> Vec<usize> {
    let mut heads = vec![Vec::new(); count];
    let mut is_source = vec![true; count];
    for &(tail, head) in arcs.iter().rev() {
        heads[tail].push(head);
        is_source[head] = false;
    }
    let mut seen = vec![false; count];
    let mut order = Vec::with_capacity(count);
    let mut path = Vec::new();
    for root in (0..count).filter(|&point| is_source[point]).chain(0..count) {
        if !std::mem::replace(&mut seen[root], true) {
            path.push(root);
        }
        while let Some(&point) = path.last() {
            match heads[point].pop() {
                Some(head) if !std::mem::replace(&mut seen[head], true) => path.push(head),
                Some(_) => {}
                None => order.extend(path.pop()),
            }
        }
    }
    order.reverse();
    order
}

//! Puts points and lines in ascending order, each once.

use super::tree::Tree;
use crate::bits::BitSet;
use crate::graph::{NONE, Slot};
use crate::{Line, Point};

/// Numbers that span at most this many values for each of them are sorted in a bit map.
const SPAN_PER_POINT: usize = 64;
/// Fewer points than this sort faster by comparison.
const FEW: usize = 64;

pub(super) fn point_tree(mut points: Vec<Point>) -> Tree<Point> {
    if points.len() < FEW || !sort_dense_numbers(&mut points) {
        points.sort_unstable();
        points.dedup();
    }
    Tree::from_sorted(points)
}

/// Sorts in linear time, or returns false if a name is text or the numbers lie far apart.
fn sort_dense_numbers(points: &mut Vec<Point>) -> bool {
    let range = points.iter().try_fold((i64::MAX, i64::MIN), |(least, greatest), point| {
        point.number().map(|number| (least.min(number), greatest.max(number)))
    });
    let Some((least, greatest)) = range else { return false };
    let span = Slot::try_from(greatest - least).ok().map(|span| span as usize);
    let Some(span) = span.filter(|span| span / SPAN_PER_POINT <= points.len()) else {
        return false;
    };
    let mut present = BitSet::with_bound(span + 1);
    for number in points.drain(..).filter_map(Point::number) {
        present.insert((number - least) as Slot);
    }
    present.iter().for_each(|offset| points.push(Point::from(least + i64::from(offset))));
    true
}

/// Lines of the other kind are converted: an arc to its line, a line to its two arcs.
pub(super) fn line_tree(mut lines: Vec<Line>, directed: bool) -> Tree<Line> {
    for place in 0..lines.len() {
        let line = lines[place];
        lines[place] = as_kind(line, directed).canonical();
        if directed && !line.is_directed() {
            lines.push(lines[place].reversed());
        }
    }
    lines.sort_unstable_by_key(|line| (line.ends(), line.number()));
    lines.dedup();
    Tree::from_sorted(lines)
}

/// The arc, or the undirected line, with the same ends and number.
#[inline]
pub(super) fn as_kind(line: Line, directed: bool) -> Line {
    if line.is_directed() == directed {
        return line;
    }
    Line::new(line.from(), line.to(), line.number(), directed, NONE)
}

//! Reclaims the slots of deleted elements, so that memory follows the living ones.

use super::{Graph, NONE, Slot, Store};
use crate::{Domain, steps};

/// So few dead elements are not worth a sweep.
const SLACK: usize = 64;

impl Graph {
    /// Sweeps once the dead outnumber the living, so the deletions have paid for it.
    #[inline]
    pub(crate) fn sweep_if_due(&mut self) {
        if self.store.point_bound() + self.store.line_bound() > 2 * self.store.size() + SLACK {
            self.sweep();
        }
    }

    /// Renumbers the living elements densely, in the same order, and drops all that knew slots.
    pub(super) fn sweep(&mut self) {
        self.pairs.take();
        self.adjacency.take();
        self.whole_sets = Default::default();
        self.indexes = Default::default();
        self.directory = Default::default();

        let old = std::mem::take(&mut self.store);
        steps::take(old.point_bound() + old.line_bound());
        let (points, lines): (Vec<Slot>, Vec<Slot>) =
            (old.points().collect(), old.lines().collect());
        let new_points = new_slots(&points, old.point_bound());
        for &point in &points {
            self.ensure_point(old.name(point));
        }
        for &line in &lines {
            let ends = old.ends(line).map(|end| new_points[end as usize]);
            self.store.push_line(ends, old.number(line));
        }
        for (columns, survivors) in self.functions.iter_mut().zip([&points, &lines]) {
            columns.iter_mut().for_each(|column| column.keep_only(survivors));
        }
        if !self.lists.is_empty() {
            let new_lines = new_slots(&lines, old.line_bound());
            for list in &mut self.lists {
                let new = if list.domain == Domain::Points { &new_points } else { &new_lines };
                list.members.iter_mut().for_each(|member| *member = new[*member as usize]);
                list.members.retain(|&member| member != NONE);
            }
        }
        if self.is_watched() {
            keep_serials(&mut self.store, &old, &points, &lines);
        }
    }
}

/// Each old slot's place among `survivors`, or `NONE`.
fn new_slots(survivors: &[Slot], bound: usize) -> Vec<Slot> {
    let mut slots = vec![NONE; bound];
    for (new, &old) in (0..).zip(survivors) {
        slots[old as usize] = new;
    }
    slots
}

fn keep_serials(new: &mut Store, old: &Store, points: &[Slot], lines: &[Slot]) {
    new.point_serials = old.point_serials.after_sweep(points, old.point_bound());
    new.line_serials = old.line_serials.after_sweep(lines, old.line_bound());
    new.sweeps = old.sweeps + 1;
}

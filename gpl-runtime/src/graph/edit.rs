//! Adding, deleting and renaming single elements.

use super::access::no_line;
use super::walk::read_ahead;
use super::{Graph, HEAD, NONE, Slot, TAIL};
use crate::index::Edit;
use crate::line::MAX_LINE_NUMBER;
use crate::{Domain, Error, ErrorKind, Line, LineRef, Point, Result};

impl Graph {
    /// Adds a point (`G = G + G(I)`), and returns whether it is new.
    #[inline]
    pub fn add_point(&mut self, point: impl Into<Point>) -> bool {
        let before = self.point_count();
        self.ensure_point(point.into());
        self.point_count() > before
    }

    /// Adds a line and its ends (`G = G + G(I,J)`), and returns the new line.
    ///
    /// A multi graph gains one more parallel line. A simple graph that has the line already, or is
    /// given a loop, does not change and returns `None`.
    #[inline]
    pub fn add_line(&mut self, from: impl Into<Point>, to: impl Into<Point>) -> Option<Line> {
        let (from, to) = (from.into(), to.into());
        let slot = self.add_line_between(from, to)?;
        Some(Line::new(from, to, self.store.number(slot), self.is_directed(), slot))
    }

    fn add_line_between(&mut self, from: Point, to: Point) -> Option<Slot> {
        if from == to && !self.kind.is_multi() {
            return None;
        }
        let ends = [self.ensure_point(from), self.ensure_point(to)];
        let (pairs, store) = self.pairs_mut();
        if let Some(highest) = pairs.highest(store, ends) {
            return self.kind.is_multi().then(|| self.add_parallel(ends, highest));
        }
        pairs.insert_only(ends, store.line_bound() as Slot);
        let line = self.store.push_line(ends, 1);
        self.notify(Edit::LineAdded { line, ends });
        Some(line)
    }

    #[inline(never)]
    fn add_parallel(&mut self, ends: [Slot; 2], highest: Slot) -> Slot {
        let number = self.store.number(highest) + 1;
        assert!(number <= MAX_LINE_NUMBER, "no line can follow {}", self.line_at(highest));
        self.insert_line(ends, number)
    }

    /// Deletes a point with its lines (`G = G - G(I)`).
    ///
    /// # Errors
    /// If the graph lacks it.
    pub fn remove_point(&mut self, point: impl Into<Point>) -> Result<()> {
        let slot = self.point_slot(point.into())?;
        self.delete_point(slot);
        self.sweep_if_due();
        Ok(())
    }

    /// Deletes a line; its ends stay (`G = G - G(I,J)`).
    ///
    /// # Errors
    /// If the graph lacks it.
    #[inline]
    pub fn remove_line(&mut self, line: impl Into<LineRef>) -> Result<()> {
        let line = line.into();
        if line.number.is_none() {
            return self.remove_highest_line(line.from, line.to);
        }
        let line = self.line_slot(line)?;
        self.delete_line(line);
        self.finish_removal(line);
        Ok(())
    }

    fn remove_highest_line(&mut self, from: Point, to: Point) -> Result<()> {
        let absent = || no_line((from, to).into());
        let (tail, head) = self.find_point(from).zip(self.find_point(to)).ok_or_else(absent)?;
        let (pairs, store) = self.pairs_mut();
        let line = pairs.remove_highest(store, [tail, head]).ok_or_else(absent)?;
        self.discard_line(line);
        self.finish_removal(line);
        Ok(())
    }

    #[inline(always)]
    fn finish_removal(&mut self, line: Slot) {
        let previous = std::mem::replace(&mut self.last_removed, line);
        read_ahead::deletions(self, previous, line);
        self.sweep_if_due();
    }

    /// Gives a point another name (`RENAME`). Its lines and function values stay with it.
    ///
    /// # Errors
    /// If the graph lacks `point`, or another point is called `name`.
    pub fn rename(&mut self, point: impl Into<Point>, name: impl Into<Point>) -> Result<()> {
        let (old, new) = (point.into(), name.into());
        let slot = self.point_slot(old)?;
        if old != new && self.has_point(new) {
            let message = format!("point {old} cannot be renamed: there is a point {new} already");
            return Err(Error::new(ErrorKind::NameTaken, message));
        }
        self.directory.remove(old);
        self.directory.insert(new, slot);
        self.store.set_name(slot, new);
        self.notify(Edit::Renamed { old, new });
        Ok(())
    }

    /// Exchanges the names of two points (`SWAP`).
    ///
    /// # Errors
    /// If the graph lacks either.
    pub fn swap(&mut self, first: impl Into<Point>, second: impl Into<Point>) -> Result<()> {
        let (first, second) = (first.into(), second.into());
        for (slot, name) in [(self.point_slot(first)?, second), (self.point_slot(second)?, first)] {
            self.directory.remove(name);
            self.directory.insert(name, slot);
            self.store.set_name(slot, name);
        }
        self.whole_sets[Domain::Lines as usize].take();
        Ok(())
    }

    /// The slot of a point, which is added if it is new.
    #[inline]
    pub(crate) fn ensure_point(&mut self, name: Point) -> Slot {
        self.find_point(name).unwrap_or_else(|| self.insert_point(name))
    }

    #[inline(never)]
    fn insert_point(&mut self, name: Point) -> Slot {
        let point = self.store.push_point(name);
        self.directory.insert(name, point);
        self.notify(Edit::PointAdded(point));
        point
    }

    /// Adds a line that the graph lacks and that its kind allows.
    pub(crate) fn insert_line(&mut self, ends: [Slot; 2], number: u32) -> Slot {
        let line = self.store.push_line(ends, number);
        if let Some(pairs) = self.pairs.get_mut() {
            pairs.insert(&self.store, line);
        }
        self.notify(Edit::LineAdded { line, ends });
        line
    }

    /// Deletes a living line. Other slots stay valid until `sweep_if_due`, which must follow.
    pub(crate) fn delete_line(&mut self, line: Slot) {
        if let Some(pairs) = self.pairs.get_mut() {
            pairs.remove(&self.store, line);
        }
        self.discard_line(line);
    }

    /// Deletes a line that `pairs` has forgotten.
    #[inline(always)]
    fn discard_line(&mut self, line: Slot) {
        let ends = self.store.ends(line);
        self.columns_mut(Domain::Lines).erase(line);
        // Trying a line and taking it back is the commonest deletion, and need leave no trace,
        // unless a loop or a list could mistake the slot's next line for this one.
        let newest = line as usize + 1 == self.store.line_bound();
        if newest && self.lists.is_empty() && !self.is_watched() {
            self.store.pop_line();
        } else {
            self.store.kill_line(line);
        }
        self.notify(Edit::LineRemoved { line, ends });
    }

    /// Deletes a living point with its lines. `sweep_if_due` must follow.
    pub(crate) fn delete_point(&mut self, point: Slot) {
        for side in [TAIL, HEAD] {
            while self.store.first_link(point, side) != NONE {
                self.delete_line(self.store.first_link(point, side));
            }
        }
        self.directory.remove(self.store.name(point));
        self.columns_mut(Domain::Points).erase(point);
        self.store.kill_point(point);
        self.notify(Edit::PointRemoved(point));
    }

    /// Tells the indexes of an edit that the store has just undergone.
    #[inline(always)]
    fn notify(&mut self, edit: Edit) {
        let changed: &[Domain] = match edit {
            Edit::PointAdded(_) | Edit::PointRemoved(_) => &[Domain::Points],
            Edit::LineAdded { .. } | Edit::LineRemoved { .. } => &[Domain::Lines],
            Edit::Renamed { .. } => &Domain::BOTH,
        };
        let has_set = |&domain: &Domain| self.whole_sets[domain as usize].get().is_some();
        if self.adjacency.get().is_some() || changed.iter().any(has_set) {
            self.drop_copies(changed);
        }
        self.indexes.update(&self.store, edit);
    }

    #[cold]
    fn drop_copies(&mut self, changed: &[Domain]) {
        self.adjacency.take();
        changed.iter().for_each(|&domain| _ = self.whole_sets[domain as usize].take());
    }
}

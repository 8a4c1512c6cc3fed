//! Between a graph's elements and sets of them: all of them, a named list, a subgraph, detaching.

use super::Set;
use crate::graph::Slot;
use crate::{Direction, Domain, Error, ErrorKind, Graph, Result};

impl Graph {
    /// The set of all points (`POINTS(G)`, `NODES(G)`).
    pub fn point_set(&self) -> Set {
        self.whole_sets[Domain::Points as usize].get_or_init(|| self.points().collect()).clone()
    }

    /// The set of all lines (`LINES(G)`, `ARCS(G)`).
    pub fn line_set(&self) -> Set {
        self.whole_sets[Domain::Lines as usize].get_or_init(|| self.lines().collect()).clone()
    }

    /// The names of the vertex lists and arc lists of the GDL file that the graph was read from.
    pub fn list_names(&self) -> impl ExactSizeIterator<Item = (&str, Domain)> {
        self.lists.iter().map(|list| (list.name.as_str(), list.domain))
    }

    /// What is left of one of those lists, as a set (`LIST(G, NAME)`). Lists of one name are joined.
    ///
    /// # Errors
    /// If no list has that name, or both a vertex list and an arc list have.
    pub fn list(&self, name: &str) -> Result<Set> {
        let mut named = self.lists.iter().filter(|list| list.name == name).peekable();
        if named.peek().is_none() {
            let known: Vec<&str> = self.list_names().map(|(name, _)| name).collect();
            let mut message = format!("there is no list {name}");
            if !known.is_empty() {
                message += &format!(" (there is {})", known.join(", "));
            }
            return Err(Error::new(ErrorKind::Absent, message));
        }
        let mut set = Set::new();
        named.try_for_each(|list| set.add_set(self.set_of(list.domain, self.members(list))))?;
        Ok(set)
    }

    /// Points with all lines between them, or lines with their ends (`SUBGRAPH(S,G)`).
    ///
    /// The elements keep their order, their numbers and their function values.
    ///
    /// # Errors
    /// If the graph lacks a member.
    pub fn subgraph(&self, set: impl Into<Set>) -> Result<Graph> {
        self.subgraph_of(&set.into())
    }

    fn subgraph_of(&self, set: &Set) -> Result<Graph> {
        let domain = set.domain().unwrap_or(Domain::Points);
        let mut slots = self.slots_of(set, domain)?;
        slots.sort_unstable();
        if domain == Domain::Lines {
            let mut ends: Vec<_> = slots.iter().flat_map(|&line| self.store.ends(line)).collect();
            ends.sort_unstable();
            return Ok(self.part(ends, slots));
        }
        let inside: foldhash::HashSet<Slot> = slots.iter().copied().collect();
        let mut lines = self.star_slots(&slots, Direction::Outgoing);
        lines.retain(|&line| self.store.ends(line).iter().all(|end| inside.contains(end)));
        Ok(self.part(slots, lines))
    }

    /// Deletes points with their lines, or lines alone (`G = G - S`, GRAAL's `detach`).
    ///
    /// # Errors
    /// If the graph lacks a member. Nothing changes then.
    pub fn detach(&mut self, set: impl Into<Set>) -> Result<()> {
        self.detach_set(&set.into())
    }

    fn detach_set(&mut self, set: &Set) -> Result<()> {
        let Some(domain) = set.domain() else { return Ok(()) };
        for slot in self.slots_of(set, domain)? {
            match domain {
                Domain::Points => self.delete_point(slot),
                Domain::Lines => self.delete_line(slot),
            }
        }
        self.sweep_if_due();
        Ok(())
    }

    /// The distinct slots of a set's members, which must be of `domain` and in this graph.
    pub(super) fn slots_of(&self, set: &Set, domain: Domain) -> Result<Vec<Slot>> {
        set.require(domain)?;
        let mut slots = Vec::with_capacity(set.len());
        if let Some(points) = set.point_tree() {
            for &point in points.members().iter() {
                slots.push(self.point_slot(point)?);
            }
        }
        if let Some(lines) = set.line_tree() {
            for line in lines.members().iter() {
                slots.push(self.line_slot(line.into())?);
            }
        }
        if set.holds_arcs() && !self.is_directed() {
            // Opposite arcs name one line.
            slots.sort_unstable();
            slots.dedup();
        }
        Ok(slots)
    }

    /// The set of the living elements at these slots, which may repeat.
    pub(crate) fn set_of(&self, domain: Domain, slots: impl IntoIterator<Item = Slot>) -> Set {
        match domain {
            Domain::Points => slots.into_iter().map(|point| self.store.name(point)).collect(),
            Domain::Lines => slots.into_iter().map(|line| self.line_at(line)).collect(),
        }
    }
}

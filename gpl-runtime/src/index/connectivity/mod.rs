//! The components of a graph, direction ignored, under any edits.
//!
//! Three structures serve, each stronger and slower than the last. One that cannot follow an edit
//! cheaply gives up, and the next question builds its successor. One that lasted long enough to
//! have paid for itself is followed by the first again.

mod euler_tour;
mod levelled_forest;
mod ranked_forest;
mod union_find;

use super::lease::{self, Lease};
use super::{Edit, Index};
use crate::graph::{Slot, Store};
use crate::steps;
use levelled_forest::LevelledForest;
use ranked_forest::RankedForest;
use union_find::UnionFind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Tier {
    UnionFind,
    Ranked,
    Levelled,
}

#[derive(Default)]
pub(super) struct Tiers {
    lease: Lease<Connectivity>,
    pub(super) last_built: Option<Tier>,
    edits_since_built: usize,
}

impl Tiers {
    /// As if `tier` had just given up.
    #[cfg(test)]
    pub(super) fn after(tier: Tier) -> Self {
        Self { last_built: Some(tier), ..Self::default() }
    }

    #[inline]
    pub(super) fn ask(&mut self, store: &Store) -> &mut Connectivity {
        self.lease.ask(store, || {
            let paid_for = std::mem::take(&mut self.edits_since_built) >= lease::term(store);
            let tier = match self.last_built {
                Some(Tier::UnionFind) if !paid_for => Tier::Ranked,
                Some(_) if !paid_for => Tier::Levelled,
                _ => Tier::UnionFind,
            };
            self.last_built = Some(tier);
            Connectivity::new(store, tier)
        })
    }

    #[inline(always)]
    pub(super) fn update(&mut self, store: &Store, edit: Edit) {
        self.edits_since_built += 1;
        self.lease.update(store, edit);
    }
}

/// What deleting a line did to its component.
enum Cut {
    Holds,
    Splits,
    /// Finding out would cost this structure too much.
    Unknown,
}

enum Structure {
    UnionFind(UnionFind),
    Ranked(RankedForest),
    Levelled(LevelledForest),
}

/// Runs the same code on whichever structure it is.
macro_rules! with_structure {
    ($structure:expr, |$name:ident| $body:expr) => {
        match $structure {
            Structure::UnionFind($name) => $body,
            Structure::Ranked($name) => $body,
            Structure::Levelled($name) => $body,
        }
    };
}

pub(crate) struct Connectivity {
    structure: Structure,
    components: usize,
}

impl Connectivity {
    fn new(store: &Store, tier: Tier) -> Self {
        steps::take(store.size());
        let (structure, components) = if tier == Tier::UnionFind {
            let (sets, components) = UnionFind::new(store);
            (Structure::UnionFind(sets), components)
        } else {
            let (forest, components) = RankedForest::new(store);
            match tier {
                Tier::Ranked => (Structure::Ranked(forest), components),
                _ => (Structure::Levelled(LevelledForest::new(store, &forest)), components),
            }
        };
        Self { structure, components }
    }

    #[inline]
    pub(crate) fn component_count(&self) -> usize {
        self.components
    }

    #[inline]
    pub(crate) fn connected(&mut self, a: Slot, b: Slot) -> bool {
        with_structure!(&mut self.structure, |structure| structure.connected(a, b))
    }
}

impl Index for Connectivity {
    #[inline(always)]
    fn update(&mut self, store: &Store, edit: Edit) -> bool {
        match edit {
            Edit::PointAdded(_) => {
                with_structure!(&mut self.structure, |structure| structure.push_point());
                self.components += 1;
            }
            // It is a component by itself by now, and may stay in the structure as one.
            Edit::PointRemoved(_) => self.components -= 1,
            Edit::LineAdded { ends: [a, b], .. } | Edit::LineRemoved { ends: [a, b], .. }
                if a == b => {}
            Edit::LineAdded { line, ends } => {
                let joins = match &mut self.structure {
                    Structure::UnionFind(sets) => Some(sets.add_line(line, ends)),
                    Structure::Ranked(forest) => forest.add_line(store, line, ends),
                    Structure::Levelled(forest) => Some(forest.add_line(line, ends)),
                };
                let Some(joins) = joins else { return false };
                self.components -= usize::from(joins);
            }
            Edit::LineRemoved { line, ends } => {
                let cut = match &mut self.structure {
                    Structure::UnionFind(sets) => sets.remove_line(line),
                    Structure::Ranked(forest) => forest.remove_line(store, line, ends),
                    Structure::Levelled(forest) => forest.remove_line(store, line, ends),
                };
                match cut {
                    Cut::Holds => {}
                    Cut::Splits => self.components += 1,
                    Cut::Unknown => return false,
                }
            }
            Edit::Renamed { .. } => {}
        }
        true
    }
}

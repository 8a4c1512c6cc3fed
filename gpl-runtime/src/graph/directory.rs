//! Finds a point's slot by its name.

use super::{NONE, Slot};
use crate::Point;
use foldhash::HashMap;

/// A direct table may have this many cells for each point, about what a hashed entry costs twice.
const CELLS_PER_POINT: usize = 16;

/// Direct tables for the names that are dense, and a keyed hash for the rest.
#[derive(Clone, Default)]
pub(super) struct Directory {
    /// For numbers from 0, and for text ids. A name within its table is never in `sparse`.
    direct: [Vec<Slot>; 2],
    sparse: HashMap<Point, Slot>,
    count: usize,
    /// The size of `sparse` at which to see again whether the tables should cover more.
    next_review: usize,
}

/// The table and the cell of a name.
#[inline]
fn cell(name: Point) -> (usize, usize) {
    match name.text_id() {
        Some(id) => (1, id as usize),
        None => (0, name.table_index()),
    }
}

impl Directory {
    #[inline(always)]
    pub(super) fn get(&self, name: Point) -> Option<Slot> {
        let slot = match self.direct[0].get(name.table_index()) {
            Some(&slot) => slot,
            None => self.get_beyond_numbers(name),
        };
        (slot != NONE).then_some(slot)
    }

    #[inline(never)]
    fn get_beyond_numbers(&self, name: Point) -> Slot {
        let (table, cell) = cell(name);
        self.direct[table].get(cell).or_else(|| self.sparse.get(&name)).map_or(NONE, |&slot| slot)
    }

    /// Enters a name that is not there.
    pub(super) fn insert(&mut self, name: Point, slot: Slot) {
        self.count += 1;
        let (table, cell) = cell(name);
        match self.direct[table].get_mut(cell) {
            Some(cell) => *cell = slot,
            None => {
                self.sparse.insert(name, slot);
                if self.sparse.len() >= self.next_review {
                    self.widen_tables();
                }
            }
        }
    }

    pub(super) fn remove(&mut self, name: Point) {
        self.count -= 1;
        let (table, cell) = cell(name);
        match self.direct[table].get_mut(cell) {
            Some(cell) => *cell = NONE,
            None => drop(self.sparse.remove(&name)),
        }
    }

    /// Moves into the tables every name that they can cover without growing too thin.
    fn widen_tables(&mut self) {
        let reach = self.count * CELLS_PER_POINT;
        for (table, cell) in self.sparse.keys().map(|&name| cell(name)) {
            if cell < reach && cell >= self.direct[table].len() {
                self.direct[table].resize((cell + 1).next_power_of_two(), NONE);
            }
        }
        self.sparse.retain(|&name, &mut slot| {
            let (table, cell) = cell(name);
            self.direct[table].get_mut(cell).map(|cell| *cell = slot).is_none()
        });
        self.sparse.shrink_to(2 * self.sparse.len());
        self.next_review = 2 * self.sparse.len();
    }
}

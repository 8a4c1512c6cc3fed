//! Keeps an index only while it is being asked.

use super::Edit;
use crate::graph::Store;
use crate::steps;

pub(super) trait Index {
    /// Follows an edit. Returns false to give up, and be built anew when next asked.
    fn update(&mut self, store: &Store, edit: Edit) -> bool;
}

/// An index that is dropped after a run of edits with no question.
///
/// The run is a fixed share of the graph's size, so those edits pay for building it again.
pub(super) struct Lease<T> {
    index: Option<T>,
    edits_left: usize,
}

impl<T> Default for Lease<T> {
    fn default() -> Self {
        Self { index: None, edits_left: 0 }
    }
}

/// How many edits pay for building an index of this store.
#[inline]
pub(super) fn term(store: &Store) -> usize {
    store.size() / 8 + 16
}

impl<T: Index> Lease<T> {
    #[inline]
    pub(super) fn ask(&mut self, store: &Store, build: impl FnOnce() -> T) -> &mut T {
        self.edits_left = term(store);
        self.index.get_or_insert_with(build)
    }

    #[inline(always)]
    pub(super) fn update(&mut self, store: &Store, edit: Edit) {
        let Some(index) = &mut self.index else { return };
        steps::take(1);
        if self.edits_left > 0 && index.update(store, edit) {
            self.edits_left -= 1;
        } else {
            self.end();
        }
    }

    #[cold]
    fn end(&mut self) {
        self.index = None;
    }
}

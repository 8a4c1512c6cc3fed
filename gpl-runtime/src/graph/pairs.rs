//! Finds a line by its ends, in constant time also at a hub.

use super::{Slot, Store};
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use std::collections::BTreeMap;
use std::hash::BuildHasher;

/// Turns a line's ends into one key, the same for all its parallels.
#[derive(Default)]
pub(super) struct PairKeys {
    directed: bool,
    hasher: foldhash::fast::RandomState,
}

impl PairKeys {
    pub(super) fn new(directed: bool) -> Self {
        Self { directed, ..Self::default() }
    }

    #[inline]
    pub(super) fn key(&self, [tail, head]: [Slot; 2]) -> u64 {
        let (high, low) =
            if self.directed { (tail, head) } else { (tail.min(head), tail.max(head)) };
        u64::from(high) << 32 | u64::from(low)
    }

    #[inline]
    pub(super) fn hash(&self, key: u64) -> u64 {
        self.hasher.hash_one(key)
    }
}

pub(super) struct Pairs {
    keys: PairKeys,
    /// The highest-numbered line of each pair of ends. The key is read from the line's own record.
    highest: HashTable<Slot>,
    /// Its parallels, by pair and number.
    lower: BTreeMap<(u64, u32), Slot>,
    /// How many entries of `highest` are loops.
    loops: usize,
}

impl Pairs {
    pub(super) fn new(store: &Store, directed: bool) -> Self {
        let (keys, highest) =
            (PairKeys::new(directed), HashTable::with_capacity(store.line_count()));
        let mut pairs = Self { keys, highest, lower: BTreeMap::new(), loops: 0 };
        store.lines().for_each(|line| pairs.insert(store, line));
        pairs
    }

    /// The number of pairs of distinct points that have a line.
    pub(super) fn joined_pairs(&self) -> usize {
        self.highest.len() - self.loops
    }

    #[inline]
    pub(super) fn highest(&self, store: &Store, ends: [Slot; 2]) -> Option<Slot> {
        let key = self.keys.key(ends);
        let same_ends = |&line: &Slot| self.keys.key(store.ends(line)) == key;
        self.highest.find(self.keys.hash(key), same_ends).copied()
    }

    #[inline]
    pub(super) fn numbered(&self, store: &Store, ends: [Slot; 2], number: u32) -> Option<Slot> {
        let highest = self.highest(store, ends)?;
        if store.number(highest) == number {
            return Some(highest);
        }
        self.lower.get(&(self.keys.key(ends), number)).copied()
    }

    /// Enters a line that the store has just gained.
    #[inline]
    pub(super) fn insert(&mut self, store: &Store, line: Slot) {
        let (keys, ends) = (&self.keys, store.ends(line));
        let key_of = |&line: &Slot| keys.key(store.ends(line));
        let key = keys.key(ends);
        let rehash = |other: &Slot| keys.hash(key_of(other));
        match self.highest.entry(keys.hash(key), |other| key_of(other) == key, rehash) {
            Entry::Vacant(entry) => {
                entry.insert(line);
                self.loops += usize::from(ends[0] == ends[1]);
            }
            Entry::Occupied(entry) => {
                let (highest, mut lower) = (entry.into_mut(), line);
                if store.number(line) > store.number(*highest) {
                    std::mem::swap(highest, &mut lower);
                }
                self.lower.insert((key, store.number(lower)), lower);
            }
        }
    }

    /// Forgets a line that the store is about to lose.
    #[inline]
    pub(super) fn remove(&mut self, store: &Store, line: Slot) {
        let (ends, number) = (store.ends(line), store.number(line));
        let key = self.keys.key(ends);
        let Ok(entry) = self.highest.find_entry(self.keys.hash(key), |&other| other == line) else {
            self.lower.remove(&(key, number));
            return;
        };
        let mut parallels = (number > 1).then(|| self.lower.range((key, 1)..(key, number)));
        match parallels.as_mut().and_then(DoubleEndedIterator::next_back) {
            Some((&place, &next_highest)) => {
                *entry.into_mut() = next_highest;
                self.lower.remove(&place);
            }
            None => {
                entry.remove();
                self.loops -= usize::from(ends[0] == ends[1]);
            }
        }
    }
}

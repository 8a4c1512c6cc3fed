//! Finds a line by its ends, in constant time also at a hub.

use super::line_table::{LineTable, Place, Tag};
use super::{Slot, Store};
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
    highest: LineTable,
    /// Its parallels, by pair and number.
    lower: BTreeMap<(u64, u32), Slot>,
    /// How many entries of `highest` are loops.
    loops: usize,
}

impl Pairs {
    pub(super) fn new(store: &Store, directed: bool) -> Self {
        let (keys, highest) =
            (PairKeys::new(directed), LineTable::with_capacity(store.line_count()));
        let mut pairs = Self { keys, highest, lower: BTreeMap::new(), loops: 0 };
        store.lines().for_each(|line| pairs.insert(store, line));
        pairs
    }

    /// The number of pairs of distinct points that have a line.
    pub(super) fn joined_pairs(&self) -> usize {
        self.highest.len() - self.loops
    }

    #[inline]
    fn tag(&self, ends: [Slot; 2]) -> Tag {
        Tag::new(self.keys.hash(self.keys.key(ends)))
    }

    /// Reads what a look-up of these ends will, to bring it into the cache.
    #[inline]
    pub(super) fn touch(&self, ends: [Slot; 2]) -> u32 {
        self.highest.touch(self.tag(ends))
    }

    #[inline(always)]
    fn find(&self, store: &Store, ends: [Slot; 2]) -> Option<(Place, Slot)> {
        let key = self.keys.key(ends);
        self.highest.find(self.tag(ends), |line| self.keys.key(store.ends(line)) == key)
    }

    #[inline(always)]
    pub(super) fn highest(&self, store: &Store, ends: [Slot; 2]) -> Option<Slot> {
        self.find(store, ends).map(|(_, line)| line)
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
    #[inline(always)]
    pub(super) fn insert(&mut self, store: &Store, line: Slot) {
        let ends = store.ends(line);
        if !(store.may_have_parallels() && self.insert_parallel(store, line)) {
            self.highest.insert(self.tag(ends), line);
            self.loops += usize::from(ends[0] == ends[1]);
        }
    }

    /// Returns false if the line is the only one between its ends.
    fn insert_parallel(&mut self, store: &Store, line: Slot) -> bool {
        let ends = store.ends(line);
        let Some((place, highest)) = self.find(store, ends) else { return false };
        let mut lower = line;
        if store.number(line) > store.number(highest) {
            self.highest.replace(place, line);
            lower = highest;
        }
        self.lower.insert((self.keys.key(ends), store.number(lower)), lower);
        true
    }

    /// Forgets a line that the store is about to lose.
    #[inline(always)]
    pub(super) fn remove(&mut self, store: &Store, line: Slot) {
        let ends = store.ends(line);
        let tag = self.tag(ends);
        let place = self.highest.find(tag, |other| other == line).map(|(place, _)| place);
        let had_parallel = !self.lower.is_empty() && self.remove_parallel(store, line, place);
        if let Some(place) = place.filter(|_| !had_parallel) {
            self.highest.remove(tag, place);
            self.loops -= usize::from(ends[0] == ends[1]);
        }
    }

    /// `place` is the line's, if it is the highest. Returns false if it is the only one.
    fn remove_parallel(&mut self, store: &Store, line: Slot, place: Option<Place>) -> bool {
        let (key, number) = (self.keys.key(store.ends(line)), store.number(line));
        let Some(place) = place else { return self.lower.remove(&(key, number)).is_some() };
        let next_highest = self.lower.range((key, 1)..(key, number)).next_back();
        let Some((&entry, &next_highest)) = next_highest else { return false };
        self.highest.replace(place, next_highest);
        self.lower.remove(&entry);
        true
    }
}

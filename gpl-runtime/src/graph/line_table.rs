//! A hash table of line slots in which a look-up reads one cache line.
//!
//! The standard table keeps its tags apart from its entries and must hash every key again to grow.
//! In a graph larger than the cache, those further misses were most of an edit's time.

use super::Slot;

const LANES: usize = 7;
/// The table doubles when its buckets hold this many lines on average.
const MOST_PER_BUCKET: usize = 5;

/// A key's hash. It is never zero, which marks a free lane.
#[derive(Clone, Copy)]
pub(super) struct Tag(u32);

impl Tag {
    #[inline]
    pub(super) fn new(hash: u64) -> Self {
        Self((hash >> 32) as u32 | 1)
    }
}

#[derive(Clone, Copy, Default)]
#[repr(C, align(64))]
struct Bucket {
    /// One more than there are lanes, so that they are compared as one vector.
    tags: [u32; LANES + 1],
    lines: [Slot; LANES],
    /// How many lines found this bucket full and went on to a later one.
    passed_by: u32,
}

impl Bucket {
    /// A bit for each lane that has the tag.
    #[inline]
    fn lanes_with(&self, tag: u32) -> u32 {
        let bits = self.tags.iter().enumerate().map(|(lane, &own)| u32::from(own == tag) << lane);
        bits.fold(0, |lanes, bit| lanes | bit) & ((1 << LANES) - 1)
    }
}

/// Where a line was found, until the table next changes.
#[derive(Clone, Copy)]
pub(super) struct Place {
    bucket: usize,
    lane: usize,
}

pub(super) struct LineTable {
    buckets: Vec<Bucket>,
    len: usize,
}

impl LineTable {
    pub(super) fn with_capacity(lines: usize) -> Self {
        let buckets = (lines + lines / 8) / MOST_PER_BUCKET + 1;
        Self { buckets: vec![Bucket::default(); buckets], len: 0 }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    /// Homes ascend with tags, so growing reads and writes the tables in order.
    #[inline]
    fn home(&self, tag: Tag) -> usize {
        ((u64::from(tag.0) * self.buckets.len() as u64) >> 32) as usize
    }

    #[inline]
    fn after(&self, bucket: usize) -> usize {
        if bucket + 1 == self.buckets.len() { 0 } else { bucket + 1 }
    }

    /// Reads the tag's bucket, to bring it into the cache.
    #[inline]
    pub(super) fn touch(&self, tag: Tag) -> u32 {
        self.buckets[self.home(tag)].passed_by
    }

    #[inline(always)]
    pub(super) fn find(&self, tag: Tag, wanted: impl Fn(Slot) -> bool) -> Option<(Place, Slot)> {
        let home = self.home(tag);
        let mut bucket = home;
        loop {
            let held = &self.buckets[bucket];
            let mut lanes = held.lanes_with(tag.0);
            while lanes != 0 {
                let lane = lanes.trailing_zeros() as usize;
                if wanted(held.lines[lane]) {
                    return Some((Place { bucket, lane }, held.lines[lane]));
                }
                lanes &= lanes - 1;
            }
            bucket = self.after(bucket);
            if held.passed_by == 0 || bucket == home {
                return None;
            }
        }
    }

    #[inline]
    pub(super) fn insert(&mut self, tag: Tag, line: Slot) {
        if self.len >= self.buckets.len() * MOST_PER_BUCKET {
            self.grow();
        }
        self.len += 1;
        self.put(tag, line);
    }

    #[inline(always)]
    fn put(&mut self, tag: Tag, line: Slot) {
        let mut bucket = self.home(tag);
        loop {
            let held = &mut self.buckets[bucket];
            if let lane @ ..LANES = held.lanes_with(0).trailing_zeros() as usize {
                (held.tags[lane], held.lines[lane]) = (tag.0, line);
                return;
            }
            held.passed_by += 1;
            bucket = self.after(bucket);
        }
    }

    #[inline]
    pub(super) fn replace(&mut self, place: Place, line: Slot) {
        self.buckets[place.bucket].lines[place.lane] = line;
    }

    #[inline]
    pub(super) fn remove(&mut self, tag: Tag, place: Place) {
        self.buckets[place.bucket].tags[place.lane] = 0;
        self.len -= 1;
        let mut bucket = self.home(tag);
        while bucket != place.bucket {
            self.buckets[bucket].passed_by -= 1;
            bucket = self.after(bucket);
        }
    }

    #[cold]
    fn grow(&mut self) {
        let doubled = vec![Bucket::default(); 2 * self.buckets.len()];
        for bucket in std::mem::replace(&mut self.buckets, doubled) {
            let entries = bucket.tags.into_iter().zip(bucket.lines);
            entries.filter(|&(tag, _)| tag != 0).for_each(|(tag, line)| self.put(Tag(tag), line));
        }
    }
}

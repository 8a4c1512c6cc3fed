//! The process-wide table of text names, which lets a point be a `Copy` integer.
//!
//! Names are never freed. Reading one takes no lock.

use hashbrown::HashTable;
use std::hash::BuildHasher;
use std::sync::{LazyLock, Mutex, OnceLock, PoisonError};

type Shelf = Box<[OnceLock<&'static str>]>;

/// Shelf `n` holds 2ⁿ names, so the table grows without moving any.
static SHELVES: [OnceLock<Shelf>; 33] = [const { OnceLock::new() }; 33];
static IDS: Mutex<HashTable<(u32, &'static str)>> = Mutex::new(HashTable::new());
static HASHER: LazyLock<foldhash::fast::RandomState> = LazyLock::new(Default::default);

fn cell(id: u32) -> &'static OnceLock<&'static str> {
    let position = u64::from(id) + 1;
    let shelf = position.ilog2();
    let cells = SHELVES[shelf as usize]
        .get_or_init(|| (0..1_u64 << shelf).map(|_| OnceLock::new()).collect());
    &cells[(position - (1 << shelf)) as usize]
}

/// The id of `text`; ids count up from 0 in order of first appearance.
pub(super) fn intern(text: &str) -> u32 {
    let hash = HASHER.hash_one(text);
    let mut ids = IDS.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(&(id, _)) = ids.find(hash, |&(_, known)| known == text) {
        return id;
    }
    let id = u32::try_from(ids.len()).expect("more than 4,294,967,295 text names");
    let kept = *cell(id).get_or_init(|| Box::leak(text.into()));
    ids.insert_unique(hash, (id, kept), |&(_, known)| HASHER.hash_one(known));
    id
}

pub(super) fn resolve(id: u32) -> &'static str {
    cell(id).get().expect("ids come only from `intern`")
}

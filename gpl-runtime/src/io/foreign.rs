//! Files of other formats, whose rows would pass for those of an edge list.

use super::ReadOptions;
use super::format::Extension;

/// How such files start, in lower case.
const STARTS: [(&str, &str); 5] = [
    ("version https://git-lfs", "a Git LFS pointer"),
    ("nodedef>", "GDF"),
    ("leda.graph", "LEDA's format"),
    ("dl n=", "UCINET's DL"),
    ("dl n =", "UCINET's DL"),
];

/// The extensions of those that have no mark of their own.
const EXTENSIONS: [(&str, &str); 4] = [
    ("adjlist", "an adjacency list"),
    ("lgl", "LGL"),
    ("sif", "Cytoscape's SIF"),
    ("tgf", "the Trivial Graph Format"),
];

/// What a file is, if it is one of these. Stated columns say that it is a table all the same.
pub(super) fn recognise(name: &str, sample: &str, options: &ReadOptions) -> Option<&'static str> {
    let starts_with =
        |start: &str| sample.get(..start.len()).is_some_and(|own| own.eq_ignore_ascii_case(start));
    let extension = Extension::of(name.as_ref());
    let by_start = STARTS.iter().find(|(start, _)| starts_with(start));
    let found = by_start.or_else(|| EXTENSIONS.iter().find(|(word, _)| extension.word == *word));
    found.filter(|_| options.columns.is_none()).map(|&(_, what)| what)
}

//! The formats that nest: DOT, GML and GraphML. Their readers keep a stack and never recurse.

mod bounds;
pub(super) mod dot;
pub(super) mod gml;
pub(super) mod graphml;
mod losses;
mod names;

use super::input::Input;

/// The start of a file as an input of its own, on which a reader can try its first steps.
fn sample(start: &str) -> Input<'_> {
    Input::new(Box::new(start.as_bytes()), None)
}

/// Whether a file starts as XML does. The GraphML reader says so if it is XML of another sort.
pub(super) fn is_xml_start(start: &str) -> bool {
    let start = start.trim_start().as_bytes();
    ["<?xml", "<!--", "<!doctype", "<graphml", "<gexf"].iter().any(|mark| {
        start.get(..mark.len()).is_some_and(|start| start.eq_ignore_ascii_case(mark.as_bytes()))
    })
}

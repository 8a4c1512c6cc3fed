//! Works out a file's format from its first lines.

use super::fault::Parsed;
use super::input::Input;
use super::structured::{self, dot, gml};
use super::{Format, gdl};

/// How much text is looked at, unless it is all comment.
const SAMPLE_BYTES: usize = 64 << 10;

/// The format that the content shows, or else the `suggested` one.
///
/// It reads no further than it must, since the next graph on a pipe may be long in coming.
pub(super) fn detect(input: &mut Input, suggested: Option<Format>) -> Parsed<Format> {
    loop {
        if let Some(format) = signature(input.rest()) {
            return Ok(format);
        }
        if input.rest().len() >= SAMPLE_BYTES || !input.fill()? {
            return Ok(suggested.unwrap_or(Format::EdgeList));
        }
    }
}

/// The format whose files, and no others, start like this.
fn signature(start: &str) -> Option<Format> {
    type Test = fn(&str) -> bool;
    const TESTS: &[(Format, Test)] = &[
        (Format::GraphMl, structured::is_xml_start),
        (Format::Dot, dot::is_start),
        (Format::Gdl, gdl::is_start),
        (Format::Gml, gml::is_start),
    ];
    TESTS.iter().find(|(_, is_start)| is_start(start)).map(|&(format, _)| format)
}

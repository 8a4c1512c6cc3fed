//! Edge lists: a line a row, its ends and values parted by blanks.

mod comments;
mod words;
mod write;

use super::ReadOptions;
use super::draft::Draft;
use super::fault::Parsed;
use super::input::Input;
use super::quick::Gap;
use super::table::{self, Record, Rows};
use comments::Comments;
pub(super) use words::{before_dictionary, split_dictionary};
pub(super) use write::write;

/// What starts a comment, at the start of a row.
pub(super) const COMMENT_MARKS: [&str; 3] = ["#", "%", "//"];

/// How the third row of what we write starts.
pub(super) const COLUMN_NAMES: &str = "# source target";

/// Whether a text starts as the files of SNAP and KONECT do, and ours.
pub(super) fn has_header(text: &str) -> bool {
    ["# Directed graph", "# Undirected graph", "% sym ", "% asym ", "% bip "]
        .iter()
        .any(|start| text.starts_with(start))
}

pub(super) fn read(input: &mut Input, options: &ReadOptions, draft: &mut Draft) -> Parsed<()> {
    let mut rows = EdgeRows::default();
    draft.suggests_decimal_comma = true;
    table::read(&mut rows, input, options, draft)?;
    rows.comments.finish(draft);
    Ok(())
}

#[derive(Default)]
struct EdgeRows {
    comments: Comments,
}

impl Rows for EdgeRows {
    const EXPECTS_HEADER: bool = false;

    fn next(&mut self, input: &mut Input, record: &mut Record, draft: &mut Draft) -> Parsed<bool> {
        while let Some(row) = input.row()? {
            if COMMENT_MARKS.iter().any(|mark| row.text().starts_with(mark)) {
                self.comments.read(row, draft)?;
            } else if !row.text().is_empty() {
                words::split(row.words(), self.comments.second_end_prefix(), record)?;
                self.comments.pass(record);
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn gap(&self) -> Option<Gap> {
        self.comments.second_end_prefix().is_empty().then_some(Gap::Blanks)
    }

    fn names_in_comment(&mut self) -> Option<Record> {
        self.comments.names.take()
    }
}

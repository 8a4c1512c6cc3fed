//! Tables that have a row for each line, whatever parts their cells.

mod header;
mod layout;
mod record;

use super::draft::Draft;
use super::fault::Parsed;
use super::input::Input;
use super::quick::{Batch, Gap, PlainRows};
use super::warning::Tally;
use super::{ReadOptions, excerpt};
pub(super) use header::{MAX_TITLE_ROWS, named_ends};
use header::{Top, omits_row_numbers};
pub(super) use layout::DIRECTION_NAMES;
use layout::{Layout, column_meant};
pub(super) use record::{Record, Sort};

/// How many rows are looked at to find the header.
pub(super) const SAMPLE_ROWS: usize = 200;

/// What splits a file into rows and cells.
pub(super) trait Rows {
    /// Whether such a file usually has a header, so that its lack is worth a warning.
    const EXPECTS_HEADER: bool;

    /// Reads the next row that has a value in it, or returns false at the end of the file.
    fn next(&mut self, input: &mut Input, row: &mut Record, draft: &mut Draft) -> Parsed<bool>;

    /// What parts the cells, if a row of plain numbers means just those numbers.
    fn gap(&self) -> Option<Gap>;

    /// The names that a comment above the first row gives the columns.
    fn names_in_comment(&mut self) -> Option<Record> {
        None
    }
}

pub(super) fn read<R: Rows>(
    rows: &mut R,
    input: &mut Input,
    options: &ReadOptions,
    draft: &mut Draft,
) -> Parsed<()> {
    draft.local_numbers = true;
    let (mut sample, mut row) = (Vec::new(), Record::default());
    while sample.len() < SAMPLE_ROWS && rows.next(input, &mut row, draft)? {
        sample.push(std::mem::take(&mut row));
    }
    let (mut layout, body) = match rows.names_in_comment().filter(|_| options.header != Some(true))
    {
        Some(names) => (Layout::new(Some(&names), true, &sample, options, draft)?, &sample[..]),
        None if options.header != Some(false) && omits_row_numbers(&sample) => {
            sample[0].indent();
            (Layout::new(Some(&sample[0]), false, &sample[1..], options, draft)?, &sample[1..])
        }
        None => {
            let (header, body) = split_top(&sample, R::EXPECTS_HEADER, options, draft);
            (Layout::new(header, false, body, options, draft)?, body)
        }
    };
    layout.doubts_points =
        options.decimal_comma.unwrap_or(matches!(rows.gap(), Some(Gap::Delimiter(b';'))));
    body.iter().try_for_each(|row| layout.add(row, draft))?;
    let (plain, mut batch) = (rows.gap().zip(layout.plain_attributes()), Batch::default());
    while rows.next(input, &mut row, draft)? {
        layout.add(&row, draft)?;
        if let Some((gap, attributes)) = &plain {
            PlainRows { letter: None, gap: *gap, numbered: None, attributes }
                .read(&mut batch, input, draft)?;
        }
    }
    layout.warn(draft);
    Ok(())
}

/// The header, if there is one, and the rows that are lines.
fn split_top<'a>(
    sample: &'a [Record],
    expects_header: bool,
    options: &ReadOptions,
    draft: &mut Draft,
) -> (Option<&'a Record>, &'a [Record]) {
    if options.header == Some(false) {
        return (None, sample);
    }
    let is_named = |row: &Record| {
        let has = |name: &String| {
            column_meant(None, name).is_none() && column_meant(Some(row), name).is_some()
        };
        options.columns.iter().flatten().chain(&options.weight_column).any(has)
    };
    let top = Top::find(sample, expects_header, is_named);
    let (titles, rest) = sample.split_at(top.titles);
    let mut ignored = Tally::default();
    ignored.extend(titles.iter().map(Record::place));
    draft.warn_of(ignored, "row", "ignored {} above the table");
    match (rest.split_first(), options.header.or(top.header)) {
        (Some((header, body)), Some(true)) => (Some(header), body),
        (Some((first, _)), None) if expects_header => {
            let ends: Vec<_> = first.cells().take(2).map(|cell| excerpt(cell.text)).collect();
            let message = format!(
                "this row is taken as a line from {}; if it is a header, state that",
                ends.join(" to ")
            );
            draft.warn(first.place(), message);
            (None, rest)
        }
        _ => (None, rest),
    }
}

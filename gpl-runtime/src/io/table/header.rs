//! Finds a table's header, and the columns that hold a line's ends.

use super::record::{Cell, Record, Sort};
use crate::io::number;

/// What the columns of the two ends are called, in order of preference.
const END_NAMES: [[&[&str]; 2]; 8] = [
    [&["source", "src"], &["target", "destination", "dest", "dst", "trg", "tgt"]],
    [&["from"], &["to"]],
    [&["origin"], &["destination", "dest"]],
    [&["sender"], &["receiver", "recipient"]],
    [&["start"], &["end"]],
    [&["tail"], &["head"]],
    [&["parent"], &["child"]],
    [&["citing"], &["cited"]],
];

/// Names of columns that are no likely names of points or values.
const COLUMN_NAMES: [&str; 8] =
    ["weight", "value", "cost", "label", "type", "length", "distance", "capacity"];

/// What may stand before or after the name of an end, as in `FromNodeId`.
const AFFIXES: [&str; 5] = ["id", "name", "node", "vertex", "point"];

/// The most rows that can stand above a header.
pub(in crate::io) const MAX_TITLE_ROWS: usize = 30;

/// Its letters and digits, in lower case.
pub(super) fn simplified(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn without_affixes(name: &str) -> &str {
    AFFIXES.iter().fold(name, |name, affix| {
        name.strip_suffix(affix).or(name.strip_prefix(affix)).unwrap_or(name)
    })
}

/// The columns whose names say plainly that they are the source and the target.
pub(in crate::io) fn named_ends<'a>(names: impl Iterator<Item = &'a str>) -> Option<[usize; 2]> {
    let names: Vec<String> = names.map(simplified).collect();
    let find = |spellings: &[&str]| {
        let exact = names.iter().position(|name| spellings.contains(&&**name));
        exact.or_else(|| names.iter().position(|name| spellings.contains(&without_affixes(name))))
    };
    END_NAMES.iter().find_map(|[source, target]| Some([find(source)?, find(target)?]))
}

/// The columns whose names make a pair, such as `node1` and `node2`, or `u` and `v`.
pub(super) fn paired_ends(header: &Record) -> Option<[usize; 2]> {
    let names: Vec<String> = header.cells().map(|cell| simplified(cell.text)).collect();
    let is_pair = |first: &str, second: &str| {
        let ends_in = |(one, other)| {
            first
                .strip_suffix(one)
                .is_some_and(|stem| stem.len() > 1 && Some(stem) == second.strip_suffix(other))
        };
        matches!((first, second), ("u", "v") | ("i", "j") | ("v1", "v2"))
            || [('1', '2'), ('a', 'b')].into_iter().any(ends_in)
    };
    names.windows(2).position(|pair| is_pair(&pair[0], &pair[1])).map(|first| [first, first + 1])
}

/// Whether the rows are as R's `write.table` has them: a header in quotes, and below it rows that
/// start with one more cell, a rising number in quotes.
pub(super) fn omits_row_numbers(rows: &[Record]) -> bool {
    let Some((header, body)) = rows.split_first() else { return false };
    let is_quoted = |cell: &Cell| matches!(cell.sort, Sort::Quoted | Sort::Text);
    let row_number = |row: &Record| {
        let first = row.cell(0).filter(|cell| is_quoted(cell) && row.len() == header.len() + 1);
        first?.text.parse::<u64>().ok()
    };
    let numbers: Option<Vec<u64>> = body.iter().map(row_number).collect();
    header.len() >= 2
        && header.cells().all(|cell| is_quoted(&cell) && !is_number(cell))
        && numbers.is_some_and(|numbers| numbers.is_sorted_by(|a, b| a < b))
        && body
            .iter()
            .any(|row| row.cell(header.len()).is_some_and(|last| last.sort != Sort::Empty))
}

/// Where the lines start, among the first rows.
pub(super) struct Top {
    /// How many rows stand above the header, or above the first line if there is none.
    pub(super) titles: usize,
    /// Whether the next row is a header, if that can be told.
    pub(super) header: Option<bool>,
}

impl Top {
    /// `is_named` tells a row that has the columns that the caller asks for by name.
    pub(super) fn find(
        rows: &[Record],
        expects_header: bool,
        is_named: impl Fn(&Record) -> bool,
    ) -> Self {
        let top = rows.len().min(MAX_TITLE_ROWS + 1);
        let body_width = rows.last().map_or(0, Record::len);
        let is_title = |row: &Record| {
            row.filled().count() < 2
                || (row.len() != body_width && !row.filled().take(2).all(is_number))
        };
        let is_plain_header = |index: usize| {
            let row = &rows[index];
            // In a flow network `source` and `target` can be points.
            let may_be_line =
                !expects_header && (row.filled().any(is_number) || recurs(row, &rows[index + 1..]));
            let names_ends = named_ends(row.cells().map(|cell| cell.text)).is_some();
            let is_sentence = row.len() > body_width
                && rows
                    .get(index + 1)
                    .is_some_and(|next| named_ends(next.cells().map(|cell| cell.text)).is_some());
            is_named(row)
                || (names_ends
                    && !is_sentence
                    && (!may_be_line || heads_numbers(row, &rows[index + 1..])))
        };
        let could_be_titles = |count: usize| {
            rows[..count].iter().all(|row| is_title(row) || !row.filled().take(2).all(is_number))
        };
        if let Some(titles) =
            (0..top).find(|&index| is_plain_header(index)).filter(|&index| could_be_titles(index))
        {
            return Self { titles, header: Some(true) };
        }
        let is_lone = |row: &&Record| row.filled().count() < 2;
        let lone = rows[..top].iter().take_while(is_lone).count();
        let numeric_from = rows
            .iter()
            .rposition(|row| !row.filled().take(2).all(is_number))
            .map_or(0, |last| last + 1);
        let titles = match rows[..top].iter().take_while(|row| is_title(row)).count() {
            count if numeric_from < rows.len() && numeric_from <= count + 1 => count,
            _ if lone < rows.len() => lone,
            _ => 0,
        };
        Self {
            titles,
            header: rows[titles..].split_first().and_then(|(row, body)| is_header(row, body)),
        }
    }
}

fn is_number(cell: Cell) -> bool {
    cell.text.contains(|c: char| c.is_ascii_digit())
        && number::parse_with_either_mark(cell.text).is_some()
}

/// Whether one of a row's first two cells is also among those of the rows below.
fn recurs(row: &Record, body: &[Record]) -> bool {
    let below = || body.iter().flat_map(|row| row.filled().take(2));
    row.filled().take(2).any(|cell| below().any(|other| other.text == cell.text))
}

/// Whether some column has text in `row` and numbers alone below it.
fn heads_numbers(row: &Record, body: &[Record]) -> bool {
    row.cells().enumerate().any(|(column, cell)| {
        let mut below = body
            .iter()
            .filter_map(|row| row.cell(column))
            .filter(|cell| !number::is_missing(cell.text));
        !is_number(cell)
            && !number::is_missing(cell.text)
            && below.clone().next().is_some()
            && below.all(is_number)
    })
}

fn is_header(row: &Record, body: &[Record]) -> Option<bool> {
    let has_column_name =
        row.cells().skip(2).any(|cell| COLUMN_NAMES.contains(&&*simplified(cell.text)));
    let is_matrix = row.cells().next().is_some_and(|corner| corner.text.is_empty())
        && row.len() > 2
        && recurs(row, body);
    if is_matrix
        && body.iter().all(|row| row.filled().skip(1).all(is_number))
        && heads_numbers(row, body)
    {
        return Some(true);
    }
    if row.filled().any(is_number) || recurs(row, body) {
        return Some(false);
    }
    // `node1,node2` is a line if `node3` follows, and `u,v` if other single letters do.
    let shape = |cell: Cell| match cell.text.trim_end_matches(|c: char| c.is_ascii_digit()) {
        stem if stem.len() < cell.text.len() => stem.to_owned(),
        whole => whole.chars().count().min(2).to_string(),
    };
    let is_alike = |[first, _]: [usize; 2]| {
        let shapes = |row: &Record| row.cell(first).map(shape);
        shapes(row).is_some_and(|own| {
            own != "2" && body.iter().any(|row| shapes(row).as_ref() == Some(&own))
        })
    };
    let is_paired = paired_ends(row).is_some_and(|ends| !is_alike(ends) && !body.is_empty());
    (has_column_name || is_paired || heads_numbers(row, body)).then_some(true)
}

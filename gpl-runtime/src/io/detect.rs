//! Works out a file's format from its first lines.

use super::fault::Parsed;
use super::input::Input;
use super::structured::{self, dot, gml};
use super::{
    Format, ReadOptions, csv, dimacs, edge_list, foreign, gdl, graph6, matrix_market, pajek,
};

/// How much text is looked at.
pub(super) const SAMPLE_BYTES: usize = 64 << 10;

/// The format that the content shows, or else the `suggested` one.
///
/// It reads no further than it must, since the next graph on a pipe may be long in coming.
pub(super) fn detect(
    input: &mut Input,
    name: &str,
    suggested: Option<Format>,
    options: &ReadOptions,
) -> Parsed<Format> {
    let mut cut = true;
    while cut {
        if suggested == Some(Format::Gdl) && gdl::is_start(input.rest()) {
            return Ok(Format::Gdl);
        }
        if let Some(format) = signature(input.rest()) {
            return Ok(format);
        }
        if input.rest().len() >= SAMPLE_BYTES {
            break;
        }
        cut = input.fill()?;
    }
    let sample = input.rest();
    let first = sample.lines().next().unwrap_or_default();
    if let Some(index) = first.find('\0') {
        return Err(input
            .place_at(index)
            .unsupported("this is not a text file, or not in the encoding that it seems to be"));
    }
    if let Some(what) = foreign::recognise(name, sample, options) {
        return Err(input.place().unsupported(format!(
            "this looks like {what}, which is not among the formats; if it is in one of them, state which"
        )));
    }
    Ok(match suggested {
        None | Some(Format::EdgeList | Format::Csv | Format::Tsv | Format::Pajek)
            if pajek::has_vertices(sample) =>
        {
            Format::Pajek
        }
        None | Some(Format::EdgeList | Format::Pajek) if graph6::is_start(sample, cut) => {
            Format::Graph6
        }
        None | Some(Format::EdgeList) if is_json(sample) => {
            return Err(input
                .place()
                .unsupported("this looks like JSON, which is not among the formats"));
        }
        // `.net` is used for any network.
        Some(Format::Pajek) if sample.lines().any(|row| row.starts_with('*')) => Format::Pajek,
        None | Some(Format::EdgeList | Format::Csv | Format::Tsv | Format::Pajek) => {
            table_format(sample, suggested, options)
        }
        Some(format) => format,
    })
}

fn is_json(sample: &str) -> bool {
    let inside = sample.trim_start().strip_prefix(['{', '[']);
    inside.is_some_and(|inside| inside.trim_start().starts_with(['"', '{', '[']))
}

/// Whether the rows are split at blanks, at tabs or at another delimiter.
fn table_format(sample: &str, suggested: Option<Format>, options: &ReadOptions) -> Format {
    let usual = if suggested == Some(Format::Tsv) { b'\t' } else { b',' };
    // Our own edge lists may hold any delimiter, in quotes.
    if sample.lines().nth(2).is_some_and(|row| row.starts_with(edge_list::COLUMN_NAMES)) {
        return Format::EdgeList;
    }
    let named_table = matches!(suggested, Some(Format::Csv | Format::Tsv));
    let parts_cells = |&delimiter: &u8| {
        let is_stated =
            named_table || (csv::has_header_with(sample, delimiter) && !sample.starts_with('#'));
        let is_snap = delimiter == b'\t' && edge_list::has_header(sample);
        (is_stated && !is_snap) || csv::in_place_of_blanks(sample, delimiter)
    };
    match options.delimiter.or_else(|| csv::sniff(sample, usual).filter(parts_cells)) {
        None | Some(b' ') => Format::EdgeList,
        Some(b'\t') => Format::Tsv,
        Some(_) => Format::Csv,
    }
}

/// The format whose files, and no others, start like this.
fn signature(start: &str) -> Option<Format> {
    type Test = fn(&str) -> bool;
    const TESTS: &[(Format, Test)] = &[
        (Format::GraphMl, structured::is_xml_start),
        (Format::MatrixMarket, matrix_market::is_start),
        (Format::Pajek, pajek::is_start),
        (Format::Dimacs, dimacs::is_start),
        (Format::Dot, dot::is_start),
        // `Graph of roads;` may be the title of a table.
        (Format::Gdl, |start| {
            gdl::is_start(start) && (start.starts_with('\'') || !csv::has_header_with(start, b';'))
        }),
        (Format::Gml, gml::is_start),
    ];
    TESTS.iter().find(|(_, is_start)| is_start(start)).map(|&(format, _)| format)
}

//! Writes a table with the columns `source`, `target`, the line functions and Gephi's `type`.

use super::guard;
use crate::graph::Column;
use crate::io::input::trim;
use crate::io::number::{self, Typed};
use crate::io::output::{Output, isolated_points, weight_first, written_value};
use crate::io::table::DIRECTION_NAMES;
use crate::io::{counted, listed};
use crate::{Domain, Graph, Result, Value, ValueType};
use std::io::Write;

pub(in crate::io) fn write(graph: &Graph, delimiter: u8, out: &mut Output) -> Result<()> {
    let functions = weight_first(graph);
    let direction =
        DIRECTION_NAMES.into_iter().find(|name| graph.columns(Domain::Lines).find(name).is_none());
    let mut table = Table { out, delimiter, row_is_empty: true };
    let names = functions.iter().map(|function| &*function.name);
    ["source", "target"]
        .into_iter()
        .chain(names)
        .chain(direction)
        .try_for_each(|name| table.text(name))?;
    table.end_row()?;
    for line in graph.store.lines() {
        for end in graph.store.ends(line) {
            table.value(Some(graph.store.name(end).into()))?;
        }
        functions.iter().try_for_each(|function| table.value(written_value(function, line)))?;
        if direction.is_some() {
            table.text(if graph.is_directed() { "Directed" } else { "Undirected" })?;
        }
        table.end_row()?;
    }

    out.warn_of_losses(graph, |domain, _| domain == Domain::Lines);
    if let count @ 1.. = isolated_points(graph).len() {
        out.cannot_hold(&counted(count, "isolated point"), "only lines are written");
    }
    if direction.is_none() {
        out.cannot_hold("the direction", "functions have the names of its column");
    }
    let retyped =
        listed(functions.iter().filter(|function| reads_as_other_type(function)).map(|f| &*f.name));
    if !retyped.is_empty() {
        out.cannot_hold(
            &format!("the type of {retyped}"),
            "its text reads as numbers or truth values, unless it is declared CHAR",
        );
    }
    Ok(())
}

fn reads_as_other_type(function: &Column) -> bool {
    let texts = || function.assigned().iter().map(|slot| function.read(slot).to_string());
    let is_number =
        |text: &str| ['.', ','].iter().any(|&mark| number::parse_local(text, mark).is_some());
    function.value_type() == ValueType::Char
        && texts().any(|text| !number::is_missing(&text))
        && texts().all(|text| {
            number::is_missing(&text) || is_number(&text) || number::infer(&text).is_some()
        })
}

struct Table<'o, 'a> {
    out: &'o mut Output<'a>,
    delimiter: u8,
    row_is_empty: bool,
}

impl Table<'_, '_> {
    fn start_cell(&mut self) -> Result<()> {
        if !std::mem::take(&mut self.row_is_empty) {
            self.out.write_all(&[self.delimiter])?;
        }
        Ok(())
    }

    fn value(&mut self, value: Option<Value>) -> Result<()> {
        match value {
            None => self.start_cell(),
            Some(Value::Char(text)) => self.text(&text),
            Some(Value::Set(set)) => self.text(&set.to_text()),
            Some(value) => {
                self.start_cell()?;
                Ok(write!(self.out, "{}", Typed(&value))?)
            }
        }
    }

    fn text(&mut self, text: &str) -> Result<()> {
        self.start_cell()?;
        let guard = if guard::is_needed(text) { "'" } else { "" };
        // Any delimiter is quoted, since a spreadsheet may split at another than ours.
        let is_odd = |c: char| c.is_control() || matches!(c, '"' | ',' | ';' | '|');
        if guard.is_empty()
            && trim(text) == text
            && !text.starts_with(['#', '%'])
            && !text.contains(is_odd)
            && number::whole_float(text).is_none()
        {
            return Ok(self.out.write_all(text.as_bytes())?);
        }
        Ok(write!(self.out, "\"{guard}{}\"", text.replace('"', "\"\""))?)
    }

    fn end_row(&mut self) -> Result<()> {
        self.row_is_empty = true;
        Ok(self.out.write_all(b"\n")?)
    }
}

//! Writes an edge list under a header like SNAP's.

use super::comments::ISOLATED;
use super::words::{NO_VALUE, push_cell};
use crate::graph::Slot;
use crate::io::counted;
use crate::io::number::Typed;
use crate::io::output::{Output, isolated_points, weight_first, written_value};
use crate::{Domain, Graph, Result, Value};
use std::fmt::Write as _;
use std::io::Write;

pub(in crate::io) fn write(graph: &Graph, out: &mut Output) -> Result<()> {
    let functions = weight_first(graph);
    out.warn_of_losses(graph, |domain, _| domain == Domain::Lines);

    writeln!(out, "# {} graph", if graph.is_directed() { "Directed" } else { "Undirected" })?;
    writeln!(out, "# Nodes: {} Edges: {}", graph.point_count(), graph.line_count())?;
    let mut row = String::from(super::COLUMN_NAMES);
    for function in &functions {
        row.push(' ');
        push_cell(&mut row, &function.name, false);
    }
    end_row(&mut row, out)?;

    let push_name = |row: &mut String, point: Slot| match graph.store.name(point).text() {
        Some(text) => push_cell(row, text, false),
        None => push(row, graph.store.name(point)),
    };
    for line in graph.store.lines() {
        let [tail, head] = graph.store.ends(line);
        push_name(&mut row, tail);
        row.push(' ');
        push_name(&mut row, head);
        for function in &functions {
            row.push(' ');
            match written_value(function, line) {
                Some(Value::Char(text)) => push_cell(&mut row, &text, true),
                Some(Value::Set(set)) => push_cell(&mut row, &set.to_text(), true),
                Some(value) => push(&mut row, Typed(&value)),
                None => row += NO_VALUE,
            }
        }
        end_row(&mut row, out)?;
    }
    let isolated = isolated_points(graph);
    for point in isolated.clone() {
        row.extend([ISOLATED, " "]);
        push_name(&mut row, point);
        end_row(&mut row, out)?;
    }
    if let count @ 1.. = isolated.count() {
        out.cannot_hold(
            &counted(count, "isolated point"),
            "each is kept in a comment, which other programs skip",
        );
    }
    Ok(())
}

fn push(row: &mut String, value: impl std::fmt::Display) {
    write!(row, "{value}").expect("a string takes any text");
}

fn end_row(row: &mut String, out: &mut Output) -> Result<()> {
    row.push('\n');
    out.write_all(row.as_bytes())?;
    row.clear();
    Ok(())
}

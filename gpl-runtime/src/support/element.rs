//! `G(I)` and `G(I,J)` as operands.

use super::TrialLine;
use super::failure::invalid;
use crate::line::MAX_LINE_NUMBER;
use crate::{Element, Error, Graph, LineRef, Point, Result};

#[derive(Clone, Copy)]
enum Subscripts {
    Point(Point),
    Line(LineRef),
}

/// An element of a graph, which need not have it until it is used.
#[derive(Clone, Copy)]
pub struct Part<'a> {
    graph: &'a Graph,
    subscripts: Subscripts,
    graph_name: &'static str,
}

/// `G(I)`.
#[inline]
pub fn point_of<'a>(
    graph: &'a Graph,
    point: impl Into<Point>,
    graph_name: &'static str,
) -> Part<'a> {
    Part { graph, subscripts: Subscripts::Point(point.into()), graph_name }
}

/// `G(I,J)` or `G(I,J,K)`.
#[inline]
pub fn line_of<'a>(
    graph: &'a Graph,
    line: impl Into<LineRef>,
    graph_name: &'static str,
) -> Part<'a> {
    Part { graph, subscripts: Subscripts::Line(line.into()), graph_name }
}

impl Part<'_> {
    #[inline]
    pub(super) fn element(self) -> Result<Element> {
        let found = match self.subscripts {
            Subscripts::Point(point) => self.graph.point_slot(point).map(|_| point.into()),
            Subscripts::Line(line) => self.graph.line(line).map(Element::Line),
        };
        found.map_err(|error| self.lacking(error))
    }

    pub(super) fn exists(self) -> bool {
        match self.subscripts {
            Subscripts::Point(point) => self.graph.has_point(point),
            Subscripts::Line(line) => self.graph.has_line(line),
        }
    }

    #[inline]
    pub(super) fn add_to(self, target: &mut Graph) -> Result<()> {
        let added = match self.subscripts {
            Subscripts::Point(point) => target.add_point_from(self.graph, point),
            Subscripts::Line(line) => target.add_line_from(self.graph, line),
        };
        added.map_err(|error| if self.exists() { error } else { self.lacking(error) })
    }

    /// Deletes the element of `target` that has the same name.
    #[inline]
    pub(super) fn remove_from(self, target: &mut Graph) -> Result<()> {
        match self.subscripts {
            Subscripts::Point(point) => target.remove_point(point),
            // Any one of parallel lines becomes the only line in a simple graph.
            Subscripts::Line(line) if self.graph.kind().is_multi() && !target.kind().is_multi() => {
                target.remove_line(LineRef { number: None, ..line })
            }
            Subscripts::Line(line) => target.remove_line(line),
        }
    }

    /// An empty graph of the same kind as the element's.
    pub(super) fn blank(self) -> Graph {
        Graph::new(self.graph.kind())
    }

    /// The graph of this element alone.
    pub(super) fn to_graph(self) -> Result<Graph> {
        let mut graph = self.blank();
        self.add_to(&mut graph).map(|()| graph)
    }

    pub(super) fn keep(self) -> Kept {
        let graph = self.to_graph().unwrap_or_else(|_| self.blank());
        Kept { graph, subscripts: self.subscripts, graph_name: self.graph_name }
    }

    #[cold]
    fn lacking(self, error: Error) -> Error {
        Error::new(error.kind(), format!("{error} in {}", self.graph_name))
    }
}

impl TrialLine for Part<'_> {
    fn sole_line(self, target: &Graph) -> Option<LineRef> {
        let Subscripts::Line(line) = self.subscripts else { return None };
        let is_two_arcs = target.is_directed() && !self.graph.is_directed();
        self.graph.line(line).ok().filter(|_| !is_two_arcs).map(LineRef::from)
    }
}

/// A [`Part`] copied out of its graph, which Rust may not be able to tell from the target.
#[derive(Clone)]
pub struct Kept {
    graph: Graph,
    subscripts: Subscripts,
    graph_name: &'static str,
}

impl Kept {
    pub(super) fn part(&self) -> Part<'_> {
        Part { graph: &self.graph, subscripts: self.subscripts, graph_name: self.graph_name }
    }
}

/// The `G(I)` or `G(I,J)` of `G + G(I,J)`: an element to be made.
#[derive(Clone, Copy)]
pub struct Fresh(Subscripts);

/// A point to be made.
#[inline]
pub fn new_point(point: impl Into<Point>) -> Fresh {
    Fresh(Subscripts::Point(point.into()))
}

/// A line to be made.
#[inline]
pub fn new_line(line: impl Into<LineRef>) -> Fresh {
    Fresh(Subscripts::Line(line.into()))
}

impl Fresh {
    pub(super) fn add_to(self, target: &mut Graph) -> Result<()> {
        match self.0 {
            Subscripts::Point(point) => _ = target.add_point(point),
            Subscripts::Line(line) => match line.number {
                Some(number) if target.kind().is_multi() => add_numbered(target, line, number)?,
                None | Some(1) => _ = target.add_line(line.from, line.to),
                Some(_) => {
                    return Err(invalid(format!("a simple graph cannot have a line {line}")));
                }
            },
        }
        Ok(())
    }
}

impl TrialLine for Fresh {
    fn sole_line(self, _: &Graph) -> Option<LineRef> {
        let Subscripts::Line(line) = self.0 else { return None };
        line.number.is_none().then_some(line)
    }
}

fn add_numbered(target: &mut Graph, line: LineRef, number: i64) -> Result<()> {
    let Ok(number @ 1..=MAX_LINE_NUMBER) = u32::try_from(number) else {
        let range = format!("lines are numbered from 1 to {MAX_LINE_NUMBER}");
        return Err(invalid(format!("there can be no line {line}: {range}")));
    };
    if !target.has_line(line) {
        let ends = [line.from, line.to].map(|end| target.ensure_point(end));
        target.insert_line(ends, number);
    }
    Ok(())
}

//! Pictures of graphs, as SVG.

mod force;
mod geometry;
mod layered;
mod pack;
mod route;
mod scene;
mod shape;
mod svg;
mod text;

use std::fmt;

use crate::graph::{Column, Slot};
use crate::{Domain, Error, ErrorKind, Graph, Line, Result, Value};
use scene::{Edge, Node, Scene};

/// A graph with more lines than this shows a line function only on request.
const MAX_LINES_LABELLED_UNASKED: usize = 60;

/// How the points of a [`Drawing`] are arranged.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Layout {
    /// In rows, with arcs pointing down, but for some of those in cycles.
    Layered,
    /// As if lines were springs and points repelled each other.
    Force,
}

/// A picture of a graph. It displays as an SVG document, the same on every run.
///
/// ```
/// # use gpl_runtime as gpl;
/// use gpl::{Graph, draw::Drawing};
///
/// let roads = Graph::from_iter([("Ash", "Elm"), ("Elm", "Oak"), ("Oak", "Ash")]);
/// let route = Graph::from_iter([("Ash", "Oak")]);
/// let svg = Drawing::new(&roads).highlight(&route)?.to_string();
/// assert!(svg.contains(">Elm</text>"));
/// # Ok::<(), gpl::Error>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct Drawing<'a> {
    graph: &'a Graph,
    layout: Option<Layout>,
    point_labels: Option<&'a Column>,
    line_labels: Option<&'a Column>,
    marked_points: foldhash::HashSet<Slot>,
    marked_lines: foldhash::HashSet<Slot>,
}

impl<'a> Drawing<'a> {
    /// The usual picture: layered for an acyclic digraph and force-directed otherwise, with points
    /// labelled by their names. Up to 60 lines are labelled too, by the line function `label`,
    /// `weight` or the only one there is.
    pub fn new(graph: &'a Graph) -> Self {
        let functions = graph.columns(Domain::Lines);
        let obvious = (functions.find("label").or_else(|| functions.find("weight")))
            .or_else(|| functions.first().filter(|_| functions.len() == 1));
        Self {
            graph,
            layout: None,
            point_labels: None,
            line_labels: obvious.filter(|_| graph.line_count() <= MAX_LINES_LABELLED_UNASKED),
            marked_points: Default::default(),
            marked_lines: Default::default(),
        }
    }

    /// Uses this layout whatever the graph is like.
    pub fn layout(self, layout: Layout) -> Self {
        Self { layout: Some(layout), ..self }
    }

    /// Labels the points that have a value of this function with it, and not with their names.
    ///
    /// # Errors
    /// If the graph lacks the function.
    pub fn point_labels(self, function: &str) -> Result<Self> {
        Ok(Self { point_labels: Some(self.graph.column(Domain::Points, function)?), ..self })
    }

    /// Labels the lines with their values of this function.
    ///
    /// # Errors
    /// If the graph lacks the function.
    pub fn line_labels(self, function: &str) -> Result<Self> {
        Ok(Self { line_labels: Some(self.graph.column(Domain::Lines, function)?), ..self })
    }

    /// Leaves the lines without labels.
    pub fn without_line_labels(self) -> Self {
        Self { line_labels: None, ..self }
    }

    /// Marks the points and lines of `part`, without moving anything.
    ///
    /// Direction counts only if both graphs have it. Among parallel lines the one of the same
    /// number is marked, or else the highest.
    ///
    /// # Errors
    /// If `part` has a point or line that the graph lacks.
    pub fn highlight(mut self, part: &Graph) -> Result<Self> {
        let graph = self.graph;
        let lacks = |element: String| {
            let message = format!("cannot highlight the {element}: the graph does not have it");
            Error::new(ErrorKind::NotSubgraph, message)
        };
        for point in part.points() {
            let slot = graph.find_point(point).ok_or_else(|| lacks(format!("point {point}")))?;
            self.marked_points.insert(slot);
        }
        let find = |line: Line| {
            graph.find_line(line.into()).or_else(|| graph.find_line(line.ends().into()))
        };
        for line in part.lines() {
            let backward = if line.is_directed() { None } else { find(line.reversed()) };
            match [find(line), backward] {
                [None, None] => return Err(lacks(format!("line {line}"))),
                found => self.marked_lines.extend(found.into_iter().flatten()),
            }
        }
        Ok(self)
    }

    fn scene(&self) -> Scene {
        let store = &self.graph.store;
        let mut scene = Scene { directed: self.graph.is_directed(), ..Scene::default() };
        let mut nodes = foldhash::HashMap::default();
        for slot in store.points() {
            let name = store.name(slot).to_string();
            nodes.insert(slot, scene.nodes.len());
            scene.nodes.push(Node {
                label: label(self.point_labels, slot).unwrap_or_else(|| text::label(&name)),
                name,
                marked: self.marked_points.contains(&slot),
            });
        }
        for slot in store.lines() {
            let [from, to] = store.ends(slot).map(|end| nodes[&end]);
            let (label, marked) =
                (label(self.line_labels, slot), self.marked_lines.contains(&slot));
            scene.edges.push(Edge { from, to, label, marked });
        }
        scene
    }
}

fn label(function: Option<&Column>, slot: Slot) -> Option<String> {
    let function = function?;
    let label = match function.get(slot).or_else(|| function.init.clone())? {
        Value::Float(number) => text::number(number),
        value => text::label(&value.to_string()),
    };
    Some(label).filter(|label| !label.trim().is_empty())
}

impl fmt::Display for Drawing<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let in_layers = match self.layout {
            Some(layout) => layout == Layout::Layered,
            None => self.graph.is_directed() && !self.graph.has_cycle(),
        };
        let scene = self.scene();
        svg::Svg { picture: &scene.arrange(in_layers), scene: &scene }.fmt(f)
    }
}

impl fmt::Debug for Drawing<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Drawing").field("layout", &self.layout).finish_non_exhaustive()
    }
}

//! A graph as two lists, with every operation written the slow and obvious way.

use gpl_runtime::{Domain, Graph, Kind, Point, ValueType};

/// The point function and the line function that every graph under test declares.
pub const TAG: &str = "tag";

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ModelLine {
    pub from: Point,
    pub to: Point,
    pub number: u32,
    pub tag: Option<i64>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Model {
    pub kind: Kind,
    /// Each point with its tag, in order of addition.
    pub points: Vec<(Point, Option<i64>)>,
    pub lines: Vec<ModelLine>,
}

pub fn tagged_graph(kind: Kind) -> Graph {
    let mut graph = Graph::new(kind);
    for domain in [Domain::Points, Domain::Lines] {
        graph.declare_function(domain, TAG, ValueType::Fixed, None).unwrap();
    }
    graph
}

impl Model {
    pub fn new(kind: Kind) -> Self {
        Self { kind, points: Vec::new(), lines: Vec::new() }
    }

    /// What a graph shows of itself.
    pub fn of(graph: &Graph) -> Self {
        let points = graph.points().map(|point| {
            let assigned = graph.has_point_value(TAG, point).unwrap();
            (point, assigned.then(|| graph.point_value(TAG, point).unwrap()))
        });
        let lines = graph.lines().map(|line| {
            // By name, so that the look-up is tested and not only the line's own hint.
            let (from, to, number) = (line.from(), line.to(), line.number());
            let assigned = graph.has_line_value(TAG, (from, to, number)).unwrap();
            let tag = assigned.then(|| graph.line_value(TAG, line).unwrap());
            ModelLine { from, to, number, tag }
        });
        Self { kind: graph.kind(), points: points.collect(), lines: lines.collect() }
    }

    /// The same model in one order, for results whose order is not specified.
    pub fn sorted(mut self) -> Self {
        for line in self.lines.iter_mut().filter(|_| !self.kind.is_directed()) {
            (line.from, line.to) = (line.from.min(line.to), line.from.max(line.to));
        }
        self.points.sort();
        self.lines.sort();
        self
    }

    pub fn names(&self) -> impl Iterator<Item = Point> + Clone {
        self.points.iter().map(|&(name, _)| name)
    }

    pub fn point(&self, name: Point) -> Option<usize> {
        self.names().position(|point| point == name)
    }

    /// The place of a line; with no number, of the highest.
    pub fn line(&self, from: Point, to: Point, number: Option<u32>) -> Option<usize> {
        let matches = |line: &ModelLine| {
            let turned = !self.kind.is_directed() && (line.to, line.from) == (from, to);
            ((line.from, line.to) == (from, to) || turned)
                && number.is_none_or(|number| number == line.number)
        };
        let places = (0..self.lines.len()).filter(|&place| matches(&self.lines[place]));
        places.max_by_key(|&place| self.lines[place].number)
    }

    fn twin(&self, line: &ModelLine) -> Option<usize> {
        self.line(line.from, line.to, Some(line.number))
    }

    fn is_isolated(&self, name: Point) -> bool {
        self.lines.iter().all(|line| line.from != name && line.to != name)
    }

    pub fn add_point(&mut self, name: Point, tag: Option<i64>) {
        match self.point(name) {
            Some(place) => self.points[place].1 = self.points[place].1.or(tag),
            None => self.points.push((name, tag)),
        }
    }

    /// Returns the new line's number.
    pub fn add_line(&mut self, from: Point, to: Point) -> Option<u32> {
        let highest = self.line(from, to, None).map(|place| self.lines[place].number);
        if !self.kind.is_multi() && (from == to || highest.is_some()) {
            return None;
        }
        self.add_point(from, None);
        self.add_point(to, None);
        let number = highest.unwrap_or(0) + 1;
        self.lines.push(ModelLine { from, to, number, tag: None });
        Some(number)
    }

    pub fn remove_point(&mut self, name: Point) -> Option<()> {
        self.points.remove(self.point(name)?);
        self.lines.retain(|line| line.from != name && line.to != name);
        Some(())
    }

    pub fn rename_all(&mut self, rename: impl Fn(Point) -> Point) {
        self.points.iter_mut().for_each(|(name, _)| *name = rename(*name));
        for line in &mut self.lines {
            (line.from, line.to) = (rename(line.from), rename(line.to));
        }
    }

    pub fn to_kind(&self, kind: Kind) -> Self {
        let mut result = Self { kind, points: self.points.clone(), lines: Vec::new() };
        for line in &self.lines {
            let back = ModelLine { from: line.to, to: line.from, ..*line };
            let doubled = kind.is_directed() && !self.kind.is_directed() && line.from != line.to;
            for mut copy in [*line, back].into_iter().take(1 + usize::from(doubled)) {
                let highest = result.line(copy.from, copy.to, None);
                if !kind.is_multi() {
                    copy.number = 1;
                    if copy.from == copy.to || highest.is_some() {
                        continue;
                    }
                } else if result.twin(&copy).is_some() {
                    copy.number = result.lines[highest.unwrap()].number + 1;
                }
                result.lines.push(copy);
            }
        }
        result
    }

    pub fn sum(&self, other: &Self) -> Self {
        let (mut result, other) = (self.clone(), other.to_kind(self.kind));
        other.points.iter().for_each(|&(name, tag)| result.add_point(name, tag));
        for line in other.lines {
            match result.twin(&line) {
                Some(place) => result.lines[place].tag = result.lines[place].tag.or(line.tag),
                None => result.lines.push(line),
            }
        }
        result
    }

    pub fn difference(&self, other: &Self) -> Option<Self> {
        let (mut result, other) = (self.clone(), other.to_kind(self.kind));
        other.names().try_for_each(|name| self.point(name).map(drop))?;
        for line in &other.lines {
            result.lines.remove(result.twin(line)?);
        }
        let kept = |name| self.is_isolated(name) || !result.is_isolated(name);
        let points = self.points.iter().copied().filter(|&(name, _)| kept(name)).collect();
        Some(Self { points, ..result })
    }

    pub fn intersection(&self, other: &Self) -> Self {
        let (mut result, other) = (self.sum(other), other.to_kind(self.kind));
        result.lines.retain(|line| self.twin(line).is_some() && other.twin(line).is_some());
        let alone_in = |model: &Self, name| model.point(name).is_some() && model.is_isolated(name);
        let kept =
            |name| !result.is_isolated(name) || (alone_in(self, name) && alone_in(&other, name));
        let points = result.points.iter().copied().filter(|&(name, _)| kept(name)).collect();
        Self { points, ..result }
    }

    pub fn complement(&self) -> Self {
        let mut result = Self { lines: Vec::new(), ..self.clone() };
        for (from, to) in self.names().flat_map(|from| self.names().map(move |to| (from, to))) {
            if from != to && self.line(from, to, None).or(result.line(from, to, None)).is_none() {
                result.add_line(from, to);
            }
        }
        let kept = |name| self.points.len() == 1 || !result.is_isolated(name);
        let points = self.points.iter().copied().filter(|&(name, _)| kept(name)).collect();
        Self { points, ..result }
    }
}

//! Points, lines, sets and kinds.

use crate::algo::PointMap;
use crate::graph::NONE;
use crate::line::MAX_LINE_NUMBER;
use crate::{Domain, Kind, Line, Point, Set};
use serde::de::{self, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::borrow::Cow;
use std::fmt;

/// A point in a binary format, which cannot be asked whether a number or text comes next.
#[derive(Serialize, Deserialize)]
enum TaggedPoint {
    Number(i64),
    Text(Cow<'static, str>),
}

/// Its number or its text.
impl Serialize for Point {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let text = || TaggedPoint::Text(self.text().unwrap_or_default().into());
        match self.number().map_or_else(text, TaggedPoint::Number) {
            tagged if !serializer.is_human_readable() => tagged.serialize(serializer),
            TaggedPoint::Number(number) => serializer.serialize_i64(number),
            TaggedPoint::Text(text) => serializer.serialize_str(&text),
        }
    }
}

impl<'de> Deserialize<'de> for Point {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            return deserializer.deserialize_any(PointVisitor);
        }
        Ok(match TaggedPoint::deserialize(deserializer)? {
            TaggedPoint::Number(number) => number.into(),
            TaggedPoint::Text(text) => (*text).into(),
        })
    }
}

struct PointVisitor;

impl Visitor<'_> for PointVisitor {
    type Value = Point;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a point's name: an integer or text")
    }

    fn visit_i64<E>(self, number: i64) -> Result<Point, E> {
        Ok(number.into())
    }

    fn visit_u64<E>(self, number: u64) -> Result<Point, E> {
        Ok(number.into())
    }

    fn visit_str<E>(self, text: &str) -> Result<Point, E> {
        Ok(text.into())
    }
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Kind", rename_all = "snake_case")]
enum KindName {
    SimpleGraph,
    SimpleDigraph,
    MultiGraph,
    MultiDigraph,
}

/// Its name in snake case: `simple_graph`.
impl Serialize for Kind {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        KindName::serialize(self, serializer)
    }
}

impl<'de> Deserialize<'de> for Kind {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        KindName::deserialize(deserializer)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Line", deny_unknown_fields)]
struct LineFields {
    from: Point,
    to: Point,
    number: u32,
    directed: bool,
}

/// A structure of `from`, `to`, `number` and `directed`.
impl Serialize for Line {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let ((from, to), number, directed) = (self.ends(), self.number(), self.is_directed());
        LineFields { from, to, number, directed }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Line {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let LineFields { from, to, number, directed } = LineFields::deserialize(deserializer)?;
        named_line((from, to, number), directed).map_err(de::Error::custom)
    }
}

pub(super) fn named_line(
    (from, to, number): (Point, Point, u32),
    directed: bool,
) -> Result<Line, String> {
    match number {
        1..=MAX_LINE_NUMBER => Ok(Line::new(from, to, number, directed, NONE)),
        _ => Err(format!("line ({from}, {to}, {number}) must be numbered 1 to {MAX_LINE_NUMBER}")),
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Set", rename_all = "snake_case")]
enum Members {
    Points(Vec<Point>),
    Lines(Vec<Line>),
}

/// A sequence under the tag `points` or `lines`.
impl Serialize for Set {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let members = match self.domain() {
            Some(Domain::Lines) => Members::Lines(self.lines().into_iter().flatten().collect()),
            _ => Members::Points(self.points().into_iter().flatten().collect()),
        };
        members.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Set {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match Members::deserialize(deserializer)? {
            Members::Points(points) => Ok(points.into_iter().collect()),
            Members::Lines(lines)
                if lines.is_sorted_by(|a, b| a.is_directed() == b.is_directed()) =>
            {
                Ok(lines.into_iter().collect())
            }
            Members::Lines(_) => {
                Err(de::Error::custom("a set holds arcs or undirected lines, not both"))
            }
        }
    }
}

/// A map from points to values, which any map type with [`Point`] keys reads back.
impl<T: Serialize> Serialize for PointMap<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self)
    }
}

//! The standard traits: operators, comparison, collection and printing.

use super::Graph;
use crate::Point;
use crate::error::or_panic;
use std::fmt;
use std::ops::{Add, AddAssign, Mul, MulAssign, Not, Sub, SubAssign};

/// Panics where [`Graph::add_graph`] fails.
impl AddAssign<&Graph> for Graph {
    #[track_caller]
    fn add_assign(&mut self, other: &Graph) {
        or_panic(self.add_graph(other));
    }
}

/// Panics where [`Graph::remove_graph`] fails.
impl SubAssign<&Graph> for Graph {
    #[track_caller]
    fn sub_assign(&mut self, other: &Graph) {
        or_panic(self.remove_graph(other));
    }
}

/// Panics where [`Graph::intersection`] fails.
impl MulAssign<&Graph> for Graph {
    #[track_caller]
    fn mul_assign(&mut self, other: &Graph) {
        or_panic(self.intersection(other).and_then(|result| self.assign(result)));
    }
}

/// Every mix of owned and borrowed operands, from the assigning form.
macro_rules! operator {
    ($Trait:ident $method:ident $assign:tt, |$left:ident, $right:ident| $borrowed:expr) => {
        impl $Trait<&Graph> for &Graph {
            type Output = Graph;

            #[track_caller]
            fn $method(self, $right: &Graph) -> Graph {
                let $left = self;
                $borrowed
            }
        }
        impl $Trait<Graph> for &Graph {
            type Output = Graph;

            #[track_caller]
            fn $method(self, other: Graph) -> Graph {
                self.$method(&other)
            }
        }
        impl $Trait<&Graph> for Graph {
            type Output = Graph;

            #[track_caller]
            fn $method(mut self, other: &Graph) -> Graph {
                self $assign other;
                self
            }
        }
        impl $Trait<Graph> for Graph {
            type Output = Graph;

            #[track_caller]
            fn $method(self, other: Graph) -> Graph {
                self.$method(&other)
            }
        }
    };
}
operator!(Add add +=, |left, right| left.clone().add(right));
operator!(Sub sub -=, |left, right| left.clone().sub(right));
operator!(Mul mul *=, |left, right| or_panic(left.intersection(right)));

/// Panics where [`Graph::complement`] fails.
impl Not for &Graph {
    type Output = Graph;

    #[track_caller]
    fn not(self) -> Graph {
        or_panic(self.complement())
    }
}

impl Not for Graph {
    type Output = Graph;

    #[track_caller]
    fn not(self) -> Graph {
        !&self
    }
}

/// The same points and lines (`G = H`), whatever their order and function values. An arc is never
/// the same as an undirected line.
impl PartialEq for Graph {
    fn eq(&self, other: &Self) -> bool {
        (self.point_count(), self.line_count()) == (other.point_count(), other.line_count())
            && (self.is_directed() == other.is_directed() || self.line_count() == 0)
            && self.points().all(|point| other.has_point(point))
            && self.lines().all(|line| other.has_line(line))
    }
}

impl Eq for Graph {}

/// Adds a line for each pair, as [`Graph::add_line`] does.
impl<I: Into<Point>, J: Into<Point>> Extend<(I, J)> for Graph {
    fn extend<T: IntoIterator<Item = (I, J)>>(&mut self, pairs: T) {
        for (from, to) in pairs {
            self.add_line(from, to);
        }
    }
}

/// A simple graph with a line for each pair. For another kind, extend [`Graph::new`].
impl<I: Into<Point>, J: Into<Point>> FromIterator<(I, J)> for Graph {
    fn from_iter<T: IntoIterator<Item = (I, J)>>(pairs: T) -> Self {
        let mut graph = Self::default();
        graph.extend(pairs);
        graph
    }
}

/// The kind, the points and the lines: `simple graph {1, 2, 3; (1, 2), (2, 3)}`.
impl fmt::Display for Graph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {{", self.kind)?;
        for (place, point) in self.points().enumerate() {
            write!(f, "{}{point}", if place == 0 { "" } else { ", " })?;
        }
        for (place, line) in self.lines().enumerate() {
            write!(f, "{}{line}", if place == 0 { "; " } else { ", " })?;
        }
        f.write_str("}")
    }
}

impl fmt::Debug for Graph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

//! The four kinds of graph, and the ways to follow a line.

use std::fmt;

/// Whether a graph's lines have a direction, and whether it may hold loops and parallel lines.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Kind {
    /// Undirected, with no loops and no parallel lines.
    #[default]
    SimpleGraph,
    /// Directed, with no loops and no parallel arcs.
    SimpleDigraph,
    /// Undirected, with loops and parallel lines.
    MultiGraph,
    /// Directed, with loops and parallel arcs.
    MultiDigraph,
}

impl Kind {
    pub(crate) fn of(multi: bool, directed: bool) -> Self {
        match (multi, directed) {
            (false, false) => Self::SimpleGraph,
            (false, true) => Self::SimpleDigraph,
            (true, false) => Self::MultiGraph,
            (true, true) => Self::MultiDigraph,
        }
    }

    /// Whether lines have a direction.
    #[inline]
    pub fn is_directed(self) -> bool {
        matches!(self, Self::SimpleDigraph | Self::MultiDigraph)
    }

    /// Whether loops and parallel lines are allowed.
    #[inline]
    pub fn is_multi(self) -> bool {
        matches!(self, Self::MultiGraph | Self::MultiDigraph)
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::SimpleGraph => "simple graph",
            Self::SimpleDigraph => "simple digraph",
            Self::MultiGraph => "multi graph",
            Self::MultiDigraph => "multi digraph",
        })
    }
}

/// Which of a point's arcs are meant. In an undirected graph all three mean every line of the point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// The arcs that leave the point.
    Outgoing,
    /// The arcs that enter the point.
    Incoming,
    /// Both.
    Both,
}

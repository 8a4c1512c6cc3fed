//! What a layout is given and what it answers: structure and sizes, without names.

use super::geometry::Vector;

/// Points, numbered from 0, and the lines between them.
#[derive(Debug, Default)]
pub(super) struct Shape {
    /// Half the width and height that each point needs, its loops included.
    pub halves: Vec<Vector>,
    /// The ends of each line that is not a loop.
    pub links: Vec<(usize, usize)>,
    /// How much longer than usual lines should be, to hold their labels.
    pub label_room: f64,
}

/// Where a layout puts the parts of a [`Shape`].
#[derive(Debug)]
pub(super) struct Placement {
    pub centers: Vec<Vector>,
    /// For each link, the corners on its way from its first end to its second.
    pub corners: Vec<Vec<Vector>>,
}

impl Shape {
    pub fn len(&self) -> usize {
        self.halves.len()
    }

    /// Each point's distinct neighbours, direction ignored.
    pub fn neighbors(&self) -> Vec<Vec<usize>> {
        let mut neighbors = vec![Vec::new(); self.len()];
        for &(a, b) in &self.links {
            neighbors[a].push(b);
            neighbors[b].push(a);
        }
        for list in &mut neighbors {
            list.sort_unstable();
            list.dedup();
        }
        neighbors
    }
}

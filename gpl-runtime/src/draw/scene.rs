//! What is to be drawn, and the picture that layouts and routing make of it.

use super::geometry::{Bounds, Pill, Vector};
use super::route::{self, Route};
use super::shape::{Placement, Shape};
use super::{force, layered, pack, text};

const RADIUS: f64 = 13.0;

/// A graph reduced to what shows.
#[derive(Debug, Default)]
pub(super) struct Scene {
    pub directed: bool,
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
}

#[derive(Debug)]
pub(super) struct Node {
    pub name: String,
    pub label: String,
    pub marked: bool,
}

#[derive(Debug)]
pub(super) struct Edge {
    pub from: usize,
    pub to: usize,
    pub label: Option<String>,
    pub marked: bool,
}

/// The outline of each node of a scene and the route of each edge, on a page that starts at 0, 0.
pub(super) struct Picture {
    pub size: Vector,
    pub pills: Vec<Pill>,
    pub routes: Vec<Route>,
}

/// One component, by its places in the scene.
#[derive(Default)]
pub(super) struct Part {
    pub nodes: Vec<usize>,
    pub links: Vec<usize>,
    pub loops: Vec<usize>,
}

impl Scene {
    pub fn arrange(&self, in_layers: bool) -> Picture {
        let pill = |node: &Node| {
            let half_width = text::width(&node.label, text::POINT_SIZE) / 2.0 + 5.5;
            let half_width = if half_width > RADIUS + 1.0 { half_width + 3.0 } else { RADIUS };
            Pill { center: Vector::ZERO, half: Vector::new(half_width, RADIUS) }
        };
        let mut picture = Picture {
            size: Vector::ZERO,
            pills: self.nodes.iter().map(pill).collect(),
            routes: vec![Route::default(); self.edges.len()],
        };
        let (parts, places) = self.parts();
        let mut bounds = Vec::with_capacity(parts.len());
        for part in &parts {
            let shape = self.shape(part, &places, &picture.pills);
            let Placement { centers, corners } = match part.nodes.len() {
                1 => Placement { centers: vec![Vector::ZERO], corners: Vec::new() },
                _ if in_layers => layered::place(&shape),
                _ => force::place(&shape),
            };
            for (&node, center) in part.nodes.iter().zip(centers) {
                picture.pills[node].center = center;
            }
            route::route(self, part, corners, &mut picture);
            bounds.push(picture.bounds(part));
        }
        let sizes: Vec<Vector> = bounds.iter().map(|bounds| bounds.size()).collect();
        for ((part, bounds), corner) in parts.iter().zip(bounds).zip(pack::pack(&sizes)) {
            picture.shift(part, corner - bounds.min);
            picture.size = Bounds::of([picture.size, corner + bounds.size()]).max;
        }
        picture
    }

    /// The components, and each node's place within its own.
    fn parts(&self) -> (Vec<Part>, Vec<usize>) {
        let mut leaders: Vec<usize> = (0..self.nodes.len()).collect();
        let find = |leaders: &mut [usize], mut node: usize| {
            while leaders[node] != node {
                leaders[node] = leaders[leaders[node]];
                node = leaders[node];
            }
            node
        };
        for edge in &self.edges {
            let (a, b) = (find(&mut leaders, edge.from), find(&mut leaders, edge.to));
            leaders[a.max(b)] = a.min(b);
        }
        let (mut parts, mut part_of, mut places) = (Vec::new(), Vec::new(), Vec::new());
        for node in 0..self.nodes.len() {
            let leader = find(&mut leaders, node);
            if leader == node {
                parts.push(Part::default());
            }
            part_of.push(if leader == node { parts.len() - 1 } else { part_of[leader] });
            let nodes = &mut parts[part_of[node]].nodes;
            places.push(nodes.len());
            nodes.push(node);
        }
        for (index, edge) in self.edges.iter().enumerate() {
            let part = &mut parts[part_of[edge.from]];
            if edge.from == edge.to { &mut part.loops } else { &mut part.links }.push(index);
        }
        (parts, places)
    }

    fn shape(&self, part: &Part, places: &[usize], pills: &[Pill]) -> Shape {
        let mut loops = vec![0; part.nodes.len()];
        for &edge in &part.loops {
            loops[places[self.edges[edge].from]] += 1;
        }
        let half = |(&node, loops): (&usize, usize)| {
            let reach = if loops == 0 { 0.0 } else { route::loop_reach(loops - 1) };
            pills[node].half + Vector::new(reach, reach / 2.0)
        };
        let links = part.links.iter().map(|&edge| &self.edges[edge]);
        let labels = links.clone().filter_map(|edge| edge.label.as_deref());
        let widest = labels.map(|label| text::width(label, text::LINE_SIZE)).fold(0.0, f64::max);
        Shape {
            halves: part.nodes.iter().zip(loops).map(half).collect(),
            links: links.map(|edge| (places[edge.from], places[edge.to])).collect(),
            label_room: widest.min(120.0),
        }
    }
}

impl Picture {
    fn bounds(&self, part: &Part) -> Bounds {
        let pills = part.nodes.iter().map(|&node| self.pills[node].bounds());
        let routes = part.links.iter().chain(&part.loops).map(|&edge| self.routes[edge].bounds());
        pills.chain(routes).fold(Bounds::EMPTY, Bounds::join)
    }

    fn shift(&mut self, part: &Part, by: Vector) {
        for &node in &part.nodes {
            self.pills[node].center += by;
        }
        for &edge in part.links.iter().chain(&part.loops) {
            self.routes[edge].shift(by);
        }
    }
}

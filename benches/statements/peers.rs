//! The same work, written directly for the peers.

use super::Lines;
use dndtree::DNDTree;
use petgraph::acyclic::Acyclic;
use petgraph::algo::connected_components;
use petgraph::data::Build;
use petgraph::graph::{DiGraph, UnGraph};
use petgraph::graphmap::UnGraphMap;
use petgraph::unionfind::UnionFind;
use petgraph::visit::NodeIndexable;
use rustc_hash::{FxBuildHasher, FxHashMap};

/// petgraph's graph with named points, under its fastest common hasher.
type Map = UnGraphMap<u32, (), FxBuildHasher>;

pub fn map_of(lines: &Lines) -> Map {
    Map::from_edges(lines)
}

/// Names are found through a plain table, and nothing checks for a line that is there already.
pub fn indexed(lines: &Lines) -> UnGraph<u32, ()> {
    let (mut graph, mut indices) = (UnGraph::default(), Vec::new());
    for &(i, j) in lines {
        indices.resize(indices.len().max(i.max(j) as usize + 1), None);
        let [a, b] = [i, j].map(|p| *indices[p as usize].get_or_insert_with(|| graph.add_node(p)));
        graph.add_edge(a, b, ());
    }
    graph
}

pub fn spanning_tree(net: &Map) -> usize {
    let (mut sets, mut tree) = (UnionFind::<u32>::new(net.node_count()), Map::default());
    for (i, j, _) in net.all_edges() {
        if sets.union(net.to_index(i) as u32, net.to_index(j) as u32) {
            tree.add_edge(i, j, ());
        }
    }
    tree.edge_count()
}

pub fn churn(lines: &Lines) -> usize {
    let mut map = map_of(lines);
    for &(i, j) in lines.iter().step_by(2) {
        map.remove_edge(i, j);
    }
    lines.iter().filter(|&&(i, j)| map.contains_edge(i, j)).count()
}

pub fn neighbor_sum(net: &UnGraph<u32, ()>) -> i64 {
    net.node_indices().flat_map(|i| net.neighbors(i)).map(|j| i64::from(net[j])).sum()
}

pub fn acyclic_part(lines: &Lines) -> usize {
    let (mut dag, mut indices) = (Acyclic::<DiGraph<(), ()>>::new(), FxHashMap::default());
    let mut fits = |&&(i, j): &&(u32, u32)| {
        let [a, b] = [i, j].map(|p| *indices.entry(p).or_insert_with(|| dag.add_node(())));
        dag.try_add_edge(a, b, ()).is_ok()
    };
    lines.iter().filter(&mut fits).count()
}

pub fn bridges(net: &mut Map, lines: &Lines) -> usize {
    let whole = connected_components(&*net);
    let is_bridge = |&&(i, j): &&(u32, u32)| {
        net.remove_edge(i, j);
        let parted = connected_components(&*net) > whole;
        net.add_edge(i, j, ());
        parted
    };
    lines.iter().filter(is_bridge).count()
}

/// Building the tree is part of the work, as building our index is.
pub fn cuts(points: u32, lines: &Lines, at_once: usize) -> usize {
    let lines: Vec<_> = lines.iter().map(|&(i, j)| (i as usize, j as usize)).collect();
    let mut tree = DNDTree::from_edges(points as usize, &lines);
    let (mut count, mut missing) = (0, &lines[..0]);
    for group in lines.chunks(at_once) {
        for &(i, j) in std::mem::replace(&mut missing, group) {
            tree.insert_edge(i, j);
        }
        for &(i, j) in group {
            tree.delete_edge(i, j);
            count += usize::from(!tree.query(i, j));
        }
    }
    count
}

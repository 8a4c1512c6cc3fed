//! Pictures, judged by the shapes that an XML parser finds in them.
#![cfg(feature = "graphml")]

use gpl_runtime::draw::{Drawing, Layout};
use gpl_runtime::{Domain, ErrorKind, Graph, Kind, ValueType};
use quick_xml::events::Event;
use std::collections::{HashMap, HashSet};

#[derive(Debug, Default, PartialEq)]
struct Element {
    tag: String,
    /// The class of the outermost group around it.
    layer: String,
    attributes: HashMap<String, String>,
    text: String,
}

impl Element {
    fn number(&self, name: &str) -> f64 {
        self.attributes[name].parse().unwrap()
    }

    /// The left, top, right and bottom of a circle or rectangle.
    fn bounds(&self) -> [f64; 4] {
        if self.tag == "circle" {
            let [x, y, r] = ["cx", "cy", "r"].map(|name| self.number(name));
            return [x - r, y - r, x + r, y + r];
        }
        let [x, y, width, height] = ["x", "y", "width", "height"].map(|name| self.number(name));
        [x, y, x + width, y + height]
    }
}

struct Picture(Vec<Element>);

impl Picture {
    fn of(drawing: Drawing) -> Self {
        let svg = drawing.to_string();
        let mut reader = quick_xml::Reader::from_str(&svg);
        let (mut elements, mut layer) = (Vec::<Element>::new(), String::new());
        loop {
            let text = match reader.read_event().unwrap() {
                Event::Start(tag) | Event::Empty(tag) => {
                    let pairs = tag.attributes().map(Result::unwrap);
                    let attributes: HashMap<_, _> =
                        pairs.map(|pair| (pair.key.0.to_owned(), pair.value.into())).collect();
                    layer = attributes.get("class").cloned().unwrap_or(layer);
                    let (tag, layer) = (tag.name().0.to_owned(), layer.clone());
                    elements.push(Element { tag, layer, attributes, text: String::new() });
                    continue;
                }
                Event::Text(text) => text.replace('\n', ""),
                Event::GeneralRef(name) => {
                    quick_xml::escape::unescape(&format!("&{};", &*name)).unwrap().into_owned()
                }
                Event::Eof => return Self(elements),
                _ => continue,
            };
            if let Some(last) = elements.last_mut() {
                last.text += &text;
            }
        }
    }

    fn all(&self, layer: &str, tags: &[&str]) -> Vec<&Element> {
        self.0.iter().filter(|e| e.layer.starts_with(layer) && tags.contains(&&*e.tag)).collect()
    }

    fn texts(&self, layer: &str, tag: &str) -> Vec<&str> {
        self.all(layer, &[tag]).iter().map(|element| &*element.text).collect()
    }

    fn heights(&self) -> HashMap<&str, f64> {
        self.all("points", &["text"]).iter().map(|e| (&*e.text, e.number("y"))).collect()
    }
}

fn graph(kind: Kind, lines: impl IntoIterator<Item = (usize, usize)>) -> Graph {
    let mut graph = Graph::new(kind);
    for (from, to) in lines {
        graph.add_line(from, to);
    }
    graph
}

fn random_lines(seed: u64) -> Vec<(usize, usize)> {
    let mut random = fastrand::Rng::with_seed(seed);
    let points = random.usize(1..40);
    (0..random.usize(1..70)).map(|_| (random.usize(..points), random.usize(..points))).collect()
}

#[test]
fn every_point_and_line_shows_apart_from_the_others() {
    for seed in 0..40 {
        let kind = [Kind::MultiGraph, Kind::MultiDigraph][seed as usize % 2];
        let layout = [Layout::Force, Layout::Layered][seed as usize / 2 % 2];
        let graph = graph(kind, random_lines(seed));
        let picture = Picture::of(Drawing::new(&graph).layout(layout));

        let paths = picture.all("lines", &["path"]);
        let curves: HashSet<_> = paths.iter().map(|path| &path.attributes["d"]).collect();
        assert_eq!(curves.len(), graph.line_count(), "seed {seed}");
        assert!(
            paths.iter().all(|p| p.attributes.contains_key("marker-end") == kind.is_directed())
        );

        let outlines: Vec<_> =
            picture.all("points", &["circle", "rect"]).iter().map(|e| e.bounds()).collect();
        assert_eq!(outlines.len(), graph.point_count());
        let page = picture.0[1].bounds();
        for (index, a) in outlines.iter().enumerate() {
            assert!(page[0] < a[0] && page[1] < a[1] && a[2] < page[2] && a[3] < page[3]);
            let apart = |b: &[f64; 4]| a[2] < b[0] || b[2] < a[0] || a[3] < b[1] || b[3] < a[1];
            assert!(outlines[..index].iter().all(apart), "seed {seed}");
        }
    }
}

#[test]
fn the_arcs_of_an_acyclic_digraph_point_down() {
    for seed in 0..20 {
        let arcs = random_lines(seed).into_iter().map(|(a, b)| (a.max(b), a.min(b)));
        let graph = graph(Kind::SimpleDigraph, arcs);
        let picture = Picture::of(Drawing::new(&graph));
        let heights = picture.heights();
        for arc in graph.lines() {
            assert!(heights[&*arc.from().to_string()] < heights[&*arc.to().to_string()]);
        }
    }
}

#[test]
fn a_picture_depends_on_nothing_but_the_graph() {
    let fresh = graph(Kind::MultiGraph, random_lines(7));
    let mut edited = graph(Kind::MultiGraph, [(100, 101)].into_iter().chain(random_lines(7)));
    edited.remove_point(100).unwrap();
    edited.remove_point(101).unwrap();
    assert_eq!(Drawing::new(&fresh).to_string(), Drawing::new(&edited).to_string());
}

#[test]
fn names_stay_text() {
    let names = ["<script>alert(1)</script>", "a&amp;b", "\"]]>", "bell\u{7}"];
    let graph = Graph::from_iter([(names[0], names[1]), (names[2], names[3])]);
    let picture = Picture::of(Drawing::new(&graph));
    assert_eq!(picture.texts("points", "text"), [names[0], names[1], names[2], "bell␇"]);
    assert!(picture.all("", &["script"]).is_empty());
}

#[test]
fn highlighting_marks_the_part_and_moves_nothing() {
    let net = graph(Kind::MultiGraph, [(1, 2), (1, 2), (2, 3), (3, 1), (3, 4)]);
    let part = graph(Kind::SimpleDigraph, [(2, 1), (2, 3)]);
    let marked = Picture::of(Drawing::new(&net).highlight(&part).unwrap());
    assert_eq!(marked.texts("lines highlight", "title"), ["1 — 2", "2 — 3"]);
    assert_eq!(marked.texts("points highlight", "text"), ["1", "2", "3"]);
    assert_eq!(marked.heights(), Picture::of(Drawing::new(&net)).heights());

    let error = Drawing::new(&net).highlight(&Graph::from_iter([(1, 4)])).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::NotSubgraph);
    assert!(error.to_string().contains("line (1, 4)"), "{error}");
}

#[test]
fn functions_serve_as_labels() {
    let mut net = Graph::from_iter([(1, 2), (2, 3)]);
    net.declare_function(Domain::Lines, "km", ValueType::Float, None).unwrap();
    net.declare_function(Domain::Points, "town", ValueType::Char, None).unwrap();
    net.set_line_value("km", (1, 2), 0.1 + 0.2).unwrap();
    net.set_point_value("town", 2, "Elm").unwrap();
    assert_eq!(Picture::of(Drawing::new(&net)).texts("line-labels", "text"), ["0.3"]);

    let named = Picture::of(Drawing::new(&net).without_line_labels().point_labels("TOWN").unwrap());
    assert_eq!(named.texts("", "text"), ["1", "Elm", "3"]);
    assert_eq!(Drawing::new(&net).line_labels("miles").unwrap_err().kind(), ErrorKind::Absent);
}

#[test]
fn the_empty_graph_and_a_very_long_path_have_pictures() {
    assert!(Picture::of(Drawing::new(&Graph::default())).0[0].number("width") > 0.0);
    let path = graph(Kind::SimpleDigraph, (0..20_000).map(|point| (point, point + 1)));
    assert_eq!(Drawing::new(&path).to_string().matches("<path").count(), 20_000);
}

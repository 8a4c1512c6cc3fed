//! Makes one graph of a GraphML `<graph>` and all that are nested in it.

use super::keys::{self, Keys};
use super::xml::{Tag, Xml};
use crate::Domain;
use crate::bits::BitSet;
use crate::graph::Slot;
use crate::io::draft::{AttributeId, Draft};
use crate::io::excerpt;
use crate::io::fault::{Parsed, Place};
use crate::io::input::Input;
use crate::io::structured::names::{GRAPH_ATTRIBUTES, LeftOut};
use crate::io::warning::Tally;
use foldhash::HashSet;

pub(in crate::io) fn read(input: &mut Input, draft: &mut Draft) -> Parsed<()> {
    let mut xml = Xml::new(input);
    let root = xml.child(&mut String::new())?.expect("the XML reader refuses an unopened end tag");
    if root.name != "graphml" {
        let message = format!("this is XML but not GraphML: its root is {}", excerpt(&root.name));
        return Err(root.place.unsupported(message));
    }
    let mut parser = Parser {
        xml,
        draft,
        keys: Keys::default(),
        open: vec![Open { element: None, directed: None, given: HashSet::default() }],
        has_graph: false,
        defined: BitSet::default(),
        foreseen: Vec::new(),
        edge_ids: Vec::new(),
        oddities: Oddities::default(),
    };
    while !parser.open.is_empty() {
        match parser.xml.child(&mut String::new())? {
            Some(tag) => parser.start(tag)?,
            None => drop(parser.open.pop()),
        }
    }
    if !parser.has_graph {
        return Err(root.place.malformed("this <graphml> has no <graph>"));
    }
    parser.keep_edge_ids(root.place)?;
    parser.warn();
    Ok(())
}

/// The root, a graph, a node or an edge, whose end is yet to come.
struct Open {
    /// The node or edge that it is.
    element: Option<(Domain, Slot)>,
    /// The `edgedefault` in force.
    directed: Option<bool>,
    /// The attributes that its `<data>` have set.
    given: HashSet<AttributeId>,
}

#[derive(Default)]
struct Oddities {
    graph_attributes: LeftOut,
    elements: LeftOut,
    structured_data: LeftOut,
    undeclared_keys: Tally,
    repeated_values: Tally,
    repeated_nodes: Tally,
    nested_graphs: Tally,
    further_graphs: Tally,
}

struct Parser<'a, 'b> {
    xml: Xml<'a, 'b>,
    draft: &'a mut Draft,
    keys: Keys,
    open: Vec<Open>,
    has_graph: bool,
    /// The points that have had their `<node>`.
    defined: BitSet,
    /// The points that an edge named first, and where.
    foreseen: Vec<(Slot, Place)>,
    edge_ids: Vec<(Slot, String)>,
    oddities: Oddities,
}

impl Parser<'_, '_> {
    fn start(&mut self, tag: Tag) -> Parsed<()> {
        let in_root = self.open.len() == 1;
        match &*tag.name {
            "key" => self.keys.declare(tag, &mut self.xml, self.draft),
            "data" => self.data(tag),
            "graph" if in_root && self.has_graph => {
                self.oddities.further_graphs.add(tag.place);
                self.xml.content().map(drop)
            }
            "graph" => self.graph(tag, in_root),
            "node" | "edge" if in_root => {
                Err(tag.place.malformed(format!("this <{}> is in no <graph>", tag.name)))
            }
            "node" => self.node(tag),
            "edge" => self.edge(tag),
            name => {
                self.oddities.elements.add(name, tag.place);
                self.xml.content().map(drop)
            }
        }
    }

    fn default_direction(&self) -> Option<bool> {
        self.open.last().and_then(|open| open.directed)
    }

    fn graph(&mut self, mut tag: Tag, is_outermost: bool) -> Parsed<()> {
        let directed =
            match tag.take("edgedefault").map(|word| word.to_ascii_lowercase()).as_deref() {
                None => self.default_direction(),
                Some("directed") => Some(true),
                Some("undirected") => Some(false),
                Some(other) => {
                    let message = format!(
                        "`edgedefault` must be directed or undirected, not {}",
                        excerpt(other)
                    );
                    return Err(tag.place.malformed(message));
                }
            };
        if is_outermost {
            (self.has_graph, self.draft.directed) = (true, directed);
        } else {
            self.oddities.nested_graphs.add(tag.place);
        }
        self.open.push(Open { element: None, directed, given: HashSet::default() });
        Ok(())
    }

    fn node(&mut self, mut tag: Tag) -> Parsed<()> {
        let point = self.draft.point(tag.require("id")?.into());
        if !self.defined.insert(point) {
            self.oddities.repeated_nodes.add(tag.place);
        }
        self.open_element(tag, Domain::Points, point)
    }

    fn edge(&mut self, mut tag: Tag) -> Parsed<()> {
        let [tail, head] = [tag.require("source")?, tag.require("target")?].map(|name| {
            let before = self.draft.store().point_count();
            let point = self.draft.point(name.into());
            if point as usize == before {
                self.foreseen.push((point, tag.place));
            }
            point
        });
        let line = self.draft.line(tail, head);
        self.edge_ids.extend(tag.take("id").map(|id| (line, id)));
        let own_direction = tag.take("directed").map(|word| {
            let message = || format!("`directed` must be true or false, not {}", excerpt(&word));
            keys::truth(&word).ok_or_else(|| tag.place.malformed(message()))
        });
        let direction = own_direction.transpose()?.or(self.default_direction());
        if let Some(directed) = direction.filter(|_| direction != self.draft.directed) {
            self.draft.set_direction(line, directed);
        }
        self.open_element(tag, Domain::Lines, line)
    }

    /// The XML attributes that are left, such as an edge's ports, become functions too.
    fn open_element(&mut self, tag: Tag, domain: Domain, slot: Slot) -> Parsed<()> {
        let is_markup = |name: &str| {
            name.contains(':') || ["xmlns", "parse.", "yfiles."].iter().any(|m| name.starts_with(m))
        };
        for (name, text) in tag.attributes.iter().filter(|(name, _)| !is_markup(name)) {
            if let Some(id) = self.keys.keyless(name, domain, tag.place, self.draft)? {
                self.draft.set_text(id, slot, text, || tag.place)?;
            }
        }
        let directed = self.default_direction();
        self.open.push(Open { element: Some((domain, slot)), directed, given: HashSet::default() });
        Ok(())
    }

    fn data(&mut self, mut tag: Tag) -> Parsed<()> {
        let (key, content, place) = (tag.require("key")?, self.xml.content()?, tag.place);
        let in_outermost_graph = self.open.len() == 2;
        let Some(Open { element: Some(element), given, .. }) = self.open.last_mut() else {
            match self.keys.name(&key) {
                "name" if in_outermost_graph => self.draft.title = content.text,
                _ if content.text.trim().is_empty() => {}
                name => self.oddities.graph_attributes.add(name, place),
            }
            return Ok(());
        };
        if content.has_elements {
            self.oddities.structured_data.add(self.keys.name(&key), place);
            if let Some(label) = content.label
                && let Some(id) = self.keys.keyless("label", element.0, place, self.draft)?
            {
                self.draft.set_value(id, element.1, label.into(), || place)?;
            }
            return Ok(());
        }
        if !self.keys.is_known(&key) {
            self.oddities.undeclared_keys.add(place);
        }
        if !given.insert(self.keys.assign(&key, *element, &content.text, place, self.draft)?) {
            self.oddities.repeated_values.add(place);
        }
        Ok(())
    }

    /// The edges' ids become a function, unless all only count: `7`, `e7`, or yEd's `n2::e7`.
    fn keep_edge_ids(&mut self, place: Place) -> Parsed<()> {
        let only_counts = |(_, id): &(Slot, String)| {
            let stem = id.trim_end_matches(|c: char| c.is_ascii_digit());
            matches!(stem, "" | "e") || stem.ends_with("::e")
        };
        if !self.edge_ids.iter().all(only_counts)
            && let Some(function) = self.keys.keyless("id", Domain::Lines, place, self.draft)?
        {
            for (line, id) in self.edge_ids.drain(..) {
                self.draft.set_value(function, line, id.into(), || place)?;
            }
        }
        Ok(())
    }

    fn warn(self) {
        let Self { draft, oddities, defined, foreseen, .. } = self;
        let mut undefined = Tally::default();
        for (_, place) in foreseen.into_iter().filter(|&(point, _)| !defined.contains(point)) {
            undefined.add(place);
        }
        draft.warn_of(undefined, "point", "added {} that an <edge> names and no <node> does");
        draft.warn_of(
            oddities.repeated_nodes,
            "node",
            "merged {} with an earlier one of the same id",
        );
        draft.warn_of(
            oddities.repeated_values,
            "value",
            "{} replaced an earlier one of the same name",
        );
        draft.warn_of(
            oddities.undeclared_keys,
            "value",
            "found no <key> for {}; the key's id serves as the name",
        );
        draft.warn_of(oddities.nested_graphs, "nested graph", "merged {} into the outer one");
        draft.warn_of(
            oddities.further_graphs,
            "further graph",
            "only the first graph is read, and {} ignored",
        );
        oddities.graph_attributes.warn(draft, GRAPH_ATTRIBUTES);
        oddities.structured_data.warn(draft, "data that is XML itself, but for its labels");
        oddities.elements.warn(draft, "the elements that a graph has no place for");
    }
}

//! DOT, GML and GraphML.

mod dot;
mod gml;
mod graphml;
mod hostile;
mod round_trip;

use crate::support::*;
use gpl_runtime::io::{self, Format, ReadOptions, Reader};
use gpl_runtime::{Kind, ValueType};
use std::io::Read;

/// One graph in each format.
const SAMPLES: [(Format, &str); 3] = [
    (Format::Dot, "/* roads */\ndigraph {\n  \"Zürich\" -> Bern [weight=1.5]\n}\n// end\n"),
    (
        Format::Gml,
        "# roads\nCreator \"me\"\ngraph\n[ directed 1\n node [ id 1 label \"Zürich\" ]\n\
         node [ id 2 label \"Bern\" ]\n edge [ source 1 target 2 weight 1.5 ]\n]\n# end\n",
    ),
    (
        Format::GraphMl,
        "<graphml>\n<key id='w' for='edge' attr.name='weight' attr.type='double'/>\n\
         <graph edgedefault='directed'><node id='Zürich'/><node id='Bern'/>\n\
         <edge source='Zürich' target='Bern'><data key='w'>1.5</data></edge>\n\
         </graph></graphml>\n<!-- end -->\n",
    ),
];
const ROADS: &str = "Zürich Bern | Zürich>Bern[weight=1.5]";

#[test]
fn the_content_tells_the_format_whatever_the_name() {
    for (format, text) in SAMPLES {
        for name in ["", "g.gml", "g.dot", "g.txt"] {
            assert_eq!((read(name, text).format(), &*clean(name, text)), (format, ROADS));
        }
    }
}

#[test]
fn files_as_people_save_them_give_the_same_graph() {
    for (_, text) in SAMPLES {
        let utf16 = format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        let texts = [
            format!("\u{FEFF}\n\n{text}"),
            text.replace('\n', "\r\n"),
            text.replace('\n', "\r"),
            text.trim_end().to_owned(),
            text.replace("graph", "GRAPH").replace("node", "Node").replace("source", "Source"),
        ];
        for bytes in texts.map(String::into_bytes).into_iter().chain([utf16]) {
            assert_eq!(clean("", bytes), ROADS);
        }
        let windows_1252: Vec<u8> = text.chars().map(|c| c as u8).collect();
        assert_eq!(describe(read("", windows_1252).graph()), ROADS);
    }
}

/// Gives one byte at a time, so that every word is split between two reads.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}

#[test]
fn graphs_follow_each_other_on_a_stream() {
    let all = SAMPLES.map(|(_, text)| text).concat().repeat(2);
    let mut reader = Reader::new(Trickle(all.as_bytes()), "", &ReadOptions::new());
    for (format, _) in SAMPLES.iter().chain(&SAMPLES) {
        let loaded = reader.read().unwrap();
        assert_eq!((loaded.format(), &*describe(loaded.graph())), (*format, ROADS));
    }
    assert!(!reader.has_more().unwrap());
}

#[test]
fn the_weight_fills_a_declared_function() {
    for (_, text) in SAMPLES {
        let mut graph = declared(Kind::SimpleGraph, &[("cost", ValueType::Float)]);
        Reader::new(text.as_bytes(), "", &ReadOptions::new()).read_into(&mut graph).unwrap();
        assert_eq!(describe(&graph), "Zürich Bern | Zürich-Bern[cost=1.5]");
    }
}

#[test]
fn put_to_an_svg_file_draws() {
    let folder = tempfile::tempdir().unwrap();
    let (graph, path) = (read("", SAMPLES[0].1).into_graph(), folder.path().join("roads.SVG"));
    assert_eq!(io::write(&graph, &path).unwrap(), []);
    let svg = std::fs::read_to_string(&path).unwrap();
    assert_eq!(svg, gpl_runtime::draw::Drawing::new(&graph).to_string());
    refused("roads.svg", svg, "roads.svg:2:1: this is XML but not GraphML");
}

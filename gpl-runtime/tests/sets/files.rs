//! Functions of type `SET` in graph files.

use gpl_runtime::{Domain, Graph, Kind, Set, ValueType, io};

fn declared() -> Graph {
    let mut graph = Graph::new(Kind::MultiDigraph);
    graph.declare_function(Domain::Lines, "held", ValueType::Set, None).unwrap();
    graph
}

#[test]
fn a_declared_function_gets_its_sets_back_from_each_format_with_text_values() {
    let mut graph = declared();
    graph.extend([(2, 1), (2, 1), (1, 3), (3, 4), (4, 4)]);
    let sets = [
        Set::from(["7", "007", "it's, \"so\"", "<a & b>"]),
        graph.line_set(),
        graph.to_kind(Kind::SimpleGraph).line_set(),
        Set::from(5),
        Set::new(),
    ];
    for (line, set) in Vec::from_iter(graph.lines()).into_iter().zip(&sets) {
        graph.set_line_value("held", line, set.clone()).unwrap();
    }
    let mut extensions = vec!["gdl", "dot", "gml", "csv"];
    extensions.extend(cfg!(feature = "graphml").then_some("graphml"));
    let folder = tempfile::tempdir().unwrap();
    for extension in extensions {
        let (path, mut read) = (folder.path().join("sets").with_extension(extension), declared());
        io::write(&graph, &path).unwrap();
        io::get_file(&mut read, &path).unwrap();
        let held = graph.lines().map(|line| read.line_value::<Set>("held", line).unwrap());
        assert_eq!(Vec::from_iter(held), sets, "{extension}");
    }
}

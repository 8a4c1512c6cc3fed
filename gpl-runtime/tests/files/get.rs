//! What `GET` makes of a file, given the target's kind and declared functions.

use crate::support::*;
use gpl_runtime::ValueType::{Bit, Char, Fixed, Float};
use gpl_runtime::io::{self, ReadOptions, Reader};
use gpl_runtime::{ErrorKind, Graph, Kind, Result, ValueType};
use std::io::Write;
use std::process::{Command, Stdio};

fn get(graph: &mut Graph, text: &str) -> Result<Vec<io::Warning>> {
    Reader::new(text.as_bytes(), "f", &ReadOptions::new()).read_into(graph)
}

/// The values of the first line.
#[track_caller]
fn filled(functions: &[(&str, ValueType)], text: &str, warnings: &[&str]) -> String {
    let mut graph = declared(Kind::MultiGraph, functions);
    assert_start_with(&get(&mut graph, text).unwrap(), warnings);
    describe(&graph).split(['[', ']']).nth(1).unwrap_or_default().to_owned()
}

#[test]
fn attributes_fill_their_namesakes_and_the_weight_a_remaining_function() {
    let table = "from,to,Cap,weight,zip\n1,2,3,4,1.50\n";
    assert_eq!(
        filled(&[("COST", Float), ("CAP", Fixed), ("zip", Char)], table, &[]),
        r#"COST=4.0 CAP=3 zip="1.50""#
    );
    assert_eq!(
        filled(&[("tag", Char), ("Weight", Float), ("other", Float)], table, &[]),
        "Weight=4.0 Cap=3 zip=1.5"
    );
    assert_eq!(
        filled(&[("w", Float)], "from,to,km\n1,2,3\n", &["f: the line function w gets no values"]),
        "km=3"
    );
}

#[test]
fn values_without_a_name_fill_the_declared_functions_in_order() {
    assert_eq!(
        filled(&[("a", Float), ("b", Char), ("c", Bit)], "1 2 3 4.50 1 6\n", &[]),
        r#"a=3.0 b="4.50" c=true value4=6"#
    );
    assert_eq!(
        filled(&[("cost", Float), ("weight", Fixed)], "graph g; arcs a = 1:2(+3+4); fini", &[]),
        "cost=3.0 weight=4"
    );
}

#[test]
fn what_put_wrote_fills_functions_of_other_names() {
    let mut graph = declared(Kind::MultiGraph, &[("tag", Char), ("COST", Float), ("CAP", Float)]);
    get(&mut graph, "1 2 x 3 4\n").unwrap();
    for name in ["g.gdl", "g.edges"] {
        assert_eq!(
            filled(&[("w", Float), ("cost", Float)], &written(&graph, name).0, &[]),
            r#"w=4.0 cost=3.0 tag="x""#
        );
    }
}

#[test]
fn the_graph_takes_the_kind_of_its_target() {
    let (unstated, undirected) = ("1 2\n2 1\n3 3\n", "% sym\n1 2\n2 1\n3 3\n");
    for (kind, text, expected, warnings) in [
        (
            Kind::SimpleGraph,
            unstated,
            "1 2 3 | 1-2",
            &["f: dropped 1 loop and 1 parallel line, which a simple graph"][..],
        ),
        (Kind::SimpleDigraph, unstated, "1 2 3 | 1>2 2>1", &["f: dropped 1 loop, which"]),
        (Kind::MultiGraph, unstated, "1 2 3 | 1-2 2-1#2 3-3", &[]),
        (Kind::MultiDigraph, undirected, "1 2 3 | 1>2 2>1 2>1#2 1>2#2 3>3", &[]),
    ] {
        let mut graph = Graph::new(kind);
        assert_start_with(&get(&mut graph, text).unwrap(), warnings);
        assert_eq!((graph.kind(), &*describe(&graph)), (kind, expected));
    }
}

#[test]
fn a_value_that_does_not_suit_is_an_error_at_its_place() {
    for (value_type, text, message) in [
        (
            Float,
            "1 2 3\n2 3 heavy\n",
            "f:2:5: the line function w is FLOAT and cannot hold `heavy`",
        ),
        (Fixed, "1 2 3.0\n2 3 4.5\n", "f:2:5: the line function w is FIXED and cannot hold `4.5`"),
    ] {
        let mut graph = declared(Kind::SimpleGraph, &[("w", value_type)]);
        graph.add_line(8, 9);
        let error = get(&mut graph, text).unwrap_err();
        assert_eq!(
            (&*error.to_string(), error.kind(), &*describe(&graph)),
            (message, ErrorKind::WrongType, "8 9 | 8-9")
        );
    }
}

/// The test runs itself again, as a program whose standard input it can feed.
#[test]
fn standard_input_is_shared_with_the_program() {
    const IS_CHILD: &str = "GPL_TEST_READS_STDIN";
    if std::env::var_os(IS_CHILD).is_some() {
        let (mut graph, row) =
            (Graph::default(), || std::io::stdin().lines().next().unwrap().unwrap());
        assert_eq!(row(), "before");
        io::get_stdin(&mut graph).unwrap();
        assert_eq!((graph.line_count(), &*row()), (1, "between"));
        io::get_stdin(&mut graph).unwrap();
        assert_eq!(graph.line_count(), 2);
        assert_eq!(io::get_stdin(&mut graph).unwrap_err().kind(), ErrorKind::EndOfInput);
        return io::put_stdout(&graph).unwrap();
    }
    let mut command = Command::new(std::env::current_exe().unwrap());
    command.args(["--exact", "get::standard_input_is_shared_with_the_program"]).env(IS_CHILD, "");
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let input = "before\r\ngraph a; arcs a = 1:2, 2:1; fini\r\nbetween\r\n'graph' b; 'arcs' a = é:2, 2:3; 'fini'\r\n";
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    let [stdout, stderr] =
        [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    assert!(output.status.success() && stdout.contains("é:2, 2:3;\n'fini'\n"), "{stdout}");
    assert_eq!(
        stderr,
        "warning: <stdin>: dropped 1 parallel line, which a simple graph cannot hold\n"
    );
}

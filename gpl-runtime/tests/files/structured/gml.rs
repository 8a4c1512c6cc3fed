//! GML, as its specification has it and as programs write it.

use crate::support::*;
use gpl_runtime::Kind;

fn file(body: &str) -> String {
    format!("graph [\n{body}\n]")
}

#[track_caller]
fn gml(body: &str) -> String {
    clean("g.gml", file(body))
}

#[test]
fn unique_labels_are_names() {
    let edge = "edge [ source 5 target 6 ]";
    assert_eq!(gml(&format!("node [ id 5 label \"a\" ] node [ id 6 ] {edge}")), "a 6 | a-6");
    assert_eq!(gml(&format!("node [ id 5 label 6 ] node [ id 6 label 5 ] {edge}")), "6 5 | 6-5");
    let twins = file(r#"node [ id 1 label "x" ] node [ id 2 label "x" ]"#);
    let graph = warned("g.gml", twins, &["g.gml: several points are labelled `x`"]);
    assert_eq!(graph, r#"1[label="x"] 2[label="x"] |"#);
}

#[test]
fn ids_may_be_text_or_long_and_edges_may_come_first() {
    let body = r#"edge [ target "n" source -9000000000.0 ] node [ id n ] node [ id -9000000000 ]"#;
    assert_eq!(gml(body), "-9000000000 n | -9000000000-n");
}

#[test]
fn direction_is_stated_anywhere_or_by_each_edge() {
    let nodes = "node[id 1]node[id 2]";
    assert_eq!(gml(&format!("{nodes} edge [ source 1 target 2 ] directed 1")), "1 2 | 1>2");
    assert_eq!(gml(&format!("{nodes} edge [ source 1 target 2 directed 1 ]")), "1 2 | 1>2");
    assert_eq!(gml(&format!("{nodes} {}", "edge[source 1 target 2]".repeat(2))), "1 2 | 1-2 1-2#2");
    assert_eq!(read("", file("multigraph 1")).graph().kind(), Kind::MultiGraph);
}

#[test]
fn values_keep_their_types() {
    let body = r#"node [ id 1 n 007 x 1.E+20 t "5" nan NAN up +INF down -Inf bare word ]"#;
    assert_eq!(gml(body), r#"1[n=7 x=1e20 t="5" nan=NaN up=inf down=-inf bare="word"] |"#);
}

#[test]
fn nested_and_repeated_keys_are_kept() {
    let body = "node [ id 1 graphics [ x 1.5 id 9 line [ y 2 ] ] tag 1\u{a0}tag \"b\" ]";
    assert_eq!(gml(body), r#"1[graphics_x=1.5 graphics_id=9 graphics_line_y=2 tag="1, b"] |"#);
}

#[test]
fn keys_that_differ_in_letter_case_are_two() {
    let body = r#"node [ ID "x" id 1 ] edge [ source 1 target 1 Source "census" ]"#;
    assert_eq!(gml(body), r#"1[ID="x"] | 1-1[Source="census"]"#);
    let renamed = ["g.gml:2:17: the attribute `W` becomes `W_2`"];
    assert_eq!(warned("g.gml", file("node [ id 1 w 1 W 2 ]"), &renamed), "1[w=1 W_2=2] |");
}

#[test]
fn strings_hold_entities_comment_signs_and_brackets() {
    let name = |label: &str| gml(&format!("# [\nnode [ id 1 label \"{label}\" ]"));
    assert_eq!(name("&eacute;&yuml;&#233;&#x6771;&quot;&amp;lt;"), "éÿé東\"&lt; |");
    assert_eq!(name("AT&T; #1 ]\n["), "AT&T; #1 ]\n[ |");
    assert_eq!(name(r"C:\"), r"C:\ |");
    assert_eq!(name(r#"say \"hi\" now"#), r#"say "hi" now |"#);
}

#[test]
fn what_is_said_of_the_whole_graph_is_named_in_a_warning() {
    let left_out = "g.gml:2:14: left out what is said of the graph as a whole: `Layer`, `deep`";
    let text = file("Creator Some Layer \"IP\" deep [ node [ id 1 ] ]");
    assert_eq!(warned("g.gml", text, &[left_out]), "|");
}

#[test]
fn faults_have_a_place_and_a_cause() {
    let fault = |body, start: &str| refused("g.gml", file(body), &format!("g.gml:{start}"));
    fault("node [ id 1 ] node [ id 1 ]", "2:22: an earlier node has the id `1` too");
    fault("node [ id 1 ] edge [ source 1 target 2 ]", "2:31: no node has the id `2`");
    fault("node [ id 1 id 2 ]", "2:13: a second `id`");
    fault("node [ x 1 ]", "2:1: this node has no `id`");
    fault("edge [ source 1 ]", "2:1: this edge has no `target`");
    fault("node [ id 1 node [ id 2 ]", "2:13: the node or edge before this one lacks its `]`");
    fault("node [ id 1", "1:1: the file ends before the `]`");
    fault("node [ id ]", "2:11: expected a value for `id`");
    fault("node [ id \"1 ]", "2:11: this string is never closed");
    fault("directed maybe", "2:1: `directed` must be 0 or 1");
}

#[test]
fn what_is_written_is_ascii_with_a_point_in_every_real() {
    let dot = r#"graph { "é\"" [label=x, "a b"=1e20, ok=true] }"#;
    let (text, warnings) = written(read("", dot).graph(), "g.gml");
    let node = r#"node [ id 0 label "&#233;&quot;" label_2 "x" a_b 1.0e20 ok 1 ]"#;
    assert!(text.split_whitespace().collect::<Vec<_>>().join(" ").contains(node), "{text}");
    let losses =
        ["the type of `ok`", "a point function named `label`", "a point function named `a b`"];
    let losses = losses.map(|loss| format!("the GML format cannot hold {loss}"));
    assert_start_with(&warnings, &losses.each_ref().map(String::as_str));
}

#[test]
fn numpy_numbers_as_networkx_writes_them_are_numbers() {
    let body = "node [ id 1 x NP.FLOAT64(0.5) ] node [ id 2 x NP.FLOAT64(1.E-07) ]";
    assert_eq!(gml(body), "1[x=0.5] 2[x=1e-7] |");
}

//! A file that release 0.1.0 wrote, which every later release must read. Never edit or rewrite it.

use crate::support::*;
use gpl_runtime::{Domain, Kind, Value};

#[test]
fn gdl_of_format_1_is_read() {
    let text = include_str!("format-1.gdl");
    let expected = concat!(
        r#"Zürich[TAG="a, b" near={7, St. John's}] 7[open=true] 007 St. John's[TAG="" open=false] | "#,
        r#"Zürich>7[COST=1.5e-9 lanes=2] Zürich>7#3[lanes=-4] 7>7[COST=NaN] 007>Zürich[COST=-inf note="'tis"]"#,
    );
    assert_eq!(clean("", text), expected);
    let graph = read("", text).into_graph();
    assert_eq!(graph.kind(), Kind::MultiDigraph);
    assert_eq!(graph.line_value::<Value>("cost", ("Zürich", 7, 3)).unwrap(), Value::Float(2.5));
    assert_eq!(
        graph.list_names().collect::<Vec<_>>(),
        [("Hubs", Domain::Points), ("main roads", Domain::Lines)]
    );
    assert_eq!(graph.list("main roads").unwrap().to_string(), "{(Zürich, 7), (Zürich, 7, 3)}");
}

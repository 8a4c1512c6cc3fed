//! `IF`, its units and its keywords.

use crate::helpers::{of_kind, simple};
use gpl::{Graph, Kind, graph};

fn keywords(g: &Graph) -> String {
    let mut holds = Vec::new();
    graph! {
        $IF g = COMPL THEN holds.push("COMPL");
        $IF g = CONT THEN holds.push("CONT");
        $IF g = CYCL THEN holds.push("CYCL");
        $IF g == EMPT THEN holds.push("EMPT");
        $IF g = FORST THEN holds.push("FORST");
        $IF g != TREE THEN; ELSE holds.push("TREE");
        $IF g = PATH(3, 1) THEN holds.push("PATH");
        $IF g = REGR THEN holds.push("REGR");
        $IF g = REG(1 + 1) THEN holds.push("REG");
    }
    holds.join(" ")
}

#[test]
fn each_keyword_asks_its_own_question() {
    let triangle = [(1, 2), (2, 3), (1, 3)];
    assert_eq!(keywords(&simple(&[])), "COMPL EMPT FORST REGR REG");
    assert_eq!(keywords(&simple(&triangle)), "COMPL CONT CYCL PATH REGR REG");
    assert_eq!(keywords(&simple(&triangle[..2])), "CONT FORST TREE PATH");
    assert_eq!(keywords(&simple(&[(1, 2), (3, 4)])), "FORST REGR");
    assert_eq!(keywords(&of_kind(Kind::SimpleDigraph, &triangle)), "CONT");
}

#[test]
fn elements_exist_and_graphs_are_equal() {
    let (g, h) = (of_kind(Kind::MultiDigraph, &[(1, 2), (1, 2)]), simple(&[(2, 1)]));
    assert!(graph!(g(1) & !g(3) & g(1, 2) & !g(2, 1) & g(1, 2, 2) & !g(1, 2, 3) & h(1, 2)));
    assert!(graph!(h == h + h & h != g & g - g = EMPT & !h = EMPT & g ^= REG(-1)));
}

#[test]
fn else_belongs_to_the_nearest_if() {
    let outcome = |a: bool, b: bool| {
        let mut seen = Vec::new();
        graph! {
            $IF a THEN $IF b THEN seen.push(1); $ELSE seen.push(2);
            $IF a THEN $DO; $IF b THEN seen.push(3); $END; ELSE seen.push(4);
            $IF a THEN if b { seen.push(5) } else { seen.push(6) }
            ELSE $IF b THEN { seen.push(7) }
            ELSE IF !b THEN for n in 8..10 { seen.push(n) }
            $IF a & b THEN
            {
                seen.push(10);
            }
            $ELSE
            $DO;
                seen.push(0);
            $END;
        }
        seen
    };
    assert_eq!(outcome(true, true), [1, 3, 5, 10]);
    assert_eq!(outcome(true, false), [2, 6, 0]);
    assert_eq!(outcome(false, true), [4, 7, 0]);
    assert_eq!(outcome(false, false), [4, 8, 9, 0]);
}

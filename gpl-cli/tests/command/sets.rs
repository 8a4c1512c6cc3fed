//! Sets in the sources that only the command reads: `.grs` files and legacy programs.

use crate::sandbox::{Run, Sandbox, assert_says};
use std::fs::File;

const NET: &str = "'graph' net;
'vertices' west = 1, 2, 3;
'vertices' east = 3, 4, 5;
'arcs' main = 1:2, 2:3, 3:4;
'arcs' side = 1:3, 4:5;
'fini'
";

const SIGNS: &str = r#"fn main() -> gpl::Result<()> {
    gpl::graph!<
        $DCL NET GRAPH, (W, E) SET;
        $GET NET FILE("net.gdl");
        $W = LIST(NET, "west");
        $E = LIST(NET, "east");
        $PUT W ∪ E;
        $PUT W ∩ E;
        $PUT W △ E;
        $PUT 9 ∪ W ∩ E △ 1;
        $IF W ∩ E ⊆ W & ¬(W ⊆ E) & W ⊇ 1 THEN $PUT COB(W - E, NET) ∩ LIST(NET, "side");
    >;
    Ok(())
}
"#;

#[test]
fn the_precompiler_reads_the_signs_of_sets() {
    let work = Sandbox::with(&[("signs.grs", SIGNS), ("net.gdl", NET)]);
    let output = work.gpl("run signs.grs").succeed();
    assert_eq!(output, "{1, 2, 3, 4, 5}\n{3}\n{1, 2, 4, 5}\n{1, 3, 9}\n{(1, 3)}\n");
}

const LEGACY: &str = "$LEVELS: PROC OPTIONS(MAIN);
$  DCL NET GRAPH, (FRONT, SEEN, CUT) SET;
$  GET NET;
$  FRONT = SET(1);
$  DO WHILE (FRONT ¬= EMPT);
$    PUT FRONT;
$    CALL ADVANCE($NET, $FRONT, $SEEN);
$  END;
$  CUT = COB(SUBSET(I IN SEEN, I < 3), NET);
$  DO (I, J) IN CUT;
     PUT EDIT (I, J) (F(2), F(2));
$  END;
$  N = SIZE(CUT) + 10 * INDEX(4, SEEN) + 100 * ELT(2, SEEN XOR SET(1));
   PUT SKIP EDIT (N) (F(4));
$  NET = NET - CUT;
$  IF BD(CUT, NET + NET(1, 3) + NET(2, 3)) <= SEEN THEN PUT SKIP EDIT (I@COMP(NET)) (F(1));
$  SEEN = SEEN + CUT;
$END LEVELS;
* PROCESS;
$ADVANCE: PROC($G, $FRONT, $SEEN);
$  DCL G GRAPH, (FRONT, SEEN) SET;
$  SEEN = SEEN + FRONT;
$  FRONT = ADJ(FRONT, G) - SEEN;
$END ADVANCE;
";

#[test]
fn a_legacy_program_has_sets_and_passes_them_by_reference() {
    let work = Sandbox::with(&[("levels.gpl", LEGACY), ("net.gdl", NET)]);
    let ended = work.gpl("run levels.gpl").stdin(File::open(work.path("net.gdl")).unwrap()).end();
    assert_eq!(ended.stdout, "{1}\n{2, 3}\n{4}\n{5}\n 1 3 2 3\n 342\n2\n", "{}", ended.stderr);
    assert_says(&ended.stderr, &["levels.gpl:17", "points and lines do not mix"]);
    assert!(!ended.status.success());
}

#[test]
fn the_wrong_sort_is_a_compile_error_where_the_block_shows_it() {
    for (expression, fault) in [
        ("STAR(LINES(g), g)", "expected a set of points, but `LINES(g)` is a set of lines"),
        ("BD(ADJ(s, g), g)", "expected a set of lines, but `ADJ(s, g)` is a set of points"),
        ("SET(1, g(1, 2))", "expected a set of points, but `g(1, 2)` is a line"),
        ("POINTS(g) + COB(s, g)", "a set of lines"),
    ] {
        let program =
            format!("fn main() {{ gpl::graph! {{\n$DCL g GRAPH, s SET;\n$s = {expression};\n}} }}");
        Sandbox::with(&[("sorts.grs", &program)])
            .gpl("check sorts.grs")
            .fail(&["sorts.grs:3", fault]);
    }
}

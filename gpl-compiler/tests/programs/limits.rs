//! Programs that would overflow a stack are refused, and those just within the limits are not.

use crate::{faults_of, program};

/// What opens a level, what stands innermost, and what closes a level.
fn nested(depth: usize, [open, inner, close]: [&str; 3]) -> String {
    format!("{}{inner}{}", open.repeat(depth), close.repeat(depth))
}

/// A statement with `…` for the nested part, the levels, and a depth that must be accepted.
const BLOCKS: &[(&str, [&str; 3], usize)] = &[
    ("$x = …;", ["(", "1", ")"], 100),
    ("$x = …;", ["! ", "y", ""], 100),
    ("$x = …;", ["2 ** ", "2", ""], 100),
    ("$x = …;", ["a * ", "b", ""], 250),
    ("$x = …;", ["a & ", "b", ""], 250),
    ("$x = …;", ["I@DEG(g, ", "1", ")"], 50),
    ("$x = …;", ["{graph!(", "1", ")}"], 7),
    ("$s = …;", ["SUBSET(i IN ", "s", ", i > 1)"], 50),
    ("$g = g…;", [" + g(1, 2)", "", ""], 1_500),
    ("…", ["$IF a THEN ", "f();", ""], 100),
    ("…", ["$IF a THEN f(); ELSE ", "f();", ""], 900),
    ("…", ["$DO; ", "", "$END; "], 100),
    ("…", ["$DO i IN POINTS(g); ", "", "$END; "], 100),
    ("$GET g; …", ["{", "", "}"], 100),
    ("…", ["graph!< ", "g = EMPT;", " >"], 100),
];

const RUST: &[[&str; 3]] = &[
    ["{", "", "}"],
    ["[", "1", "]"],
    ["-", "1", ""],
    ["&", "x", ""],
    ["1 + ", "1", ""],
    ["", "x", ".f()"],
    ["|| ", "1", ""],
    ["|a, b| ", "1", ""],
    ["#[a] -", "1", ""],
    ["return ", "1", ""],
    ["if a {} else ", "{}", ""],
    ["x = ", "1", ""],
    ["&mut ", "x", ""],
    ["fn() -> ", "u8", ""],
    ["f::<Option<", "u8", ">>"],
    ["<A<B, ", "C", ">>"],
];

fn is_refused(source: &str) -> bool {
    faults_of(source).iter().any(|fault| fault.message.contains("more than"))
}

#[test]
fn deep_blocks_are_refused_and_reasonable_ones_accepted() {
    for &(statement, levels, accepted) in BLOCKS {
        let block = |depth| program(&statement.replace('…', &nested(depth, levels)));
        assert_eq!(faults_of(&block(accepted)), [], "{levels:?}");
        for depth in [2_500, 20_000] {
            assert!(is_refused(&block(depth)), "{levels:?} {depth} deep");
        }
    }
}

#[test]
fn deep_rust_outside_any_block_is_refused() {
    for &levels in RUST {
        // rustc's parser loops over what groups from the left, and recurses on the rest.
        let is_flat = ["1 + ", "", "if a {} else "].contains(&levels[0]);
        let depth = if is_flat { 4_000 } else { 600 };
        assert!(is_refused(&format!("fn main() {{ {} }}", nested(depth, levels))), "{levels:?}");
    }
}

#[test]
fn long_expressions_inside_one_another_add_up() {
    let close = " + 1".repeat(2_000) + ")";
    let sum = |depth| format!("fn main() {{ {} }}", nested(depth, ["(", "1", &close]));
    assert_eq!(faults_of(&sum(1)), []);
    // rustc would see a tree 200,000 deep.
    assert!(is_refused(&sum(100)));
    assert_eq!(faults_of(&format!("fn main() {{ {} 1 }}", format!("(1{close} * ").repeat(10))), []);
}

#[test]
fn length_alone_is_no_fault() {
    let table =
        format!("const T: [i32; 20000] = [{}];", "1 | 2, ".to_owned() + &"-1, ".repeat(20_000));
    let arms = format!("fn f() {{ match x {{ {} }} }}", "1 | 2 => { a < b } ".repeat(5_000));
    let items = "#[test] fn f() {} ".repeat(5_000);
    assert_eq!(
        faults_of(&(table + &arms + &items + &program(&"g = g + g(1, 2);".repeat(5_000)))),
        []
    );
}

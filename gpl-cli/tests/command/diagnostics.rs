//! What is said of programs that are wrong.

use crate::sandbox::{Run, Sandbox, assert_says};

#[test]
fn the_precompiler_and_rustc_both_name_the_users_file_and_line() {
    let work = Sandbox::with(&[
        (
            "src/keyword.rs",
            "fn main() {\n gpl::graph! { $DCL g GRAPH;\n $IF g = CYCLE THEN {} }\n}",
        ),
        ("src/main.rs", "mod other;\nfn main() { other::f() }"),
        ("src/other.rs", "pub fn f() {\n    let _: u8 = \"text\";\n}"),
    ]);
    work.gpl("check src/keyword.rs").fail(&["src/keyword.rs:3", "CYCL"]);
    let said = work.gpl("run src/main.rs").fail(&["--> src/other.rs:2:17", "E0308"]);
    assert!(!said.contains("gpl-builds"), "{said}");
}

#[test]
fn an_error_within_a_statement_is_shown_on_the_statement() {
    let program =
        "fn main() {\n graph!<\n  $DCL g GRAPH;\n  $g = g + g(1, nowhere);\n >\n}\nuse gpl::graph;";
    let work = Sandbox::with(&[("typo.grs", program)]);
    let said = work.gpl("check typo.grs").fail(&["typo.grs:4:17", "$g = g + g(1, nowhere);"]);
    assert!(!said.contains("__private"), "{said}");
}

#[test]
fn check_shows_warnings_and_runs_nothing() {
    let work =
        Sandbox::with(&[("idle.rs", "fn main() {\n    let idle = 1;\n    print!(\"ran\");\n}")]);
    let ended = work.gpl("check idle.rs").end();
    assert!(ended.status.success() && ended.stdout.is_empty());
    assert_says(&ended.stderr, &["warning", "idle.rs:2:9"]);
}

#[test]
fn a_panic_names_the_users_file_and_line() {
    let program = "fn main() {\n gpl::graph!<\n  $DCL g GRAPH;\n >\n panic!();\n}";
    let ended = Sandbox::with(&[("a/b.grs", program)]).gpl("run a/b.grs").end();
    assert_eq!(ended.status.code(), Some(101));
    assert_says(&ended.stderr, &["panicked at a/b.grs:5:2"]);
}

#[test]
fn what_is_not_a_program_is_refused() {
    let work =
        Sandbox::with(&[("notes.txt", ""), ("folder.rs/x", ""), ("a.rs", "mod b;\nfn main() {}")]);
    work.gpl("run absent.rs").fail(&["cannot read absent.rs"]);
    work.gpl("run notes.txt").fail(&["notes.txt", ".grs", ".pli"]);
    work.gpl("run folder.rs").fail(&["folder.rs is a folder"]);
    work.gpl("run --cards a.rs").fail(&["a.rs is Rust"]);
    work.gpl("port a.rs").fail(&["a.rs is Rust already"]);
    work.gpl("check a.rs").fail(&["a.rs:1", "b.rs"]);
    work.write("b.rs", "");
    work.write("b/mod.rs", "");
    work.gpl("check a.rs").fail(&["the module `b` is in both"]);
}

#[test]
fn the_longest_expression_allowed_does_not_overflow_rustc() {
    let work = Sandbox::with(&[("a.rs", &format!("fn main() {{ 0{}; }}", "[0]".repeat(5_900)))]);
    work.gpl("check a.rs").fail(&["cannot index into"]);
}

#[test]
fn endless_and_deeply_nested_sources_are_refused() {
    let nest = format!("{}1{}", "(".repeat(200_000), ")".repeat(200_000));
    let work = Sandbox::with(&[
        ("plain.rs", &format!("fn main() {{ {nest}; }}")),
        ("block.grs", &format!("fn main() {{ graph!< g = g + g({nest}); > }}")),
        ("old.pli", &format!("P: PROC OPTIONS(MAIN); X = {nest}; END;")),
        ("outer.rs", "mod plain;"),
    ]);
    for name in ["plain.rs", "block.grs", "old.pli"] {
        for command in ["run", "expand"] {
            work.gpl(&format!("{command} {name}")).fail(&[&format!("{name}:1")]);
        }
    }
    work.gpl("check outer.rs").fail(&["plain.rs:1"]);
    work.gpl("check --free-form /dev/zero").fail(&["/dev/zero is too large"]);
}

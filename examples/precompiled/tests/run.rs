use std::io::Write;
use std::process::{Command, Output, Stdio};

fn run(start: &str) -> Output {
    let mut program = Command::new(env!("CARGO_BIN_EXE_gpl-precompiled-example"));
    program.arg(start).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = program.spawn().unwrap();
    let graph = b"graph g; vertices v = 1, 2, 3, 4, 5; edges e = 1:2, 1:3, 3:4; fini\n";
    child.stdin.take().unwrap().write_all(graph).unwrap();
    child.wait_with_output().unwrap()
}

#[test]
fn prints_the_layers() {
    assert_eq!(run("1").stdout, b"{1}\n{2, 3}\n{4}\nout of reach: {5}\n");
}

#[test]
fn a_panic_names_the_line_of_the_grs_file() {
    let source = include_str!("../src/main.grs");
    let line = 1 + source.lines().position(|line| line.contains("ADJ(")).unwrap();
    let said = String::from_utf8(run("9").stderr).unwrap();
    assert!(said.contains(&format!("main.grs:{line}: in NET: there is no point 9")), "{said}");
}

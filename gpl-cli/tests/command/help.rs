//! Help and completions.

use std::io;

use crate::sandbox::{Run, Sandbox, assert_says};

#[test]
fn every_command_has_examples_and_a_place_in_the_manual() {
    let work = Sandbox::with(&[]);
    let manual = include_str!("../../../docs/command.md");
    let help = work.gpl("--help").succeed();
    let list = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let names = list.map_while(|line| line.split_whitespace().next());
    let names: Vec<_> = names.filter(|name| *name != "help").collect();
    assert!(names.contains(&"run") && names.contains(&"draw"), "{help}");
    for name in names {
        let help = work.gpl(&format!("{name} --help")).succeed();
        let (usage, examples) = help.split_once("Example").expect(name);
        assert_says(examples, &[&format!("gpl {name}")]);
        assert_says(manual, &[&format!("`gpl {name}")]);
        let words = usage.split(|c: char| !c.is_alphanumeric() && c != '-');
        assert_says(manual, &words.filter(|word| word.starts_with("--")).collect::<Vec<_>>());
    }
}

#[test]
fn completions_know_the_commands_and_flags() {
    let work = Sandbox::with(&[]);
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert_says(&work.gpl("completions").arg(shell).succeed(), &["expand", "ebcdic"]);
    }
}

#[test]
fn a_reader_that_has_left_is_no_error() {
    let (reader, writer) = io::pipe().unwrap();
    drop(reader);
    let ended = Sandbox::with(&[]).gpl("completions bash").stdout(writer).end();
    assert_eq!((ended.status.code(), &*ended.stderr), (Some(0), ""));
}

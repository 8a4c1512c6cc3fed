//! `new` and `port -o`. The tutorial's test builds a new project, and `.ci/install` a ported one.

use std::fs;

use crate::sandbox::{LEGACY, Run, Sandbox, assert_says};

#[test]
fn a_project_resolves_within_itself_after_a_move_into_a_workspace() {
    let work = Sandbox::with(&[("sum.pli", LEGACY), ("outer/Cargo.toml", "[workspace]\n")]);
    work.gpl("port sum.pli -o deep/2nd").env("GPL_CACHE", "cache").succeed();
    assert_eq!(work.read("deep/2nd/src/main.rs"), work.gpl("port sum.pli").succeed());
    assert_eq!(work.list(""), ["deep", "outer", "sum.pli"], "no cache is needed");

    fs::rename(work.path("deep/2nd"), work.path("outer/moved")).unwrap();
    let mut cargo = work.command(env!("CARGO"));
    let tree = cargo.args(["tree", "--offline"]).current_dir(work.path("outer/moved")).succeed();
    assert_says(
        &tree,
        &["program-2nd", "moved/gpl-crates/gpl-pli", "moved/gpl-crates/gpl-runtime"],
    );
    assert!(!tree.contains("gpl-macros"), "a program with no graphs needs no macro: {tree}");
}

#[test]
fn a_users_work_is_never_overwritten() {
    let work =
        Sandbox::with(&[("sum.pli", LEGACY), ("used/src/main.rs", "mine"), ("bad.pli", "?")]);
    for command in ["new", "port sum.pli -o"] {
        work.gpl(&format!("{command} used")).fail(&["used already exists"]);
        work.gpl(&format!("{command} sum.pli")).fail(&["sum.pli is a file"]);
    }
    assert_eq!(
        (work.list("used"), work.read("used/src/main.rs")),
        (vec!["src".into()], "mine".into())
    );
    work.gpl("port bad.pli -o half").fail(&["bad.pli:1"]);
    assert!(!work.path("half").exists());
}

#[test]
fn a_fresh_repository_can_take_a_project() {
    let work = Sandbox::with(&[("maps/.gitignore", "mine")]);
    work.gpl("new .").current_dir(work.path("maps")).succeed();
    assert_eq!(work.read("maps/.gitignore"), "mine");
    assert_says(&work.read("maps/Cargo.toml"), &["name = \"maps\""]);
    assert_says(&work.read("maps/src/main.grs"), &["graph!<"]);
}

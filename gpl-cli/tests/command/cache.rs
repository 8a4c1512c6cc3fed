//! The cache: when it is used, and that it stays sound.

use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::Stdio;

use crate::sandbox::{Run, Sandbox, assert_says, printing};

/// Writes a shell script that stands in for a tool.
fn script(work: &Sandbox, name: &str, body: &str) {
    work.write(name, format!("#!/bin/sh\n{body}\n"));
    fs::set_permissions(work.path(name), Permissions::from_mode(0o755)).unwrap();
}

#[test]
fn only_a_changed_program_needs_the_compiler() {
    let work = Sandbox::with(&[("a.rs", &printing("1"))]);
    assert_eq!(work.gpl("run a.rs").succeed(), "1");
    let ended = work.gpl("run a.rs").env("PATH", "").env_remove("RUSTC").end();
    assert_eq!((&*ended.stdout, &*ended.stderr), ("1", ""));

    // The same length and the same time: only the contents tell.
    let modified = work.path("a.rs").metadata().unwrap().modified().unwrap();
    work.write("a.rs", printing("2"));
    fs::File::open(work.path("a.rs")).unwrap().set_modified(modified).unwrap();
    assert_eq!(work.gpl("run a.rs").succeed(), "2");

    work.write("a.rs", printing("unknown"));
    assert_eq!(work.gpl("run a.rs").end().stdout, "", "the old executable must not run");
}

#[test]
fn runs_side_by_side_each_get_their_own_program() {
    let work = Sandbox::with(&[("0/a.rs", &printing("0")), ("1/a.rs", &printing("1"))]);
    let start = |n: usize| {
        let mut gpl = work.gpl("run a.rs");
        gpl.current_dir(work.path(&(n % 2).to_string())).stdout(Stdio::piped()).spawn().unwrap()
    };
    let children: Vec<_> = (0..6).map(start).collect();
    for (n, child) in children.into_iter().enumerate() {
        assert_eq!(child.wait_with_output().unwrap().stdout, (n % 2).to_string().as_bytes());
    }
}

#[test]
fn a_killed_build_leaves_nothing_that_passes_for_a_whole_one() {
    let work = Sandbox::with(&[("a.rs", &printing("1"))]);
    assert_eq!(work.gpl("run a.rs").succeed(), "1");
    work.write("a.rs", printing("2"));
    // This compiler writes half an executable, and then kills the gpl that started it.
    let half = r#"[ "$1" = -vV ] && exec rustc -vV
        while [ "$1" != --out-dir ]; do shift; done
        echo half > "$2/program"; kill -9 $PPID"#;
    script(&work, "killer", half);
    let killed = work.gpl("run a.rs").env("RUSTC", work.path("killer")).end();
    assert_eq!(killed.status.code(), None, "{}", killed.stderr);
    assert_eq!(work.gpl("run a.rs").succeed(), "2");
}

#[test]
fn missing_tools_are_named() {
    let work = Sandbox::with(&[("a.rs", &printing("1"))]);
    let run = || {
        let mut gpl = work.gpl("run a.rs");
        gpl.env("GPL_CACHE", "cache").env("PATH", work.path("bin")).env_remove("RUSTC");
        gpl
    };
    run().fail(&["rustc was not found", "cargo", "rustup.rs"]);
    script(&work, "bin/rustc", "echo 'host: some-machine'");
    run().fail(&["building the runtime", "cargo was not found", "rustup.rs"]);
    script(&work, "bin/cargo", "echo \"no luck with $*\" >&2; exit 101");
    let said = run().fail(&["downloading", "cargo could not build the runtime", "no luck"]);
    assert!(!said.contains("--offline"), "the second try may use the network: {said}");
}

#[test]
fn clean_removes_only_what_gpl_made() {
    let work = Sandbox::with(&[("bad.rs", "fn main() { graph! { $ } }"), ("programs/mine", "")]);
    work.gpl("check bad.rs").env("GPL_CACHE", ".").fail(&["bad.rs:1"]);
    symlink(work.path("programs"), work.path("gpl-builds/link")).unwrap();
    for _ in 0..2 {
        assert_says(&work.gpl("clean").env("GPL_CACHE", ".").end().stderr, &["Emptied"]);
        assert_eq!(work.list(""), ["bad.rs", "gpl.lock", "programs"]);
        assert_eq!(work.list("programs"), ["mine"]);
    }
    work.gpl("check bad.rs").env("GPL_CACHE", "bad.rs/cache").fail(&["GPL_CACHE"]);
}

//! Each example's port is kept beside it, for review. `GPL_BLESS=1` writes the ports anew.

use std::fs;
use std::path::PathBuf;

use crate::{files, port, root};

pub fn examples() -> Vec<PathBuf> {
    files("examples/legacy", &["gpl", "pli", "pl1"])
}

#[test]
fn ports_read_as_they_did() {
    for example in examples() {
        let rust =
            port(example.file_name().unwrap().to_str().unwrap(), fs::read(&example).unwrap())
                .unwrap();
        let snapshot = example.with_extension("rs");
        if std::env::var_os("GPL_BLESS").is_some() {
            fs::write(&snapshot, &rust).unwrap();
        }
        assert_eq!(rust, fs::read_to_string(snapshot).unwrap(), "{}", example.display());
    }
}

#[test]
fn the_guide_shows_a_real_port() {
    let read = |path: &str| fs::read_to_string(root().join(path)).unwrap();
    let guide = read("docs/porting.md");
    assert!(guide.contains(&read("examples/legacy/cycles.gpl")));
    assert!(
        guide.contains(read("examples/legacy/cycles.rs").split("\n/// The table").next().unwrap())
    );
}

#[test]
fn only_a_loop_that_always_runs_another_has_an_inclusive_range() {
    let source = "t: proc options(main); get list(n);
        do i = 1 to n; do j = 2 to n; if i = j then do k = 3 to n; put list(k); end; end; end; end;";
    let rust = port("loops.pli", source).unwrap();
    for head in ["for i in 1..=n {", "for j in 2..n + 1 {", "for k in 3..n + 1 {"] {
        assert!(rust.contains(head), "{rust}");
    }
}

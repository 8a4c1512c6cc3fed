//! How long a user waits: for `gpl run`, and for Cargo in a project that depends on our crates.

use std::path::Path;
use std::process::Command;
use std::time::Instant;
use std::{array, fs};

const PROGRAM: &str = include_str!("program.grs");

fn main() {
    let work = tempfile::tempdir().expect("a temporary folder");
    single_file(work.path());
    project(work.path());
}

fn single_file(work: &Path) {
    let run = || seconds(gpl(work).args(["run", "program.grs"]));
    write(&work.join("program.grs"), PROGRAM);
    report("gpl run, empty cache", run());

    seconds(gpl(work).args(["build", "program.grs", "-o", "alone"]));
    let alone = || seconds(&mut Command::new(work.join("alone")));
    report("gpl run, unchanged, beyond the executable's time", median::<51>(|_| run() - alone()));

    let changed = median::<5>(|edit| {
        let side = format!("SIDE: i64 = {}", edit + 5);
        write(&work.join("program.grs"), &PROGRAM.replace("SIDE: i64 = 4", &side));
        run()
    });
    report(&format!("gpl run, {} lines, changed", PROGRAM.lines().count()), changed);
}

fn project(work: &Path) {
    seconds(gpl(work).args(["new", "project"]));
    let project = work.join("project");
    let cargo = |command| {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.arg(command).current_dir(&project).env("CARGO_TARGET_DIR", work.join("target"));
        seconds(cargo.env("CARGO_INCREMENTAL", "0").env("RUSTC_WRAPPER", ""))
    };
    cargo("fetch");
    report("cargo build of a new project, clean", cargo("build"));

    let edits: String = (0..500)
        .map(|n| format!("$g = g + g({n}, {n} + 1);\n$IF g = CYCL THEN $g = g - g({n});\n"))
        .collect();
    let blocks = format!("fn main() {{ gpl::graph! {{\n$DCL g GRAPH;\n{edits}}} }}");
    write(&work.join("long.rs"), &blocks);
    report(
        "gpl expand, 1,000 statements",
        median::<5>(|_| seconds(gpl(work).args(["expand", "long.rs"]))),
    );

    let expanded = output(gpl(work).args(["expand", "long.rs"]));
    for (name, rust) in [("through the macro", blocks), ("expanded beforehand", expanded)] {
        let check = median::<5>(|edit| {
            write(&project.join("src/main.rs"), &format!("{rust}\n// {edit}\n"));
            cargo("check")
        });
        report(&format!("cargo check, 1,000 statements {name}"), check);
    }
}

fn gpl(work: &Path) -> Command {
    let mut gpl = Command::new(env!("CARGO_BIN_EXE_gpl"));
    gpl.current_dir(work).env("GPL_CACHE", work.join("cache"));
    gpl
}

fn write(path: &Path, text: &str) {
    fs::write(path, text).expect("the temporary folder takes files");
}

fn output(command: &mut Command) -> String {
    let output = command.output().expect("the command starts");
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8_lossy(&output.stdout).into_owned()
}

fn seconds(command: &mut Command) -> f64 {
    let start = Instant::now();
    output(command);
    start.elapsed().as_secs_f64()
}

fn median<const RUNS: usize>(measure: impl FnMut(usize) -> f64) -> f64 {
    let mut times: [f64; RUNS] = array::from_fn(measure);
    times.sort_by(f64::total_cmp);
    times[RUNS / 2]
}

fn report(what: &str, seconds: f64) {
    println!("{what:<52} {seconds:>8.3} s");
}

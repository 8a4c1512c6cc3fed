//! Follows docs/tutorial.md as a reader would.
//!
//! In a `console` block, a line led by `$ ` is typed, and the lines under it are its output. A block
//! after a paragraph that ends in a file's name and a colon is that file's new text.

use std::path::Path;
use std::{env, fs};

use crate::sandbox::{GPL, Run, Sandbox, assert_says};

#[test]
fn the_tutorial_does_what_it_says() {
    let work = Sandbox::with(&[]);
    let tools = [GPL, env!("CARGO")].map(|tool| Path::new(tool).parent().unwrap().to_owned());
    let path = env::var_os("PATH").unwrap();
    let path = env::join_paths(tools.into_iter().chain(env::split_paths(&path))).unwrap();
    let mut folder = work.path("");

    let parts: Vec<_> = include_str!("../../../docs/tutorial.md").split("```").collect();
    for [prose, block] in parts.as_chunks().0 {
        let (language, text) = block.split_once('\n').unwrap();
        if language != "console" {
            let named = prose.trim_end().strip_suffix("`:").expect("each block is typed or saved");
            fs::write(folder.join(named.rsplit('`').next().unwrap()), text).unwrap();
            continue;
        }
        for step in format!("\n{text}").split("\n$ ").skip(1) {
            let (line, shown) = step.split_once('\n').unwrap_or((step, ""));
            if let Some(name) = line.strip_prefix("cd ") {
                folder.push(name);
                continue;
            }
            let mut shell = work.command("sh");
            let ended = shell.args(["-c", line]).current_dir(&folder).env("PATH", &path).end();
            let output = if shown.starts_with("error") { &ended.stderr } else { &ended.stdout };
            assert_eq!(ended.status.success(), !shown.starts_with("error"), "{}", ended.stderr);
            assert!(!ended.stderr.contains("warning"), "{line}: {}", ended.stderr);
            assert_eq!(output.trim(), shown.trim(), "{line}");
        }
    }
    assert_says(&work.read("roads/tree.svg"), &["<svg", "Lyon"]);
}

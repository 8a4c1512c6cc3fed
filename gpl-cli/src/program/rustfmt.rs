//! Formatting by the user's rustfmt.

use std::fs::{self, File};
use std::process::{Command, Stdio};
use std::thread;
use std::time::{Duration, Instant};

/// rustfmt takes exponential time on some deeply nested expressions.
const PATIENCE: Duration = Duration::from_secs(10);

/// The text in rustfmt's default style, or `None` if rustfmt is missing, fails or is too slow.
pub fn format(rust: &str) -> Option<String> {
    // An empty configuration of our own hides those of the user's project and home folder.
    let folder = tempfile::tempdir().ok()?;
    let (input, output) = (folder.path().join("input"), folder.path().join("output"));
    fs::write(folder.path().join("rustfmt.toml"), "").ok()?;
    fs::write(&input, rust).ok()?;
    let mut rustfmt = Command::new("rustfmt")
        .args(["--edition=2024", "--config=newline_style=Unix"])
        .current_dir(&folder)
        .stdin(File::open(input).ok()?)
        .stdout(File::create(&output).ok()?)
        .stderr(Stdio::null())
        .spawn()
        .ok()?;
    let start = Instant::now();
    while rustfmt.try_wait().ok()?.is_none() {
        if start.elapsed() > PATIENCE {
            rustfmt.kill().ok()?;
        }
        thread::sleep(Duration::from_millis(5));
    }
    fs::read_to_string(output).ok().filter(|_| rustfmt.wait().is_ok_and(|status| status.success()))
}

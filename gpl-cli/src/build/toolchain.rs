//! The user's cargo and rustc, run apart from whatever project the user stands in.

use std::env;
use std::ffi::OsString;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, anyhow, ensure};

/// rustc's default is too small for some expressions within our limits, such as `a[0][0]…`.
const RUSTC_STACK_BYTES: usize = 64 << 20;

pub struct Toolchain {
    /// All that `rustc -vV` says. Libraries serve only the very compiler that built them.
    pub version: String,
    /// The target triple of this machine.
    pub host: String,
    /// Cargo and rustup look for settings from the working folder up, and find no project's here.
    root: PathBuf,
}

impl Toolchain {
    /// Finds the compiler. `inside` is any absolute path on the drive where it is to work.
    pub fn find(inside: &Path) -> Result<Self> {
        let root = inside.ancestors().last().unwrap_or(inside).to_owned();
        let output = command(rustc_name(), &root).arg("-vV").output();
        let output = output.map_err(|error| not_started("rustc", error))?;
        let complaint = String::from_utf8_lossy(&output.stderr);
        ensure!(output.status.success(), "rustc does not work:\n{}", complaint.trim_end());
        let version = String::from_utf8_lossy(&output.stdout).into_owned();
        let host = version.lines().find_map(|line| line.strip_prefix("host: "));
        let host = host.context("`rustc -vV` names no host")?.to_owned();
        Ok(Self { version, host, root })
    }

    pub fn rustc(&self) -> Command {
        let mut rustc = command(rustc_name(), &self.root);
        if env::var_os("RUST_MIN_STACK").is_none() {
            rustc.env("RUST_MIN_STACK", RUSTC_STACK_BYTES.to_string());
        }
        rustc
    }

    /// Cargo, with the user's registry settings but none that would change what it compiles.
    pub fn cargo(&self) -> Command {
        let mut cargo = command("cargo".into(), &self.root);
        // Set but empty, these outrank RUSTFLAGS and every configuration file.
        for name in ["CARGO_ENCODED_RUSTFLAGS", "RUSTC_WRAPPER", "RUSTC_WORKSPACE_WRAPPER"] {
            cargo.env(name, "");
        }
        cargo.env("RUSTC", rustc_name()).env("CARGO_INCREMENTAL", "0");
        cargo
    }
}

fn rustc_name() -> OsString {
    env::var_os("RUSTC").filter(|name| !name.is_empty()).unwrap_or_else(|| "rustc".into())
}

fn command(program: OsString, folder: &Path) -> Command {
    let mut command = Command::new(program);
    // The input is the user's program's.
    command.current_dir(folder).stdin(Stdio::null());
    command
}

/// The error for a tool of the toolchain that could not be started.
pub fn not_started(tool: &str, error: io::Error) -> anyhow::Error {
    if error.kind() == ErrorKind::NotFound {
        anyhow!(
            "{tool} was not found: gpl builds programs with Rust's cargo and rustc\n\
             Install Rust from https://rustup.rs, or add the folder of cargo and rustc to PATH."
        )
    } else {
        anyhow!(error).context(format!("cannot start {tool}"))
    }
}

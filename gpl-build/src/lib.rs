//! Precompiles GPL/I `.grs` files from a build script.
//!
//! rustc refuses `graph!< … >` and `¬` before any macro sees them. A `.grs` file may use them, since
//! this crate turns it into plain Rust first. `build.rs` is
//!
//! ```no_run
//! fn main() -> Result<(), gpl_build::Error> {
//!     gpl_build::precompile()
//! }
//! ```
//!
//! and `gpl::include_grs!("main.grs");` then stands for the items of `src/main.grs`.

// The example is a whole build script.
#![allow(clippy::needless_doctest_main)]

use std::path::{Path, PathBuf};
use std::{env, fmt, fs, io};

use gpl_compiler::Diagnostic;

/// The faults in the `.grs` files, or why one could not be read or written.
///
/// `Debug` prints the same as `Display`, so that it reads well when `main` returns it.
pub struct Error(String);

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}

/// Translates every `.grs` file under the package's `src/`, and has cargo run it again on a change.
///
/// The Rust has the same path under `OUT_DIR` and the same line numbers, so rustc's errors and a
/// program's panics end in `src/main.grs:12`.
///
/// # Errors
/// A file has faults or cannot be read, or this is not a build script.
pub fn precompile() -> Result<(), Error> {
    let out = env::var_os("OUT_DIR");
    let out =
        out.ok_or_else(|| Error("`gpl_build::precompile` must be called from build.rs".into()))?;
    println!("cargo::rerun-if-changed=src");
    translate_all(Path::new(""), Path::new(&out))
}

fn translate_all(package: &Path, out: &Path) -> Result<(), Error> {
    // What an earlier build made of a file that is now gone must not be included.
    let stale = out.join("src");
    for file in if stale.exists() { sources(out)? } else { Vec::new() } {
        fs::remove_file(out.join(&file)).map_err(cannot("remove", &file))?;
    }
    let mut faults = String::new();
    for file in sources(package)? {
        let bytes = fs::read(package.join(&file)).map_err(cannot("read", &file))?;
        match translate(&bytes, &file.display().to_string()) {
            Ok(rust) => write(&out.join(&file), &rust)?,
            Err(report) => faults += &report,
        }
    }
    if faults.is_empty() { Ok(()) } else { Err(Error(format!("could not precompile\n\n{faults}"))) }
}

/// The `.grs` files under `root/src`, as paths from `root`.
fn sources(root: &Path) -> Result<Vec<PathBuf>, Error> {
    let (mut files, mut folders) = (Vec::new(), vec![(PathBuf::from("src"), Vec::new())]);
    while let Some((folder, mut above)) = folders.pop() {
        let real = root.join(&folder).canonicalize().map_err(cannot("read", &folder))?;
        // A link may lead back up.
        if above.contains(&real) {
            continue;
        }
        let entries = fs::read_dir(&real).map_err(cannot("read", &folder))?;
        above.push(real);
        for entry in entries {
            let entry = entry.map_err(cannot("read", &folder))?;
            let (path, name) = (entry.path(), folder.join(entry.file_name()));
            let is_hidden = entry.file_name().as_encoded_bytes().starts_with(b".");
            if path.is_dir() {
                folders.push((name, above.clone()));
            } else if !is_hidden
                && path.extension().is_some_and(|own| own.eq_ignore_ascii_case("grs"))
            {
                files.push(name);
            }
        }
    }
    files.sort();
    Ok(files)
}

/// The Rust, or else the report of the faults.
fn translate(bytes: &[u8], name: &str) -> Result<String, String> {
    let source = gpl_compiler::decode_source(bytes).map_err(|fault| fault.render(name, ""))?;
    let report = |faults: Vec<Diagnostic>| {
        faults.iter().map(|fault| fault.render(name, &source) + "\n").collect::<String>()
    };
    Ok(without_inner_docs(&gpl_compiler::precompile(&source).map_err(report)?.rust))
}

/// `include!` refuses a file that starts with `//!` or `/*!`, so those become plain comments.
fn without_inner_docs(rust: &str) -> String {
    let mut rest = rust.trim_start();
    while let Some(end) = [("//", "\n"), ("/*", "*/")]
        .iter()
        .find_map(|(start, end)| rest.strip_prefix(start)?.split_once(end).map(|(_, after)| after))
    {
        rest = end.trim_start();
    }
    let comments = &rust[..rust.len() - rest.len()];
    comments.replace("//!", "// ").replace("/*!", "/* ") + rest
}

fn write(file: &Path, rust: &str) -> Result<(), Error> {
    let folder = file.parent().unwrap_or(file);
    fs::create_dir_all(folder).and_then(|()| fs::write(file, rust)).map_err(cannot("write", file))
}

fn cannot<'a>(action: &'a str, path: &'a Path) -> impl FnOnce(io::Error) -> Error + 'a {
    move |error| Error(format!("cannot {action} {}: {error}", path.display()))
}

#[cfg(test)]
mod tests;

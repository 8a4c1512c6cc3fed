//! Embeds the sources of our library crates, which an installed `gpl` finds nowhere else.
//!
//! In the repository they are read where they lie. `cargo package` follows the links in `carried/`,
//! so a package has copies there. Those links rename the manifests, because Cargo leaves out any
//! folder that holds a `Cargo.toml`.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result};
use toml::{Table, Value};
use xxhash_rust::xxh3::Xxh3;

const CRATES: [&str; 6] =
    ["gpl", "gpl-build", "gpl-compiler", "gpl-macros", "gpl-pli", "gpl-runtime"];

fn main() -> Result<()> {
    let home = PathBuf::from(env::var("CARGO_MANIFEST_DIR")?);
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let layout = Layout::of(&home);
    let root: Table = read(&layout.manifest("gpl"))?.parse()?;
    let mut digest = Xxh3::new();

    let mut code = String::from("pub const CRATES: &[Crate] = &[\n");
    for name in CRATES {
        let manifest = standalone(read(&layout.manifest(name))?.parse()?, &root["workspace"]);
        let manifest_path = out.join(format!("{name}.toml"));
        fs::write(&manifest_path, manifest.to_string())?;

        let mut files = vec![("Cargo.toml".to_owned(), manifest_path)];
        for licence in ["LICENSE-APACHE", "LICENSE-MIT"] {
            files.push((licence.to_owned(), layout.top().join(licence)));
        }
        files.extend(files_under(&layout.folder(name).join("src"))?);

        writeln!(code, "Crate {{ name: {name:?}, files: &[")?;
        for (name, path) in &files {
            digest.update(name.as_bytes());
            digest.update(&fs::read(path)?);
            writeln!(code, "({name:?}, include_bytes!({path:?})),")?;
        }
        code.push_str("] },\n");
    }
    code.push_str("];\n");

    digest.update(read(&layout.lock())?.as_bytes());
    for (_, path) in files_under(&home.join("src"))? {
        digest.update(&fs::read(path)?);
    }
    writeln!(code, "pub const LOCK: &str = include_str!({:?});", layout.lock())?;
    writeln!(code, "pub const RELEASE: &str = \"{:032x}\";", digest.digest128())?;
    Ok(fs::write(out.join("carried.rs"), code)?)
}

/// Where the other crates are.
enum Layout {
    Repository(PathBuf),
    Package(PathBuf),
}

impl Layout {
    fn of(home: &Path) -> Self {
        // Git for Windows checks a link out as a small text file, so the links serve packages only.
        let carried = home.join("carried");
        let copied = carried.join("gpl/src").symlink_metadata().is_ok_and(|src| src.is_dir());
        if copied { Self::Package(carried) } else { Self::Repository(home.join("..")) }
    }

    fn top(&self) -> &Path {
        let (Self::Repository(top) | Self::Package(top)) = self;
        top
    }

    fn folder(&self, name: &str) -> PathBuf {
        match self {
            Self::Repository(top) if name == "gpl" => top.clone(),
            _ => self.top().join(name),
        }
    }

    fn manifest(&self, name: &str) -> PathBuf {
        self.folder(name).join(match self {
            Self::Repository(_) => "Cargo.toml",
            Self::Package(_) => "manifest.toml",
        })
    }

    fn lock(&self) -> PathBuf {
        self.top().join(match self {
            Self::Repository(_) => "Cargo.lock",
            Self::Package(_) => "versions.lock",
        })
    }
}

fn read(path: &Path) -> Result<String> {
    println!("cargo::rerun-if-changed={}", path.display());
    fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}

/// The files of a `src` folder in a fixed order, each with its name from `src` on.
fn files_under(src: &Path) -> Result<Vec<(String, PathBuf)>> {
    println!("cargo::rerun-if-changed={}", src.display());
    let mut files = Vec::new();
    let mut folders = vec![("src".to_owned(), src.to_owned())];
    while let Some((prefix, folder)) = folders.pop() {
        for entry in fs::read_dir(folder)? {
            let entry = entry?;
            let name = entry.file_name().to_string_lossy().into_owned();
            // Editors keep their locks and swap files under such names.
            if !name.starts_with('.') {
                let list = if entry.path().is_dir() { &mut folders } else { &mut files };
                list.push((format!("{prefix}/{name}"), entry.path()));
            }
        }
    }
    files.sort();
    Ok(files)
}

/// The manifest of a library that needs no workspace and finds our other crates beside it.
fn standalone(mut manifest: Table, workspace: &Value) -> Table {
    manifest.retain(|key, _| ["package", "lib", "features", "dependencies"].contains(&key));
    for (key, value) in entries(&mut manifest, "package") {
        if value.get("workspace").is_some() {
            *value = workspace["package"][key].clone();
        }
    }
    for (name, dependency) in entries(&mut manifest, "dependencies") {
        let Value::Table(dependency) = dependency else { continue };
        if dependency.remove("workspace").is_some() {
            inherit(dependency, &workspace["dependencies"][name]);
        }
        if let Some(path) = dependency.get_mut("path") {
            *path = format!("../{name}").into();
        }
    }
    // Cargo shows a path dependency's warnings, and a later compiler may find some.
    manifest.extend(toml::toml! { [lints.rust] warnings = "allow" });
    manifest
}

fn entries<'a>(
    manifest: &'a mut Table,
    section: &str,
) -> impl Iterator<Item = (&'a String, &'a mut Value)> {
    manifest.get_mut(section).and_then(Value::as_table_mut).into_iter().flatten()
}

fn inherit(dependency: &mut Table, shared: &Value) {
    let Value::Table(shared) = shared else {
        dependency.insert("version".to_owned(), shared.clone());
        return;
    };
    for (key, value) in shared {
        match (dependency.get_mut(key), value) {
            (Some(Value::Array(features)), Value::Array(more)) => features.extend_from_slice(more),
            (Some(_), _) => {}
            (None, _) => drop(dependency.insert(key.clone(), value.clone())),
        }
    }
}

//! Precompiles each module of `tests/language`, and writes the list of them.

use std::path::Path;
use std::{env, fs};

const TESTS: &str = "../language";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed={TESTS}");
    let (tests, out) = (Path::new(TESTS), env::var("OUT_DIR")?);
    let mut modules = String::new();
    for line in fs::read_to_string(tests.join("main.rs"))?.lines() {
        let Some(name) = line.strip_prefix("mod ").and_then(|rest| rest.strip_suffix(';')) else {
            continue;
        };
        let file = format!("{name}.rs");
        let source = gpl_compiler::decode_source(&fs::read(tests.join(&file))?)
            .map_err(|fault| fault.message)?;
        let precompiled =
            gpl_compiler::precompile(&source).map_err(|faults| faults[0].render(&file, &source))?;
        let path = Path::new(&out).join(file);
        fs::write(&path, precompiled.rust)?;
        modules += &format!("#[path = {path:?}] mod {name};\n");
    }
    Ok(fs::write(Path::new(&out).join("modules.rs"), modules)?)
}

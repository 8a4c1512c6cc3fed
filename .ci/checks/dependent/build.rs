// Turns each .grs file under src/ into Rust.
fn main() -> Result<(), gpl_build::Error> {
    gpl_build::precompile()
}

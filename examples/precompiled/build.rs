fn main() -> Result<(), gpl_build::Error> {
    gpl_build::precompile()
}

//! Precompiles GPL/I .grs files from a build script.

//! The macros that precompiled code needs.

/// Includes a `.grs` file that `gpl_build::precompile` has translated, by its path under `src/`.
///
/// With `gpl::include_grs!("main.grs");` as all of `src/main.rs`, the program is `src/main.grs`.
/// The manual's page on the language shows the `build.rs` that goes with it.
#[macro_export]
macro_rules! include_grs {
    ($path:literal $(,)?) => {
        ::core::include!(::core::concat!(
            ::core::env!(
                "OUT_DIR",
                "`include_grs!` needs a build.rs that calls `gpl_build::precompile()`"
            ),
            "/src/",
            $path,
        ));
    };
}

/// Stands in for the real macro, so that `use gpl::graph;` holds in precompiled code.
#[cfg(not(feature = "macros"))]
#[macro_export]
macro_rules! graph {
    ($($block:tt)*) => {
        ::core::compile_error! { "`graph!` needs the `macros` feature of `gpl`, or the precompiler" }
    };
}

//! Makes every Rust program in the manual a doctest.

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {$(
        #[doc = include_str!(concat!("../", $path))]
        mod $name {}
    )*};
}

pages! {
    readme: "README.md",
    drawing: "docs/drawing.md",
    language: "docs/language.md",
    library: "docs/library.md",
    formats: "docs/formats.md",
    gdl: "docs/gdl.md",
    limits: "docs/limits.md",
    sets: "docs/sets.md",
    structured_formats: "docs/structured-formats.md",
}

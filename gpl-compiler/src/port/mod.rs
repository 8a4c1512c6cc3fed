//! Ports a legacy program, PL/I with `$` graph statements, to Rust with `graph!` blocks.

use crate::Diagnostic;

/// How the lines of a legacy source are laid out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// Cards if columns 73 to 80 hold sequence numbers, and otherwise free form.
    #[default]
    Detect,
    /// Every column is program text.
    Free,
    /// 80-column cards: the text ends at column 72.
    Cards,
}

/// How to read a legacy source.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Free form or cards.
    pub layout: Layout,
    /// The source is in EBCDIC (code page 037), and not in UTF-8 or Latin-1.
    pub ebcdic: bool,
}

/// A legacy program as Rust.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Ported {
    /// The text of `main.rs`. It depends on the crates `gpl` and `gpl-pli`.
    pub rust: String,
}

/// Why a legacy program cannot be ported.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rejected {
    /// The decoded source, which the diagnostics' ranges refer to.
    pub source: String,
    /// Every fault found, in the order of the source.
    pub diagnostics: Vec<Diagnostic>,
}

/// Translates a legacy program. Its errors at run time will name `file_name`.
///
/// # Errors
/// The program is not valid, or uses a part of PL/I that is not covered.
pub fn port(bytes: &[u8], file_name: &str, _options: &Options) -> Result<Ported, Rejected> {
    let diagnostics = vec![Diagnostic::new(0..0, format!("{file_name} cannot be ported yet"))];
    Err(Rejected { source: String::from_utf8_lossy(bytes).into_owned(), diagnostics })
}

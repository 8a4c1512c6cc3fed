//! Ports a legacy program, PL/I with `$` graph statements, to Rust with `graph!` blocks.
//!
//! ```text
//! bytes ── source ── syntax ── check ── flow ── emit ──▶ Rust
//! ```

mod check;
mod emit;
mod flow;
mod ir;
mod limits;
mod report;
mod source;
mod syntax;

use self::check::Caution;
use self::emit::Draft;
use self::report::{Checked, Report, Reported, Span};
use crate::Diagnostic;

/// The passes recurse as deep as the program nests, which the caller's stack may not allow.
const STACK_SIZE: usize = 256 << 20;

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
    draft: Draft,
}

impl Ported {
    /// Lays the Rust out with `format`, which should run rustfmt, also inside `graph!` blocks.
    ///
    /// Formatting [`rust`](Self::rust) directly would lose the legacy lines of errors at run time.
    /// If `format` gives nothing, or an expression is nested very deeply, the layout
    /// stays one statement a line.
    pub fn reformat(&mut self, format: impl FnOnce(&str) -> Option<String>) {
        if self.draft.is_quick_to_format()
            && let Some((rust, _)) =
                format(&self.draft.disguised()).and_then(|formatted| self.draft.finish(&formatted))
        {
            self.rust = rust;
        }
    }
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
pub fn port(bytes: &[u8], file_name: &str, options: &Options) -> Result<Ported, Rejected> {
    let source = source::decode(bytes, options)
        .map_err(|fault| Rejected { source: String::new(), diagnostics: vec![fault] })?;
    let work = || {
        let mut report = Report::default();
        translate(&source, file_name, options.layout, &mut report)
            .map_err(|_| report.into_diagnostics())
    };
    let ported = std::thread::scope(|scope| {
        match std::thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, work) {
            Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(_) => work(),
        }
    });
    ported.map_err(|diagnostics| Rejected { source, diagnostics })
}

fn translate(
    source: &str,
    file_name: &str,
    layout: Layout,
    report: &mut Report,
) -> Checked<Ported> {
    let statements = syntax::parse(&source::program_text(source, layout), report)?;
    let mut caution = Caution::default();
    let program = loop {
        let before = caution;
        let program = flow::reshape(
            check::check(&statements, source, &mut caution, report)?,
            &mut caution,
            report,
        )?;
        if caution == before {
            break program;
        }
    };
    let draft = emit::write(&program, source, file_name);
    let (rust, origins) = draft.finish(&draft.disguised()).ok_or(Reported)?;
    check_graph_statements(&rust, &origins, report)?;
    Ok(Ported { rust, draft })
}

/// The graph language has the last word on its statements, and on how deeply Rust may nest.
fn check_graph_statements(rust: &str, origins: &[Span], report: &mut Report) -> Checked<()> {
    for fault in crate::precompile(rust).err().into_iter().flatten() {
        let line =
            rust.as_bytes().iter().take(fault.range.start).filter(|&&byte| byte == b'\n').count();
        report.error(origins.get(line).copied().unwrap_or_default(), fault.message);
    }
    report.result(())
}

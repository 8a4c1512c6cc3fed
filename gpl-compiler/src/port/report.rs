//! Collects the faults of a legacy program, so that one run shows them all.

use super::limits;
use crate::Diagnostic;

/// A range of bytes in the decoded source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn to(self, last: Self) -> Self {
        Self { start: self.start, end: last.end.max(self.start) }
    }
}

/// Shows that a fault has been reported.
#[derive(Clone, Copy, Debug)]
pub struct Reported;

pub type Checked<T> = Result<T, Reported>;

#[derive(Default)]
pub struct Report {
    diagnostics: Vec<Diagnostic>,
    only_uncovered: bool,
}

impl Report {
    pub fn error(&mut self, at: Span, message: impl Into<String>) -> Reported {
        if self.only_uncovered { Reported } else { self.add(at, message.into()) }
    }

    fn add(&mut self, at: Span, message: String) -> Reported {
        if self.diagnostics.len() < limits::FAULTS {
            self.diagnostics.push(Diagnostic::new(at.start..at.end, message));
        }
        Reported
    }

    /// Names a part of PL/I that the porter does not translate.
    pub fn uncovered(&mut self, at: Span, construct: &str) -> Reported {
        self.add(at, format!("{construct} is not supported in a legacy program"))
    }

    /// After a syntax error, other errors are likely to be its echoes.
    pub fn keep_only_uncovered(&mut self) {
        self.only_uncovered = true;
    }

    /// `value`, if there has been no fault.
    pub fn result<T>(&self, value: T) -> Checked<T> {
        if self.diagnostics.is_empty() { Ok(value) } else { Err(Reported) }
    }

    pub fn into_diagnostics(mut self) -> Vec<Diagnostic> {
        self.diagnostics
            .sort_by(|a, b| (a.range.start, &a.message).cmp(&(b.range.start, &b.message)));
        self.diagnostics.dedup();
        self.diagnostics
    }
}

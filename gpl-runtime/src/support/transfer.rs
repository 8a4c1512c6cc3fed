//! `PUT` of a graph or a set, and the names of files.

use super::{Empty, Operand};
use crate::{Graph, Result, Set, io};
use std::borrow::Cow;
use std::io::Write;
use std::path::Path;

/// The name in `FILE(…)`, which is not moved.
pub fn path<P: AsRef<Path> + ?Sized>(name: &P) -> &Path {
    name.as_ref()
}

/// `PUT X`.
pub fn put<T: Put>(value: impl Operand<Normal = T>) -> Result<()> {
    value.normal().put()
}

/// A graph or a set.
#[diagnostic::on_unimplemented(
    message = "`PUT` writes a graph or a set",
    label = "neither of them"
)]
pub trait Put {
    /// Writes it to standard output.
    fn put(self) -> Result<()>;
}

#[diagnostic::do_not_recommend]
impl Put for Cow<'_, Graph> {
    fn put(self) -> Result<()> {
        io::put_stdout(&self)
    }
}

#[diagnostic::do_not_recommend]
impl Put for Empty {
    fn put(self) -> Result<()> {
        io::put_stdout(&Graph::default())
    }
}

#[diagnostic::do_not_recommend]
impl Put for Set {
    fn put(self) -> Result<()> {
        Ok(writeln!(std::io::stdout(), "{self}")?)
    }
}

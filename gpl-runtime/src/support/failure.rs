//! How a misused statement ends the program.

use crate::{Error, ErrorKind, Result};
use std::panic::Location;

/// The result of an operation on `subject`, a graph or an expression as the program spells it.
#[inline]
#[track_caller]
pub fn must<T>(result: Result<T>, subject: &str) -> T {
    match result {
        Ok(value) => value,
        Err(error) => fail(error, subject),
    }
}

/// The place is in the message too, for whoever catches the panic.
#[cold]
#[inline(never)]
#[track_caller]
fn fail(error: Error, subject: &str) -> ! {
    let statement = Location::caller();
    panic!("{}:{}: in {subject}: {error}", statement.file(), statement.line())
}

#[cold]
pub(super) fn invalid(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::InvalidValue, message)
}

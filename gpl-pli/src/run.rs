//! The start and the end of a ported program, and its error reports.

use std::io::Write;
use std::panic::{self, Location, PanicHookInfo};
use std::{env, io, process, thread};

use crate::{Chars, printer};

/// Address space only: pages are used as the recursion reaches them.
const STACK_SIZES: [usize; 3] = [1 << 30, 256 << 20, 32 << 20];

/// Runs the main procedure on a large stack, and ends the process.
///
/// A panic becomes a one-line error and status 1. `lines` gives the line of `legacy_file` for each
/// line of Rust above this call, or 0. Once edits have moved the call, the table no longer fits,
/// and errors name the Rust line instead.
#[track_caller]
pub fn run(procedure: fn(), legacy_file: &'static str, lines: &'static [u32]) -> ! {
    let call = Location::caller();
    let origin = Origin { legacy_file, lines, call };
    panic::set_hook(Box::new(move |panic| origin.report(panic)));
    let started = STACK_SIZES.into_iter().find_map(|size| {
        let body = move || -> () {
            procedure();
            exit(0)
        };
        // Rust's report of a stack overflow names the thread.
        thread::Builder::new().name(legacy_file.to_owned()).stack_size(size).spawn(body).ok()
    });
    match started {
        Some(thread) => drop(thread.join()),
        None => eprintln!("{legacy_file}: error: there is no memory for the program's stack"),
    }
    process::exit(1)
}

/// `STOP`: completes the output and ends the process with `status`.
pub fn exit(status: i64) -> ! {
    printer::finish();
    process::exit(status.clamp(0, 255) as i32)
}

/// Ends the program with an error at the caller's line.
#[cold]
#[track_caller]
pub fn fail(message: &str) -> ! {
    panic!("{message}")
}

/// The main procedure's parameter: the command's arguments, parted by blanks.
pub fn arguments() -> Chars {
    let words: Vec<_> = env::args_os().skip(1).map(|a| a.to_string_lossy().into_owned()).collect();
    Chars::new(words.join(" "))
}

struct Origin {
    legacy_file: &'static str,
    lines: &'static [u32],
    call: &'static Location<'static>,
}

impl Origin {
    fn report(&self, panic: &PanicHookInfo) {
        printer::finish();
        let message = panic.payload_as_str().unwrap_or("the program failed");
        // A graph statement's message starts with its place in the Rust.
        let own_place =
            panic.location().map(|at| format!("{}:{}: ", at.file(), at.line())).unwrap_or_default();
        let message = message.strip_prefix(&own_place).unwrap_or(message);
        let place = match panic.location() {
            Some(at) if at.file() == self.call.file() => self.place(at.line()),
            _ => self.legacy_file.to_owned(),
        };
        // Nothing more can be done if standard error is closed.
        let _ = writeln!(io::stderr(), "{place}: error: {}", in_pli_terms(message));
        process::exit(1)
    }

    fn place(&self, rust_line: u32) -> String {
        let unmoved = self.lines.len() + 1 == self.call.line() as usize;
        match self.lines.get(rust_line as usize - 1) {
            Some(&line) if unmoved && line > 0 => format!("{}:{line}", self.legacy_file),
            _ => format!("{}:{rust_line}", self.call.file()),
        }
    }
}

pub(crate) const OVERFLOW: &str = "FIXEDOVERFLOW: overflow of a fixed-point number";
pub(crate) const ZERO_DIVISOR: &str = "ZERODIVIDE: division by zero";

/// Rewords the panics of Rust's own integer arithmetic.
fn in_pli_terms(message: &str) -> &str {
    match message.strip_prefix("attempt to ") {
        Some(rest) if rest.ends_with("zero") => ZERO_DIVISOR,
        Some(rest) if rest.ends_with("overflow") => OVERFLOW,
        _ => message,
    }
}

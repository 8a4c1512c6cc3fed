//! The lines and pages of stream output.

use std::cell::RefCell;
use std::io::{self, IsTerminal, Write};
use std::{mem, process};

use crate::text::Viewable;

const TAB_WIDTH: usize = 24;
const DEFAULT_LINE_SIZE: usize = 120;
const BUFFER_SIZE: usize = 1 << 14;

thread_local! {
    static SYSPRINT: RefCell<Printer> = RefCell::new(Printer {
        is_terminal: io::stdout().is_terminal(),
        ..Printer::default()
    });
}

/// Text not yet written, and the place in the line and page where it ends.
#[derive(Debug, Default)]
pub(crate) struct Printer {
    pub(crate) pending: String,
    column: usize,
    line: usize,
    pub(crate) line_size: Option<usize>,
    is_terminal: bool,
    has_started: bool,
}

impl Printer {
    pub(crate) fn write(&mut self, text: &str) {
        let Some(size) = self.line_size else {
            self.pending.push_str(text);
            self.column += text.view().length;
            return;
        };
        for character in text.chars() {
            if self.column >= size {
                self.skip(1);
            }
            self.pending.push(character);
            self.column += 1;
        }
    }

    pub(crate) fn blanks(&mut self, count: usize) {
        const BLANKS: &str = "                                ";
        (0..count)
            .step_by(BLANKS.len())
            .for_each(|done| self.write(&BLANKS[..BLANKS.len().min(count - done)]));
    }

    pub(crate) fn skip(&mut self, lines: usize) {
        let is_first = !mem::replace(&mut self.has_started, true) && self.column == 0;
        let lines = lines.saturating_sub(is_first.into());
        if lines == 0 && self.column > 0 {
            self.pending.push('\r');
        }
        self.pending.extend(std::iter::repeat_n('\n', lines));
        self.column = 0;
        self.line += lines;
    }

    pub(crate) fn end_line(&mut self) {
        self.skip((self.column > 0).into());
    }

    pub(crate) fn page(&mut self) {
        self.end_line();
        if mem::take(&mut self.line) > 0 {
            self.pending.push('\u{c}');
        }
    }

    pub(crate) fn go_to_line(&mut self, line: usize) {
        if line - 1 < self.line + usize::from(self.column > 0) {
            self.page();
        } else if line - 1 > self.line {
            self.skip(line - 1 - self.line);
        }
    }

    pub(crate) fn go_to_column(&mut self, column: usize) {
        let column = if self.line_size.is_some_and(|size| column > size) { 1 } else { column };
        if self.column >= column {
            self.skip(1);
        }
        self.blanks(column - 1 - self.column);
    }

    /// Writes at the next tab stop that leaves a blank, or else on a new line.
    pub(crate) fn tabulate(&mut self, text: &str) {
        if self.column > 0 {
            let stop = (self.column + 1).next_multiple_of(TAB_WIDTH);
            if stop + text.view().length.max(1) > self.line_size.unwrap_or(DEFAULT_LINE_SIZE) {
                self.skip(1);
            } else {
                self.blanks(stop - self.column);
            }
        }
        self.write(text);
    }

    fn flush(&mut self) {
        let mut stdout = io::stdout().lock();
        let written = stdout.write_all(self.pending.as_bytes()).and_then(|()| stdout.flush());
        self.pending.clear();
        match written {
            Ok(()) => {}
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => process::exit(0),
            Err(error) => {
                eprintln!("error: cannot write to standard output: {error}");
                process::exit(1)
            }
        }
    }
}

/// Ends SYSPRINT's line and writes all that is pending.
pub(crate) fn finish() {
    SYSPRINT.with(|printer| {
        // The printer is in use only if this is the report of a fault inside it.
        if let Ok(mut printer) = printer.try_borrow_mut() {
            printer.end_line();
            printer.flush();
        }
    });
}

/// Acts on SYSPRINT, and writes what is pending if it is time to.
#[inline]
pub(crate) fn on_sysprint(action: impl FnOnce(&mut Printer)) {
    SYSPRINT.with_borrow_mut(|printer| {
        action(printer);
        if printer.is_terminal || printer.pending.len() >= BUFFER_SIZE {
            printer.flush();
        }
    });
}

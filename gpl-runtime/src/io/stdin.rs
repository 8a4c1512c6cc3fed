//! Standard input as a source of graphs, shared with whatever else the program reads from it.

use super::input::Input;
use super::{ReadOptions, Reader, Warning};
use crate::{Graph, Result};
use std::cell::{Cell, RefCell};
use std::io::{self, BufRead, Read, StdinLock};

const NAME: &str = "<stdin>";

thread_local! {
    /// Kept from one graph to the next, for its line count and its decoder.
    static READER: RefCell<Reader<'static>> =
        RefCell::new(Reader::new(Borrower, NAME, &ReadOptions::new()));
    /// How many bytes of standard input's own buffer have been copied and not yet consumed.
    static BORROWED: Cell<usize> = const { Cell::new(0) };
}

/// Consumes bytes only when it is asked for more, so that the last ones can be left unread.
struct Borrower;

impl Read for Borrower {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut stdin = io::stdin().lock();
        stdin.consume(BORROWED.take());
        BORROWED.set(stdin.fill_buf()?.read(buffer)?);
        Ok(BORROWED.get())
    }
}

/// Reads the next graph, and leaves standard input just after it.
pub(super) fn read_into(graph: &mut Graph) -> Result<Vec<Warning>> {
    READER.with_borrow_mut(|reader| {
        let warnings = reader.read_into(graph);
        return_unread(reader, &mut io::stdin().lock())?;
        warnings
    })
}

fn return_unread(reader: &mut Reader, stdin: &mut StdinLock) -> io::Result<()> {
    let borrowed = BORROWED.take();
    if borrowed > 0 {
        let rest = reader.input.rest();
        let after_row = rest.trim_start_matches([' ', '\t']).strip_prefix('\n').unwrap_or(rest);
        reader.input.advance(rest.len() - after_row.len());
        let unread = stdin.fill_buf()?.get(..borrowed).map_or(0, |raw| reader.input.give_back(raw));
        stdin.consume(borrowed - unread);
    }
    Ok(())
}

/// Lends out standard input as [`get_stdin`](super::get_stdin) sees it: as UTF-8 whose lines end
/// in `\n`, from the end of the last graph. It is for the stream input of ported programs.
pub fn with_stdin<T>(read: impl FnOnce(&mut dyn BufRead) -> T) -> T {
    READER
        .with_borrow_mut(|reader| read(&mut Text { input: &mut reader.input, within_character: 0 }))
}

struct Text<'i> {
    input: &'i mut Input<'static>,
    /// How many bytes of the next character have been consumed.
    within_character: usize,
}

impl BufRead for Text<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        let text = self.input.look(1).map_err(|fault| io::Error::other(fault.in_file(NAME)))?;
        Ok(text.as_bytes().get(self.within_character..).unwrap_or_default())
    }

    fn consume(&mut self, amount: usize) {
        let whole = self.input.rest().floor_char_boundary(self.within_character + amount);
        self.within_character = self.within_character + amount - whole;
        self.input.advance(whole);
    }
}

impl Read for Text<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let amount = self.fill_buf()?.read(buffer)?;
        self.consume(amount);
        Ok(amount)
    }
}

//! `PUT`: stream output, to SYSPRINT or to a string.

use std::cell::RefCell;
use std::io::{self, IsTerminal, Write};
use std::{mem, process};

use crate::number::Arithmetic;
use crate::numeral::Numeral;
use crate::string::checked_length;
use crate::text::{self, Viewable};
use crate::{Bits, Chars, Decimal, Format, Formats, Number, Padded, Text, fail};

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
struct Printer {
    pending: String,
    column: usize,
    line: usize,
    line_size: Option<usize>,
    is_terminal: bool,
}

impl Printer {
    fn write(&mut self, text: &str) {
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

    fn blanks(&mut self, count: usize) {
        (0..count).for_each(|_| self.write(" "));
    }

    fn skip(&mut self, lines: usize) {
        if lines == 0 && self.column > 0 {
            self.pending.push('\r');
        }
        self.pending.extend(std::iter::repeat_n('\n', lines));
        self.column = 0;
        self.line += lines;
    }

    fn end_line(&mut self) {
        self.skip((self.column > 0).into());
    }

    fn page(&mut self) {
        self.end_line();
        if mem::take(&mut self.line) > 0 {
            self.pending.push('\u{c}');
        }
    }

    fn go_to_line(&mut self, line: usize) {
        if line - 1 < self.line + usize::from(self.column > 0) {
            self.page();
        } else if line - 1 > self.line {
            self.skip(line - 1 - self.line);
        }
    }

    fn go_to_column(&mut self, column: usize) {
        let column = if self.line_size.is_some_and(|size| column > size) { 1 } else { column };
        if self.column >= column {
            self.skip(1);
        }
        self.blanks(column - 1 - self.column);
    }

    /// Writes at the next tab stop that leaves a blank, or else on a new line.
    fn tabulate(&mut self, text: &str) {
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

/// Starts a `PUT` statement on SYSPRINT, which is standard output.
///
/// The output is buffered for each thread, and [`run`](crate::run) completes it.
pub fn put() -> Put {
    Put { string: None }
}

/// A `PUT` statement. Its methods are its options and items, in order.
#[derive(Debug)]
pub struct Put {
    string: Option<Box<Printer>>,
}

impl Put {
    /// Starts a `PUT STRING` statement, whose result is [`text`](Self::text).
    pub fn string() -> Self {
        Self { string: Some(Box::default()) }
    }

    /// What a `PUT STRING` statement has written.
    pub fn text(&self) -> Chars {
        Chars::new(self.string.as_ref().map_or("", |printer| &printer.pending))
    }

    fn print(&mut self, action: impl FnOnce(&mut Printer)) -> &mut Self {
        match &mut self.string {
            Some(printer) => action(printer),
            None => SYSPRINT.with_borrow_mut(|printer| {
                action(printer);
                if printer.is_terminal || printer.pending.len() >= BUFFER_SIZE {
                    printer.flush();
                }
            }),
        }
        self
    }

    /// `LINESIZE`: from now on, breaks lines after `size` characters.
    pub fn line_size(&mut self, size: i64) -> &mut Self {
        self.print(|printer| printer.line_size = Some(size.max(1) as usize))
    }

    /// `SKIP(lines)`. With 0, what follows is printed over the current line.
    #[track_caller]
    pub fn skip(&mut self, lines: i64) -> &mut Self {
        let lines = checked_length(lines);
        self.print(|printer| printer.skip(lines))
    }

    /// `X(count)`: blanks.
    #[track_caller]
    pub fn blanks(&mut self, count: i64) -> &mut Self {
        let count = checked_length(count);
        self.print(|printer| printer.blanks(count))
    }

    /// `COLUMN(column)`, on the next line if this one is past it.
    #[track_caller]
    pub fn column(&mut self, column: i64) -> &mut Self {
        let column = checked_length(column).max(1);
        self.print(|printer| printer.go_to_column(column))
    }

    /// `LINE(line)`, or a new page if this one is past it.
    #[track_caller]
    pub fn line(&mut self, line: i64) -> &mut Self {
        let line = checked_length(line).max(1);
        self.print(|printer| printer.go_to_line(line))
    }

    /// `PAGE`: a form feed.
    pub fn page(&mut self) -> &mut Self {
        self.print(Printer::page)
    }

    /// An item of `PUT LIST`: at the next tab stop, or followed by a blank in a string.
    #[track_caller]
    pub fn list(&mut self, item: impl Item) -> &mut Self {
        let is_string = self.string.is_some();
        self.listed(&item.constant(is_string))
    }

    /// An item of `PUT DATA`.
    #[track_caller]
    pub fn data<const RANK: usize>(
        &mut self,
        name: &str,
        subscripts: [i64; RANK],
        item: impl Item,
    ) -> &mut Self {
        let subscripts = subscripts.map(|subscript| subscript.to_string()).join(",");
        let subscripts = if RANK == 0 { subscripts } else { format!("({subscripts})") };
        self.listed(&format!("{name}{subscripts}={}", item.constant(true)))
    }

    /// The semicolon that ends `PUT DATA`.
    pub fn end_data(&mut self) -> &mut Self {
        if let Some(printer) = &mut self.string {
            printer.pending.pop();
        }
        self.print(|printer| printer.write(";"))
    }

    /// `DISPLAY`: a line of its own.
    pub fn display(&mut self, text: impl Text) -> &mut Self {
        self.print(|printer| {
            printer.end_line();
            printer.write(text.view().as_str());
            printer.skip(1);
        })
    }

    fn listed(&mut self, text: &str) -> &mut Self {
        match self.string {
            Some(_) => self.print(|printer| printer.write(text)).blanks(1),
            None => self.print(|printer| printer.tabulate(text)),
        }
    }

    /// An item of `PUT EDIT` with its data format.
    #[track_caller]
    pub fn edit(&mut self, item: impl Item, format: Format) -> &mut Self {
        let field = match format {
            Format::A | Format::L => item.characters(),
            Format::AWidth(width) => item.characters().left(width, ' ').to_string(),
            Format::B => Bits::new(item.characters()).to_string(),
            Format::BWidth(width) => Bits::new(item.characters()).left(width, ' ').to_string(),
            Format::F(width, places) => {
                fitted(&item.numeral().fixed(checked_length(places) as i64), width)
            }
            Format::E(width, places, significant) => {
                let significant = checked_length(significant.max(places).max(1)) as i64;
                fitted(&item.numeral().scientific(places.max(0), significant), width)
            }
            _ => fail(&format!("{format:?} is not a data format")),
        };
        self.print(|printer| printer.write(&field));
        if format == Format::L { self.skip(1) } else { self }
    }

    /// An item of `PUT EDIT`, after the control items that come before the next data format.
    #[track_caller]
    pub fn edit_next(&mut self, item: impl Item, formats: &mut Formats) -> &mut Self {
        loop {
            match formats.advance() {
                Format::X(count) => self.blanks(count),
                Format::Skip(lines) => self.skip(lines),
                Format::Column(column) => self.column(column),
                Format::Line(line) => self.line(line),
                Format::Page => self.page(),
                data => return self.edit(item, data),
            };
        }
    }
}

/// A number at the right of a field. The zero before the point gives way if it must.
#[track_caller]
fn fitted(number: &str, width: i64) -> String {
    let width = checked_length(width);
    if number.len() <= width {
        return " ".repeat(width - number.len()) + number;
    }
    if number.len() == width + 1 && number.trim_start_matches('-').starts_with("0.") {
        return number.replacen('0', "", 1);
    }
    if width > 0 {
        fail(&format!("SIZE: {number} does not fit a field of width {width}"));
    }
    String::new()
}

/// What `PUT` writes: a string, a bit or a number. This trait is sealed.
///
/// A number that is to appear as characters comes as a pair with the decimal digits of its declared
/// precision, which set its width: `(count, 6)`. Alone it has PL/I's default precision.
pub trait Item: Printable {}

impl<T: Printable> Item for T {}

pub trait Printable {
    #[track_caller]
    fn characters(&self) -> String;
    #[track_caller]
    fn numeral(&self) -> Numeral;
    /// The form for list-directed output.
    #[track_caller]
    fn constant(&self, _quoted: bool) -> String {
        self.characters()
    }
}

impl<T: Number> Printable for (T, usize) {
    fn characters(&self) -> String {
        self.0.characters(self.1)
    }

    fn numeral(&self) -> Numeral {
        self.0.numeral()
    }
}

macro_rules! printable_numbers {
    ($($number:ty),*) => {$(
        impl Printable for $number {
            fn characters(&self) -> String {
                Arithmetic::characters(*self, 6)
            }

            fn numeral(&self) -> Numeral {
                Arithmetic::numeral(*self)
            }
        }
    )*};
}

printable_numbers!(i64, f64, Decimal);

// One impl for every `Text` would leave the type of an integer literal item undecided.
macro_rules! printable_texts {
    ($([$($generics:tt)*] $text:ty),*) => {$(
        impl<$($generics)*> Printable for $text {
            fn characters(&self) -> String {
                self.view().as_str().to_owned()
            }

            fn numeral(&self) -> Numeral {
                text::numeral(self)
            }

            fn constant(&self, quoted: bool) -> String {
                match self.characters() {
                    bits if Self::IS_BITS => format!("'{bits}'B"),
                    text if quoted => format!("'{}'", text.replace('\'', "''")),
                    text => text,
                }
            }
        }
    )*};
}

printable_texts!([] char, [] bool, [T: Text + ?Sized] &T, [const PAD: u8] Padded<PAD>);

//! `GET`: stream input, from SYSIN or from a string.

use std::cell::Cell;
use std::io::{self, Cursor};

use crate::numeral::Numeral;
use crate::scanner::{Fault, Position, Scanner};
use crate::string::checked_length;
use crate::{Bits, Decimal, Format, Formats, Padded, Text, fail, finite};

thread_local! {
    pub(crate) static SYSIN: Cell<Position> = Cell::default();
}

/// Starts a `GET` statement on SYSIN, which is standard input. The end of input is an error.
pub fn get() -> Get {
    Get { string: None, may_end: false, has_ended: false }
}

/// Ends the program as the end of input does when no ON-unit is in force.
#[track_caller]
pub fn end_of_input() -> ! {
    fail("ENDFILE: end of input on SYSIN, and no ON ENDFILE is in force")
}

/// A `GET` statement. Its methods are its options and items, in order.
#[derive(Debug)]
pub struct Get {
    string: Option<(Cursor<Vec<u8>>, Position)>,
    may_end: bool,
    has_ended: bool,
}

impl Get {
    /// Starts a `GET STRING` statement.
    pub fn string(text: impl Text) -> Self {
        let input = Cursor::new(text.view().bytes.into_owned());
        Self { string: Some((input, Position::default())), ..get() }
    }

    /// `ON ENDFILE`: at the end of input the remaining items are left as they are, and
    /// [`has_ended`](Self::has_ended) says so.
    pub fn or_end(&mut self) -> &mut Self {
        self.may_end = true;
        self
    }

    /// Whether the input ended before this statement was complete.
    pub fn has_ended(&self) -> bool {
        self.has_ended
    }

    #[track_caller]
    fn scan<T>(&mut self, step: impl FnOnce(Scanner) -> Result<T, Fault>) -> Option<T> {
        if self.has_ended {
            return None;
        }
        let scanned = match &mut self.string {
            Some((input, position)) => step(Scanner { input, position }),
            None => {
                let mut position = SYSIN.get();
                let scanned =
                    step(Scanner { input: &mut io::stdin().lock(), position: &mut position });
                SYSIN.set(position);
                scanned
            }
        };
        match scanned {
            Ok(value) => return Some(value),
            Err(fault) => self.stop(fault),
        }
        None
    }

    #[track_caller]
    pub(crate) fn stop(&mut self, fault: Fault) {
        match fault {
            Fault::End if self.may_end => self.has_ended = true,
            Fault::End if self.string.is_some() => fail("GET STRING went past the string's end"),
            Fault::End => end_of_input(),
            Fault::OpenString => fail("CONVERSION: the input ends inside a quoted string"),
            Fault::Io(error) => fail(&format!("cannot read standard input: {error}")),
        }
    }

    /// `SKIP(lines)`: passes over the rest of this line and `lines - 1` more.
    /// Before anything has been read, it goes to the start of line `lines`.
    #[track_caller]
    pub fn skip(&mut self, lines: i64) -> &mut Self {
        self.scan(|mut scanner| scanner.skip(lines));
        self
    }

    /// `X(count)`: passes over characters.
    #[track_caller]
    pub fn blanks(&mut self, count: i64) -> &mut Self {
        let count = checked_length(count);
        self.scan(|mut scanner| scanner.characters(count));
        self
    }

    /// `COLUMN(column)`, on the next line if this one is past it.
    #[track_caller]
    pub fn column(&mut self, column: i64) -> &mut Self {
        let column = checked_length(column).max(1);
        self.scan(|mut scanner| scanner.go_to_column(column));
        self
    }

    /// An item of `GET LIST`. An empty item between two commas leaves `target` as it is.
    #[inline]
    #[track_caller]
    pub fn list(&mut self, target: &mut impl Target) -> &mut Self {
        if let Some(item) = self.item() {
            target.receive(&item, None);
        }
        self
    }

    #[track_caller]
    fn item(&mut self) -> Option<String> {
        self.scan(|mut scanner| scanner.item()).flatten()
    }

    /// An item of `GET EDIT` with its data format.
    #[track_caller]
    pub fn edit(&mut self, target: &mut impl Target, format: Format) -> &mut Self {
        let (width, places) = match format {
            Format::A | Format::B | Format::L => (None, None),
            Format::AWidth(width) | Format::BWidth(width) => (Some(checked_length(width)), None),
            Format::F(width, places)
            | Format::FScaled(width, places, _)
            | Format::E(width, places, _) => (Some(checked_length(width)), Some(places)),
            _ => fail(&format!("{format:?} is not a data format")),
        };
        let field = self.scan(|mut scanner| match width {
            Some(width) => scanner.field(width),
            None => scanner.line(),
        });
        match (field, format) {
            (Some(field), Format::FScaled(_, places, power)) => {
                target.receive(&Numeral::parse(&field, places).scaled(power).constant(), Some(0))
            }
            (Some(field), _) => target.receive(&field, places),
            (None, _) => {}
        }
        self
    }

    /// An item of `GET EDIT`, after the control items that come before the next data format.
    #[track_caller]
    pub fn edit_next(&mut self, target: &mut impl Target, formats: &mut Formats) -> &mut Self {
        loop {
            match formats.advance() {
                Format::X(count) => self.blanks(count),
                Format::Skip(lines) => self.skip(lines),
                Format::Column(column) => self.column(column),
                data => return self.edit(target, data),
            };
        }
    }
}

/// What `GET` reads into: a number, a `bool`, a `char` or a string. This trait is sealed.
pub trait Target: Receiver {}

impl<T: Receiver> Target for T {}

pub trait Receiver {
    /// Converts and assigns a field. A numeric format gives the `places` of an implied point.
    #[track_caller]
    fn receive(&mut self, field: &str, places: Option<i64>);
}

#[track_caller]
fn integer(field: &str, places: i64) -> i64 {
    match field.parse() {
        Ok(integer) if places == 0 => integer,
        _ => Numeral::parse(field, places).to_decimal(0).trunc(),
    }
}

impl Receiver for i64 {
    // Inlined, so that a variable that has been read can still live in a register.
    #[inline]
    fn receive(&mut self, field: &str, places: Option<i64>) {
        *self = integer(field, places.unwrap_or(0));
    }
}

impl Receiver for f64 {
    fn receive(&mut self, field: &str, places: Option<i64>) {
        *self = finite(Numeral::parse(field, places.unwrap_or(0)).to_f64());
    }
}

impl Receiver for Decimal {
    fn receive(&mut self, field: &str, places: Option<i64>) {
        let (_, scale) = self.parts();
        *self = Numeral::parse(field, places.unwrap_or(0)).to_decimal(scale);
    }
}

impl Receiver for char {
    fn receive(&mut self, field: &str, _: Option<i64>) {
        *self = field.first();
    }
}

impl Receiver for bool {
    fn receive(&mut self, field: &str, _: Option<i64>) {
        *self = Bits::fixed(1).with(field.trim()).any();
    }
}

impl<const PAD: u8> Receiver for Padded<PAD> {
    fn receive(&mut self, field: &str, _: Option<i64>) {
        self.assign(if PAD == b' ' { field } else { field.trim() });
    }
}

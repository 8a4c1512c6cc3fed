//! What `PUT` can write.

use std::borrow::Cow;

use crate::number::Arithmetic;
use crate::numeral::Numeral;
use crate::text::{self, Viewable};
use crate::{Decimal, Number, Padded, Text};

/// What `PUT` writes: a string, a bit or a number. This trait is sealed.
///
/// A number that is to appear as characters comes as a pair with the decimal digits of its declared
/// precision, which set its width: `(count, 6)`. Alone it has PL/I's default precision.
pub trait Item: Printable {}

impl<T: Printable> Item for T {}

pub trait Printable {
    #[track_caller]
    fn characters(&self) -> Cow<'_, str>;
    #[track_caller]
    fn numeral(&self) -> Numeral;
    /// A number in units of the last of `places` decimal places, rounded, if that is quick to tell.
    fn units(&self, _places: i64) -> Option<i64> {
        None
    }
    /// The form for list-directed output.
    #[track_caller]
    fn constant(&self, _quoted: bool) -> String {
        self.characters().into_owned()
    }
}

impl<T: Number> Printable for (T, usize) {
    fn characters(&self) -> Cow<'_, str> {
        self.0.characters(self.1).into()
    }

    fn numeral(&self) -> Numeral {
        self.0.numeral()
    }

    fn units(&self, places: i64) -> Option<i64> {
        self.0.units(places)
    }
}

macro_rules! printable_numbers {
    ($($number:ty),*) => {$(
        impl Printable for $number {
            fn characters(&self) -> Cow<'_, str> {
                Arithmetic::characters(*self, 6).into()
            }

            fn numeral(&self) -> Numeral {
                Arithmetic::numeral(*self)
            }

            fn units(&self, places: i64) -> Option<i64> {
                Arithmetic::units(*self, places)
            }
        }
    )*};
}

printable_numbers!(i64, f64, Decimal);

// One impl for every `Text` would leave the type of an integer literal item undecided.
macro_rules! printable_texts {
    ($([$($generics:tt)*] $text:ty),*) => {$(
        impl<$($generics)*> Printable for $text {
            fn characters(&self) -> Cow<'_, str> {
                self.view().into_str()
            }

            fn numeral(&self) -> Numeral {
                text::numeral(self)
            }

            fn constant(&self, quoted: bool) -> String {
                match self.characters() {
                    bits if Self::IS_BITS => format!("'{bits}'B"),
                    text if quoted => format!("'{}'", text.replace('\'', "''")),
                    text => text.into_owned(),
                }
            }
        }
    )*};
}

printable_texts!([] char, [] bool, [T: Text + ?Sized] &T, [const PAD: u8] Padded<PAD>);

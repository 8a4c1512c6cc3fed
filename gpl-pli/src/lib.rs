//! Run-time support for programs ported from PL/I by the `gpl` command.
//!
//! It supplies what Rust lacks: arrays with any bounds, strings that pad and truncate, scaled
//! decimals, and stream input and output.
//!
//! ```
//! use gpl_pli::prelude::*;
//!
//! let mut squares = Array::new([-1..=1], 0_i64);
//! squares[-1] = 1;
//! let name = Chars::fixed(6).with("total");
//!
//! let mut line = pli::Put::string();
//! line.edit(&name, A).edit(pli::sum(squares.values()), F(5, 1));
//! assert_eq!(line.text().to_string(), "total   1.0");
//! ```
//!
//! # Panics
//! Where PL/I raises a condition (a bad subscript, a bad conversion, an overflow), a function
//! panics at its caller's location. [`run`] reports that as an error at the legacy file and line.

mod array;
mod decimal;
mod format;
mod get;
mod graph;
mod integer;
mod item;
mod number;
mod numeral;
mod printer;
mod put;
mod run;
mod scanner;
mod string;
mod text;
mod units;

pub use array::{Array, in_dimension, joined, repeated, same_bounds};
pub use decimal::Decimal;
pub use format::{Format, Formats};
pub use get::{Get, Target, end_of_input, get};
pub use graph::{get_file, number, put_file};
pub use integer::{lower2, raise2, random, random_from, shift_right};
pub use item::Item;
pub use number::{
    Number, divide, finite, float_power, modulo, power, product, quotient, remainder, round,
    round_bits, sign, sqrt, steps, sum, to_bits, to_chars, to_integer, truncate,
};
pub use put::{Put, put};
pub use run::{arguments, exit, fail, run};
pub use string::{Bits, Chars, Padded, all, all_bits, any, any_bits};
pub use text::{Text, byte, collate, rank};

/// What a port imports: the types, the format items, and this crate as `pli`.
pub mod prelude {
    pub use crate as pli;
    pub use crate::Format::{
        A, AWidth, B, BWidth, Column, E, F, FScaled, L, Line, Page, Repeat, Skip, X,
    };
    pub use crate::{Array, Bits, Chars, Decimal, Text};
}

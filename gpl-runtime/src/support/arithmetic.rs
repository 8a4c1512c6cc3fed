//! Arithmetic on integers, floats and points.

use super::failure::{invalid, must};
use super::{Apply, Minus, Operand, Plus, Times};
use crate::{Element, Error, Point, Result};

/// An operand that is a number or can act as one.
#[diagnostic::on_unimplemented(message = "expected a number", label = "not a number or a point")]
pub trait Number: Copy {
    /// `i64` or `f64`.
    type Plain: Plain;

    /// Fails for a point named by text, or a line.
    fn number(self) -> Result<Self::Plain>;
}

/// `i64` or `f64`.
pub trait Plain: Copy + Into<crate::Value> {
    /// The nearest float.
    fn to_f64(self) -> f64;
    /// Fails for the least integer.
    fn negated(self) -> Result<Self>;
}

impl Plain for i64 {
    #[inline]
    fn to_f64(self) -> f64 {
        self as f64
    }

    #[inline]
    fn negated(self) -> Result<i64> {
        self.checked_neg().ok_or_else(overflow)
    }
}

impl Plain for f64 {
    #[inline]
    fn to_f64(self) -> f64 {
        self
    }

    #[inline]
    fn negated(self) -> Result<f64> {
        Ok(-self)
    }
}

macro_rules! numbers {
    ($($own:ty => $plain:ty, $number:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Number for $own {
            type Plain = $plain;

            #[inline]
            fn number(self) -> Result<$plain> {
                $number(self)
            }
        }
    )*};
}
numbers! {
    i64 => i64, Ok;
    f64 => f64, Ok;
    Point => i64, number_of_point;
    Element => i64, number_of_element;
}

#[inline]
fn number_of_point(point: Point) -> Result<i64> {
    point.number().ok_or_else(|| invalid(format!("the point {point:?} is text, not a number")))
}

#[inline]
fn number_of_element(element: Element) -> Result<i64> {
    number_of_point(element.point()?)
}

#[cold]
fn overflow() -> Error {
    invalid("the result is too large for an integer")
}

/// `**`.
pub struct Power;

/// An operator on numbers, for two integers and for two floats.
pub trait Arithmetic {
    /// Fails on overflow.
    fn integers(left: i64, right: i64) -> Result<i64>;
    /// By IEEE 754.
    fn floats(left: f64, right: f64) -> f64;
}

macro_rules! arithmetic {
    ($($operator:ty: $integers:expr, $floats:expr;)*) => {$(
        impl Arithmetic for $operator {
            #[inline]
            fn integers(left: i64, right: i64) -> Result<i64> {
                $integers(left, right).ok_or_else(overflow)
            }

            #[inline]
            fn floats(left: f64, right: f64) -> f64 {
                $floats(left, right)
            }
        }
    )*};
}
arithmetic! {
    Plus: i64::checked_add, std::ops::Add::add;
    Minus: i64::checked_sub, std::ops::Sub::sub;
    Times: i64::checked_mul, std::ops::Mul::mul;
}

impl Arithmetic for Power {
    fn integers(base: i64, exponent: i64) -> Result<i64> {
        if exponent < 0 {
            return Err(invalid(format!(
                "{base} ** {exponent} is no integer: make the base a float"
            )));
        }
        // Only 0, 1 and -1 survive a huge exponent, and for them its parity is all that counts.
        let exponent = u32::try_from(exponent).unwrap_or(64 + (exponent % 2) as u32);
        base.checked_pow(exponent).ok_or_else(overflow)
    }

    #[inline]
    fn floats(base: f64, exponent: f64) -> f64 {
        base.powf(exponent)
    }
}

macro_rules! apply {
    ($method:ident -> $output:ty: $($left:ty),* ; $rights:tt) => {$(
        apply!($method -> $output: $left => $rights);
    )*};
    ($method:ident -> $output:ty: $left:ty => [$($right:ty),*]) => {$(
        #[diagnostic::do_not_recommend]
        impl<Op: Arithmetic> Apply<Op, $right> for $left {
            type Output = $output;

            #[inline]
            fn apply(self, right: $right) -> Result<$output> {
                $method::<Op>(self, right)
            }
        }
    )*};
}
apply!(as_integers -> i64: i64, Point, Element; [i64, Point, Element]);
apply!(as_floats -> f64: i64, Point, Element; [f64]);
apply!(as_floats -> f64: f64; [i64, f64, Point, Element]);

#[inline]
fn as_integers<Op: Arithmetic>(
    left: impl Number<Plain = i64>,
    right: impl Number<Plain = i64>,
) -> Result<i64> {
    Op::integers(left.number()?, right.number()?)
}

#[inline]
fn as_floats<Op: Arithmetic>(left: impl Number, right: impl Number) -> Result<f64> {
    Ok(Op::floats(left.number()?.to_f64(), right.number()?.to_f64()))
}

/// A number as itself, and a point as its number.
#[inline]
#[track_caller]
pub fn number<N: Number>(operand: impl Operand<Normal = N>, expression: &str) -> N::Plain {
    must(operand.normal().number(), expression)
}

/// An operand that must be an integer.
#[inline]
#[track_caller]
pub fn integer<N: Whole>(operand: impl Operand<Normal = N>, expression: &str) -> i64 {
    number(operand, expression)
}

/// An integer or a point.
#[diagnostic::on_unimplemented(message = "expected an integer", label = "not an integer")]
pub trait Whole: Number<Plain = i64> {}

#[diagnostic::do_not_recommend]
impl<N: Number<Plain = i64>> Whole for N {}

/// A number as a float.
#[inline]
#[track_caller]
pub fn float<N: Number>(operand: impl Operand<Normal = N>, expression: &str) -> f64 {
    number(operand, expression).to_f64()
}

/// `-X`.
#[inline]
#[track_caller]
pub fn negative<N: Number>(operand: impl Operand<Normal = N>, expression: &str) -> N::Plain {
    must(number(operand, expression).negated(), expression)
}

/// `X / Y`, which is always a float.
#[inline]
#[track_caller]
pub fn divide<L: Number, R: Number>(
    left: impl Operand<Normal = L>,
    right: impl Operand<Normal = R>,
    expression: &str,
) -> f64 {
    float(left, expression) / float(right, expression)
}

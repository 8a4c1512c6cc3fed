//! Exact decimal fractions.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use crate::fail;
use crate::numeral::Numeral;
use crate::run::{OVERFLOW, ZERO_DIVISOR};

/// `FIXED DECIMAL` with a scale: an exact number of up to 38 digits.
///
/// A sum has the larger scale of its operands, and a product the sum of their scales.
#[derive(Clone, Copy, Debug, Default)]
pub struct Decimal {
    units: i128,
    scale: u32,
}

const POWERS_OF_TEN: [i128; 39] = {
    let mut powers = [1; 39];
    let mut n = 1;
    while n < powers.len() {
        powers[n] = powers[n - 1] * 10;
        n += 1;
    }
    powers
};

#[inline]
#[track_caller]
pub(crate) fn fitting<T>(result: Option<T>) -> T {
    match result {
        Some(value) => value,
        None => fail(OVERFLOW),
    }
}

/// `units` times ten to the `places`.
#[inline]
fn shifted(units: i128, places: u32) -> Option<i128> {
    if places == 0 || units == 0 {
        return Some(units);
    }
    multiplied(units, *POWERS_OF_TEN.get(places as usize)?)
}

// Most values fit 64 bits, where the processor multiplies and divides in one instruction.
#[inline]
fn multiplied(left: i128, right: i128) -> Option<i128> {
    match (i64::try_from(left), i64::try_from(right)) {
        (Ok(left), Ok(right)) => Some(i128::from(left) * i128::from(right)),
        _ => left.checked_mul(right),
    }
}

#[inline]
fn divided(dividend: i128, divisor: i128) -> i128 {
    match (i64::try_from(dividend), i64::try_from(divisor)) {
        (Ok(dividend), Ok(divisor @ 1..)) => (dividend / divisor).into(),
        _ => dividend / divisor,
    }
}

impl Decimal {
    /// `units` with the last `scale` digits after the point: `new(1999, 2)` is 19.99.
    #[inline]
    pub const fn new(units: i128, scale: u32) -> Self {
        Self { units, scale }
    }

    /// The shortest decimal that stands for `value`, truncated to `scale` places.
    #[track_caller]
    pub fn from_f64(value: f64, scale: u32) -> Self {
        Numeral::shortest(crate::finite(value)).to_decimal(scale)
    }

    /// The nearest float.
    pub fn to_f64(self) -> f64 {
        // Both operands are then exact, so the quotient is rounded once.
        if self.units.unsigned_abs() < 1 << f64::MANTISSA_DIGITS && self.scale <= 22 {
            return self.units as i64 as f64 / POWERS_OF_TEN[self.scale as usize] as f64;
        }
        Numeral::from(self).to_f64()
    }

    pub(crate) fn parts(self) -> (i128, u32) {
        (self.units, self.scale)
    }

    /// The value with `scale` places, truncated as an assignment truncates.
    #[inline]
    #[track_caller]
    pub fn rescale(self, scale: u32) -> Self {
        let units = match scale.checked_sub(self.scale) {
            Some(more) => fitting(shifted(self.units, more)),
            None => shifted(1, self.scale - scale).map_or(0, |unit| divided(self.units, unit)),
        };
        Self { units, scale }
    }

    /// `ROUND`: the value with `scale` places, a half going away from zero.
    #[inline]
    #[track_caller]
    pub fn round(self, scale: u32) -> Self {
        (self + Self::new(5 * self.units.signum(), scale + 1)).rescale(scale)
    }

    /// The quotient, truncated to `scale` places.
    #[inline]
    #[track_caller]
    pub fn divide(self, divisor: impl Into<Self>, scale: u32) -> Self {
        let divisor = divisor.into();
        if divisor.units == 0 {
            fail(ZERO_DIVISOR);
        }
        Self::new(divided(self.rescale(scale + divisor.scale).units, divisor.units), scale)
    }

    /// The value multiplied by itself, for `exponent` factors in all.
    #[track_caller]
    pub fn pow(self, exponent: u32) -> Self {
        Self::new(
            fitting(self.units.checked_pow(exponent)),
            fitting(self.scale.checked_mul(exponent)),
        )
    }

    /// `TRUNC`: the integer part.
    #[inline]
    #[track_caller]
    pub fn trunc(self) -> i64 {
        fitting(self.rescale(0).units.try_into().ok())
    }

    /// `FLOOR`: the greatest integer that is not above the value.
    #[inline]
    #[track_caller]
    pub fn floor(self) -> i64 {
        let whole = self.trunc();
        fitting(whole.checked_sub((self < whole.into()).into()))
    }

    /// `CEIL`: the least integer that is not below the value.
    #[inline]
    #[track_caller]
    pub fn ceil(self) -> i64 {
        fitting((-self).floor().checked_neg())
    }

    /// `ABS`: the value without its sign.
    #[inline]
    #[track_caller]
    pub fn abs(self) -> Self {
        if self.units < 0 { -self } else { self }
    }

    /// Combines the units of two values at the larger of their scales.
    #[inline]
    #[track_caller]
    pub(crate) fn aligned(self, other: Self, combine: fn(i128, i128) -> Option<i128>) -> Self {
        let scale = self.scale.max(other.scale);
        Self::new(fitting(combine(self.rescale(scale).units, other.rescale(scale).units)), scale)
    }
}

impl From<i64> for Decimal {
    #[inline]
    fn from(integer: i64) -> Self {
        Self::new(integer.into(), 0)
    }
}

impl Add for Decimal {
    type Output = Self;

    #[inline]
    #[track_caller]
    fn add(self, other: Self) -> Self {
        self.aligned(other, i128::checked_add)
    }
}

impl Sub for Decimal {
    type Output = Self;

    #[inline]
    #[track_caller]
    fn sub(self, other: Self) -> Self {
        self.aligned(other, i128::checked_sub)
    }
}

impl Mul for Decimal {
    type Output = Self;

    #[inline]
    #[track_caller]
    fn mul(self, other: Self) -> Self {
        let scale = fitting(self.scale.checked_add(other.scale));
        Self::new(fitting(multiplied(self.units, other.units)), scale)
    }
}

impl Neg for Decimal {
    type Output = Self;

    #[inline]
    #[track_caller]
    fn neg(self) -> Self {
        Self::new(fitting(self.units.checked_neg()), self.scale)
    }
}

impl Ord for Decimal {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let scale = self.scale.max(other.scale);
        match (shifted(self.units, scale - self.scale), shifted(other.units, scale - other.scale)) {
            (Some(left), Some(right)) => left.cmp(&right),
            // The one that cannot be aligned is the larger in size.
            (None, _) => self.units.cmp(&0),
            (_, None) => 0.cmp(&other.units),
        }
    }
}

impl PartialOrd for Decimal {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Decimal {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Decimal {}

impl fmt::Display for Decimal {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(&Numeral::from(*self).fixed(self.scale.into()))
    }
}

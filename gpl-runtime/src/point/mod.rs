//! The name of a point.

mod text;

use std::cmp::Ordering;
use std::fmt;

/// Numbers have at most 18 digits; the values from here up stand for text.
const FIRST_TEXT: i64 = 1_000_000_000_000_000_000;

/// A point's name, which is its identity in every graph: an integer of up to 18 digits, or text.
///
/// Any integer or string converts to a point. Text that is an integer in canonical form is that
/// integer, and a longer integer is text. Numbers sort before text.
///
/// ```
/// # use gpl_runtime as gpl;
/// use gpl::Point;
///
/// assert_eq!(Point::from("7"), 7);
/// assert_eq!(Point::from("007").text(), Some("007"));
/// assert!(Point::from(10) < Point::from("Athens"));
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Point(i64);

impl Point {
    /// The number, unless the name is text.
    #[inline]
    pub fn number(self) -> Option<i64> {
        (self.0 < FIRST_TEXT).then_some(self.0)
    }

    /// The text, unless the name is a number.
    pub fn text(self) -> Option<&'static str> {
        self.text_id().map(text::resolve)
    }

    /// The number as an index. For text and negative numbers it is beyond any table.
    #[inline(always)]
    pub(crate) fn table_index(self) -> usize {
        usize::try_from(self.0 as u64).unwrap_or(usize::MAX)
    }

    /// A text name's place among all text names, which are numbered densely.
    #[inline]
    pub(crate) fn text_id(self) -> Option<u32> {
        (self.0 >= FIRST_TEXT).then(|| (self.0 - FIRST_TEXT) as u32)
    }

    fn from_text(name: &str) -> Self {
        Self(FIRST_TEXT + i64::from(text::intern(name)))
    }

    /// Compares with a name without entering it in the table of text names.
    fn compare_with(self, name: &str) -> Ordering {
        match (self.text(), canonical_number(name)) {
            (None, Some(number)) => self.0.cmp(&number),
            (None, None) => Ordering::Less,
            (Some(_), Some(_)) => Ordering::Greater,
            (Some(text), None) => text.cmp(name),
        }
    }
}

fn canonical_number(name: &str) -> Option<i64> {
    let digits = name.strip_prefix('-').unwrap_or(name);
    let canonical = name == "0" || matches!(digits.as_bytes().first(), Some(b'1'..=b'9'));
    if canonical && digits.len() <= 18 { name.parse().ok() } else { None }
}

impl Ord for Point {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if self.0.min(other.0) < FIRST_TEXT || self == other {
            self.0.cmp(&other.0)
        } else {
            self.text().cmp(&other.text())
        }
    }
}

impl PartialOrd for Point {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.text() {
            Some(text) => fmt::Display::fmt(text, f),
            None => fmt::Display::fmt(&self.0, f),
        }
    }
}

impl fmt::Debug for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.text() {
            Some(text) => fmt::Debug::fmt(text, f),
            None => fmt::Debug::fmt(&self.0, f),
        }
    }
}

impl From<&str> for Point {
    fn from(name: &str) -> Self {
        canonical_number(name).map_or_else(|| Self::from_text(name), Self)
    }
}

impl From<&Point> for Point {
    #[inline]
    fn from(point: &Point) -> Self {
        *point
    }
}

macro_rules! from_strings {
    ($($string:ty),*) => {$(
        impl From<$string> for Point {
            fn from(name: $string) -> Self {
                Self::from(&name[..])
            }
        }
    )*};
}
from_strings!(String, &String, &&str);

impl From<char> for Point {
    fn from(name: char) -> Self {
        Self::from(&*name.encode_utf8(&mut [0; 4]))
    }
}

/// Comparisons both ways round, from the one ordering of a point against the other type.
macro_rules! compare {
    ($other:ty, |$point:ident, $value:ident| $ordering:expr) => {
        impl PartialOrd<$other> for Point {
            #[inline]
            fn partial_cmp(&self, $value: &$other) -> Option<Ordering> {
                let $point = self;
                Some($ordering)
            }
        }
        impl PartialEq<$other> for Point {
            #[inline]
            fn eq(&self, other: &$other) -> bool {
                self.partial_cmp(other) == Some(Ordering::Equal)
            }
        }
        impl PartialOrd<Point> for $other {
            #[inline]
            fn partial_cmp(&self, point: &Point) -> Option<Ordering> {
                point.partial_cmp(self).map(Ordering::reverse)
            }
        }
        impl PartialEq<Point> for $other {
            #[inline]
            fn eq(&self, point: &Point) -> bool {
                point == self
            }
        }
    };
}
compare!(str, |point, name| point.compare_with(name));
compare!(&str, |point, name| point.compare_with(name));
compare!(String, |point, name| point.compare_with(name));

macro_rules! integers {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Point {
            #[inline]
            fn from(number: $integer) -> Self {
                match i64::try_from(number) {
                    Ok(short) if short.unsigned_abs() < FIRST_TEXT as u64 => Self(short),
                    _ => Self::from_text(&number.to_string()),
                }
            }
        }
        impl From<&$integer> for Point {
            #[inline]
            fn from(number: &$integer) -> Self {
                Self::from(*number)
            }
        }
    )*};
}
integers!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);

macro_rules! compare_integers {
    ($($integer:ty),*) => {$(
        compare!($integer, |point, number| match (point.number(), i128::try_from(*number)) {
            (Some(own), Ok(number)) => i128::from(own).cmp(&number),
            _ => point.compare_with(&number.to_string()),
        });
    )*};
}
compare_integers!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);

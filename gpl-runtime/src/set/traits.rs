//! The standard traits: conversion, operators, comparison and printing.

use super::{Element, Set};
use crate::error::or_panic;
use crate::{Line, Point};
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Add, AddAssign, BitXor, BitXorAssign, Mul, MulAssign, Sub, SubAssign};

/// The set of one point or one line.
impl<E: Into<Element>> From<E> for Set {
    fn from(element: E) -> Self {
        match element.into() {
            Element::Point(point) => Self::of_points(vec![point]),
            Element::Line(line) => Self::of_lines(vec![line]),
        }
    }
}

impl From<&Set> for Set {
    #[inline]
    fn from(set: &Set) -> Self {
        set.clone()
    }
}

impl<T, const N: usize> From<[T; N]> for Set
where
    Set: FromIterator<T>,
{
    fn from(members: [T; N]) -> Self {
        members.into_iter().collect()
    }
}

impl<P: Into<Point>> FromIterator<P> for Set {
    fn from_iter<I: IntoIterator<Item = P>>(points: I) -> Self {
        Self::of_points(points.into_iter().map(Into::into).collect())
    }
}

/// If some are arcs and some are not, all are converted to the kind of the first.
impl FromIterator<Line> for Set {
    fn from_iter<I: IntoIterator<Item = Line>>(lines: I) -> Self {
        Self::of_lines(lines.into_iter().collect())
    }
}

macro_rules! operator {
    ($Trait:ident $method:ident, $Assign:ident $assign:ident, $checked:ident) => {
        #[doc = concat!("Panics where [`Set::", stringify!($checked), "`] fails.")]
        impl<S: Into<Set>> $Assign<S> for Set {
            #[track_caller]
            fn $assign(&mut self, other: S) {
                or_panic(self.$checked(other));
            }
        }
        impl<S: Into<Set>> $Trait<S> for Set {
            type Output = Set;

            #[track_caller]
            fn $method(mut self, other: S) -> Set {
                self.$assign(other);
                self
            }
        }
        impl<S: Into<Set>> $Trait<S> for &Set {
            type Output = Set;

            #[track_caller]
            fn $method(self, other: S) -> Set {
                self.clone().$method(other)
            }
        }
    };
}
operator!(Add add, AddAssign add_assign, add_set);
operator!(Mul mul, MulAssign mul_assign, intersect_set);
operator!(Sub sub, SubAssign sub_assign, remove_set);
operator!(BitXor bitxor, BitXorAssign bitxor_assign, toggle_set);

/// The same members (`S = T`). An arc is never the same as an undirected line.
impl PartialEq for Set {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len()
            && self.holds_arcs() == other.holds_arcs()
            && self.iter().eq(other.iter())
    }
}

impl Eq for Set {}

impl Hash for Set {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.len().hash(state);
        self.iter().for_each(|member| member.hash(state));
    }
}

/// `{1, 2, 5}` or `{(1, 2), (1, 2, 2)}`, as `PUT` writes it.
impl fmt::Display for Set {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("{")?;
        for (place, member) in self.iter().enumerate() {
            write!(f, "{}{member}", if place == 0 { "" } else { ", " })?;
        }
        f.write_str("}")
    }
}

impl fmt::Debug for Set {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}

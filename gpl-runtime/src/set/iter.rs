//! Going through a set's members, of whichever sort.

use super::tree::Members;
use super::{Element, Set};
use crate::{Line, Point};
use std::fmt;
use std::iter::FusedIterator;

/// The members of a [`Set`], ascending. It borrows nothing, so the set may change meanwhile.
///
/// ```
/// # use gpl_runtime::Set;
/// let set = Set::from([3, 1, 2]);
/// let mut names = String::new();
/// for member in &set {
///     names += &member.to_string();
/// }
/// assert_eq!(names, "123");
/// assert_eq!(set.into_iter().skip(1).len(), 2);
/// ```
#[derive(Clone)]
pub struct SetIter {
    points: Members<Point>,
    lines: Members<Line>,
}

impl Iterator for SetIter {
    type Item = Element;

    #[inline]
    fn next(&mut self) -> Option<Element> {
        self.points.next().map(Element::Point).or_else(|| self.lines.next().map(Element::Line))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.points.len() + self.lines.len();
        (left, Some(left))
    }
}

impl ExactSizeIterator for SetIter {}

impl FusedIterator for SetIter {}

impl fmt::Debug for SetIter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

impl IntoIterator for &Set {
    type Item = Element;
    type IntoIter = SetIter;

    #[inline]
    fn into_iter(self) -> SetIter {
        SetIter {
            points: Members::new(self.point_tree().cloned()),
            lines: Members::new(self.line_tree().cloned()),
        }
    }
}

impl IntoIterator for Set {
    type Item = Element;
    type IntoIter = SetIter;

    fn into_iter(self) -> SetIter {
        self.iter()
    }
}

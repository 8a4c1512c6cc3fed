//! Operands as sets, and the functions of sets.

use super::failure::{invalid, must};
use super::{Empty, Operand, Part};
use crate::{Direction, Element, Graph, Line, Point, Result, Set};
use std::borrow::Cow;

/// A set, or a single point or line, which serves as one.
#[diagnostic::on_unimplemented(message = "expected a set", label = "not a set, a point or a line")]
pub trait IntoSet {
    /// Fails for an element that its graph lacks.
    fn into_set(self) -> Result<Set>;

    /// The element, if it is not a set.
    #[inline]
    fn single(&self) -> Result<Option<Element>> {
        Ok(None)
    }
}

/// A single point or line.
#[diagnostic::on_unimplemented(message = "expected a point or a line", label = "not one element")]
pub trait Member {
    /// Fails for an element that its graph lacks.
    fn member(&self) -> Result<Element>;
}

#[diagnostic::do_not_recommend]
impl IntoSet for Set {
    #[inline]
    fn into_set(self) -> Result<Set> {
        Ok(self)
    }
}

#[diagnostic::do_not_recommend]
impl IntoSet for Empty {
    #[inline]
    fn into_set(self) -> Result<Set> {
        Ok(Set::new())
    }
}

macro_rules! members {
    ($($($own:ty),* => |$value:ident| $member:expr;)*) => {$($(
        #[diagnostic::do_not_recommend]
        impl Member for $own {
            #[inline]
            fn member(&self) -> Result<Element> {
                let $value = self;
                $member
            }
        }

        #[diagnostic::do_not_recommend]
        impl IntoSet for $own {
            #[inline]
            fn into_set(self) -> Result<Set> {
                self.member().map(Set::from)
            }

            #[inline]
            fn single(&self) -> Result<Option<Element>> {
                self.member().map(Some)
            }
        }
    )*)*};
}
members! {
    i64, Point, Element => |value| Ok(value.into());
    Cow<'_, str> => |text| Ok(Element::from(&**text));
    Part<'_> => |part| part.element();
}

/// An operand that must serve as a set.
#[inline]
#[track_caller]
pub fn set<S: IntoSet>(operand: impl Operand<Normal = S>, expression: &str) -> Set {
    must(operand.normal().into_set(), expression)
}

/// An operand that must be one point or line.
#[inline]
#[track_caller]
pub fn member<M: Member>(operand: impl Operand<Normal = M>, expression: &str) -> Element {
    must(operand.normal().member(), expression)
}

/// The one subscript of a line function.
#[inline]
#[track_caller]
pub fn line(operand: impl OneLine) -> Line {
    must(operand.line(), "a subscript")
}

/// A line, or a member of a set.
#[diagnostic::on_unimplemented(
    message = "a line function takes 2 or 3 subscripts, or one that is a line",
    label = "not a line"
)]
pub trait OneLine {
    /// Fails for a point.
    fn line(self) -> Result<Line>;
}

#[diagnostic::do_not_recommend]
impl OneLine for Element {
    #[inline]
    fn line(self) -> Result<Line> {
        Element::line(self)
    }
}

/// `SET(…)`.
pub fn union(sets: impl IntoIterator<Item = Set>) -> Result<Set> {
    sets.into_iter().try_fold(Set::new(), |mut all, set| all.add_set(set).map(|()| all))
}

/// The members that `SUBSET` chose.
pub fn subset<T>(chosen: Vec<T>) -> Set
where
    Set: FromIterator<T>,
{
    chosen.into_iter().collect()
}

/// `PARITY(S)`: whether the size is odd.
#[inline]
pub fn parity(set: Set) -> bool {
    set.len() % 2 == 1
}

/// `ELT(N,S)`.
pub fn element_at(position: i64, set: Set) -> Result<Element> {
    let index = usize::try_from(position).ok().and_then(|position| position.checked_sub(1));
    index
        .and_then(|index| set.get(index))
        .ok_or_else(|| invalid(format!("there is no element {position} in a set of {}", set.len())))
}

/// `INDEX(X,S)`: the position from 1, or 0 if S lacks it.
pub fn index_of(element: Element, set: Set) -> Result<i64> {
    match set.get(0) {
        Some(Element::Point(_)) => _ = element.point()?,
        Some(Element::Line(_)) => _ = element.line()?,
        None => {}
    }
    Ok(set.position(element).map_or(0, |position| position as i64 + 1))
}

/// `X IN S`.
pub fn is_member(element: Element, set: Set) -> Result<bool> {
    index_of(element, set).map(|position| position > 0)
}

/// `X IN POINTS(G)`, without making the set.
#[inline]
pub fn is_point_of(element: Element, graph: &Graph) -> Result<bool> {
    Ok(graph.has_point(element.point()?))
}

/// `X IN LINES(G)`, without making the set.
#[inline]
pub fn is_line_of(element: Element, graph: &Graph) -> Result<bool> {
    Ok(graph.has_line(element.line()?))
}

/// `S = POINTS(G)`, at no cost while their sizes differ.
#[track_caller]
pub fn is_all_points<S: IntoSet>(set: impl Operand<Normal = S>, graph: &Graph) -> bool {
    let is_all = |set: Set| {
        let mut points = set.points()?;
        Ok(set.len() == graph.point_count() && points.all(|point| graph.has_point(point)))
    };
    must(set.normal().into_set().and_then(is_all), "a comparison")
}

/// `X IN ADJ(Y,G)`, without making the set if Y is one point.
pub fn is_adjacent<S: IntoSet>(
    element: Element,
    to: impl Operand<Normal = S>,
    graph: &Graph,
    direction: Direction,
) -> Result<bool> {
    let (point, to) = (element.point()?, to.normal());
    let Some(centre) = to.single()? else {
        return Ok(graph.neighbors_of(to.into_set()?, direction)?.contains(point));
    };
    let centre = centre.point()?;
    graph.point_slot(centre)?;
    let follows = || direction != Direction::Incoming && graph.has_line((centre, point));
    let precedes = || direction != Direction::Outgoing && graph.has_line((point, centre));
    Ok(point != centre && (follows() || precedes()))
}

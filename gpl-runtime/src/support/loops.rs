//! The ranges and orders of `DO` loops.

use super::failure::{invalid, must};
use super::{IntoSet, LineWalk, Operand, Plain, PointWalk};
use crate::{Direction, Element, Graph, Line, LineRef, Point, Result, Set};
use std::borrow::Cow;
use std::fmt::Debug;

/// `ADJ(X,G)`: of one point in the list's own order, of a set in ascending order.
#[inline]
pub fn adjacent<S: IntoSet>(
    of: impl Operand<Normal = S>,
    graph: &Graph,
    direction: Direction,
) -> Result<PointWalk> {
    let of = of.normal();
    match of.single()? {
        Some(centre) => PointWalk::adjacent(graph, centre.point()?, direction),
        None => points_in(graph.neighbors_of(of.into_set()?, direction)?, graph),
    }
}

/// `STAR(X,G)`: of one point in the list's own order, of a set in ascending order.
#[inline]
pub fn star<S: IntoSet>(
    of: impl Operand<Normal = S>,
    graph: &Graph,
    direction: Direction,
) -> Result<LineWalk> {
    let of = of.normal();
    match of.single()? {
        Some(centre) => LineWalk::star(graph, centre.point()?, direction),
        None => lines_in(graph.star_of(of.into_set()?, direction)?, graph),
    }
}

/// A loop over a set of a graph's points.
pub fn points_in(set: Set, graph: &Graph) -> Result<PointWalk> {
    Ok(PointWalk::over(graph, set.points()?))
}

/// A loop over a set of a graph's lines.
pub fn lines_in(set: Set, graph: &Graph) -> Result<LineWalk> {
    Ok(LineWalk::over(graph, set.lines()?))
}

/// [`LineWalk::forewarn`], if the operand is a graph.
#[inline]
pub fn forewarn<T: Operand>(walk: &LineWalk, operand: T) {
    if let Some(graph) = operand.as_graph() {
        walk.forewarn(graph);
    }
}

/// A loop over a set that belongs to no graph, with the methods of a [`PointWalk`] or [`LineWalk`].
pub struct SetWalk<T> {
    /// Taken one by one, so that a loop left early does not pay for the whole set.
    rest: Box<dyn Iterator<Item = T> + Send + Sync>,
    current: Option<T>,
}

/// A loop over a set of points.
pub fn points(set: Set) -> Result<SetWalk<Point>> {
    Ok(SetWalk { rest: Box::new(set.points()?), current: None })
}

/// A loop over a set of lines.
pub fn lines(set: Set) -> Result<SetWalk<Line>> {
    Ok(SetWalk { rest: Box::new(set.lines()?), current: None })
}

impl<T: Copy + Send + Sync + 'static> SetWalk<T> {
    #[inline]
    fn advance(&mut self) -> Option<T> {
        self.current = self.rest.next();
        self.current
    }

    /// The member being visited.
    #[inline]
    pub fn mark(&self) -> T {
        self.current.expect("a loop asks only during a turn")
    }

    /// Starts again, on these members.
    pub fn revisit(&mut self, members: Vec<T>) {
        self.rest = Box::new(members.into_iter());
    }
}

impl SetWalk<Point> {
    /// The next point.
    #[inline]
    pub fn next_point(&mut self) -> Option<Point> {
        self.advance()
    }
}

impl SetWalk<Line> {
    /// The ends of the next line.
    #[inline]
    pub fn next_ends(&mut self) -> Option<(Point, Point)> {
        self.advance().map(Line::ends)
    }

    /// The line being visited.
    #[inline]
    pub fn line(&self) -> Line {
        self.mark()
    }

    /// Its K.
    #[inline]
    pub fn number(&self) -> i64 {
        self.mark().number().into()
    }

    /// Makes `line` mean the very line being visited, if it names its ends and `graph` has it.
    #[inline]
    pub fn pin(&self, graph: &Graph, line: impl Into<LineRef>) -> LineRef {
        let (line, visited) = (line.into(), self.mark());
        let pinned = LineRef { from: line.from, to: line.to, ..visited.into() };
        let applies = line.number.is_none() && line.has_ends_of(visited) && graph.has_line(pinned);
        if applies { pinned } else { line }
    }
}

/// What `ORDER BY` can sort on.
#[diagnostic::on_unimplemented(
    message = "`ORDER BY` needs a number, a point, text or a condition",
    label = "this has no order"
)]
pub trait Key {
    /// The key in a total order.
    type Sortable: Ord;

    /// Fails for a NaN.
    fn sortable(self, element: &dyn Debug) -> Result<Self::Sortable>;
}

macro_rules! keys {
    ($($own:ty => $sortable:ty, |$key:ident, $element:pat_param| $convert:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Key for $own {
            type Sortable = $sortable;

            #[inline]
            fn sortable(self, $element: &dyn Debug) -> Result<$sortable> {
                let $key = self;
                $convert
            }
        }
    )*};
}
keys! {
    i64 => i64, |key, _| Ok(key);
    bool => bool, |key, _| Ok(key);
    Point => Point, |key, _| Ok(key);
    Element => Point, |key, _| key.point();
    Cow<'_, str> => String, |key, _| Ok(key.into_owned());
    f64 => i64, |key, element| match key.is_nan() {
        true => Err(invalid(format!("the key of {element:?} is NaN"))),
        // A float's bits are a sign and a magnitude, which also makes both zeros equal.
        false => Ok(key.abs().to_bits() as i64 * if key < 0.0 { -1 } else { 1 }),
    };
}

/// The elements of a loop with `ORDER BY`, each with its key.
pub struct Order<K, Mark> {
    entries: Vec<(K, Mark)>,
    clause: &'static str,
}

impl<K: Ord, Mark> Order<K, Mark> {
    /// With the clause as the program spells it.
    pub fn by(clause: &'static str) -> Self {
        Self { entries: Vec::new(), clause }
    }

    /// Enters an element.
    #[inline]
    #[track_caller]
    pub fn push<T: Key<Sortable = K>>(
        &mut self,
        key: impl Operand<Normal = T>,
        mark: Mark,
        element: impl Debug,
    ) {
        self.entries.push((must(key.normal().sortable(&element), self.clause), mark));
    }

    /// Least key first; equal keys stay in their order.
    pub fn ascending(mut self) -> Vec<Mark> {
        self.entries.sort_by(|left, right| left.0.cmp(&right.0));
        self.entries.into_iter().map(|(_, mark)| mark).collect()
    }

    /// Greatest key first; equal keys stay in their order.
    pub fn descending(mut self) -> Vec<Mark> {
        self.entries.reverse();
        let mut marks = self.ascending();
        marks.reverse();
        marks
    }
}

/// The start and the step of a counted loop, which settle the type of its variable.
pub trait Counter {
    /// `i64` if both are integers, and otherwise `f64`.
    type Value: Plain;

    /// The value after `turn` steps, unless that overflows.
    fn at(&self, turn: u64) -> Option<Self::Value>;
}

impl Counter for (i64, i64) {
    type Value = i64;

    #[inline]
    fn at(&self, turn: u64) -> Option<i64> {
        (i128::from(self.0) + i128::from(self.1) * i128::from(turn)).try_into().ok()
    }
}

macro_rules! float_counters {
    ($($pair:ty),*) => {$(
        impl Counter for $pair {
            type Value = f64;

            #[inline]
            fn at(&self, turn: u64) -> Option<f64> {
                Some(self.0.to_f64() + self.1.to_f64() * turn as f64)
            }
        }
    )*};
}
float_counters!((i64, f64), (f64, i64), (f64, f64));

/// `DO N = from TO to BY by`.
#[inline]
#[track_caller]
pub fn counted<F: Plain, T: Plain, B: Plain, V: Plain + super::Compare<T>>(
    from: F,
    to: T,
    by: B,
) -> impl Iterator<Item = V> + use<F, T, B, V>
where
    (F, B): Counter<Value = V>,
{
    let step = by.to_f64();
    if step == 0.0 || step.is_nan() {
        must(Err(invalid(format!("the step is {step}"))), "DO … BY")
    }
    let within = move |value: &V| matches!(value.compare(to), Ok(Some(order)) if if step > 0.0 { order.is_le() } else { order.is_ge() });
    (0..).map_while(move |turn| (from, by).at(turn).filter(within))
}

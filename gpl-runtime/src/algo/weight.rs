//! The ways to give each line a number.

use super::base::{Allowed, Weights, invalid_argument};
use crate::{Domain, Graph, Line, Result};
pub(super) use sealed::Source;

/// What gives each line its length, cost or capacity: the name of a line function, a closure from
/// a [`Line`] to an `f64`, or [`Unit`].
///
/// A function may be `FLOAT`, `FIXED` or `BIT`; its values are read as `f64`. A closure is called
/// once for each line. A line of infinite length cannot be passed.
///
/// ```
/// # use gpl_runtime::{Kind, Line, algo};
/// let g = algo::from_weighted_lines(Kind::SimpleGraph, "km", [(1, 2, 30.0), (2, 3, 60.0)])?;
/// assert_eq!(algo::distance(&g, "km", 1, 3)?, 90.0);
/// assert_eq!(algo::distance(&g, algo::Unit, 1, 3)?, 2.0);
/// let hours = |line: Line| g.line_value::<f64>("km", line).unwrap() / 60.0;
/// assert_eq!(algo::distance(&g, hours, 1, 3)?, 1.5);
/// # Ok::<(), gpl_runtime::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    note = "a weight is a line function's name, a closure `|line: Line| -> f64`, or `algo::Unit`"
)]
pub trait Weight: sealed::Weight {}

impl<W: sealed::Weight> Weight for W {}

/// The [`Weight`] that counts each line as 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Unit;

mod sealed {
    use super::{Line, Unit};

    /// A weight with its type erased, so that each routine is compiled once.
    pub enum Source<'a> {
        Unit,
        Function(&'a str),
        Closure(&'a mut dyn FnMut(Line) -> f64),
    }

    pub trait Weight {
        fn source(&mut self) -> Source<'_>;
    }

    impl Weight for Unit {
        fn source(&mut self) -> Source<'_> {
            Source::Unit
        }
    }

    macro_rules! names {
        ($($text:ty),*) => {$(
            impl Weight for $text {
                fn source(&mut self) -> Source<'_> {
                    Source::Function(self)
                }
            }
        )*};
    }
    names!(&str, String, &String);

    impl<F: FnMut(Line) -> f64> Weight for F {
        fn source(&mut self) -> Source<'_> {
            Source::Closure(self)
        }
    }
}

/// The sum of the weights of all lines: the language's `F@SUM(G.W)`.
///
/// The name of a point function, where no line function has it, gives the sum over the points of
/// what that function reads as. Takes O(n + m) time.
///
/// ```
/// # use gpl_runtime::{Kind, algo};
/// let g = algo::from_weighted_lines(Kind::MultiGraph, "kg", [(1, 2, 1.5), (1, 2, -0.5)])?;
/// assert_eq!(algo::sum(&g, "kg")?, 1.0);
/// # Ok::<(), gpl_runtime::Error>(())
/// ```
pub fn sum(g: &Graph, mut weight: impl Weight) -> Result<f64> {
    add_up(g, weight.source())
}

fn add_up(g: &Graph, source: Source) -> Result<f64> {
    let has = |domain, name| g.columns(domain).find(name).is_some();
    let total = match source {
        Source::Function(name) if has(Domain::Points, name) && !has(Domain::Lines, name) => {
            g.store.points().try_fold(0.0, |total, point| add_point(g, name, point, total))?
        }
        _ => {
            let weights = Weights::new(g, source, Allowed::Any)?;
            g.store.lines().fold(0.0, |total, line| total + weights.of(line))
        }
    };
    if total.is_nan() {
        return Err(invalid_argument("infinities of both signs have no sum".to_owned()));
    }
    Ok(total)
}

fn add_point(g: &Graph, name: &str, slot: crate::graph::Slot, total: f64) -> Result<f64> {
    let point = g.store.name(slot);
    let value: f64 = g.point_value(name, point)?;
    if value.is_nan() {
        let message = format!("{name} is NaN at point {point}; it must be a number");
        return Err(invalid_argument(message).with_witness(g.extract(&[slot], &[])));
    }
    Ok(total + value)
}

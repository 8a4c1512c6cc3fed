//! `+ - * ** XOR ¬` on whatever the operands turn out to be.

use super::failure::must;
use super::{Empty, Fresh, IntoSet, Operand, Part, Power};
use crate::{Element, Graph, Point, Result, Set};
use std::borrow::Cow;

/// `+`.
pub struct Plus;
/// `-`.
pub struct Minus;
/// `*`.
pub struct Times;
/// `XOR`.
pub struct Xor;

/// `Self Op Right`.
#[diagnostic::on_unimplemented(
    message = "the operator does not apply to these two operands",
    label = "in this operation",
    note = "a graph combines with a graph or an element `G(…)`, a set with a set or a member, and a number with a number"
)]
pub trait Apply<Op, Right> {
    /// A graph, a set or a number.
    type Output;

    /// Leaves the operands as they are.
    fn apply(self, right: Right) -> Result<Self::Output>;
}

/// `Self = Self Op Right`, in place.
#[diagnostic::on_unimplemented(
    message = "the operator does not apply to a `{Self}` and this operand",
    label = "in this operation",
    note = "a graph combines with a graph or an element `G(…)`, a set with a set or a member, and a number with a number"
)]
pub trait Update<Op, Right> {
    /// Changes nothing if it fails.
    fn update(&mut self, right: Right) -> Result<()>;
}

macro_rules! functions {
    ($($name:ident: $operator:ty),*) => {$(
        #[doc = concat!("The operator [`", stringify!($operator), "`].")]
        #[inline]
        #[track_caller]
        pub fn $name<L: Apply<$operator, R>, R>(
            left: impl Operand<Normal = L>,
            right: impl Operand<Normal = R>,
            expression: &str,
        ) -> L::Output {
            must(left.normal().apply(right.normal()), expression)
        }
    )*};
}
functions!(plus: Plus, minus: Minus, times: Times, xor: Xor, power: Power);

macro_rules! update_graph {
    ($($operator:ty, $right:ty: |$graph:pat_param, $operand:pat_param| $update:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Update<$operator, $right> for Graph {
            #[inline]
            fn update(&mut self, $operand: $right) -> Result<()> {
                let $graph = self;
                $update
            }
        }

        #[diagnostic::do_not_recommend]
        impl Apply<$operator, $right> for Cow<'_, Graph> {
            type Output = Graph;

            fn apply(self, right: $right) -> Result<Graph> {
                let mut result = self.into_owned();
                Update::<$operator, _>::update(&mut result, right).map(|()| result)
            }
        }
    )*};
}
update_graph! {
    Plus, Cow<'_, Graph>: |graph, other| graph.add_graph(&other);
    Plus, Part<'_>: |graph, part| part.add_to(graph);
    Plus, Fresh: |graph, fresh| fresh.add_to(graph);
    Plus, Empty: |_, _| Ok(());
    Minus, Cow<'_, Graph>: |graph, other| graph.remove_graph(&other);
    Minus, Part<'_>: |graph, part| part.remove_from(graph);
    Minus, Set: |graph, set| graph.detach(set);
    Minus, Point: |graph, point| graph.detach(point);
    Minus, Element: |graph, element| graph.detach(element);
    Minus, Empty: |_, _| Ok(());
}

macro_rules! apply {
    ($($left:ty, $operator:ty, $right:ty => $output:ty: |$a:pat_param, $b:pat_param| $result:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Apply<$operator, $right> for $left {
            type Output = $output;

            fn apply(self, $b: $right) -> Result<$output> {
                let $a = self;
                $result
            }
        }
    )*};
}
apply! {
    Cow<'_, Graph>, Times, Cow<'_, Graph> => Graph: |left, right| left.intersection(&right);
    Cow<'_, Graph>, Times, Part<'_> => Graph: |left, part| left.intersection(&part.to_graph()?);
    Cow<'_, Graph>, Times, Empty => Graph: |left, _| Ok(Graph::new(left.kind()));
    Empty, Plus, Part<'_> => Graph: |_, part| part.to_graph();
    bool, Xor, bool => bool: |left, right| Ok(left != right);
}

/// `EMPT` takes the kind of the other operand, so that nothing of that is lost.
#[diagnostic::do_not_recommend]
impl<'a, Op> Apply<Op, Cow<'a, Graph>> for Empty
where
    Cow<'a, Graph>: Apply<Op, Cow<'a, Graph>, Output = Graph>,
{
    type Output = Graph;

    fn apply(self, right: Cow<'a, Graph>) -> Result<Graph> {
        Cow::<Graph>::Owned(Graph::new(right.kind())).apply(right)
    }
}

/// An operator on sets.
pub trait SetOperator {
    /// In place.
    fn combine(left: &mut Set, right: Set) -> Result<()>;
}

macro_rules! set_operators {
    ($($operator:ty: $method:ident),*) => {$(
        impl SetOperator for $operator {
            #[inline]
            fn combine(left: &mut Set, right: Set) -> Result<()> {
                left.$method(right)
            }
        }
    )*};
}
set_operators!(Plus: add_set, Minus: remove_set, Times: intersect_set, Xor: toggle_set);

#[diagnostic::do_not_recommend]
impl<Op: SetOperator, Right: IntoSet> Update<Op, Right> for Set {
    #[inline]
    fn update(&mut self, right: Right) -> Result<()> {
        Op::combine(self, right.into_set()?)
    }
}

macro_rules! apply_to_sets {
    ($($left:ty, $right:ty $(where $generic:ident)?;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<Op: SetOperator $(, $generic: IntoSet)?> Apply<Op, $right> for $left {
            type Output = Set;

            fn apply(self, right: $right) -> Result<Set> {
                let mut result = self.into_set()?;
                Op::combine(&mut result, right.into_set()?).map(|()| result)
            }
        }
    )*};
}
apply_to_sets! {
    Set, Right where Right;
    i64, Set;
    Point, Set;
    Element, Set;
    Cow<'_, str>, Set;
    Empty, Set;
    Part<'_>, Set;
    Part<'_>, Part<'_>;
}

/// `¬X`.
#[inline]
#[track_caller]
pub fn not<T: Negate>(operand: impl Operand<Normal = T>, expression: &str) -> T::Output {
    must(operand.normal().negate(), expression)
}

/// A graph or a truth value.
#[diagnostic::on_unimplemented(message = "only a graph or a condition can be negated")]
pub trait Negate {
    /// The same type, owned.
    type Output;

    /// The complement, or the opposite.
    fn negate(self) -> Result<Self::Output>;
}

#[diagnostic::do_not_recommend]
impl Negate for Cow<'_, Graph> {
    type Output = Graph;

    fn negate(self) -> Result<Graph> {
        self.complement()
    }
}

#[diagnostic::do_not_recommend]
impl Negate for bool {
    type Output = bool;

    #[inline]
    fn negate(self) -> Result<bool> {
        Ok(!self)
    }
}

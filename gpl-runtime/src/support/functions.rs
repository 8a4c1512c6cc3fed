//! Declares functions, and makes the values that they are given.

use super::{Empty, Operand};
use crate::{Domain, Element, Error, Graph, Point, Result, Set, Value, ValueType};
use std::borrow::Cow;
use std::cell::Ref;
use std::rc::Rc;
use std::sync::{Arc, RwLockReadGuard};

/// `DCL G.F …` on a graph that can be changed.
pub trait DeclareFunction {
    /// As [`Graph::declare_function`].
    fn function_of_graph(
        &mut self,
        on: Domain,
        name: &str,
        holds: ValueType,
        init: Option<Value>,
    ) -> Result<()>;
}

impl DeclareFunction for Graph {
    fn function_of_graph(
        &mut self,
        on: Domain,
        name: &str,
        holds: ValueType,
        init: Option<Value>,
    ) -> Result<()> {
        self.declare_function(on, name, holds, init)
    }
}

/// `DCL G.F …` on a shared graph, where it only tells the compiler the type. Method look-up finds
/// this before it follows the pointer to [`DeclareFunction`].
pub trait StateFunction {
    /// Does nothing.
    fn function_of_graph(&self, _: Domain, _: &str, _: ValueType, _: Option<Value>) -> Result<()> {
        Ok(())
    }
}

impl StateFunction for &Graph {}
impl StateFunction for Rc<Graph> {}
impl StateFunction for Arc<Graph> {}
impl StateFunction for Ref<'_, Graph> {}
impl StateFunction for RwLockReadGuard<'_, Graph> {}

/// `ERASE G.F`, where the block does not say what F is defined on.
pub fn erase_function(graph: &mut Graph, name: &str) -> Result<()> {
    match (graph.erase_function(Domain::Points, name), graph.erase_function(Domain::Lines, name)) {
        (Err(_), Err(error)) => {
            Err(Error::new(error.kind(), format!("there is no function {name}")))
        }
        _ => Ok(()),
    }
}

/// A value for a function whose type the block does not declare.
#[inline]
pub fn stored<T: Storable>(value: impl Operand<Normal = T>) -> Value {
    value.normal().into_value()
}

/// The value in `INIT(…)`.
pub fn initial(value: impl Into<Value>) -> Value {
    value.into()
}

/// What some function can hold.
#[diagnostic::on_unimplemented(
    message = "a function cannot hold this value",
    label = "not a number, text, `bool` or set"
)]
pub trait Storable {
    /// The value.
    fn into_value(self) -> Value;
}

/// A value for a `CHAR` function.
#[inline]
pub fn text<T: Text>(value: impl Operand<Normal = T>) -> String {
    value.normal().to_string()
}

/// Text, or a point as its name.
#[diagnostic::on_unimplemented(message = "expected text", label = "a `CHAR` function holds text")]
pub trait Text: ToString {}

#[diagnostic::do_not_recommend]
impl Text for Cow<'_, str> {}
#[diagnostic::do_not_recommend]
impl Text for Point {}
#[diagnostic::do_not_recommend]
impl Text for Element {}

macro_rules! storable {
    ($($($own:ty),* => |$value:pat_param| $stored:expr;)*) => {$($(
        #[diagnostic::do_not_recommend]
        impl Storable for $own {
            #[inline]
            fn into_value(self) -> Value {
                let $value = self;
                $stored
            }
        }
    )*)*};
}
storable! {
    i64, f64, bool, Point, Set => |value| value.into();
    Cow<'_, str> => |text| text.into_owned().into();
    Empty => |_| Set::new().into();
    Element => |element| match element {
        Element::Point(point) => point.into(),
        Element::Line(line) => Set::from(line).into(),
    };
}

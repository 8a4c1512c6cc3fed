//! What the code that `graph!` generates calls, as `gpl::__private`. It is not a stable interface.
//!
//! The compiler sees names but not their types, so `a + b` may be a sum of graphs, sets or numbers.
//! [`value`] turns each variable into one of a few operand types, and traits on those choose the
//! operation. Their `on_unimplemented` texts are the language's own type errors.

mod arithmetic;
mod assignment;
mod comparison;
mod element;
mod failure;
mod functions;
mod loops;
mod operand;
mod operators;
mod sets;
mod transfer;
mod trial;
mod variable;

pub use crate::graph::{LineWalk, Mark, PointWalk};
pub use arithmetic::*;
pub use assignment::*;
pub use comparison::*;
pub use element::*;
pub use failure::*;
pub use functions::*;
pub use loops::*;
pub use operand::*;
pub use operators::*;
pub use sets::*;
pub use transfer::*;
pub use trial::*;
pub use variable::*;

/// The methods that generated code calls on a user's variable. Only a method call can borrow both a
/// `Graph` and a `&mut Graph` that is not itself `mut`.
pub mod methods {
    pub use super::{AsTarget as _, DeclareFunction as _, StateFunction as _};
}

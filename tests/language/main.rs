//! Every statement of the language, through the macro. `tests/precompiled` runs the same modules
//! through the precompiler.

mod blocks;
mod builtins;
mod conditions;
mod expressions;
mod functions;
mod helpers;
mod loops;
mod misuse;
mod operators;
mod places;
mod sets;

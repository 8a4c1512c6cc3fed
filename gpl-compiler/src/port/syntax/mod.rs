//! Reads program text into a syntax tree.
//!
//! The parser is recursive descent and not pest. It must go on after a fault, to report every
//! unsupported construct in one run, and `END label` closes groups by name, which a PEG cannot say.

mod ast;
mod declaration;
mod expression;
mod lexer;
mod parser;
mod repetition;
mod statement;
mod stream;

pub(super) use ast::*;

use super::report::{Checked, Report};

/// The program's top-level statements, without those that had faults.
pub(super) fn parse(text: &[(usize, char)], report: &mut Report) -> Checked<Vec<Statement>> {
    let tokens = lexer::tokenize(text, report)?;
    parser::Parser::new(&tokens, report).program()
}

//! GML, the Graph Modelling Language: nested lists of keys with values.

mod entities;
mod lexer;
mod reader;
mod writer;

pub(in crate::io) use lexer::skip_comments;
pub(in crate::io) use reader::{is_start, read};
pub(in crate::io) use writer::write;

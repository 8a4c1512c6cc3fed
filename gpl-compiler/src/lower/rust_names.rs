//! Finds the names that a block's Rust may bind.
//!
//! Such a name can hide one that a graph statement declares, so nothing is assumed of its type. The
//! search errs towards finding too many, which only leaves more of the checking to rustc.

use std::collections::HashSet;

use crate::syntax::tree::{Body, Item, Statement};
use crate::tokens::{Bracket, Extent, Tokens};

pub fn bound_in(tokens: &Tokens, body: &Body) -> HashSet<String> {
    let mut search = Search { tokens, names: HashSet::new() };
    search.body(body);
    search.names
}

struct Search<'a> {
    tokens: &'a Tokens<'a>,
    names: HashSet<String>,
}

impl Search<'_> {
    fn body(&mut self, body: &Body) {
        if let Body::Statements { items, .. } = body {
            self.items(items);
        }
    }

    fn items(&mut self, items: &[Item]) {
        let mut pattern = Pattern::default();
        for item in items {
            match item {
                Item::Rust(extent) => {
                    self.tokens
                        .top_level(extent.clone())
                        .for_each(|at| self.token(at, &mut pattern));
                }
                Item::Group(open, inside) => {
                    self.items(inside);
                    if self.tokens.opens(*open, Bracket::Curly)
                        && !self.is_arrow(self.tokens.after(*open))
                    {
                        pattern.arm = None;
                        // That was the `for` of an `impl`.
                        let is_pattern = matches!(
                            self.tokens.text(self.tokens.after(*open)),
                            "in" | "=" | ":" | "|"
                        );
                        pattern.binding = pattern.binding.filter(|_| is_pattern);
                    } else {
                        pattern.arm.get_or_insert(*open);
                    }
                }
                Item::Block(block) => self.body(&block.body),
                Item::Statement(_, statement) => match &**statement {
                    Statement::If { branches, otherwise } => {
                        branches
                            .iter()
                            .map(|branch| &branch.unit)
                            .chain(otherwise)
                            .for_each(|unit| self.items(unit));
                    }
                    Statement::Do(the_loop) => self.items(&the_loop.body),
                    _ => {}
                },
                Item::Macro(_) | Item::Value(_) => {}
            }
        }
    }

    fn is_arrow(&self, at: usize) -> bool {
        self.tokens.is_pair(at, "=", ">")
    }

    fn token(&mut self, at: usize, pattern: &mut Pattern) {
        let tokens = self.tokens;
        let arm = *pattern.arm.get_or_insert(at);
        let (start, end) = match tokens.text(at) {
            "let" | "for" => return pattern.binding = Some(at),
            "," => return pattern.arm = None,
            "=" if self.is_arrow(at) => (pattern.arm.take().map(|_| arm), at),
            "=" | "in" => (pattern.binding.take(), at),
            ";" => (std::mem::take(pattern).binding, at),
            "|" => (pattern.closure.replace(at), at),
            ":" if !tokens.is_pair(at, ":", ":") && tokens.previous(at) != ":" => {
                (at.checked_sub(1), at)
            }
            _ => return,
        };
        self.add(start.unwrap_or(end)..end);
    }

    fn add(&mut self, pattern: Extent) {
        let tokens = self.tokens;
        for at in pattern.filter(|&at| tokens.is_name(at)) {
            // Too many must not include this keyword, which stands where a variable could.
            let is_keyword = tokens.text(at) == "EMPT"
                && !matches!(tokens.previous(at), "let" | "mut" | "for")
                && tokens.text(at + 1) != ":";
            if !is_keyword
                && !matches!(tokens.text(at + 1), "(" | "." | "!")
                && !self.names.contains(tokens.name(at))
            {
                self.names.insert(tokens.name(at).to_owned());
            }
        }
    }
}

/// Where each kind of pattern would have started, if one ends at the token at hand.
#[derive(Default)]
struct Pattern {
    binding: Option<usize>,
    closure: Option<usize>,
    arm: Option<usize>,
}

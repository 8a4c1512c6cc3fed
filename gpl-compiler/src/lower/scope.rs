//! What a block has declared, at one place in it.

use std::collections::{HashMap, HashSet};

use super::rust_names;
use super::sort::Sort;
use crate::syntax::tree::{Block, Function};
use crate::tokens::Tokens;

/// Functions by their names in lower case, in the order of their declarations.
#[derive(Default)]
struct Functions(HashMap<String, Vec<Function>>);

impl Functions {
    fn add(&mut self, tokens: &Tokens, function: &Function) {
        let same_name = self.0.entry(tokens.name(function.name).to_lowercase()).or_default();
        same_name.push(function.clone());
    }

    fn named(&self, name: &str) -> &[Function] {
        self.0.get(&name.to_lowercase()).map_or(&[], Vec::as_slice)
    }
}

#[derive(Default)]
struct Frame {
    variables: HashMap<String, Sort>,
    functions: Functions,
}

pub struct Scope {
    /// Outermost first, and never none.
    frames: Vec<Frame>,
    bound_by_rust: HashSet<String>,
    /// Those of the whole block, in scope or not.
    functions: Functions,
}

impl Default for Scope {
    fn default() -> Self {
        Self {
            frames: vec![Frame::default()],
            bound_by_rust: HashSet::new(),
            functions: Functions::default(),
        }
    }
}

impl Scope {
    /// The scope at the start of an outermost block.
    pub fn of(tokens: &Tokens, block: &Block) -> Self {
        let mut scope =
            Self { bound_by_rust: rust_names::bound_in(tokens, &block.body), ..Self::default() };
        block.functions.iter().for_each(|function| scope.functions.add(tokens, function));
        scope
    }

    pub fn enter(&mut self) {
        self.frames.push(Frame::default());
    }

    pub fn leave(&mut self) {
        self.frames.pop();
    }

    fn innermost(&mut self) -> &mut Frame {
        self.frames.last_mut().expect("the outermost frame is never left")
    }

    /// Declares a variable, and tells whether it is new to the innermost frame.
    pub fn declare(&mut self, name: &str, sort: Sort) -> bool {
        self.innermost().variables.insert(name.to_owned(), sort).is_none()
    }

    pub fn declare_function(&mut self, tokens: &Tokens, function: &Function) {
        self.innermost().functions.add(tokens, function);
    }

    /// What a graph statement declared the name to be.
    pub fn declared(&self, name: &str) -> Option<Sort> {
        self.frames.iter().rev().find_map(|frame| frame.variables.get(name).copied())
    }

    /// Whether the name is a variable of the block, and so no keyword.
    pub fn has_variable(&self, name: &str) -> bool {
        self.declared(name).is_some() || self.bound_by_rust.contains(name)
    }

    /// What the name is sure to be.
    pub fn sort(&self, name: &str) -> Sort {
        self.declared(name).filter(|_| !self.bound_by_rust.contains(name)).unwrap_or(Sort::Unknown)
    }

    /// The functions of that name that `fit`, latest first: those in scope, or else the block's others.
    pub fn functions(&self, name: &str, fit: impl Fn(&Function) -> bool) -> Vec<&Function> {
        let in_scope = self.frames.iter().flat_map(|frame| frame.functions.named(name));
        let found: Vec<_> = in_scope.rev().filter(|function| fit(function)).collect();
        if found.is_empty() {
            return self
                .functions
                .named(name)
                .iter()
                .rev()
                .filter(|function| fit(function))
                .collect();
        }
        found
    }
}

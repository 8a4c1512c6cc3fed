//! Checks a syntax tree and turns it into calls of the runtime.
//!
//! What the block shows of its names is checked here. A name from outside it may be of any type, so
//! its code goes through the traits of `gpl::__private`, and rustc makes the same checks.

mod assignment;
mod builtin;
mod condition;
mod declaration;
mod expression;
mod forewarn;
mod function;
mod loops;
mod place;
mod range;
mod reference;
mod rust_names;
mod scope;
mod sets;
mod sort;
mod statement;

use std::collections::HashSet;

use crate::emit::{Code, Piece, code};
use crate::syntax::could_start_statement;
use crate::syntax::tree::{Block, Body, Item, Statement};
use crate::tokens::{Bracket, Extent, Kind, Tokens};
use crate::{Diagnostic, limits};
pub use declaration::declared_names;
use place::Setup;
use range::Visit;
use scope::Scope;

/// The code of the one block that the macro is given.
pub fn block(tokens: &Tokens, block: &Block, faults: &mut Vec<Diagnostic>) -> Code {
    let mut lowering = Lowering::new(tokens, faults);
    lowering.scope = Scope::of(tokens, block);
    lowering.is_in_block = true;
    match &block.body {
        Body::Statements { declares: false, .. } => code!("{ @ }", lowering.body(block)),
        _ => lowering.body(block),
    }
}

/// The code of a file of Rust with blocks in it.
pub fn file(tokens: &Tokens, items: &[Item], faults: &mut Vec<Diagnostic>) -> Code {
    Lowering::new(tokens, faults).items(items)
}

type Lowered<T = Code> = Result<T, Diagnostic>;

struct Lowering<'a> {
    tokens: &'a Tokens<'a>,
    faults: &'a mut Vec<Diagnostic>,
    /// The names in the program that a generated one could hide.
    taken: HashSet<&'a str>,
    locals: usize,
    is_in_block: bool,
    scope: Scope,
    /// The loops over lines that are running, outermost first.
    visits: Vec<Visit>,
    /// What the statement at hand must do before it changes anything.
    setup: Setup,
    /// How many operators are waiting for the operand at hand.
    operations: usize,
}

impl<'a> Lowering<'a> {
    fn new(tokens: &'a Tokens<'a>, faults: &'a mut Vec<Diagnostic>) -> Self {
        let ends_in_digit = |at| tokens.text(at).as_bytes().last().is_some_and(u8::is_ascii_digit);
        let names = tokens.all().filter(|&at| ends_in_digit(at) && tokens.is_name(at));
        Self {
            tokens,
            faults,
            taken: names.map(|at| tokens.name(at)).collect(),
            locals: 0,
            is_in_block: false,
            scope: Scope::default(),
            visits: Vec::new(),
            setup: Setup::default(),
            operations: 0,
        }
    }

    /// Notes a fault and goes on, to find the others.
    fn report<T: Default>(&mut self, lowered: Lowered<T>) -> T {
        lowered.unwrap_or_else(|fault| {
            self.faults.push(fault);
            T::default()
        })
    }

    /// A new variable for generated code.
    fn local(&mut self, role: &str) -> Code {
        loop {
            self.locals += 1;
            let name = format!("{role}_{}", self.locals);
            if !self.taken.contains(&*name) {
                return Piece::Local(name).into();
            }
        }
    }

    /// The tokens as a string literal, for a message at run time.
    fn quoted(&self, extent: &Extent) -> Code {
        Code::quoted(&self.tokens.excerpt(extent.clone()))
    }

    /// Runs `lower` with a scope of its own for the names that it declares.
    fn scoped<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        let visits = self.visits.len();
        self.scope.enter();
        let lowered = lower(self);
        self.scope.leave();
        self.visits.truncate(visits);
        lowered
    }

    fn items(&mut self, items: &[Item]) -> Code {
        let tokens = self.tokens;
        let setup = std::mem::take(&mut self.setup);
        let mut code = Code::default();
        let mut is_in_signature = false;
        for item in items {
            if self.faults.len() >= limits::FAULTS {
                break;
            }
            match item {
                Item::Rust(extent) => {
                    for at in extent.clone() {
                        is_in_signature |= tokens.text(at) == "fn" && tokens.is_name(at + 1);
                        is_in_signature &= tokens.text(at) != ";";
                    }
                    code.push(Piece::Rust(extent.clone()));
                }
                Item::Macro(extent) => code.push(Piece::Rust(extent.clone())),
                Item::Group(open, inside) => {
                    let is_function =
                        tokens.opens(*open, Bracket::Curly) && std::mem::take(&mut is_in_signature);
                    code.push(self.group(*open, inside, is_function));
                }
                Item::Block(block) => code.push(self.inner_block(block)),
                Item::Value(value) => {
                    let lowered = self.value_in_rust(value);
                    code.push(Piece::Line(value.extent.start));
                    code.push(self.report(lowered));
                }
                Item::Statement(at, statement) => code.push(self.statement(*at, statement)),
            }
        }
        // rustc calls the braces around a lone block unnecessary.
        if matches!(items, [Item::Statement(..)]) && code.ends_with_block() {
            code.push(";");
        }
        self.setup = setup;
        code
    }

    fn group(&mut self, open: usize, inside: &[Item], is_function: bool) -> Code {
        // A function cannot see the loops that it is written in.
        let hidden = is_function.then(|| std::mem::take(&mut self.visits));
        let inside = self.scoped(|lowering| lowering.items(inside));
        if let Some(visits) = hidden {
            self.visits = visits;
        }
        let close = self.tokens.partner(open);
        code!("@@@", Piece::Rust(open..open + 1), inside, Piece::Rust(close..close + 1))
    }

    /// A block that stands in a file or in another block.
    fn inner_block(&mut self, block: &Block) -> Code {
        let (tokens, start) = (self.tokens, block.extent.start);
        let was_in_block = std::mem::replace(&mut self.is_in_block, true);
        if !was_in_block {
            (self.scope, self.locals) = (Scope::of(tokens, block), 0);
        }
        let close = block.extent.end - 1;
        let code = match &block.body {
            Body::Value(_) => self.body(block),
            Body::Statements { items, declares }
                if self.needs_no_braces(block, items, *declares) =>
            {
                code!("@@", self.body(block), Piece::Line(close))
            }
            Body::Statements { items, .. } => {
                // rustc calls braces around one expression unnecessary.
                let first = tokens.text(tokens.partner(close) + 1);
                let has_statement = matches!(first, "for" | "while" | "loop")
                    || items.iter().any(|item| matches!(item, Item::Statement(..)))
                    || tokens
                        .top_level(tokens.inside(tokens.partner(close)))
                        .any(|at| tokens.text(at) == ";");
                let body = self.scoped(|lowering| lowering.body(block));
                let filler = if has_statement { "" } else { " let () = ();" };
                code!("{@@@}", filler, body, Piece::Line(close))
            }
        };
        self.is_in_block = was_in_block;
        code!("@@", Piece::Line(start), code).at(start)
    }

    /// Whether the block's statements can stand among those around it.
    fn needs_no_braces(&self, block: &Block, items: &[Item], declares: bool) -> bool {
        let is_plain = |item: &Item| matches!(item, Item::Statement(_, it) if !matches!(**it, Statement::Declare(_)));
        let is_used = matches!(self.tokens.kind(block.extent.end), Kind::Mark { .. })
            && self.tokens.text(block.extent.end) != "$";
        could_start_statement(self.tokens, block.extent.start)
            && (declares || !is_used && !items.is_empty() && items.iter().all(is_plain))
    }

    fn body(&mut self, block: &Block) -> Code {
        match &block.body {
            Body::Statements { items, .. } => self.items(items),
            Body::Value(value) => {
                let lowered = self.result(value);
                self.report(lowered)
            }
        }
    }
}

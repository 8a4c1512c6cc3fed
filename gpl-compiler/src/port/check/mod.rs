//! Resolves names, works out types by PL/I's rules, and chooses the Rust for each operation.

mod arithmetic;
mod array;
mod assignment;
mod attributes;
mod block;
mod call;
mod constant;
mod conversion;
mod declaration;
mod entry;
mod expression;
mod file;
mod format;
mod graph_expression;
mod graph_statement;
mod initial;
mod mathematics;
mod reference;
mod repetition;
mod scope;
mod statement;
mod stream;
mod strings;

use std::collections::HashMap;

use self::block::Body;
pub use self::conversion::to_number;
use self::entry::Generic;
pub use self::initial::zero;
use self::scope::{Scope, ScopeId};
use self::statement::Group;
use super::ir::{Expr, Kind, ProcedureId, Program, Stmt, Type, VariableId};
use super::report::{Checked, Report, Reported, Span};
use super::syntax;

/// Light forms that a program has turned out not to allow. It is then checked again.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Caution {
    /// A cross-section is passed to a procedure, so an array parameter may be no whole `Array`.
    pub has_sections: bool,
    /// Strings of length 1 must be `Chars` and `Bits`, to be passed by reference as such.
    pub needs_wide_strings: bool,
}

struct Checker<'a> {
    source: &'a str,
    report: &'a mut Report,
    caution: &'a mut Caution,
    program: Program,
    scopes: Vec<Scope<'a>>,
    /// The procedures whose names are declared, and whose statements are still to be checked.
    waiting: Vec<Body<'a>>,
    generics: Vec<Generic<'a>>,
    /// The comments before the procedure at an offset of the source.
    headings: HashMap<usize, Vec<String>>,
    /// The variable of a scope that is declared at an offset of the source.
    declared: HashMap<(ScopeId, usize), VariableId>,
    /// The constant that is declared at an offset of the source.
    named_constants: HashMap<usize, usize>,
    /// The members of each structure and part of one, for `LIKE`.
    structures: HashMap<(VariableId, Vec<usize>), &'a [syntax::Declaration]>,
    /// How many more members the structure being declared may have.
    members_left: usize,
    /// `EXTERNAL` data by name, and `STATIC` data by name and offset, which copies of a procedure share.
    externals: HashMap<(String, usize), VariableId>,
    statics: Vec<Stmt>,
    scope: ScopeId,
    procedure: ProcedureId,
    groups: Vec<Group>,
    is_at_block_start: bool,
    /// The statements so far of the list that is being built.
    out: Vec<Stmt>,
    at: Span,
    /// In a structure expression, the member that each structure stands for.
    selected: Vec<(usize, usize)>,
}

pub fn check(
    statements: &[syntax::Statement],
    source: &str,
    caution: &mut Caution,
    report: &mut Report,
) -> Checked<Program> {
    let mut checker = Checker {
        source,
        report,
        caution,
        program: Program::default(),
        scopes: vec![Scope::default()],
        waiting: Vec::new(),
        generics: Vec::new(),
        headings: HashMap::new(),
        declared: HashMap::new(),
        named_constants: HashMap::new(),
        structures: HashMap::new(),
        members_left: 0,
        externals: HashMap::new(),
        statics: Vec::new(),
        scope: 0,
        procedure: 0,
        groups: Vec::new(),
        is_at_block_start: false,
        out: Vec::new(),
        at: Span::default(),
        selected: Vec::new(),
    };
    checker.file(statements)?;
    checker.report.result(checker.program)
}

impl Checker<'_> {
    fn error<T>(&mut self, at: Span, message: impl Into<String>) -> Checked<T> {
        Err(self.report.error(at, message))
    }

    fn uncovered<T>(&mut self, at: Span, construct: &str) -> Checked<T> {
        Err(self.report.uncovered(at, construct))
    }

    fn mismatch(&mut self, at: Span, wanted: &str, found: &Type) -> Reported {
        self.report.error(at, format!("expected {wanted}, found {}", found.description()))
    }

    fn push(&mut self, kind: Kind) {
        self.out.push(kind.at(self.at));
    }

    /// The statements that `build` pushes.
    fn collect(&mut self, build: impl FnOnce(&mut Self) -> Checked<()>) -> Checked<Vec<Stmt>> {
        let (outer, at) = (std::mem::take(&mut self.out), self.at);
        let built = build(self);
        self.at = at;
        let statements = std::mem::replace(&mut self.out, outer);
        built.map(|()| statements)
    }

    /// Checks every item, so that each one's faults are reported.
    fn each<'i, I, T>(
        &mut self,
        items: &'i [I],
        mut check: impl FnMut(&mut Self, &'i I) -> Checked<T>,
    ) -> Checked<Vec<T>> {
        let checked: Vec<_> = items.iter().map(|item| check(self, item)).collect();
        checked.into_iter().collect()
    }

    /// A variable of the port's own, declared in the current block.
    fn temporary(&mut self, name: &str, ty: Type) -> Expr {
        let variable = self.program.temporary(name, ty.clone());
        let zero = ty.is_copy().then(|| initial::zero(&ty));
        self.scopes[self.scope].hoisted.push(Kind::Declare(variable, zero).at(self.at));
        self.program.read(variable)
    }

    /// An expression that gives what `value` is now, however often it is evaluated.
    fn evaluated(&mut self, name: &str, value: Expr) -> Expr {
        if value.is_constant() {
            return value;
        }
        let value = if value.ty.is_text() && !value.ty.is_copy() {
            conversion::owned(value)
        } else {
            value
        };
        let temporary = self.temporary(name, value.ty.clone());
        self.push(Kind::Assign(temporary.clone().changed(), value));
        temporary
    }
}

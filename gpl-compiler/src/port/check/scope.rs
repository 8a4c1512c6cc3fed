//! The names of each block, and PL/I's rules for finding a partly qualified one.

use std::collections::{HashMap, HashSet};

use super::Checker;
use crate::port::ir::{Expr, Kind, LabelId, ProcedureId, Role, Stmt, Type, VariableId};
use crate::port::report::{Checked, Reported};
use crate::port::syntax::{FormatItem, Name};

pub type ScopeId = usize;

/// The scope of the external procedures' names.
pub const FILE_SCOPE: ScopeId = 0;

#[derive(Clone)]
pub enum Symbol<'a> {
    /// A variable, and the members that lead to the named part of it.
    Variable(VariableId, Vec<usize>),
    /// A graph, and the index of one of its functions.
    Function(VariableId, usize),
    Constant(Expr),
    Procedure(ProcedureId),
    /// A procedure that has `ENTRY` parameters, by its index among such.
    Generic(usize),
    Label(LabelId),
    Format(&'a [FormatItem]),
    Builtin,
    /// Its declaration has a fault, so its uses are not reported.
    Faulty,
}

#[derive(Default)]
pub struct Scope<'a> {
    pub parent: Option<ScopeId>,
    /// Only for an external procedure, which undeclared names belong to: those that hold points.
    pub point_names: Option<HashSet<String>>,
    /// For each name, its qualifiers and meaning wherever it is declared.
    names: HashMap<String, Vec<(Vec<String>, Symbol<'a>)>>,
    /// The declarations that do not stand at the block's start.
    pub hoisted: Vec<Stmt>,
}

impl<'a> Checker<'a> {
    pub(super) fn open_scope(&mut self) -> ScopeId {
        self.scopes.push(Scope { parent: Some(self.scope), ..Scope::default() });
        self.scopes.len() - 1
    }

    pub(super) fn in_scope<T>(&mut self, scope: ScopeId, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.scope, scope);
        let result = work(self);
        self.scope = outer;
        result
    }

    pub(super) fn is_declared_here(&self, qualifiers: &[String], name: &str) -> bool {
        self.scopes[self.scope]
            .names
            .get(name)
            .is_some_and(|all| all.iter().any(|(own, _)| own == qualifiers))
    }

    pub(super) fn define(&mut self, qualifiers: &[String], name: &Name, symbol: Symbol<'a>) {
        if self.is_declared_here(qualifiers, &name.text) {
            self.report
                .error(name.span, format!("`{}` is declared twice in this block", name.text));
        } else {
            self.scopes[self.scope]
                .names
                .entry(name.text.clone())
                .or_default()
                .push((qualifiers.to_vec(), symbol));
        }
    }

    /// What `names`, outermost first, mean here, if they are declared.
    pub(super) fn find(&mut self, names: &[&Name]) -> Checked<Option<Symbol<'a>>> {
        let Some((last, written)) = names.split_last() else { return Ok(None) };
        let is_meant = |qualifiers: &[String]| {
            let mut qualifiers = qualifiers.iter();
            written.iter().all(|name| qualifiers.any(|qualifier| *qualifier == name.text))
        };
        for scope in std::iter::successors(Some(self.scope), |&scope| self.scopes[scope].parent) {
            let all = self.scopes[scope].names.get(&last.text).into_iter().flatten();
            let meant: Vec<_> = all.filter(|(qualifiers, _)| is_meant(qualifiers)).collect();
            let complete = meant.iter().find(|(qualifiers, _)| qualifiers.len() == written.len());
            match (complete, &meant[..]) {
                (Some((_, Symbol::Faulty)), _) | (_, [(_, Symbol::Faulty)]) => {
                    return Err(Reported);
                }
                (Some((_, symbol)), _) | (_, [(_, symbol)]) => return Ok(Some(symbol.clone())),
                (_, []) => {}
                _ => {
                    return self
                        .error(last.span, format!("`{}` is ambiguous: qualify it", last.text));
                }
            }
        }
        Ok(None)
    }

    /// Declares a name that has no declaration, in the external procedure.
    pub(super) fn imply(&mut self, name: &Name) -> VariableId {
        let mut scopes =
            std::iter::successors(Some(self.scope), |&scope| self.scopes[scope].parent);
        let scope =
            scopes.find(|&scope| self.scopes[scope].point_names.is_some()).unwrap_or(FILE_SCOPE);
        let is_point =
            self.scopes[scope].point_names.as_ref().is_some_and(|names| names.contains(&name.text));
        let ty = Type::implied_by(if is_point { "I" } else { &name.text });
        let variable = self.program.variable(&name.text, ty.clone(), Role::Local);
        self.scopes[scope]
            .hoisted
            .push(Kind::Declare(variable, Some(super::initial::zero(&ty))).at(name.span));
        self.in_scope(scope, |this| this.define(&[], name, Symbol::Variable(variable, Vec::new())));
        variable
    }
}

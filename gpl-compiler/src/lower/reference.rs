//! Settles what `NAME` and `NAME(…)` mean, and lowers subscripts.

use super::builtin;
use super::expression::Typed;
use super::function::FunctionRef;
use super::place::GraphRef;
use super::sets;
use super::sort::Sort;
use super::{Lowered, Lowering};
use crate::Diagnostic;
use crate::emit::{Code, code};
use crate::syntax::tree::{Domain, Expr, ExprKind, Reference, Variable};
use crate::syntax::words::suggest;
use crate::tokens::Extent;

pub enum Meaning<'e> {
    Variable(&'e Variable),
    Empty,
    Element(Element<'e>),
    /// A function, at an element or as a whole.
    Function(FunctionRef, Option<&'e [Expr]>),
    /// A keyword with arguments, by its position.
    Call(usize, &'e [Expr]),
    /// Not a name.
    Other,
}

/// `G(I)`, `G(I,J)` or `G(I,J,K)`.
#[derive(Clone, Copy)]
pub struct Element<'e> {
    pub graph: &'e Variable,
    pub subscripts: &'e [Expr],
    pub extent: &'e Extent,
    /// The one subscript is a whole line, as in `G.F(ELT(1, S))`.
    pub is_by_line: bool,
}

pub fn calls() -> impl Iterator<Item = &'static str> {
    builtin::names().chain(sets::calls()).chain(["CHECK"])
}

impl Lowering<'_> {
    pub(super) fn meaning<'e>(&self, expr: &'e Expr) -> Lowered<Meaning<'e>> {
        self.meaning_after(expr, None)
    }

    /// The meaning in a chain of operands whose leftmost is the variable `own`.
    pub(super) fn meaning_after<'e>(
        &self,
        expr: &'e Expr,
        own: Option<&Variable>,
    ) -> Lowered<Meaning<'e>> {
        let Some(Reference { head, function, arguments }) = expr.reference() else {
            return Ok(Meaning::Other);
        };
        let arguments = arguments.as_deref();
        if let Some(name) = *function {
            return Ok(Meaning::Function(self.qualified(head, name, arguments), arguments));
        }
        let Some(subscripts) = arguments else {
            return Ok(self.variable(expr).map_or(Meaning::Empty, Meaning::Variable));
        };
        if let Some(at) = head.name() {
            let name = self.tokens.name(at);
            let is_call = self.is_free(head) && calls().any(|call| call == name);
            // A function's name matches in any case, but only the declared one beats another meaning.
            let exactly = is_call || own.is_some_and(|own| self.spell(own) == name);
            if self.scope.declared(name) != Some(Sort::Graph)
                && let Some(function) = self.unqualified(at, arguments, exactly)?
            {
                return Ok(Meaning::Function(function, arguments));
            }
            if is_call {
                return Ok(Meaning::Call(at, subscripts));
            }
        }
        Ok(Meaning::Element(Element {
            graph: head,
            subscripts,
            extent: &expr.extent,
            is_by_line: false,
        }))
    }

    /// The variable, if the expression is one and not `EMPT`.
    pub(super) fn variable<'e>(&self, expr: &'e Expr) -> Option<&'e Variable> {
        expr.variable().filter(|&variable| self.free_name(variable) != Some("EMPT"))
    }

    /// Whether it is a bare name that the block does not declare, and so may be a keyword.
    pub(super) fn is_free(&self, variable: &Variable) -> bool {
        self.free_name(variable).is_some()
    }

    fn free_name(&self, variable: &Variable) -> Option<&str> {
        variable.name().map(|at| self.tokens.text(at)).filter(|name| !self.scope.has_variable(name))
    }

    /// Refuses an undeclared name in capitals that is nearly one of `keywords`.
    pub(super) fn check_near_miss<'k>(
        &self,
        expr: &Expr,
        keywords: impl IntoIterator<Item = &'k str>,
    ) -> Lowered<()> {
        match expr.reference() {
            Some(Reference { head, function: None, .. }) => self.check_name(head, keywords),
            _ => Ok(()),
        }
    }

    fn check_name<'k>(
        &self,
        head: &Variable,
        keywords: impl IntoIterator<Item = &'k str>,
    ) -> Lowered<()> {
        let Some(name) = self.free_name(head).filter(|name| !name.contains(char::is_lowercase))
        else {
            return Ok(());
        };
        let is_function = !self.scope.functions(name, |_| true).is_empty();
        suggest(name, keywords).filter(|_| !is_function).map_or(Ok(()), |meant| {
            let fault = self.tokens.fault(
                head.extent.clone(),
                format!("`{name}` is not a keyword, and this block does not declare it"),
            );
            Err(fault.with_hint(format!(
                "did you mean `{meant}`? For a variable from outside the block, write `{{{name}}}`"
            )))
        })
    }

    /// The fault of finding `found` at `extent`, where `wanted` belongs.
    pub(super) fn mismatch(&self, extent: &Extent, found: Sort, wanted: &str) -> Diagnostic {
        let text = self.tokens.excerpt(extent.clone());
        self.tokens.fault(
            extent.clone(),
            format!("expected {wanted}, but `{text}` is {}", found.describe()),
        )
    }

    /// Refuses `NAME(…)` that names no function, where only a function's value makes sense.
    pub(super) fn check_function_is_declared(&self, expr: &Expr) -> Lowered<()> {
        let Ok(Meaning::Element(Element { graph, subscripts, .. })) = self.meaning(expr) else {
            return Ok(());
        };
        let Some(name) = graph.name().map(|at| self.tokens.text(at)) else { return Ok(()) };
        if self.scope.declared(name) == Some(Sort::Graph) {
            return Ok(());
        }
        self.check_near_miss(expr, calls().filter(|call| call.len() > 3))?;
        let domain = if subscripts.len() == 1 { "PFUNC" } else { "LFUNC" };
        let fault = self
            .tokens
            .fault(graph.extent.clone(), format!("this block declares no function `{name}`"));
        Err(fault.with_hint(format!(
            "name its graph, as in `G.{name}(…)`, or declare it with `DCL G.{name} {domain};`; a call of Rust goes in braces"
        )))
    }

    pub(super) fn domain_of(&self, subscripts: &[Expr], extent: &Extent) -> Lowered<Domain> {
        match subscripts.len() {
            1 => Ok(Domain::Points),
            2 | 3 => Ok(Domain::Lines),
            count => {
                let fault = self.tokens.fault(
                    extent.clone(),
                    format!("an element has 1, 2 or 3 subscripts, not {count}"),
                );
                Err(fault.with_hint(
                    "`G(I)` is a point, `G(I, J)` a line, and `G(I, J, K)` one of parallel lines",
                ))
            }
        }
    }

    /// An element as an operand.
    pub(super) fn element(&mut self, element: Element) -> Lowered<Typed> {
        let subscripts = self.subscripts(element, false)?;
        let subscripts = self.pinned(element, subscripts)?;
        self.element_at(element, subscripts)
    }

    pub(super) fn element_at(&mut self, element: Element, subscripts: Code) -> Lowered<Typed> {
        let GraphRef { reference, name, .. } = self.graph_variable(element.graph)?;
        let domain = self.domain_of(element.subscripts, element.extent)?;
        let function = if domain == Domain::Points { "point_of" } else { "line_of" };
        Ok(Typed::new(
            code!("rt::@(@, @, @)", function, reference, subscripts, name),
            Sort::Element(domain),
        ))
    }

    /// A point, or a line as a tuple. With `early`, it is evaluated before the statement.
    pub(super) fn subscripts(&mut self, element: Element, early: bool) -> Lowered {
        let each = self.each_subscript(element, early)?;
        Ok(code!(if each.len() == 1 { "@" } else { "(@)" }, Code::join(each, ", ")))
    }

    pub(super) fn each_subscript(&mut self, element: Element, early: bool) -> Lowered<Vec<Code>> {
        self.is_own_graph(element.graph)?;
        self.domain_of(element.subscripts, element.extent)?;
        let mut each = Vec::new();
        for (index, expr) in element.subscripts.iter().enumerate() {
            let code = match index {
                _ if element.is_by_line => self.line(expr),
                2 => self.integer(expr),
                _ => self.point(expr),
            };
            // A misspelt keyword with a graph or a set as its argument ends up here.
            if code.is_err() && self.is_whole(expr) {
                self.check_name(element.graph, calls())?;
            }
            each.push(if early { self.early(expr, code?) } else { code? });
        }
        Ok(each)
    }

    /// Whether it is a graph, a set or a function, and so cannot have been meant as a subscript.
    fn is_whole(&self, expr: &Expr) -> bool {
        match self.meaning(expr) {
            Ok(Meaning::Variable(variable)) => {
                matches!(self.sort_of(variable), Sort::Graph | Sort::Set(_))
            }
            Ok(Meaning::Function(_, None) | Meaning::Call(..)) => true,
            _ => false,
        }
    }

    /// Evaluates a subscript before the statement, unless nothing could tell the difference.
    pub(super) fn early(&mut self, expr: &Expr, code: Code) -> Code {
        let is_plain = matches!(expr.kind, ExprKind::Literal(_))
            || !self.setup.has_rust
                && expr.variable().is_some_and(|variable| variable.name().is_some());
        if is_plain { code } else { self.hoist("subscript", code) }
    }

    /// Whether a running loop may give the element's subscripts a meaning of their own.
    pub(super) fn is_visited(&self, element: Element) -> bool {
        element.subscripts.len() == 2 && self.visits_of(element.graph).next().is_some()
    }

    /// Makes the subscripts of a line mean the very one that a loop over its graph is visiting.
    pub(super) fn pinned(&mut self, element: Element, mut subscripts: Code) -> Lowered {
        if !self.is_visited(element) {
            return Ok(subscripts);
        }
        let is_repeatable = self.is_repeatable(element.graph);
        for visit in self.visits_of(element.graph).cloned().collect::<Vec<_>>() {
            let graph = match visit.graph {
                _ if is_repeatable => self.graph_variable(element.graph)?.reference,
                Some((_, reference)) => reference,
                None => continue,
            };
            subscripts = code!("@.pin(@, @)", visit.walk, graph, subscripts);
        }
        Ok(subscripts)
    }

    /// Subscripts that no longer borrow the graph, for a statement that changes it.
    pub(super) fn settled_subscripts(&mut self, element: Element) -> Lowered {
        let subscripts = self.subscripts(element, true)?;
        let pinned = self.pinned(element, subscripts)?;
        Ok(if self.is_visited(element) { self.hoist("line", pinned) } else { pinned })
    }
}

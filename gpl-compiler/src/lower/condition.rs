//! Lowers conditions: tests of existence, the keywords, comparisons, and `& | ¬`.

use super::function::by_domain;
use super::reference::{Element, Meaning};
use super::sort::Sort;
use super::{Lowered, Lowering};
use crate::emit::{Code, code};
use crate::syntax::tree::Domain::Points;
use crate::syntax::tree::{Expr, ExprKind, Infix, Precedence, Prefix, Reference};
use crate::syntax::words::PROPERTIES;

/// A `bool`.
pub struct Condition {
    pub code: Code,
    form: Form,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Call,
    Negation,
    /// It has `&&` or `||` at its top.
    Logic,
}

impl Condition {
    fn call(code: Code) -> Self {
        Self { code, form: Form::Call }
    }

    /// Only a call takes `!`, since clippy would rewrite anything else.
    pub fn negated(self) -> Self {
        match self.form {
            Form::Call => Self { code: code!("!@", self.code), form: Form::Negation },
            _ => Self::call(code!("rt::fails(@)", self.code)),
        }
    }
}

impl Lowering<'_> {
    /// Whether the expression can be nothing but a condition, under `¬`.
    pub(super) fn is_condition(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Chain(_, steps) => steps[0].0.precedence() <= Precedence::Comparison,
            ExprKind::Prefix(Prefix::Not, operand) => self.is_condition(operand),
            _ => matches!(self.meaning(expr), Ok(Meaning::Element(_))),
        }
    }

    /// A condition that can stand anywhere in an expression.
    pub(super) fn truth(&mut self, expr: &Expr) -> Lowered {
        let Condition { code, form } = self.condition(expr)?;
        Ok(if form == Form::Call { code } else { code!("rt::holds(@)", code) })
    }

    pub(super) fn condition(&mut self, expr: &Expr) -> Lowered<Condition> {
        let Condition { code, form } = match (&expr.kind, self.meaning(expr)?) {
            (ExprKind::Prefix(Prefix::Not, operand), _) => self.condition(operand)?.negated(),
            (ExprKind::Chain(first, steps), _)
                if steps[0].0.precedence() < Precedence::Comparison =>
            {
                self.counting(expr, steps.len(), |lowering| lowering.logic(first, steps))?
            }
            (ExprKind::Chain(left, steps), _)
                if steps[0].0.precedence() == Precedence::Comparison =>
            {
                let (infix, right) = &steps[0];
                let comparison = Condition::call(self.comparison(left, *infix, right)?);
                if *infix == Infix::Unequal { comparison.negated() } else { comparison }
            }
            (_, Meaning::Element(element)) => {
                let subscripts = self.subscripts(element, false)?;
                let method = by_domain(
                    self.domain_of(element.subscripts, &expr.extent)?,
                    "has_point",
                    "has_line",
                );
                Condition::call(code!(
                    "@.@(@)",
                    self.graph_variable(element.graph)?.receiver,
                    method,
                    subscripts
                ))
            }
            _ => {
                let value = self.expect(expr, "a condition", |sort| {
                    matches!(sort, Sort::Bool | Sort::Unknown)
                })?;
                let is_call = value.sort == Sort::Bool && expr.variable().is_none();
                Condition::call(code!(if is_call { "@" } else { "rt::holds(@)" }, value.code))
            }
        };
        Ok(Condition { code: code.at(expr.extent.start), form })
    }

    fn logic(&mut self, first: &Expr, steps: &[(Infix, Expr)]) -> Lowered<Condition> {
        let mut operands = Vec::new();
        for operand in std::iter::once(first).chain(steps.iter().map(|(_, operand)| operand)) {
            let Condition { code, form } = self.condition(operand)?;
            operands.push(if form == Form::Logic { code!("(@)", code) } else { code });
        }
        let operator = if steps[0].0 == Infix::And { " && " } else { " || " };
        Ok(Condition { code: Code::join(operands, operator), form: Form::Logic })
    }

    /// A comparison, with `¬=` taken as `=`.
    fn comparison(&mut self, left: &Expr, infix: Infix, right: &Expr) -> Lowered {
        if infix == Infix::In {
            return self.membership(left, right);
        }
        let is_equality = infix.is_equality();
        if is_equality && let Some((keyword, arguments)) = self.property(right) {
            return self.has_property(left, keyword, arguments, right);
        }
        let first = self.expression(left)?;
        if is_equality && (first.sort.may_be_graph() || matches!(first.sort, Sort::Set(_))) {
            self.check_near_miss(right, PROPERTIES)?;
        }
        if is_equality
            && matches!(first.sort, Sort::Unknown | Sort::Set(None | Some(Points)))
            && let Some((Points, graph)) = self.all_of(right)
        {
            let graph = self.graph(graph)?.reference;
            return Ok(code!("rt::is_all_points(@, @)", first.code, graph));
        }
        let second = self.expression(right)?;
        if !first.sort.compares_with(second.sort, is_equality) {
            let message = format!(
                "`{}` cannot compare {} with {}",
                infix.symbol(),
                first.sort.describe(),
                second.sort.describe()
            );
            let fault = self
                .tokens
                .fault(self.tokens.balanced(left.extent.start..right.extent.end), message);
            return Err(self.explained(self.explained(fault, right), left));
        }
        let function = match infix {
            Infix::Less => "less",
            Infix::AtMost => "at_most",
            Infix::Greater => "greater",
            Infix::AtLeast => "at_least",
            _ => "equal",
        };
        Ok(code!("rt::@(@, @)", function, first.code, second.code))
    }

    /// The keyword that follows `=`, which beats even a declared name.
    pub(super) fn property<'e>(&self, expr: &'e Expr) -> Option<(&'static str, &'e [Expr])> {
        let Reference { head, function: None, arguments } = expr.reference()? else { return None };
        let name = self.tokens.text(head.name()?);
        Some((
            PROPERTIES.into_iter().find(|&keyword| keyword == name)?,
            arguments.as_deref().unwrap_or_default(),
        ))
    }

    /// The two operands, if the expression is a graph variable plus one line.
    fn graph_and_line(&mut self, expr: &Expr) -> Lowered<Option<Code>> {
        let ExprKind::Chain(first, steps) = &expr.kind else { return Ok(None) };
        let (Some(variable), [(Infix::Plus, operand)]) = (self.variable(first), &steps[..]) else {
            return Ok(None);
        };
        let Meaning::Element(element @ Element { subscripts: [_, _, ..], .. }) =
            self.meaning_after(operand, Some(variable))?
        else {
            return Ok(None);
        };
        let graph = self.graph_variable(variable)?.reference;
        let line = if self.is_own(element, Some(variable)) {
            let subscripts = self.subscripts(element, false)?;
            self.fresh(element, subscripts)?
        } else {
            self.element(element)?
        };
        Ok(Some(code!("@, @", graph, line.code)))
    }

    fn has_property(
        &mut self,
        subject: &Expr,
        keyword: &str,
        arguments: &[Expr],
        written: &Expr,
    ) -> Lowered {
        if let ("CYCL" | "FORST", []) = (keyword, arguments)
            && let Some(operands) = self.graph_and_line(subject)?
        {
            let function = if keyword == "CYCL" { "has_cycle_with" } else { "is_forest_with" };
            let sum = self.quoted(&subject.extent);
            return Ok(code!("rt::must(rt::@(@), @)", function, operands, sum));
        }
        let method = match (keyword, arguments) {
            ("PATH", [from, to]) => {
                let graph = self.graph(subject)?.receiver;
                return Ok(code!("@.has_path(@, @)", graph, self.point(from)?, self.point(to)?));
            }
            ("REG", [degree]) => {
                let graph = self.graph(subject)?.reference;
                return Ok(code!("rt::is_regular_of(@, @)", graph, self.integer(degree)?));
            }
            ("EMPT", []) => {
                let fits = |sort| matches!(sort, Sort::Unknown | Sort::Graph | Sort::Set(_));
                return Ok(code!(
                    "rt::equal(@, rt::Empty)",
                    self.expect(subject, "a graph or a set", fits)?.code
                ));
            }
            ("COMPL", []) => "is_complete",
            ("CONT", []) => "is_connected",
            ("CYCL", []) => "has_cycle",
            ("FORST", []) => "is_forest",
            ("TREE", []) => "is_tree",
            ("REGR", []) => "is_regular",
            _ => {
                let takes = match keyword {
                    "PATH" => "two points, as in `PATH(I, J)`",
                    "REG" => "a degree, as in `REG(3)`",
                    _ => "no arguments",
                };
                let fault =
                    self.tokens.fault(written.extent.clone(), format!("`{keyword}` takes {takes}"));
                return Err(fault.with_hint(format!(
                    "a variable of that name is written `{{{keyword}}}` here"
                )));
            }
        };
        Ok(code!("@.@()", self.graph(subject)?.receiver, method))
    }
}

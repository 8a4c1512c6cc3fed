//! Lowers expressions to operands of the runtime's operators.

use super::reference::Meaning;
use super::sort::Sort;
use super::{Lowered, Lowering};
use crate::emit::{Code, Piece, code};
use crate::syntax::tree::{Expr, ExprKind, Infix, Precedence, Prefix, Variable};
use crate::{Diagnostic, limits};

/// Code that is a call, a name or a literal, so that it can stand anywhere in an expression.
#[derive(Clone)]
pub struct Typed {
    pub code: Code,
    pub sort: Sort,
}

impl Typed {
    pub fn new(code: impl Into<Code>, sort: Sort) -> Self {
        Self { code: code.into(), sort }
    }
}

impl Lowering<'_> {
    pub(super) fn expression(&mut self, expr: &Expr) -> Lowered<Typed> {
        let Typed { code, sort } = match &expr.kind {
            ExprKind::Literal(at) => self.literal(*at),
            ExprKind::Builtin(at, arguments) => self.builtin(*at, arguments, &expr.extent)?,
            ExprKind::Subset(binding, condition) => self.subset(binding, condition)?,
            ExprKind::Prefix(prefix, operand) => self.prefixed(*prefix, operand, expr)?,
            ExprKind::Chain(_, steps) if steps[0].0.precedence() <= Precedence::Comparison => {
                Typed::new(self.truth(expr)?, Sort::Bool)
            }
            ExprKind::Chain(first, steps) => {
                self.counting(expr, steps.len(), |lowering| lowering.chain(first, steps))?
            }
            ExprKind::Reference(_) => match self.meaning(expr)? {
                Meaning::Variable(variable) => self.read(variable),
                Meaning::Element(element) => self.element(element)?,
                Meaning::Function(function, subscripts) => {
                    self.function_value(&function, subscripts, &expr.extent)?
                }
                Meaning::Call(at, arguments) => self.call(at, arguments, &expr.extent)?,
                Meaning::Empty | Meaning::Other => Typed::new("rt::Empty", Sort::Empty),
            },
        };
        Ok(Typed::new(code.at(expr.extent.start), sort))
    }

    /// Runs `lower` inside `count` more operations, unless rustc could not follow so many.
    pub(super) fn counting<T>(
        &mut self,
        expr: &Expr,
        count: usize,
        lower: impl FnOnce(&mut Self) -> Lowered<T>,
    ) -> Lowered<T> {
        if self.operations + count > limits::OPERATIONS {
            let message = format!(
                "this expression has more than {} operators applied one after another",
                limits::OPERATIONS
            );
            return Err(self
                .tokens
                .fault_at(expr.extent.start, message)
                .with_hint("split it into statements"));
        }
        self.operations += count;
        let lowered = lower(self);
        self.operations -= count;
        lowered
    }

    /// An expression whose sort must `fit`.
    pub(super) fn expect(
        &mut self,
        expr: &Expr,
        wanted: &str,
        fit: impl Fn(Sort) -> bool,
    ) -> Lowered<Typed> {
        let value = self.expression(expr)?;
        if fit(value.sort) { Ok(value) } else { Err(self.unexpected(expr, value.sort, wanted)) }
    }

    pub(super) fn unexpected(&self, expr: &Expr, found: Sort, wanted: &str) -> Diagnostic {
        self.explained(self.mismatch(&expr.extent, found, wanted), expr)
    }

    /// A fault of sorts, or its cause if that is a function which the block does not declare.
    pub(super) fn explained(&self, fault: Diagnostic, operand: &Expr) -> Diagnostic {
        match self.meaning(operand) {
            Ok(Meaning::Function(function, _)) if function.declared.is_none() => {
                let (graph, name) = (self.spell(&function.graph), self.tokens.text(function.name));
                fault.with_hint(format!(
                    "a function is `FLOAT` unless this block says otherwise, as in `DCL {graph}.{name} PFUNC FIXED;`"
                ))
            }
            _ => self.check_function_is_declared(operand).err().unwrap_or(fault),
        }
    }

    /// The value of a block that holds one expression.
    pub(super) fn result(&mut self, expr: &Expr) -> Lowered {
        let code = match self.meaning(expr)? {
            Meaning::Element(_) => self.truth(expr)?,
            Meaning::Empty => "::gpl::Graph::default()".into(),
            _ => self.owned(expr)?.code,
        };
        Ok(code.at(expr.extent.start))
    }

    /// A built-in or a function's value in the middle of Rust.
    pub(super) fn value_in_rust(&mut self, expr: &Expr) -> Lowered {
        self.check_function_is_declared(expr)?;
        self.result(expr)
    }

    /// An expression that borrows nothing, and whose type is settled.
    pub(super) fn owned(&mut self, expr: &Expr) -> Lowered<Typed> {
        let value = self.expression(expr)?;
        let is_call = match &expr.kind {
            ExprKind::Prefix(Prefix::Minus, operand) => {
                !matches!(operand.kind, ExprKind::Literal(_))
            }
            kind => !matches!(kind, ExprKind::Literal(_)) && self.variable(expr).is_none(),
        };
        Ok(if is_call {
            value
        } else {
            Typed::new(code!("rt::copy(@)", value.code).at(expr.extent.start), value.sort)
        })
    }

    pub(super) fn read(&mut self, variable: &Variable) -> Typed {
        let sort = self.sort_of(variable);
        let is_plain = matches!(sort, Sort::Bool | Sort::Integer | Sort::Float | Sort::Point);
        Typed::new(code!(if is_plain { "@" } else { "rt::value(&@)" }, self.place(variable)), sort)
    }

    fn literal(&self, at: usize) -> Typed {
        let (text, token) = (self.tokens.text(at), Piece::Token(at..at + 1));
        let has_radix = ["0x", "0o", "0b"].iter().any(|radix| text.starts_with(radix));
        let sort = match text.trim_start_matches('-') {
            _ if text.starts_with(['"', '\'', 'r']) => Sort::Text,
            number if !number.starts_with(|c: char| c.is_ascii_digit()) => Sort::Unknown,
            number
                if has_radix
                    || number.ends_with("size")
                    || !number.contains(['.', 'e', 'E', 'f']) =>
            {
                Sort::Integer
            }
            _ => Sort::Float,
        };
        let is_plain = text.starts_with('"')
            || text.chars().all(|c| c.is_ascii_digit() || "._eE+-".contains(c));
        Typed::new(code!(if is_plain { "@" } else { "rt::value(&@)" }, token), sort)
    }

    /// What a method that takes `impl Into<Point>` can be given.
    pub(super) fn point(&mut self, expr: &Expr) -> Lowered {
        let code = match (&expr.kind, self.variable(expr)) {
            (_, Some(variable)) if self.sort_of(variable) == Sort::Unknown => {
                code!("rt::point(&@)", self.place(variable))
            }
            // Too long for the `i32` that Rust would take it for, and perhaps for an `i64`.
            (&ExprKind::Literal(at), _)
                if self.tokens.text(at).len() > 9
                    && self
                        .tokens
                        .text(at)
                        .bytes()
                        .all(|byte| byte.is_ascii_digit() || byte == b'_') =>
            {
                code!(
                    "::gpl::Point::from(@)",
                    Code::quoted(self.tokens.text(at).replace('_', "").trim_start_matches('0'))
                )
            }
            _ => {
                self.check_numeric_operands(expr)?;
                let value = self.expect(expr, "a point", Sort::may_be_point)?;
                match (&expr.kind, value.sort) {
                    (ExprKind::Prefix(..), _) => code!("rt::point(&rt::copy(@))", value.code),
                    (_, Sort::Unknown | Sort::Member(_)) => code!("rt::point(&@)", value.code),
                    _ => value.code,
                }
            }
        };
        Ok(code.at(expr.extent.start))
    }

    /// An `i64`.
    pub(super) fn integer(&mut self, expr: &Expr) -> Lowered {
        let value = self.expect(expr, "an integer", Sort::may_be_integer)?;
        Ok(match value.sort {
            Sort::Integer => value.code,
            _ => code!("rt::integer(@, @)", value.code, self.quoted(&expr.extent))
                .at(expr.extent.start),
        })
    }

    /// An `i64` or an `f64`.
    pub(super) fn number(&mut self, expr: &Expr) -> Lowered<Typed> {
        self.check_numeric_operands(expr)?;
        let value = self.expect(expr, "a number", Sort::may_be_number)?;
        let sort = if matches!(value.sort, Sort::Unknown | Sort::Float) {
            value.sort
        } else {
            Sort::Integer
        };
        Ok(Typed::new(
            code!("rt::number(@, @)", value.code, self.quoted(&expr.extent)).at(expr.extent.start),
            sort,
        ))
    }

    /// In what must be a number, `NAME(…)` can only be a function.
    pub(super) fn check_numeric_operands(&self, expr: &Expr) -> Lowered<()> {
        match &expr.kind {
            ExprKind::Chain(first, steps) if steps[0].0.precedence() > Precedence::Comparison => {
                self.check_numeric_operands(first)?;
                steps.iter().try_for_each(|(_, operand)| self.check_numeric_operands(operand))
            }
            _ => self.check_function_is_declared(expr),
        }
    }

    fn prefixed(&mut self, prefix: Prefix, operand: &Expr, whole: &Expr) -> Lowered<Typed> {
        let subject = self.quoted(&whole.extent);
        if prefix == Prefix::Not {
            if self.is_condition(operand) {
                return Ok(Typed::new(self.truth(whole)?, Sort::Bool));
            }
            let fits = |sort: Sort| sort == Sort::Bool || sort.may_be_graph();
            let value = self.expect(operand, "a graph or a condition", fits)?;
            let is_empty = value.sort == Sort::Empty;
            return Ok(if is_empty {
                value
            } else {
                Typed::new(code!("rt::not(@, @)", value.code, subject), value.sort)
            });
        }
        let value = self.expect(operand, "a number", Sort::may_be_number)?;
        let sort = if matches!(value.sort, Sort::Unknown | Sort::Float) {
            value.sort
        } else {
            Sort::Integer
        };
        let code = match (prefix, &operand.kind) {
            (Prefix::Minus, ExprKind::Literal(_)) => code!("-@", value.code),
            (Prefix::Minus, _) => code!("rt::negative(@, @)", value.code, subject),
            _ => code!("rt::number(@, @)", value.code, subject),
        };
        Ok(Typed::new(code, sort))
    }

    /// The variable that a chain of operators starts with.
    pub(super) fn leftmost<'e>(&self, expr: &'e Expr) -> Option<&'e Variable> {
        match &expr.kind {
            ExprKind::Chain(first, _) => self.leftmost(first),
            _ => self.variable(expr),
        }
    }

    fn chain(&mut self, first: &Expr, steps: &[(Infix, Expr)]) -> Lowered<Typed> {
        let own = self.leftmost(first);
        let mut left = self.expression(first)?;
        for (infix, operand) in steps {
            let extent = self.tokens.balanced(first.extent.start..operand.extent.end);
            let subject = self.quoted(&extent);
            let right = match self.meaning_after(operand, own)? {
                Meaning::Element(element) if self.is_own(element, own) && *infix == Infix::Plus => {
                    let subscripts = self.subscripts(element, false)?;
                    left.sort = if left.sort == Sort::Unknown { Sort::Graph } else { left.sort };
                    self.fresh(element, subscripts)?
                }
                Meaning::Element(element) => self.element(element)?,
                _ => self.expression(operand)?,
            };
            // An exponent that is written with a minus asks for a fraction.
            if *infix == Infix::Power
                && matches!(operand.kind, ExprKind::Prefix(Prefix::Minus, _))
                && left.sort.may_be_number()
            {
                left = Typed::new(code!("rt::float(@, @)", left.code, &subject), Sort::Float);
            }
            let sort = self.combined(left.sort, first, *infix, right.sort, operand)?;
            let function = match infix {
                Infix::Plus => "plus",
                Infix::Minus => "minus",
                Infix::Times => "times",
                Infix::Divide => "divide",
                Infix::Power => "power",
                _ => "xor",
            };
            left =
                Typed::new(code!("rt::@(@, @, @)", function, left.code, right.code, subject), sort);
        }
        Ok(left)
    }

    /// The sort of `left infix right`, in a chain that starts with `first`.
    pub(super) fn combined(
        &self,
        left: Sort,
        first: &Expr,
        infix: Infix,
        right: Sort,
        operand: &Expr,
    ) -> Lowered<Sort> {
        left.combine(infix, right).map_or_else(
            || {
                self.check_function_is_declared(first)?;
                if !matches!(left, Sort::Graph | Sort::Set(_)) {
                    self.check_function_is_declared(operand)?;
                }
                let message = format!(
                    "`{}` does not apply to {} and {}",
                    infix.symbol(),
                    left.describe(),
                    right.describe()
                );
                Err(self.tokens.fault(operand.extent.clone(), message))
            },
            Ok,
        )
    }
}

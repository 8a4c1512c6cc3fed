//! The graph statements.

use super::Checker;
use super::assignment::Target;
use super::conversion::checked_for_overflow;
use super::graph_expression::{function_in, graph_form, is_element, is_empty};
use crate::port::ir::{Expr, Head, Kind, Node, Precedence, Repr, Style, Type, holes};
use crate::port::report::{Checked, Span};
use crate::port::syntax::{self, GraphLoop};

/// Marks the graph of an element or of a function's value as the one that a statement changes.
fn changing(mut value: Expr) -> Expr {
    if let Node::Form(form) = &mut value.node {
        form.operands[0] = form.operands[0].clone().changed();
    }
    value
}

impl Checker<'_> {
    fn graph_statement(
        &mut self,
        template: impl Into<String>,
        operands: impl Into<Vec<Expr>>,
    ) -> Checked<()> {
        self.push(Kind::Do(graph_form(Type::Other, template, operands)));
        Ok(())
    }

    pub(super) fn graph_assignment(
        &mut self,
        targets: Vec<Target>,
        value: Expr,
        at: Span,
    ) -> Checked<()> {
        let ty = targets[0].value().ty;
        let mut operands = self.each(&targets, |this, target| match target.clone() {
            Target::Variable(variable) if variable.ty == ty => Ok(variable.changed()),
            Target::Function(function) if function.ty == ty => Ok(changing(function)),
            other => Err(this.mismatch(this.at, ty.description(), &other.value().ty)),
        })?;
        let template = format!("{} = {{}}", holes(operands.len()));
        operands.push(match ty {
            _ if value.ty == ty || is_empty(&value) => value,
            Type::Set => self.set_from(value, at)?,
            _ if is_element(&value) => {
                super::graph_expression::empty().infix(ty, "+", value).styled(Style::Graph)
            }
            _ => return Err(self.mismatch(at, "a graph", &value.ty)),
        });
        self.graph_statement(template, operands)
    }

    pub(super) fn assign_function(&mut self, function: Expr, value: Expr, at: Span) -> Checked<()> {
        let value = match checked_for_overflow(self.convert(value, &function.ty, at)?) {
            text if function.ty == Type::CHARS && text.is_literal() && !text.ty.is_bits() => {
                text.typed(Type::CHARS)
            }
            text if function.ty == Type::CHARS => {
                super::conversion::owned(text).method(Type::Other, "to_string", [])
            }
            // The graph language converts an integer itself.
            value if value.as_form().is_some_and(|form| form.precedence == Precedence::Cast) => {
                value.operands()[0].clone()
            }
            value => value,
        };
        self.graph_statement("{} = {}", [changing(function), value])
    }

    pub(super) fn erase(&mut self, written: &syntax::Expr) -> Checked<()> {
        match function_in(self.scalar(written)?) {
            function if function.style() == Style::Function => {
                self.graph_statement("ERASE {}", [changing(function)])
            }
            _ => self
                .error(written.span, "ERASE takes a function, or its value at a point or a line"),
        }
    }

    fn point_of_graph(&mut self, written: &syntax::Expr) -> Checked<Expr> {
        match self.scalar(written)? {
            point if point.ty == Type::Point => Ok(changing(point)),
            other => Err(self.mismatch(written.span, "a point of a graph, as in G(I)", &other.ty)),
        }
    }

    pub(super) fn rename(&mut self, point: &syntax::Expr, name: &syntax::Expr) -> Checked<()> {
        let operands = [self.point_of_graph(point)?, self.integer(name)?];
        self.graph_statement("RENAME {} TO {}", operands)
    }

    pub(super) fn swap(&mut self, first: &syntax::Expr, second: &syntax::Expr) -> Checked<()> {
        let operands = [self.point_of_graph(first)?, self.point_of_graph(second)?];
        self.graph_statement("SWAP {}, {}", operands)
    }

    /// `$GET` and `$PUT` go through the library, which numbers and restores names that are text.
    pub(super) fn graph_transfer(
        &mut self,
        is_input: bool,
        operands: &[syntax::Expr],
        file: Option<&syntax::Expr>,
    ) -> Checked<()> {
        let is_standard = |file: &&syntax::Expr| {
            file.name().is_some_and(|name| ["SYSIN", "SYSPRINT"].contains(&name.text.as_str()))
        };
        let path = file
            .filter(|file| !is_standard(file))
            .map(|path| self.scalar_as(path, &Type::CHARS))
            .transpose()?;
        let end = self.program.label("GET");
        for written in operands {
            let value =
                if is_input { self.variable(written)?.changed() } else { self.scalar(written)? };
            let value = if is_empty(&value) {
                self.result_value(value, &Type::Graph, written.span)?
            } else {
                value
            };
            match (&value.ty, path.clone()) {
                (Type::Graph, Some(path)) => {
                    let function =
                        if is_input { "pli::get_file({&}, {})" } else { "pli::put_file({&}, {})" };
                    self.program.procedures[self.procedure].has_effects = true;
                    self.push(Kind::Do(Expr::form(Type::Other, function, [value, path])));
                }
                (Type::Graph, None) if is_input => self.input(".graph({&})", [value], Some(end)),
                (Type::Graph, None) => self.print(".graph({&})", [value]),
                (Type::Set, None) if !is_input => self.print(".set({&})", [value]),
                _ => {
                    return Err(self.mismatch(
                        written.span,
                        "a graph (other values need LIST or EDIT)",
                        &value.ty,
                    ));
                }
            }
        }
        self.push(Kind::Label(end));
        Ok(())
    }

    /// The operands of the head are its set, and then its `WHERE` and `ORDER BY`.
    pub(super) fn graph_loop(&mut self, header: &GraphLoop) -> Checked<Head> {
        let mut operands = vec![self.range(&header.variables, &header.source)?];
        let variables = self.each(&header.variables, |this, name| {
            let value = this.variable(&name.clone().into())?;
            match (value.variable(), value.ty.repr()) {
                (Some(variable), Repr::Integer | Repr::Float | Repr::Decimal) => Ok(variable),
                _ => this.error(
                    name.span,
                    format!("`{}` must be a numeric variable, to hold a point", name.text),
                ),
            }
        })?;
        let mut template = "{}".to_owned();
        if let Some(filter) = &header.filter {
            template += " WHERE {}";
            operands.push(self.condition(filter)?);
        }
        if let Some(order) = &header.order {
            template += if header.is_descending { " ORDER BY {} DESC" } else { " ORDER BY {}" };
            let key = self.scalar(order)?;
            operands.push(match key.ty.repr() {
                Repr::Integer | Repr::Float => key,
                Repr::Chars | Repr::Char => {
                    super::conversion::owned(key).method(Type::Other, "to_string", [])
                }
                _ => self.convert(key, &Type::DOUBLE, order.span)?,
            });
        }
        Ok(Head::Each(variables, graph_form(Type::Other, template, operands)))
    }
}

//! What a name with its qualifiers and arguments means.

use super::Checker;
use super::scope::Symbol;
use crate::port::ir::{Expr, Node, Place, Step, Type, VariableId};
use crate::port::report::{Checked, Span};
use crate::port::syntax::{self, ExprKind, Name, Part};

/// IBM's built-in functions that are not covered, so that they are not called undeclared.
const UNCOVERED: &str = "ADDR ALLOCATION ALLOCN COMPLEX CONJG COUNT CPLX DATE DATETIME DAYS DAYSTODATE EDIT EMPTY ERF \
    ERFC GAMMA HEX IMAG LINENO LOGGAMMA NULL OFFSET ONCHAR ONCODE ONSOURCE PAGENO POINTER POLY REAL SECS SIZE STORAGE \
    UNSPEC VALID WEEKDAY";

impl<'a> Checker<'a> {
    pub(super) fn symbol(&mut self, parts: &[Part]) -> Checked<Option<Symbol<'a>>> {
        self.find(&parts.iter().map(|part| &part.name).collect::<Vec<_>>())
    }

    /// Whether the expression is a use of the built-in function `name`.
    pub(super) fn is_builtin(&mut self, written: &syntax::Expr, name: &str) -> bool {
        written.part().is_some_and(|part| {
            part.name.text == name
                && part.arguments.is_some()
                && matches!(self.find(&[&part.name]), Ok(None | Some(Symbol::Builtin)))
        })
    }

    pub(super) fn reference(&mut self, parts: &[Part], at: Span) -> Checked<Expr> {
        let last = &parts[parts.len() - 1];
        let (name, arguments) = (&last.name, last.arguments());
        match (self.symbol(parts)?, parts) {
            (Some(Symbol::Variable(variable, _)), _)
                if self.program.variables[variable].ty == Type::Graph =>
            {
                self.graph_or_element(variable, last, at)
            }
            (Some(Symbol::Variable(variable, path)), _) => self.place(variable, &path, parts, at),
            (Some(Symbol::Function(graph, index)), _) => {
                let function = self.program.variables[graph].functions[index].clone();
                self.function_value(graph, &function, last, at)
            }
            (Some(Symbol::Constant(value)), _) if last.arguments.is_none() => Ok(value),
            (Some(Symbol::Procedure(procedure)), _)
                if self.program.procedures[procedure].result.is_some() =>
            {
                self.call(procedure, name, arguments)
            }
            (Some(Symbol::Procedure(_)), _) if last.arguments.is_none() => {
                self.uncovered(at, "a procedure as an ENTRY value")
            }
            (Some(Symbol::Procedure(_)), _) => {
                self.error(at, format!("`{}` returns no value", name.text))
            }
            (Some(Symbol::Generic(generic)), _) => match self.call_generic(generic, last)? {
                call if call.ty == Type::Other => {
                    self.error(at, format!("`{}` returns no value", name.text))
                }
                call => Ok(call),
            },
            (Some(Symbol::Label(_) | Symbol::Format(_)), _) => {
                self.uncovered(at, "a LABEL as a value")
            }
            (Some(Symbol::Builtin), _) => self.builtin(name, arguments, at),
            (None, [_]) if last.arguments.is_some() => self.builtin(name, arguments, at),
            (None, [_]) if name.text == "EMPT" => Ok(super::graph_expression::empty()),
            (None, [_]) => {
                let variable = self.imply(name);
                Ok(self.program.read(variable))
            }
            (None, [graph, _])
                if let Some(Symbol::Variable(variable, _)) = self.find(&[&graph.name])?
                    && self.program.variables[variable].ty == Type::Graph =>
            {
                self.undeclared_function(variable, last, at)
            }
            (None, _) => {
                self.error(name.span, format!("no structure here has the member `{}`", name.text))
            }
            (Some(Symbol::Constant(_) | Symbol::Faulty), _) => {
                self.error(at, format!("`{}` is not an array", name.text))
            }
        }
    }

    fn builtin(&mut self, name: &Name, arguments: &[syntax::Expr], at: Span) -> Checked<Expr> {
        let word = name.text.as_str();
        let families =
            [Self::graph_builtin, Self::array_builtin, Self::string_builtin, Self::number_builtin];
        for family in families {
            if let Some(value) = family(self, &super::call::Builtin { name: word, arguments, at })?
            {
                return Ok(value);
            }
        }
        if UNCOVERED.split(' ').any(|known| known == word) {
            return self.uncovered(name.span, &format!("the built-in function {word}"));
        }
        self.error(name.span, format!("`{word}` is not an array, a procedure of this file or a supported built-in function"))
    }

    /// Subscripts may stand on any level of a qualified name. Dimensions without one are left open.
    fn place(
        &mut self,
        variable: VariableId,
        path: &[usize],
        parts: &[Part],
        at: Span,
    ) -> Checked<Expr> {
        let written: Vec<_> = parts.iter().flat_map(Part::arguments).collect();
        let selected = std::mem::take(&mut self.selected);
        let subscripts = self
            .each(&written, |this, one| (!one.is_star()).then(|| this.integer(one)).transpose());
        self.selected = selected;
        let mut subscripts = subscripts?.into_iter();
        let mut value = self.program.read(variable);
        let mut rank = 0;
        for member in path.iter().copied().map(Some).chain([None]) {
            let count = value.ty.dimensions().len();
            rank += count;
            if (1..count).contains(&subscripts.len())
                || (member.is_none() && subscripts.len() > count)
            {
                let name = &parts[parts.len() - 1].name.text;
                return match rank {
                    0 => self.error(at, format!("`{name}` is not an array")),
                    _ => self.error(
                        at,
                        format!(
                            "`{name}` takes {rank} subscript{}, not {}",
                            if rank == 1 { "" } else { "s" },
                            written.len()
                        ),
                    ),
                };
            }
            value = indexed(value, (0..count).map(|_| subscripts.next().flatten()).collect());
            if let Some(member) = member {
                value = member_of(value, member);
            }
        }
        self.selected_member(value, at)
    }

    /// In a structure expression, each structure stands for one of its members at a time.
    fn selected_member(&mut self, mut value: Expr, at: Span) -> Checked<Expr> {
        if !value.ty.members().is_empty() {
            for &(member, count) in &self.selected.clone() {
                if value.ty.members().len() != count {
                    return self
                        .error(at, "the structures of this assignment have different members");
                }
                value = opened(member_of(value, member));
            }
        }
        Ok(value)
    }

    /// A reference that must name storage.
    pub(super) fn variable(&mut self, written: &syntax::Expr) -> Checked<Expr> {
        let value = self.expression(written)?;
        match (&written.kind, &value.node) {
            (ExprKind::Reference(_), Node::Read(_)) => Ok(value),
            _ => self.error(written.span, "expected a variable"),
        }
    }
}

fn extended(mut value: Expr, step: Step, ty: Type) -> Expr {
    if let Some(Place { steps, .. }) = value.place_mut() {
        steps.push(step);
    }
    value.typed(ty)
}

fn indexed(value: Expr, subscripts: Vec<Option<Expr>>) -> Expr {
    let ty = value.ty.element().clone();
    if subscripts.is_empty() { value } else { extended(value, Step::Index(subscripts), ty) }
}

/// An array as all of its elements.
pub fn opened(value: Expr) -> Expr {
    let rank = value.ty.dimensions().len();
    indexed(value, vec![None; rank])
}

pub fn member_of(structure: Expr, member: usize) -> Expr {
    let ty = structure.ty.members()[member].1.clone();
    extended(structure, Step::Member(member), ty)
}

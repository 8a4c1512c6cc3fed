//! Expressions over graphs and sets, which stay in the graph language.

use super::Checker;
use super::array::arrays_in;
use super::call::Builtin;
use super::scope::Symbol;
use crate::port::ir::{
    Expr, GraphFunction, Node, Precedence, Role, Style, Type, VariableId, holes,
};
use crate::port::report::{Checked, Span};
use crate::port::syntax::{self, ExprKind, Name, Part};

const PROPERTIES: [&str; 7] = ["COMPL", "CONT", "CYCL", "EMPT", "FORST", "TREE", "REGR"];

/// A built-in's arguments and result. `g` is a graph, `w` a graph or one of its functions,
/// `n` an integer, `s` a set, and `m` a member of one.
fn signature(name: &str) -> Option<(&'static str, Type)> {
    Some(match name {
        "I@POINT" | "I@LINE" | "I@COMP" | "I@TYPE" | "I@SCC" => ("g", Type::INTEGER),
        "I@MAXD" | "I@MAXDI" | "I@MAXDO" | "I@MIND" | "I@MINDI" | "I@MINDO" => ("g", Type::INTEGER),
        "I@DEG" | "I@DEGI" | "I@DEGO" => ("gn", Type::INTEGER),
        "I@MAXN" | "I@MINN" | "I@NODE" => ("g", Type::Point),
        "I@EDGE" => ("gn", Type::Point),
        "F@DIST" | "F@FLOW" => ("wnn", Type::DOUBLE),
        "F@ECC" => ("wn", Type::DOUBLE),
        "F@SUM" => ("w", Type::DOUBLE),
        "MST" => ("w", Type::Graph),
        "SHORTEST" => ("wnn", Type::Graph),
        "COMPONENT" => ("gn", Type::Graph),
        "BRIDGES" | "REVERSE" => ("g", Type::Graph),
        "SUBGRAPH" => ("sg", Type::Graph),
        "POINTS" | "NODES" | "LINES" | "ARCS" => ("g", Type::Set),
        "SIZE" => ("s", Type::INTEGER),
        "PARITY" => ("s", Type::BOOL),
        "ELT" => ("ns", Type::Point),
        "INDEX" => ("ms", Type::INTEGER),
        _ if ["INC", "STAR", "ADJ", "BD", "COB"]
            .contains(&name.strip_prefix(['P', 'N']).unwrap_or(name)) =>
        {
            ("sg", Type::Set)
        }
        _ => return None,
    })
}

pub fn graph_form(ty: Type, template: impl Into<String>, operands: impl Into<Vec<Expr>>) -> Expr {
    Expr::form(ty, template, operands).styled(Style::Graph)
}

pub fn empty() -> Expr {
    graph_form(Type::Graph, "EMPT", [])
}

pub fn is_empty(value: &Expr) -> bool {
    *value == empty()
}

pub fn complement(graph: Expr) -> Expr {
    graph.prefix("!").styled(Style::Graph)
}

/// Whether it is `G(I)` or `G(I,J)`.
pub fn is_element(value: &Expr) -> bool {
    matches!(value.ty, Type::Point | Type::Line)
        && value.as_form().is_some_and(|form| form.template.starts_with("{.}("))
}

pub fn is_graph_operand(value: &Expr) -> bool {
    value.ty.is_graph_or_set() || is_element(value)
}

/// A function's value as the host holds it.
pub fn read_function(value: Expr) -> Expr {
    if value.ty == Type::CHARS { Expr::function(Type::CHARS, "Chars::new", [value]) } else { value }
}

/// Undoes `read_function`.
pub fn function_in(value: Expr) -> Expr {
    match value.as_form().map(|form| (form.template.as_str(), &form.operands[..])) {
        Some(("Chars::new({})", [function])) if function.style() == Style::Function => {
            function.clone()
        }
        _ => value,
    }
}

impl Checker<'_> {
    fn points(&mut self, written: &[syntax::Expr]) -> Checked<Vec<Expr>> {
        self.each(written, Self::integer)
    }

    pub(super) fn graph_or_element(
        &mut self,
        graph: VariableId,
        part: &Part,
        at: Span,
    ) -> Checked<Expr> {
        let mut operands = self.points(part.arguments())?;
        let ty = match operands.len() {
            0 if part.arguments.is_none() => return Ok(self.program.read(graph)),
            1 => Type::Point,
            2 | 3 => Type::Line,
            _ => {
                return self.error(
                    at,
                    "a graph takes one subscript for a point, and two or three for a line",
                );
            }
        };
        let template = format!("{{.}}({})", holes(operands.len()));
        operands.insert(0, self.program.read(graph));
        Ok(graph_form(ty, template, operands))
    }

    pub(super) fn function_value(
        &mut self,
        graph: VariableId,
        function: &GraphFunction,
        part: &Part,
        at: Span,
    ) -> Checked<Expr> {
        let mut operands = self.points(part.arguments())?;
        let (ty, arguments) = match (operands.len(), function.is_of_lines) {
            (0, _) if part.arguments.is_none() => (Type::Other, String::new()),
            (count @ 1, false) | (count @ (2 | 3), true) => {
                (function.holds.clone(), format!("({})", holes(count)))
            }
            (_, false) => {
                return self.error(
                    at,
                    format!("`{}` is a function of points: it takes one", part.name.text),
                );
            }
            (_, true) => {
                return self.error(
                    at,
                    format!("`{}` is a function of lines: it takes their two ends", part.name.text),
                );
            }
        };
        operands.insert(0, self.program.read(graph));
        Ok(read_function(
            Expr::form(ty, format!("{{.}}.{}{arguments}", function.name), operands)
                .styled(Style::Function),
        ))
    }

    /// A qualified function that is not declared is `FLOAT`.
    pub(super) fn undeclared_function(
        &mut self,
        graph: VariableId,
        part: &Part,
        at: Span,
    ) -> Checked<Expr> {
        let name = self.function_name(&part.name);
        let known = self.program.variables[graph]
            .functions
            .iter()
            .find(|known| known.name.eq_ignore_ascii_case(&name))
            .cloned();
        let is_of_lines = part.arguments().len() > 1;
        let function = known.unwrap_or(GraphFunction {
            name,
            is_of_lines,
            holds: Type::DOUBLE,
            attributes: String::new(),
        });
        self.function_value(graph, &function, part, at)
    }

    /// `G = CYCL` and its like. After `=`, a keyword beats a declared name.
    pub(super) fn keyword_test(
        &mut self,
        operator: &str,
        left: &Expr,
        right: &syntax::Expr,
    ) -> Option<Checked<Expr>> {
        let operator = [("=", "="), ("¬=", "!=")].into_iter().find(|pair| pair.0 == operator)?.1;
        let (part, at) = (right.part()?, right.span);
        let keyword = part.name.text.as_str();
        let count = match (keyword, &left.ty) {
            ("PATH", Type::Graph) if part.arguments.is_some() => 2,
            ("REG", Type::Graph) if part.arguments.is_some() => 1,
            (_, Type::Graph) if PROPERTIES.contains(&keyword) && part.arguments.is_none() => 0,
            ("EMPT", Type::Set) if part.arguments.is_none() => 0,
            _ => return None,
        };
        let arguments =
            self.arity(&Builtin { name: keyword, arguments: part.arguments(), at }, count..=count);
        Some(arguments.and_then(|arguments| self.points(arguments)).map(|mut operands| {
            let arguments = if count == 0 { String::new() } else { format!("({})", holes(count)) };
            operands.insert(0, left.clone());
            graph_form(Type::BOOL, format!("{{r}} {operator} {keyword}{arguments}"), operands)
                .binding(Precedence::Comparison)
        }))
    }

    /// An operand where a set is expected, as which one point or line also serves.
    fn set_operand(&mut self, value: Expr, at: Span) -> Checked<Expr> {
        match value.ty {
            Type::Set => Ok(value),
            _ if is_element(&value) || is_empty(&value) => Ok(value),
            _ if value.ty.is_number() && arrays_in(&value).is_empty() => {
                self.convert(value, &Type::INTEGER, at)
            }
            _ => Err(self.mismatch(at, "a set", &value.ty)),
        }
    }

    pub(super) fn set_from(&mut self, value: Expr, at: Span) -> Checked<Expr> {
        Ok(match self.set_operand(value, at)? {
            set if set.ty == Type::Set => set,
            none if is_empty(&none) => graph_form(Type::Set, "SET()", []),
            member => graph_form(Type::Set, "SET({})", [member]),
        })
    }

    pub(super) fn graph_operation(
        &mut self,
        operator: &str,
        left: Expr,
        right: Expr,
        at: Span,
    ) -> Checked<Expr> {
        let is_graph = |side: &Expr, other: &Expr| {
            side.ty == Type::Graph && !(is_empty(side) && other.ty == Type::Set)
        };
        let (ty, left, right) = match (operator, is_graph(&left, &right), is_graph(&right, &left)) {
            ("+" | "-" | "*", true, true) => (Type::Graph, left, right),
            ("==" | "!=", true, true) => (Type::BOOL, left, right),
            ("+" | "-" | "*", true, false) if is_element(&right) => (Type::Graph, left, right),
            ("-", true, false) => (Type::Graph, left, self.set_from(right, at)?),
            ("+" | "-" | "*" | "XOR", false, false) => {
                (Type::Set, self.set_from(left, at)?, self.set_operand(right, at)?)
            }
            ("==" | "!=" | "<=" | ">=" | "<" | ">", false, false) => {
                (Type::BOOL, self.set_from(left, at)?, self.set_from(right, at)?)
            }
            _ => {
                let operator = operator.replace("==", "=").replace("!=", "¬=");
                return self.error(
                    at,
                    format!(
                        "`{operator}` cannot join {} and {}",
                        left.ty.description(),
                        right.ty.description()
                    ),
                );
            }
        };
        Ok(left.infix(ty, operator, right).styled(Style::Graph))
    }

    pub(super) fn graph_builtin(&mut self, builtin: &Builtin) -> Checked<Option<Expr>> {
        let name = builtin.name;
        let (kinds, ty) = match name {
            "SET" => (&*"s".repeat(builtin.arguments.len()), Type::Set),
            "SUBSET" => return self.subset(builtin).map(Some),
            "CHECK" => ("f", Type::BOOL),
            _ if let Some(signature) = signature(name) => signature,
            _ => return Ok(None),
        };
        // These are also names of PL/I's built-ins, and the last argument tells which is meant.
        if ["INDEX", "REVERSE", "SIZE"].contains(&name)
            && !builtin.arguments.last().is_some_and(|last| self.is_graph_language(last))
        {
            return Ok(None);
        }
        let written = self.arity(builtin, kinds.len()..=kinds.len())?;
        let pairs: Vec<_> = written.iter().zip(kinds.chars()).collect();
        let operands = self.each(&pairs, |this, &(written, kind)| {
            let (value, at) = (function_in(this.scalar(written)?), written.span);
            match (kind, &value.ty, value.style()) {
                ('n', ..) => this.convert(read_function(value), &Type::INTEGER, at),
                ('s' | 'm', ..) => this.set_operand(value, at),
                ('g' | 'w', Type::Graph, _) | ('w', Type::Other, Style::Function) => Ok(value),
                ('f', ty, Style::Function) if *ty != Type::Other => Ok(value),
                ('f', ..) => {
                    Err(this.mismatch(at, "a function's value, as in CHECK(G.F(I))", &value.ty))
                }
                _ => Err(this.mismatch(at, "a graph", &value.ty)),
            }
        })?;
        Ok(Some(graph_form(ty, format!("{name}({})", holes(operands.len())), operands)))
    }

    /// Whether an expression is a graph or a set, judged without checking it twice.
    fn is_graph_language(&mut self, written: &syntax::Expr) -> bool {
        match &written.kind {
            ExprKind::Prefix(_, inner) | ExprKind::Parenthesized(inner) => {
                self.is_graph_language(inner)
            }
            ExprKind::Infix(_, left, right) => {
                self.is_graph_language(left) || self.is_graph_language(right)
            }
            ExprKind::Reference(parts) => match self.symbol(parts) {
                Ok(Some(Symbol::Variable(variable, _))) => {
                    self.program.variables[variable].ty.is_graph_or_set()
                }
                Ok(Some(Symbol::Function(graph, index))) => {
                    self.program.variables[graph].functions[index].holds == Type::Set
                }
                Ok(Some(Symbol::Procedure(id))) => {
                    self.program.procedures[id].result.as_ref().is_some_and(Type::is_graph_or_set)
                }
                Ok(None | Some(Symbol::Builtin)) => {
                    match (parts[0].name.text.as_str(), parts[0].arguments()) {
                        ("REVERSE", [inner]) => self.is_graph_language(inner),
                        ("SET" | "SUBSET" | "EMPT", _) => true,
                        (name, _) => signature(name).is_some_and(|(_, ty)| ty.is_graph_or_set()),
                    }
                }
                _ => false,
            },
            _ => false,
        }
    }

    /// The set of `I IN S` or `(I, J) IN S`.
    pub(super) fn range(&mut self, names: &[Name], set: &syntax::Expr) -> Checked<Expr> {
        if let Some(extra) = names.get(3) {
            return self.error(extra.span, "a line has at most three variables: `(I, J, K)`");
        }
        if let Some(twice) = names
            .iter()
            .enumerate()
            .find(|(at, name)| names[..*at].iter().any(|other| other.text == name.text))
        {
            return self.error(twice.1.span, format!("`{}` is named twice", twice.1.text));
        }
        let value = self.scalar(set)?;
        self.set_from(value, set.span)
    }

    fn subset(&mut self, builtin: &Builtin) -> Checked<Expr> {
        let written = self.arity(builtin, 2..=2)?;
        let ExprKind::Member(names, set) = &written[0].kind else {
            return self.error(written[0].span, "expected `I IN S` or `(I, J) IN S`");
        };
        let (set, scope) = (self.range(names, set)?, self.open_scope());
        self.in_scope(scope, |this| {
            let mut operands = Vec::new();
            for (name, ty) in names.iter().zip([Type::Point, Type::Point, Type::INTEGER]) {
                let variable = this.program.variable(&name.text, ty, Role::Bound);
                this.define(&[], name, Symbol::Variable(variable, Vec::new()));
                operands.push(this.program.read(variable));
            }
            let variables =
                if names.len() == 1 { holes(1) } else { format!("({})", holes(names.len())) };
            let condition = this.condition(&written[1])?;
            if condition
                .any(&|part| matches!(&part.node, Node::Call(call) if call.arguments.is_empty()))
            {
                return this
                    .uncovered(written[1].span, "calling a procedure without arguments in SUBSET");
            }
            operands.extend([set, condition]);
            Ok(graph_form(Type::Set, format!("SUBSET({variables} IN {{}}, {{}})"), operands))
        })
    }
}

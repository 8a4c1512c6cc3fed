//! Point and line functions: finding their declarations, and reading and writing their values.

use super::expression::Typed;
use super::reference::{Element, Meaning};
use super::sort::Sort;
use super::{Lowered, Lowering};
use crate::emit::{Code, code};
use crate::syntax::tree::{Domain, Expr, Function, ValueType, Variable};
use crate::tokens::Extent;

/// One function of one graph.
pub struct FunctionRef {
    pub graph: Variable,
    /// The position of its name.
    pub name: usize,
    /// What it is defined on and what it holds, if the block says.
    pub declared: Option<(Domain, ValueType)>,
}

impl FunctionRef {
    pub fn holds(&self) -> Option<ValueType> {
        self.declared.map(|(_, holds)| holds)
    }
}

/// The declaration that suits the subscripts, or else the latest.
fn best<'f>(functions: &[&'f Function], subscripts: Option<&[Expr]>) -> Option<&'f Function> {
    let domain =
        if subscripts.is_some_and(|all| all.len() == 1) { Domain::Points } else { Domain::Lines };
    functions.iter().find(|function| function.domain == domain).or(functions.first()).copied()
}

/// One of two spellings, for points or for lines.
pub fn by_domain(domain: Domain, of_points: &'static str, of_lines: &'static str) -> &'static str {
    if domain == Domain::Points { of_points } else { of_lines }
}

impl Lowering<'_> {
    pub(super) fn qualified(
        &self,
        graph: &Variable,
        name: usize,
        subscripts: Option<&[Expr]>,
    ) -> FunctionRef {
        let is_own =
            |function: &Function| self.tokens.is_same(&function.graph.extent, &graph.extent);
        let functions = self.scope.functions(self.tokens.name(name), is_own);
        let declared =
            best(&functions, subscripts).map(|function| (function.domain, function.holds));
        FunctionRef { graph: graph.clone(), name, declared }
    }

    /// The function that a bare name stands for, if the block declares one of that name.
    pub(super) fn unqualified(
        &self,
        name: usize,
        subscripts: Option<&[Expr]>,
        exactly: bool,
    ) -> Lowered<Option<FunctionRef>> {
        let (tokens, text) = (self.tokens, self.tokens.name(name));
        let functions =
            self.scope.functions(text, |function| !exactly || tokens.name(function.name) == text);
        let Some(function) = best(&functions, subscripts) else { return Ok(None) };
        if let Some(other) = functions
            .iter()
            .find(|other| !tokens.is_same(&other.graph.extent, &function.graph.extent))
        {
            let (first, second) = (self.spell(&other.graph), self.spell(&function.graph));
            let fault = tokens
                .fault_at(name, format!("`{first}` and `{second}` both have a function `{text}`"));
            return Err(fault.with_hint(format!("say which, as in `{first}.{text}`")));
        }
        let declared = Some((function.domain, function.holds));
        Ok(Some(FunctionRef { graph: function.graph.clone(), name, declared }))
    }

    /// `G.F`, or `F` alone where that is no variable: a function as a whole.
    pub(super) fn whole_function(&self, expr: &Expr) -> Lowered<Option<FunctionRef>> {
        Ok(match self.meaning(expr)? {
            Meaning::Function(function, None) => Some(function),
            Meaning::Variable(variable) if self.is_free(variable) => {
                self.unqualified(variable.extent.start, None, true)?
            }
            _ => None,
        })
    }

    pub(super) fn function_name(&self, name: usize) -> Code {
        Code::quoted(self.tokens.name(name))
    }

    /// The element at which a function is taken, and its sort, which must be the function's own.
    pub(super) fn argument_of<'e>(
        &self,
        function: &'e FunctionRef,
        subscripts: Option<&'e [Expr]>,
        extent: &'e Extent,
    ) -> Lowered<(Element<'e>, Domain)> {
        let name = self.tokens.text(function.name);
        let Some(subscripts) = subscripts else {
            let fault = self
                .tokens
                .fault(extent.clone(), format!("the function `{name}` needs subscripts here"));
            return Err(fault.with_hint(
                "write `G.F(I)` or `G.F(I, J)`; a field of Rust goes in braces, as in `{self.net}`",
            ));
        };
        let domain = self.domain_of(subscripts, extent);
        let element = Element { graph: &function.graph, subscripts, extent, is_by_line: false };
        match function.declared {
            Some((Domain::Lines, _)) if matches!(subscripts, [one] if self.may_be_line(one)) => {
                Ok((Element { is_by_line: true, ..element }, Domain::Lines))
            }
            Some((declared, _)) if domain.as_ref() != Ok(&declared) => {
                let takes = by_domain(
                    declared,
                    "a point function and takes 1 subscript",
                    "a line function and takes 2 or 3 subscripts",
                );
                Err(self.tokens.fault(
                    extent.clone(),
                    format!("`{name}` is {takes}, not {}", subscripts.len()),
                ))
            }
            _ => Ok((element, domain?)),
        }
    }

    /// Whether a lone subscript is written as a line can be: in braces, or as `ELT(…)`.
    fn may_be_line(&self, subscript: &Expr) -> bool {
        match self.meaning(subscript) {
            Ok(Meaning::Variable(variable)) => variable.name().is_none(),
            Ok(Meaning::Call(at, _)) => self.tokens.text(at) == "ELT",
            _ => false,
        }
    }

    /// A `Line`.
    pub(super) fn line(&mut self, expr: &Expr) -> Lowered {
        let line = self.expect(expr, "a line", |sort| sort.may_be_set(Some(Domain::Lines)))?;
        Ok(code!("rt::line(@)", line.code).at(expr.extent.start))
    }

    pub(super) fn function_value(
        &mut self,
        function: &FunctionRef,
        subscripts: Option<&[Expr]>,
        extent: &Extent,
    ) -> Lowered<Typed> {
        let holds = function.holds().unwrap_or(ValueType::Float);
        let rust_type = match holds {
            ValueType::Float => "f64",
            ValueType::Fixed => "i64",
            ValueType::Char => "String",
            ValueType::Bit => "bool",
            ValueType::Set => "::gpl::Set",
        };
        let method =
            |domain| code!(by_domain(domain, "point_value::<@>", "line_value::<@>"), rust_type);
        Ok(Typed::new(self.ask(function, subscripts, extent, method)?, Sort::of_function(holds)))
    }

    /// `CHECK(G.F(…))`.
    pub(super) fn check(&mut self, argument: &Expr) -> Lowered<Typed> {
        let Meaning::Function(function, subscripts) = self.meaning(argument)? else {
            self.check_function_is_declared(argument)?;
            return Err(self.tokens.fault(
                argument.extent.clone(),
                "`CHECK` takes a function's value, as in `CHECK(G.F(I))`",
            ));
        };
        let method = |domain| by_domain(domain, "has_point_value", "has_line_value").into();
        Ok(Typed::new(self.ask(&function, subscripts, &argument.extent, method)?, Sort::Bool))
    }

    fn ask(
        &mut self,
        function: &FunctionRef,
        subscripts: Option<&[Expr]>,
        extent: &Extent,
        method: impl Fn(Domain) -> Code,
    ) -> Lowered {
        let (element, domain) = self.argument_of(function, subscripts, extent)?;
        let subscripts = self.subscripts(element, false)?;
        let subscripts = self.pinned(element, subscripts)?;
        let (graph, name) =
            (self.graph_variable(&function.graph)?, self.function_name(function.name));
        Ok(code!(
            "rt::must(@.@(@, @), @)",
            graph.receiver,
            method(domain),
            name,
            subscripts,
            graph.name
        ))
    }

    /// A value for a function that `holds` that type, if the block says which.
    pub(super) fn storable(&self, value: Typed, expr: &Expr, holds: Option<ValueType>) -> Lowered {
        let (sort, subject) = (value.sort, self.quoted(&expr.extent));
        let (wanted, code) = match holds {
            Some(ValueType::Float | ValueType::Fixed) => (
                "a number",
                match sort {
                    Sort::Integer | Sort::Float => Some(code!("rt::copy(@)", value.code)),
                    _ => {
                        sort.may_be_number().then(|| code!("rt::number(@, @)", value.code, subject))
                    }
                },
            ),
            Some(ValueType::Char) => (
                "text",
                (sort.may_be_point() && sort != Sort::Integer)
                    .then(|| code!("rt::text(@)", value.code)),
            ),
            Some(ValueType::Set) => (
                "a set",
                sort.may_be_set(None).then(|| code!("rt::set(@, @)", value.code, subject)),
            ),
            Some(ValueType::Bit) => {
                let fits = matches!(sort, Sort::Bool | Sort::Integer | Sort::Unknown);
                ("a condition", fits.then(|| code!("rt::stored(@)", value.code)))
            }
            None => {
                let fits = !matches!(sort, Sort::Graph | Sort::Element(_));
                ("a number", fits.then(|| code!("rt::stored(@)", value.code)))
            }
        };
        code.map(|code| code.at(expr.extent.start))
            .ok_or_else(|| self.unexpected(expr, sort, wanted))
    }

    /// `ERASE G.F(…)` or `ERASE G.F`.
    pub(super) fn erase(&mut self, target: &Expr) -> Lowered {
        let (function, subscripts) = match (self.whole_function(target)?, self.meaning(target)?) {
            (Some(function), _) => (function, None),
            (None, Meaning::Function(function, subscripts)) => (function, subscripts),
            _ => {
                self.check_function_is_declared(target)?;
                let fault = self.tokens.fault(
                    target.extent.clone(),
                    "`ERASE` takes a function, `G.F`, or its value, `G.F(…)`",
                );
                return Err(fault.with_hint("an element is deleted with `G = G - G(…);`"));
            }
        };
        self.will_change(&function.graph)?;
        let name = self.function_name(function.name);
        let call = if subscripts.is_some() {
            let (element, domain) = self.argument_of(&function, subscripts, &target.extent)?;
            let subscripts = self.settled_subscripts(element)?;
            let method = by_domain(domain, "erase_point_value", "erase_line_value");
            code!("@.@(@, @)", self.receiver_mut(&function.graph)?, method, name, subscripts)
        } else {
            code!("rt::erase_function(@, @)", self.graph_mut(&function.graph)?, name)
        };
        Ok(code!("rt::must(@, @);", call, self.quoted(&function.graph.extent)))
    }
}

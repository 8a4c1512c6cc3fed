//! Lowers `DCL`.

use super::function::by_domain;
use super::sort::Sort;
use super::{Lowered, Lowering};
use crate::emit::{Code, Piece, code};
use crate::syntax::tree::{Declaration, Form, Function, Item, Statement, ValueType};
use crate::tokens::Tokens;

/// The variables that the statements of a faulty block declare, and nothing else of it.
pub fn declared_names(tokens: &Tokens, items: &[Item]) -> Code {
    let mut faults = Vec::new();
    let lowering = Lowering::new(tokens, &mut faults);
    let mut code = Code::default();
    for item in items {
        if let Item::Statement(_, statement) = item
            && let Statement::Declare(all) = &**statement
        {
            all.iter().for_each(|one| code.push(lowering.variable_declaration(one)));
        }
    }
    code
}

impl Lowering<'_> {
    pub(super) fn declarations(&mut self, all: &[Declaration]) -> Code {
        let mut each = Vec::new();
        for one in all {
            let lowered = match one {
                Declaration::Graph { name, .. } => {
                    self.declare(*name, Sort::Graph).map(|()| self.variable_declaration(one))
                }
                Declaration::Set { name } => {
                    self.declare(*name, Sort::Set(None)).map(|()| self.variable_declaration(one))
                }
                Declaration::Function(function) => {
                    self.with_setup(0..0, |lowering| lowering.function_declaration(function))
                }
            };
            each.push(self.report(lowered));
        }
        Code::join(each, " ")
    }

    pub(super) fn declare(&mut self, at: usize, sort: Sort) -> Lowered<()> {
        match self.tokens.name(at) {
            "_" => Ok(()),
            name if self.scope.declare(name, sort) => Ok(()),
            name => Err(self.tokens.fault_at(at, format!("`{name}` is declared twice"))),
        }
    }

    /// The start of an `allow` list, if any of the names needs it.
    pub(super) fn case_lint(&self, names: &[usize]) -> &'static str {
        let is_snake_case = |&at: &usize| {
            let name = self.tokens.text(at);
            !name.contains(char::is_uppercase) && !name.contains("__")
        };
        if names.iter().all(is_snake_case) { "" } else { "non_snake_case, " }
    }

    fn variable_declaration(&self, declaration: &Declaration) -> Code {
        let (name, value) = match *declaration {
            Declaration::Graph { name, multi, directed } => {
                let kind = [["SimpleGraph", "SimpleDigraph"], ["MultiGraph", "MultiDigraph"]]
                    [usize::from(multi)][usize::from(directed)];
                (name, code!("::gpl::Graph::new(::gpl::Kind::@)", kind))
            }
            Declaration::Set { name } => (name, "::gpl::Set::new()".into()),
            Declaration::Function(_) => return Code::default(),
        };
        let lint = self.case_lint(&[name]);
        code!(
            "#[allow(@unused_mut, unused_variables)] let mut @ = @;",
            lint,
            Piece::Token(name..name + 1),
            value
        )
        .at(name)
    }

    fn function_declaration(&mut self, function: &Function) -> Lowered {
        let Function { graph, name, domain, holds, init, is_member } = function;
        let is_twin = |other: &Function| {
            other.graph.extent == graph.extent && other.domain == *domain && other.name < *name
        };
        let is_repeated = !self.scope.functions(self.tokens.name(*name), is_twin).is_empty();
        self.scope.declare_function(self.tokens, function);
        if is_repeated {
            return Err(self.tokens.fault_at(
                *name,
                format!("the function `{}` is declared twice", self.tokens.text(*name)),
            ));
        }
        if let Form::Place { is_shared: true, .. } = graph.form {
            return Ok(code!("let _ = @;", self.graph_variable(graph)?.reference));
        }
        let init = match init {
            Some(init) => {
                let value = self.expression(init)?;
                let value =
                    code!("Some(rt::initial(@))", self.storable(value, init, Some(*holds))?);
                if init.extent.len() == 1 { value } else { self.hoist("init", value) }
            }
            None => "None".into(),
        };
        let call = if *is_member || self.is_own_graph(graph)? {
            code!("@.declare_function", self.place(graph))
        } else {
            code!("@.function_of_graph", self.receiver_of_method(graph))
        };
        let holds = match holds {
            ValueType::Float => "Float",
            ValueType::Fixed => "Fixed",
            ValueType::Char => "Char",
            ValueType::Bit => "Bit",
            ValueType::Set => "Set",
        };
        let (domain, name) = (by_domain(*domain, "Points", "Lines"), self.function_name(*name));
        let arguments =
            code!("::gpl::Domain::@, @, ::gpl::ValueType::@, @", domain, name, holds, init);
        Ok(code!("rt::must(@(@), @);", call, arguments, self.quoted(&graph.extent)))
    }
}

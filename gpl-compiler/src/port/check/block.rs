//! The file, its procedures and its `BEGIN` blocks.

use super::Checker;
use super::scope::{FILE_SCOPE, ScopeId, Symbol};
use crate::port::ir::{self, Expr, Kind, Label, Node, Procedure, ProcedureId, Role, Stmt, Type};
use crate::port::report::{Checked, Span};
use crate::port::syntax::{self, Statement};

/// A procedure's statements, with the scope of its names.
pub struct Body<'a> {
    procedure: ProcedureId,
    scope: ScopeId,
    statements: &'a [Statement],
}

/// Lists the statements of a block, at any depth of groups but not inside other blocks.
fn flatten<'a>(statements: &'a [Statement], into: &mut Vec<&'a Statement>) {
    for statement in statements {
        into.push(statement);
        match &statement.kind {
            syntax::Kind::If { then, otherwise, .. } => {
                flatten(then, into);
                flatten(otherwise, into);
            }
            syntax::Kind::Do(_, body) | syntax::Kind::Package(body) => flatten(body, into),
            syntax::Kind::Select { cases, .. } => {
                cases.iter().for_each(|case| flatten(&case.body, into))
            }
            _ => {}
        }
    }
}

fn is_declarative(statement: &Statement) -> bool {
    use syntax::Kind::{Comment, Declare, Replace};
    statement.labels.is_empty() && matches!(statement.kind, Comment(_) | Declare(_) | Replace(..))
}

impl<'a> Checker<'a> {
    pub(super) fn file(&mut self, statements: &'a [Statement]) -> Checked<()> {
        let mut all = Vec::new();
        flatten(statements, &mut all);
        let is_in_place = |one: &Statement| {
            use syntax::Kind::{Null, Package, Procedure};
            is_declarative(one) || matches!(one.kind, Null | Package(_) | Procedure(_))
        };
        if let Some(stray) = all.iter().find(|one| !is_in_place(one)) {
            let message = "this statement is outside any procedure: a program begins `NAME: PROCEDURE OPTIONS(MAIN);`";
            return self.error(stray.span, message);
        }
        self.declare_block(statements, &[]);
        self.statements(statements);
        let comments = std::mem::take(&mut self.out).into_iter();
        self.program.closing_comments = comments
            .filter_map(|one| if let Kind::Comment(text) = one.kind { Some(text) } else { None })
            .collect();
        let mut scopes = Vec::new();
        while !self.waiting.is_empty() {
            for body in std::mem::take(&mut self.waiting) {
                scopes.push((body.procedure, body.scope));
                self.procedure_body(&body);
            }
        }
        // Only now is it known which names an inner procedure has declared by using them.
        for (procedure, scope) in scopes {
            add_declarations(
                &mut self.program.procedures[procedure].body,
                std::mem::take(&mut self.scopes[scope].hoisted),
            );
        }
        self.statics.append(&mut self.scopes[FILE_SCOPE].hoisted);
        self.choose_main(&all)
    }

    fn choose_main(&mut self, outermost: &[&Statement]) -> Checked<()> {
        let mut procedures = outermost.iter().filter_map(|one| match &one.kind {
            syntax::Kind::Procedure(procedure) => Some(procedure),
            _ => None,
        });
        let mut marked = procedures.clone().filter(|procedure| procedure.is_main);
        let first = procedures.next();
        let Some(main) = marked
            .next()
            .or(first.filter(|first| first.parameters.is_empty() && first.returns.is_none()))
        else {
            let at = first.map_or(Span::default(), |first| first.name.span);
            return self.error(at, "the program has no procedure with OPTIONS(MAIN)");
        };
        if let Some(second) = marked.next() {
            return self
                .error(second.name.span, "the program has two procedures with OPTIONS(MAIN)");
        }
        self.at = main.name.span;
        self.program.main = self.declared[&self.at.start];
        let id = self.program.main;
        let calls_main =
            |part: &Expr| matches!(&part.node, Node::Call(call) if call.procedure == id);
        if !main.parameters.is_empty()
            || self.program.procedures[id].result.is_some()
            || self
                .program
                .procedures
                .iter()
                .any(|procedure| ir::any_expression(&procedure.body, &calls_main))
        {
            self.wrap_main()?;
        }
        add_declarations(
            &mut self.program.procedures[self.program.main].body,
            std::mem::take(&mut self.statics),
        );
        Ok(())
    }

    /// Adds a procedure that calls the main one with the command's arguments, and owns the statics.
    fn wrap_main(&mut self) -> Checked<()> {
        let main = self.program.main;
        let arguments = match self.program.procedures[main].inputs[..] {
            [] => Vec::new(),
            [parameter] if self.program.variables[parameter].ty.is_text() => {
                let ty = self.program.variables[parameter].ty.clone();
                vec![self.value_for(
                    Expr::form(Type::CHARS, "pli::arguments()", []),
                    &ty,
                    self.at,
                )?]
            }
            _ => {
                return self.error(
                    self.at,
                    "the main procedure can take only one string as its parameter",
                );
            }
        };
        let passing = vec![ir::Passing::Copy; arguments.len()];
        let ty = self.program.procedures[main].result.clone().unwrap_or(Type::Other);
        let call = Expr { ty, node: Node::Call(ir::Call::new(main, arguments, passing)) };
        let statement = match call.ty.repr() {
            ir::Repr::Integer => Kind::Halt(Expr::function(Type::Other, "pli::exit", [call])),
            _ => Kind::Do(call),
        };
        let at = Span { start: self.source.len(), end: self.source.len() };
        let body = vec![statement.at(self.at)];
        self.program.main = self.program.procedures.len();
        self.program.procedures.push(Procedure {
            name: "START".to_owned(),
            at,
            body,
            ..Procedure::default()
        });
        Ok(())
    }

    /// Declares the names of a block in the current scope, and those of its procedures in theirs.
    fn declare_block(&mut self, statements: &'a [Statement], parameters: &[syntax::Name]) {
        let mut all = Vec::new();
        flatten(statements, &mut all);
        self.declare_data(&all, parameters);
        for statement in all {
            let symbol = match &statement.kind {
                syntax::Kind::Procedure(procedure) => {
                    Some(Symbol::Procedure(self.declare_procedure(procedure)))
                }
                syntax::Kind::Format(items) => Some(Symbol::Format(items)),
                syntax::Kind::Package(_) => continue,
                _ => None,
            };
            for label in &statement.labels {
                let symbol = symbol.clone().unwrap_or_else(|| {
                    self.program
                        .labels
                        .push(Label { name: label.text.clone(), is_from_source: true });
                    Symbol::Label(self.program.labels.len() - 1)
                });
                self.define(&[], label, symbol);
            }
        }
    }

    fn declare_procedure(&mut self, procedure: &'a syntax::Procedure) -> ProcedureId {
        let is_external = self.scope == FILE_SCOPE;
        let (id, scope) = self.new_procedure(
            &procedure.name.text,
            procedure.name.span,
            &procedure.body,
            &procedure.parameters,
        );
        self.scopes[scope].is_external = is_external;
        self.declared.insert(procedure.name.span.start, id);
        self.in_scope(scope, |this| {
            let inputs: Vec<_> =
                procedure.parameters.iter().map(|name| this.parameter(name)).collect();
            let mut own = Vec::new();
            flatten(&procedure.body, &mut own);
            let result = match &procedure.returns {
                Some(attributes) => {
                    Some(this.result_type(&procedure.name, attributes).unwrap_or(Type::INTEGER))
                }
                None => {
                    let returns_value =
                        own.iter().any(|one| matches!(one.kind, syntax::Kind::Return(Some(_))));
                    let status = procedure.is_main.then_some(Type::INTEGER);
                    returns_value
                        .then(|| status.unwrap_or_else(|| Type::implied_by(&procedure.name.text)))
                }
            };
            let declared = &mut this.program.procedures[id];
            declared.is_main = procedure.is_main;
            (declared.parameter_count, declared.inputs, declared.result) =
                (inputs.len(), inputs, result);
        });
        id
    }

    pub(super) fn new_procedure(
        &mut self,
        name: &str,
        at: Span,
        statements: &'a [Statement],
        parameters: &[syntax::Name],
    ) -> (ProcedureId, ScopeId) {
        let (procedure, scope) = (self.program.procedures.len(), self.open_scope());
        self.program.procedures.push(Procedure {
            name: name.to_owned(),
            at,
            ..Procedure::default()
        });
        self.waiting.push(Body { procedure, scope, statements });
        self.in_scope(scope, |this| this.declare_block(statements, parameters));
        (procedure, scope)
    }

    fn parameter(&mut self, name: &syntax::Name) -> ir::VariableId {
        let is_declared = self.is_declared_here(&[], &name.text);
        if is_declared && let Ok(Some(Symbol::Variable(variable, _))) = self.find(&[name]) {
            return variable;
        }
        // A faulty parameter takes any argument, so that calls add no faults of their own.
        let ty = if is_declared { Type::Other } else { Type::implied_by(&name.text) };
        let variable = self.program.variable(&name.text, ty, Role::Parameter);
        if !is_declared {
            self.define(&[], name, Symbol::Variable(variable, Vec::new()));
        }
        variable
    }

    fn procedure_body(&mut self, body: &Body<'a>) {
        self.procedure = body.procedure;
        self.at = self.program.procedures[body.procedure].at;
        self.in_scope(body.scope, |this| this.block_statements(body.statements));
        self.at = body.statements.last().map_or(self.at, |last| last.span);
        self.return_nothing();
        self.program.procedures[body.procedure].body = std::mem::take(&mut self.out);
    }

    pub(super) fn return_nothing(&mut self) {
        let procedure = &self.program.procedures[self.procedure];
        self.push(match &procedure.result {
            None => Kind::Return(None),
            Some(ty) if ty.repr() == ir::Repr::Integer && procedure.is_main => {
                Kind::Return(Some(Expr::integer(0)))
            }
            Some(_) => Kind::fail(&format!("{} ended without returning a value", procedure.name)),
        });
    }

    /// The declarations at the start stay among their comments. Later ones are hoisted.
    fn block_statements(&mut self, statements: &'a [Statement]) {
        let (leading, rest) =
            statements.split_at(statements.iter().take_while(|one| is_declarative(one)).count());
        self.is_at_block_start = true;
        self.statements(leading);
        self.is_at_block_start = false;
        self.statements(rest);
    }

    pub(super) fn begin(&mut self, statements: &'a [Statement]) -> Checked<()> {
        let scope = self.open_scope();
        let mut body = self.in_scope(scope, |this| {
            this.declare_block(statements, &[]);
            this.collect(|this| {
                this.block_statements(statements);
                Ok(())
            })
        })?;
        add_declarations(&mut body, std::mem::take(&mut self.scopes[scope].hoisted));
        let exit = self.program.label("BLOCK");
        self.push(Kind::Block(exit, body));
        Ok(())
    }
}

/// Puts declarations after those that a body starts with.
fn add_declarations(body: &mut Vec<Stmt>, declarations: Vec<Stmt>) {
    let place = body
        .iter()
        .rposition(|one| matches!(one.kind, Kind::Declare(..)))
        .map_or(0, |last| last + 1);
    body.splice(place..place, declarations);
}

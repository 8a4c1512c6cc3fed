//! Declares variables and the functions of graphs.

use super::Checker;
use super::attributes::Attributes;
use super::scope::{FILE_SCOPE, Symbol};
use crate::port::ir::{Expr, GraphFunction, Kind, Node, Role, Type, VariableId};
use crate::port::limits;
use crate::port::report::Checked;
use crate::port::syntax::{self, Declaration, Initial, Name, Statement};

/// How many numbers and characters a variable holds, as far as its extents are constant.
fn size(ty: &Type) -> i64 {
    match ty {
        Type::Array(element, bounds) => {
            let extents = bounds
                .iter()
                .flatten()
                .map(|(lower, upper)| upper.saturating_sub(*lower).saturating_add(1));
            extents.fold(size(element), i64::saturating_mul)
        }
        Type::Structure(_, members) => {
            members.iter().map(|(_, ty)| size(ty)).fold(0, i64::saturating_add)
        }
        Type::Text { length: Some(length), is_varying: false, .. } => (*length).max(1),
        _ => 1,
    }
}

impl<'a> Checker<'a> {
    /// Constants come first, as extents may name them; `LIKE` and `G.F` come after what they name.
    pub(super) fn declare_data(&mut self, statements: &[&'a Statement], parameters: &[Name]) {
        let mut variables = Vec::new();
        for statement in statements {
            match &statement.kind {
                syntax::Kind::Replace(name, value) => self.replace(name, value),
                syntax::Kind::Declare(declaration)
                    if self.declare_constant(declaration).is_none() =>
                {
                    variables.push(declaration);
                }
                _ => {}
            }
        }
        variables.sort_by_key(|one| {
            one.qualifier.is_some() || Attributes::of(&one.attributes).like.is_some()
        });
        for declaration in variables {
            let is_parameter = parameters.iter().any(|name| name.text == declaration.name.text);
            if self.declare(declaration, is_parameter).is_err() {
                self.define_faulty(declaration, &mut Vec::new());
            }
        }
    }

    fn define_faulty(&mut self, declaration: &Declaration, qualifiers: &mut Vec<String>) {
        if !self.is_declared_here(qualifiers, &declaration.name.text) {
            self.define(qualifiers, &declaration.name, Symbol::Faulty);
        }
        qualifiers.push(declaration.name.text.clone());
        declaration.members.iter().for_each(|member| self.define_faulty(member, qualifiers));
        qualifiers.pop();
    }

    fn declare(&mut self, declaration: &'a Declaration, is_parameter: bool) -> Checked<()> {
        let (name, attributes) = (&declaration.name, Attributes::of(&declaration.attributes));
        if attributes.is_entry() {
            // The procedure's own heading says all that is needed.
            return match is_parameter
                || attributes.has("VARIABLE")
                || !attributes.dimensions.is_empty()
            {
                true => self.uncovered(name.span, "an ENTRY variable"),
                false => Ok(()),
            };
        }
        if attributes.has("BUILTIN") {
            self.define(&[], name, Symbol::Builtin);
            return Ok(());
        }
        if ["SYSIN", "SYSPRINT"].contains(&name.text.as_str()) && !attributes.has("RECORD") {
            return Ok(());
        }
        if let Some(graph) = &declaration.qualifier {
            return match self.find(&[graph])? {
                Some(Symbol::Variable(variable, _))
                    if self.program.variables[variable].ty == Type::Graph =>
                {
                    self.declare_function(variable, graph, declaration)
                }
                _ => self.error(graph.span, format!("`{}` is not a graph", graph.text)),
            };
        }
        self.members_left = limits::MEMBERS;
        let ty = self.declared_type(declaration)?;
        if size(&ty) > limits::ELEMENTS {
            let message = format!(
                "`{}` is too large: a variable may hold {} numbers or characters",
                name.text,
                limits::ELEMENTS
            );
            return self.error(name.span, message);
        }
        let key = (name.text.clone(), if attributes.has("EXTERNAL") { 0 } else { name.span.end });
        let variable = match self.externals.get(&key) {
            Some(&known) if self.program.variables[known].ty == ty => known,
            Some(_) => {
                return self.error(
                    name.span,
                    format!("EXTERNAL `{}` has other attributes elsewhere", name.text),
                );
            }
            _ => self.program.variable(
                &name.text,
                ty.clone(),
                if is_parameter { Role::Parameter } else { Role::Local },
            ),
        };
        if attributes.has_any(&["EXTERNAL", "STATIC"]) && !is_parameter {
            self.externals.insert(key, variable);
        }
        if !is_parameter {
            self.declared.insert((self.scope, name.span.start), variable);
        }
        if ty != Type::Graph {
            return self.define_members(declaration, variable, &mut Vec::new(), &mut Vec::new());
        }
        self.define(&[], name, Symbol::Variable(variable, Vec::new()));
        self.program.variables[variable].kind =
            match (attributes.has("MULTI"), attributes.has("DIGRAPH")) {
                (false, false) => "GRAPH",
                (false, true) => "DIGRAPH",
                (true, false) => "MULTI GRAPH",
                (true, true) => "MULTI DIGRAPH",
            };
        self.each(&declaration.members, |this, member| {
            this.declare_function(variable, name, member)
        })
        .map(drop)
    }

    fn define_members(
        &mut self,
        declaration: &'a Declaration,
        variable: VariableId,
        qualifiers: &mut Vec<String>,
        path: &mut Vec<usize>,
    ) -> Checked<()> {
        let members = self.members_of(declaration)?;
        if declaration.name.text != syntax::FILLER
            || !self.is_declared_here(qualifiers, syntax::FILLER)
        {
            self.define(qualifiers, &declaration.name, Symbol::Variable(variable, path.clone()));
        }
        if !declaration.members.is_empty() {
            self.structures.insert((variable, path.clone()), members);
        }
        qualifiers.push(declaration.name.text.clone());
        for (index, member) in members.iter().enumerate() {
            path.push(index);
            self.define_members(member, variable, qualifiers, path)?;
            path.pop();
        }
        qualifiers.pop();
        Ok(())
    }

    fn declare_function(
        &mut self,
        graph: VariableId,
        graph_name: &Name,
        declaration: &Declaration,
    ) -> Checked<()> {
        let (name, attributes) = (&declaration.name, Attributes::of(&declaration.attributes));
        self.vet(name, &attributes)?;
        if !attributes.has_any(&["PFUNC", "LFUNC"])
            || !attributes.dimensions.is_empty()
            || !declaration.members.is_empty()
        {
            return self.error(name.span, "a graph's member is one PFUNC or LFUNC");
        }
        let (holds, keyword) = match () {
            () if attributes.has("FIXED") => (Type::INTEGER, " FIXED"),
            () if attributes.has("CHARACTER") => (Type::CHARS, " CHAR"),
            () if attributes.has("BIT") => (Type::BOOL, " BIT"),
            () if attributes.has("SET") => (Type::Set, " SET"),
            () => (Type::DOUBLE, ""),
        };
        if holds == Type::INTEGER && self.scalar_type(name, &attributes)?.scale() != 0 {
            return self.uncovered(name.span, "a FIXED function with a scale");
        }
        let is_of_lines = attributes.has("LFUNC");
        let initial = attributes
            .initial
            .map(|initial| self.function_initial(name, initial, &holds))
            .transpose()?;
        let attributes = format!(
            "{}FUNC{keyword}{}",
            if is_of_lines { 'L' } else { 'P' },
            initial.unwrap_or_default()
        );
        let function =
            GraphFunction { name: self.function_name(name), is_of_lines, holds, attributes };
        let functions = &mut self.program.variables[graph].functions;
        let known =
            functions.iter().position(|known| known.name.eq_ignore_ascii_case(&function.name));
        if known.is_some_and(|known| {
            (&functions[known].holds, functions[known].is_of_lines)
                != (&function.holds, is_of_lines)
        }) {
            return self
                .error(name.span, format!("the graph has another function `{}`", name.text));
        }
        let index = known.unwrap_or(functions.len());
        functions.extend(known.is_none().then_some(function));
        let qualifiers = [graph_name.text.clone()];
        if !self.is_declared_here(&qualifiers, &name.text) {
            self.define(&qualifiers, name, Symbol::Function(graph, index));
        }
        Ok(())
    }

    fn function_initial(
        &mut self,
        name: &Name,
        initial: &[Initial],
        holds: &Type,
    ) -> Checked<String> {
        if let [Initial::Value(written)] = initial {
            let value = match self.expression(written)? {
                Expr { node: Node::Constant(id), .. } => self.program.constants[id].value.clone(),
                value => value,
            };
            match self.convert(value, holds, written.span)?.node {
                Node::Number(number) => return Ok(format!(" INIT({number})")),
                Node::Float(number) => return Ok(format!(" INIT({number:?})")),
                Node::Text(bit) if holds.is_bits() => return Ok(format!(" INIT({})", bit == "1")),
                Node::Text(text) => return Ok(format!(" INIT({text:?})")),
                _ => {}
            }
        }
        self.error(name.span, "a function's INIT is one constant")
    }

    /// The name in the source's letter case, as graph files will show it.
    pub(super) fn function_name(&self, name: &Name) -> String {
        let written = self
            .source
            .get(name.span.start..name.span.end)
            .unwrap_or_default()
            .trim_start_matches('$');
        let spelled = if written.eq_ignore_ascii_case(&name.text) { written } else { &name.text };
        spelled.replace(['$', '#', '@'], "_")
    }

    /// The statement that gives a declared variable its storage and first value.
    pub(super) fn declaration(&mut self, declaration: &'a Declaration) -> Checked<()> {
        let Some(&variable) = self.declared.get(&(self.scope, declaration.name.span.start)) else {
            return Ok(());
        };
        let (name, attributes) = (&declaration.name, Attributes::of(&declaration.attributes));
        let ty = self.program.variables[variable].ty.clone();
        let value = match ty {
            Type::Graph | Type::Set if attributes.initial.is_some() => {
                return self.error(name.span, "a graph or a set starts empty");
            }
            Type::Graph | Type::Set => None,
            _ => Some(self.initial_value(declaration, &ty)?),
        };
        let is_static = attributes.has_any(&["STATIC", "EXTERNAL"]) || self.scope == FILE_SCOPE;
        if is_static
            && value.as_ref().is_some_and(|value| value.any(&|part| self.is_variable(part)))
        {
            return self.error(
                name.span,
                "the extents and INITIAL values of STATIC data must be constants",
            );
        }
        let statement = Kind::Declare(variable, value).at(self.at);
        if is_static {
            match self.statics.iter().position(
                |known| matches!(known.kind, Kind::Declare(known, _) if known == variable),
            ) {
                Some(known) if has_initial(declaration) => self.statics[known] = statement,
                Some(_) => {}
                None => self.statics.push(statement),
            }
        } else if self.is_at_block_start {
            self.out.push(statement);
        } else {
            self.scopes[self.scope].hoisted.push(statement);
        }
        Ok(())
    }

    fn is_variable(&self, part: &Expr) -> bool {
        matches!(part.node, Node::Call(_))
            || part
                .place()
                .is_some_and(|place| self.program.variables[place.variable].role != Role::Bound)
    }
}

pub fn has_initial(declaration: &Declaration) -> bool {
    Attributes::of(&declaration.attributes).initial.is_some()
        || declaration.members.iter().any(has_initial)
}

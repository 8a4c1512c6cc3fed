//! Writes the program as Rust, one statement a line.

mod expression;
mod layout;
mod names;
mod statement;

use std::collections::{BTreeMap, BTreeSet};

pub use self::layout::Draft;
use self::names::Names;
use self::statement::Frame;
use super::ir::{
    self, Expr, Kind, LabelId, Node, Procedure, Program, Repr, Style, Type, VariableId,
};
use super::report::Span;

struct Writer<'a> {
    program: &'a Program,
    names: Names,
    draft: Draft,
    indent: usize,
    at: Span,
    procedure: &'a Procedure,
    frames: Vec<Frame>,
    /// How many pieces of the graph language are open.
    graph_depth: usize,
    /// What has been named so far: constants, shapes with the members that are read, and `gpl`'s items.
    constants: BTreeSet<usize>,
    shapes: BTreeMap<usize, BTreeSet<usize>>,
    imports: BTreeSet<&'static str>,
}

pub fn write(program: &Program, source: &str, file_name: &str) -> Draft {
    let names = Names::of(program);
    let draft = Draft::new(source, file_name, names.procedure(program.main));
    let (procedure, at) = (&program.procedures[program.main], Span::default());
    let (constants, shapes, imports) = Default::default();
    let mut writer = Writer {
        program,
        names,
        draft,
        indent: 0,
        at,
        procedure,
        frames: Vec::new(),
        graph_depth: 0,
        constants,
        shapes,
        imports,
    };
    let mut order: Vec<_> = (0..program.procedures.len()).collect();
    order.sort_by_key(|&id| program.procedures[id].at.start);
    let first = order[0];
    for id in order {
        writer.function(id, program.procedures[id].at != program.procedures[first].at);
    }
    writer.comments(&program.closing_comments);
    writer.line("");
    // What the functions have used goes above them.
    let functions = writer.draft.take_lines();
    writer.at = Span::default();
    writer.heading(&program.procedures[first].comments);
    writer.draft.append(functions);
    writer.draft
}

impl<'a> Writer<'a> {
    fn line(&mut self, text: impl AsRef<str>) {
        self.draft.push(self.indent, text.as_ref(), self.at);
    }

    fn comments(&mut self, comments: &[String]) {
        comments
            .iter()
            .flat_map(|comment| layout::comment_lines(comment))
            .for_each(|line| self.line(line));
    }

    fn heading(&mut self, comments: &[String]) {
        self.comments(comments);
        self.line("");
        let items = self.items();
        match Vec::from_iter(self.imports.clone())[..] {
            [] => {}
            [one] => self.line(format!("use gpl::{one};")),
            ref several => self.line(format!("use gpl::{{{}}};", several.join(", "))),
        }
        self.line("use gpl_pli::prelude::*;");
        self.line("");
        items.into_iter().for_each(|line| self.line(line));
    }

    /// The constants, the structures and the `Jump` type that the functions use.
    fn items(&mut self) -> Vec<String> {
        let mut lines = Vec::new();
        // A constant names only earlier ones.
        while let Some(id) = self.constants.pop_last() {
            let constant = &self.program.constants[id];
            let ty = if constant.value.ty.repr() == Repr::Chars {
                "&str".to_owned()
            } else {
                self.type_name(&constant.value.ty)
            };
            let note = constant
                .comments
                .iter()
                .flat_map(|comment| layout::comment_lines(comment))
                .map(|line| format!(" {line}"));
            let value = self.argument(&constant.value);
            lines.insert(
                0,
                format!(
                    "const {}: {ty} = {value};{}",
                    self.names.constant(id),
                    note.collect::<String>()
                ),
            );
        }
        lines.push(String::new());
        let position = lines.len();
        // A shape names only earlier ones too.
        while let Some((shape, read)) = self.shapes.pop_last() {
            let members = &self.program.shapes[shape].1;
            let mut item = vec!["#[derive(Clone)]".to_owned()];
            item.extend((read.len() < members.len()).then(|| {
                "#[allow(dead_code)] // The program never reads some members.".to_owned()
            }));
            item.push(format!("struct {} {{", self.names.shape(shape)));
            for (index, (_, ty)) in members.iter().enumerate() {
                let ty = self.type_name(ty);
                item.push(format!("    {}: {ty},", self.names.member(shape, index)));
            }
            lines.splice(
                position..position,
                item.into_iter().chain(["}".to_owned(), String::new()]),
            );
        }
        let exits = self.exits();
        if !exits.is_empty() {
            lines.extend(
                ["/// A `GO TO` that leaves a procedure.", "enum Jump {"].map(str::to_owned),
            );
            lines.extend(exits.into_iter().map(|label| format!("    {},", self.names.jump(label))));
            lines.extend(["}".to_owned(), String::new()]);
        }
        lines
    }

    fn exits(&self) -> BTreeSet<LabelId> {
        self.program.procedures.iter().flat_map(|procedure| &procedure.exits).copied().collect()
    }

    fn type_name(&mut self, ty: &Type) -> String {
        match (ty, ty.repr()) {
            (Type::Array(element, bounds), _) if bounds.len() == 1 => {
                format!("Array<{}>", self.type_name(element))
            }
            (Type::Array(element, bounds), _) => {
                format!("Array<{}, {}>", self.type_name(element), bounds.len())
            }
            (Type::Structure(shape, _), _) => {
                self.shapes.entry(*shape).or_default();
                self.names.shape(*shape).to_owned()
            }
            (_, Repr::Compound) => {
                let name = if *ty == Type::Set { "Set" } else { "Graph" };
                self.imports.insert(name);
                name.to_owned()
            }
            (_, Repr::Integer) => "i64".to_owned(),
            (_, Repr::Float) => "f64".to_owned(),
            (_, Repr::Char) => "char".to_owned(),
            (_, Repr::Bool) => "bool".to_owned(),
            (_, named) => format!("{named:?}"),
        }
    }

    /// `&mut `, `&` or nothing: how a procedure takes an input.
    fn reference_of(&self, procedure: &Procedure, variable: VariableId) -> &'static str {
        match () {
            () if procedure.changed.contains(&variable) => "&mut ",
            () if procedure.inputs.contains(&variable)
                && !self.program.variables[variable].ty.is_copy() =>
            {
                "&"
            }
            () => "",
        }
    }

    fn function(&mut self, id: usize, has_own_comments: bool) {
        let procedure = &self.program.procedures[id];
        (self.procedure, self.at) = (procedure, procedure.at);
        self.names.enter(procedure, self.program);
        let declares_graph = |one: &ir::Stmt| matches!(one.kind, Kind::Declare(variable, None) if self.program.variables[variable].ty.is_graph_or_set());
        let restated = self.restated_functions();
        let has_graphs = !restated.is_empty()
            || ir::any_statement(&procedure.body, &declares_graph)
            || ir::any_expression(&procedure.body, &Expr::is_in_graph_language);
        self.line("");
        if has_own_comments {
            self.comments(&procedure.comments);
        }
        if has_graphs {
            self.imports.insert("graph");
            self.line(layout::GRAPH_BLOCK);
            self.indent += 1;
        }
        self.signature(id);
        self.indent += 1;
        for declaration in restated {
            let piece = self.draft.piece(&declaration, false);
            self.line(format!("{piece};"));
        }
        self.statements(&procedure.body, true);
        while self.indent > 0 {
            self.indent -= 1;
            self.line("}");
        }
    }

    fn signature(&mut self, id: usize) {
        let procedure = self.procedure;
        if !procedure.suffix.is_empty() {
            self.line(format!(
                "/// `{}`, for arguments that overlap or are parts of one array.",
                procedure.name
            ));
        }
        if procedure.is_never_called {
            self.line("#[allow(dead_code)] // The program never calls it.");
        }
        if procedure.has_certain_fault {
            self.line("#[allow(arithmetic_overflow, unconditional_panic)] // An error only if it is reached.");
        }
        if procedure.has_dead_store {
            self.line(
                "#[allow(unused_assignments)] // The program assigns a value that it never reads.",
            );
        }
        let inputs: Vec<_> = (procedure.inputs.iter())
            .map(|&input| {
                let ty = self.type_name(&self.program.variables[input].ty);
                format!("{}: {}{ty}", self.name(input), self.reference_of(procedure, input))
            })
            .collect();
        let result = match (
            procedure.result.as_ref().map(|ty| self.type_name(ty)),
            procedure.exits.is_empty(),
        ) {
            (None, true) => String::new(),
            (Some(ty), true) => format!(" -> {ty}"),
            (ty, false) => format!(" -> Result<{}, Jump>", ty.as_deref().unwrap_or("()")),
        };
        self.line(format!("fn {}({}){result} {{", self.names.procedure(id), inputs.join(", ")));
    }

    /// A block knows only the functions that it declares, so those of its inputs are stated again.
    fn restated_functions(&mut self) -> Vec<String> {
        let mut declarations = Vec::new();
        for &input in &self.procedure.inputs {
            let is_of_input = |part: &Expr| {
                part.style() == Style::Function && part.operands()[0].variable() == Some(input)
            };
            let is_changed =
                |part: &Expr| matches!(&part.node, Node::Change(place) if place.variable == input);
            let functions = &self.program.variables[input].functions;
            if !functions.is_empty()
                && ir::any_expression(&self.procedure.body, &|part| {
                    is_of_input(part) || is_changed(part)
                })
            {
                let name = self.name(input);
                let all: Vec<_> = functions
                    .iter()
                    .map(|one| format!("{name}.{} {}", one.name, one.attributes))
                    .collect();
                declarations.push(format!("$DCL {}", all.join(", ")));
            }
        }
        declarations
    }

    fn name(&mut self, variable: VariableId) -> String {
        self.names.variable(variable, self.program)
    }
}

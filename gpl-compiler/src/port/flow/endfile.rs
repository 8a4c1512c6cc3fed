//! Finds the ON-units that may be in force at each `GET`, and writes them in after it.
//!
//! Afterwards there is no `Input` and no `OnEndfile`. Where more than one unit may be in force, a
//! variable numbers the one that is: each block with an `ON` has its own, and calls hand it down.

use std::collections::BTreeSet;

use crate::port::ir::{
    self, Call, Expr, Kind, LabelId, Node, ProcedureId, Program, Role, Stmt, Type, VariableId,
};
use crate::port::report::Span;

/// `None` is the system's action, which is an error.
type Units = BTreeSet<Option<ProcedureId>>;

fn own_units(body: &[Stmt], units: &mut Vec<Option<ProcedureId>>) {
    for statement in body {
        match statement.kind {
            Kind::OnEndfile(unit) => units.push(unit),
            Kind::Block(..) => {}
            _ => statement.bodies().into_iter().for_each(|body| own_units(body, units)),
        }
    }
}

/// How many of a block's statements have only what is in force around it, and what the rest have.
fn in_force(block: &[Stmt], outer: &Units, program: &Program) -> (usize, Units) {
    let mut units = Vec::new();
    own_units(block, &mut units);
    let may_divert = |one: &Stmt| {
        matches!(one.kind, Kind::Jump(_)) || one.expressions().into_iter().any(Expr::has_call)
    };
    let is_label =
        |one: &Stmt| matches!(one.kind, Kind::Label(label) if program.labels[label].is_from_source);
    let is_input = |one: &Stmt| matches!(one.kind, Kind::Input(..));
    // Nothing can skip the `ON`, or come back from it to a `GET` before it.
    let is_certain = |&first: &usize| {
        let has = |test: &dyn Fn(&Stmt) -> bool| ir::any_statement(&block[..first], &test);
        units.len() == 1 && !has(&may_divert) && !(has(&is_label) && has(&is_input))
    };
    match block.iter().position(|one| matches!(one.kind, Kind::OnEndfile(_))).filter(is_certain) {
        Some(first) => (first, units.into_iter().collect()),
        None => (0, units.into_iter().chain(outer.iter().copied()).collect()),
    }
}

fn visit_block(
    block: &[Stmt],
    outer: &Units,
    program: &Program,
    visitor: &mut impl FnMut(&Stmt, &Units),
) {
    let (first, units) = in_force(block, outer, program);
    visit(&block[..first], outer, program, visitor);
    visit(&block[first..], &units, program, visitor);
}

/// Visits each statement with the units that may be in force at it.
fn visit(body: &[Stmt], units: &Units, program: &Program, visitor: &mut impl FnMut(&Stmt, &Units)) {
    for statement in body {
        visitor(statement, units);
        match &statement.kind {
            Kind::Block(_, block) => visit_block(block, units, program, visitor),
            _ => {
                statement.bodies().into_iter().for_each(|body| visit(body, units, program, visitor))
            }
        }
    }
}

/// What may be in force when each procedure is called, and whether some `GET` has a choice.
fn at_entry(program: &Program) -> (Vec<Units>, bool) {
    let mut entries = vec![Units::new(); program.procedures.len()];
    let mut waiting: Vec<_> = (0..entries.len())
        .filter(|&id| id == program.main || program.procedures[id].is_on_unit)
        .collect();
    waiting.iter().for_each(|&id| entries[id] = Units::from([None]));
    let mut has_choice = false;
    while let Some(id) = waiting.pop() {
        let body = &program.procedures[id].body;
        visit_block(body, &entries[id].clone(), program, &mut |statement, units| {
            has_choice |= units.len() > 1 && matches!(statement.kind, Kind::Input(..));
            statement.visit_own(&mut |part| {
                if let Node::Call(call) = &part.node
                    && !units.is_subset(&entries[call.procedure])
                {
                    entries[call.procedure].extend(units);
                    waiting.push(call.procedure);
                }
            });
        });
    }
    (entries, has_choice)
}

pub fn resolve(program: &mut Program) {
    let (entries, has_choice) = at_entry(program);
    let units = (0..entries.len()).map(|id| unit_statements(program, id)).collect();
    program.on_unit =
        has_choice.then(|| program.variable("ENDFILE_UNIT", Type::INTEGER, Role::Local));
    let writer = Writer { units };
    program.for_each_body(|program, id, body| {
        writer.block(program, body, &entries[id], program.on_unit);
        if let Some(state) = program.on_unit.filter(|_| id == program.main) {
            body.insert(0, Kind::Declare(state, Some(Expr::integer(0))).at(Span::default()));
        }
    });
}

/// A simple unit is written out in place, and any other is called.
fn unit_statements(program: &Program, id: ProcedureId) -> Vec<Stmt> {
    let unit = &program.procedures[id];
    let is_complex = |one: &Stmt| {
        matches!(
            one.kind,
            Kind::Declare(..)
                | Kind::Label(_)
                | Kind::Loop { .. }
                | Kind::Input(..)
                | Kind::OnEndfile(_)
        )
    };
    if !unit.is_on_unit {
        return Vec::new();
    }
    if !ir::any_statement(&unit.body, &is_complex) {
        return unit
            .body
            .iter()
            .filter(|one| !matches!(one.kind, Kind::Return(_)))
            .cloned()
            .collect();
    }
    vec![
        Kind::Do(Expr { ty: Type::Other, node: Node::Call(Call::new(id, Vec::new(), Vec::new())) })
            .at(unit.at),
    ]
}

fn number(unit: Option<ProcedureId>) -> i64 {
    unit.map_or(0, |unit| unit as i64 + 1)
}

struct Writer {
    units: Vec<Vec<Stmt>>,
}

impl Writer {
    fn block(
        &self,
        program: &mut Program,
        block: &mut Vec<Stmt>,
        outer: &Units,
        state: Option<VariableId>,
    ) {
        let mut own = Vec::new();
        own_units(block, &mut own);
        let mut state = state;
        if let (Some(inherited), Some(at)) =
            (state, block.first().map(|first| first.at).filter(|_| !own.is_empty()))
        {
            let variable = program.variable("ON_ENDFILE", Type::INTEGER, Role::Local);
            block.insert(0, Kind::Declare(variable, Some(program.read(inherited))).at(at));
            state = Some(variable);
        }
        let (first, units) = in_force(block, outer, program);
        let mut rest = block.split_off(first);
        self.list(program, block, outer, state);
        self.list(program, &mut rest, &units, state);
        block.append(&mut rest);
    }

    fn list(
        &self,
        program: &mut Program,
        body: &mut Vec<Stmt>,
        units: &Units,
        state: Option<VariableId>,
    ) {
        for mut statement in std::mem::take(body) {
            for expression in statement.expressions_mut() {
                expression.visit_mut(&mut |part| {
                    if let Node::Call(call) = &mut part.node {
                        call.on_unit = state;
                    }
                });
            }
            match &mut statement.kind {
                Kind::Block(_, block) => self.block(program, block, units, state),
                _ => statement
                    .bodies_mut()
                    .into_iter()
                    .for_each(|body| self.list(program, body, units, state)),
            }
            statement.kind = match (statement.kind, state) {
                (Kind::OnEndfile(unit), Some(state)) => {
                    Kind::Assign(program.read(state).changed(), Expr::integer(number(unit)))
                }
                (Kind::OnEndfile(_), None) => match statement.note.take() {
                    Some(note) => Kind::Comment(note),
                    None => continue,
                },
                (Kind::Input(chain, end), _) => self.input(
                    chain,
                    end,
                    units,
                    state.map(|state| program.read(state)),
                    statement.at,
                ),
                (kind, _) => kind,
            };
            body.push(statement);
        }
    }

    fn input(
        &self,
        mut chain: Expr,
        end: Option<LabelId>,
        units: &Units,
        state: Option<Expr>,
        at: Span,
    ) -> Kind {
        let statements = |unit: &Option<ProcedureId>| match *unit {
            Some(unit) => self.units[unit].clone(),
            None => vec![Kind::Halt(Expr::form(Type::Other, "pli::end_of_input()", [])).at(at)],
        };
        let mut units = units.iter();
        let (Some(last @ Some(_)), Node::Form(form)) = (units.next_back(), &mut chain.node) else {
            return Kind::Do(chain);
        };
        form.template = form.template.replacen("get()", "get().or_end()", 1) + ".has_ended()";
        let mut action = statements(last);
        if let Some(state) = state.filter(|_| units.len() > 0) {
            let arms = units.map(|unit| (number(*unit).to_string(), statements(unit))).collect();
            action = vec![Kind::Match(state, arms, action).at(at)];
        }
        action.extend(end.map(|end| Kind::jump(end).at(at)));
        Kind::If(chain.typed(Type::BOOL), action, Vec::new())
    }
}

//! Follows `GO TO` out of procedures.
//!
//! Afterwards each procedure knows the outer labels that it may go to, and each call knows which
//! of them are the caller's.

use std::collections::BTreeSet;

use crate::port::ir::{self, Expr, Kind, Node, ProcedureId, Program, Stmt, Style};
use crate::port::report::{Checked, Report};

/// The procedures that a body calls.
pub fn callees(body: &[Stmt]) -> BTreeSet<ProcedureId> {
    let mut callees = BTreeSet::new();
    ir::walk_expressions(body, &mut |part| {
        if let Node::Call(call) = &part.node {
            callees.insert(call.procedure);
        }
    });
    callees
}

/// Applies `update` to each procedure, and again to its callers whenever it reports a change.
pub fn propagate(program: &mut Program, mut update: impl FnMut(&mut Program, ProcedureId) -> bool) {
    let mut callers = vec![Vec::new(); program.procedures.len()];
    for (caller, procedure) in program.procedures.iter().enumerate() {
        callees(&procedure.body).into_iter().for_each(|callee| callers[callee].push(caller));
    }
    let mut waiting: BTreeSet<_> = (0..callers.len()).collect();
    while let Some(procedure) = waiting.pop_last() {
        if update(program, procedure) {
            waiting.extend(&callers[procedure]);
        }
    }
}

pub fn find(program: &mut Program, report: &mut Report) -> Checked<()> {
    let mut own = vec![BTreeSet::new(); program.procedures.len()];
    for (procedure, own) in program.procedures.iter().zip(&mut own) {
        ir::walk(&procedure.body, &mut |statement| match statement.kind {
            Kind::Label(label) | Kind::Block(label, _) => own.extend([label]),
            Kind::Loop { again, exit, .. } => own.extend([again, exit]),
            _ => {}
        });
    }
    propagate(program, |program, id| {
        let body = &program.procedures[id].body;
        let mut exits: BTreeSet<_> = callees(body)
            .into_iter()
            .flat_map(|callee| &program.procedures[callee].exits)
            .copied()
            .collect();
        ir::walk(body, &mut |statement| exits.extend(statement.targets()));
        exits.retain(|label| !own[id].contains(label));
        exits != std::mem::replace(&mut program.procedures[id].exits, exits.clone())
    });
    program.for_each_body(|program, id, body| {
        let may_jump = |part: &Expr| matches!(&part.node, Node::Call(call) if !program.procedures[call.procedure].exits.is_empty());
        let is_enclosed = |part: &Expr| matches!(part.style(), Style::Closure | Style::Graph) && part.any(&may_jump);
        ir::walk(body, &mut |statement| {
            let test: &dyn Fn(&Expr) -> bool = if matches!(statement.kind, Kind::Declare(..)) { &may_jump } else { &is_enclosed };
            if statement.expressions().into_iter().any(|expression| expression.any(&test)) {
                report.uncovered(statement.at, "GO TO out of a function that a declaration, an array built-in or a graph expression calls");
            }
        });
        ir::walk_expressions_mut(body, &mut |part| {
            if let Node::Call(call) = &mut part.node {
                let exits = program.procedures[call.procedure].exits.intersection(&own[id]);
                call.landings = exits.map(|&label| (label, label.into())).collect();
            }
        });
    });
    let main = &program.procedures[program.main];
    if !main.exits.is_empty() {
        report.uncovered(main.at, "a GET that is reached both with and without an ON-unit that goes to a label of an inner procedure");
    }
    report.result(())
}

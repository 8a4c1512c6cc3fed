//! Statements.

use super::{Expr, LabelId, Node, ProcedureId, Type, VariableId};
use crate::port::report::Span;

#[derive(Clone, Debug)]
pub struct Stmt {
    pub kind: Kind,
    pub at: Span,
    /// The comment at the end of its line.
    pub note: Option<String>,
}

#[derive(Clone, Debug)]
pub enum Kind {
    /// Empty for a blank line.
    Comment(String),
    Declare(VariableId, Option<Expr>),
    Assign(Expr, Expr),
    Do(Expr),
    /// An expression that ends the program.
    Halt(Expr),
    Return(Option<Expr>),
    If(Expr, Vec<Stmt>, Vec<Stmt>),
    /// The subject, each pattern with its statements, and the statements for any other value.
    Match(Expr, Vec<(String, Vec<Stmt>)>, Vec<Stmt>),
    /// A jump to `again` is its `continue`, and one to `exit` its `break`.
    Loop {
        head: Head,
        again: LabelId,
        exit: LabelId,
        body: Vec<Stmt>,
    },
    /// A scope, which a jump to the label leaves.
    Block(LabelId, Vec<Stmt>),
    Jump(Jump),
    /// Gone once jumps are structured.
    Label(LabelId),
    /// Part of a `GET` from SYSIN, and the label that ends the statement if more follows.
    /// Gone once it is known which ON-unit serves it.
    Input(Expr, Option<LabelId>),
    /// `ON ENDFILE` with its unit, or with none for `SYSTEM`. Gone as `Input` is.
    OnEndfile(Option<ProcedureId>),
}

#[derive(Clone, Debug)]
pub enum Head {
    Forever,
    While(Expr),
    /// A range of integers with its variable, limit and step. It becomes `Each` or `While`.
    Counted {
        variable: VariableId,
        from: Expr,
        to: Expr,
        by: Box<Expr>,
    },
    /// A Rust iterator, or in the graph language all that follows `IN`.
    Each(Vec<VariableId>, Expr),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Jump {
    pub target: LabelId,
    /// The flags to set first, if this is the first leg of a jump into a loop.
    pub flags: Vec<VariableId>,
}

impl From<LabelId> for Jump {
    fn from(target: LabelId) -> Self {
        Self { target, flags: Vec::new() }
    }
}

impl Kind {
    pub fn at(self, at: Span) -> Stmt {
        Stmt { kind: self, at, note: None }
    }

    pub fn jump(target: LabelId) -> Self {
        Self::Jump(target.into())
    }

    pub fn jump_if(condition: Expr, target: LabelId, at: Span) -> Self {
        Self::If(condition, vec![Self::jump(target).at(at)], Vec::new())
    }

    /// Ends the program with an error.
    pub fn fail(message: &str) -> Self {
        Self::Halt(Expr::function(Type::Other, "pli::fail", [Expr::str(message)]))
    }
}

/// Lists a statement's own expressions and its bodies, shared or for changing.
macro_rules! parts {
    ($expressions:ident, $bodies:ident, $iter:ident $(, $mutable:tt)?) => {
        pub fn $expressions(& $($mutable)? self) -> Vec<& $($mutable)? Expr> {
            match & $($mutable)? self.kind {
                Kind::Declare(_, value) | Kind::Return(value) => value.$iter().collect(),
                Kind::Assign(target, value) => vec![target, value],
                Kind::Loop { head: Head::Counted { from, to, by, .. }, .. } => vec![from, to, by],
                Kind::Do(one)
                | Kind::Halt(one)
                | Kind::If(one, ..)
                | Kind::Match(one, ..)
                | Kind::Input(one, _)
                | Kind::Loop { head: Head::While(one) | Head::Each(_, one), .. } => vec![one],
                _ => Vec::new(),
            }
        }

        pub fn $bodies(& $($mutable)? self) -> Vec<& $($mutable)? Vec<Stmt>> {
            match & $($mutable)? self.kind {
                Kind::If(_, then, otherwise) => vec![then, otherwise],
                Kind::Match(_, arms, rest) => arms.$iter().map(|(_, body)| body).chain([rest]).collect(),
                Kind::Loop { body, .. } | Kind::Block(_, body) => vec![body],
                _ => Vec::new(),
            }
        }
    };
}

impl Stmt {
    parts!(expressions, bodies, iter);
    parts!(expressions_mut, bodies_mut, iter_mut, mut);

    pub fn is_comment(&self) -> bool {
        matches!(self.kind, Kind::Comment(_))
    }

    /// The variables that a loop sets on each turn.
    pub fn controls(&self) -> &[VariableId] {
        match &self.kind {
            Kind::Loop { head: Head::Counted { variable, .. }, .. } => {
                std::slice::from_ref(variable)
            }
            Kind::Loop { head: Head::Each(variables, _), .. } => variables,
            _ => &[],
        }
    }

    pub fn controls_mut(&mut self) -> &mut [VariableId] {
        match &mut self.kind {
            Kind::Loop { head: Head::Counted { variable, .. }, .. } => {
                std::slice::from_mut(variable)
            }
            Kind::Loop { head: Head::Each(variables, _), .. } => variables,
            _ => &mut [],
        }
    }

    /// Where it may jump to, itself or by a call, leaving out the statements in it.
    pub fn targets(&self) -> Vec<LabelId> {
        let mut targets = Vec::new();
        if let Kind::Jump(jump) = &self.kind {
            targets.push(jump.target);
        }
        self.visit_own(&mut |part| {
            if let Node::Call(call) = &part.node {
                targets.extend(call.landings.iter().map(|(_, jump)| jump.target));
            }
        });
        targets
    }

    /// Visits every part of its own expressions.
    pub fn visit_own<'a>(&'a self, visitor: &mut impl FnMut(&'a Expr)) {
        self.expressions().into_iter().for_each(|expression| expression.visit(visitor));
    }
}

/// Visits every statement at any depth, each before those in it.
pub fn walk<'a>(body: &'a [Stmt], visitor: &mut impl FnMut(&'a Stmt)) {
    for statement in body {
        visitor(statement);
        statement.bodies().into_iter().for_each(|body| walk(body, visitor));
    }
}

pub fn walk_mut(body: &mut [Stmt], visitor: &mut impl FnMut(&mut Stmt)) {
    for statement in body {
        visitor(statement);
        statement.bodies_mut().into_iter().for_each(|body| walk_mut(body, visitor));
    }
}

/// Visits every list of statements, each after those in it.
pub fn walk_lists(body: &mut Vec<Stmt>, visitor: &mut impl FnMut(&mut Vec<Stmt>)) {
    for statement in body.iter_mut() {
        statement.bodies_mut().into_iter().for_each(|body| walk_lists(body, visitor));
    }
    visitor(body);
}

pub fn walk_expressions<'a>(body: &'a [Stmt], visitor: &mut impl FnMut(&'a Expr)) {
    walk(body, &mut |statement| statement.visit_own(visitor));
}

pub fn walk_expressions_mut(body: &mut [Stmt], visitor: &mut impl FnMut(&mut Expr)) {
    walk_mut(body, &mut |statement| {
        statement.expressions_mut().into_iter().for_each(|one| one.visit_mut(visitor))
    });
}

pub fn walk_jumps_mut(body: &mut [Stmt], visitor: &mut impl FnMut(&mut Jump)) {
    walk_mut(body, &mut |statement| {
        if let Kind::Jump(jump) = &mut statement.kind {
            visitor(jump);
        }
    });
    walk_expressions_mut(body, &mut |part| {
        if let Node::Call(call) = &mut part.node {
            call.landings.iter_mut().for_each(|(_, jump)| visitor(jump));
        }
    });
}

pub fn any_statement(body: &[Stmt], test: &impl Fn(&Stmt) -> bool) -> bool {
    body.iter()
        .any(|one| test(one) || one.bodies().into_iter().any(|body| any_statement(body, test)))
}

pub fn any_expression(body: &[Stmt], test: &impl Fn(&Expr) -> bool) -> bool {
    any_statement(body, &|statement| statement.expressions().into_iter().any(|one| one.any(test)))
}

pub fn jumps_to(body: &[Stmt], label: LabelId) -> bool {
    any_statement(body, &|statement| statement.targets().contains(&label))
}

pub fn changes(body: &[Stmt], variable: VariableId) -> bool {
    any_statement(body, &|statement| statement.controls().contains(&variable))
        || any_expression(
            body,
            &|part| matches!(&part.node, Node::Change(place) if place.variable == variable),
        )
}

/// Makes the statements use `new` wherever they use `old`.
pub fn rename(body: &mut [Stmt], old: VariableId, new: VariableId) {
    walk_mut(body, &mut |statement| {
        statement.controls_mut().iter_mut().filter(|one| **one == old).for_each(|one| *one = new);
        statement.expressions_mut().into_iter().for_each(|expression| expression.rename(old, new));
    });
}

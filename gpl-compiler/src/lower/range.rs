//! What a loop or a `SUBSET` ranges over, and the variables that it binds.

use super::function::by_domain;
use super::place::GraphRef;
use super::reference::{Meaning, calls};
use super::sets::operator;
use super::sort::Sort;
use super::{Lowered, Lowering};
use crate::emit::{Code, Piece, code};
use crate::syntax::tree::{Binding, Domain, Expr, ExprKind, Infix, Variable};
use crate::tokens::Extent;

/// A running loop over lines.
#[derive(Clone)]
pub struct Visit {
    pub walk: Code,
    /// How the loop's graph is spelt, and a reference to it. A set may belong to any graph.
    pub graph: Option<(Extent, Code)>,
    /// The positions of the variables for a line's ends.
    pub ends: Vec<usize>,
    /// The other graphs that the walk has been told of.
    pub forewarned: Vec<Extent>,
}

/// The state of a loop over points or lines.
pub struct Walk {
    pub local: Code,
    /// What the local starts as.
    pub start: Code,
    pub domain: Domain,
    /// What each turn's point or ends are called.
    pub element: Code,
    /// A reference to the loop's graph, if it has one.
    pub graph: Option<Code>,
}

impl Walk {
    /// The head of a Rust loop with one turn for each element.
    pub fn head(&self) -> Code {
        let next = match &self.graph {
            Some(graph) => code!("next(@)", graph),
            None => by_domain(self.domain, "next_point()", "next_ends()").into(),
        };
        code!("while let Some(@) = @.@", &self.element, &self.local, next)
    }

    /// Calls a method that takes the loop's graph, if there is one.
    pub fn ask(&self, method: &'static str) -> Code {
        code!("@.@(@)", &self.local, method, self.graph.clone().unwrap_or_default())
    }
}

impl Lowering<'_> {
    /// The running loops that may be visiting a line of `graph`, innermost first.
    pub(super) fn visits_of(&self, graph: &Variable) -> impl Iterator<Item = &Visit> {
        let is_over_it = |visit: &&Visit| {
            visit.graph.as_ref().is_none_or(|(own, _)| self.tokens.is_same(own, &graph.extent))
        };
        self.visits.iter().rev().filter(is_over_it)
    }

    /// Starts a walk. Its variables are not declared yet, since the range cannot see them.
    pub(super) fn walk(&mut self, binding: &Binding) -> Lowered<(Walk, Visit)> {
        let Binding { variables, range } = binding;
        let domain = binding.domain();
        if let Some(&extra) = variables.get(3) {
            return Err(self
                .tokens
                .fault_at(extra, "a line has at most three variables, `(I, J, K)`"));
        }
        self.check_near_miss(range, calls().filter(|_| range.variable().is_none()))?;
        let (start, graph) = self.start(range, domain)?;
        let local = self.local("walk");
        let visit = Visit {
            walk: local.clone(),
            graph: graph.as_ref().map(|(extent, graph)| (extent.clone(), graph.reference.clone())),
            ends: variables.iter().copied().take(2).collect(),
            forewarned: Vec::new(),
        };
        let element = self.local(by_domain(domain, "point", "ends"));
        let start = start.at(range.extent.start);
        Ok((
            Walk { local, start, domain, element, graph: graph.map(|(_, graph)| graph.reference) },
            visit,
        ))
    }

    fn start(
        &mut self,
        range: &Expr,
        domain: Domain,
    ) -> Lowered<(Code, Option<(Extent, GraphRef)>)> {
        if let Some((gives, graph)) = self.all_of(range) {
            self.check_variables(range, Some(gives), domain)?;
            let graph = self.walked_graph(graph)?;
            let start = code!(
                by_domain(domain, "rt::PointWalk::all(@)", "rt::LineWalk::all(@)"),
                &graph.1.reference
            );
            return Ok((start, Some(graph)));
        }
        if let Meaning::Call(at, [centre, graph]) = self.meaning(range)?
            && let Some(operator) = operator(self.tokens.text(at))
            && matches!(operator.family, "ADJ" | "STAR")
        {
            self.check_variables(range, Some(operator.gives), domain)?;
            let (centre, graph) =
                (self.set_operand(centre, Some(operator.takes))?.code, self.walked_graph(graph)?);
            let function = by_domain(domain, "adjacent", "star");
            let GraphRef { reference, name, .. } = &graph.1;
            let start = code!(
                "rt::must(rt::@(@, @, @), @)",
                function,
                centre,
                reference,
                operator.direction,
                name
            );
            return Ok((start, Some(graph)));
        }
        let (set, subject) = (self.set(range, None)?, self.quoted(&range.extent));
        self.check_variables(range, set.sort.domain(), domain)?;
        let graph = self.owner(range).map(|graph| self.walked_graph(graph)).transpose()?;
        let start = match &graph {
            Some((_, graph)) => code!(
                by_domain(domain, "rt::points_in(@, @)", "rt::lines_in(@, @)"),
                set.code,
                &graph.reference
            ),
            None => code!(by_domain(domain, "rt::points(@)", "rt::lines(@)"), set.code),
        };
        Ok((code!("rt::must(@, @)", start, subject), graph))
    }

    fn check_variables(&self, range: &Expr, holds: Option<Domain>, bound: Domain) -> Lowered<()> {
        let Some(holds) = holds.filter(|&holds| holds != bound) else { return Ok(()) };
        let fault =
            self.mismatch(&range.extent, Sort::Set(Some(holds)), Sort::Set(Some(bound)).describe());
        Err(fault.with_hint(by_domain(
            holds,
            "a point takes one variable: `I IN …`",
            "a line takes two or three variables: `(I, J) IN …`",
        )))
    }

    /// The graph that every member of a set expression is sure to be in.
    fn owner<'e>(&self, set: &'e Expr) -> Option<&'e Expr> {
        match &set.kind {
            ExprKind::Subset(binding, _) => self.owner(&binding.range),
            ExprKind::Chain(first, steps) => {
                steps.iter().fold(self.owner(first), |left, (infix, right)| match infix {
                    Infix::Minus => left,
                    Infix::Times => left.or_else(|| self.owner(right)),
                    _ => left.filter(|left| {
                        self.owner(right)
                            .is_some_and(|right| self.tokens.is_same(&left.extent, &right.extent))
                    }),
                })
            }
            _ => {
                let Ok(Meaning::Call(at, arguments)) = self.meaning(set) else { return None };
                let graph = match self.tokens.text(at) {
                    "POINTS" | "NODES" | "LINES" | "ARCS" | "LIST" => arguments.first(),
                    name => operator(name).and(arguments.last()),
                };
                graph.filter(|graph| {
                    self.variable(graph).is_some_and(|variable| self.is_repeatable(variable))
                })
            }
        }
    }

    /// A graph that is the same one at every turn, and how it is spelt.
    fn walked_graph(&mut self, expr: &Expr) -> Lowered<(Extent, GraphRef)> {
        let Some(variable) = self.variable(expr) else {
            let value = self.graph_value(expr)?;
            let place = self.hoist("graph", value.code);
            return Ok((
                expr.extent.clone(),
                self.graph_at(place, value.sort == Sort::Graph, &expr.extent),
            ));
        };
        let place = self.fix(variable, false);
        Ok((
            variable.extent.clone(),
            self.graph_at(place, self.is_own_graph(variable)?, &variable.extent),
        ))
    }

    /// Brings a walk's variables into the scope at hand, and gives the code that binds them at each turn.
    pub(super) fn enter(&mut self, walk: &Walk, visit: Visit, variables: &[usize]) -> Code {
        if walk.domain == Domain::Lines {
            self.visits.push(visit);
        }
        let (ends, number) = variables.split_at(variables.len().min(2));
        let mut code = self.bind(ends, Sort::Point, walk.element.clone());
        if !number.is_empty() {
            code.push(self.bind(number, Sort::Integer, walk.ask("number")));
        }
        code
    }

    /// Declares one loop variable or a pair, and gives their `let`.
    pub(super) fn bind(&mut self, variables: &[usize], sort: Sort, value: Code) -> Code {
        for &at in variables {
            let declared = self.declare(at, sort);
            self.report(declared);
        }
        let names = Code::join(variables.iter().map(|&at| Piece::Token(at..at + 1).into()), ", ");
        let pattern = code!(if variables.len() == 1 { "@" } else { "(@)" }, names);
        code!("#[allow(@unused_variables)] let @ = @; ", self.case_lint(variables), pattern, value)
    }
}

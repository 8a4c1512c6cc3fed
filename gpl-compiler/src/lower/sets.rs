//! The functions and the fifteen operators of sets.

use super::builtin::name_in;
use super::expression::Typed;
use super::function::by_domain;
use super::reference::Meaning;
use super::sort::Sort;
use super::{Lowered, Lowering};
use crate::emit::{Code, code};
use crate::syntax::tree::Domain::{self, Lines, Points};
use crate::syntax::tree::Expr;
use crate::tokens::Extent;

const FUNCTIONS: [&str; 12] = [
    "SET(…)",
    "SIZE(S)",
    "PARITY(S)",
    "ELT(N, S)",
    "INDEX(X, S)",
    "POINTS(G)",
    "NODES(G)",
    "LINES(G)",
    "ARCS(G)",
    "SUBGRAPH(S, G)",
    "LIST(G, \"name\")",
    "SUBSET(I IN S, condition)",
];

/// The three forms of an operator, the sorts that it takes and gives, and its method.
const OPERATORS: [([&str; 3], Domain, Domain, &str); 5] = [
    (["INC", "PINC", "NINC"], Lines, Points, "ends_of"),
    (["BD", "PBD", "NBD"], Lines, Points, "boundary_of"),
    (["STAR", "PSTAR", "NSTAR"], Points, Lines, "star_of"),
    (["COB", "PCOB", "NCOB"], Points, Lines, "coboundary_of"),
    (["ADJ", "PADJ", "NADJ"], Points, Points, "neighbors_of"),
];

const DIRECTIONS: [&str; 3] =
    ["::gpl::Direction::Both", "::gpl::Direction::Outgoing", "::gpl::Direction::Incoming"];

pub struct Operator {
    /// The name of its undirected form.
    pub family: &'static str,
    pub takes: Domain,
    pub gives: Domain,
    method: &'static str,
    pub direction: &'static str,
}

pub fn operator(name: &str) -> Option<Operator> {
    OPERATORS.into_iter().find_map(|(names, takes, gives, method)| {
        let direction = DIRECTIONS[names.iter().position(|&form| form == name)?];
        Some(Operator { family: names[0], takes, gives, method, direction })
    })
}

pub fn calls() -> impl Iterator<Item = &'static str> {
    FUNCTIONS.into_iter().map(name_in).chain(OPERATORS.into_iter().flat_map(|(names, ..)| names))
}

impl Lowering<'_> {
    /// An operand that must serve as a set, of `wanted` if that is given.
    pub(super) fn set_operand(&mut self, expr: &Expr, wanted: Option<Domain>) -> Lowered<Typed> {
        let value = self.expression(expr)?;
        if value.sort.may_be_set(wanted) {
            return Ok(value);
        }
        let fault = self.mismatch(&expr.extent, value.sort, Sort::Set(wanted).describe());
        Err(if value.sort == Sort::Graph {
            fault.with_hint("take its `POINTS(…)` or its `LINES(…)`")
        } else {
            fault
        })
    }

    /// A `Set`.
    pub(super) fn set(&mut self, expr: &Expr, wanted: Option<Domain>) -> Lowered<Typed> {
        let Typed { code, sort } = self.set_operand(expr, wanted)?;
        let code = match sort {
            Sort::Set(_) => code,
            _ => code!("rt::set(@, @)", code, self.quoted(&expr.extent)).at(expr.extent.start),
        };
        Ok(Typed::new(code, Sort::Set(sort.domain())))
    }

    /// An `Element`, and its sort if the block shows that.
    fn member(&mut self, member: &Expr) -> Lowered<(Code, Option<Domain>)> {
        let fits =
            |sort: Sort| sort.may_be_set(None) && !matches!(sort, Sort::Set(_) | Sort::Empty);
        let Typed { code, sort } = self.expect(member, "a point or a line", fits)?;
        Ok((code!("rt::member(@, @)", code, self.quoted(&member.extent)), sort.domain()))
    }

    /// The G of `POINTS(G)` or `LINES(G)`, and which of the two it is.
    pub(super) fn all_of<'e>(&self, set: &'e Expr) -> Option<(Domain, &'e Expr)> {
        let Ok(Meaning::Call(at, [graph])) = self.meaning(set) else { return None };
        match self.tokens.text(at) {
            "POINTS" | "NODES" => Some((Points, graph)),
            "LINES" | "ARCS" => Some((Lines, graph)),
            _ => None,
        }
    }

    /// `X IN S`. Where the graph itself can answer, the set is not made.
    pub(super) fn membership(&mut self, member: &Expr, set: &Expr) -> Lowered {
        let (element, domain) = self.member(member)?;
        let mut subject = self.quoted(&self.tokens.balanced(member.extent.start..set.extent.end));
        let test = if let Some((holds, graph)) = self.all_of(set)
            && domain.is_none_or(|domain| domain == holds)
        {
            let function = by_domain(holds, "is_point_of", "is_line_of");
            code!("rt::@(@, @)", function, element, self.graph(graph)?.reference)
        } else if let Meaning::Call(at, [centre, graph]) = self.meaning(set)?
            && let Some(Operator { family: "ADJ", direction, .. }) = operator(self.tokens.text(at))
            && domain != Some(Lines)
        {
            let (centre, graph) = (self.set_operand(centre, Some(Points))?, self.graph(graph)?);
            subject = graph.name;
            code!("rt::is_adjacent(@, @, @, @)", element, centre.code, graph.reference, direction)
        } else {
            code!("rt::is_member(@, @)", element, self.set(set, domain)?.code)
        };
        Ok(code!("rt::must(@, @)", test, subject))
    }

    /// The number of members, as a `usize`.
    fn size(&mut self, set: &Expr) -> Lowered {
        Ok(match self.all_of(set) {
            Some((holds, graph)) => {
                let method = by_domain(holds, "point_count", "line_count");
                code!("@.@()", self.graph(graph)?.receiver, method)
            }
            None => code!("@.len()", self.set(set, None)?.code),
        })
    }

    pub(super) fn set_function(
        &mut self,
        name: &str,
        arguments: &[Expr],
        extent: &Extent,
    ) -> Lowered<Typed> {
        let subject = self.quoted(extent);
        if name == "SET" {
            return self.listed_set(arguments, subject);
        }
        let form = FUNCTIONS.into_iter().find(|form| name_in(form) == name);
        self.check_arguments(
            &form.map_or_else(|| format!("{name}(S, G)"), str::to_owned),
            arguments,
            extent,
        )?;
        let (first, last) = (&arguments[0], &arguments[arguments.len() - 1]);
        if let Some(operator) = operator(name) {
            let (set, graph) = (self.set(first, Some(operator.takes))?.code, self.graph(last)?);
            let code = code!(
                "rt::must(@.@(@, @), @)",
                graph.receiver,
                operator.method,
                set,
                operator.direction,
                graph.name
            );
            return Ok(Typed::new(code, Sort::Set(Some(operator.gives))));
        }
        let (code, sort) = match name {
            "SIZE" => (code!("rt::count(@)", self.size(first)?), Sort::Integer),
            "PARITY" => (code!("rt::parity(@)", self.set(first, None)?.code), Sort::Bool),
            "INDEX" => {
                let (element, domain) = self.member(first)?;
                let set = self.set(last, domain)?.code;
                (code!("rt::must(rt::index_of(@, @), @)", element, set, subject), Sort::Integer)
            }
            "POINTS" | "NODES" => {
                (code!("@.point_set()", self.graph(first)?.receiver), Sort::Set(Some(Points)))
            }
            "LINES" | "ARCS" => {
                (code!("@.line_set()", self.graph(first)?.receiver), Sort::Set(Some(Lines)))
            }
            "ELT" => {
                let (position, set) = (self.integer(first)?, self.set(last, None)?);
                let element =
                    code!("rt::must(rt::element_at(@, @), @)", position, set.code, subject);
                match set.sort.domain() {
                    Some(Points) => (code!("rt::point(&@)", element), Sort::Point),
                    domain => (element, Sort::Member(domain)),
                }
            }
            "SUBGRAPH" => {
                let (set, graph) = (self.set(first, None)?.code, self.graph(last)?);
                (code!("rt::must(@.subgraph(@), @)", graph.receiver, set, graph.name), Sort::Graph)
            }
            "LIST" => {
                let (graph, list) =
                    (self.graph(first)?, self.expect(last, "a list's name", Sort::may_be_point)?);
                (
                    code!(
                        "rt::must(@.list(&rt::copy(@).to_string()), @)",
                        graph.receiver,
                        list.code,
                        graph.name
                    ),
                    Sort::Set(None),
                )
            }
            _ => {
                let fault =
                    self.tokens.fault(first.extent.clone(), "expected `I IN S` or `(I, J) IN S`");
                return Err(fault.with_hint("the form is `SUBSET(I IN S, condition)`"));
            }
        };
        Ok(Typed::new(code, sort))
    }

    fn listed_set(&mut self, members: &[Expr], subject: Code) -> Lowered<Typed> {
        let mut domain = None;
        let mut sets = Vec::new();
        for member in members {
            let set = self.set(member, domain)?;
            domain = domain.or(set.sort.domain());
            sets.push(set.code);
        }
        let code = match sets.len() {
            0 => "::gpl::Set::new()".into(),
            1 => sets.remove(0),
            _ => code!("rt::must(rt::union([@]), @)", Code::join(sets, ", "), subject),
        };
        Ok(Typed::new(code, Sort::Set(domain)))
    }
}

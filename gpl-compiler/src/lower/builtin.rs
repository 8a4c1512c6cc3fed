//! The built-in functions and the routines of the library, as one table.

use super::expression::Typed;
use super::sort::Sort;
use super::{Lowered, Lowering};
use crate::emit::{Code, code};
use crate::syntax::tree::Expr;
use crate::syntax::words::suggest;
use crate::tokens::Extent;

/// How a routine is written, what it gives, and its code.
///
/// The first argument is a graph, `G`, or a graph with its weights, `G.W`; the others are points. In
/// the code, `‹G›` is the graph as a receiver and `‹&G›` as a reference, `‹W›` the weights, `‹P›` the
/// next point, and `‹N›` the graph's name.
#[rustfmt::skip]
const ROUTINES: [(&str, Sort, &str); 27] = [
    ("I@POINT(G)", Sort::Integer, "rt::count(‹G›.point_count())"),
    ("I@LINE(G)", Sort::Integer, "rt::count(‹G›.line_count())"),
    ("I@COMP(G)", Sort::Integer, "rt::count(‹G›.component_count())"),
    ("I@DEG(G, K)", Sort::Integer, "rt::count(rt::must(‹G›.degree(‹P›, ::gpl::Direction::Both), ‹N›))"),
    ("I@DEGI(G, K)", Sort::Integer, "rt::count(rt::must(‹G›.degree(‹P›, ::gpl::Direction::Incoming), ‹N›))"),
    ("I@DEGO(G, K)", Sort::Integer, "rt::count(rt::must(‹G›.degree(‹P›, ::gpl::Direction::Outgoing), ‹N›))"),
    ("I@MAXD(G)", Sort::Integer, "rt::count(‹G›.max_degree(::gpl::Direction::Both))"),
    ("I@MAXDI(G)", Sort::Integer, "rt::count(‹G›.max_degree(::gpl::Direction::Incoming))"),
    ("I@MAXDO(G)", Sort::Integer, "rt::count(‹G›.max_degree(::gpl::Direction::Outgoing))"),
    ("I@MIND(G)", Sort::Integer, "rt::count(‹G›.min_degree(::gpl::Direction::Both))"),
    ("I@MINDI(G)", Sort::Integer, "rt::count(‹G›.min_degree(::gpl::Direction::Incoming))"),
    ("I@MINDO(G)", Sort::Integer, "rt::count(‹G›.min_degree(::gpl::Direction::Outgoing))"),
    ("I@MAXN(G)", Sort::Point, "rt::must(‹G›.max_point(), ‹N›)"),
    ("I@MINN(G)", Sort::Point, "rt::must(‹G›.min_point(), ‹N›)"),
    ("I@NODE(G)", Sort::Point, "rt::must(‹G›.any_point(), ‹N›)"),
    ("I@EDGE(G, K)", Sort::Point, "rt::must(‹G›.any_neighbor(‹P›), ‹N›)"),
    ("I@TYPE(G)", Sort::Integer, "rt::type_number(‹&G›)"),
    ("I@SCC(G)", Sort::Integer, "rt::count(::gpl::algo::strong_component_count(‹&G›))"),
    ("F@DIST(G.W, I, J)", Sort::Float, "rt::must(::gpl::algo::distance(‹&G›, ‹W›, ‹P›, ‹P›), ‹N›)"),
    ("F@ECC(G.W, I)", Sort::Float, "rt::must(::gpl::algo::eccentricity(‹&G›, ‹W›, ‹P›), ‹N›)"),
    ("F@FLOW(G.W, I, J)", Sort::Float, "rt::must(::gpl::algo::maximum_flow(‹&G›, ‹W›, ‹P›, ‹P›), ‹N›).value"),
    ("F@SUM(G.W)", Sort::Float, "rt::must(::gpl::algo::sum(‹&G›, ‹W›), ‹N›)"),
    ("MST(G.W)", Sort::Graph, "rt::must(::gpl::algo::minimum_spanning_forest(‹&G›, ‹W›), ‹N›)"),
    ("SHORTEST(G.W, I, J)", Sort::Graph, "rt::must(::gpl::algo::shortest_path(‹&G›, ‹W›, ‹P›, ‹P›), ‹N›)"),
    ("COMPONENT(G, I)", Sort::Graph, "rt::must(::gpl::algo::component(‹&G›, ‹P›), ‹N›)"),
    ("BRIDGES(G)", Sort::Graph, "::gpl::algo::bridges(‹&G›)"),
    ("REVERSE(G)", Sort::Graph, "::gpl::algo::reverse(‹&G›)"),
];

pub fn names() -> impl Iterator<Item = &'static str> + Clone {
    ROUTINES.iter().map(|(form, ..)| name_in(form))
}

/// The name in a form such as `I@DEG(G, K)`.
pub fn name_in(form: &str) -> &str {
    form.split('(').next().unwrap_or(form)
}

impl Lowering<'_> {
    /// `I@NAME(…)` or `F@NAME(…)`, from the position of the letter.
    pub(super) fn builtin(
        &mut self,
        at: usize,
        arguments: &[Expr],
        extent: &Extent,
    ) -> Lowered<Typed> {
        let name = self.tokens.spell(at..at + 3);
        self.routine(&name, arguments, extent).unwrap_or_else(|| {
            let names = names().filter(|name| name.contains('@'));
            let word = self.tokens.text(at + 2);
            let meant = suggest(word, names.clone().map(|name| &name[2..])).unwrap_or(word);
            let hint = match names.clone().find(|name| &name[2..] == meant) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => format!("there are {}", names.collect::<Vec<_>>().join(", ")),
            };
            Err(self
                .tokens
                .fault(at..at + 3, format!("there is no built-in function `{name}`"))
                .with_hint(hint))
        })
    }

    /// A keyword with arguments, from its position.
    pub(super) fn call(
        &mut self,
        at: usize,
        arguments: &[Expr],
        extent: &Extent,
    ) -> Lowered<Typed> {
        let name = self.tokens.text(at);
        if name == "CHECK" {
            self.check_arguments("CHECK(G.F(I))", arguments, extent)?;
            return self.check(&arguments[0]);
        }
        self.routine(name, arguments, extent)
            .unwrap_or_else(|| self.set_function(name, arguments, extent))
    }

    /// Refuses another number of arguments than `form` shows.
    pub(super) fn check_arguments(
        &self,
        form: &str,
        arguments: &[Expr],
        extent: &Extent,
    ) -> Lowered<()> {
        let (name, wanted) = (name_in(form), form.matches(',').count() + 1);
        if arguments.len() == wanted {
            return Ok(());
        }
        let plural = if wanted == 1 { "" } else { "s" };
        let message = format!("`{name}` takes {wanted} argument{plural}, not {}", arguments.len());
        Err(self.tokens.fault(extent.clone(), message).with_hint(format!("the form is `{form}`")))
    }

    fn routine(
        &mut self,
        name: &str,
        arguments: &[Expr],
        extent: &Extent,
    ) -> Option<Lowered<Typed>> {
        let &(form, sort, template) = ROUTINES.iter().find(|(form, ..)| name_in(form) == name)?;
        let code = self
            .check_arguments(form, arguments, extent)
            .and_then(|()| self.fill(template, arguments));
        Some(code.map(|code| Typed::new(code, sort)))
    }

    fn fill(&mut self, template: &'static str, arguments: &[Expr]) -> Lowered {
        let function =
            if template.contains("‹W›") { self.whole_function(&arguments[0])? } else { None };
        let (graph, weights) = match function {
            Some(function) => {
                (self.graph_variable(&function.graph)?, self.function_name(function.name))
            }
            None => (self.graph(&arguments[0])?, "::gpl::algo::Unit".into()),
        };
        let mut points = arguments[1..].iter();
        let mut code = Code::default();
        for part in template.split(['‹', '›']) {
            match part {
                "G" => code.push(&graph.receiver),
                "&G" => code.push(&graph.reference),
                "N" => code.push(&graph.name),
                "W" => code.push(&weights),
                "P" => code.push(
                    points.next().map(|point| self.point(point)).transpose()?.unwrap_or_default(),
                ),
                rust => code.push(code!(rust)),
            }
        }
        Ok(code)
    }
}

//! Tells a loop over lines which other graph its body uses the visited ends in, so that the
//! runtime can fetch the coming ones early. It changes nothing but the speed.

use super::Lowering;
use super::reference::Meaning;
use crate::emit::{Code, code};
use crate::syntax::tree::{Expr, ExprKind, Prefix, Variable};

impl Lowering<'_> {
    /// The notice to give before `graph` is used at `subscripts`: none, or the loop's first for it.
    pub(super) fn forewarn(&mut self, graph: &Variable, subscripts: &[Expr]) -> Code {
        let tokens = self.tokens;
        let is_end =
            |(subscript, &end): (&Expr, &usize)| tokens.is_same(&subscript.extent, &(end..end + 1));
        let is_usable =
            subscripts.len() > 1 && self.is_repeatable(graph) && self.sort_of(graph).may_be_graph();
        let visit = self
            .visits
            .iter_mut()
            .rfind(|visit| is_usable && subscripts.iter().zip(&visit.ends).all(is_end));
        let Some(visit) = visit else { return Code::default() };
        let is_known = |known| tokens.is_same(known, &graph.extent);
        if visit.graph.as_ref().is_none_or(|(own, _)| is_known(own))
            || visit.forewarned.iter().any(is_known)
        {
            return Code::default();
        }
        visit.forewarned.push(graph.extent.clone());
        let walk = visit.walk.clone();
        // In `X = X + H(I,J)`, X may turn out to be a set.
        code!("rt::forewarn(&@, @); ", walk, self.read(graph).code)
    }

    /// The notice to give before testing `G(I,J)` or `G = PATH(I,J)`.
    pub(super) fn forewarn_of_test(&mut self, condition: &Expr) -> Code {
        match (&condition.kind, self.meaning(condition)) {
            (ExprKind::Prefix(Prefix::Not, operand), _) => self.forewarn_of_test(operand),
            (_, Ok(Meaning::Element(element))) => self.forewarn(element.graph, element.subscripts),
            (ExprKind::Chain(graph, steps), _) => {
                match (self.variable(graph), self.property(&steps[0].1)) {
                    (Some(graph), Some(("PATH", ends))) if steps[0].0.is_equality() => {
                        self.forewarn(graph, ends)
                    }
                    _ => Code::default(),
                }
            }
            _ => Code::default(),
        }
    }
}

//! Lowers `DO` in its four forms, and `SUBSET`, which is a loop too.

use super::expression::Typed;
use super::range::Walk;
use super::sort::Sort;
use super::{Lowered, Lowering};
use crate::emit::{Code, Piece, code};
use crate::syntax::tree::{Binding, Domain, Expr, Header, Item, Loop, Order, Statement};

impl Lowering<'_> {
    pub(super) fn repeat(&mut self, at: usize, the_loop: &Loop) -> Lowered {
        let faults = self.faults.len();
        let lowered = self.scoped(|lowering| match &the_loop.header {
            Header::Group => {
                Ok(code!("@{@}", lowering.label(the_loop), lowering.loop_body(the_loop)))
            }
            Header::While(condition) => {
                let condition = lowering.condition(condition)?.code;
                Ok(code!(
                    "@while @ {@}",
                    lowering.label(the_loop),
                    condition,
                    lowering.loop_body(the_loop)
                ))
            }
            Header::Counted { variable, from, to, by } => {
                lowering.counted(the_loop, *variable, [from, to], by.as_ref())
            }
            Header::Each { binding, filter, order } => lowering.with_setup(at..at, |lowering| {
                lowering.each(the_loop, binding, filter.as_ref(), order.as_ref())
            }),
        });
        // A faulty header leaves the body unread, and its faults should be reported too.
        if lowered.is_err() && self.faults.len() == faults {
            self.scoped(|lowering| {
                for &variable in the_loop.header.variables() {
                    lowering.scope.declare(lowering.tokens.name(variable), Sort::Unknown);
                }
                lowering.loop_body(the_loop)
            });
        }
        lowered
    }

    /// What stands before the Rust loop.
    fn label(&self, the_loop: &Loop) -> Code {
        let is_exit = |at| matches!(self.tokens.text(at), "break" | "return");
        let may_never_repeat = the_loop.body.iter().any(|item| match item {
            Item::Rust(extent) => extent.clone().any(is_exit),
            Item::Statement(_, statement) => matches!(**statement, Statement::Leave),
            _ => false,
        });
        let is_loop = !matches!(the_loop.header, Header::Group);
        let label = the_loop.label.clone().map(|label| code!("@ ", Piece::Token(label)));
        code!(
            if may_never_repeat && is_loop { "#[allow(clippy::never_loop)] @" } else { "@" },
            label.unwrap_or_default()
        )
    }

    pub(super) fn loop_body(&mut self, the_loop: &Loop) -> Code {
        code!(
            "@@",
            self.scoped(|lowering| lowering.items(&the_loop.body)),
            Piece::Line(the_loop.end)
        )
    }

    fn counted(
        &mut self,
        the_loop: &Loop,
        variable: usize,
        [from, to]: [&Expr; 2],
        by: Option<&Expr>,
    ) -> Lowered {
        let (from, to) = (self.number(from)?, self.number(to)?);
        let by = by.map_or(Ok(Typed::new("1_i64", Sort::Integer)), |by| self.number(by))?;
        let sort = if from.sort == by.sort { from.sort } else { Sort::Unknown };
        let count = self.local("count");
        let binding = self.bind(&[variable], sort, count.clone());
        let (label, body) = (self.label(the_loop), self.loop_body(the_loop));
        Ok(code!(
            "@for @ in rt::counted(@, @, @) { @@}",
            label,
            count,
            from.code,
            to.code,
            by.code,
            binding,
            body
        ))
    }

    fn each(
        &mut self,
        the_loop: &Loop,
        binding: &Binding,
        filter: Option<&Expr>,
        order: Option<&Order>,
    ) -> Lowered {
        let (walk, mut turn) = self.start_turns(binding)?;
        // A `move` closure in the body must take a reference, and leave the walk to the loop.
        let rest = binding.range.extent.end..the_loop.end;
        if walk.domain == Domain::Lines && rest.into_iter().any(|at| self.tokens.text(at) == "move")
        {
            turn.push(code!("#[allow(unused_variables)] let @ = &@; ", &walk.local, &walk.local));
        }
        if let Some(filter) = filter {
            turn.push(code!("if @ { continue; } ", self.condition(filter)?.negated().code));
        }
        let mut code = Code::default();
        if let Some(Order { key, descending }) = order {
            self.check_numeric_operands(key)?;
            let has_order =
                |sort: Sort| sort.may_be_point() || matches!(sort, Sort::Float | Sort::Bool);
            let value = self.expect(key, "a number, a point or text to order by", has_order)?.code;
            let clause =
                Code::quoted(&format!("ORDER BY {}", self.tokens.excerpt(key.extent.clone())));
            let sorted = self.local("order");
            let push = code!("@.push(@, @.mark(), @);", &sorted, value, &walk.local, &walk.element);
            let direction = if *descending { "descending" } else { "ascending" };
            code = code!(
                "let mut @ = rt::Order::by(@); @ { @@ } ",
                &sorted,
                clause,
                walk.head(),
                &turn,
                push
            );
            code.push(code!("@.revisit(@.@()); ", &walk.local, sorted, direction));
        }
        Ok(code!(
            "@@@ { @@}",
            code,
            self.label(the_loop),
            walk.head(),
            turn,
            self.loop_body(the_loop)
        ))
    }

    /// Starts a walk before the statement, and gives what each of its turns begins with.
    fn start_turns(&mut self, binding: &Binding) -> Lowered<(Walk, Code)> {
        let (walk, visit) = self.walk(binding)?;
        self.prepare(code!("let mut @ = @; ", &walk.local, &walk.start));
        let turn = self.enter(&walk, visit, &binding.variables);
        Ok((walk, turn))
    }

    /// `SUBSET(I IN S, condition)`.
    pub(super) fn subset(&mut self, binding: &Binding, condition: &Expr) -> Lowered<Typed> {
        let domain = binding.domain();
        let block = self.scoped(|lowering| {
            lowering.with_setup(0..0, |lowering| {
                let (walk, turn) = lowering.start_turns(binding)?;
                let chosen = lowering.local("chosen");
                let member =
                    if domain == Domain::Points { walk.element.clone() } else { walk.ask("line") };
                let take = code!(
                    "if @ { @.push(@); }",
                    lowering.condition(condition)?.code,
                    &chosen,
                    member
                );
                Ok(code!(
                    "let mut @ = Vec::new(); @ { @@ } @",
                    &chosen,
                    walk.head(),
                    turn,
                    take,
                    &chosen
                ))
            })
        });
        Ok(Typed::new(code!("rt::subset(@)", block?), Sort::Set(Some(domain))))
    }
}

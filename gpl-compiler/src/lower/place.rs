//! Variables and places in braces: reading them, changing them, and evaluating them only once.

use super::expression::Typed;
use super::sort::Sort;
use super::{Lowered, Lowering};
use crate::emit::{Code, METHODS, Piece, code};
use crate::syntax::tree::{Expr, Form, Item, Variable};
use crate::tokens::{Bracket, Extent};

/// What one statement evaluates before it changes anything.
#[derive(Default)]
pub struct Setup {
    lets: Code,
    needs_methods: bool,
    /// Whether the statement holds Rust, which could change a variable that is used as a subscript.
    pub has_rust: bool,
    /// The targets that must be evaluated once, by spelling, each with its place from then on.
    targets: Vec<(String, Option<Code>)>,
}

/// A graph that is being read.
#[derive(Clone)]
pub struct GraphRef {
    /// What a method can be called on.
    pub receiver: Code,
    /// A `&Graph`.
    pub reference: Code,
    /// Its spelling, as a string literal.
    pub name: Code,
}

impl Lowering<'_> {
    /// Lowers a statement at `extent`, and puts what that asked to be evaluated first before it.
    pub(super) fn with_setup(
        &mut self,
        extent: Extent,
        lower: impl FnOnce(&mut Self) -> Lowered,
    ) -> Lowered {
        let has_rust = extent.clone().any(|at| self.tokens.opens(at, Bracket::Curly));
        let outer = std::mem::replace(&mut self.setup, Setup { has_rust, ..Setup::default() });
        let lowered = lower(self);
        let Setup { lets, needs_methods, .. } = std::mem::replace(&mut self.setup, outer);
        if lets.is_empty() && !needs_methods {
            return lowered;
        }
        Ok(code!("{ @@@ }", if needs_methods { METHODS } else { "" }, lets, lowered?))
    }

    /// Evaluates `value` before the statement, and gives the variable that holds it.
    pub(super) fn hoist(&mut self, role: &str, value: Code) -> Code {
        let local = self.local(role);
        self.prepare(code!("let @ = @; ", &local, value));
        local
    }

    /// Runs `code` before the statement.
    pub(super) fn prepare(&mut self, code: Code) {
        self.setup.lets.push(code);
    }

    pub(super) fn spell(&self, variable: &Variable) -> String {
        self.tokens.spell(variable.extent.clone())
    }

    pub(super) fn sort_of(&self, variable: &Variable) -> Sort {
        match self.tokens.name(variable.extent.start) {
            _ if variable.extent.len() > 1 => Sort::Unknown,
            "true" | "false" => Sort::Bool,
            name => self.scope.sort(name),
        }
    }

    /// Whether naming the variable again calls nothing.
    pub(super) fn is_repeatable(&self, variable: &Variable) -> bool {
        !matches!(variable.form, Form::Computed { .. })
            && variable.extent.clone().all(|at| !matches!(self.tokens.text(at), "(" | "{" | "!"))
    }

    /// The variable as a place, to which a `&` or a method can be applied.
    pub(super) fn place(&mut self, variable: &Variable) -> Code {
        if !self.setup.targets.is_empty() {
            let spelling = self.spell(variable);
            if let Some(index) =
                self.setup.targets.iter().position(|(target, _)| *target == spelling)
            {
                let known = self.setup.targets[index].1.take();
                let place = known.unwrap_or_else(|| self.fix(variable, true));
                self.setup.targets[index].1 = Some(place.clone());
                return place;
            }
        }
        self.as_written(variable)
    }

    fn as_written(&mut self, variable: &Variable) -> Code {
        let extent = &variable.extent;
        let code = match &variable.form {
            Form::Name => Piece::Token(extent.clone()).into(),
            Form::Place { items, .. } if self.tokens.text(extent.start) != "*" => self.items(items),
            Form::Computed { items, is_block: true } => {
                code!("({ @ })", self.scoped(|lowering| lowering.items(items)))
            }
            Form::Computed { items, .. } if self.is_parenthesised(extent) => self.items(items),
            Form::Place { items, .. } | Form::Computed { items, .. } => {
                code!("(@)", self.items(items))
            }
        };
        code.at(extent.start)
    }

    fn is_parenthesised(&self, extent: &Extent) -> bool {
        self.tokens.opens(extent.start, Bracket::Round)
            && self.tokens.after(extent.start) == extent.end
    }

    /// Evaluates now all that could make the variable another place later. A computed one is
    /// borrowed, mutably if it `changes`.
    pub(super) fn fix(&mut self, variable: &Variable, changes: bool) -> Code {
        match &variable.form {
            Form::Name => self.as_written(variable),
            Form::Computed { .. } => {
                let value = code!(if changes { "&mut @" } else { "&@" }, self.as_written(variable));
                code!(if changes { "(*@)" } else { "@" }, self.hoist("place", value))
            }
            Form::Place { items, .. } => {
                let mut place = Code::default();
                for item in items {
                    place.push(match item {
                        Item::Group(_, index) => {
                            let index = self.items(index);
                            code!("[@]", self.hoist("index", index))
                        }
                        _ => self.items(std::slice::from_ref(item)),
                    });
                }
                code!(
                    if self.tokens.text(variable.extent.start) == "*" { "(@)" } else { "@" },
                    place
                )
            }
        }
    }

    /// Notes that the statement changes the variable, so that all its mentions are one evaluation.
    pub(super) fn will_change(&mut self, variable: &Variable) -> Lowered<()> {
        if let Form::Place { is_shared: true, .. } = variable.form {
            let fault =
                self.tokens.fault(variable.extent.clone(), "a shared reference cannot be changed");
            return Err(fault.with_hint("leave out the `&`"));
        }
        if !self.is_repeatable(variable) {
            self.setup.targets.push((self.spell(variable), None));
        }
        Ok(())
    }

    /// The variable as the receiver of a method of `rt::methods`.
    pub(super) fn receiver_of_method(&mut self, variable: &Variable) -> Code {
        self.setup.needs_methods = true;
        self.place(variable)
    }

    /// A `&mut` of the variable, of whatever type it is.
    pub(super) fn target(&mut self, variable: &Variable) -> Code {
        let code = match self.sort_of(variable) {
            Sort::Unknown => code!("@.as_target()", self.receiver_of_method(variable)),
            _ => code!("&mut @", self.place(variable)),
        };
        code.at(variable.extent.start)
    }

    /// A `&mut Graph`.
    pub(super) fn graph_mut(&mut self, variable: &Variable) -> Lowered {
        let template = if self.is_own_graph(variable)? { "@" } else { "rt::graph_mut(@)" };
        Ok(code!(template, self.target(variable)).at(variable.extent.start))
    }

    /// A graph that a method can change.
    pub(super) fn receiver_mut(&mut self, variable: &Variable) -> Lowered {
        if self.is_own_graph(variable)? {
            Ok(self.place(variable))
        } else {
            self.graph_mut(variable)
        }
    }

    /// Whether the block declares the variable as a graph; a fault if it is something else.
    pub(super) fn is_own_graph(&self, variable: &Variable) -> Lowered<bool> {
        match self.sort_of(variable) {
            Sort::Graph => Ok(true),
            Sort::Unknown => Ok(false),
            other => Err(self.mismatch(&variable.extent, other, "a graph")),
        }
    }

    pub(super) fn graph_variable(&mut self, variable: &Variable) -> Lowered<GraphRef> {
        let place = self.place(variable);
        Ok(self.graph_at(place, self.is_own_graph(variable)?, &variable.extent))
    }

    pub(super) fn graph_at(&self, place: Code, is_graph: bool, extent: &Extent) -> GraphRef {
        let reference =
            code!(if is_graph { "&@" } else { "rt::graph(&@)" }, &place).at(extent.start);
        let receiver = if is_graph { place } else { reference.clone() };
        GraphRef { receiver, reference, name: self.quoted(extent) }
    }

    /// An expression that must be a graph.
    pub(super) fn graph(&mut self, expr: &Expr) -> Lowered<GraphRef> {
        if let Some(variable) = self.variable(expr) {
            return self.graph_variable(variable);
        }
        let value = self.graph_value(expr)?;
        Ok(self.graph_at(value.code, value.sort == Sort::Graph, &expr.extent))
    }

    /// A graph that an expression other than a variable makes.
    pub(super) fn graph_value(&mut self, expr: &Expr) -> Lowered<Typed> {
        let value = self.expect(expr, "a graph", Sort::may_be_graph)?;
        Ok(if value.sort == Sort::Empty {
            Typed::new("::gpl::Graph::default()", Sort::Graph)
        } else {
            value
        })
    }

    /// Whether rustc may take the two for one place, and so refuse to read one while the other changes.
    pub(super) fn may_overlap(&self, first: &Variable, second: &Variable) -> bool {
        let tokens = self.tokens;
        let path = |variable: &Variable| {
            let words = variable
                .extent
                .clone()
                .map(|at| tokens.text(at))
                .filter(|word| !matches!(*word, "" | "*"));
            words.take_while(|word| !matches!(*word, "[" | "("))
        };
        if [first, second].iter().any(|variable| matches!(variable.form, Form::Computed { .. })) {
            let roots = [first, second].map(|variable| path(variable).next());
            return roots[0] == roots[1] || !self.is_repeatable(second);
        }
        path(first).zip(path(second)).all(|(first, second)| first == second)
    }
}

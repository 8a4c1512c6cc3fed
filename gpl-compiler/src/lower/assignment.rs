//! Lowers assignments, in place where the target is also the leftmost operand.

use super::expression::Typed;
use super::function::{FunctionRef, by_domain};
use super::reference::{Element, Meaning};
use super::sort::Sort;
use super::{Lowered, Lowering};
use crate::emit::{Code, code};
use crate::syntax::tree::{Domain, Expr, ExprKind, Infix, Precedence, ValueType, Variable};

enum Target<'e> {
    Variable(&'e Variable),
    /// A function's value, with its subscripts evaluated.
    Value(FunctionRef, Domain, Code),
}

impl Lowering<'_> {
    pub(super) fn assignment(&mut self, targets: &[Expr], value: &Expr) -> Lowered {
        let mut places = Vec::new();
        for target in targets {
            places.push(self.assignment_target(target)?);
        }
        if let [Target::Variable(target)] = places[..]
            && let Some(steps) = self.steps_from(target, value)
        {
            return self.in_place(target, &targets[0], &steps);
        }
        let lowered = self.assigned_value(&places, value)?;
        if let [Target::Value(function, domain, subscripts)] = &places[..] {
            let stored = self.storable(lowered, value, function.holds())?;
            let is_literal = matches!(value.kind, ExprKind::Literal(_));
            let stored = if is_literal { stored } else { self.hoist("value", stored) };
            return self.set_value(function, *domain, subscripts, stored);
        }
        let held = if lowered.sort == Sort::Empty {
            lowered.code
        } else {
            self.hoist("value", lowered.code)
        };
        let mut statements = Vec::new();
        for (index, place) in places.iter().enumerate() {
            let template = match lowered.sort {
                Sort::Element(_) => "&@",
                Sort::Empty => "@",
                _ if index + 1 == places.len() => "@",
                _ => "rt::value(&@)",
            };
            let operand = Typed::new(code!(template, &held).at(value.extent.start), lowered.sort);
            statements.push(match place {
                Target::Variable(variable) => self.assign(variable, operand, value)?,
                Target::Value(function, domain, subscripts) => {
                    let stored = self.storable(operand, value, function.holds())?;
                    self.set_value(function, *domain, subscripts, stored)?
                }
            });
        }
        Ok(Code::join(statements, " "))
    }

    fn assignment_target<'e>(&mut self, target: &'e Expr) -> Lowered<Target<'e>> {
        match self.meaning(target)? {
            Meaning::Variable(variable) => {
                if !matches!(self.sort_of(variable), Sort::Unknown | Sort::Graph | Sort::Set(_)) {
                    let message = format!(
                        "`{}` cannot be assigned to: its loop sets it",
                        self.spell(variable)
                    );
                    return Err(self.tokens.fault(target.extent.clone(), message));
                }
                self.will_change(variable)?;
                Ok(Target::Variable(variable))
            }
            Meaning::Function(function, subscripts) => {
                self.will_change(&function.graph)?;
                let (element, domain) = self.argument_of(&function, subscripts, &target.extent)?;
                let subscripts = self.settled_subscripts(element)?;
                Ok(Target::Value(function, domain, subscripts))
            }
            Meaning::Empty => {
                let fault =
                    self.tokens.fault(target.extent.clone(), "`EMPT` cannot be assigned to");
                Err(fault.with_hint("for a variable from outside the block, write `{EMPT}`"))
            }
            _ => {
                self.check_function_is_declared(target)?;
                let fault = self.tokens.fault(
                    target.extent.clone(),
                    "only a variable or a function's value can be assigned to",
                );
                Err(fault.with_hint("an element is added with `G = G + G(…);`, and given a value with `G.F(…) = …;`"))
            }
        }
    }

    /// The value in a form that borrows nothing from the targets.
    fn assigned_value(&mut self, targets: &[Target], value: &Expr) -> Lowered<Typed> {
        match &targets[0] {
            Target::Variable(_) if value.variable().is_some() => {
                self.check_near_miss(value, ["EMPT"])?
            }
            Target::Variable(_) => {}
            Target::Value(function, ..) => match function.holds() {
                Some(ValueType::Bit) if self.is_condition(value) => {
                    return Ok(Typed::new(self.truth(value)?, Sort::Bool));
                }
                Some(ValueType::Float | ValueType::Fixed) | None => {
                    self.check_numeric_operands(value)?
                }
                _ => {}
            },
        }
        if let [Target::Value(..)] = targets {
            return self.expression(value);
        }
        let Typed { code, sort } = self.owned(value)?;
        Ok(Typed::new(
            code!(if matches!(sort, Sort::Element(_)) { "rt::copy(@)" } else { "@" }, code),
            sort,
        ))
    }

    fn assign(&mut self, variable: &Variable, value: Typed, written: &Expr) -> Lowered {
        let (wanted, fits) = match self.sort_of(variable) {
            Sort::Graph => {
                ("a graph", value.sort.may_be_graph() || matches!(value.sort, Sort::Element(_)))
            }
            Sort::Set(_) => ("a set", value.sort.may_be_set(None)),
            _ => ("", true),
        };
        if !fits {
            return Err(self.mismatch(&written.extent, value.sort, wanted));
        }
        Ok(code!(
            "rt::assign(@, @, @);",
            self.target(variable),
            value.code,
            self.quoted(&variable.extent)
        ))
    }

    fn set_value(
        &mut self,
        function: &FunctionRef,
        domain: Domain,
        subscripts: &Code,
        value: Code,
    ) -> Lowered {
        let (graph, name) =
            (self.receiver_mut(&function.graph)?, self.function_name(function.name));
        let method = by_domain(domain, "set_point_value", "set_line_value");
        Ok(code!(
            "rt::must(@.@(@, @, @), @);",
            graph,
            method,
            name,
            subscripts,
            value,
            self.quoted(&function.graph.extent)
        ))
    }

    /// The steps of a sum that starts with `target` itself.
    fn steps_from<'e>(&self, target: &Variable, value: &'e Expr) -> Option<Vec<&'e (Infix, Expr)>> {
        let ExprKind::Chain(first, steps) = &value.kind else { return None };
        let mut all = match self.variable(first) {
            _ if steps[0].0.precedence() != Precedence::Sum => return None,
            Some(first) => self.tokens.is_same(&first.extent, &target.extent).then(Vec::new)?,
            None => self.steps_from(target, first)?,
        };
        all.extend(steps);
        Some(all)
    }

    /// Whether the element is named after the leftmost operand, `own`.
    pub(super) fn is_own(&self, element: Element, own: Option<&Variable>) -> bool {
        own.is_some_and(|own| self.tokens.is_same(&own.extent, &element.graph.extent))
    }

    /// The `G(…)` of `G + G(…)` as an operand.
    pub(super) fn fresh(&self, element: Element, subscripts: Code) -> Lowered<Typed> {
        let domain = self.domain_of(element.subscripts, element.extent)?;
        Ok(Typed::new(
            code!(by_domain(domain, "rt::new_point(@)", "rt::new_line(@)"), subscripts),
            Sort::Element(domain),
        ))
    }

    fn in_place(&mut self, target: &Variable, written: &Expr, steps: &[&(Infix, Expr)]) -> Lowered {
        let mut sort = self.sort_of(target);
        let mut statements = Vec::new();
        for (infix, operand) in steps {
            let (statement, right) = match self.meaning_after(operand, Some(target))? {
                Meaning::Element(element) => {
                    let right = Sort::Element(self.domain_of(element.subscripts, element.extent)?);
                    statements.push(self.forewarn(target, element.subscripts));
                    if self.is_own(element, Some(target)) && *infix != Infix::Xor {
                        (self.edit(*infix, Element { graph: target, ..element })?, right)
                    } else {
                        (self.update_by_element(target, *infix, element)?, right)
                    }
                }
                _ => {
                    let value = self.step_operand(target, operand)?;
                    (self.update(target, *infix, value.code), value.sort)
                }
            };
            sort = self.combined(sort, written, *infix, right, operand)?;
            statements.push(statement);
        }
        Ok(Code::join(statements, " "))
    }

    /// An operand evaluated before the first step.
    fn step_operand(&mut self, target: &Variable, operand: &Expr) -> Lowered<Typed> {
        let is_apart = |variable: &Variable| {
            self.is_repeatable(variable) && !self.may_overlap(target, variable)
        };
        let can_be_borrowed = self.variable(operand).is_some_and(is_apart);
        let Typed { code, sort } = match operand.kind {
            ExprKind::Literal(_) => return self.expression(operand),
            _ if can_be_borrowed && !self.setup.has_rust => return self.expression(operand),
            _ if can_be_borrowed => self.expression(operand)?,
            _ => self.owned(operand)?,
        };
        Ok(Typed::new(self.hoist("operand", code), sort))
    }

    fn update(&mut self, target: &Variable, infix: Infix, operand: Code) -> Code {
        let function = match infix {
            Infix::Plus => "add",
            Infix::Minus => "subtract",
            _ => "toggle",
        };
        code!(
            "rt::@(@, @, @);",
            function,
            self.target(target),
            operand,
            self.quoted(&target.extent)
        )
    }

    /// `G = G + H(…)` or `G = G - H(…)`, or the same on a set.
    fn update_by_element(&mut self, target: &Variable, infix: Infix, element: Element) -> Lowered {
        let mut subscripts = self.settled_subscripts(element)?;
        let same_in_target = Element { graph: target, ..element };
        let is_graph = self.sort_of(target) == Sort::Graph;
        let has_own_loop = self.visits_of(target).any(|visit| visit.graph.is_some());
        if infix == Infix::Minus && (is_graph || has_own_loop) && self.is_visited(same_in_target) {
            let pinned = self.pinned(same_in_target, subscripts)?;
            subscripts = self.hoist("line", pinned);
        }
        let mut part = self.element_at(element, subscripts)?.code.at(element.extent.start);
        if self.may_overlap(target, element.graph) || !self.is_repeatable(element.graph) {
            part = code!("&@", self.hoist("element", code!("rt::copy(@)", part)));
        }
        Ok(self.update(target, infix, part))
    }

    /// `G = G + G(…)` or `G = G - G(…)`.
    fn edit(&mut self, infix: Infix, element: Element) -> Lowered {
        let (graph, name) = (element.graph, self.quoted(&element.graph.extent));
        if infix == Infix::Plus && element.subscripts.len() < 3 {
            let each = self.each_subscript(element, true)?;
            let method = if each.len() == 1 { "add_point" } else { "add_line" };
            return Ok(code!("@.@(@);", self.receiver_mut(graph)?, method, Code::join(each, ", ")));
        }
        let subscripts = self.subscripts(element, true)?;
        if infix == Infix::Plus {
            return Ok(code!(
                "rt::add(@, @, @);",
                self.graph_mut(graph)?,
                self.fresh(element, subscripts)?.code,
                name
            ));
        }
        // The visited line is looked for only now, since an earlier step may have deleted it.
        let (before, subscripts) = if self.is_visited(element) {
            let line = self.local("line");
            (code!("let @ = @; ", &line, self.pinned(element, subscripts)?), line)
        } else {
            (Code::default(), subscripts)
        };
        let method = if element.subscripts.len() == 1 { "remove_point" } else { "remove_line" };
        Ok(code!(
            "@rt::must(@.@(@), @);",
            before,
            self.receiver_mut(graph)?,
            method,
            subscripts,
            name
        ))
    }
}

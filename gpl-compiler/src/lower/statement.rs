//! Lowers each kind of statement.

use super::reference::Meaning;
use super::sort::Sort;
use super::{Lowered, Lowering};
use crate::emit::{Code, Piece, code};
use crate::syntax::could_start_statement;
use crate::syntax::tree::{Branch, Expr, Header, Item, Loop, Statement, Variable};
use crate::tokens::Bracket;

impl Lowering<'_> {
    pub(super) fn statement(&mut self, at: usize, statement: &Statement) -> Code {
        let lowered = match statement {
            Statement::Declare(all) => Ok(self.declarations(all)),
            Statement::Assign { targets, value } => self
                .with_setup(at..value.extent.end, |lowering| lowering.assignment(targets, value)),
            Statement::Rename { point, name } => {
                self.with_setup(at..name.extent.end, |lowering| lowering.rename(point, name))
            }
            Statement::Swap(first, second) => {
                self.with_setup(at..second.extent.end, |lowering| lowering.swap(first, second))
            }
            Statement::Erase(targets) => {
                let each = targets.iter().map(|target| {
                    self.with_setup(target.extent.clone(), |lowering| lowering.erase(target))
                });
                each.collect::<Lowered<Vec<_>>>().map(|each| Code::join(each, " "))
            }
            Statement::Get { graph, file } => {
                self.with_setup(at..at, |lowering| lowering.get(graph, file.as_ref()))
            }
            Statement::Put { value, file } => self.put(value, file.as_ref()),
            Statement::If { branches, otherwise } => {
                Ok(self.conditional(branches, otherwise.as_deref()))
            }
            Statement::Do(the_loop) => self.repeat(at, the_loop),
            Statement::Leave => Ok("break;".into()),
            Statement::Iterate => Ok("continue;".into()),
        };
        let start = match statement {
            Statement::Do(Loop { label: Some(label), .. }) => label.start,
            _ => at,
        };
        // As a `match` arm or under an attribute, it must be one expression.
        let is_bare =
            matches!(statement, Statement::Declare(_)) || could_start_statement(self.tokens, start);
        let template = if is_bare { "@@" } else { "@{ @ }" };
        code!(template, Piece::Line(start), self.report(lowered)).at(at)
    }

    fn conditional(&mut self, branches: &[Branch], otherwise: Option<&[Item]>) -> Code {
        let first = branches.first().map(|branch| &branch.condition);
        let mut code = first.map(|condition| self.forewarn_of_test(condition)).unwrap_or_default();
        let units = branches.iter().map(|branch| &branch.unit[..]).chain(otherwise);
        if units.clone().any(|unit| self.is_one_if(unit)) {
            code.push("#[allow(clippy::collapsible_if, clippy::collapsible_else_if)] ");
        }
        for (index, Branch { at, condition, unit }) in branches.iter().enumerate() {
            let condition = self.condition(condition).map(|condition| condition.code);
            if index > 0 {
                code.push(code!("@ else ", Piece::Line(*at)));
            }
            code.push(code!("if @ @", self.report(condition), self.unit(unit)).at(*at));
        }
        if let Some(unit) = otherwise {
            // clippy wants `else` on the line of its block.
            if let [Item::Group(at, _) | Item::Statement(at, _)] = unit {
                code.push(Piece::Line(*at));
            }
            code.push(code!(" else @", self.unit(unit)));
        }
        // Without it, clippy takes a following `if` or block for a forgotten `else`.
        code!("@;", code)
    }

    fn is_one_if(&self, unit: &[Item]) -> bool {
        match unit {
            [Item::Statement(_, statement)] => match &**statement {
                Statement::Do(Loop { header: Header::Group, body, .. }) => self.is_one_if(body),
                other => matches!(other, Statement::If { .. }),
            },
            [Item::Group(_, inside)] => self.is_one_if(inside),
            [Item::Rust(extent), ..] => self.tokens.text(extent.start) == "if",
            _ => false,
        }
    }

    /// The unit of an `IF` as a Rust block.
    fn unit(&mut self, unit: &[Item]) -> Code {
        self.scoped(|lowering| match unit {
            [Item::Group(open, _)] if lowering.tokens.opens(*open, Bracket::Curly) => {
                lowering.items(unit)
            }
            [Item::Statement(at, statement)] if statement.is_plain_group() => {
                lowering.statement(*at, statement)
            }
            _ => code!("{ @ }", lowering.items(unit)),
        })
    }

    /// The graph and the point of `G(I)`.
    fn named_point<'e>(&mut self, expr: &'e Expr) -> Lowered<(&'e Variable, Code)> {
        match self.meaning(expr)? {
            Meaning::Element(element) if element.subscripts.len() == 1 => {
                self.will_change(element.graph)?;
                Ok((element.graph, self.subscripts(element, true)?))
            }
            _ => Err(self
                .tokens
                .fault(expr.extent.clone(), "expected a point of a graph, as in `G(I)`")),
        }
    }

    fn rename(&mut self, point: &Expr, name: &Expr) -> Lowered {
        let (graph, old) = self.named_point(point)?;
        let new = self.point(name)?;
        let new = self.early(name, new);
        Ok(code!(
            "rt::must(@.rename(@, @), @);",
            self.receiver_mut(graph)?,
            old,
            new,
            self.quoted(&graph.extent)
        ))
    }

    fn swap(&mut self, first: &Expr, second: &Expr) -> Lowered {
        let ((graph, one), (other_graph, other)) =
            (self.named_point(first)?, self.named_point(second)?);
        if !self.tokens.is_same(&graph.extent, &other_graph.extent) {
            return Err(self
                .tokens
                .fault(other_graph.extent.clone(), "`SWAP` takes two points of one graph"));
        }
        Ok(code!(
            "rt::must(@.swap(@, @), @);",
            self.receiver_mut(graph)?,
            one,
            other,
            self.quoted(&graph.extent)
        ))
    }

    fn get(&mut self, graph: &Expr, file: Option<&Expr>) -> Lowered {
        let Some(graph) = self.variable(graph) else {
            return Err(self
                .tokens
                .fault(graph.extent.clone(), "`GET` reads into a graph variable"));
        };
        self.will_change(graph)?;
        let Some(file) = file else {
            return Ok(code!("::gpl::io::get_stdin(@)?;", self.graph_mut(graph)?));
        };
        let mut path = self.path(file)?;
        if file.extent.len() > 1 {
            path = self.hoist("path", code!("@.to_owned()", path));
        }
        Ok(code!("::gpl::io::get_file(@, @)?;", self.graph_mut(graph)?, path))
    }

    fn put(&mut self, value: &Expr, file: Option<&Expr>) -> Lowered {
        if let Some(file) = file {
            return Ok(code!(
                "::gpl::io::put_file(@, @)?;",
                self.graph(value)?.reference,
                self.path(file)?
            ));
        }
        let fits = |sort| matches!(sort, Sort::Unknown | Sort::Graph | Sort::Set(_) | Sort::Empty);
        Ok(code!("rt::put(@)?;", self.expect(value, "a graph or a set", fits)?.code))
    }

    /// A `&Path`.
    fn path(&mut self, file: &Expr) -> Lowered {
        let name =
            match self.variable(file).filter(|variable| self.sort_of(variable) == Sort::Unknown) {
                Some(variable) => self.place(variable),
                None => {
                    self.expect(file, "a file's name", |sort| {
                        matches!(sort, Sort::Text | Sort::Unknown)
                    })?
                    .code
                }
            };
        Ok(code!("rt::path(&@)", name).at(file.extent.start))
    }
}

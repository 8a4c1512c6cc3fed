//! Parses what follows `DO`, in a statement or a data list.

use super::parser::Parser;
use super::{Conditions, Expr, GraphLoop, Repetition, Specification};
use crate::port::report::Checked;

impl Parser<'_> {
    pub fn repetition(&mut self) -> Checked<Repetition> {
        if self.text() == ";" {
            return Ok(Repetition::Once);
        }
        if self.is_at_membership() {
            return self.graph_loop();
        }
        if !self.is_at_assignment() {
            if !(self.eat("FOREVER")
                || self.eat("LOOP")
                || ["WHILE", "UNTIL"].contains(&self.text()))
            {
                return Err(self.expected("WHILE, UNTIL or a control variable with `=`"));
            }
            return Ok(Repetition::Conditional(self.conditions()?));
        }
        let variable = self.reference()?;
        self.expect("=")?;
        Ok(Repetition::Controlled(variable, self.separated(Self::specification)?))
    }

    fn conditions(&mut self) -> Checked<Conditions> {
        let mut conditions = Conditions::default();
        loop {
            match self.text() {
                "WHILE" if conditions.r#while.is_none() => {
                    conditions.r#while = self.clause("WHILE")?
                }
                "UNTIL" if conditions.until.is_none() => conditions.until = self.clause("UNTIL")?,
                _ => return Ok(conditions),
            }
        }
    }

    /// The expression after `keyword`, if that comes next.
    fn clause(&mut self, keyword: &str) -> Checked<Option<Expr>> {
        self.eat(keyword).then(|| self.expression()).transpose()
    }

    fn specification(&mut self) -> Checked<Specification> {
        let from = self.expression()?;
        if let word @ ("UPTHRU" | "DOWNTHRU") = self.text() {
            let (to, through) =
                (self.clause(word)?, Some(if word == "UPTHRU" { (">=", 1) } else { ("<=", -1) }));
            return Ok(Specification {
                from,
                to,
                by: None,
                repeat: None,
                through,
                conditions: self.conditions()?,
            });
        }
        let (mut to, by) = (self.clause("TO")?, self.clause("BY")?);
        if to.is_none() {
            to = self.clause("TO")?;
        }
        let repeat = if to.is_none() && by.is_none() { self.clause("REPEAT")? } else { None };
        Ok(Specification { from, to, by, repeat, through: None, conditions: self.conditions()? })
    }

    fn graph_loop(&mut self) -> Checked<Repetition> {
        let (variables, source) = self.membership()?;
        let mut filter = self.clause("WHERE")?;
        let mut order = None;
        if self.eat("ORDER") {
            self.expect("BY")?;
            order = Some(self.expression()?);
        }
        let is_descending = order.is_some() && self.eat("DESC");
        if filter.is_none() {
            filter = self.clause("WHERE")?;
        }
        Ok(Repetition::Graph(GraphLoop { variables, source, filter, order, is_descending }.into()))
    }
}

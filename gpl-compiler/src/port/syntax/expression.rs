//! Parses expressions. Those over graphs and sets have the same shape as PL/I's.

use super::lexer::TokenKind;
use super::parser::Parser;
use super::{Expr, ExprKind, Name, Part};
use crate::port::limits::{OPERATORS, STRING_CONSTANT};
use crate::port::report::{Checked, Span};

/// An infix operator's standard spelling and how tightly it binds.
fn infix(text: &str) -> Option<(&'static str, u8)> {
    Some(match text {
        "|" => ("|", 1),
        "¬" => ("¬", 1),
        "&" => ("&", 2),
        "=" | "==" => ("=", 3),
        "¬=" | "!=" | "<>" => ("¬=", 3),
        "<" => ("<", 3),
        ">" => (">", 3),
        "<=" | "¬>" | "⊆" => ("<=", 3),
        ">=" | "¬<" => (">=", 3),
        "||" => ("||", 4),
        "+" => ("+", 5),
        "-" => ("-", 5),
        "XOR" | "△" => ("XOR", 5),
        "*" => ("*", 6),
        "/" => ("/", 6),
        _ => return None,
    })
}

impl Parser<'_> {
    pub fn expression(&mut self) -> Checked<Expr> {
        let before = self.operators;
        let expression = self.operations(1);
        self.operators = before;
        expression
    }

    fn operations(&mut self, loosest: u8) -> Checked<Expr> {
        let mut left = self.factor()?;
        while let Some((operator, strength)) = infix(self.text()).filter(|op| op.1 >= loosest) {
            self.count_operator()?;
            let right = self.operations(strength + 1)?;
            let span = left.span.to(right.span);
            left = Expr { kind: ExprKind::Infix(operator, left.into(), right.into()), span };
        }
        Ok(left)
    }

    fn count_operator(&mut self) -> Checked<()> {
        self.operators += 1;
        if self.operators > OPERATORS {
            let message = format!("this expression has more than {OPERATORS} operators");
            return Err(self.give_up(self.span(), message));
        }
        self.next += 1;
        Ok(())
    }

    /// Prefix operators and `**` bind alike, from right to left: `-A**2` is `-(A**2)`.
    fn factor(&mut self) -> Checked<Expr> {
        let start = self.span();
        let kind = match self.kind() {
            TokenKind::Symbol(operator @ ("+" | "-" | "¬")) => {
                self.count_operator()?;
                ExprKind::Prefix(operator, self.nested(Self::factor)?.into())
            }
            _ => {
                let base = self.primary()?;
                if self.text() != "**" {
                    return Ok(base);
                }
                self.count_operator()?;
                ExprKind::Infix("**", base.into(), self.nested(Self::factor)?.into())
            }
        };
        Ok(self.spanned(kind, start))
    }

    fn spanned(&self, kind: ExprKind, start: Span) -> Expr {
        Expr { kind, span: self.span_from(start) }
    }

    pub fn primary(&mut self) -> Checked<Expr> {
        let start = self.span();
        let kind = match self.kind() {
            TokenKind::Name(_) => return self.reference(),
            TokenKind::Symbol("(") => return self.parenthesized_or_repeated(),
            TokenKind::Number(number) => ExprKind::Number(number.clone()),
            TokenKind::Chars(text) => ExprKind::Chars(text.clone()),
            TokenKind::Bits(bits) => ExprKind::Bits(bits.clone()),
            _ => return Err(self.expected("an expression")),
        };
        self.next += 1;
        Ok(self.spanned(kind, start))
    }

    /// `(expression)`, or the string constant `(3)'AB'`.
    fn parenthesized_or_repeated(&mut self) -> Checked<Expr> {
        let start = self.span();
        let inner = self.in_parentheses()?;
        let (TokenKind::Chars(text) | TokenKind::Bits(text)) = self.kind() else {
            return Ok(self.spanned(ExprKind::Parenthesized(inner.into()), start));
        };
        let is_bits = matches!(self.kind(), TokenKind::Bits(_));
        self.next += 1;
        let ExprKind::Number(count) = &inner.kind else {
            return Ok(self.spanned(
                ExprKind::Infix("COPY", self.string(text, is_bits, start).into(), inner.into()),
                start,
            ));
        };
        match count.parse::<usize>() {
            Ok(count) if count.saturating_mul(text.len()) <= STRING_CONSTANT => {
                Ok(self.string(&text.repeat(count), is_bits, start))
            }
            _ => {
                let message =
                    format!("a string constant may have at most {STRING_CONSTANT} characters");
                Err(self.error(inner.span, message))
            }
        }
    }

    fn string(&self, text: &str, is_bits: bool, start: Span) -> Expr {
        let kind = if is_bits { ExprKind::Bits } else { ExprKind::Chars };
        self.spanned(kind(text.to_owned()), start)
    }

    pub fn in_parentheses(&mut self) -> Checked<Expr> {
        self.expect("(")?;
        let inner = self.nested(Self::expression)?;
        self.expect(")")?;
        Ok(inner)
    }

    pub fn reference(&mut self) -> Checked<Expr> {
        let start = self.span();
        let mut parts = Vec::new();
        loop {
            let name = self.name()?;
            let arguments = (self.text() == "(").then(|| self.arguments()).transpose()?;
            parts.push(Part { name, arguments });
            if self.text() == "->" {
                return Err(self.report.uncovered(self.span(), "the POINTER qualifier `->`"));
            }
            if !self.eat(".") {
                return Ok(self.spanned(ExprKind::Reference(parts), start));
            }
        }
    }

    pub fn arguments(&mut self) -> Checked<Vec<Expr>> {
        self.nested(|parser| parser.list(Self::argument))
    }

    pub fn argument(&mut self) -> Checked<Expr> {
        let start = self.span();
        if self.eat("*") {
            return Ok(self.spanned(ExprKind::Star, start));
        }
        if !self.is_at_membership() {
            return self.expression();
        }
        let (names, set) = self.membership()?;
        Ok(self.spanned(ExprKind::Member(names, set.into()), start))
    }

    pub fn is_at_membership(&self) -> bool {
        let after = if self.is_name_at(self.next) {
            self.next + 1
        } else {
            self.past_parentheses(self.next)
        };
        self.text_at(after) == "IN"
    }

    /// `I IN S` or `(I, J) IN S`.
    pub fn membership(&mut self) -> Checked<(Vec<Name>, Expr)> {
        let names = if self.text() == "(" { self.list(Self::name)? } else { vec![self.name()?] };
        self.expect("IN")?;
        Ok((names, self.expression()?))
    }
}

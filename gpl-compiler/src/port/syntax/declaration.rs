//! Parses `DECLARE` statements and procedure headings.

use super::lexer::TokenKind;
use super::parser::Parser;
use super::{Attribute, Declaration, Dimension, Initial, Kind, Name, Procedure, Statement};
use crate::port::limits::{LEVELS, MEMBERS};
use crate::port::report::Checked;

/// The attributes whose parentheses hold expressions. Those of the others are not needed.
const WITH_ARGUMENTS: [&str; 14] = [
    "FIXED",
    "FLOAT",
    "BINARY",
    "BIN",
    "DECIMAL",
    "DEC",
    "REAL",
    "PRECISION",
    "PREC",
    "CHARACTER",
    "CHAR",
    "BIT",
    "VALUE",
    "VARYING",
];

impl Parser<'_> {
    /// Adds one statement for each name at level 1, so that comments stay beside their names.
    pub fn declare(&mut self, into: &mut Vec<Statement>) -> Checked<()> {
        let mut open: Vec<(u32, Declaration)> = Vec::new();
        let result = self.declarations(&mut open, into);
        close_levels(&mut open, 0, into);
        result
    }

    fn declarations(
        &mut self,
        open: &mut Vec<(u32, Declaration)>,
        into: &mut Vec<Statement>,
    ) -> Checked<()> {
        loop {
            for (level, declaration) in self.factored()? {
                close_levels(open, level.unwrap_or(1), into);
                open.push((level.unwrap_or(1), declaration));
                if open.len() > LEVELS {
                    return Err(
                        self.error(self.span(), format!("a structure may have {LEVELS} levels"))
                    );
                }
            }
            if !self.eat(",") {
                return self.expect(";");
            }
            if !matches!(self.kind(), TokenKind::Number(level) if level.trim_start_matches('0') != "1")
                && open.len() == 1
                && !matches!(self.kind_at(self.next + 1), TokenKind::Number(_))
            {
                close_levels(open, 0, into);
                self.take_comments(into);
            }
        }
    }

    fn factored(&mut self) -> Checked<Vec<(Option<u32>, Declaration)>> {
        let mut level = None;
        if let TokenKind::Number(number) = self.kind() {
            level = Some(number.parse().map_err(|_| self.expected("a level number"))?);
            self.next += 1;
        }
        let mut names = if self.text() == "(" {
            self.list(Self::factored)?.concat()
        } else {
            let first = match self.text() {
                "*" => self.filler(),
                _ => self.name()?,
            };
            let (qualifier, name) =
                if self.eat(".") { (Some(first), self.name()?) } else { (None, first) };
            vec![(
                None,
                Declaration { qualifier, name, attributes: Vec::new(), members: Vec::new() },
            )]
        };
        let mut attributes = Vec::new();
        if self.text() == "(" {
            attributes.push(self.dimensions()?);
        }
        attributes.extend(self.attributes()?);
        if names.len() > MEMBERS || attributes.len() > 2 * LEVELS {
            return Err(self.error(
                self.span(),
                "this declaration has too many names or attributes".to_owned(),
            ));
        }
        for (own_level, declaration) in &mut names {
            *own_level = own_level.or(level);
            declaration.attributes.extend(attributes.iter().cloned());
        }
        Ok(names)
    }

    /// A member of a structure that has `*` for a name.
    fn filler(&mut self) -> Name {
        let name = Name { text: super::FILLER.to_owned(), span: self.span() };
        self.next += 1;
        name
    }

    fn dimensions(&mut self) -> Checked<Attribute> {
        let dimension = |parser: &mut Self| {
            let first = parser.argument()?;
            Ok(match parser.eat(":") {
                true => Dimension { lower: Some(first), upper: parser.argument()? },
                false => Dimension { lower: None, upper: first },
            })
        };
        self.expect("(")?;
        let dimensions = self.separated(dimension)?;
        if self.text() == "REFER" {
            return Err(self.report.uncovered(self.span(), "REFER"));
        }
        self.expect(")")?;
        Ok(Attribute::Dimensions(dimensions))
    }

    fn attributes(&mut self) -> Checked<Vec<Attribute>> {
        let mut attributes = Vec::new();
        while self.is_name_at(self.next) {
            attributes.push(self.attribute()?);
        }
        Ok(attributes)
    }

    fn attribute(&mut self) -> Checked<Attribute> {
        let keyword = self.name()?;
        let mut arguments = Vec::new();
        match (keyword.text.as_str(), self.text()) {
            ("DIMENSION" | "DIM", _) => return self.dimensions(),
            ("INITIAL" | "INIT", "(") => return Ok(Attribute::Initial(self.list(Self::initial)?)),
            ("INITIAL" | "INIT", "CALL") => {
                return Err(self.report.uncovered(keyword.span, "INITIAL CALL"));
            }
            ("LIKE", _) => return Ok(Attribute::Like(self.reference()?)),
            ("PICTURE" | "PIC", "") => self.next += 1,
            ("DEFINED" | "DEF", other) if other != "(" => {
                self.name()?;
                self.skip_parentheses();
                while self.eat(".") {
                    self.name()?;
                    self.skip_parentheses();
                }
            }
            (word, "(") if WITH_ARGUMENTS.contains(&word) => arguments = self.arguments()?,
            _ => self.skip_parentheses(),
        }
        Ok(Attribute::Keyword(keyword, arguments))
    }

    fn initial(&mut self) -> Checked<Initial> {
        if !self.is_at_iteration_factor() {
            return Ok(Initial::Value(self.argument()?));
        }
        self.expect("(")?;
        let count = self.argument()?;
        self.expect(")")?;
        let is_list = self.text() == "("
            && [",", ")"].contains(&self.text_at(self.past_parentheses(self.next)));
        let items =
            self.nested(|p| if is_list { p.list(Self::initial) } else { Ok(vec![p.initial()?]) })?;
        Ok(Initial::Repeated(count, items))
    }

    /// `(3)0` is three values, but `(3)'A'` is one string and `(A+B)*2` one expression.
    fn is_at_iteration_factor(&self) -> bool {
        let after = self.past_parentheses(self.next);
        after > self.next
            && match self.kind_at(after) {
                TokenKind::Chars(_) | TokenKind::Bits(_) => self.text_at(self.next + 1) == "*",
                TokenKind::Symbol("*") => [",", ")"].contains(&self.text_at(after + 1)),
                TokenKind::Symbol(symbol) => ["(", "+", "-"].contains(symbol),
                _ => true,
            }
    }

    /// What follows `PROCEDURE`, up to the semicolon.
    pub fn heading(&mut self, procedure: &mut Procedure) -> Checked<()> {
        if self.text() == "(" {
            procedure.parameters = self.list(Self::name)?;
        }
        while !self.eat(";") {
            match self.text() {
                "OPTIONS" => {
                    let end = self.past_parentheses(self.next + 1);
                    procedure.is_main |=
                        (self.next..end).any(|index| self.text_at(index) == "MAIN");
                    if let Some(option) =
                        (self.next..end).find(|&index| self.text_at(index) == "BYVALUE")
                    {
                        self.next = option;
                        self.report.uncovered(self.span(), "OPTIONS(BYVALUE)");
                    }
                    self.next = end;
                }
                "RETURNS" => {
                    self.next += 1;
                    self.expect("(")?;
                    if self.text() == "(" {
                        return Err(self.report.uncovered(self.span(), "returning an array"));
                    }
                    procedure.returns = Some(self.attributes()?);
                    self.expect(")")?;
                }
                "RECURSIVE" | "REORDER" | "ORDER" | "REDUCIBLE" | "IRREDUCIBLE" | "EXTERNAL"
                | "EXT" | "," => {
                    self.next = self.past_parentheses(self.next + 1);
                }
                // The oldest compilers took the result's attributes without RETURNS.
                _ => procedure.returns.get_or_insert_default().push(self.attribute()?),
            }
        }
        Ok(())
    }
}

/// Ends the open names of `level` or deeper, each becoming a member of the one before it.
fn close_levels(open: &mut Vec<(u32, Declaration)>, level: u32, into: &mut Vec<Statement>) {
    while let Some((_, declaration)) = open.pop_if(|(own, _)| *own >= level) {
        match open.last_mut() {
            Some((_, parent)) => parent.members.push(declaration),
            None => {
                let span = declaration.name.span;
                into.push(Statement { labels: Vec::new(), kind: Kind::Declare(declaration), span });
            }
        }
    }
}

//! Parses input and output statements, and the conditions that go with them.

use super::lexer::TokenKind;
use super::parser::Parser;
use super::{DataItem, FormatItem, Kind, Mode, Stream};
use crate::port::report::Checked;

const OPTIONS: [&str; 10] =
    ["LIST", "EDIT", "DATA", "SKIP", "PAGE", "LINE", "FILE", "STRING", "COPY", ";"];

impl Parser<'_> {
    /// What follows `GET` or `PUT`.
    pub fn transmission(&mut self, is_input: bool) -> Checked<Kind> {
        // A graph may be named LIST, which as an option needs its parentheses.
        let is_bare =
            ["LIST", "EDIT", "LINE"].contains(&self.text()) && self.text_at(self.next + 1) != "(";
        if is_bare || (self.is_name_at(self.next) && !OPTIONS.contains(&self.text())) {
            let operands = self.separated(Self::expression)?;
            let file = self.eat("FILE").then(|| self.in_parentheses()).transpose()?;
            return Ok(Kind::GraphIo { is_input, operands, file });
        }
        let mut stream = Stream { is_input, ..Stream::default() };
        while self.text() != ";" {
            if self.text() == "(" {
                stream.transfers.push((self.list(Self::data_item)?, Mode::List));
                continue;
            }
            let option = self.name()?;
            match option.text.as_str() {
                "FILE" => self.standard_file(if is_input { "SYSIN" } else { "SYSPRINT" })?,
                "STRING" => stream.string = Some(self.in_parentheses()?),
                "SKIP" | "PAGE" | "LINE" => {
                    let arguments = if self.text() == "(" { self.arguments()? } else { Vec::new() };
                    let place = if option.text == "PAGE" { 0 } else { stream.controls.len() };
                    stream.controls.insert(place, FormatItem::Single(option, arguments));
                }
                "LIST" => stream.transfers.push((self.list(Self::data_item)?, Mode::List)),
                "DATA" if is_input => return Err(self.report.uncovered(option.span, "GET DATA")),
                "DATA" if self.text() != "(" => {
                    return Err(self.report.uncovered(option.span, "PUT DATA without a list"));
                }
                "DATA" => stream.transfers.push((self.list(Self::data_item)?, Mode::Data)),
                "EDIT" => loop {
                    let items = self.list(Self::data_item)?;
                    stream.transfers.push((items, Mode::Edit(self.format_list()?)));
                    if self.text() != "(" {
                        break;
                    }
                },
                "COPY" => return Err(self.report.uncovered(option.span, "the COPY option")),
                _ => {
                    self.next -= 1;
                    return Err(self.expected("LIST, EDIT, DATA, SKIP or `;`"));
                }
            }
        }
        Ok(Kind::Stream(stream))
    }

    /// `(SYSIN)` or `(SYSPRINT)`, whichever is `wanted`.
    fn standard_file(&mut self, wanted: &str) -> Checked<()> {
        self.expect("(")?;
        let file = self.name()?;
        if file.text != wanted {
            return Err(self.report.uncovered(
                file.span,
                &format!("the FILE {} (only {wanted} serves here)", file.text),
            ));
        }
        self.expect(")")
    }

    fn data_item(&mut self) -> Checked<DataItem> {
        if self.text() != "(" || self.find_keyword(self.next + 1, "DO").is_none() {
            return Ok(DataItem::Value(self.expression()?));
        }
        self.next += 1;
        let items = self.separated(Self::data_item)?;
        self.expect("DO")?;
        let repetition = self.repetition()?;
        self.expect(")")?;
        Ok(DataItem::Repeated(items, repetition))
    }

    pub fn format_list(&mut self) -> Checked<Vec<FormatItem>> {
        self.nested(|parser| parser.list(Self::format_items))
            .map(|items| items.into_iter().flatten().collect())
    }

    fn format_items(&mut self) -> Checked<Vec<FormatItem>> {
        let count = match self.kind() {
            TokenKind::Number(_) => self.primary()?,
            TokenKind::Symbol("(")
                if [",", ")"].contains(&self.text_at(self.past_parentheses(self.next))) =>
            {
                return self.format_list();
            }
            TokenKind::Symbol("(") => self.in_parentheses()?,
            _ => {
                let name = self.name()?;
                if name.text == "P" || name.text == "C" {
                    let construct = if name.text == "P" {
                        "the PICTURE format P"
                    } else {
                        "the COMPLEX format C"
                    };
                    return Err(self.report.uncovered(name.span, construct));
                }
                let arguments = if self.text() == "(" { self.arguments()? } else { Vec::new() };
                return Ok(vec![FormatItem::Single(name, arguments)]);
            }
        };
        Ok(vec![FormatItem::Repeated(count, self.nested(Self::format_items)?)])
    }

    /// What follows `OPEN` or `CLOSE`. SYSIN and SYSPRINT are always open.
    pub fn open_or_close(&mut self) -> Checked<Kind> {
        let mut kind = Kind::Null;
        while self.text() != ";" {
            if self.eat(",") {
                continue;
            }
            let option = self.name()?;
            match option.text.as_str() {
                "FILE" if self.text_at(self.next + 1) == "SYSIN" => self.standard_file("SYSIN")?,
                "FILE" => self.standard_file("SYSPRINT")?,
                "LINESIZE" => kind = Kind::LineSize(self.in_parentheses()?),
                "STREAM" | "INPUT" | "OUTPUT" | "PRINT" | "PAGESIZE" => self.skip_parentheses(),
                other => {
                    return Err(self.report.uncovered(option.span, &format!("OPEN with {other}")));
                }
            }
        }
        Ok(kind)
    }

    /// What follows `ON`, with its unit.
    pub fn on(&mut self) -> Checked<Kind> {
        let condition = self.name()?;
        let after = self.past_parentheses(self.next);
        let covered = match condition.text.as_str() {
            "ENDFILE" if after == self.next => Ok(()),
            "ENDFILE" => self.standard_file("SYSIN"),
            other => Err(self.report.uncovered(condition.span, &format!("ON {other}"))),
        };
        self.next = after;
        self.eat("SNAP");
        let is_system = self.text() == "SYSTEM" && self.text_at(self.next + 1) == ";";
        let unit = if is_system {
            self.next += 2;
            None
        } else {
            Some(self.unit())
        };
        Ok(covered.map_or(Kind::Null, |()| Kind::OnEndfile(unit)))
    }
}

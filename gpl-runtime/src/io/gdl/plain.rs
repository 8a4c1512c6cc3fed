//! The stretches of a list that hold plain numbers alone: `7,` and `1:2(3.5),`.

use super::parameters::{ARCS, VERTICES};
use super::read::Parser;
use crate::Domain;
use crate::io::fault::Parsed;
use crate::io::quick::{Batch, Numbers, Scanner};

const LINES: usize = Domain::Lines as usize;

#[inline]
fn is_blank(byte: u8) -> bool {
    byte == b' ' || byte == b'\n'
}

/// Passes a sign, and the blanks around it.
#[inline(always)]
fn sign(scanner: &mut Scanner, sign: u8) -> Option<()> {
    if scanner.eat(sign).is_none() {
        scanner.skip(is_blank);
        scanner.eat(sign)?;
    }
    scanner.skip(is_blank);
    Some(())
}

impl Parser<'_, '_> {
    fn may_hurry(&self) -> bool {
        self.lexer.notes.is_empty() && !self.classes[VERTICES].is_ignored()
    }

    /// Reads such vertices, each with its comma, for as long as they come.
    pub(super) fn plain_vertices(&mut self) {
        while self.may_hurry() {
            let mut scanner = Scanner::new(self.lexer.input.rest());
            scanner.skip(is_blank);
            let Some(name) = scanner.unsigned().filter(|_| scanner.eat(b',').is_some()) else {
                return;
            };
            self.lexer.input.advance(scanner.offset);
            self.declare(name.into());
        }
    }

    /// Reads such arcs, each with its comma, for as long as they come.
    pub(super) fn plain_arcs(&mut self, batch: &mut Batch) -> Parsed<()> {
        if !self.may_hurry() || self.classes[ARCS].is_ignored() || self.classes[VERTICES].coded {
            return Ok(());
        }
        let count = self.informations[LINES].filled.len();
        while self.informations[LINES].is_plain(self.lexer.has_notes) {
            let arc = |scanner: &mut Scanner, numbers: &mut Numbers| {
                let tail = scanner.unsigned()?;
                sign(scanner, b':')?;
                let head = scanner.unsigned()?;
                if count > 0 {
                    sign(scanner, b'(')?;
                    for position in 0..count {
                        scanner.pass_sign(position > 0)?;
                        numbers.scan(scanner)?;
                    }
                    scanner.eat(b')')?;
                }
                sign(scanner, b',').map(|()| [tail, head])
            };
            let blanks = self.lexer.input.rest().bytes().take_while(|&byte| is_blank(byte)).count();
            self.lexer.input.advance(blanks);
            if !batch.scan(self.lexer.input, arc) {
                break;
            }
            batch.look_up(|name| self.draft.find_point(name));
            batch.look_up_others(|name| self.end_slot(name));
            self.count_strays(batch);
            batch.add(&self.informations[LINES].filled, self.lexer.input, self.draft)?;
        }
        Ok(())
    }

    fn count_strays(&mut self, batch: &Batch) {
        for (offset, end) in batch.strays() {
            let mut scanner = Scanner::new(&self.lexer.input.rest()[offset..]);
            if end == 1 {
                scanner.unsigned().and_then(|_| sign(&mut scanner, b':'));
            }
            self.undeclared.add(self.lexer.input.place_at(offset + scanner.offset));
        }
    }
}

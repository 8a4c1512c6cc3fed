//! Users' text inside the XML that we write: GraphML and SVG.

use std::fmt::{self, Display, Write};

/// Whether XML 1.0 can hold the character at all, even as a reference.
pub(crate) fn is_xml_char(c: char) -> bool {
    matches!(c, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..)
}

/// What stands for a character that a file cannot hold: its sign among Unicode's Control
/// Pictures, so that names which differ in one still differ.
pub(crate) fn visible_sign(c: char) -> char {
    char::from_u32(0x2400 + u32::from(c)).filter(|_| c < ' ').unwrap_or(char::REPLACEMENT_CHARACTER)
}

/// Displays a value as element content or as an attribute in double quotes.
pub(crate) struct Escaped<T>(pub T);

impl<T: Display> Display for Escaped<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(Escaper(f), "{}", self.0)
    }
}

struct Escaper<'a, 'b>(&'a mut fmt::Formatter<'b>);

impl Write for Escaper<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let is_special = |c| matches!(c, '<' | '>' | '&' | '"' | ..' ') || !is_xml_char(c);
        for piece in text.split_inclusive(is_special) {
            let Some(last) = piece.chars().next_back().filter(|&c| is_special(c)) else {
                return self.0.write_str(piece);
            };
            self.0.write_str(&piece[..piece.len() - last.len_utf8()])?;
            match last {
                '<' => self.0.write_str("&lt;"),
                '>' => self.0.write_str("&gt;"),
                '&' => self.0.write_str("&amp;"),
                '"' => self.0.write_str("&quot;"),
                // Written plainly, these would be read back as blanks or as another line ending.
                '\t' | '\n' | '\r' => write!(self.0, "&#{};", u32::from(last)),
                _ => self.0.write_char(visible_sign(last)),
            }?;
        }
        Ok(())
    }
}

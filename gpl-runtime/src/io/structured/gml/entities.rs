//! GML's strings are ASCII, with other characters written as in HTML: `&eacute;` or `&#233;`.

use std::fmt::{self, Display, Write};

/// The names of ISO 8859-1's characters, from U+00A0 on.
const LATIN1: &str = "\
    nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg \
    plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest \
    Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute \
    Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc \
    Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute \
    ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide \
    oslash ugrave uacute ucirc uuml yacute thorn yuml";
const LONGEST_NAME: usize = "#x0010FFFF".len();

/// Replaces each entity by its character. An `&` that starts none stands for itself.
pub(super) fn decode(text: &str) -> String {
    let mut pieces = text.split('&');
    let mut decoded = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let entity = piece.split_once(';').and_then(|(name, rest)| Some((character(name)?, rest)));
        let (c, rest) = entity.unwrap_or(('&', piece));
        decoded.push(c);
        decoded += rest;
    }
    decoded
}

fn character(name: &str) -> Option<char> {
    let code = match name.as_bytes() {
        _ if name.len() > LONGEST_NAME => return None,
        b"amp" => return Some('&'),
        b"apos" => return Some('\''),
        b"gt" => return Some('>'),
        b"lt" => return Some('<'),
        b"quot" => return Some('"'),
        [b'#', b'x' | b'X', ..] => u32::from_str_radix(&name[2..], 16).ok()?,
        [b'#', ..] => name[1..].parse().ok()?,
        _ => 0xA0 + LATIN1.split(' ').position(|known| known == name)? as u32,
    };
    char::from_u32(code)
}

/// Displays text as a GML string.
pub(super) struct Quoted<'a>(pub(super) &'a str);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for c in self.0.chars() {
            match c {
                '"' => f.write_str("&quot;"),
                '&' => f.write_str("&amp;"),
                ' '..='~' => f.write_char(c),
                _ => write!(f, "&#{};", u32::from(c)),
            }?;
        }
        f.write_char('"')
    }
}

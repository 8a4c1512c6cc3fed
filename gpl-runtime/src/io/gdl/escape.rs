//! The one escape: `[44]` is the character with that decimal code, and `[abc]` is `ABC`.
//!
//! Brackets are among the report's symbols, so any text can stand in one of its comments.

use crate::io::input::is_blank;
use std::fmt::{self, Write};

/// How a lower ten is kept in text, however the file spells it.
pub(super) const LOWER_TEN: &str = "₁₀";

/// Whether the reports allow the character, which is not a blank, in an identifier.
fn is_reported_symbol(character: char) -> bool {
    matches!(character, 'a'..='z' | '0'..='9' | '.' | '+' | '-')
}

/// Whether the character may stand as it is in an identifier that we read.
#[inline]
pub(super) fn is_symbol(character: char) -> bool {
    character.is_ascii_alphanumeric()
        || matches!(character, '.' | '+' | '-' | '_')
        || !(character.is_ascii() || character.is_control() || is_blank(character))
}

/// Whether the text is an identifier by the reports.
pub(super) fn is_reported_identifier(text: &str) -> bool {
    let allowed = |character| character == ' ' || is_reported_symbol(character);
    !text.is_empty() && text.trim() == text && text.chars().all(allowed)
}

/// Displays text with escapes.
pub(super) enum Escaped<'a> {
    /// As a name or an information.
    Identifier(&'a str),
    /// In the symbols of the reports alone.
    InComment(&'a str),
}

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (text, is_plain): (_, fn(char) -> bool) = match *self {
            Self::Identifier(text) => (text, is_symbol),
            Self::InComment(text) => (text, is_reported_symbol),
        };
        if text.is_empty() {
            return f.write_str("[]");
        }
        let mut characters = text.char_indices().peekable();
        while let Some((index, character)) = characters.next() {
            if is_plain(character) || (character == ' ' && 0 < index && index + 1 < text.len()) {
                f.write_char(character)?;
            } else if character.is_ascii_uppercase() {
                write!(f, "[{}", character.to_ascii_lowercase())?;
                while let Some((_, capital)) =
                    characters.next_if(|next| next.1.is_ascii_uppercase())
                {
                    f.write_char(capital.to_ascii_lowercase())?;
                }
                f.write_char(']')?;
            } else {
                write!(f, "[{}]", u32::from(character))?;
            }
        }
        Ok(())
    }
}

/// Appends what the `inside` of a pair of brackets stands for.
pub(super) fn push_unescaped(text: &mut String, inside: &str) -> Option<()> {
    if inside.bytes().all(|byte| byte.is_ascii_alphabetic()) {
        text.push_str(&inside.to_ascii_uppercase());
    } else {
        text.push(char::from_u32(inside.parse().ok()?)?);
    }
    Some(())
}

pub(super) fn unescape(mut escaped: &str) -> Option<String> {
    let mut text = String::new();
    while let Some((before, after)) = escaped.split_once('[') {
        let (inside, rest) = after.split_once(']')?;
        text += before;
        push_unescaped(&mut text, inside)?;
        escaped = rest;
    }
    Some(text + escaped)
}

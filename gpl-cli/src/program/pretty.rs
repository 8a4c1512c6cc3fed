//! Lays Rust out for reading.
//!
//! prettyplease prints a syntax tree, which holds no comments or blank lines. It keeps the words
//! (names and literals) in their order, so what stood between two words is put back by their count.

use std::ops::Range;
use std::{panic, thread};

use gpl_compiler::Diagnostic;
use proc_macro2::{TokenStream, TokenTree};

/// syn recurses at each prefix operator, and the precompiler lets thousands stand in a row.
const STACK_BYTES: usize = 512 << 20;

/// Formats a whole file.
pub fn format(rust: &str) -> Result<String, Diagnostic> {
    thread::scope(|scope| {
        let roomy = thread::Builder::new().stack_size(STACK_BYTES);
        match roomy.spawn_scoped(scope, || format_here(rust)) {
            Ok(worker) => worker.join().unwrap_or_else(|cause| panic::resume_unwind(cause)),
            Err(_) => format_here(rust),
        }
    })
}

fn format_here(rust: &str) -> Result<String, Diagnostic> {
    let file = syn::parse_file(rust)
        .map_err(|error| Diagnostic::new(error.span().byte_range(), error.to_string()))?;
    let mut pretty = prettyplease::unparse(&file);
    let (old, new) = (Gap::all(rust), Gap::all(&pretty));
    if old.last().map(|gap| gap.words_before) != new.last().map(|gap| gap.words_before) {
        return Ok(pretty);
    }
    // Only a line's end between two tokens is a safe place: any other may be within a string.
    let line_ends: Vec<_> = new.iter().filter(|gap| gap.text.contains('\n')).collect();
    let mut insertions = Vec::new();
    for gap in &old {
        let (beside, below) = gap.remarks();
        let next = line_ends.partition_point(|end| end.words_before < gap.words_before);
        let later = line_ends.partition_point(|end| end.words_before <= gap.words_before);
        let Some(own_end) = line_ends.get(next).or(line_ends.last()) else { break };
        if !beside.is_empty() {
            insertions.push((own_end.start, format!(" {beside}")));
        }
        // What ends a block stays in it; all else goes above the line of the next word.
        let end =
            if gap.closes { Some(*own_end) } else { later.checked_sub(1).map(|n| line_ends[n]) };
        match end {
            Some(end) => {
                let indent = end.text.rsplit('\n').next().unwrap_or_default();
                let blank_fits = !gap.closes && next < later && !end.opens;
                let lines = below.iter().enumerate().filter_map(|(n, line)| match *line {
                    "" => (n > 0 || blank_fits).then(|| "\n".to_owned()),
                    _ => Some(format!("\n{indent}{line}")),
                });
                insertions.push((end.start, lines.collect()));
            }
            None => {
                let lines = below.iter().skip_while(|line| line.is_empty());
                insertions.push((0, lines.map(|line| format!("{line}\n")).collect()));
            }
        }
    }
    insertions.sort_by_key(|(at, _)| *at);
    for (at, text) in insertions.iter().rev().filter(|(_, text)| !text.is_empty()) {
        pretty.insert_str(*at, text);
    }
    Ok(pretty)
}

/// The blanks and comments between two tokens.
struct Gap<'a> {
    text: &'a str,
    start: usize,
    words_before: usize,
    /// It follows an opening bracket.
    opens: bool,
    /// It leads to a closing bracket, or to the end of the file.
    closes: bool,
}

impl<'a> Gap<'a> {
    fn all(rust: &'a str) -> Vec<Self> {
        let mut tokens = Vec::new();
        flatten(rust.parse().unwrap_or_default(), &mut tokens);
        tokens.push((rust.len()..rust.len(), Token::Close));
        let (mut start, mut words_before, mut opens) = (0, 0, false);
        let gaps = tokens.into_iter().map(|(range, token)| {
            // The tokens of a doc comment all lie on one another.
            let text = rust.get(start..range.start).unwrap_or_default();
            let gap = Self { text, start, words_before, opens, closes: token == Token::Close };
            start = start.max(range.end);
            words_before += usize::from(token == Token::Word);
            opens = token == Token::Open;
            gap
        });
        gaps.collect()
    }

    /// The comment on the line of the token before, and the later lines with no two blank in a row.
    fn remarks(&self) -> (&'a str, Vec<&'a str>) {
        let mut lines: Vec<_> = self.text.split('\n').map(str::trim).collect();
        // A comment that runs on must stay in one piece.
        let is_beside = self.start > 0 && (lines.len() == 1 || !lines[0].starts_with("/*"));
        let beside = if is_beside { lines.remove(0) } else { "" };
        lines.pop_if(|indent| indent.is_empty());
        lines.dedup_by(|line, above| line.is_empty() && above.is_empty());
        (beside, lines)
    }
}

#[derive(PartialEq)]
enum Token {
    Word,
    Mark,
    Open,
    Close,
}

fn flatten(stream: TokenStream, tokens: &mut Vec<(Range<usize>, Token)>) {
    for tree in stream {
        match tree {
            TokenTree::Group(group) => {
                tokens.push((group.span_open().byte_range(), Token::Open));
                flatten(group.stream(), tokens);
                tokens.push((group.span_close().byte_range(), Token::Close));
            }
            TokenTree::Punct(mark) => tokens.push((mark.span().byte_range(), Token::Mark)),
            word => tokens.push((word.span().byte_range(), Token::Word)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::format;

    #[test]
    fn comments_and_blank_lines_keep_their_places() {
        let rust = "// Head\n\n/// Doc\nfn f() {\n\n  a(); b(); // beside\n\n\n// above\nc();}\n\nfn g() {}";
        let pretty = "// Head\n\n/// Doc\nfn f() {\n    a();\n    b(); // beside\n\n    // above\n    c();\n}\n\nfn g() {}\n";
        assert_eq!(format(rust).unwrap(), pretty);
    }

    #[test]
    fn thousands_of_operators_in_a_row_fit_the_stack() {
        let pretty = format(&format!("const N: bool = {}true;", "!".repeat(5_900))).unwrap();
        assert_eq!(pretty.matches('!').count(), 5_900);
    }

    #[test]
    fn no_comment_lands_in_a_string_or_swallows_code() {
        for rust in [
            "fn f() { g(\"a\nb\",\n// c\nd, // e\n h /* i\nj */, k);\n// l\n}",
            "fn f() { g(a, // b\n c, /* d\n e */ h); } // i",
            "// a\n/* b */ fn f() {}\n/* c */",
        ] {
            let pretty = format(rust).unwrap();
            let bare = |text| prettyplease::unparse(&syn::parse_file(text).unwrap());
            assert_eq!(bare(&pretty), bare(rust), "{pretty}");
            assert_eq!(pretty.matches('/').count(), rust.matches('/').count(), "{pretty}");
        }
    }
}

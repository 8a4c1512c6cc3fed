//! Makes precompiled Rust easier on a reader.

use std::ops::Range;

use crate::emit::{METHODS, SUPPORT};
use crate::tokens::lexer::Lexer;

/// Replaces the long paths in [precompiled](crate::precompile) Rust by one import in each module.
///
/// Generated code spells its paths in full, since it cannot know what is in scope. The result is the
/// same program, to be formatted and read; its lines need not keep their numbers.
pub fn shorten_paths(rust: &str) -> String {
    let words: Vec<Range<usize>> = Lexer::new(rust).flatten().map(|(_, bytes)| bytes).collect();
    let word = |at: usize| words.get(at).map_or("", |bytes| &rust[bytes.clone()]);
    let mut alias = String::from("rt");
    while (0..words.len()).any(|at| word(at) == alias) {
        alias.insert_str(0, "gpl_");
    }
    let methods = METHODS.replace("rt::", SUPPORT);
    let mut edits = Vec::new();
    let mut modules = vec![Module::starting(rust, 0, 0)];
    let (mut depth, mut done, mut needless) = (0, 0, Vec::new());
    for (at, bytes) in words.iter().enumerate() {
        let Some(module) = modules.last_mut().filter(|_| bytes.start >= done) else { continue };
        let rest = &rust[bytes.start..];
        if rest.starts_with(&methods) {
            (module.uses_methods, done) = (true, bytes.start + methods.len());
            edits.push((bytes.start..done, String::new()));
            // The braces around the statement were there only for this import.
            if word(at.wrapping_sub(1)) == "{" && !rust[done..].starts_with("let ") {
                edits.push((words[at - 1].clone(), String::new()));
                needless.push(depth);
            }
        } else if rest.starts_with(SUPPORT) {
            (module.uses_alias, done) = (true, bytes.start + SUPPORT.len());
            edits.push((bytes.start..done, format!(" {alias}::")));
        } else if word(at) == "{" {
            depth += 1;
            if word(at.wrapping_sub(2)) == "mod" {
                modules.push(Module::starting(rust, bytes.end, depth));
            }
        } else if word(at) == "}" {
            edits.extend(
                modules.pop_if(|module| module.depth == depth).map(|module| module.imports(&alias)),
            );
            if needless.pop_if(|inside| *inside == depth).is_some() {
                let end = bytes.end + usize::from(rust[bytes.end..].starts_with(';'));
                edits.push((bytes.start..end, String::new()));
            }
            depth = depth.saturating_sub(1);
        }
    }
    edits.extend(modules.iter().map(|module| module.imports(&alias)));
    edits.sort_by_key(|(bytes, _)| (bytes.start, bytes.end));

    let (mut short, mut copied) = (String::new(), 0);
    for (bytes, replacement) in edits {
        short += &rust[copied.min(bytes.start)..bytes.start];
        short += &replacement;
        copied = copied.max(bytes.end);
    }
    short + &rust[copied..]
}

struct Module {
    /// Where an item can first stand.
    start: usize,
    /// How many braces are open inside it.
    depth: usize,
    uses_alias: bool,
    uses_methods: bool,
}

impl Module {
    fn starting(rust: &str, mut start: usize, depth: usize) -> Self {
        let mut at = start;
        while let Some((end, is_inner)) = comment_or_inner_attribute(&rust[at..]) {
            at += end;
            start = if is_inner { at } else { start };
        }
        Self { start, depth, uses_alias: false, uses_methods: false }
    }

    fn imports(&self, alias: &str) -> (Range<usize>, String) {
        let support = SUPPORT.trim_matches(':');
        let alias = self.uses_alias.then(|| format!("use {support} as {alias};\n"));
        let methods = self.uses_methods.then(|| format!("use {support}::methods::*;\n"));
        (self.start..self.start, alias.into_iter().chain(methods).collect())
    }
}

/// The length of the one that `text` starts with, and whether it must come before all items.
fn comment_or_inner_attribute(text: &str) -> Option<(usize, bool)> {
    let rest = text.trim_start();
    let length = if rest.starts_with("#![") {
        let mut depth = 0;
        let (_, last) = Lexer::new(rest).flatten().find(|(_, bytes)| {
            let word = &rest[bytes.clone()];
            depth += i32::from(word == "[") - i32::from(word == "]");
            word == "]" && depth == 0
        })?;
        last.end
    } else if rest.starts_with("/*") {
        rest.find("*/")? + 2
    } else if rest.starts_with("//") || rest.starts_with("#!") {
        rest.find('\n')? + 1
    } else {
        return None;
    };
    Some((
        text.len() - rest.len() + length,
        ["#!", "//!", "/*!"].iter().any(|inner| rest.starts_with(inner)),
    ))
}

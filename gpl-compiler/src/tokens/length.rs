//! Refuses what nests without brackets, such as `- - - x` or `A<A<A<…`, by the length of expressions.

use super::{Kind, Tokens};
use crate::{Diagnostic, limits};

/// What has been read of the current expression at one level of brackets.
#[derive(Clone, Copy, Default)]
struct Run {
    /// The length of the expressions around these brackets.
    outer: usize,
    tokens: usize,
    /// Commas end an expression, but not a list of type arguments.
    unclosed_angles: usize,
    /// Nor do they between the bars of a closure.
    is_in_parameters: bool,
}

pub fn check(tokens: &Tokens) -> Result<(), Diagnostic> {
    let mut run = Run::default();
    let mut around = Vec::new();
    for at in tokens.all() {
        if tokens.kind(at) == Kind::Close {
            run = around.pop().unwrap_or_default();
            if tokens.text(at) == "}" && !continues_expression(tokens, at + 1) {
                run = Run { outer: run.outer, ..Run::default() };
            }
            continue;
        }
        let is_attribute = tokens.text(at) == "#" || tokens.previous(at) == "#";
        run.tokens += usize::from(!is_attribute);
        match tokens.text(at) {
            ";" => run = Run { outer: run.outer, ..Run::default() },
            "," if !run.is_in_parameters => run.tokens = 0,
            "|" => run.is_in_parameters = !run.is_in_parameters && !follows_operand(tokens, at),
            "=" if tokens.is_pair(at, "=", ">") => run = Run { outer: run.outer, ..Run::default() },
            "<" if tokens.is_name(at.wrapping_sub(1)) && tokens.is_name(at + 1) => {
                run.unclosed_angles += 1
            }
            ">" => run.unclosed_angles = run.unclosed_angles.saturating_sub(1),
            _ => {}
        }
        let length = run.outer + run.tokens + run.unclosed_angles;
        if length > limits::EXPRESSION_TOKENS {
            let message = format!(
                "this expression is too long or nested too deep: it has over {} tokens",
                limits::EXPRESSION_TOKENS
            );
            return Err(tokens.fault_at(at, message).with_hint("split it into statements"));
        }
        if let Kind::Open(_) = tokens.kind(at) {
            around.push(run);
            run = Run { outer: length, ..Run::default() };
        }
    }
    Ok(())
}

/// Whether the `|` at `at` is an operator or part of one, going by what is before it.
fn follows_operand(tokens: &Tokens, at: usize) -> bool {
    let before = at.wrapping_sub(1);
    let is_operand = matches!(tokens.kind(before), Kind::Name | Kind::Literal | Kind::Close);
    tokens.is_pair(before, "|", "|")
        || is_operand && !matches!(tokens.text(before), "move" | "return")
}

/// Whether the token after a `}` goes on with the same expression.
fn continues_expression(tokens: &Tokens, at: usize) -> bool {
    match tokens.text(at) {
        "else" | "as" | "XOR" => true,
        "$" | "'" | "#" => false,
        _ => matches!(tokens.kind(at), Kind::Mark { .. }),
    }
}

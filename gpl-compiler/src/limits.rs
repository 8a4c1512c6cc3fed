//! How big a program's parts may be. Each is far below what overflows the stack of pest, syn or rustc.

/// Brackets, `IF`s, `DO`s and operators inside one another.
pub const NESTING: usize = 128;

/// Braces of Rust inside graph expressions inside such braces. `WHERE` is written out twice under
/// `ORDER BY`, so the output could double at each level.
pub const RUST_IN_EXPRESSION: usize = 8;

/// Tokens in one expression. Of its bracketed parts the longest counts in full, and the rest as one.
pub const EXPRESSION_TOKENS: usize = 6_000;

/// Prefix operators, closures, assignments and unclosed `<` in one expression. Each may take a
/// level of a parser's stack, which an infix operator does not.
pub const PREFIXES: usize = 500;

/// Operators applied one to another's result, other than the steps of an edit.
pub const OPERATIONS: usize = 256;

/// `ELSE IF`s in a row.
pub const BRANCHES: usize = 1_000;

/// Faults reported in one run.
pub const FAULTS: usize = 50;

//! Generated code, and its two printings: as tokens for rustc, and as text on the source's own lines.

pub mod stream;
pub mod text;

use crate::tokens::Extent;

/// What `rt::` stands for in a template.
pub const SUPPORT: &str = "::gpl::__private::";

/// What lets a statement call the runtime's methods on a variable of any type.
pub const METHODS: &str = "use rt::methods::*; ";

/// Rust made of templates and the program's own tokens.
#[derive(Clone, Default)]
pub struct Code(Vec<Piece>);

#[derive(Clone)]
pub enum Piece {
    /// Generated Rust, and the token that errors in it should point at.
    Template(&'static str, Option<usize>),
    /// A generated literal or name that is made at compile time.
    Word(String, Option<usize>),
    /// A generated variable, which the program cannot see.
    Local(String),
    /// A name or a literal of the program, used in generated code.
    Token(Extent),
    /// The program's own Rust, which keeps its lines and comments.
    Rust(Extent),
    /// What follows stands for the token at this position, and belongs on its line.
    Line(usize),
}

/// Fills each `@` of a template with the next argument.
macro_rules! code {
    ($template:expr $(, $part:expr)* $(,)?) => {
        $crate::emit::Code::fill($template, [$($crate::emit::Code::from($part)),*])
    };
}
pub(crate) use code;

impl Code {
    pub fn fill<const N: usize>(template: &'static str, parts: [Code; N]) -> Self {
        debug_assert_eq!(template.matches('@').count(), N, "{template}");
        let mut parts = parts.into_iter();
        let mut code = Self::default();
        for text in template.split('@') {
            code.0.extend((!text.is_empty()).then_some(Piece::Template(text, None)));
            code.push(parts.next().unwrap_or_default());
        }
        code
    }

    /// A string literal.
    pub fn quoted(text: &str) -> Self {
        Piece::Word(format!("{text:?}"), None).into()
    }

    pub fn join(parts: impl IntoIterator<Item = Code>, separator: &'static str) -> Self {
        let mut code = Self::default();
        for part in parts {
            if !code.is_empty() {
                code.push(separator);
            }
            code.push(part);
        }
        code
    }

    pub fn push(&mut self, more: impl Into<Code>) {
        self.0.append(&mut more.into().0);
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn ends_with_block(&self) -> bool {
        matches!(self.0.last(), Some(Piece::Template(text, _)) if text.ends_with('}'))
    }

    /// Attributes the generated parts that have no origin yet to the token at `at`.
    pub fn at(mut self, at: usize) -> Self {
        for piece in &mut self.0 {
            if let Piece::Template(_, origin) | Piece::Word(_, origin) = piece {
                origin.get_or_insert(at);
            }
        }
        self
    }
}

impl From<Piece> for Code {
    fn from(piece: Piece) -> Self {
        Self(vec![piece])
    }
}

impl From<&'static str> for Code {
    fn from(template: &'static str) -> Self {
        Self::fill(template, [])
    }
}

impl From<&Code> for Code {
    fn from(code: &Code) -> Self {
        code.clone()
    }
}

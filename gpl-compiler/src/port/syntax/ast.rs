//! The syntax tree of a legacy program. Names are in upper case.

use crate::port::report::Span;

/// The name of a member that is declared as `*`.
pub const FILLER: &str = "FILLER";

#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Number(String),
    Chars(String),
    Bits(String),
    /// `A(I).B(J)`: one part for each name.
    Reference(Vec<Part>),
    Prefix(&'static str, Box<Expr>),
    Infix(&'static str, Box<Expr>, Box<Expr>),
    Parenthesized(Box<Expr>),
    /// `*` as a subscript or an extent.
    Star,
    /// `I IN S`, the first argument of `SUBSET`.
    Member(Vec<Name>, Box<Expr>),
}

#[derive(Clone, Debug)]
pub struct Part {
    pub name: Name,
    pub arguments: Option<Vec<Expr>>,
}

impl Part {
    pub fn arguments(&self) -> &[Expr] {
        self.arguments.as_deref().unwrap_or_default()
    }
}

impl Expr {
    /// The one part of an unqualified reference.
    pub fn part(&self) -> Option<&Part> {
        match &self.kind {
            ExprKind::Reference(parts) if parts.len() == 1 => parts.first(),
            _ => None,
        }
    }

    /// The name that is the whole expression.
    pub fn name(&self) -> Option<&Name> {
        self.part().filter(|part| part.arguments.is_none()).map(|part| &part.name)
    }

    pub fn is_star(&self) -> bool {
        matches!(self.kind, ExprKind::Star)
    }
}

impl From<Name> for Expr {
    fn from(name: Name) -> Self {
        Self { span: name.span, kind: ExprKind::Reference(vec![Part { name, arguments: None }]) }
    }
}

#[derive(Clone, Debug)]
pub struct Comment {
    /// Empty for a blank line.
    pub text: String,
    /// It follows program text on its line.
    pub is_trailing: bool,
}

#[derive(Debug)]
pub struct Statement {
    pub labels: Vec<Name>,
    pub kind: Kind,
    pub span: Span,
}

#[derive(Debug)]
pub enum Kind {
    Comment(Comment),
    Null,
    Procedure(Procedure),
    Package(Vec<Statement>),
    Declare(Declaration),
    Replace(Name, Expr),
    Format(Vec<FormatItem>),
    Assign {
        targets: Vec<Expr>,
        operator: Option<&'static str>,
        value: Expr,
    },
    Call(Expr),
    Return(Option<Expr>),
    If {
        condition: Expr,
        then: Vec<Statement>,
        otherwise: Vec<Statement>,
    },
    Do(Repetition, Vec<Statement>),
    Begin(Vec<Statement>),
    Select {
        subject: Option<Expr>,
        cases: Vec<Case>,
    },
    GoTo(Name),
    /// PL/I's leaves the innermost `DO` group of any sort, and `$LEAVE` the innermost loop.
    Leave {
        label: Option<Name>,
        needs_loop: bool,
    },
    Iterate(Option<Name>),
    Stop,
    /// The unit's statements, or `None` for `SYSTEM`.
    OnEndfile(Option<Vec<Statement>>),
    SignalError,
    Stream(Stream),
    LineSize(Expr),
    Display(Expr),
    GraphIo {
        is_input: bool,
        operands: Vec<Expr>,
        file: Option<Expr>,
    },
    Erase(Vec<Expr>),
    Rename(Expr, Expr),
    Swap(Expr, Expr),
}

#[derive(Debug)]
pub struct Procedure {
    pub name: Name,
    pub parameters: Vec<Name>,
    pub returns: Option<Vec<Attribute>>,
    pub is_main: bool,
    pub body: Vec<Statement>,
}

/// `WHEN`, or `OTHERWISE` if it has no values.
#[derive(Debug)]
pub struct Case {
    pub values: Vec<Expr>,
    pub body: Vec<Statement>,
    pub span: Span,
}

/// What follows `DO`.
#[derive(Debug)]
pub enum Repetition {
    Once,
    /// The group that a `SELECT` statement forms, which a `LEAVE` must name to leave.
    Selection,
    Conditional(Conditions),
    Controlled(Expr, Vec<Specification>),
    Graph(Box<GraphLoop>),
}

#[derive(Debug, Default)]
pub struct Conditions {
    pub r#while: Option<Expr>,
    pub until: Option<Expr>,
}

#[derive(Debug)]
pub struct Specification {
    pub from: Expr,
    pub to: Option<Expr>,
    pub by: Option<Expr>,
    pub repeat: Option<Expr>,
    /// `UPTHRU` and `DOWNTHRU` test the limit after the body, by this comparison, and step by this.
    pub through: Option<(&'static str, i64)>,
    pub conditions: Conditions,
}

#[derive(Debug)]
pub struct GraphLoop {
    pub variables: Vec<Name>,
    pub source: Expr,
    pub filter: Option<Expr>,
    pub order: Option<Expr>,
    pub is_descending: bool,
}

/// One name with its attributes, factoring undone.
#[derive(Clone, Debug)]
pub struct Declaration {
    /// The graph of `DCL G.TAG PFUNC`.
    pub qualifier: Option<Name>,
    pub name: Name,
    pub attributes: Vec<Attribute>,
    pub members: Vec<Declaration>,
}

#[derive(Clone, Debug)]
pub enum Attribute {
    Dimensions(Vec<Dimension>),
    Initial(Vec<Initial>),
    Like(Expr),
    Keyword(Name, Vec<Expr>),
}

#[derive(Clone, Debug)]
pub struct Dimension {
    pub lower: Option<Expr>,
    pub upper: Expr,
}

#[derive(Clone, Debug)]
pub enum Initial {
    Value(Expr),
    Repeated(Expr, Vec<Initial>),
}

#[derive(Debug, Default)]
pub struct Stream {
    pub is_input: bool,
    pub string: Option<Expr>,
    /// `PAGE`, `LINE` and `SKIP`.
    pub controls: Vec<FormatItem>,
    pub transfers: Vec<(Vec<DataItem>, Mode)>,
}

#[derive(Debug)]
pub enum Mode {
    List,
    Data,
    Edit(Vec<FormatItem>),
}

#[derive(Debug)]
pub enum DataItem {
    Value(Expr),
    Repeated(Vec<DataItem>, Repetition),
}

#[derive(Debug)]
pub enum FormatItem {
    Single(Name, Vec<Expr>),
    Repeated(Expr, Vec<FormatItem>),
}

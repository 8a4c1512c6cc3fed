//! Expressions.

use super::{Base, Jump, LabelId, Place, ProcedureId, Repr, Type, VariableId};

#[derive(Clone, Debug, PartialEq)]
pub struct Expr {
    /// For an array expression, the type of one element.
    pub ty: Type,
    pub node: Node,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Node {
    /// A fixed-point constant in units of its last decimal place.
    Number(i128),
    Float(f64),
    /// A constant of characters or bits.
    Text(String),
    /// An index into the program's constants.
    Constant(usize),
    Read(Place),
    /// A place that is assigned to or lent for changing.
    Change(Place),
    /// The named method of `Array` for a dimension, counted among those that the place leaves open.
    Bound(Place, usize, &'static str),
    Call(Call),
    /// A structure's value, from those of its members.
    Record(Vec<Expr>),
    Form(Form),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Call {
    pub procedure: ProcedureId,
    pub arguments: Vec<Expr>,
    /// For each argument that is written in the call, how it is passed.
    pub passing: Vec<Passing>,
    /// The caller's labels that the procedure may go to, and the jump that reaches each.
    pub landings: Vec<(LabelId, Jump)>,
    /// The caller's variable that numbers the ON-unit in force.
    pub on_unit: Option<VariableId>,
}

impl Call {
    pub fn new(procedure: ProcedureId, arguments: Vec<Expr>, passing: Vec<Passing>) -> Self {
        Self { procedure, arguments, passing, landings: Vec::new(), on_unit: None }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Passing {
    Reference,
    Copy,
    /// Due by reference, but copied because a `char` or `bool` is not the parameter's Rust type.
    Widened,
}

/// Rust text with a hole for each operand.
///
/// The holes are `{}` for an argument, `{&}` for a borrowed one, `{.}` for a receiver, and `{l}` and `{r}` for the operands
/// to the left and the right of an operator.
#[derive(Clone, Debug, PartialEq)]
pub struct Form {
    pub template: String,
    pub operands: Vec<Expr>,
    pub precedence: Precedence,
    pub style: Style,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Plain,
    /// The scaled quotient of two integers.
    Quotient,
    /// An integer to an integer power, as a float.
    Power,
    /// A point's number.
    Numbered,
    /// The last operand is the body of a closure.
    Closure,
    /// A chain of methods, each of which is done with its operands before the next.
    Chain,
    /// Text of the graph language.
    Graph,
    /// A function's value, or the function itself, in the graph language.
    Function,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    Range,
    Or,
    And,
    Comparison,
    BitOr,
    BitXor,
    BitAnd,
    Sum,
    Product,
    Cast,
    Prefix,
    Primary,
}

impl Expr {
    pub fn integer(value: i64) -> Self {
        let precision = value.unsigned_abs().checked_ilog10().map_or(1, |log| log + 1).into();
        Self {
            ty: Type::Fixed { base: Base::Decimal, precision, scale: 0 },
            node: Node::Number(value.into()),
        }
    }

    pub fn text(text: &str, is_bits: bool) -> Self {
        Self {
            ty: Type::text(is_bits, Some(text.chars().count() as i64)),
            node: Node::Text(text.to_owned()),
        }
    }

    /// A constant that Rust gets as a `&str`, however short it is.
    pub fn str(text: &str) -> Self {
        Self { ty: Type::CHARS, node: Node::Text(text.to_owned()) }
    }

    /// Rust's text for a pattern.
    pub fn pattern(text: &str) -> Self {
        Self { ty: Type::Other, node: Node::Text(text.to_owned()) }
    }

    pub fn boolean(value: bool) -> Self {
        Self::text(if value { "1" } else { "0" }, true)
    }

    /// A call, a method call or anything else that needs no parentheses.
    pub fn form(ty: Type, template: impl Into<String>, operands: impl Into<Vec<Self>>) -> Self {
        let (template, operands) = (template.into(), operands.into());
        let form =
            Form { template, operands, precedence: Precedence::Primary, style: Style::Plain };
        Self { ty, node: Node::Form(form) }
    }

    /// `[a, b, c]`.
    pub fn list(items: Vec<Self>) -> Self {
        Self::form(Type::Other, format!("[{}]", holes(items.len())), items)
    }

    /// `self.method(arguments)`.
    pub fn method(self, ty: Type, method: &str, arguments: impl Into<Vec<Self>>) -> Self {
        let mut operands = arguments.into();
        let template = format!("{{.}}.{method}({})", holes(operands.len()));
        operands.insert(0, self);
        Self::form(ty, template, operands)
    }

    /// `function(arguments)`.
    pub fn function(ty: Type, function: &str, arguments: impl Into<Vec<Self>>) -> Self {
        let arguments = arguments.into();
        Self::form(ty, format!("{function}({})", holes(arguments.len())), arguments)
    }

    pub fn infix(self, ty: Type, operator: &str, right: Self) -> Self {
        let precedence = match operator {
            "||" => Precedence::Or,
            "&&" => Precedence::And,
            "|" => Precedence::BitOr,
            "^" => Precedence::BitXor,
            "&" => Precedence::BitAnd,
            "+" | "-" | "XOR" => Precedence::Sum,
            "*" | "/" | "%" => Precedence::Product,
            _ => Precedence::Comparison,
        };
        // Rust's comparisons do not chain.
        let left = if precedence == Precedence::Comparison { "{r}" } else { "{l}" };
        Self::form(ty, format!("{left} {operator} {{r}}"), [self, right]).binding(precedence)
    }

    pub fn prefix(self, operator: &str) -> Self {
        Self::form(self.ty.clone(), format!("{operator}{{r}}"), [self]).binding(Precedence::Prefix)
    }

    pub fn range(self, last: Self) -> Self {
        Self::form(Type::Other, "{r}..={r}", [self, last]).binding(Precedence::Range)
    }

    /// `if self { yes } else { no }`.
    pub fn choose(self, yes: Self, no: Self) -> Self {
        Self::form(yes.ty.clone(), "if {} { {} } else { {} }", [self, yes, no])
            .binding(Precedence::Range)
    }

    pub fn binding(mut self, precedence: Precedence) -> Self {
        if let Node::Form(form) = &mut self.node {
            form.precedence = precedence;
        }
        self
    }

    pub fn styled(mut self, style: Style) -> Self {
        if let Node::Form(form) = &mut self.node {
            form.style = style;
        }
        self
    }

    pub fn typed(self, ty: Type) -> Self {
        Self { ty, ..self }
    }

    /// A point's number.
    pub fn numbered(self) -> Self {
        Self::function(Type::INTEGER, "pli::number", [self]).styled(Style::Numbered)
    }

    /// The opposite of a `bool`.
    pub fn negated(mut self) -> Self {
        if let Node::Text(bit) = &self.node {
            return Self::boolean(bit != "1");
        }
        let pairs = [("==", "!="), ("<", ">="), (">", "<=")];
        let opposite = pairs
            .into_iter()
            .flat_map(|(a, b)| [(a, b), (b, a)])
            .find(|pair| self.operator() == Some(pair.0));
        match (&mut self.node, opposite) {
            (Node::Form(form), Some((operator, opposite))) => {
                form.template = form.template.replace(operator, opposite);
                self
            }
            (Node::Form(form), None) if form.template == "!{r}" => form.operands.remove(0),
            _ => self.prefix("!"),
        }
    }

    /// The same place, for changing.
    pub fn changed(self) -> Self {
        match self.node {
            Node::Read(place) => Self { ty: self.ty, node: Node::Change(place) },
            _ => self,
        }
    }

    pub fn as_form(&self) -> Option<&Form> {
        if let Node::Form(form) = &self.node { Some(form) } else { None }
    }

    pub fn style(&self) -> Style {
        self.as_form().map_or(Style::Plain, |form| form.style)
    }

    pub fn is_in_graph_language(&self) -> bool {
        matches!(self.style(), Style::Graph | Style::Function)
    }

    /// Its Rust operator, if it is an infix operation.
    pub fn operator(&self) -> Option<&str> {
        let form = self
            .as_form()
            .filter(|form| form.style == Style::Plain && form.precedence < Precedence::Cast)?;
        form.template.split(' ').nth(1)
    }

    /// The operator and its right operand, if assigning this to `target` can be spelled as `+=` is.
    pub fn update_of(&self, target: &Place) -> Option<(&str, &Self)> {
        let is_primitive =
            matches!(self.ty.repr(), Repr::Integer | Repr::Float) && !self.has_call();
        match self.operands()[..] {
            [Self { node: Node::Read(left), .. }, right] if is_primitive && left == target => {
                Some((self.operator()?, right))
            }
            _ => None,
        }
    }

    pub fn as_integer(&self) -> Option<i64> {
        match self.node {
            Node::Number(value) if self.ty.repr() == Repr::Integer => value.try_into().ok(),
            _ => None,
        }
    }

    pub fn is_literal(&self) -> bool {
        matches!(self.node, Node::Number(_) | Node::Float(_) | Node::Text(_))
    }

    pub fn place(&self) -> Option<&Place> {
        match &self.node {
            Node::Read(place) | Node::Change(place) | Node::Bound(place, ..) => Some(place),
            _ => None,
        }
    }

    pub fn place_mut(&mut self) -> Option<&mut Place> {
        match &mut self.node {
            Node::Read(place) | Node::Change(place) | Node::Bound(place, ..) => Some(place),
            _ => None,
        }
    }

    /// The variable that is the whole expression.
    pub fn variable(&self) -> Option<VariableId> {
        self.place().filter(|place| place.steps.is_empty()).map(|place| place.variable)
    }

    pub fn operands(&self) -> Vec<&Self> {
        match &self.node {
            Node::Call(Call { arguments: all, .. })
            | Node::Record(all)
            | Node::Form(Form { operands: all, .. }) => all.iter().collect(),
            _ => self.place().into_iter().flat_map(Place::subscripts).flatten().collect(),
        }
    }

    pub fn operands_mut(&mut self) -> Vec<&mut Self> {
        match &mut self.node {
            Node::Call(Call { arguments: all, .. })
            | Node::Record(all)
            | Node::Form(Form { operands: all, .. }) => all.iter_mut().collect(),
            Node::Read(place) | Node::Change(place) | Node::Bound(place, ..) => {
                place.subscripts_mut().flatten().collect()
            }
            _ => Vec::new(),
        }
    }

    /// Visits it and all that is in it.
    pub fn visit<'a>(&'a self, visitor: &mut impl FnMut(&'a Self)) {
        visitor(self);
        self.operands().into_iter().for_each(|operand| operand.visit(visitor));
    }

    /// Visits all that is in it, and then itself.
    pub fn visit_mut(&mut self, visitor: &mut impl FnMut(&mut Self)) {
        self.operands_mut().into_iter().for_each(|operand| operand.visit_mut(visitor));
        visitor(self);
    }

    pub fn any(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self) || self.operands().into_iter().any(|operand| operand.any(test))
    }

    pub fn mentions(&self, variable: VariableId) -> bool {
        self.any(&|part| part.place().is_some_and(|place| place.variable == variable))
    }

    pub fn has_call(&self) -> bool {
        self.any(&|part| matches!(part.node, Node::Call(_)))
    }

    /// Whether it has the same value wherever it stands.
    pub fn is_constant(&self) -> bool {
        !self.any(&|part| {
            part.place().is_some()
                || matches!(part.node, Node::Call(_))
                || part.style() == Style::Chain
        })
    }

    pub fn rename(&mut self, old: VariableId, new: VariableId) {
        self.visit_mut(&mut |part| {
            if let Some(place) = part.place_mut().filter(|place| place.variable == old) {
                place.variable = new;
            }
        });
    }
}

/// `count` argument holes, parted by commas.
pub fn holes(count: usize) -> String {
    vec!["{}"; count].join(", ")
}

/// What a Rust operator does to two integers, unless that is an error.
pub fn integer_operation(operator: &str) -> Option<fn(i64, i64) -> Option<i64>> {
    Some(match operator {
        "+" => i64::checked_add,
        "-" => i64::checked_sub,
        "*" => i64::checked_mul,
        "/" => i64::checked_div,
        "%" => i64::checked_rem,
        _ => return None,
    })
}

//! Writes expressions.

use super::Writer;
use super::layout::{character_literal, string_literal};
use crate::port::ir::{Call, Expr, Form, Node, Place, Precedence, Repr, Step, Style, Type};

const HOLES: [&str; 5] = ["{}", "{&}", "{.}", "{l}", "{r}"];

/// Rust's text for an expression, and how tightly it binds.
struct Text(String, Precedence);

impl Text {
    fn primary(text: String) -> Self {
        Self(text, Precedence::Primary)
    }

    fn at_least(self, precedence: Precedence) -> String {
        if self.1 < precedence { format!("({})", self.0) } else { self.0 }
    }
}

/// Whether it is made of numerals alone, which Rust would take for `i32` or for no type yet.
pub fn is_untyped(value: &Expr) -> bool {
    match &value.node {
        Node::Number(_) => value.ty.repr() == Repr::Integer,
        Node::Float(_) => true,
        Node::Form(form) => {
            let is_operator =
                form.precedence != Precedence::Primary && form.precedence != Precedence::Cast;
            let is_arithmetic =
                is_operator && (value.ty.is_number() || form.template.starts_with("{r}.."));
            (is_arithmetic || form.template.starts_with('['))
                && !form.operands.is_empty()
                && form.operands.iter().all(is_untyped)
        }
        _ => false,
    }
}

/// Gives an untyped expression its type, by a suffix on its last numeral.
pub fn with_suffix(value: &Expr) -> Expr {
    fn mark(value: &mut Expr) {
        let (ty, suffix) =
            (value.ty.clone(), if value.ty.repr() == Repr::Integer { "{}_i64" } else { "{}_f64" });
        let is_negative =
            matches!(value.node, Node::Number(..0)) || matches!(value.node, Node::Float(..0.0));
        match value.operands_mut().pop() {
            Some(last) => mark(last),
            None => {
                *value = Expr::form(ty, suffix, [value.clone()]).binding(if is_negative {
                    Precedence::Prefix
                } else {
                    Precedence::Primary
                })
            }
        }
    }
    let mut value = value.clone();
    if is_untyped(&value) {
        mark(&mut value);
    }
    value
}

/// Cuts a template at its first hole: what is before it, the hole, and the rest.
fn next_hole(template: &str) -> Option<(&str, &str, &str)> {
    template.match_indices('{').find_map(|(at, _)| {
        let hole = HOLES.into_iter().find(|hole| template[at..].starts_with(hole))?;
        Some((&template[..at], hole, &template[at + hole.len()..]))
    })
}

impl Writer<'_> {
    /// A value as an argument: a variable that is not `Copy` is lent.
    pub(super) fn argument(&mut self, value: &Expr) -> String {
        match &value.node {
            Node::Change(_) => self.borrowed(value, "&mut "),
            Node::Read(place) if !value.ty.is_copy() && self.is_lent_for_changing(place) => {
                format!("&*{}", self.name(place.variable))
            }
            Node::Read(_) if !value.ty.is_copy() => self.borrowed(value, "&"),
            _ => self.text(value).0,
        }
    }

    /// A value or a place as it stands beside an operator.
    pub(super) fn plain(&mut self, value: &Expr) -> String {
        self.text(value).0
    }

    fn is_lent_for_changing(&self, place: &Place) -> bool {
        place.steps.is_empty() && self.procedure.changed.contains(&place.variable)
    }

    fn is_reference(&self, place: &Place) -> bool {
        place.steps.is_empty() && !self.reference_of(self.procedure, place.variable).is_empty()
    }

    fn borrowed(&mut self, value: &Expr, reference: &str) -> String {
        match &value.node {
            Node::Read(place) | Node::Change(place) if self.is_reference(place) => {
                self.name(place.variable)
            }
            _ => format!("{reference}{}", self.text(value).at_least(Precedence::Prefix)),
        }
    }

    fn receiver(&mut self, value: &Expr) -> String {
        match &value.node {
            Node::Read(place) | Node::Change(place) if !value.ty.is_copy() => {
                self.path(place, true)
            }
            _ => self.text(&with_suffix(value)).at_least(Precedence::Primary),
        }
    }

    /// A place without the `*` that a reference needs.
    pub(super) fn path(&mut self, place: &Place, is_read: bool) -> String {
        let mut text = self.name(place.variable);
        let mut ty = &self.program.variables[place.variable].ty;
        for (position, step) in place.steps.iter().enumerate() {
            match (step, ty) {
                (Step::Member(member), Type::Structure(shape, members)) => {
                    let is_used = is_read
                        || place.steps[position..]
                            .iter()
                            .any(|step| matches!(step, Step::Index(_)));
                    self.shapes.entry(*shape).or_default().extend(is_used.then_some(*member));
                    (text, ty) = (
                        format!("{text}.{}", self.names.member(*shape, *member)),
                        &members[*member].1,
                    );
                }
                (Step::Index(subscripts), _) => {
                    // An open dimension is left only on the way to another's bounds: any element will do.
                    let mut subscript = |(dimension, one): (usize, &Option<Expr>)| match one {
                        Some(subscript) => self.plain(subscript),
                        None => format!("{text}.lbound({})", dimension + 1),
                    };
                    let all = subscripts
                        .iter()
                        .enumerate()
                        .map(&mut subscript)
                        .collect::<Vec<_>>()
                        .join(", ");
                    text = if subscripts.len() == 1 {
                        format!("{text}[{all}]")
                    } else {
                        format!("{text}[[{all}]]")
                    };
                    ty = ty.element();
                }
                (Step::Member(_), _) => {}
            }
        }
        text
    }

    pub(super) fn target(&mut self, place: &Place) -> String {
        format!("{}{}", if self.is_reference(place) { "*" } else { "" }, self.path(place, false))
    }

    fn text(&mut self, value: &Expr) -> Text {
        let signed = |text: String| {
            if text.starts_with('-') { Text(text, Precedence::Prefix) } else { Text::primary(text) }
        };
        match (&value.node, value.ty.repr()) {
            (Node::Number(units), Repr::Decimal) => {
                Text::primary(format!("Decimal::new({units}, {})", value.ty.scale()))
            }
            (Node::Number(number), _) => signed(number.to_string()),
            (Node::Float(number), _) => signed(format!("{number:?}")),
            (Node::Text(text), repr) => Text::primary(match repr {
                Repr::Bool => (text == "1").to_string(),
                Repr::Char => character_literal(text),
                Repr::Bits => format!("Bits::new({})", string_literal(text)),
                Repr::Compound => text.clone(),
                _ => string_literal(text),
            }),
            (Node::Constant(id), _) => {
                self.constants.insert(*id);
                Text::primary(self.names.constant(*id).to_owned())
            }
            (Node::Read(place) | Node::Change(place), _) => match self.is_reference(place) {
                true => Text(format!("*{}", self.name(place.variable)), Precedence::Prefix),
                false => Text::primary(self.path(place, true)),
            },
            (Node::Bound(place, dimension, method), _) => self.bound(place, *dimension, method),
            (Node::Call(call), _) => self.call(call, value.ty == Type::Other),
            (Node::Record(members), _) => {
                let name = self.type_name(&value.ty);
                let Type::Structure(shape, _) = value.ty else { return Text::primary(name) };
                let values: Vec<_> = members.iter().map(|member| self.plain(member)).collect();
                let fields = values
                    .iter()
                    .enumerate()
                    .map(|(index, value)| format!("{}: {value}", self.names.member(shape, index)));
                Text::primary(format!("{name} {{ {} }}", fields.collect::<Vec<_>>().join(", ")))
            }
            (Node::Form(form), _) if value.is_in_graph_language() => {
                let is_value = form.style == Style::Function && value.ty != Type::Set;
                let (before, after) = match form.template.get(..2) {
                    Some("I@" | "F@") => ("", ""),
                    _ if is_value => ("$", ""),
                    _ => ("graph!(", ")"),
                };
                Text::primary(self.graph_piece(before, value, after, true))
            }
            (Node::Form(form), _) => Text(self.form(form), form.precedence),
        }
    }

    fn bound(&mut self, place: &Place, open: usize, method: &str) -> Text {
        let steps = place.steps.iter().enumerate();
        let mut dimensions = steps.flat_map(|(step, one)| {
            let subscripts = if let Step::Index(subscripts) = one { &subscripts[..] } else { &[] };
            subscripts
                .iter()
                .zip(1..)
                .filter(|pair| pair.0.is_none())
                .map(move |pair| (step, pair.1))
        });
        let (step, dimension) = dimensions.nth(open).unwrap_or((0, 1));
        let array = Place { variable: place.variable, steps: place.steps[..step].to_vec() };
        Text::primary(format!("{}.{method}({dimension})", self.path(&array, true)))
    }

    fn form(&mut self, form: &Form) -> String {
        if form.template.contains("Graph::") {
            self.imports.insert("Graph");
        }
        let needs_type = form.precedence == Precedence::Cast
            || (form.precedence == Precedence::Comparison && form.operands.iter().all(is_untyped));
        let (mut text, mut rest) = (String::new(), form.template.as_str());
        for operand in &form.operands {
            let Some((before, hole, after)) = next_hole(rest) else { break };
            text += &before.replace("Format::", "");
            text += &match hole {
                "{}" => self.argument(operand),
                "{&}" => self.borrowed(
                    operand,
                    if matches!(operand.node, Node::Change(_)) { "&mut " } else { "&" },
                ),
                "{.}" => self.receiver(operand),
                _ if form.template == "{l}" => self.plain(operand),
                _ => {
                    let inner = if needs_type {
                        self.text(&with_suffix(operand))
                    } else {
                        self.text(operand)
                    };
                    // `x as f64 < y` would start a list of generic arguments.
                    let is_misread = inner.0.ends_with(" as f64") && after.starts_with(" < ");
                    let is_loose =
                        inner.1 < form.precedence || (inner.1 == form.precedence && hole == "{r}");
                    if is_loose || is_misread { format!("({})", inner.0) } else { inner.0 }
                }
            };
            rest = after;
        }
        text + &rest.replace("Format::", "")
    }

    /// A call, without what follows from its jumps.
    pub(super) fn invocation(&mut self, call: &Call) -> String {
        let callee = &self.program.procedures[call.procedure];
        let arguments: Vec<_> = (call.arguments.iter().zip(&callee.inputs))
            .map(|(argument, &input)| match (self.reference_of(callee, input), &argument.node) {
                ("", _) => self.plain(argument),
                // A copy that the procedure changes must not be the variable itself.
                ("&mut ", Node::Read(_) | Node::Constant(_)) => {
                    format!("&mut {{ {} }}", self.plain(argument))
                }
                ("&mut ", Node::Form(form)) if form.template == "{l}" => {
                    format!("&mut {{ {} }}", self.plain(argument))
                }
                (reference, _) => self.borrowed(argument, reference),
            })
            .collect();
        format!("{}({})", self.names.procedure(call.procedure), arguments.join(", "))
    }

    fn call(&mut self, call: &Call, is_unit: bool) -> Text {
        let (callee, text) = (&self.program.procedures[call.procedure], self.invocation(call));
        if call.landings.is_empty() {
            return Text::primary(if callee.exits.is_empty() { text } else { text + "?" });
        }
        let mut arms =
            vec![if is_unit { "Ok(()) => {}" } else { "Ok(value) => value," }.to_owned()];
        for (label, jump) in &call.landings {
            let statements = self.jump(jump, true);
            let action = if let [one] = &statements[..] {
                format!("{one},")
            } else {
                format!("{{ {}; }}", statements.join("; "))
            };
            arms.push(format!("Err(Jump::{}) => {action}", self.names.jump(*label)));
        }
        if call.landings.len() < callee.exits.len() {
            arms.push("Err(jump) => return Err(jump),".to_owned());
        } else if call.landings.len() < self.exits().len() {
            arms.push("Err(_) => unreachable!(),".to_owned());
        }
        Text(format!("match {text} {{ {} }}", arms.join(" ")), Precedence::Range)
    }

    /// Text of the graph language. The outermost piece is hidden from rustfmt.
    pub(super) fn graph_piece(
        &mut self,
        before: &str,
        value: &Expr,
        after: &str,
        keeps_width: bool,
    ) -> String {
        self.graph_depth += 1;
        let text = format!("{before}{}{after}", self.graph_text(value).0);
        self.graph_depth -= 1;
        if self.graph_depth > 0 { text } else { self.draft.piece(&text, keeps_width) }
    }

    fn graph_text(&mut self, value: &Expr) -> Text {
        match &value.node {
            Node::Form(form) if form.style == Style::Numbered => self.graph_text(&form.operands[0]),
            Node::Form(form) if value.is_in_graph_language() || is_simple_arithmetic(value) => {
                let (mut text, mut rest) = (String::new(), form.template.as_str());
                for operand in &form.operands {
                    let Some((before, hole, after)) = next_hole(rest) else { break };
                    let inner = self.graph_text(operand);
                    let is_loose = (hole == "{l}" && inner.1 < form.precedence)
                        || (hole == "{r}" && inner.1 <= form.precedence);
                    text = if is_loose {
                        format!("{text}{before}({})", inner.0)
                    } else {
                        text + before + &inner.0
                    };
                    rest = after;
                }
                Text(text + rest, form.precedence)
            }
            Node::Read(place) | Node::Change(place)
                if place.steps.is_empty()
                    && (value.ty.is_graph_or_set() || !self.is_reference(place)) =>
            {
                Text::primary(self.name(place.variable))
            }
            Node::Number(_) | Node::Float(_) => self.text(value),
            Node::Text(_) if value.ty.repr() == Repr::Chars => self.text(value),
            _ => Text::primary(format!("{{{}}}", self.plain(&with_suffix(value)))),
        }
    }
}

/// Whether an operation on numbers is spelled the same, and means the same, in the graph language.
fn is_simple_arithmetic(value: &Expr) -> bool {
    let is_simple = |operand: &Expr| {
        let is_atom = operand.is_literal()
            || operand.variable().is_some()
            || operand.style() == Style::Numbered;
        matches!(operand.ty.repr(), Repr::Integer | Repr::Float)
            && (is_atom || operand.is_in_graph_language() || is_simple_arithmetic(operand))
    };
    let is_same = match value.operator() {
        Some("/") => value.ty.repr() == Repr::Float,
        operator => {
            matches!(operator, Some("+" | "-" | "*" | "<" | "<=" | ">" | ">=" | "==" | "!="))
        }
    };
    is_same && value.operands().into_iter().all(is_simple)
}

//! `GET` and `PUT`, each of which becomes a chain of method calls.

use super::Checker;
use super::array::{select, subscripts};
use super::assignment::Target;
use super::conversion::{in_decimal, owned};
use super::expression::existence;
use super::format::{Format, list_of, unrolled};
use super::reference::{member_of, opened};
use crate::port::ir::{self, Expr, Kind, LabelId, Node, Step, Style, Type, holes};
use crate::port::report::{Checked, Span};
use crate::port::syntax::{self, DataItem, Mode, Stream};

/// A chain ends after this many operands, as rustc recurses along it.
const LONGEST_CHAIN: usize = 48;

/// The decimal precision that the library gives a number that comes without one.
const DEFAULT_DIGITS: i64 = 6;

/// How items are laid out.
enum Layout {
    List,
    /// `PUT DATA`.
    Named,
    /// A format list, and the next of its items.
    Paired(Vec<Format>, usize),
    /// A variable that holds the list at run time, and the list.
    Deferred(Expr, Vec<Format>),
}

struct Transfer {
    is_input: bool,
    /// The `Get` or `Put` of a `STRING` option.
    string: Option<Expr>,
    /// Where a `GET` goes on after the end of input.
    end: LabelId,
    methods: String,
    operands: Vec<Expr>,
    layout: Layout,
    /// Some loop does not end at the format that it starts with.
    is_out_of_step: bool,
}

impl Transfer {
    fn add(&mut self, method: &str, arguments: impl Into<Vec<Expr>>) {
        let mut arguments = arguments.into();
        self.methods += &format!(".{method}({})", holes(arguments.len()));
        self.operands.append(&mut arguments);
    }

    fn position(&self) -> usize {
        if let Layout::Paired(_, position) = self.layout { position } else { 0 }
    }

    /// Does the control items that come next, and gives the data format after them.
    fn next_format(&mut self) -> Option<Format> {
        loop {
            let Layout::Paired(formats, position) = &mut self.layout else { return None };
            let format = formats[*position].clone();
            *position = (*position + 1) % formats.len();
            match format {
                Format::Control(_, method, argument) => self.add(method, Vec::from_iter(argument)),
                data => return Some(data),
            }
        }
    }
}

/// A number with the precision that sets its width as characters.
fn with_digits(value: Expr) -> Expr {
    match in_decimal(value) {
        (value, 0 | DEFAULT_DIGITS) => value,
        (number, digits) => Expr::form(Type::Other, "({}, {})", [number, Expr::integer(digits)]),
    }
}

impl Checker<'_> {
    /// Pushes a chain of methods on SYSPRINT.
    pub(super) fn print(&mut self, methods: &str, operands: impl Into<Vec<Expr>>) {
        self.program.procedures[self.procedure].has_effects = true;
        self.push(Kind::Do(
            Expr::form(Type::Other, format!("pli::put(){methods}"), operands).styled(Style::Chain),
        ));
    }

    /// Pushes a chain of methods on SYSIN.
    pub(super) fn input(
        &mut self,
        methods: &str,
        operands: impl Into<Vec<Expr>>,
        end: Option<LabelId>,
    ) {
        self.program.procedures[self.procedure].has_effects = true;
        self.push(Kind::Input(
            Expr::form(Type::Other, format!("pli::get(){methods}"), operands).styled(Style::Chain),
            end,
        ));
    }

    pub(super) fn line_size(&mut self, size: &syntax::Expr) -> Checked<()> {
        let size = self.integer(size)?;
        self.print(".line_size({})", [size]);
        Ok(())
    }

    pub(super) fn display(&mut self, written: &syntax::Expr) -> Checked<()> {
        let text = self.scalar_as(written, &Type::CHARS)?;
        self.print(".display({})", [text]);
        Ok(())
    }

    pub(super) fn stream(&mut self, stream: &Stream) -> Checked<()> {
        let mut is_out_of_step = false;
        let mut statements = self
            .collect(|this| this.transfer(stream, true).map(|paired| is_out_of_step = !paired))?;
        if is_out_of_step {
            statements = self.collect(|this| this.transfer(stream, false).map(drop))?;
        }
        self.out.append(&mut statements);
        Ok(())
    }

    /// Pushes the statement, and tells whether its items kept in step with their formats.
    fn transfer(&mut self, stream: &Stream, tries_pairing: bool) -> Checked<bool> {
        let is_input = stream.is_input;
        let string = stream
            .string
            .as_ref()
            .map(|written| self.open_string(written, is_input))
            .transpose()?;
        let (end, layout) = (self.program.label("GET"), Layout::List);
        let mut transfer = Transfer {
            is_input,
            string,
            end,
            methods: String::new(),
            operands: Vec::new(),
            layout,
            is_out_of_step: false,
        };
        for control in self.formats(&stream.controls, is_input)? {
            if let Format::Control(_, method, argument) = control {
                transfer.add(method, Vec::from_iter(argument));
            }
        }
        for (items, mode) in &stream.transfers {
            transfer.layout = match mode {
                Mode::List => Layout::List,
                Mode::Data => Layout::Named,
                Mode::Edit(formats) => self.edit_layout(formats, tries_pairing, &mut transfer)?,
            };
            self.each(items, |this, item| this.data_item(item, &mut transfer))?;
            if matches!(mode, Mode::Data) {
                transfer.add("end_data", []);
            }
        }
        self.end_chain(&mut transfer, true);
        if is_input {
            self.push(Kind::Label(end));
        } else if let (Some(writer), Some(written)) = (transfer.string, &stream.string) {
            let target = self.target(written)?;
            self.assign(target, writer.method(Type::CHARS, "text", []), written.span)?;
        }
        Ok(!transfer.is_out_of_step)
    }

    fn open_string(&mut self, written: &syntax::Expr, is_input: bool) -> Checked<Expr> {
        let text = self.scalar_as(written, &Type::CHARS)?;
        let (name, opened) = match is_input {
            true => ("READER", Expr::function(Type::Other, "pli::Get::string", [text])),
            false => ("WRITER", Expr::form(Type::Other, "pli::Put::string()", [])),
        };
        let stream = self.temporary(name, Type::Other);
        self.push(Kind::Assign(stream.clone().changed(), opened));
        Ok(stream)
    }

    fn edit_layout(
        &mut self,
        written: &[syntax::FormatItem],
        tries_pairing: bool,
        transfer: &mut Transfer,
    ) -> Checked<Layout> {
        let formats = self.formats(written, transfer.is_input)?;
        if !formats.iter().any(Format::transmits) {
            return self.error(self.at, "the format list has no item that transmits data");
        }
        if let Some(formats) = unrolled(&formats).filter(|_| tries_pairing) {
            return Ok(Layout::Paired(formats, 0));
        }
        if !list_of(&formats).is_constant() {
            self.end_chain(transfer, false);
        }
        let variable = self.temporary("FORMATS", Type::Other);
        self.push(Kind::Assign(
            variable.clone().changed(),
            Expr::function(Type::Other, "pli::Formats::new", [list_of(&formats)]),
        ));
        Ok(Layout::Deferred(variable, formats))
    }

    fn end_chain(&mut self, transfer: &mut Transfer, is_last: bool) {
        let (methods, mut operands) =
            (std::mem::take(&mut transfer.methods), std::mem::take(&mut transfer.operands));
        match &transfer.string {
            _ if methods.is_empty() => {}
            Some(stream) => {
                operands.insert(0, stream.clone().changed());
                self.push(Kind::Do(
                    Expr::form(Type::Other, format!("{{.}}{methods}"), operands)
                        .styled(Style::Chain),
                ));
            }
            None if transfer.is_input => {
                self.input(&methods, operands, (!is_last).then_some(transfer.end))
            }
            None => self.print(&methods, operands),
        }
    }

    /// The statements for the items that a loop repeats.
    fn repeated(
        &mut self,
        transfer: &mut Transfer,
        items: impl FnOnce(&mut Self, &mut Transfer) -> Checked<()>,
    ) -> Checked<Vec<ir::Stmt>> {
        self.end_chain(transfer, false);
        let position = transfer.position();
        let body =
            self.collect(|this| items(this, transfer).map(|()| this.end_chain(transfer, false)));
        transfer.is_out_of_step |= transfer.position() != position;
        body
    }

    fn data_item(&mut self, item: &DataItem, transfer: &mut Transfer) -> Checked<()> {
        let written = match item {
            DataItem::Value(written) => written,
            DataItem::Repeated(items, repetition) => {
                let mut body = self.repeated(transfer, |this, transfer| {
                    this.each(items, |this, item| this.data_item(item, transfer)).map(drop)
                })?;
                if let Layout::Deferred(variable, formats) = &transfer.layout
                    && !list_of(formats).is_constant()
                {
                    // A width may depend on the loop's variable.
                    body.insert(
                        0,
                        Kind::Do(variable.clone().changed().method(
                            Type::Other,
                            "update",
                            [list_of(formats)],
                        ))
                        .at(self.at),
                    );
                }
                let (next, exit) = (self.program.label("NEXT"), self.program.label("ITEMS"));
                return self.repeat(repetition, body, next, exit);
            }
        };
        let at = written.span;
        let value = match transfer.layout {
            Layout::Named => self.variable(written)?,
            _ if !transfer.is_input => existence(self.expression(written)?),
            _ => match self.target(written)? {
                Target::Variable(variable) => variable,
                target => return self.read_indirectly(target, transfer, at),
            },
        };
        self.elements(value, transfer, at)
    }

    /// Reads into a variable, and assigns that to a target that Rust cannot lend.
    fn read_indirectly(
        &mut self,
        target: Target,
        transfer: &mut Transfer,
        at: Span,
    ) -> Checked<()> {
        self.end_chain(transfer, false);
        let before = target.value();
        if !super::array::arrays_in(&before).is_empty() {
            return self.uncovered(at, "GET into SUBSTR of an array");
        }
        let before = match target {
            Target::Function(_) if before.ty == Type::CHARS => {
                Expr::form(Type::CHARS, "Chars::varying(i64::MAX)", [])
            }
            _ if before.ty.is_text() && !before.ty.is_copy() => owned(before),
            _ => before,
        };
        let item = self.temporary("ITEM", before.ty.clone());
        self.push(Kind::Assign(item.clone().changed(), before));
        self.elements(item.clone(), transfer, at)?;
        self.end_chain(transfer, false);
        self.assign(target, item, at)
    }

    /// Transmits each element of an array, and each member of a structure, in order.
    fn elements(&mut self, mut value: Expr, transfer: &mut Transfer, at: Span) -> Checked<()> {
        let domain = self.domain([&value], at)?;
        if !domain.is_empty() {
            select(&mut value, &subscripts(&domain));
            let mut body =
                self.repeated(transfer, |this, transfer| this.elements(value, transfer, at))?;
            return self.for_each_element(domain, |this| {
                this.out.append(&mut body);
                Ok(())
            });
        }
        match value.ty.members().len() {
            0 if value.ty.is_number() || value.ty.is_text() => self.item(value, transfer, at),
            0 => Err(self.mismatch(at, "a number or a string", &value.ty)),
            count => (0..count).try_for_each(|member| {
                self.elements(opened(member_of(value.clone(), member)), transfer, at)
            }),
        }
    }

    fn item(&mut self, value: Expr, transfer: &mut Transfer, at: Span) -> Checked<()> {
        if transfer.operands.len() >= LONGEST_CHAIN {
            self.end_chain(transfer, false);
        }
        let format = transfer.next_format();
        let variant =
            |format: &Format| if let Format::Data(variant, _) = format { *variant } else { "" };
        let shown = match (&transfer.layout, format.as_ref().map(variant)) {
            _ if transfer.is_input => value.clone().changed(),
            (_, Some("F" | "FScaled" | "E")) => value.clone(),
            (_, Some("B" | "BWidth")) => self.bits_from(value.clone(), at)?,
            (Layout::Deferred(_, formats), _) if formats.iter().all(Format::is_numeric) => {
                value.clone()
            }
            _ => with_digits(value.clone()),
        };
        match (&transfer.layout, format) {
            (_, Some(format)) => transfer.add("edit", [shown, format.value()]),
            (Layout::Deferred(formats, _), _) => {
                transfer.add("edit_next", [shown, formats.clone().changed()])
            }
            (Layout::Named, _) => {
                let (name, subscripts) = self.full_name(&value);
                transfer.add("data", [Expr::str(&name), Expr::list(subscripts), shown]);
            }
            _ => transfer.add("list", [shown]),
        }
        Ok(())
    }

    /// A variable's qualified name and its subscripts.
    fn full_name(&self, value: &Expr) -> (String, Vec<Expr>) {
        let Node::Read(place) = &value.node else { return Default::default() };
        let variable = &self.program.variables[place.variable];
        let (mut name, mut ty) = (variable.name.clone(), &variable.ty);
        for step in &place.steps {
            if let Step::Member(member) = step {
                let member = &ty.element().members()[*member];
                (name, ty) = (format!("{name}.{}", member.0), &member.1);
            }
        }
        (name, place.subscripts().flatten().cloned().collect())
    }
}

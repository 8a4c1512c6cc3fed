//! What each column of a table means, and the making of a line from a row.

use super::header::{named_ends, paired_ends, simplified};
use super::record::{Cell, Record, Sort};
use crate::graph::Slot;
use crate::io::draft::{AttributeId, Draft};
use crate::io::fault::{Parsed, Place};
use crate::io::warning::Tally;
use crate::io::{ReadOptions, counted, excerpt, listed, number};
use crate::{Domain, Point, ValueType};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    End,
    /// Gephi's `Type`: `Directed` or `Undirected`.
    Direction,
    /// The row numbers that R and pandas write, under no name.
    Index,
    Value(AttributeId),
}

/// What the column is called that says `Directed` or `Undirected`.
pub(in crate::io) const DIRECTION_NAMES: [&str; 2] = ["type", "direction"];

pub(super) struct Layout {
    ends: [usize; 2],
    roles: Vec<Role>,
    /// The header, if it is a row of the table.
    header: Option<Record>,
    /// For either end, whether all its names so far are integers spelt as floats.
    float_names: [bool; 2],
    /// Whether `1.234` may have its thousands set apart.
    pub(super) doubts_points: bool,
    unnamed: usize,
    weight: Option<usize>,
    /// How many cells the first line has.
    first_width: Option<usize>,
    /// Whether the nth cell of each nth row is 0, as in the matrix of a graph with no loops.
    has_zero_diagonal: bool,
    ragged: Tally,
    lone_points: Tally,
    repeated_headers: Tally,
}

/// The column that the caller means by a name or a number.
pub(super) fn column_meant(header: Option<&Record>, wanted: &str) -> Option<usize> {
    let find = |same: &dyn Fn(&str) -> bool| header?.cells().position(|cell| same(cell.text));
    let by_name = find(&|name| name == wanted)
        .or_else(|| find(&|name| name.to_lowercase() == wanted.to_lowercase()));
    by_name.or_else(|| wanted.parse::<usize>().ok()?.checked_sub(1))
}

impl Layout {
    /// `body` is a sample of the rows. Names that are `positional` stand in a comment.
    pub(super) fn new(
        header: Option<&Record>,
        positional: bool,
        body: &[Record],
        options: &ReadOptions,
        draft: &mut Draft,
    ) -> Parsed<Self> {
        let place = header.or(body.first()).map_or(Place::START, Record::place);
        let width = header.into_iter().chain(body).map(Record::len).max().unwrap_or(2);
        let column = |wanted: &String| {
            column_meant(header, wanted).filter(|&column| column < width).ok_or_else(|| {
                let known = header.map_or_else(
                    || format!("there is no header, and {}", counted(width, "column")),
                    |header| {
                        format!("the columns are {}", listed(header.cells().map(|cell| cell.text)))
                    },
                );
                place.malformed(format!("there is no column {}; {known}", excerpt(wanted)))
            })
        };
        let ends = match (&options.columns, header) {
            (Some([source, target]), _) => [column(source)?, column(target)?],
            (None, Some(header)) => ends_in(header, body, draft)?,
            (None, None) => [0, 1],
        };
        let mut layout = Self {
            ends,
            roles: Vec::new(),
            header: header.filter(|_| !positional).cloned(),
            float_names: ends.map(|column| has_float_names(body, column)),
            doubts_points: false,
            unnamed: 0,
            weight: options.weight_column.as_ref().map(column).transpose()?,
            first_width: None,
            has_zero_diagonal: body.iter().enumerate().all(|(index, row)| {
                let value = row.cell(index).and_then(|cell| number::parse(cell.text));
                value.is_some_and(|value| number::is_zero(&value))
            }),
            ragged: Tally::default(),
            lone_points: Tally::default(),
            repeated_headers: Tally::default(),
        };
        if layout.float_names.contains(&true) {
            draft.warn(body.first().map(Record::place), "names such as `7.0` are read as integers");
        }
        if layout.weight.is_some() {
            draft.attribute(Domain::Lines, "weight")?;
        }
        for (column, name) in header.into_iter().flat_map(Record::cells).enumerate() {
            let mut cells = body
                .iter()
                .filter_map(|row| row.cell(column))
                .filter(|cell| cell.sort != Sort::Empty);
            let is_direction =
                DIRECTION_NAMES.iter().any(|known| name.text.eq_ignore_ascii_case(known))
                    && !positional;
            let role = if ends.contains(&column) || layout.weight == Some(column) {
                layout.unnamed_role(draft)
            } else if is_direction
                && cells.clone().next().is_some()
                && cells.all(|cell| direction(cell).is_some())
            {
                Ok(Role::Direction)
            } else if name.sort == Sort::Empty {
                if column == 0 { Ok(Role::Index) } else { layout.unnamed_role(draft) }
            } else {
                named_role(name, positional, draft)
            };
            layout.roles.push(role.map_err(|fault| fault.at(name.place))?);
        }
        if positional {
            layout.first_width = Some(layout.roles.len());
        }
        Ok(layout)
    }

    /// The role of the next column, whose name does not matter.
    fn unnamed_role(&mut self, draft: &mut Draft) -> Parsed<Role> {
        let column = self.roles.len();
        if self.ends.contains(&column) {
            return Ok(Role::End);
        }
        if self.weight == Some(column) {
            return draft.attribute(Domain::Lines, "weight").map(Role::Value);
        }
        self.unnamed += 1;
        match (&self.header, self.weight) {
            (None, None) => draft.unnamed_attribute(Domain::Lines, self.unnamed - 1),
            _ => draft.attribute(
                Domain::Lines,
                &draft.unused_name(Domain::Lines, &format!("column{}", column + 1)),
            ),
        }
        .map(Role::Value)
    }

    pub(super) fn add(&mut self, row: &Record, draft: &mut Draft) -> Parsed<()> {
        let repeats = |header: &Record| {
            header.cells().map(|cell| cell.text).eq(row.cells().map(|cell| cell.text))
        };
        if self.header.as_ref().is_some_and(repeats) {
            self.repeated_headers.add(row.place());
            return Ok(());
        }
        self.check_width(row, draft)?;
        let [source, target] = self.ends.map(|column| row.cell(column));
        let (Some(source), Some(target)) = (source, target) else {
            let (found, needed) = (counted(row.len(), "field"), self.ends[0].max(self.ends[1]) + 1);
            return Err(row
                .place()
                .malformed(format!("this row has {found}, but a line's ends take {needed}")));
        };
        let slot = |(cell, is_float): (Cell, bool)| {
            let integer = is_float.then(|| number::whole_float(cell.text)).flatten();
            (cell.sort != Sort::Empty)
                .then(|| draft.point(integer.map_or_else(|| cell.text.into(), Point::from)))
        };
        match [(source, self.float_names[0]), (target, self.float_names[1])].map(slot) {
            [Some(tail), Some(head)] => self.add_values(row, draft.line(tail, head), draft),
            [None, None] => {
                Err(source.place.malformed("this row has values, but neither end of a line"))
            }
            [tail, _] => {
                self.lone_points.add(if tail.is_some() { target.place } else { source.place });
                Ok(())
            }
        }
    }

    fn check_width(&mut self, row: &Record, draft: &mut Draft) -> Parsed<()> {
        if let Some(width) = self.header.as_ref().map(Record::len) {
            let Some(extra) = row.cells().skip(width).find(|cell| cell.sort != Sort::Empty) else {
                return Ok(());
            };
            let (found, text) = (counted(row.len(), "field"), excerpt(extra.text));
            return Err(extra.place.malformed(format!(
                "this row has {found} and the header {width}, so {text} has no column; a value that holds the delimiter needs quotes"
            )));
        }
        if *self.first_width.get_or_insert(row.len()) != row.len() {
            self.ragged.add(row.place());
        }
        while self.roles.len() < row.len() {
            let role = self.unnamed_role(draft).map_err(|fault| fault.at(row.place()))?;
            self.roles.push(role);
        }
        Ok(())
    }

    fn add_values(&self, row: &Record, line: Slot, draft: &mut Draft) -> Parsed<()> {
        for (cell, role) in row.cells().zip(&self.roles) {
            match role {
                Role::Value(id) => self.set(draft, *id, line, cell)?,
                Role::Direction if cell.sort != Sort::Empty => {
                    let message =
                        || format!("expected Directed or Undirected, found {}", excerpt(cell.text));
                    draft.set_direction(
                        line,
                        direction(cell).ok_or_else(|| cell.place.malformed(message()))?,
                    );
                }
                _ => {}
            }
        }
        for [name, value] in row.pairs() {
            let id =
                draft.attribute(Domain::Lines, name.text).map_err(|fault| fault.at(name.place))?;
            self.set(draft, id, line, value)?;
        }
        Ok(())
    }

    /// The attributes of the columns after the first two, if those are the ends and all others values.
    pub(super) fn plain_attributes(&self) -> Option<Vec<AttributeId>> {
        let attribute = |role: &Role| if let Role::Value(id) = *role { Some(id) } else { None };
        let width = self.first_width.unwrap_or(self.roles.len());
        self.roles
            .get(2..width)
            .filter(|_| self.ends == [0, 1] && !self.doubts_points)?
            .iter()
            .map(attribute)
            .collect()
    }

    pub(super) fn warn(&self, draft: &mut Draft) {
        let lines = draft.store().line_count();
        let may_be_matrix = self.unnamed > 2 || (self.unnamed > 0 && self.has_zero_diagonal);
        if self.header.is_none() && self.first_width == Some(lines) && may_be_matrix {
            draft.warn(None, "there are as many rows as columns; each row is read as a line, not as a row of a matrix");
        }
        draft.warn_of(self.repeated_headers, "row", "ignored {} in which the header is repeated");
        let width = counted(self.first_width.unwrap_or(0), "field");
        draft.warn_of(self.ragged, "row", &format!("found {{}} without the {width} of the first; a name with blanks or delimiters needs quotes"));
        draft.warn_of(
            self.lone_points,
            "row",
            "found {} with one end alone; that is read as a point, and its values are ignored",
        );
    }

    fn set(&self, draft: &mut Draft, id: AttributeId, line: Slot, cell: Cell) -> Parsed<()> {
        let may_be_thousands = || {
            cell.text.contains('.')
                && number::parse_local(cell.text, ',').is_some()
                && draft.value_type(id) != ValueType::Float
        };
        match cell.sort {
            Sort::Empty => Ok(()),
            Sort::Text => draft.set_value(id, line, cell.text.into(), || cell.place),
            // As text, it is decided on when the whole column is known.
            _ if self.doubts_points && may_be_thousands() => {
                draft.set_spelled(id, line, None, cell.text, || cell.place)
            }
            _ => draft.set_text(id, line, cell.text, || cell.place),
        }
    }
}

fn has_float_names(body: &[Record], column: usize) -> bool {
    let mut names = body
        .iter()
        .filter_map(|row| row.cell(column))
        .filter(|cell| cell.sort != Sort::Empty)
        .peekable();
    names.peek().is_some()
        && names.all(|cell| cell.sort == Sort::Untyped && number::whole_float(cell.text).is_some())
}

/// Whether a cell of Gephi's `Type` column says that its line is directed.
fn direction(cell: Cell) -> Option<bool> {
    ["undirected", "directed"]
        .iter()
        .position(|word| cell.text.eq_ignore_ascii_case(word))
        .map(|index| index == 1)
}

fn named_role(name: Cell, positional: bool, draft: &mut Draft) -> Parsed<Role> {
    let unused = draft.unused_name(Domain::Lines, name.text);
    if unused != name.text {
        let (name_text, unused) = (excerpt(name.text), excerpt(&unused));
        draft.warn(
            name.place,
            format!("there is a column {name_text} already, so this one is read as {unused}"),
        );
    }
    let attribute = if positional { Draft::positional_attribute } else { Draft::attribute };
    attribute(draft, Domain::Lines, &unused).map(Role::Value)
}

/// The columns of the ends: those named so, or else the first two that are not row numbers.
fn ends_in(header: &Record, body: &[Record], draft: &mut Draft) -> Parsed<[usize; 2]> {
    if let Some(ends) =
        named_ends(header.cells().map(|cell| cell.text)).or_else(|| paired_ends(header))
    {
        return Ok(ends);
    }
    let name = |column| header.cell(column).map_or("", |cell| cell.text);
    let (first, second) = (simplified(name(0)), simplified(name(1)));
    let refuse = |what: &str| {
        let message = format!(
            "this looks like {what}, not a table of lines; if it is one, state the columns of their ends"
        );
        Err(header.place().unsupported(message))
    };
    if body.first().and_then(|row| row.cell(0)).is_some_and(|cell| cell.text == name(1))
        && header.len() > 2
    {
        return refuse("a matrix");
    }
    if first == "id" && matches!(&*second, "label" | "name") {
        return refuse("a table of points");
    }
    let start = usize::from(header.len() > 2 && matches!(&*first, "" | "id" | "index"));
    let (source, target) = (excerpt(name(start)), excerpt(name(start + 1)));
    draft.warn(
        header.place(),
        format!(
            "this row is taken as a header, and {source} and {target} as the ends of the lines"
        ),
    );
    Ok([start, start + 1])
}

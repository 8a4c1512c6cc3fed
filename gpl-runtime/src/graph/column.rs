//! The values of a graph's functions, by slot, in columns beside the arenas.

use super::Slot;
use crate::bits::BitSet;
use crate::{Set, Value, ValueType};

/// A column's cells. The vector reaches only as far as the last assigned slot.
#[derive(Clone, Debug)]
pub(crate) enum Values {
    Float(Vec<f64>),
    Fixed(Vec<i64>),
    Char(Vec<Box<str>>),
    Bit(Vec<bool>),
    Set(Vec<Set>),
}

/// Runs the same code on the vector, whatever its type.
macro_rules! with_cells {
    ($values:expr, |$cells:ident| $body:expr) => {
        match $values {
            Values::Float($cells) => $body,
            Values::Fixed($cells) => $body,
            Values::Char($cells) => $body,
            Values::Bit($cells) => $body,
            Values::Set($cells) => $body,
        }
    };
}

/// One function.
#[derive(Clone, Debug)]
pub(crate) struct Column {
    pub(crate) name: String,
    /// What an unassigned slot reads as (`INIT`), of the column's type.
    pub(crate) init: Option<Value>,
    /// Declared by the program, not gained from a file or an operand. Only such a function
    /// outlives an assignment, and only its type is fixed.
    pub(crate) declared: bool,
    values: Values,
    assigned: BitSet,
}

impl Column {
    /// An undeclared function with no values.
    pub(crate) fn new(name: impl Into<String>, value_type: ValueType) -> Self {
        let values = match value_type {
            ValueType::Float => Values::Float(Vec::new()),
            ValueType::Fixed => Values::Fixed(Vec::new()),
            ValueType::Char => Values::Char(Vec::new()),
            ValueType::Bit => Values::Bit(Vec::new()),
            ValueType::Set => Values::Set(Vec::new()),
        };
        Self::from_parts(name, values, BitSet::default())
    }

    /// An undeclared function from finished cells, which must reach every assigned slot.
    pub(crate) fn from_parts(name: impl Into<String>, values: Values, assigned: BitSet) -> Self {
        Self { name: name.into(), init: None, declared: false, values, assigned }
    }

    /// The same function with no values.
    pub(crate) fn emptied(&self) -> Self {
        let (init, declared) = (self.init.clone(), self.declared);
        Self { init, declared, ..Self::new(&self.name, self.value_type()) }
    }

    #[inline]
    pub(crate) fn value_type(&self) -> ValueType {
        match self.values {
            Values::Float(_) => ValueType::Float,
            Values::Fixed(_) => ValueType::Fixed,
            Values::Char(_) => ValueType::Char,
            Values::Bit(_) => ValueType::Bit,
            Values::Set(_) => ValueType::Set,
        }
    }

    /// Whether it is `FLOAT` or `FIXED`.
    pub(crate) fn is_numeric(&self) -> bool {
        matches!(self.values, Values::Float(_) | Values::Fixed(_))
    }

    /// The cells, for reading in bulk. Only those that are `assigned` mean anything.
    pub(crate) fn values(&self) -> &Values {
        &self.values
    }

    /// The slots that have a value. A dead slot never has.
    #[inline]
    pub(crate) fn assigned(&self) -> &BitSet {
        &self.assigned
    }

    /// The assigned value, if any.
    #[inline]
    pub(crate) fn get(&self, slot: Slot) -> Option<Value> {
        let index = slot as usize;
        self.assigned.contains(slot).then(|| match &self.values {
            Values::Float(cells) => Value::Float(cells[index]),
            Values::Fixed(cells) => Value::Fixed(cells[index]),
            Values::Char(cells) => Value::Char(cells[index].to_string()),
            Values::Bit(cells) => Value::Bit(cells[index]),
            Values::Set(cells) => Value::Set(cells[index].clone()),
        })
    }

    /// What the slot reads as: its value, or else `INIT`, or else zero, empty or false.
    #[inline]
    pub(crate) fn read(&self, slot: Slot) -> Value {
        self.get(slot).unwrap_or_else(|| self.unassigned_value())
    }

    fn unassigned_value(&self) -> Value {
        self.init.clone().unwrap_or_else(|| Value::blank(self.value_type()))
    }

    /// Whether `set` would take the value.
    pub(crate) fn accepts(&self, value: Value) -> bool {
        self.widens_for(&value) || value.convert(self.value_type()).is_ok()
    }

    /// That a file happened to hold only integers must not stop a program from storing 1.5.
    fn widens_for(&self, value: &Value) -> bool {
        !self.declared && matches!((&self.values, value), (Values::Fixed(_), Value::Float(_)))
    }

    /// Assigns a value, or gives it back if it does not convert to the column's type.
    #[inline]
    pub(crate) fn set(&mut self, slot: Slot, value: Value) -> Result<(), Value> {
        match (&mut self.values, value) {
            (Values::Float(cells), Value::Float(value)) => put(cells, slot, value),
            (Values::Fixed(cells), Value::Fixed(value)) => put(cells, slot, value),
            (Values::Char(cells), Value::Char(value)) => put(cells, slot, value.into()),
            (Values::Bit(cells), Value::Bit(value)) => put(cells, slot, value),
            (Values::Set(cells), Value::Set(value)) => put(cells, slot, value),
            (_, value) => return self.set_converted(slot, value),
        }
        self.assigned.insert(slot);
        Ok(())
    }

    fn set_converted(&mut self, slot: Slot, value: Value) -> Result<(), Value> {
        let value = match value.convert(self.value_type()) {
            Err(value) if self.widens_for(&value) => {
                self.widen();
                value
            }
            converted => converted?,
        };
        self.set(slot, value)
    }

    /// Makes a `FIXED` function `FLOAT`, in the memory that it has.
    pub(crate) fn widen(&mut self) {
        if let Values::Fixed(cells) = &mut self.values {
            self.values =
                Values::Float(std::mem::take(cells).into_iter().map(|n| n as f64).collect());
            self.init = self.init.take().and_then(|init| init.convert(ValueType::Float).ok());
        }
    }

    /// The same function in another type, or the first value that does not convert.
    pub(crate) fn converted(&self, to: ValueType) -> Result<Self, Value> {
        let mut column = Self::new(&self.name, to);
        column.declared = self.declared;
        column.init = self.init.clone().and_then(|init| init.convert(to).ok());
        for slot in self.assigned.iter() {
            column.set(slot, self.read(slot).convert(to)?)?;
        }
        Ok(column)
    }

    #[inline]
    pub(crate) fn erase(&mut self, slot: Slot) {
        if self.assigned.remove(slot) {
            with_cells!(&mut self.values, |cells| cells[slot as usize] = Default::default());
        }
    }

    /// An undeclared copy whose slot `n` has the value of slot `origins[n]`.
    pub(crate) fn gather(&self, origins: &[Slot]) -> Self {
        let mut column = Self { declared: false, ..self.emptied() };
        for (slot, &origin) in (0..).zip(origins) {
            if let Some(value) = self.get(origin) {
                column.set(slot, value).expect("both columns have one type");
            }
        }
        column
    }

    pub(super) fn keep_only(&mut self, survivors: &[Slot]) {
        *self = Self { declared: self.declared, ..self.gather(survivors) };
    }
}

#[inline]
fn put<T: Default>(cells: &mut Vec<T>, slot: Slot, value: T) {
    match cells.get_mut(slot as usize) {
        Some(cell) => *cell = value,
        None => {
            cells.resize_with(slot as usize, T::default);
            cells.push(value);
        }
    }
}

/// The point functions or the line functions of a graph, in order of declaration.
#[derive(Clone, Debug, Default)]
pub(crate) struct Columns(Vec<Column>);

impl Columns {
    /// The place of the function of that name, in any letter case.
    #[inline]
    pub(crate) fn position(&self, name: &str) -> Option<usize> {
        let ascii = self.0.iter().position(|column| column.name.eq_ignore_ascii_case(name));
        ascii.or_else(|| self.position_beyond_ascii(name))
    }

    fn position_beyond_ascii(&self, name: &str) -> Option<usize> {
        let folded = || name.chars().flat_map(char::to_lowercase);
        self.0
            .iter()
            .position(|column| column.name.chars().flat_map(char::to_lowercase).eq(folded()))
    }

    #[inline]
    pub(crate) fn find(&self, name: &str) -> Option<&Column> {
        self.position(name).map(|position| &self.0[position])
    }

    #[inline]
    pub(super) fn erase(&mut self, slot: Slot) {
        self.0.iter_mut().for_each(|column| column.erase(slot));
    }

    pub(crate) fn gather(&self, origins: &[Slot]) -> Self {
        self.iter().map(|column| column.gather(origins)).collect()
    }
}

impl FromIterator<Column> for Columns {
    fn from_iter<I: IntoIterator<Item = Column>>(columns: I) -> Self {
        Self(columns.into_iter().collect())
    }
}

impl std::ops::Deref for Columns {
    type Target = Vec<Column>;

    #[inline]
    fn deref(&self) -> &Vec<Column> {
        &self.0
    }
}

impl std::ops::DerefMut for Columns {
    #[inline]
    fn deref_mut(&mut self) -> &mut Vec<Column> {
        &mut self.0
    }
}

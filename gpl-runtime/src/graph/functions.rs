//! Declaring, reading and assigning point and line functions.

use super::{Column, Columns, Graph, Slot};
use crate::{Domain, Error, ErrorKind, FromValue, LineRef, Point, Result, Value, ValueType};

impl Graph {
    /// Declares a function (`DCL G.NAME PFUNC`), whose name then matches in any letter case.
    ///
    /// An element with no value reads as `init`, or else as 0, empty or false. A function that the
    /// graph has already keeps its values.
    ///
    /// ```
    /// # use gpl_runtime as gpl;
    /// use gpl::{Domain, Graph, ValueType};
    ///
    /// let mut roads = Graph::from_iter([("Ash", "Elm"), ("Elm", "Oak")]);
    /// roads.declare_function(Domain::Lines, "km", ValueType::Float, Some(1.into()))?;
    /// roads.set_line_value("km", ("Ash", "Elm"), 4.5)?;
    /// assert_eq!(roads.line_value::<f64>("km", ("Elm", "Ash"))?, 4.5);
    /// assert_eq!(roads.line_value::<f64>("KM", ("Elm", "Oak"))?, 1.0);
    /// # Ok::<(), gpl::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `init`, or a value that the function holds, does not convert to `value_type`.
    pub fn declare_function(
        &mut self,
        domain: Domain,
        name: &str,
        value_type: ValueType,
        init: Option<Value>,
    ) -> Result<()> {
        let refuse = |value| cannot_hold(domain, name, value_type, &value);
        let init = init.map(|init| init.convert(value_type)).transpose().map_err(refuse)?;
        let columns = self.columns_mut(domain);
        let position = columns.position(name).unwrap_or_else(|| {
            columns.push(Column::new(name, value_type));
            columns.len() - 1
        });
        let column = &mut columns[position];
        if column.value_type() != value_type {
            *column = column.converted(value_type).map_err(refuse)?;
        }
        column.declared = true;
        column.init = init.or(column.init.take());
        Ok(())
    }

    /// The names and types of the point functions or the line functions.
    pub fn functions(&self, domain: Domain) -> impl ExactSizeIterator<Item = (&str, ValueType)> {
        self.columns(domain).iter().map(|column| (column.name.as_str(), column.value_type()))
    }

    /// Removes every value of a function, which itself stays (`ERASE G.NAME`).
    ///
    /// # Errors
    /// If the graph lacks the function.
    pub fn erase_function(&mut self, domain: Domain, name: &str) -> Result<()> {
        let column = self.column_mut(domain, name)?;
        *column = column.emptied();
        Ok(())
    }

    /// A function's value at a point (`G.NAME(I)`).
    ///
    /// # Errors
    /// If the graph lacks the function or the point, or the value does not convert to `T`.
    #[inline]
    pub fn point_value<T: FromValue>(&self, name: &str, point: impl Into<Point>) -> Result<T> {
        self.read(Domain::Points, name, self.point_slot(point.into())?)
    }

    /// A function's value at a line (`G.NAME(I,J)`).
    ///
    /// # Errors
    /// If the graph lacks the function or the line, or the value does not convert to `T`.
    #[inline]
    pub fn line_value<T: FromValue>(&self, name: &str, line: impl Into<LineRef>) -> Result<T> {
        self.read(Domain::Lines, name, self.line_slot(line.into())?)
    }

    /// Assigns a function's value at a point (`G.NAME(I) = X`).
    ///
    /// # Errors
    /// If the graph lacks the function or the point, or the value does not convert to its type.
    #[inline]
    pub fn set_point_value(
        &mut self,
        name: &str,
        point: impl Into<Point>,
        value: impl Into<Value>,
    ) -> Result<()> {
        self.write(Domain::Points, name, self.point_slot(point.into())?, value.into())
    }

    /// Assigns a function's value at a line (`G.NAME(I,J) = X`).
    ///
    /// # Errors
    /// If the graph lacks the function or the line, or the value does not convert to its type.
    #[inline]
    pub fn set_line_value(
        &mut self,
        name: &str,
        line: impl Into<LineRef>,
        value: impl Into<Value>,
    ) -> Result<()> {
        self.write(Domain::Lines, name, self.line_slot(line.into())?, value.into())
    }

    /// Whether a value was assigned at a point (`CHECK`).
    ///
    /// # Errors
    /// If the graph lacks the function or the point.
    #[inline]
    pub fn has_point_value(&self, name: &str, point: impl Into<Point>) -> Result<bool> {
        Ok(self.column(Domain::Points, name)?.assigned().contains(self.point_slot(point.into())?))
    }

    /// Whether a value was assigned at a line (`CHECK`).
    ///
    /// # Errors
    /// If the graph lacks the function or the line.
    #[inline]
    pub fn has_line_value(&self, name: &str, line: impl Into<LineRef>) -> Result<bool> {
        Ok(self.column(Domain::Lines, name)?.assigned().contains(self.line_slot(line.into())?))
    }

    /// Removes a function's value at a point (`ERASE`).
    ///
    /// # Errors
    /// If the graph lacks the function or the point.
    pub fn erase_point_value(&mut self, name: &str, point: impl Into<Point>) -> Result<()> {
        let slot = self.point_slot(point.into())?;
        self.column_mut(Domain::Points, name).map(|column| column.erase(slot))
    }

    /// Removes a function's value at a line (`ERASE`).
    ///
    /// # Errors
    /// If the graph lacks the function or the line.
    pub fn erase_line_value(&mut self, name: &str, line: impl Into<LineRef>) -> Result<()> {
        let slot = self.line_slot(line.into())?;
        self.column_mut(Domain::Lines, name).map(|column| column.erase(slot))
    }

    #[inline]
    pub(crate) fn columns(&self, domain: Domain) -> &Columns {
        &self.functions[domain as usize]
    }

    #[inline]
    pub(crate) fn columns_mut(&mut self, domain: Domain) -> &mut Columns {
        &mut self.functions[domain as usize]
    }

    #[inline]
    pub(crate) fn column(&self, domain: Domain, name: &str) -> Result<&Column> {
        self.columns(domain).find(name).ok_or_else(|| self.no_function(domain, name))
    }

    #[inline]
    pub(crate) fn column_mut(&mut self, domain: Domain, name: &str) -> Result<&mut Column> {
        let position = self.columns(domain).position(name);
        let position = position.ok_or_else(|| self.no_function(domain, name))?;
        Ok(&mut self.columns_mut(domain)[position])
    }

    #[inline]
    fn read<T: FromValue>(&self, domain: Domain, name: &str, slot: Slot) -> Result<T> {
        T::from_value(self.column(domain, name)?.read(slot))
            .map_err(|value| self.cannot_read(domain, name, slot, &value, T::NAME))
    }

    #[inline]
    fn write(&mut self, domain: Domain, name: &str, slot: Slot, value: Value) -> Result<()> {
        let column = self.column_mut(domain, name)?;
        column
            .set(slot, value)
            .map_err(|value| cannot_hold(domain, name, column.value_type(), &value))
    }

    #[cold]
    fn no_function(&self, domain: Domain, name: &str) -> Error {
        let known: Vec<&str> = self.functions(domain).map(|(name, _)| name).collect();
        let mut message = format!("there is no {} function {name}", domain.noun());
        if !known.is_empty() {
            message += &format!(" (there is {})", known.join(", "));
        }
        Error::new(ErrorKind::Absent, message)
    }

    #[cold]
    fn cannot_read(
        &self,
        domain: Domain,
        name: &str,
        slot: Slot,
        value: &Value,
        wanted: &str,
    ) -> Error {
        let element = match domain {
            Domain::Points => format!("point {}", self.store.name(slot)),
            Domain::Lines => format!("line {}", self.line_at(slot)),
        };
        let message = format!("{name} holds {} at {element}, not a {wanted}", describe(value));
        Error::new(ErrorKind::WrongType, message)
    }
}

#[cold]
pub(super) fn cannot_hold(
    domain: Domain,
    name: &str,
    value_type: ValueType,
    value: &Value,
) -> Error {
    let (noun, value) = (domain.noun(), describe(value));
    let message = format!("the {noun} function {name} is {value_type} and cannot hold {value}");
    Error::new(ErrorKind::WrongType, message)
}

fn describe(value: &Value) -> String {
    match value {
        Value::Char(text) => format!("the text {text:?}"),
        Value::Set(_) => "a set".to_owned(),
        other => other.to_string(),
    }
}

//! Decides which of a file's attributes fills which declared function.

use super::Draft;
use super::attribute::{Attribute, Naming};
use crate::graph::{Column, Columns};
use crate::io::fault::Parsed;
use crate::io::{excerpt, listed};
use crate::{Domain, ValueType};

/// What files call a line's weight, in order of preference.
const WEIGHT_NAMES: [&str; 2] = ["weight", "value"];

impl Draft {
    /// The functions of one domain: those that fill `declared` ones under their names and types.
    pub(super) fn bind(
        &mut self,
        domain: Domain,
        attributes: Vec<Attribute>,
        declared: &[&Column],
    ) -> Parsed<Columns> {
        let filled = matches(domain, &attributes, declared);
        let unused_numbers = || attributes.iter().map(|a| &a.column).filter(|c| c.is_numeric());
        if let Some(function) = declared.iter().find(|function| function.is_numeric())
            && domain == Domain::Lines
            && filled.iter().all(Option::is_none)
            && unused_numbers().next().is_some()
        {
            let (name, others) = (&function.name, listed(unused_numbers().map(|c| &*c.name)));
            self.warn(
                None,
                format!("the line function {name} gets no values: the file has only {others}"),
            );
        }
        let mut columns = Columns::default();
        for (mut attribute, function) in attributes.into_iter().zip(filled) {
            if let Some(function) = function {
                let missing = attribute.convert(&function.name, function.value_type())?;
                self.warn_of_missing(&attribute.column, missing);
                attribute.column.name.clone_from(&function.name);
            } else if declared.iter().any(|function| has_name(&attribute, &function.name)) {
                // Its name is made up, and belongs to a function that another attribute fills.
                attribute.column.name = self.unused_name(domain, &attribute.column.name);
            }
            if attribute.respelled {
                let name = excerpt(&attribute.column.name);
                let message = format!(
                    "{name} is text, but too many numbers came first to keep their spelling"
                );
                self.warn(attribute.first_text, message);
            }
            columns.push(attribute.into_column(function.is_some()));
        }
        Ok(columns)
    }
}

pub(super) fn has_name(attribute: &Attribute, name: &str) -> bool {
    attribute.column.name.to_lowercase() == name.to_lowercase()
}

/// For each attribute, the function that it fills.
fn matches<'a>(
    domain: Domain,
    attributes: &[Attribute],
    declared: &[&'a Column],
) -> Vec<Option<&'a Column>> {
    let mut filled = vec![None; attributes.len()];
    let mut remaining = Vec::new();
    for &function in declared {
        let is_namesake =
            |a: &Attribute| a.naming != Naming::Unnamed && has_name(a, &function.name);
        match attributes.iter().position(is_namesake) {
            Some(index) => filled[index] = Some(function),
            None => remaining.push(function),
        }
    }
    let mut spare: Vec<usize> =
        (0..attributes.len()).filter(|&index| attributes[index].naming != Naming::Named).collect();
    if spare.is_empty() && domain == Domain::Lines {
        let named = |name: &&str| attributes.iter().position(|attribute| has_name(attribute, name));
        spare.extend(WEIGHT_NAMES.iter().find_map(named));
    }
    for index in spare {
        let attribute = &attributes[index];
        // Values that the file means for a function of another name must not cause an error.
        let suits = |function: &&Column| match attribute.naming {
            Naming::Unnamed => function.value_type() != ValueType::Set,
            Naming::Named if has_name(attribute, "weight") => function.is_numeric(),
            _ if attribute.column.is_numeric() => function.is_numeric(),
            _ => function.value_type() == attribute.column.value_type(),
        };
        if filled[index].is_none()
            && let Some(position) = remaining.iter().position(suits)
        {
            filled[index] = Some(remaining.remove(position));
        }
    }
    filled
}

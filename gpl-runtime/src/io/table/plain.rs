//! The rows that hold plain numbers alone: two ends, then a value for each attribute.

use crate::io::draft::{AttributeId, Draft};
use crate::io::fault::Parsed;
use crate::io::input::Input;
use crate::io::quick::{Batch, Numbers, Scanner};

/// What parts the cells of a row.
#[derive(Clone, Copy)]
pub(in crate::io) enum Gap {
    Blanks,
    Delimiter(u8),
}

/// Reads such rows for as long as they come.
pub(super) fn read(
    gap: Gap,
    attributes: &[AttributeId],
    batch: &mut Batch,
    input: &mut Input,
    draft: &mut Draft,
) -> Parsed<()> {
    let is_blank = |byte| byte == b' ' || byte == b'\t';
    let skip_padding = |scanner: &mut Scanner| {
        if let Gap::Blanks = gap {
            scanner.skip(is_blank);
        }
    };
    let pass_gap = |scanner: &mut Scanner| match gap {
        Gap::Blanks => scanner.eat_if(is_blank).map(|()| scanner.skip(is_blank)),
        Gap::Delimiter(delimiter) => scanner.eat(delimiter),
    };
    let row = |scanner: &mut Scanner, numbers: &mut Numbers| {
        skip_padding(scanner);
        let tail = scanner.point()?;
        pass_gap(scanner)?;
        let head = scanner.point()?;
        for _ in attributes {
            pass_gap(scanner)?;
            numbers.scan(scanner)?;
        }
        skip_padding(scanner);
        scanner.eat(b'\n').map(|()| [tail, head])
    };
    while batch.scan(input, row) {
        batch.look_up(|name| Some(draft.point(name)));
        batch.add(attributes, input, draft)?;
    }
    Ok(())
}

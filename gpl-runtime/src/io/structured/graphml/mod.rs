//! GraphML. Only reading needs the feature `graphml`.

#[cfg(feature = "graphml")]
mod keys;
#[cfg(feature = "graphml")]
mod reader;
mod writer;
#[cfg(feature = "graphml")]
mod xml;

use crate::io::fault::Parsed;
use crate::io::input::{Input, is_blank};
#[cfg(feature = "graphml")]
pub(in crate::io) use reader::read;
pub(in crate::io) use writer::write;

#[cfg(not(feature = "graphml"))]
pub(in crate::io) fn read(_: &mut Input, _: &mut crate::io::draft::Draft) -> Parsed<()> {
    Err(crate::io::fault::switched_off("reading GraphML", "graphml").into())
}

/// Passes the comments after a document.
pub(in crate::io) fn skip_comments(input: &mut Input) -> Parsed<()> {
    loop {
        input.skip_while(is_blank)?;
        let place = input.place();
        if !input.eat("<!--")? {
            return Ok(());
        }
        let end =
            input.find("-->")?.ok_or_else(|| place.malformed("this comment is never closed"))?;
        input.advance(end + "-->".len());
    }
}

//! Writing a graph to a file or a stream.

use super::format::Extension;
use super::output::Output;
use super::structured::{dot, gml, graphml};
use super::{Format, Warning, atomic, csv, dimacs, edge_list, gdl, graph6, matrix_market, pajek};
use crate::draw::Drawing;
use crate::{Error, Graph, Result};
use std::io::{BufWriter, Write};
use std::path::Path;

/// Writes a graph in the format that the extension names, or in GDL if there is no extension.
///
/// A name that ends in `.gz` is gzipped. The warnings name what the format cannot hold.
///
/// # Errors
/// If the extension names no format, or the file cannot be written. An old file is then unchanged.
pub fn write(graph: &Graph, path: impl AsRef<Path>) -> Result<Vec<Warning>> {
    let path = path.as_ref();
    let format = match &*Extension::of(path).word {
        "" => Format::Gdl,
        word => word.parse().map_err(|error: Error| error.in_file(&path.display().to_string()))?,
    };
    write_as(graph, path, format)
}

/// Like [`write()`], in this format whatever the extension.
///
/// # Errors
/// If the file cannot be written. An old file is then unchanged.
pub fn write_as(graph: &Graph, path: impl AsRef<Path>, format: Format) -> Result<Vec<Warning>> {
    let (path, mut warnings) = (path.as_ref(), Vec::new());
    write_file(path, &mut |sink| {
        warnings = encode(graph, sink, &path.display().to_string(), format)?;
        Ok(())
    })?;
    Ok(warnings)
}

/// Writes a graph to `sink`, which needs no buffer, and which messages call `name`.
///
/// # Errors
/// If it cannot be written.
pub fn write_to(
    graph: &Graph,
    mut sink: impl Write,
    name: &str,
    format: Format,
) -> Result<Vec<Warning>> {
    encode(graph, &mut sink, name, format).map_err(|error| error.in_file(name))
}

impl Drawing<'_> {
    /// Writes the picture to a file, gzipped if its name ends in `.gz`.
    ///
    /// # Errors
    /// If the file cannot be written. An old file is then unchanged.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        write_file(path.as_ref(), &mut |file| {
            let mut file = BufWriter::new(file);
            write!(file, "{self}")?;
            Ok(file.flush()?)
        })
    }
}

/// What writes a file's content.
pub(super) type Content<'a> = &'a mut dyn FnMut(&mut dyn Write) -> Result<()>;

/// Replaces a file all at once or not at all, gzipped if its name says so.
fn write_file(path: &Path, content: Content) -> Result<()> {
    let written = if Extension::of(path).gzipped {
        atomic::replace(path, &mut |file| gzip(file, content))
    } else {
        atomic::replace(path, content)
    };
    written.map_err(|error| error.in_file(&path.display().to_string()))
}

#[cfg(feature = "gzip")]
fn gzip(file: &mut dyn Write, content: Content) -> Result<()> {
    let mut encoder = flate2::write::GzEncoder::new(file, flate2::Compression::default());
    content(&mut encoder)?;
    Ok(encoder.try_finish()?)
}

#[cfg(not(feature = "gzip"))]
fn gzip(_: &mut dyn Write, _: Content) -> Result<()> {
    Err(super::fault::switched_off("gzip", "gzip"))
}

fn encode(graph: &Graph, sink: &mut dyn Write, name: &str, format: Format) -> Result<Vec<Warning>> {
    let mut output = Output::new(sink, name, format);
    match format {
        Format::Gdl => gdl::write(graph, &mut output),
        Format::EdgeList => edge_list::write(graph, &mut output),
        Format::Csv => csv::write(graph, b',', &mut output),
        Format::Tsv => csv::write(graph, b'\t', &mut output),
        Format::Pajek => pajek::write(graph, &mut output),
        Format::Dimacs => dimacs::write(graph, &mut output),
        Format::MatrixMarket => matrix_market::write(graph, &mut output),
        Format::Graph6 => graph6::write(graph, &mut output),
        Format::Dot => dot::write(graph, &mut output),
        Format::GraphMl => graphml::write(graph, &mut output),
        Format::Gml => gml::write(graph, &mut output),
        Format::Svg => write!(output, "{}", Drawing::new(graph)).map_err(Error::from),
    }?;
    output.finish()
}

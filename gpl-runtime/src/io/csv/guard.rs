//! The apostrophe that keeps a spreadsheet from running a text as a formula.

/// Whether the text is written with an apostrophe before it.
///
/// Text that could be taken for guarded text is guarded too, and so is the empty text, which would
/// be taken for no value.
pub(super) fn is_needed(text: &str) -> bool {
    let bare = text.trim_start_matches('\'');
    bare.is_empty()
        || bare.starts_with(['\t', '\r', '\n'])
        || bare.trim_start().starts_with(['=', '+', '-', '@'])
}

/// The text that a cell guards, if it does. Apostrophes alone are a guard only in quotes.
pub(super) fn remove(cell: &str, quoted: bool) -> Option<&str> {
    cell.strip_prefix('\'')
        .filter(|text| is_needed(text) && (quoted || !text.trim_start_matches('\'').is_empty()))
}

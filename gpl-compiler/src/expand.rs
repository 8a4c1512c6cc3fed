//! The macro: tokens in, tokens out.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::stream;
use crate::syntax::tree::Body;
use crate::tokens::Tokens;
use crate::{Diagnostic, lower, syntax};

/// Expands what stands between the brackets of one `graph!`.
///
/// Each fault becomes a `compile_error!` at the tokens that cause it.
pub fn expand_macro(input: TokenStream) -> TokenStream {
    let mut originals = Vec::new();
    let tokens = match Tokens::from_stream(input, &mut originals) {
        Ok(tokens) => tokens,
        Err(fault) => return stream::error(&fault, &originals),
    };
    let mut faults = Vec::new();
    let block = syntax::parse_block(&tokens, &mut faults);
    let code = lower::block(&tokens, &block, &mut faults);
    if faults.is_empty() {
        return stream::print(&code, &tokens, &originals);
    }
    let faults = Diagnostic::in_order(faults);
    let errors = faults.iter().map(|fault| stream::error(fault, &originals));
    match &block.body {
        Body::Statements { items, declares: true } => {
            // The code after the block should not fail too, for want of these names.
            let names = stream::print(&lower::declared_names(&tokens, items), &tokens, &originals);
            quote!(#names #(#errors)*)
        }
        _ if faults.len() == 1 => errors.collect(),
        _ => quote!({ #(#errors)* }),
    }
}

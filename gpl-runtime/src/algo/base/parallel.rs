//! The one way in which routines divide work. The pieces are fixed by the caller and never by the
//! number of threads, so results are the same to the last bit however they are run.

use crate::graph::Slot;

/// Calls `work` on each piece of `output`, with the piece's number and a reusable `scratch` value.
pub(crate) fn fill<T: Send, S>(
    output: &mut [T],
    piece_len: usize,
    scratch: impl Fn() -> S + Sync + Send,
    work: impl Fn(&mut S, usize, &mut [T]) + Sync + Send,
) {
    let piece_len = piece_len.max(1);
    #[cfg(feature = "parallel")]
    if output.len() > piece_len {
        use rayon::prelude::*;
        return output
            .par_chunks_mut(piece_len)
            .enumerate()
            .for_each_init(scratch, |scratch, (number, piece)| work(scratch, number, piece));
    }
    let mut scratch = scratch();
    for (number, piece) in output.chunks_mut(piece_len).enumerate() {
        work(&mut scratch, number, piece);
    }
}

/// Sets each slot's value to what `work` gives for it, `piece_len` slots at a time.
pub(crate) fn fill_slots<T: Send, S>(
    values: &mut [T],
    piece_len: usize,
    scratch: impl Fn() -> S + Sync + Send,
    work: impl Fn(&mut S, Slot) -> T + Sync + Send,
) {
    fill(values, piece_len, scratch, |scratch, number, piece| {
        for (slot, value) in (number * piece_len..).zip(piece) {
            *value = work(scratch, slot as Slot);
        }
    });
}

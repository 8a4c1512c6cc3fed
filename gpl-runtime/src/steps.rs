//! Counts elementary steps in test builds, so that tests can guard growth without a clock.

#[cfg(test)]
thread_local!(static TAKEN: std::cell::Cell<usize> = const { std::cell::Cell::new(0) });

/// Records `count` steps. Compiles to nothing outside tests.
#[inline(always)]
pub(crate) fn take(count: usize) {
    #[cfg(test)]
    TAKEN.set(TAKEN.get() + count);
    #[cfg(not(test))]
    let _ = count;
}

/// The steps that `work` takes on this thread.
#[cfg(test)]
pub(crate) fn taken_by(work: impl FnOnce()) -> usize {
    let before = TAKEN.get();
    work();
    TAKEN.get() - before
}

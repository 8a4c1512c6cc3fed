//! A progress bar for reads that take long. It shows only if standard error is a terminal.

use std::io::{self, Read};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

/// A read that ends sooner shows nothing.
const PATIENCE: Duration = Duration::from_millis(400);
/// A source that has given less is slow, not long: someone may be typing it.
const LEAST_BYTES: u64 = 1 << 20;

/// A source that counts what is read from it. Dropping it clears the bar.
pub struct Progress<R> {
    source: R,
    bar: ProgressBar,
    is_due: bool,
}

impl<R> Progress<R> {
    pub fn new(source: R, name: &str, length: Option<u64>) -> Self {
        let template = match length {
            Some(_) => "Reading {msg} [{wide_bar}] {bytes} of {total_bytes}",
            None => "Reading {msg}: {bytes}",
        };
        let style = ProgressStyle::with_template(template).expect("both templates are sound");
        let bar = ProgressBar::with_draw_target(length, ProgressDrawTarget::hidden())
            .with_style(style.progress_chars("=> "))
            .with_message(name.to_owned())
            .with_finish(ProgressFinish::AndClear);
        Self { source, bar, is_due: false }
    }
}

impl<R: Read> Read for Progress<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.source.read(buffer)?;
        if !self.is_due && self.bar.position() >= LEAST_BYTES && self.bar.elapsed() >= PATIENCE {
            self.is_due = true;
            self.bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        self.bar.inc(count as u64);
        Ok(count)
    }
}

//! `$GET` and `$PUT`, and points as integers.
//!
//! A legacy program knows points only as numbers. So names that are text are numbered as they are
//! read, in one table for the whole run, and are restored when they are written.

use std::borrow::Cow;
use std::cell::RefCell;
use std::collections::HashMap;

use gpl_runtime::{Element, ErrorKind, Graph, Point, Result, Set, io};

use crate::get::SYSIN;
use crate::scanner::{Fault, Position};
use crate::{Get, Put, Text, exit, fail, printer};

#[derive(Default)]
struct Names {
    numbers: HashMap<Point, i64>,
    texts: HashMap<i64, Point>,
    /// The greatest number that has been read or given out.
    greatest: i64,
}

thread_local! {
    static NAMES: RefCell<Names> = RefCell::default();
}

impl Names {
    fn number(&mut self, graph: &mut Graph) -> Result<(), String> {
        let mut texts = Vec::new();
        for point in graph.points() {
            match point.number().map(|number| (number, self.texts.get(&number))) {
                Some((number, Some(text))) => {
                    return Err(format!(
                        "the point {number} clashes with {text}, which was given that number when it was read"
                    ));
                }
                Some((number, None)) => self.greatest = self.greatest.max(number),
                None => texts.push(point),
            }
        }
        for text in texts {
            let number = *self.numbers.entry(text).or_insert_with(|| {
                self.greatest += 1;
                self.texts.insert(self.greatest, text);
                self.greatest
            });
            graph.rename(text, number).map_err(|error| error.to_string())?;
        }
        Ok(())
    }

    fn text(&self, point: Point) -> Point {
        point.number().and_then(|number| self.texts.get(&number)).copied().unwrap_or(point)
    }

    fn restore<'a>(&self, graph: &'a Graph) -> Result<Cow<'a, Graph>> {
        let mut named = Cow::Borrowed(graph);
        for point in graph.points().filter(|&point| self.text(point) != point) {
            named.to_mut().rename(point, self.text(point))?;
        }
        Ok(named)
    }
}

#[track_caller]
fn must<T>(result: Result<T>) -> T {
    match result {
        Ok(value) => value,
        Err(error) if error.kind() == ErrorKind::BrokenPipe => exit(0),
        Err(error) => fail(&error.to_string()),
    }
}

#[track_caller]
fn number_names(graph: &mut Graph) {
    if let Err(message) = NAMES.with_borrow_mut(|names| names.number(graph)) {
        fail(&message);
    }
}

/// The number of a point, or of a set's member that is a point.
#[inline]
#[track_caller]
pub fn number(point: impl Into<Element>) -> i64 {
    let point = must(point.into().point());
    match point.number() {
        Some(number) => number,
        None => fail(&format!("the point {point} is not a number of up to 18 digits")),
    }
}

impl Get {
    /// `$GET`: the next graph on SYSIN.
    #[track_caller]
    pub fn graph(&mut self, graph: &mut Graph) -> &mut Self {
        match io::get_stdin(graph) {
            Err(error) if error.kind() == ErrorKind::EndOfInput => self.stop(Fault::End),
            read => {
                must(read);
                number_names(graph);
            }
        }
        SYSIN.set(Position::LINE_START);
        self
    }
}

impl Put {
    /// `$PUT`: a graph as GDL, starting on a new line of SYSPRINT.
    #[track_caller]
    pub fn graph(&mut self, graph: &Graph) -> &mut Self {
        printer::finish();
        must(NAMES.with_borrow(|names| io::put_stdout(&*names.restore(graph)?)));
        self
    }

    /// `$PUT`: a set, on a line of its own.
    pub fn set(&mut self, set: &Set) -> &mut Self {
        let members: Vec<_> = NAMES.with_borrow(|names| {
            let spelled = |member: Element| match member.line() {
                Ok(line) => {
                    let number = if line.number() > 1 {
                        format!(", {}", line.number())
                    } else {
                        String::new()
                    };
                    format!("({}, {}{number})", names.text(line.from()), names.text(line.to()))
                }
                Err(_) => {
                    member.point().map(|point| names.text(point).to_string()).unwrap_or_default()
                }
            };
            set.iter().map(spelled).collect()
        });
        self.display(format!("{{{}}}", members.join(", ")))
    }
}

/// `$GET G FILE(path)`.
#[track_caller]
pub fn get_file(graph: &mut Graph, path: impl Text) {
    must(io::get_file(graph, path.trimmed().to_string()));
    number_names(graph);
}

/// `$PUT G FILE(path)`.
#[track_caller]
pub fn put_file(graph: &Graph, path: impl Text) {
    must(
        NAMES
            .with_borrow(|names| io::put_file(&*names.restore(graph)?, path.trimmed().to_string())),
    );
}

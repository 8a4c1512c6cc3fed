//! Gives the checked program the shape that Rust needs. Each pass says what holds after it.

mod borrows;
mod captures;
mod endfile;
mod exits;
mod faults;
mod liveness;
mod locals;
mod loops;
mod structure;
mod tidy;
mod versions;

use super::check::Caution;
use super::ir::Program;
use super::report::{Checked, Report};

pub fn reshape(
    mut program: Program,
    caution: &mut Caution,
    report: &mut Report,
) -> Checked<Program> {
    structure::drop_unused_labels(&mut program);
    endfile::resolve(&mut program);
    exits::find(&mut program, report)?;
    structure::replace_labels(&mut program, report)?;
    tidy::tidy(&mut program);
    captures::pass_outer_variables(&mut program, caution, report)?;
    loops::choose_forms(&mut program);
    locals::place(&mut program, report)?;
    faults::mark(&mut program);
    versions::separate_aliases(&mut program, report)?;
    borrows::untangle(&mut program);
    Ok(program)
}

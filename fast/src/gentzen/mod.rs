//! Gentzen. A program is checked into a proof, compiled to a graph of blocks, optimised, and run on a register machine.

mod check;
mod compile;
mod fault;
mod machine;
mod proof;
mod slice;
mod syntax;

use outcome::{Diagnostic, Engine, Job, Outcome, Step};

use fault::blame_file;
use machine::Ending;

/// The fast engine for Gentzen.
#[derive(Clone, Copy, Debug, Default)]
pub struct Fast;

impl Engine for Fast {
    fn interpret(&self, job: &Job<'_>) -> Step<Outcome> {
        let checked = check::check(job)?;
        let paths = checked.proof.paths.clone();
        let (code, sites) = compile::compile(checked, job)?;
        let (kind, site, why) = match machine::run(code, job)? {
            Ending::Halted => return Ok(Outcome::ok()),
            Ending::NoByte { site, number } => {
                let number = number.map_or("a number of 2⁶³ or more".into(), |number| number.to_string());
                let why = Diagnostic::error(format!("cannot write {number}, since a byte is at most 255"));
                ("byte-range", site, why.help("`inbyte` gives 256 at the end of the input"))
            }
            Ending::Stuck { site } => {
                ("stuck", site, Diagnostic::error("there is no cut rule for the value that this is given"))
            }
        };
        let site = sites[site as usize];
        let failed = Box::new(Outcome::failed(kind, why.at(site.place.span())));
        Err(blame_file(failed, paths[site.file as usize].as_deref()))
    }
}

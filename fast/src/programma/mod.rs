//! Programma, compiled for a register machine.
//!
//! `syntax` reads the text, `check` turns its tree into typed terms, `compile` turns those into `code`, and `machine`
//! runs that over `values`.

mod arena;
mod check;
mod code;
mod compile;
mod devices;
mod machine;
mod recursion;
mod syntax;
mod terms;
mod types;
mod values;

use outcome::{Engine, Job, Outcome, Step, Tree};

/// The fast engine for Programma.
#[derive(Clone, Copy, Debug, Default)]
pub struct Fast;

impl Engine for Fast {
    fn interpret(&self, job: &Job<'_>) -> Step<Outcome> {
        let outcome = phases(job);
        values::sweep();
        outcome
    }
}

fn phases(job: &Job<'_>) -> Step<Outcome> {
    let program = check::check(job, &syntax::parse(job)?)?;
    job.stage("type", || Tree::node("type", vec![Tree::text(program.types.print(program.ty))]))?;
    let given = devices::given_contents(job, &program.devices)?;
    job.checked()?;
    machine::run(job, &compile::compile(job, program)?, given)
}

//! D: clauses become decision trees in a register code, which runs over a compacting heap.

mod compile;
mod front;
mod rows;
mod runtime;
mod termination;
mod warnings;

use outcome::{Diagnostic, Engine, Goal, Job, Outcome, Step};

use front::Program;

/// The fast engine for D.
#[derive(Clone, Copy, Debug, Default)]
pub struct Fast;

impl Engine for Fast {
    fn interpret(&self, job: &Job<'_>) -> Step<Outcome> {
        let program = front::read(job)?;
        if job.goal() == Goal::Check || job.wants("warnings") {
            warnings::report(job, &program)?;
        }
        if job.wants("halts") || job.wants("certificate") {
            termination::report(job, &program)?;
        }
        job.checked()?;
        let Some(main) = program.main else { return Ok(Outcome::ok()) };
        require_inputs(&program)?;
        let (code, heap) = compile::compile(job, &program, main)?;
        runtime::run(job, &program, &code, heap)
    }
}

fn require_inputs(program: &Program<'_>) -> Step<()> {
    let Some(&unserved) = program.names.input_uses.get(program.inputs.len()) else { return Ok(()) };
    let (needed, given) = (program.names.input_uses.len(), program.inputs.len());
    let why = Diagnostic::error(format!("too few inputs: the final expression takes {needed}, and has {given}"))
        .help("give one --input TREE for each `input`");
    Err(Outcome::rejected(Outcome::USAGE, program.syntax.locate(why, unserved)).into())
}

//! Lang-X and the calculator of *Linear Reduction*.
//!
//! The string to the left of a reduction is irreducible, so the `reducer` keeps it as a stack and takes each step in
//! constant time. It is written once, over a `Domain`. The `machine` runs it on values. The compiler in `compiled` runs
//! it on registers, with all terms and priorities known, and what is left to do at run time is the code of a function.

mod calculator;
mod character;
mod closure;
mod compiled;
mod fault;
mod globals;
mod heap;
mod lexer;
mod link;
mod machine;
mod natural;
mod operator;
mod print;
mod reducer;
mod row;
mod rules;
mod runtime;
mod sequence;
mod state;
mod stuck;
mod types;
mod update;
mod value;
mod word;

use outcome::{Engine, Job, Outcome, Step};

pub use calculator::Calculator;

/// The fast engine for Lang-X.
#[derive(Clone, Copy, Debug, Default)]
pub struct LangX;

impl Engine for LangX {
    fn interpret(&self, job: &Job<'_>) -> Step<Outcome> {
        row::admit_source(job)?;
        let program = lexer::Program::read(job.source())?;
        let row = row::show_tokens(job, program.tokens.len(), |index| program.tree(index))?;
        machine::Machine::new(job, &program, row).run()
    }
}

//! `run` and `check`.

use std::io::Write;

use clap::Args;
use outcome::{Answer, Goal, Outcome};

use super::options::{EngineOptions, Program, ProgramOptions};
use super::{Call, Exit, diagnostics, streams};
use crate::engine::{Question, Which};
use crate::error::{Error, Result};

/// Run a program
#[derive(Args)]
#[command(after_help = "Example:\n  bythebook run --lang calculator -e '1 + 2 * 3'")]
pub(super) struct Run {
    #[command(flatten)]
    options: Options,
}

/// Take a program through its static phases only
#[derive(Args)]
#[command(after_help = "Example:\n  bythebook check sort.delta")]
pub(super) struct Check {
    #[command(flatten)]
    options: Options,
}

#[derive(Args)]
struct Options {
    #[command(flatten)]
    program: ProgramOptions,
    #[command(flatten)]
    engine: EngineOptions,
    /// Print the outcome as one JSON object
    #[arg(long)]
    json: bool,
}

impl Run {
    pub fn execute(&self, call: &mut Call<'_>) -> Result<Exit> {
        self.options.interpret(call, Goal::Run)
    }
}

impl Check {
    pub fn execute(&self, call: &mut Call<'_>) -> Result<Exit> {
        self.options.interpret(call, Goal::Check)
    }
}

impl Options {
    fn interpret(&self, call: &mut Call<'_>, goal: Goal) -> Result<Exit> {
        let program = self.program.load(call)?;
        let (engine, errata) = self.engine.choose(program.language, Which::Fast)?;
        let limits = self.program.reader.limits.for_engine(program.language, engine);
        let question = Question { goal, ..Question::run(&[], limits).printed(&errata) };
        let (mut input, mut output) = streams::open();
        let job = program.job(&question).with_input(&mut input);
        let warn = |warnings| {
            let mut so_far = Outcome::default();
            so_far.diagnostics = warnings;
            diagnostics::print(&program, &mut so_far);
        };
        let job = if self.json { job } else { job.with_stream(&mut output).with_warner(&warn) };
        let answer = engine.answer(program.language, job);
        output.flush()?;
        let outcome = completed(answer)?;
        if goal == Goal::Run && !self.json {
            call.out.write_all(program.language.print(&outcome).as_bytes())?;
        }
        conclude(call, &program, outcome, self.json)
    }
}

/// The outcome, unless input or output broke off.
pub(super) fn completed(answer: Answer) -> Result<Outcome> {
    let Some(kind) = answer.io_error else { return Ok(answer.outcome) };
    let message = answer.outcome.diagnostics.last().map(|why| why.message.clone()).unwrap_or_default();
    Err(Error::Output(std::io::Error::new(kind, message)))
}

/// Reports how a program ended: its diagnostics on stderr, and with `json` the outcome on stdout.
pub(super) fn conclude(call: &mut Call<'_>, program: &Program<'_>, mut outcome: Outcome, json: bool) -> Result<Exit> {
    call.out.flush()?;
    diagnostics::print(program, &mut outcome);
    if json {
        call.print_json(&diagnostics::to_json(program, &outcome))?;
    }
    Ok(Exit::of(&outcome))
}

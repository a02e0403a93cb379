//! Asks an engine about a case: on a stack that is large enough, and surviving a panic.

use std::cell::{Cell, RefCell};
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use outcome::{Answer, Diagnostic, Engine, Goal, Job, Limit, Limits, Outcome, Step};

use crate::{Case, Language};

/// The kind of the outcome that stands for an engine's panic.
pub(crate) const PANIC: &str = "panic";

/// One of a language's two engines.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Which {
    /// The fast interpreter
    Fast,
    /// The transcription of the text
    Oracle,
}

impl Which {
    /// The engine's answer to `job`.
    pub fn answer(self, language: &dyn Language, job: Job<'_>) -> Answer {
        let limits = *job.limits();
        let answered = with_stack(&limits, || {
            catching_panics(|| match self {
                Self::Fast => job.answer(language.fast()),
                Self::Oracle => job.answer(&SmallInputs(language.oracle())),
            })
        });
        answered.unwrap_or_else(|message| {
            let mut answer = Answer::default();
            answer.outcome = Outcome::failed(PANIC, Diagnostic::error(message).help("this is a fault in bythebook"));
            answer
        })
    }
}

/// Keeps from a naive engine what it could not finish.
struct SmallInputs<'a>(&'a dyn Engine);

impl Engine for SmallInputs<'_> {
    fn interpret(&self, job: &Job<'_>) -> Step<Outcome> {
        job.within(Limit::OracleSource, job.source().len())?;
        self.0.interpret(job)
    }
}

/// What is asked of an engine, besides the case.
#[derive(Clone, Copy)]
pub(crate) struct Question<'a> {
    pub goal: Goal,
    pub stages: &'a [&'a str],
    pub as_printed: &'a [String],
    pub limits: Limits,
}

impl<'a> Question<'a> {
    /// Run it to the end, in the amended reading, and show these stages on the way.
    pub fn run(stages: &'a [&'a str], limits: Limits) -> Self {
        Self { goal: Goal::Run, stages, as_printed: &[], limits }
    }

    /// Go no further than these stages.
    pub fn show(stages: &'a [&'a str], limits: Limits) -> Self {
        Self { goal: Goal::Show, ..Self::run(stages, limits) }
    }

    /// The same with these errata as printed.
    pub fn printed(self, as_printed: &'a [String]) -> Self {
        Self { as_printed, ..self }
    }

    /// The job for `case`, not yet connected to any input.
    pub fn job(&self, case: &'a Case) -> Job<'a> {
        Job::new(&case.program, self.goal, self.limits)
            .with_stages(self.stages)
            .with_printed(self.as_printed)
            .with_options(&case.options)
            .with_files(case)
    }

    /// The engine's answer, with the output kept.
    pub fn ask(&self, language: &dyn Language, engine: Which, case: &Case) -> Answer {
        let mut input = case.stdin.as_bytes();
        engine.answer(language, self.job(case).with_input(&mut input))
    }
}

/// Runs `work` with at least [`Limits::native_stack`]. Calls within it find enough, and allocate no more.
pub(crate) fn with_stack<T>(limits: &Limits, work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(limits.native_stack(), stack_size(limits), work)
}

/// The stack on which the harness can call an engine.
pub(crate) fn stack_size(limits: &Limits) -> usize {
    const HARNESS_FRAMES: usize = 4 << 20;
    limits.native_stack() + HARNESS_FRAMES
}

thread_local! {
    static CATCHING: Cell<bool> = const { Cell::new(false) };
    static CAUGHT: RefCell<String> = const { RefCell::new(String::new()) };
}

/// Turns a panic into its place and message, and keeps it off stderr.
fn catching_panics<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |info| if CATCHING.get() { CAUGHT.set(info.to_string()) } else { report(info) }));
    });
    let outer = CATCHING.replace(true);
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    CATCHING.set(outer);
    result.map_err(|_| CAUGHT.take())
}

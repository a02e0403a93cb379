//! Asks an engine about a case, on a stack that is large enough.

use outcome::{Answer, Engine, Goal, Job, Limits};

use crate::Case;

/// What is asked of an engine, besides the case.
#[derive(Clone, Copy)]
pub(crate) struct Question<'a> {
    pub goal: Goal,
    pub stages: &'a [&'a str],
    pub as_printed: &'a [String],
    pub limits: Limits,
}

impl<'a> Question<'a> {
    /// Run it to the end, in the amended reading.
    pub fn run(limits: Limits) -> Self {
        Self { goal: Goal::Run, stages: &[], as_printed: &[], limits }
    }

    /// Go no further than these stages.
    pub fn show(stages: &'a [&'a str], limits: Limits) -> Self {
        Self { goal: Goal::Show, stages, ..Self::run(limits) }
    }

    /// The job for `case`, not yet connected to any input.
    pub fn job(&self, case: &'a Case) -> Job<'a> {
        Job::new(&case.program, self.goal, self.limits)
            .with_stages(self.stages)
            .with_printed(self.as_printed)
            .with_options(&case.options)
            .with_files(case)
    }

    /// The answer of `engine`, with the output kept.
    pub fn ask(&self, engine: &dyn Engine, case: &Case) -> Answer {
        let mut input = case.stdin.as_bytes();
        with_stack(&self.limits, || self.job(case).with_input(&mut input).answer(engine))
    }
}

/// Runs `work` with at least [`Limits::native_stack`]. Calls within it find enough, and allocate no more.
pub(crate) fn with_stack<T>(limits: &Limits, work: impl FnOnce() -> T) -> T {
    const HARNESS_FRAMES: usize = 4 << 20;
    stacker::maybe_grow(limits.native_stack(), limits.native_stack() + HARNESS_FRAMES, work)
}

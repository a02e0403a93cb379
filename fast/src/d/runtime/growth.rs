//! A number takes no room, but one that grows for ever must meet a limit. So each step by which the largest number
//! grows counts as a byte of `memory`.
//!
//! The machine does not count these steps. It pauses when a number passes a ceiling, and the step that passed it is
//! taken for typical of all those up to the next ceiling.

use outcome::{Diagnostic, Job, Limit, Limits, Outcome, Step};

use super::value::Value;

/// A number that grows by single nodes passes this many ceilings before it meets the limit.
const CEILINGS: u64 = 64;
/// The least that a pause counts, since it takes longer than a step.
const BYTES_PER_PAUSE: u64 = 8;

pub struct Growth {
    /// From one ceiling to the next.
    headroom: u64,
    bytes_left: u64,
}

impl Growth {
    pub fn new(limits: &Limits) -> Self {
        let memory = limits.get(Limit::Memory);
        Self { headroom: memory / CEILINGS, bytes_left: memory }
    }

    pub fn ceiling_above(&self, size: u64) -> Value {
        Value::number(size.saturating_add(self.headroom).min(Value::LARGEST_NUMBER))
    }

    /// The next ceiling, once a `step` has taken a number past the last one, to this `size`.
    pub fn admit(&mut self, job: &Job<'_>, size: u64, step: u64) -> Step<Value> {
        if size > Value::LARGEST_NUMBER {
            let mut outcome = job.exceeded(Limit::Memory);
            outcome.diagnostics = vec![Diagnostic::error("no memory holds a number of more than 2⁶¹ nodes")];
            return Err(outcome);
        }
        let bytes = (self.headroom / step).max(BYTES_PER_PAUSE);
        self.bytes_left = self.bytes_left.checked_sub(bytes).ok_or_else(|| keeps_growing(job, size))?;
        Ok(self.ceiling_above(size))
    }
}

fn keeps_growing(job: &Job<'_>, size: u64) -> Box<Outcome> {
    let mut outcome = job.exceeded(Limit::Memory);
    let why = format!("a number has reached {size}, and each step of its growth counts as a byte");
    outcome.diagnostics[0].help.insert(0, why);
    outcome
}

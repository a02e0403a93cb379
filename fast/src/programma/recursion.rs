//! Recursion over chains such as `a = b = c` and `s[i][j]`, which are deep trees although they do not nest.

use outcome::{Job, Limit, Step};

/// What one level of such a recursion counts towards the memory limit.
const LEVEL_BYTES: usize = 1 << 10;

/// Stops a recursion whose native stack would pass the memory limit.
#[inline]
pub fn afford(job: &Job<'_>, depth: usize) -> Step<()> {
    job.within(Limit::Memory, depth * LEVEL_BYTES)
}

/// Runs one level, on a fresh piece of stack if need be.
#[inline]
pub fn descend<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 4 << 20, level)
}

//! Arithmetic on naturals that do not fit a word.

use std::cmp::Ordering;

use num_bigint::BigUint;
use outcome::{Job, Limit, Step};

use super::heap::{Heap, Value};

/// What a digit of a product counts towards the memory limit. That is far more than it takes, so that a number that is
/// squared for ever meets the limit in seconds and not in hours.
const BYTES_PER_PRODUCT_DIGIT: usize = 1024;

impl Heap {
    fn number(&self, natural: Value) -> BigUint {
        BigUint::new(self.digits(&natural).flat_map(|digit| [digit as u32, (digit >> 32) as u32]).collect())
    }

    /// Straight-line code collects no garbage, and with large numbers even that could fill the memory.
    fn store(&mut self, number: &BigUint, job: &Job<'_>) -> Step<Value> {
        job.within(Limit::Memory, 2 * self.overdue_bytes())?;
        Ok(self.natural(number))
    }

    #[cold]
    pub fn add(&mut self, left: Value, right: Value, job: &Job<'_>) -> Step<Value> {
        self.store(&(self.number(left) + self.number(right)), job)
    }

    #[cold]
    pub fn multiply(&mut self, left: Value, right: Value, job: &Job<'_>) -> Step<Value> {
        let shorter = self.digits(&left).len().min(self.digits(&right).len());
        job.within(Limit::Memory, 2 * (shorter - 1) * BYTES_PER_PRODUCT_DIGIT)?;
        self.store(&(self.number(left) * self.number(right)), job)
    }

    /// The predecessor of a natural other than zero.
    #[cold]
    pub fn predecessor(&mut self, natural: Value) -> Value {
        self.natural(&(self.number(natural) - 1u32))
    }

    #[cold]
    pub fn compare(&self, left: Value, right: Value) -> Ordering {
        let (left, right) = (self.digits(&left), self.digits(&right));
        left.len().cmp(&right.len()).then_with(|| left.rev().cmp(right.rev()))
    }
}

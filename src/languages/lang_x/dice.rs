//! Random choices that never fail: once the bytes have run out, each falls on its first, simplest side.

use arbitrary::Unstructured;

pub struct Dice<'r, 'b>(&'r mut Unstructured<'b>);

impl<'r, 'b> Dice<'r, 'b> {
    pub fn new(random: &'r mut Unstructured<'b>) -> Self {
        Self(random)
    }

    /// One of `0..bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        self.0.int_in_range(0..=bound.saturating_sub(1) as u32).unwrap_or(0) as usize
    }

    /// One of `least..=most`.
    pub fn between(&mut self, least: usize, most: usize) -> usize {
        least + self.below(most - least + 1)
    }

    pub fn chance(&mut self, percent: usize) -> bool {
        self.below(256) * 100 / 256 + percent >= 100
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    /// One of the blank-separated `words`.
    pub fn word<'w>(&mut self, words: &'w str) -> &'w str {
        let position = self.below(words.split(' ').count());
        words.split(' ').nth(position).unwrap_or_default()
    }

    /// One of the choices, each as likely as its weight. The weights add up to at most 256.
    pub fn weighted<T: Copy>(&mut self, choices: &[(usize, T)]) -> T {
        let total: usize = choices.iter().map(|(weight, _)| weight).sum();
        let mut roll = self.below(256) * total / 256;
        for &(weight, choice) in choices {
            match roll.checked_sub(weight) {
                Some(rest) => roll = rest,
                None => return choice,
            }
        }
        choices[0].1
    }

    pub fn digits(&mut self, count: usize) -> String {
        (0..count).map(|_| char::from(b'0' + self.below(10) as u8)).collect()
    }
}

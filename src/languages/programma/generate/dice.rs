//! Random choices that cannot fail: once the bytes run out, each takes its first alternative.

use arbitrary::Unstructured;

pub(super) struct Dice<'r, 'b>(&'r mut Unstructured<'b>);

impl<'r, 'b> Dice<'r, 'b> {
    pub fn new(random: &'r mut Unstructured<'b>) -> Self {
        Self(random)
    }

    /// A number in `0..bound`, or 0 if there is none.
    pub fn below(&mut self, bound: usize) -> usize {
        usize::from(self.0.arbitrary::<u16>().unwrap_or_default()) % bound.max(1)
    }

    pub fn chance(&mut self, percent: usize) -> bool {
        self.below(100) >= 100 - percent
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    pub fn pick_any<T: Clone>(&mut self, choices: &[T]) -> Option<T> {
        choices.get(self.below(choices.len())).cloned()
    }

    /// One of `choices`, each as likely as its weight says.
    pub fn weighted<T: Copy>(&mut self, choices: &[(usize, T)]) -> T {
        let mut roll = self.below(choices.iter().map(|(weight, _)| weight).sum());
        for &(weight, choice) in choices {
            match roll.checked_sub(weight) {
                Some(rest) => roll = rest,
                None => return choice,
            }
        }
        choices[0].1
    }
}

//! Choices that take their first alternative once the random bytes have run out.

use arbitrary::Unstructured;

pub struct Dice<'d, 'u>(pub &'d mut Unstructured<'u>);

impl Dice<'_, '_> {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0.choose_index(bound).unwrap_or_default()
    }

    /// A number below `bound`, and the smaller ones more often.
    pub fn few(&mut self, bound: usize) -> usize {
        self.below(bound).min(self.below(bound))
    }

    pub fn chance(&mut self, percent: u8) -> bool {
        u16::from(!self.0.arbitrary::<u8>().unwrap_or_default()) * 100 / 256 < percent.into()
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    /// One of `choices`, if there is any, and the later ones more often.
    pub fn recent<T>(&mut self, choices: impl IntoIterator<Item = T>) -> Option<T> {
        let mut choices: Vec<_> = choices.into_iter().collect();
        let last = choices.len().checked_sub(1)?;
        let back = self.few(last + 1);
        Some(choices.swap_remove(last - back))
    }
}

//! Choices that cannot fail: once the bytes run out, each takes its first and simplest alternative.

use arbitrary::Unstructured;

pub(super) struct Dice<'r, 'b>(pub &'r mut Unstructured<'b>);

impl Dice<'_, '_> {
    /// A number in `least..=most`.
    pub fn between(&mut self, least: usize, most: usize) -> usize {
        // Drawn as a `u16`, so that the same bytes give the same number on every machine.
        let spread = u16::try_from(most - least).unwrap_or(u16::MAX);
        least + usize::from(self.0.int_in_range(0..=spread).unwrap_or_default())
    }

    /// An index into `length` items, of which there is at least one.
    pub fn index(&mut self, length: usize) -> usize {
        self.between(0, length - 1)
    }

    pub fn chance(&mut self, percent: usize) -> bool {
        self.between(0, 255) * 100 / 256 + percent >= 100
    }

    /// One of `items`, of which there is at least one.
    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.index(items.len())].clone()
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for index in 1..items.len() {
            items.swap(index, index - self.between(0, index));
        }
    }
}

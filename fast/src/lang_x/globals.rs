//! The words that are bound just once, in the bottom point-state. A search for one of them has only one possible
//! answer, so compiled code takes a function that is defined after its caller as a constant too.

use super::heap::Collector;
use super::types::Type;
use super::value::Value;
use super::word::Word;

#[derive(Clone, Copy)]
enum Bound {
    Never,
    Once { term: Type, value: Value, is_assumed: bool },
    Otherwise,
}

#[derive(Default)]
pub struct Globals {
    words: Vec<Bound>,
    /// Whether some compiled code rests on an assumption that no longer holds.
    pub is_code_outdated: bool,
}

impl Globals {
    /// Hears of a binding that is made or compiled, with its meaning if it is made in the bottom point-state.
    pub fn note(&mut self, word: Word, global: Option<(Type, Value)>) {
        let index = word.0 as usize;
        self.words.resize(self.words.len().max(index + 1), Bound::Never);
        self.is_code_outdated |= matches!(self.words[index], Bound::Once { is_assumed: true, .. });
        self.words[index] = match (self.words[index], global) {
            (Bound::Never, Some((term, value))) => Bound::Once { term, value, is_assumed: false },
            _ => Bound::Otherwise,
        };
    }

    /// The only meaning of `word`, on which compiled code may then rest.
    pub fn assume(&mut self, word: Word) -> Option<(Type, Value)> {
        let Bound::Once { term, value, is_assumed } = self.words.get_mut(word.0 as usize)? else { return None };
        *is_assumed = true;
        Some((*term, *value))
    }

    pub fn keep(&mut self, collector: &mut Collector<'_>) {
        for bound in &mut self.words {
            if let Bound::Once { value, .. } = bound {
                collector.keep(value);
            }
        }
    }
}

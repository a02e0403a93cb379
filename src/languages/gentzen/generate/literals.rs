//! Numbers, strings and comments.

use super::Generator;
use super::dice::Dice;
use crate::languages::gentzen::features::BIG_NUMBERS;

impl Generator<'_, '_> {
    pub(super) fn number(&mut self) -> String {
        let value = match self.dice.below(8) {
            0..=2 => self.dice.below(4) as u128,
            3 if self.has_put => 254 + self.dice.below(4) as u128,
            4 | 5 if self.has(BIG_NUMBERS) => self.big_number(),
            _ => 32 + self.dice.below(96) as u128,
        };
        self.spell_number(value)
    }

    pub(super) fn big_number(&mut self) -> u128 {
        (1 << self.big) - 2 + self.dice.below(4) as u128
    }

    /// How often a `count` goes round.
    pub(super) fn counter(&mut self) -> String {
        let value =
            if std::mem::take(&mut self.may_count_far) { 20 + self.dice.below(100) } else { self.dice.below(4) };
        self.spell_number(value as u128)
    }

    pub(super) fn spell_number(&mut self, value: u128) -> String {
        match (self.dice.below(10), u8::try_from(value)) {
            (1, _) => format!("0x{value:X}"),
            (2, _) => format!("0o{value:o}"),
            (3, _) if self.dice.chance(30) => format!("0{value}"),
            (4..8, Ok(byte @ b' '..=b'~')) => format!("'{}'", char::from(byte)),
            _ => value.to_string(),
        }
    }

    pub(super) fn string(&mut self) -> String {
        let pieces = ["a", "b", "z", "0", " ", ";", "\\", "# ", "'", "\n", "é", "(", "𝔾"];
        let text: String = (0..self.dice.below(4)).map(|_| self.dice.pick(&pieces)).collect();
        format!("\"{text}\"")
    }
}

/// The text with comments before it, after it and after some of its definitions.
pub fn with_comments(dice: &mut Dice<'_, '_>, text: &str) -> String {
    let comments = ["", "# one; two\n", "#! (\n", "#\n", "#\tit's é #x\n", "\u{a0}\t\u{2028}"];
    let lines: String = text.split_inclusive(";\n").flat_map(|line| [dice.pick(&comments), line]).collect();
    lines + dice.pick(&["", "#", "# end", "#!"])
}

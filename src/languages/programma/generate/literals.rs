//! Literals, drawn from the edges: the lengths of machine words, long carries, padding, and texts that spell keywords.

use super::super::features::{LONG_LITERALS, SHORT, UNICODE};
use super::super::pieces::{DELIMITERS, KEYWORDS};
use super::code::Code;
use super::typed::Generator;

/// The shortest literal for `n`.
pub(super) fn numeral(n: usize) -> Code {
    Code::atom(format!("{n:b}").chars().rev().map(|digit| if digit == '1' { '●' } else { '○' }).collect::<String>())
}

impl Generator<'_, '_, '_> {
    /// A literal for `n`, now and then padded with zeros.
    pub fn number(&mut self, n: usize) -> Code {
        let padding = self.dice.weighted(&[(24, 0), (3, 1), (1, 3), (self.given(LONG_LITERALS, 1), 64)]);
        Code::atom(format!("{}{}", numeral(n), "○".repeat(padding)))
    }

    /// A length of at least two.
    pub fn length(&mut self) -> usize {
        let edge = self.dice.pick(&[64, 64, 64, 62, 62, 60, 32, 128, 128, 192]);
        match self.dice.weighted(&[
            (10, 0),
            (2, 1),
            (self.given(LONG_LITERALS, 10), 2),
            (self.given(LONG_LITERALS, 1), 3),
        ]) {
            0 => 2 + self.dice.below(4),
            1 => 2 + self.dice.below(SHORT - 1),
            2 => edge + self.dice.pick(&[0, 1, 1, 2, 2, 3]) - 2 + self.dice.below(2),
            _ => self.dice.pick(&[2, 2, 500]) + self.dice.below(200),
        }
    }

    pub fn bits(&mut self, length: usize) -> String {
        let (pattern, cut, mut noise) = (self.dice.below(10), self.dice.below(length), 0);
        let bit = |i: usize| {
            noise = if i.is_multiple_of(16) { self.dice.below(1 << 16) } else { noise >> 1 };
            let is_set = match pattern {
                0 | 1 => true,
                2 => i + 1 == length,
                3 => false,
                4 => i <= cut && noise % 2 == 1,
                5 => i >= cut,
                _ => noise % 2 == 1,
            };
            if is_set { '●' } else { '○' }
        };
        (0..length).map(bit).collect()
    }

    pub fn symbols(&mut self, length: usize) -> Code {
        let spelling = KEYWORDS.iter().chain(&["(*", "*)", "void"]).filter(|word| word.len() == length);
        if let Some(word) = self.dice.pick_any(&spelling.collect::<Vec<_>>()).filter(|_| self.dice.chance(30)) {
            return Code::atom(format!("'{word}'"));
        }
        let alphabets =
            [(12, "ab"), (3, "xyz01 ,*\"\\\n\t●○"), (3, DELIMITERS), (self.given(UNICODE, 6), "éß名𝔹\u{a0}\u{2028}")];
        let alphabet: Vec<_> = self.dice.weighted(&alphabets).chars().collect();
        Code::atom(format!("'{}'", (0..length).map(|_| self.dice.pick(&alphabet)).collect::<String>()))
    }
}

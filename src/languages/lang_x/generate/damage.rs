//! The feature `invalid`: corner cases, near misses and token soup.

use super::super::features::{REBINDING, TIGHT_OPERATORS};
use super::super::lexemes::{BUILT_IN, Words};
use super::{Generator, keeps_to};

/// The words that most rules need, and names for them to work on.
const COMMON_WORDS: &str = "1 2 0 x x f xs ( ) ( ) ; ; , + * - [ ] . < let = _prim_print _reg_out";
const PRELUDE: &str = "let x = 3 ; let xs = [ 4 ; 5 ; ] ; fun f ( x ) { x + 1 } \n";
/// What tokens are made of, and what they are not.
const SYMBOLS: &str = "0 1 9 . . . a Z _ e - > < = = ! # ; ( | : ~ $ \" é ² \\ \0";

impl Generator<'_, '_, '_> {
    /// A program that need not run to `ok`.
    pub(super) fn doubtful_program(&mut self) -> String {
        let (stolen, noise) = (self.weight(REBINDING, 25), self.weight(TIGHT_OPERATORS, 16));
        self.size = self.dice.between(1, 4);
        match self.dice.weighted(&[(36, 0), (12, 1), (18, 2), (14, 3), (18, 4), (stolen, 5), (noise, 6)]) {
            0 => self.corner(),
            1 => {
                self.slips = 6;
                self.valid_program(2)
            }
            2 => {
                let program = if self.dice.chance(25) { self.corner() } else { self.valid_program(2) };
                self.near_miss(&program)
            }
            3 => {
                let program = self.valid_program(2);
                self.fragmented(&program)
            }
            4 => self.soup(),
            5 => self.stolen_meaning(),
            _ => format!("_prim_print {}", self.several(1, 7, "", |this| this.dice.word(SYMBOLS).into())),
        }
    }

    /// Deletes, inserts, replaces or swaps a word or two.
    fn near_miss(&mut self, program: &str) -> String {
        let mut words = Vec::from_iter(program.split(' ').filter(|word| !word.trim().is_empty()));
        for _ in 0..self.dice.between(1, 2).min(words.len()) {
            let (at, other) = (self.dice.below(words.len()), self.dice.below(words.len()));
            match self.dice.below(6) {
                0 | 1 => drop(words.remove(at)),
                2 => words.insert(at, self.stray_word()),
                3 => words[at] = self.stray_word(),
                4 => words[at] = words[other],
                _ => words.swap(at, at.saturating_sub(1)),
            }
        }
        words.join(" ")
    }

    /// Moves a few neighbouring words into a branch or a function, where they are reduced on their own.
    fn fragmented(&mut self, program: &str) -> String {
        let program = program.replace(super::REBOUND, "");
        let words = Words::of(&program);
        let start = self.dice.below(words.all.len());
        let mut end = start;
        for _ in 0..self.dice.between(1, 5) {
            end = match words.text(end) {
                "" | "}" => break,
                "{" => words.after(end),
                _ => end + 1,
            };
        }
        let [before, fragment, after] = [0..start, start..end, end..words.all.len()]
            .map(|range| Vec::from_iter(range.map(|at| words.text(at))).join(" "));
        match self.dice.chance(50) {
            true => format!("{before} fun s ( ) {{ {fragment} }} s 0 {after}"),
            false => format!("{before} if 1 {{ {fragment} }} {{ }} {after}"),
        }
    }

    /// Words in no order: on their own, or as code that runs twice.
    fn soup(&mut self) -> String {
        let soup = self.several(0, 9, " ", |this| this.stray_word().into());
        let [before, after] = [(); 2].map(|()| self.several(0, 2, " ", |this| this.stray_word().into()));
        match self.dice.below(4) {
            0 => soup,
            1 => format!("{PRELUDE} {soup}"),
            2 => format!("{PRELUDE} fun g ( x ) {{ {soup} }} \n {before} g 1 {after} g xs"),
            _ => format!("{PRELUDE} {before} if 1 {{ {soup} }} {{ }} {after}"),
        }
    }

    fn stray_word(&mut self) -> &'static str {
        let choices = self.dice.weighted(&[(60, COMMON_WORDS), (39, BUILT_IN), (1, "! $ é")]);
        Some(self.dice.word(choices)).filter(|word| keeps_to(self.features, word)).unwrap_or("1")
    }
}

//! Other things to put between the tokens of a program: comments, rare blanks, or nothing.

use super::super::features::{COMMENTS, ODD_BLANKS};
use super::super::pieces::{self, may_touch};
use super::dice::Dice;
use crate::Features;

const REMARKS: [&str; 9] =
    ["(* a remark *)", "(**)", "(***)", "(*)*)", "(* (* *)", "(* ' *)", "(* * ) *)", "(*\n● λ\n*)", "(* ** *)"];
const BLANKS: [&str; 12] = [
    "\t", "  ", "\n\n", "\u{b}", "\u{c}", "\u{85}", "\u{a0}", "\u{1680}", "\u{2003}", "\u{2028}", "\u{205f}",
    "\u{3000}",
];

/// `source` with the same tokens.
pub(super) fn varied(dice: &mut Dice<'_, '_>, features: &Features, source: &str) -> String {
    let (has_comments, has_odd_blanks, is_tight) = (features.has(COMMENTS), features.has(ODD_BLANKS), dice.chance(8));
    let (mut text, mut previous) = (String::new(), "");
    for piece in pieces::of(source) {
        text += match piece.gap {
            _ if has_comments && dice.chance(6) => dice.pick(&REMARKS),
            _ if has_odd_blanks && dice.chance(10) => dice.pick(&BLANKS),
            _ if is_tight && may_touch(previous, piece.text) => "",
            gap => gap,
        };
        text += piece.text;
        previous = piece.text;
    }
    if has_comments && dice.chance(25) {
        text += dice.pick(&REMARKS);
    }
    if has_odd_blanks && dice.chance(50) {
        text += dice.pick(&BLANKS);
    }
    if dice.chance(15) { text } else { text + "\n" }
}

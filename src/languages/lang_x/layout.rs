//! The blanks between words: the usual ones, and those of a generated program.

use super::dice::Dice;
use super::lexemes::{is_closer, is_identifier, is_number, is_opener, is_sign};

/// Whether a blank usually stands between `left` and `right`. The word `before` them is empty at the start.
pub fn is_spaced(before: &str, left: &str, right: &str) -> bool {
    match (left, right) {
        _ if would_fuse(before, left, right) => true,
        ("(" | "[", _) | (_, ")" | "]") | ("}", "{") => false,
        _ if is_sign(left) && is_sign(right) => true,
        (_, ";" | "," | ".") | (".", _) => false,
        ("-", _) => !(is_sign(before) || is_opener(before)),
        _ => true,
    }
}

/// Whether `left` and `right` would be read as other words if they touched.
fn would_fuse(before: &str, left: &str, right: &str) -> bool {
    match left {
        "<" | ">" | "=" | "!" => right.starts_with('='),
        "-" => right.starts_with('>'),
        _ if is_number(left) => is_number(right) || (right == "." && before != "." && !left.contains('.')),
        _ => is_identifier(left) && (is_identifier(right) || is_number(right)),
    }
}

/// How a generated program departs from the usual blanks.
#[derive(Clone, Copy)]
pub struct Style {
    pub is_tight: bool,
    pub has_comments: bool,
}

/// Writes `words` out as a program. The word `"\n"` asks for a new line.
pub fn write(dice: &mut Dice<'_, '_>, Style { is_tight, has_comments }: Style, words: &[&str]) -> String {
    const ODD_BLANKS: &[&str] = &["\t", " # note\n", "#\n", "# } ; ) é 1.5 $\n", "\u{b}\u{c}", "\u{a0}", "\u{2003}"];
    let (mut text, mut before, mut left, mut new_line) = (String::new(), "", "", false);
    for &right in words {
        if right == "\n" {
            new_line = !left.is_empty();
            continue;
        }
        text += if has_comments && dice.chance(6) {
            dice.pick(ODD_BLANKS)
        } else if new_line && !is_closer(right) {
            "\n"
        } else if is_tight && dice.chance(75) {
            if would_fuse(before, left, right) { " " } else { "" }
        } else if !left.is_empty() && is_spaced(before, left, right) {
            " "
        } else {
            ""
        };
        text += right;
        (before, left, new_line) = (left, right, false);
    }
    text + if has_comments { dice.pick(&["\n", "", " # the end", "\n#\n"]) } else { "\n" }
}

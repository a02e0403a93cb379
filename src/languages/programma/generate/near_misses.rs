//! Valid programs with a token or a symbol changed.

use super::super::pieces::{self, DELIMITERS, KEYWORDS, PREDEFINED, TYPE_NAMES};
use super::dice::Dice;

/// Drops, doubles, swaps, inserts or replaces a token, or cuts the program short.
pub(super) fn of_tokens(dice: &mut Dice<'_, '_>, source: &str) -> String {
    let pieces: Vec<_> = pieces::of(source).collect();
    let at = dice.below(pieces.len());
    let Some(&victim) = pieces.get(at) else { return source.into() };
    let (before, own, after) = (&source[..victim.span.start], victim.text, &source[victim.span.end..]);
    let delimiters: Vec<_> = DELIMITERS.split_inclusive(|_| true).collect();
    let words = dice.pick(&[&delimiters[..], &delimiters, &KEYWORDS, &PREDEFINED, &TYPE_NAMES]);
    let stranger = dice.pick(words);
    let alike: Vec<_> = pieces.iter().filter(|piece| piece.kind == victim.kind).map(|piece| piece.text).collect();
    match (dice.below(9), pieces.get(at + 1)) {
        (0 | 1, _) => format!("{before} {after}"),
        (2, _) => format!("{before}{own} {own}{after}"),
        (3, Some(next)) => format!("{before} {} {own} {}", next.text, &source[next.span.end..]),
        (4, _) => format!("{before} {stranger} {own}{after}"),
        (5, _) => format!("{before} {stranger} {after}"),
        (6, _) => format!("{before}{own}"),
        _ => format!("{before} {} {after}", dice.pick(&alike)),
    }
}

/// Drops or inserts a symbol, or cuts the program short there.
pub(super) fn of_symbols(dice: &mut Dice<'_, '_>, source: &str) -> String {
    const STRANGERS: [&str; 16] =
        ["'", "'", "(*", "*)", "(*)", "*", " ", "●", "λ", "x", "1", "<-", "!", "(", "\u{200b}", "◦"];
    let places: Vec<_> = source.char_indices().map(|(at, _)| at).chain([source.len()]).collect();
    let (before, after) = source.split_at(dice.pick(&places));
    match dice.below(6) {
        0 | 1 => before.chars().chain(after.chars().skip(1)).collect(),
        2 => format!("{before}{}", dice.pick(&STRANGERS)),
        _ => format!("{before}{}{after}", dice.pick(&STRANGERS)),
    }
}

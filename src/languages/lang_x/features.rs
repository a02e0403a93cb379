//! What a Lang-X program may use or go without. With none of these it keeps to what the authors' interpreter reads.

use super::lexemes::{Words, is_built_in, is_identifier, is_number, is_sign};
use crate::Feature;

pub const COMMENTS: &str = "comments";
pub const DECIMALS: &str = "decimals";
pub const NESTED_INDEX: &str = "nested-index";
pub const TIGHT_OPERATORS: &str = "tight-operators";
pub const SWITCH: &str = "switch";
pub const TYPES: &str = "types";
pub const REBINDING: &str = "rebinding";

pub const ALL: &[Feature] = &[
    Feature::new(COMMENTS, 15, "comments, and blanks other than spaces and line ends"),
    Feature::new(DECIMALS, 60, "numbers with a point: `1.5`"),
    Feature::new(NESTED_INDEX, 75, "an index straight after an index: `m.0.1`"),
    Feature::new(TIGHT_OPERATORS, 25, "tokens that touch where neither is a bracket: `2*-3`, `2x`"),
    Feature::new(SWITCH, 60, "`switch | guard -> { … } end`"),
    Feature::new(TYPES, 60, "types as values, casts and `_prim_type`"),
    Feature::new(REBINDING, 35, "new meanings for built-in words: `let + = 1;`"),
];

/// The features that any text uses.
pub fn used(text: &str) -> Vec<&'static str> {
    let words = Words::of(text);
    let is_used_at = |feature: &str, at: usize| {
        let (word, next) = (words.text(at), words.text(at + 1));
        match feature {
            DECIMALS => is_number(word) && word.contains('.'),
            NESTED_INDEX => word == "." && words.text(words.after(at + 1)) == ".",
            TIGHT_OPERATORS => {
                words.all.get(at + 1).is_some_and(|next| next.start == words.all[at].end())
                    && ((is_sign(word) && is_sign(next)) || (is_number(word) && is_identifier(next)))
            }
            SWITCH => matches!(word, "switch" | "|" | "->" | "end"),
            TYPES => matches!(word, ":" | "_prim_type" | "Num" | "Closure" | "Primitive" | "List" | "Type" | "Product"),
            REBINDING => rebinds(&words, at),
            _ => false,
        }
    };
    let is_used = |feature: &&str| match *feature {
        COMMENTS => has_comments(text),
        _ => (0..words.all.len()).any(|at| is_used_at(feature, at)),
    };
    ALL.iter().map(|feature| feature.name).filter(is_used).collect()
}

pub fn has_comments(text: &str) -> bool {
    text.contains(|symbol: char| symbol == '#' || (symbol.is_whitespace() && !matches!(symbol, ' ' | '\n')))
}

/// Whether a `let` or `fun` at `at` binds a built-in word, as a name or as a parameter.
fn rebinds(words: &Words<'_>, at: usize) -> bool {
    let is_parameter = |word: &&str| !matches!(*word, "(" | "," | ")");
    let mut parameters = (at + 2..words.after(at + 2) - 1).map(|at| words.text(at)).filter(is_parameter);
    match words.text(at) {
        "let" => is_built_in(words.text(at + 1)),
        "fun" => is_built_in(words.text(at + 1)) || parameters.any(is_built_in),
        _ => false,
    }
}

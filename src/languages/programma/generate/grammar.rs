//! Text that follows the grammar and nothing else. Most of it has a wrong type or name.

use super::super::features::*;
use super::dice::Dice;
use crate::Features;

/// The right sides for a category, each with the feature that it needs, if any. The first leads to an end.
#[rustfmt::skip]
fn right_sides(category: &str) -> &'static [(&'static str, &'static str)] {
    match category {
        "BODY" => &[("", "EXP"), ("", ""), ("", "STATEMENT BODY"), ("", "STATEMENT BODY")],
        "STATEMENT" => &[
            ("", "EXP ;"), (VARIABLES, "var TYPE NAME ← EXP ;"), (VARIABLES, "NAME ← EXP ;"),
            (VARIABLES, "NAME SELECTOR ← EXP ;"), (BRANCHES, "if EXP { BODY }"),
            (BRANCHES, "if EXP { BODY } else { BODY }"), (LOOPS, "while and ○ PROJECTION { BODY }"),
            (EXCEPTIONS, "raise EXP ;"), (EXCEPTIONS, "try { BODY } handle NAME { BODY }"),
        ],
        "EXP" => &[("", "EQ"), ("", "EQ"), ("", "EQ"), ("", "EQ"), (CONDITIONALS, "EQ ? EXP : EXP")],
        "EQ" => &[("", "TY"), ("", "TY"), ("", "TY"), ("", "TY"), ("", "TY = EQ"), ("", "TY ≠ EQ")],
        "TY" => &[
            ("", "CALL"), ("", "CALL"), ("", "CALL"), ("", "CALL"), (TYPE_TESTS, "CALL ∈ TYPE"),
            (TYPE_TESTS, "CALL ∉ TYPE"),
        ],
        "CALL" => &[
            ("", "PROJECTION"), ("", "PROJECTION"), ("", "PROJECTION ARGUMENTS"), ("", "PROJECTION ARGUMENTS"),
            (CREATIONS, "new BASIC ARGUMENTS"), (CREATIONS, "new BASIC ⟨ TYPE ⟩ ARGUMENTS"),
        ],
        "ARGUMENTS" => &[("", ""), ("", "PROJECTION ARGUMENTS")],
        "PROJECTION" => &[
            ("", "PRIMITIVE"), ("", "PRIMITIVE"), ("", "PRIMITIVE"), (PROJECTIONS, "PROJECTION SELECTOR"),
        ],
        "SELECTOR" => &[("", "[ EXP ]"), ("", "[ EXP : EXP ]")],
        "PRIMITIVE" => &[("", "LEAF"), ("", "LEAF"), ("", "LEAF"), ("", "( EXP )"), (LAMBDAS, "λ PARAMETERS { BODY }")],
        "PARAMETERS" => &[("", ""), ("", "TYPE NAME PARAMETERS")],
        "TYPE" => &[("", "ATOM"), ("", "ATOM"), (LAMBDAS, "ATOM → TYPE")],
        "ATOM" => &[("", "BASIC"), ("", "BASIC"), ("", "sequence ⟨ TYPE ⟩"), ("", "BASIC ⟨ TYPE ⟩"), ("", "( TYPE )")],
        "BASIC" => &[
            ("", "bit"), ("", "sequence"), (CREATIONS, "void"), (SYMBOLS, "symbol"), (OBJECTS, "object"),
            (EXCEPTIONS, "exception"), (DEVICES, "device"),
        ],
        "LEAF" => &[("", "●"), ("", "○"), ("", "○●"), (SYMBOLS, "'a'"), (SYMBOLS, "''"), ("", "NAME"), ("", "NAME")],
        "NAME" => &[
            ("", "x"), ("", "x"), ("", "y"), ("", "not"), ("", "+"), ("", "<"), ("", "length"), (EXCEPTIONS, "message"),
        ],
        _ => &[],
    }
}

pub(super) fn text(dice: &mut Dice<'_, '_>, features: &Features) -> String {
    let declares = features.has(VARIABLES) && dice.chance(70);
    let mut pending = vec![if declares { "var TYPE x ← LEAF ; BODY" } else { "BODY" }];
    let (mut text, mut budget) = (String::new(), 5 + dice.below(60));
    while let Some(words) = pending.pop() {
        let (word, rest) = words.split_once(' ').unwrap_or((words, ""));
        pending.extend(Some(rest).filter(|rest| !rest.is_empty()));
        let allowed = right_sides(word).iter().filter(|(needs, _)| needs.is_empty() || features.has(needs));
        let allowed: Vec<_> = allowed.map(|&(_, right)| right).collect();
        let is_free = budget > 0 || matches!(word, "LEAF" | "NAME" | "BASIC");
        budget = budget.saturating_sub(1);
        match if is_free { dice.pick_any(&allowed) } else { allowed.first().copied() } {
            Some(right) => pending.push(right),
            None => text.extend([word, " "]),
        }
    }
    text
}

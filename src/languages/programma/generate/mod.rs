//! The three generators: programs directed by types, text directed by the grammar, and near misses.

mod code;
mod dice;
mod expressions;
mod grammar;
mod idioms;
mod layout;
mod literals;
mod near_misses;
mod observing;
mod procedures;
mod sequences;
mod statements;
mod typed;

use arbitrary::Unstructured;

use self::dice::Dice;
use self::typed::{Generator, Intent};
use super::format;
use crate::{Case, Features};

/// One case, which uses only `features`.
pub(super) fn case(random: &mut Unstructured<'_>, features: &Features) -> Case {
    let mut dice = Dice::new(random);
    let kind = if features.has(Features::INVALID) { 1 + dice.below(10) } else { 0 };
    let intent = match kind {
        1 | 2 => Intent::MayFail,
        3..=5 => Intent::OneMistake,
        _ => Intent::Valid,
    };
    let mut case = match kind {
        6 | 7 => Case::new(grammar::text(&mut dice, features)),
        _ => Generator::new(&mut dice, features, intent).case(),
    };
    case.program = layout::varied(&mut dice, features, &format::program(&case.program));
    match kind {
        8 | 9 => case.program = near_misses::of_tokens(&mut dice, &case.program),
        10 => case.program = near_misses::of_symbols(&mut dice, &case.program),
        _ => {}
    }
    case
}

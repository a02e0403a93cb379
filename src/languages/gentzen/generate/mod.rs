//! Prints programs that type-check by construction, and that write out what they compute.
//!
//! Every rule, the library's and the program's own, is a [`Signature`]. `proofs` picks one that fits the output in
//! hand or eliminates an input, and `invocations` finds or makes its variables and proves its premises.

mod classes;
mod code;
mod counting;
mod definitions;
mod dice;
mod files;
mod grammar;
mod invocations;
mod literals;
mod macros;
mod near_misses;
mod printing;
mod proofs;
mod scope;
mod signatures;
mod spelling;
mod types;

use std::rc::Rc;

use arbitrary::Unstructured;

use super::features;
use crate::{Case, Features};
use dice::Dice;
use files::Unit;
use scope::Scope;
use signatures::Signature;
use types::{Data, Type};

struct Generator<'g, 'u> {
    dice: Dice<'g, 'u>,
    features: &'g Features,
    /// The rules of the libraries that may be invoked.
    standard: Vec<Rc<Signature>>,
    /// The program's own.
    rules: Vec<Rc<Signature>>,
    data: Vec<Data>,
    /// Synonyms without parameters, and what they stand for.
    synonyms: Vec<(String, Type)>,
    /// Whether the synonyms `both` and `same` are defined.
    has_operators: bool,
    /// The class whose header is in scope.
    in_class: Option<usize>,
    /// The definitions so far.
    units: Vec<Unit>,
    scope: Scope,
    /// Whether numbers are printed by the rule `put`, because they may be no bytes.
    has_put: bool,
    /// The power of two around which the big numbers lie.
    big: u32,
    /// Whether a `count` may still run for long.
    may_count_far: bool,
    /// How many values are being built, one inside the other.
    depth: usize,
    serial: usize,
}

pub(super) fn case(random: &mut Unstructured<'_>, features: &Features) -> Case {
    let mut dice = Dice(random);
    let is_invalid = features.has(Features::INVALID);
    if is_invalid && dice.chance(60) {
        return Case::new(if dice.chance(80) { grammar::question(&mut dice) } else { grammar::program(&mut dice) });
    }
    let mut generator = Generator {
        big: dice.pick(&[64, 63, 62, 61, 60, 32, 31, 48, 65, 127]),
        may_count_far: dice.chance(4),
        dice,
        features,
        standard: signatures::standard(features),
        rules: Vec::new(),
        data: Vec::new(),
        synonyms: Vec::new(),
        has_operators: false,
        in_class: None,
        units: Vec::new(),
        scope: Scope::default(),
        has_put: false,
        depth: 0,
        serial: 0,
    };
    generator.program();
    let mut case = generator.files();
    let mut dice = generator.dice;
    if features.has(features::INPUT) {
        case.stdin =
            (0..dice.below(5)).map(|_| dice.pick(&['a', '\u{2}', '\u{3}', '\n', '\0', '~', 'é', '\r'])).collect();
    }
    if is_invalid && dice.chance(90) {
        near_misses::spoil(&mut dice, &mut case);
    }
    if features.has(features::COMMENTS) {
        case.program = literals::with_comments(&mut dice, &case.program);
    }
    case
}

impl Generator<'_, '_> {
    fn has(&self, feature: &str) -> bool {
        self.features.has(feature)
    }

    /// Whether `feature` is on, and then only so often.
    fn sometimes(&mut self, feature: &str, percent: u8) -> bool {
        self.has(feature) && self.dice.chance(percent)
    }

    fn new_name(&mut self, stem: &str) -> String {
        self.serial += 1;
        format!("{stem}{}", self.serial)
    }
}

//! Generates Lang-X programs that print what they compute.
//!
//! The language has no types but its terms, so the generator keeps [`Shape`]s of its own, which also know how long a
//! list is and what a closure takes. It builds text with a blank between any two words, and lays that out last.

mod damage;
mod expressions;
mod functions;
mod literals;
mod phrasebook;
mod phrases;
mod scope;
mod shapes;
mod statements;

use super::dice::Dice;
use super::features::{self, COMMENTS, REBINDING, TIGHT_OPERATORS};
use super::layout::{self, Style};
use crate::Features;
use scope::{REBOUND, Scope};
use shapes::Shape;
use statements::Level;

/// How often a damaged program is drawn anew because it happens to use a feature that is off.
const ATTEMPTS: usize = 6;

pub fn program(dice: &mut Dice<'_, '_>, features: &Features) -> String {
    let is_invalid = features.has(Features::INVALID);
    let mut attempts = (0..ATTEMPTS).map(|_| {
        let mut generator = Generator::new(dice, features);
        let draft = if is_invalid { generator.doubtful_program() } else { generator.valid_program(4) };
        let words = draft.split(' ').filter(|word| !word.is_empty()).map(|word| word.trim_start_matches(REBOUND));
        let style = Style { is_tight: features.has(TIGHT_OPERATORS), has_comments: features.has(COMMENTS) };
        layout::write(dice, style, &Vec::from_iter(words))
    });
    attempts.find(|program| !is_invalid || keeps_to(features, program)).unwrap_or_default()
}

fn keeps_to(features: &Features, text: &str) -> bool {
    features::used(text).into_iter().all(|feature| features.has(feature))
}

struct Generator<'g, 'r, 'b> {
    dice: &'g mut Dice<'r, 'b>,
    features: &'g Features,
    scope: Scope,
    /// How many more compound expressions and statements the present top-level statement may have.
    size: usize,
    /// How many names and unknown shapes have been made up.
    serial: usize,
    /// Whether a built-in word may be chosen as a name.
    may_rebind: bool,
    /// The percentage of expressions that get the wrong shape.
    slips: usize,
}

impl<'g, 'r, 'b> Generator<'g, 'r, 'b> {
    fn new(dice: &'g mut Dice<'r, 'b>, features: &'g Features) -> Self {
        let may_rebind = features.has(REBINDING);
        Self { dice, features, scope: Scope::default(), size: 0, serial: 0, may_rebind, slips: 0 }
    }

    /// A program of up to `most` parts that is meant to run to `ok`.
    fn valid_program(&mut self, most: usize) -> String {
        let mut text = String::new();
        // Short programs are the likelier: the oracle's time grows faster than their length.
        let most = self.dice.between(2, most);
        for _ in 0..self.dice.between(1, most) {
            self.size = self.dice.between(1, 7);
            let part = match self.dice.weighted(&[(180, 0), (20, 1), (self.weight(REBINDING, 50), 2), (2, 3), (1, 4)]) {
                1 => self.idiom(),
                2 => self.second_meaning(),
                3 => self.marathon(),
                4 => self.crowd(),
                _ => self.statement(Level::Top),
            };
            text += &format!("{part} \n ");
        }
        self.size = 2;
        text += &self.unspoiled(|this| this.report(0, Level::Top)).unwrap_or_default();
        if self.dice.chance(15) {
            let shape = self.some_shape();
            text += &format!(" \n {} ;", self.expression(&shape));
        }
        text
    }

    /// Takes one from the size, if there is any left.
    fn grow(&mut self) -> bool {
        let may_grow = self.size > 0;
        self.size -= usize::from(may_grow);
        may_grow
    }

    /// `weight` if `feature` is on, and otherwise 0.
    fn weight(&self, feature: &str, weight: usize) -> usize {
        if self.features.has(feature) { weight } else { 0 }
    }

    fn unknown_shape(&mut self) -> Shape {
        self.serial += 1;
        Shape::Unknown(self.serial)
    }

    /// From `least` to `most` texts, joined by `between`.
    fn several(
        &mut self,
        least: usize,
        most: usize,
        between: &str,
        mut one: impl FnMut(&mut Self) -> String,
    ) -> String {
        let count = self.dice.between(least, most);
        Vec::from_iter((0..count).map(|_| one(self))).join(between)
    }
}

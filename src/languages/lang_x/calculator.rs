//! The calculator, with its generator.

use arbitrary::Unstructured;
use outcome::{Definition, Departure, Engine, Limits, Step};

use super::dice::Dice;
use super::features::{COMMENTS, has_comments};
use super::layout::Style;
use super::lexemes::{Words, is_number};
use super::{STAGES, format, layout};
use crate::{Case, Feature, Features, Language, Stage};

const BIG_NUMBERS: &str = "big-numbers";
const MIDDLE_DOT: &str = "middle-dot";

const FEATURES: &[Feature] = &[
    Feature::new(COMMENTS, 15, "comments, and blanks other than spaces and line ends"),
    Feature::new(BIG_NUMBERS, 50, "more than 18 digits in all, so that a result may not fit into 63 bits"),
    Feature::new(MIDDLE_DOT, 40, "`·` for `*`"),
];

/// No sum or product of numbers with this many digits in all reaches 2⁶³.
const SAFE_DIGITS: usize = 18;

/// How many one-digit numbers damage may insert.
const STRAY_NUMBERS: usize = 3;

/// Numbers next to the ends of machine words.
const EDGES: &str = "4294967295 4294967296 9223372036854775807 9223372036854775808 9999999999999999999 \
    10000000000000000000 18446744073709551615 18446744073709551616 340282366920938463463374607431768211455";

/// The stateless example of *Linear Reduction*.
pub struct Calculator;

impl Language for Calculator {
    fn name(&self) -> &'static str {
        "calculator"
    }

    fn extension(&self) -> &'static str {
        "calc"
    }

    fn oracle(&self) -> &dyn Engine {
        &oracle::lang_x::CalculatorOracle
    }

    fn fast(&self) -> &dyn Engine {
        &fast::lang_x::Calculator
    }

    fn definitions(&self) -> &'static [&'static Definition] {
        oracle::lang_x::CALCULATOR_DEFINITIONS
    }

    fn register(&self) -> &'static [&'static Departure] {
        oracle::lang_x::CALCULATOR_REGISTER
    }

    fn stages(&self) -> &'static [Stage] {
        STAGES
    }

    fn simplest(&self) -> Case {
        Case::new("1\n")
    }

    fn features(&self) -> &'static [Feature] {
        FEATURES
    }

    fn generate(&self, random: &mut Unstructured<'_>, features: &Features) -> arbitrary::Result<Case> {
        let digits_left = if features.has(BIG_NUMBERS) { usize::MAX } else { SAFE_DIGITS };
        Ok(Case::new(Generator { dice: Dice::new(random), features, digits_left, words: Vec::new() }.program()))
    }

    fn features_used(&self, case: &Case) -> Vec<&'static str> {
        let words = Words::of(&case.program).all;
        let digits: usize = words.iter().filter(|word| is_number(word.text)).map(|word| word.text.len()).sum();
        let uses = [
            (COMMENTS, has_comments(&case.program)),
            (BIG_NUMBERS, digits > SAFE_DIGITS),
            (MIDDLE_DOT, words.iter().any(|word| word.text == "·")),
        ];
        uses.into_iter().filter_map(|(feature, is_used)| is_used.then_some(feature)).collect()
    }

    /// Writes 0, 1 or 2 for a number or a parenthesis, and `+` or `*` for a product.
    fn shrink_steps(&self, case: &Case) -> Vec<Case> {
        const MOST_WORDS: usize = 200;
        let (text, words) = (case.program.as_str(), Words::of(&case.program));
        let steps_at = |at: usize| {
            let simpler: &[&str] = match words.text(at) {
                "*" | "·" => &["*", "+"],
                word if word == "(" || is_number(word) => &["0", "1", "2"],
                _ => &[],
            };
            let (before, after) = (&text[..words.all[at].start], &text[words.all[words.after(at) - 1].end()..]);
            simpler.iter().map(move |word| case.with_program([before, word, after].concat()))
        };
        (0..words.all.len().min(MOST_WORDS)).flat_map(steps_at).filter(|step| step != case).collect()
    }

    fn glyphs(&self) -> &'static str {
        "·"
    }

    fn format(&self, case: &Case, limits: &Limits) -> Step<String> {
        format::format(self.fast(), &case.program, limits)
    }
}

struct Generator<'g, 'r, 'b> {
    dice: Dice<'r, 'b>,
    features: &'g Features,
    digits_left: usize,
    words: Vec<String>,
}

impl Generator<'_, '_, '_> {
    fn program(mut self) -> String {
        let is_invalid = self.features.has(Features::INVALID);
        if !is_invalid || self.dice.chance(60) {
            let most = self.dice.weighted(&[(6, 5), (3, 12), (1, 40)]);
            let operands = self.dice.between(1, most.min(self.digits_left - STRAY_NUMBERS));
            // Each operand is owed one digit.
            self.digits_left -= operands + STRAY_NUMBERS;
            self.expression(operands);
        }
        if is_invalid {
            self.damage();
        }
        let words = Vec::from_iter(self.words.iter().map(String::as_str));
        let style = Style { is_tight: self.dice.chance(50), has_comments: self.features.has(COMMENTS) };
        layout::write(&mut self.dice, style, &words)
    }

    /// §4: expr ::= (expr) | expr S expr | X.
    fn expression(&mut self, operands: usize) {
        if self.dice.chance(if operands == 1 { 10 } else { 30 }) {
            self.words.push("(".into());
            self.expression(operands);
            self.words.push(")".into());
        } else if operands == 1 {
            let number = self.number();
            self.words.push(number);
        } else {
            let left = self.dice.between(1, operands - 1);
            self.expression(left);
            let operator = self.dice.word(if self.features.has(MIDDLE_DOT) { "+ + * ·" } else { "+ *" });
            self.words.push(operator.into());
            self.expression(operands - left);
        }
    }

    fn number(&mut self) -> String {
        if self.features.has(BIG_NUMBERS) && self.dice.chance(15) {
            return self.dice.word(EDGES).into();
        }
        let most = self.dice.weighted(&[(60, 0), (25, 2), (10, 11), (4, 45), (1, 400)]);
        let further = self.dice.between(0, most.min(self.digits_left));
        self.digits_left -= further;
        self.dice.digits(1 + further)
    }

    /// Inserts and deletes words. From nothing, that makes token soup.
    fn damage(&mut self) {
        let mut numbers_left = STRAY_NUMBERS;
        for _ in 0..if self.words.is_empty() { self.dice.below(9) } else { self.dice.between(1, 2) } {
            let at = self.dice.below(self.words.len() + 1);
            if at < self.words.len() && self.dice.chance(30) {
                self.words.remove(at);
            } else if numbers_left > 0 && self.dice.chance(35) {
                numbers_left -= 1;
                self.words.insert(at, self.dice.digits(1));
            } else {
                let choices = if self.dice.chance(8) { "- . x ; _ / é [" } else { "+ * ( )" };
                self.words.insert(at, self.dice.word(choices).into());
            }
        }
    }
}

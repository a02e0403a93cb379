//! Lang-X and the calculator, as the harness sees them.

mod calculator;
mod dice;
mod features;
mod format;
mod generate;
mod layout;
mod lexemes;
mod shrink;

use arbitrary::Unstructured;
use outcome::{Definition, Departure, Engine, Limits, Outcome, Step};

pub use calculator::Calculator;

use crate::{Case, Feature, Features, Language, Layout, Stage};

const STAGES: &[Stage] = &[Stage::compared("tokens", Layout::Lines), Stage::compared("ast", Layout::Tree)];

/// The language of *Linear Reduction*.
pub struct LangX;

impl Language for LangX {
    fn name(&self) -> &'static str {
        "lang-x"
    }

    fn extension(&self) -> &'static str {
        "lx"
    }

    fn oracle(&self) -> &dyn Engine {
        &oracle::lang_x::Oracle
    }

    fn fast(&self) -> &dyn Engine {
        &fast::lang_x::LangX
    }

    fn definitions(&self) -> &'static [&'static Definition] {
        oracle::lang_x::DEFINITIONS
    }

    fn register(&self) -> &'static [&'static Departure] {
        oracle::lang_x::REGISTER
    }

    fn stages(&self) -> &'static [Stage] {
        STAGES
    }

    fn simplest(&self) -> Case {
        Case::new("_prim_print 1;\n")
    }

    fn features(&self) -> &'static [Feature] {
        features::ALL
    }

    fn generate(&self, random: &mut Unstructured<'_>, features: &Features) -> arbitrary::Result<Case> {
        Ok(Case::new(generate::program(&mut dice::Dice::new(random), features)))
    }

    fn features_used(&self, case: &Case) -> Vec<&'static str> {
        features::used(&case.program)
    }

    fn shrink_steps(&self, case: &Case) -> Vec<Case> {
        shrink::steps(&case.program).into_iter().map(|program| case.with_program(program)).collect()
    }

    fn fuzz_fuel(&self) -> u64 {
        400_000
    }

    /// A program prints for itself, so its value is not printed.
    fn print(&self, _outcome: &Outcome) -> String {
        String::new()
    }

    /// C prints the sign of a NaN, which the language leaves open.
    fn read_printed(&self, printed: &str) -> String {
        printed.replace("-nan", "nan")
    }

    fn format(&self, case: &Case, limits: &Limits) -> Step<String> {
        format::format(self.fast(), &case.program, limits)
    }
}

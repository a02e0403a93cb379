//! Gentzen: its generator, shrink steps and formatter.

mod features;
mod format;
mod generate;
mod shrink;
mod tokens;

use arbitrary::Unstructured;
use outcome::{Definition, Departure, Engine, Limits, Step};

use crate::{Case, Feature, Features, Language, Layout, Stage};

/// Proofs in the sequent calculus, run as programs.
pub(super) struct Gentzen;

const STAGES: &[Stage] = &[
    Stage::compared("tokens", Layout::Lines),
    Stage::compared("ast", Layout::Tree),
    Stage::oracle_only("proof", Layout::Derivations),
];

const SIMPLEST: &str = r#"<- "stdlib";
<- "iolib";
main : () / ($1(iosys) |- $2(++));
main = [io,k] cut 65 [c] outbyte io c k;
-> main;
"#;

impl Language for Gentzen {
    fn name(&self) -> &'static str {
        "gentzen"
    }

    fn extension(&self) -> &'static str {
        "gentzen"
    }

    fn oracle(&self) -> &dyn Engine {
        &oracle::gentzen::Oracle
    }

    fn fast(&self) -> &dyn Engine {
        &fast::gentzen::Fast
    }

    fn definitions(&self) -> &'static [&'static Definition] {
        oracle::gentzen::DEFINITIONS
    }

    fn register(&self) -> &'static [&'static Departure] {
        oracle::gentzen::REGISTER
    }

    fn stages(&self) -> &'static [Stage] {
        STAGES
    }

    fn simplest(&self) -> Case {
        Case::new(SIMPLEST)
    }

    fn features(&self) -> &'static [Feature] {
        features::ALL
    }

    fn generate(&self, random: &mut Unstructured<'_>, features: &Features) -> arbitrary::Result<Case> {
        Ok(generate::case(random, features))
    }

    fn features_used(&self, case: &Case) -> Vec<&'static str> {
        features::used(case)
    }

    fn shrink_steps(&self, case: &Case) -> Vec<Case> {
        shrink::steps(case)
    }

    fn fuzz_fuel(&self) -> u64 {
        300_000
    }

    fn format(&self, case: &Case, limits: &Limits) -> Step<String> {
        format::format(case, limits)
    }
}

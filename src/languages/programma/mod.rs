//! Programma, as the harness sees it.

mod ascii;
mod features;
mod format;
mod generate;
mod pieces;
mod printed;
mod shrink;

use arbitrary::Unstructured;
use outcome::{Definition, Departure, Engine, Goal, Job, Limit, Limits, Outcome, Step, Tree};

use crate::engine::with_stack;
use crate::{Case, Feature, Features, Flag, Language, Layout, Stage};

const STAGES: &[Stage] = &[
    Stage::compared("tokens", Layout::Lines),
    Stage::oracle_only("cst", Layout::Tree),
    Stage::oracle_only("a1", Layout::Tree),
    Stage::oracle_only("a2", Layout::Tree),
    Stage::compared("ast", Layout::Tree),
    Stage::compared("type", Layout::Plain),
    Stage::oracle_only("derivation", Layout::Derivations),
];

const FLAGS: &[Flag] = &[
    Flag::valued("device", "NAME=BITS", "Replace the first content of a device"),
    Flag::switch("from-ascii", "Turn 1 0 \\ != <- -> in notin and sequence<…> into glyphs").for_fmt(),
];

/// Fox's language of bits, sequences and procedures.
pub(super) struct Programma;

impl Language for Programma {
    fn name(&self) -> &'static str {
        "programma"
    }

    fn extension(&self) -> &'static str {
        "programma"
    }

    fn oracle(&self) -> &dyn Engine {
        &oracle::programma::Oracle
    }

    fn fast(&self) -> &dyn Engine {
        &fast::programma::Fast
    }

    fn definitions(&self) -> &'static [&'static Definition] {
        oracle::programma::DEFINITIONS
    }

    fn register(&self) -> &'static [&'static Departure] {
        oracle::programma::REGISTER
    }

    fn stages(&self) -> &'static [Stage] {
        STAGES
    }

    fn simplest(&self) -> Case {
        // As printed, `lex` needs two more symbols after bits.
        Case::new("( ● )\n")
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

    /// A step of δ, or an element put into a finite map, is slow for a unit of fuel.
    fn oracle_fuel(&self) -> u64 {
        50_000_000
    }

    fn observations(&self) -> &'static [&'static str] {
        &["devices", "objects"]
    }

    fn print(&self, outcome: &Outcome) -> String {
        printed::outcome(outcome)
    }

    fn read_printed(&self, printed: &str) -> String {
        printed::canonical(printed).unwrap_or_else(|| printed.into())
    }

    fn glyphs(&self) -> &'static str {
        "●○∈∉≠λ←→⟨⟩"
    }

    fn flags(&self) -> &'static [Flag] {
        FLAGS
    }

    fn format(&self, case: &Case, limits: &Limits) -> Step<String> {
        const BYTES_PER_PIECE: usize = 512;
        let from_ascii = case.options.iter().any(|(name, _)| name == "from-ascii");
        let source = if from_ascii { ascii::to_glyphs(&case.program) } else { case.program.clone() };
        let job = Job::new(&source, Goal::Show, *limits).with_stages(&["ast"]);
        job.within(Limit::Memory, pieces::of(&source).count() * BYTES_PER_PIECE)?;
        with_stack(limits, || {
            let mut answer = job.answer(self.fast());
            if answer.trees.contains_key("ast") {
                return Ok(format::program(&source));
            }
            for diagnostic in answer.outcome.diagnostics.iter_mut().filter(|_| from_ascii) {
                ascii::point_into_original(diagnostic, &source, &case.program);
            }
            Err(answer.outcome.into())
        })
    }
}

/// The abstract tree of `source`, if it has one.
fn ast(source: &str) -> Option<Tree> {
    let limits = Limits::default().with(Limit::Fuel, 20 * Programma.fuzz_fuel());
    let job = Job::new(source, Goal::Show, limits).with_stages(&["ast"]);
    with_stack(&limits, || job.answer(Programma.oracle())).trees.remove("ast")
}

/// The text of an `<id>`, `<bits>` or `<symbols>`.
fn text(token: &Tree) -> &str {
    token.children.first().map_or("", Tree::name)
}

//! D, as the harness sees it.

mod features;
mod format;
mod generate;
mod halts;
mod printed;
mod shrink;
mod term;

use arbitrary::Unstructured;
use outcome::{Answer, Definition, Departure, Engine, Goal, Job, Limit, Limits, Step, Tree};

use crate::engine::with_stack;
use crate::{Case, Feature, Features, Flag, Language, Layout, Stage, Termination};

/// The names and arities of the prelude.
const PRELUDE: [(&str, usize); 8] =
    [("if", 3), ("and", 2), ("or", 2), ("not", 1), ("less", 2), ("normalize", 1), ("add", 2), ("minus", 2)];

const STAGES: &[Stage] = &[
    Stage::compared("tokens", Layout::Lines),
    Stage::oracle_only("cst", Layout::Tree),
    Stage::compared("ast", Layout::Tree),
    Stage::compared("warnings", Layout::Lines),
    Stage::compared("halts", Layout::Lines),
    Stage::oracle_only("certificate", Layout::Tree),
];

const FLAGS: &[Flag] = &[
    Flag::valued("main", "EXPR", "Supply or replace the final expression"),
    Flag::valued("input", "TREE", "The value of the next `input` in the final expression"),
    Flag::switch("size", "Print the size of the value, and not the value"),
    Flag::switch("small-step", "Have the oracle take the small steps of §3.4"),
];

/// The language of Shturmov's draft on termination.
pub(super) struct D;

impl Language for D {
    fn name(&self) -> &'static str {
        "d"
    }

    fn extension(&self) -> &'static str {
        "delta"
    }

    fn oracle(&self) -> &dyn Engine {
        &oracle::d::Oracle
    }

    fn fast(&self) -> &dyn Engine {
        &fast::d::Fast
    }

    fn definitions(&self) -> &'static [&'static Definition] {
        oracle::d::DEFINITIONS
    }

    fn register(&self) -> &'static [&'static Departure] {
        oracle::d::REGISTER
    }

    fn stages(&self) -> &'static [Stage] {
        STAGES
    }

    fn simplest(&self) -> Case {
        Case::new("f x := x;\nf 0\n")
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
        80_000
    }

    fn read_printed(&self, printed: &str) -> String {
        printed::canonical(printed).unwrap_or_else(|| printed.into())
    }

    fn flags(&self) -> &'static [Flag] {
        FLAGS
    }

    fn format(&self, case: &Case, limits: &Limits) -> Step<String> {
        with_stack(limits, || {
            let job = Job::new(&case.program, Goal::Show, *limits).with_stages(&["ast"]);
            let answer = job.answer(self.fast());
            let ast = answer.trees.get("ast").ok_or(answer.outcome)?;
            Ok(format::program(&case.program, ast))
        })
    }

    fn termination(&self, certificate: &Tree) -> Option<Result<Termination, String>> {
        Some(halts::report(certificate))
    }
}

/// What the oracle makes of `source`, with no more fuel than a generated case gets.
fn ask_oracle(source: &str, goal: Goal, stages: &[&str]) -> Answer {
    let limits = Limits::default().with(Limit::Fuel, D.fuzz_fuel());
    with_stack(&limits, || Job::new(source, goal, limits).with_stages(stages).answer(D.oracle()))
}

/// The text of a token, such as `(<name> "f")`.
fn text(token: &Tree) -> &str {
    token.children.first().map_or("", Tree::name)
}

/// Whether a declaration of `source` ends with `;`.
fn has_semicolon(source: &str, declaration: &Tree) -> bool {
    declaration.span.is_some_and(|span| source[span.range()].ends_with(';'))
}

/// The declarations of a `<program>`.
fn declarations(ast: &Tree) -> impl Iterator<Item = &Tree> {
    ast.children.iter().filter(|part| part.name() == "declaration")
}

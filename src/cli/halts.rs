//! `halts`.

use std::io::Write;

use clap::{Args, ValueEnum};

use super::options::{EngineOptions, ProgramOptions};
use super::run::conclude;
use super::{Call, Exit};
use crate::engine::{self, Question, Which};
use crate::error::{Result, refuse};

/// The stage whose tree [`Language::termination`](crate::Language::termination) reads.
const CERTIFICATE: &str = "certificate";

/// Prove that a program's functions terminate, by the size-change principle
#[derive(Args)]
#[command(after_help = "Example:\n  bythebook halts ackermann.delta --format svg > graphs.svg")]
pub(super) struct Halts {
    #[command(flatten)]
    program: ProgramOptions,
    /// How to print the verdicts and graphs
    #[arg(long, default_value = "text")]
    format: Format,
    /// The same as --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,
    #[command(flatten)]
    engine: EngineOptions,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Text,
    Json,
    Dot,
    Svg,
}

impl Halts {
    pub fn execute(&self, call: &mut Call<'_>) -> Result<Exit> {
        let program = self.program.load(call)?;
        let language = program.language;
        if language.stages().iter().all(|stage| stage.name != CERTIFICATE) {
            refuse!("{} has no termination checker", language.name());
        }
        let format = if self.json { Format::Json } else { self.format };
        let (engine, errata) = self.engine.choose(language, Which::Fast)?;
        let limits = self.program.reader.limits.for_engine(language, engine);
        let answer = program.ask(engine, &Question::show(&[CERTIFICATE], limits).printed(&errata));
        let checked =
            answer.trees.get(CERTIFICATE).and_then(|tree| engine::with_stack(&limits, || language.termination(tree)));
        let report = match checked {
            Some(Ok(report)) => report,
            Some(Err(why)) => refuse!("the certificate does not hold, which is a fault in bythebook: {why}"),
            None => return conclude(call, &program, answer.outcome, format == Format::Json),
        };
        match format {
            Format::Text => call.out.write_all(report.text.as_bytes())?,
            Format::Json => call.print_json(&report.json)?,
            Format::Dot => call.out.write_all(report.dot.as_bytes())?,
            Format::Svg => call.out.write_all(report.svg.as_bytes())?,
        }
        Ok(Exit::negative_if(!report.proved))
    }
}

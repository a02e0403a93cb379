//! `show`.

use std::io::Write;

use clap::Args;
use outcome::{Limit, Limits, Outcome, Status, Tree};

use super::options::{EngineOptions, LimitOptions, Program, ProgramOptions};
use super::run::conclude;
use super::{Call, Exit};
use crate::engine::{Question, Which};
use crate::error::{Error, Result, refuse};
use crate::tree::{self, Format};
use crate::{Language, Layout, Stage};

/// Print a program's tokens, one of its trees, its type or its proof
#[derive(Args)]
#[command(after_help = "Example:\n  bythebook show ast sort.delta --format svg > sort.svg")]
pub(super) struct Show {
    /// tokens, ast, or a stage of the language's own, such as cst, a1, a2, type or proof
    stage: String,
    #[command(flatten)]
    program: ProgramOptions,
    /// How to print it
    #[arg(long, default_value = "text")]
    format: Format,
    /// The same as --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,
    /// Give a type with its derivation
    #[arg(long)]
    derivation: bool,
    #[command(flatten)]
    engine: EngineOptions,
}

impl Show {
    pub fn execute(&self, call: &mut Call<'_>) -> Result<Exit> {
        let program = self.program.load(call)?;
        let format = if self.json { Format::Json } else { self.format };
        let mut stage = stage_named(program.language, &self.stage)?;
        let derivation = program.language.stages().iter().find(|stage| stage.layout == Layout::Derivations);
        // A picture of a type alone would be one word.
        let is_drawn = matches!(format, Format::Dot | Format::Svg);
        match derivation {
            Some(derivation) if stage.layout == Layout::Plain && (self.derivation || is_drawn) => stage = derivation,
            _ if self.derivation && stage.layout != Layout::Derivations => refuse!("{} has no derivation", stage.name),
            _ => {}
        }
        let (engine, errata) = self.engine.choose(program.language, Which::Fast)?;
        let bound = self.program.reader.limits.over(Limits::default()).get(Limit::Output);
        match tree_of(&program, stage, engine, &errata, &self.program.reader.limits)? {
            Ok(tree) if tree.walk().count() as u64 * format.bytes_per_node() > bound => {
                return Err(Error::Limit(Box::new(Outcome::limit(Limit::Output, bound))));
            }
            Ok(tree) => call.out.write_all(tree::render(&tree, stage.layout, format).as_bytes())?,
            Err(outcome) => return conclude(call, &program, *outcome, format == Format::Json),
        }
        Ok(Exit::Fine)
    }
}

pub(super) fn stage_named(language: &dyn Language, name: &str) -> Result<&'static Stage> {
    let Some(stage) = language.stages().iter().find(|stage| stage.name == name) else {
        let names: Vec<_> = language.stages().iter().map(|stage| stage.name).collect();
        refuse!("{} has no stage {name:?}; choose from {}", language.name(), names.join(", "));
    };
    Ok(stage)
}

/// The tree of `stage`, or the outcome that kept the engine from it. The oracle shows what only it has.
pub(super) fn tree_of(
    program: &Program<'_>,
    stage: &Stage,
    engine: Which,
    errata: &[String],
    limits: &LimitOptions,
) -> Result<Result<Tree, Box<Outcome>>> {
    let engine = if stage.compared { engine } else { Which::Oracle };
    let stages = [stage.name];
    let mut answer =
        program.ask(engine, &Question::show(&stages, limits.for_engine(program.language, engine)).printed(errata));
    match answer.trees.remove(stage.name) {
        Some(tree) => Ok(Ok(tree)),
        None if answer.outcome.status == Status::Ok => refuse!("{} has no {}", program.name, stage.name),
        None => Ok(Err(Box::new(answer.outcome))),
    }
}

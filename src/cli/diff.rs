//! `diff`.

use std::path::PathBuf;

use clap::Args;
use outcome::{Status, Tree};
use serde_json::json;

use super::options::{EngineOptions, Program, Reader};
use super::show::{stage_named, tree_of};
use super::terminal::{BAD, GOOD, PLACE, note};
use super::{Call, Exit, diagnostics, summary};
use crate::engine::Which;
use crate::error::{Result, refuse};
use crate::{compare, tree};

/// Show the smallest subtrees in which two programs differ, or one program in two readings or at two stages
#[derive(Args)]
#[command(after_help = "Examples:
  bythebook diff old.delta new.delta
  bythebook diff loop.programma --as-printed=keyword-text-lost
  bythebook diff loop.programma --since cst --stage a1")]
pub(super) struct Diff {
    /// One or two programs' files, or - for stdin
    #[arg(value_name = "FILE", num_args = 0..=2)]
    files: Vec<PathBuf>,
    /// A program's text, with --lang, in place of a file
    #[arg(short = 'e', value_name = "TEXT", allow_hyphen_values = true)]
    text: Vec<String>,
    /// The stage whose trees are compared
    #[arg(long, value_name = "S", default_value = "ast")]
    stage: String,
    /// Take the left side from this earlier stage, to see what the steps between them change
    #[arg(long, value_name = "S")]
    since: Option<String>,
    #[command(flatten)]
    engine: EngineOptions,
    #[command(flatten)]
    reader: Reader,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

impl Diff {
    pub fn execute(&self, call: &mut Call<'_>) -> Result<Exit> {
        let files = self.files.iter().map(|path| self.reader.file(call, path));
        let programs =
            files.chain(self.text.iter().map(|text| self.reader.text(call, text))).collect::<Result<Vec<_>>>()?;
        let (left, right) = match &programs[..] {
            [left, right] if left.language.name() == right.language.name() => (left, right),
            [left, right] => refuse!("{} and {} are in different languages", left.name, right.name),
            [only] if self.since.is_some() || self.engine.as_printed.is_given() => (only, only),
            _ => refuse!("give two programs, or one with --as-printed or --since"),
        };
        let (engine, errata) = self.engine.choose(left.language, Which::Fast)?;
        let two_readings = programs.len() == 1 && self.since.is_none();
        let names = if two_readings { ["amended", "as printed"] } else { [left.name.as_str(), &right.name] };
        let side = |program: &Program<'_>, stage: &str, errata: &[String]| -> Result<Result<Tree, outcome::Outcome>> {
            let shown = tree_of(program, stage_named(program.language, stage)?, engine, errata, &self.reader.limits)?;
            Ok(shown.map_err(|mut outcome| {
                diagnostics::print(program, &mut outcome);
                *outcome
            }))
        };
        let old = side(left, self.since.as_ref().unwrap_or(&self.stage), if two_readings { &[] } else { &errata })?;
        let new = side(right, &self.stage, &errata)?;
        let (Ok(old_tree), Ok(new_tree)) = (&old, &new) else { return self.without_tree(call, [&old, &new], names) };
        let diff = tree::diff::diff((old_tree, &left.case.program), (new_tree, &right.case.program));
        let equal = diff.changes.is_empty();
        if self.json {
            call.print_json(
                &json!({ "equal": equal, "stage": self.stage, "changes": diff.changes, "more": diff.more }),
            )?;
        } else if equal {
            note!("the trees of {} are equal", self.stage);
        } else {
            summary::diff(&mut call.out, &diff, names, "")?;
        }
        Ok(Exit::negative_if(!equal))
    }

    fn without_tree(
        &self,
        call: &mut Call<'_>,
        sides: [&Result<Tree, outcome::Outcome>; 2],
        names: [&str; 2],
    ) -> Result<Exit> {
        let outcomes = sides.map(|side| side.as_ref().err());
        if self.json {
            let [left, right] = outcomes;
            call.print_json(
                &json!({ "equal": false, "stage": self.stage, "changes": [], "more": 0, "left": left, "right": right }),
            )?;
        } else {
            call.out.line(PLACE, "@ the root")?;
            for ((outcome, name), (sign, style)) in outcomes.iter().zip(names).zip([('-', BAD), ('+', GOOD)]) {
                let state = outcome.map_or_else(
                    || "has a tree".into(),
                    |outcome| format!("has no tree: {}", compare::verdict(outcome)),
                );
                call.out.line(style, format_args!("{sign} {name} {state}"))?;
            }
        }
        Ok(if outcomes.iter().flatten().any(|outcome| outcome.status == Status::Limit) {
            Exit::Limit
        } else {
            Exit::Negative
        })
    }
}

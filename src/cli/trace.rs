//! `trace`.

use std::io::{self, Write};

use clap::Args;
use outcome::{Definition, Limit, Outcome};
use serde_json::json;

use super::options::{AsPrinted, ProgramOptions};
use super::run::{completed, conclude};
use super::{Call, Exit, diagnostics};
use crate::engine::{Question, Which};
use crate::error::Result;
use crate::{compare, escape};

/// Print the oracle's steps, each with the rule that it applies
#[derive(Args)]
#[command(after_help = "Example:\n  bythebook trace --lang calculator -e '1 + 2 * 3'")]
pub(super) struct Trace {
    #[command(flatten)]
    program: ProgramOptions,
    /// List every definition that applies, auxiliary ones too
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    as_printed: AsPrinted,
    /// Print one JSON object, with the steps and the outcome
    #[arg(long)]
    json: bool,
}

impl Trace {
    pub fn execute(&self, call: &mut Call<'_>) -> Result<Exit> {
        let program = self.program.load(call)?;
        let language = program.language;
        let errata = self.as_printed.errata(&[language])?;
        let limits = self.program.reader.limits.for_engine(language, Which::Oracle);
        let question = Question::run(&[], limits).printed(&errata);
        let (bound, mut written, mut steps) = (limits.get(Limit::Output), 0, 0);
        let widest = |field: fn(&Definition) -> &str| {
            language.definitions().iter().map(|definition| field(definition).chars().count()).max().unwrap_or(0)
        };
        let widths = [widest(|definition| definition.section), widest(|definition| definition.id)];
        if self.json {
            write!(call.out, "{{\"steps\":[")?;
        }
        let mut tracer = |definition: &'static Definition, description: Option<&str>| {
            if description.is_none() && !self.all {
                return Ok(());
            }
            steps += 1;
            let line = self.line(steps, widths, definition, description.unwrap_or(definition.formula));
            written += line.len() as u64;
            if written > bound { Err(io::ErrorKind::FileTooLarge.into()) } else { call.out.write_all(line.as_bytes()) }
        };
        let mut input = io::stdin().lock();
        let answer =
            Which::Oracle.answer(language, program.job(&question).with_input(&mut input).with_tracer(&mut tracer));
        let mut outcome = if written > bound { Outcome::limit(Limit::Output, bound) } else { completed(answer)? };
        if self.json {
            diagnostics::print(&program, &mut outcome);
            writeln!(call.out, "\n],\"outcome\":{}}}", diagnostics::to_json(&program, &outcome))?;
            return Ok(Exit::of(&outcome));
        }
        call.out.write_all(&compare::printed(language, &outcome))?;
        conclude(call, &program, outcome, false)
    }

    fn line(&self, step: u64, [section_width, id_width]: [usize; 2], definition: &Definition, text: &str) -> String {
        let Definition { id, section, .. } = definition;
        if self.json {
            let comma = if step == 1 { "" } else { "," };
            format!("{comma}\n{}", json!({ "step": step, "rule": id, "section": section, "text": text }))
        } else {
            let text = escape::terminal(text).replace('\n', "\\n");
            format!("{step:>5}  §{section:<section_width$}  {id:<id_width$}  {}\n", text.trim_end())
        }
    }
}

//! `serve`.

use std::io::{self, BufRead, Read, Write};

use clap::Args;
use outcome::{Limit, Limits};
use serde::de::DeserializeOwned;

use super::options::{AsPrinted, LimitOptions};
use super::{Call, Exit};
use crate::engine::{self, Question, Which};
use crate::error::{FileContext, Result, refuse};
use crate::subject::Scope;
use crate::subject::protocol::{Hello, Offer, Query, Response, VERSION};
use crate::{Language, source};

/// Be a subject: answer the JSON Lines protocol on stdin and stdout
#[derive(Args)]
#[command(after_help = "Example:\n  bythebook fuzz --against-server 'bythebook serve'")]
pub(super) struct Serve {
    /// The engine
    #[arg(long, default_value = "fast", conflicts_with = "as_printed")]
    engine: Which,
    #[command(flatten)]
    as_printed: AsPrinted,
    #[command(flatten)]
    limits: LimitOptions,
}

impl Serve {
    pub fn execute(&self, call: &mut Call<'_>) -> Result<Exit> {
        let errata = self.as_printed.errata(call.languages)?;
        let engine = if self.as_printed.is_given() { Which::Oracle } else { self.engine };
        let limits = self.limits.over(Limits::default());
        let mut lines = Lines { read: 0, longest: limits.get(Limit::Source) };
        if lines.next::<Hello>()?.is_none() {
            return Ok(Exit::Fine);
        }
        let languages = call.languages.iter().map(|&language| (language.name().into(), offer(language))).collect();
        call.print_json(&Hello { protocol: VERSION, languages })?;
        call.out.flush()?;
        engine::with_stack(&limits, || {
            while let Some(Query { id, language, mut case, stages, fuel }) = lines.next()? {
                let language = call.language(&language)?;
                let limits = self.limits.for_engine(language, engine);
                let limits = limits.with(Limit::Fuel, fuel.unwrap_or(u64::MAX).min(limits.get(Limit::Fuel)));
                let stages: Vec<_> = stages.iter().map(String::as_str).collect();
                case.program = source::normalize(case.program);
                let answer = Question::run(&stages, limits).printed(&errata).ask(language, engine, &case);
                let trees = answer.trees.into_iter().map(|(stage, tree)| (stage, tree.to_string())).collect();
                call.print_json(&Response { id, outcome: answer.outcome, trees })?;
                call.out.flush()?;
            }
            Ok(Exit::Fine)
        })
    }
}

fn offer(language: &dyn Language) -> Offer {
    let Scope { stages, observations, options } = Scope::whole(language);
    let owned = |names: Vec<&str>| names.into_iter().map(String::from).collect();
    Offer { stages: owned(stages), observations: owned(observations), options }
}

/// The messages on stdin.
struct Lines {
    read: u64,
    longest: u64,
}

impl Lines {
    fn next<T: DeserializeOwned>(&mut self) -> Result<Option<T>> {
        let mut line = Vec::new();
        while line.trim_ascii().is_empty() {
            line.clear();
            self.read += 1;
            let mut bounded = io::stdin().lock().take(self.longest.saturating_add(1));
            match bounded.read_until(b'\n', &mut line).doing("read", "stdin".as_ref())? as u64 {
                0 => return Ok(None),
                length if length > self.longest => {
                    return Err(crate::error::Error::Limit(Box::new(outcome::Outcome::limit(
                        Limit::Source,
                        self.longest,
                    ))));
                }
                _ => {}
            }
        }
        match serde_json::from_slice(&line) {
            Ok(message) => Ok(Some(message)),
            Err(why) => refuse!("line {} of stdin is no message of protocol {VERSION}: {why}", self.read),
        }
    }
}

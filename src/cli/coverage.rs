//! `coverage`.

use std::io::Write;
use std::path::PathBuf;

use clap::Args;
use outcome::{Limit, Limits};
use serde::Serialize;

use super::terminal::{BAD, GOOD, STRONG};
use super::{Call, Exit};
use crate::coverage::{self, Ids};
use crate::error::Result;
use crate::judge::Judge;
use crate::{Language, corpus};

/// Count the definitions that the corpus and the generator reach
#[derive(Args)]
#[command(after_help = "Example:\n  bythebook coverage gentzen")]
pub(super) struct Coverage {
    /// The language [default: all]
    lang: Option<String>,
    /// Generate at most so many cases for each language
    #[arg(long, value_name = "N", default_value_t = 50_000)]
    cases: u64,
    /// The seed
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Take the corpus from DIR/LANG/*.toml instead
    #[arg(long, value_name = "DIR")]
    corpus: Option<PathBuf>,
    /// Print shrunk generated cases that reach what the corpus misses, in its format
    #[arg(long, requires = "lang", conflicts_with = "json")]
    grow: bool,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

#[derive(Default, Serialize)]
struct Tally {
    /// How many a program can reach.
    definitions: usize,
    corpus: usize,
    generated: usize,
    missed: Missed,
    unreachable: Vec<String>,
    /// What a case of the corpus names and does not reach.
    false_claims: Vec<String>,
}

#[derive(Default, Serialize)]
struct Missed {
    corpus: Vec<String>,
    generated: Vec<String>,
}

impl Coverage {
    pub fn execute(&self, call: &mut Call<'_>) -> Result<Exit> {
        let languages = call.one_or_all(self.lang.as_deref())?;
        if self.grow {
            return self.grow(call, languages[0]);
        }
        let mut total = Tally::default();
        if !self.json {
            call.out.line(STRONG, "language    definitions corpus generated")?;
        }
        for &language in &languages {
            let tally = self.tally(language)?;
            if !self.json {
                print(call, language, &tally)?;
            }
            let prefix = if languages.len() > 1 { format!("{}/", language.name()) } else { String::new() };
            let qualified = |ids: Vec<String>| ids.into_iter().map(|id| format!("{prefix}{id}"));
            total.definitions += tally.definitions;
            total.corpus += tally.corpus;
            total.generated += tally.generated;
            total.missed.corpus.extend(qualified(tally.missed.corpus));
            total.missed.generated.extend(qualified(tally.missed.generated));
            total.unreachable.extend(qualified(tally.unreachable));
            total.false_claims.extend(qualified(tally.false_claims));
        }
        if self.json {
            call.print_json(&total)?;
        }
        Ok(Exit::Fine)
    }

    fn of_corpus(&self, language: &dyn Language) -> Result<(Ids, Vec<String>)> {
        let judge = Judge::of_engines(language, Limits::default().with(Limit::Fuel, language.oracle_fuel()));
        Ok(coverage::of_corpus(&judge, &corpus::load(language, self.corpus.as_deref())?))
    }

    fn tally(&self, language: &dyn Language) -> Result<Tally> {
        let (by_corpus, false_claims) = self.of_corpus(language)?;
        let by_generator = coverage::of_generator(language, (self.seed, self.cases), Ids::new(), |_, _, _| Ok(()))?;
        let missed = |reached| coverage::missed(language, reached).into_iter().map(String::from).collect();
        let missed = Missed { corpus: missed(&by_corpus), generated: missed(&by_generator) };
        let unreachable = language.definitions().iter().filter(|definition| definition.unreachable.is_some());
        let definitions = coverage::reachable(language).count();
        Ok(Tally {
            definitions,
            corpus: definitions - missed.corpus.len(),
            generated: definitions - missed.generated.len(),
            missed,
            unreachable: unreachable.map(|definition| definition.id.into()).collect(),
            false_claims,
        })
    }

    fn grow(&self, call: &mut Call<'_>, language: &dyn Language) -> Result<Exit> {
        writeln!(call.out, "version = {}", corpus::FORMAT)?;
        coverage::of_generator(language, (self.seed, self.cases), self.of_corpus(language)?.0, |judge, case, new| {
            Ok(write!(call.out, "\n{}", coverage::entry_for(judge, case, &new)?.to_toml()?)?)
        })?;
        Ok(Exit::Fine)
    }
}

fn print(call: &mut Call<'_>, language: &dyn Language, tally: &Tally) -> Result<()> {
    let Tally { definitions, corpus, generated, missed, false_claims, .. } = tally;
    let style = if corpus == definitions && generated == definitions { GOOD } else { BAD };
    call.out.line(style, format_args!("{:<11} {definitions:>11} {corpus:>6} {generated:>9}", language.name()))?;
    let lists = [
        ("the corpus misses", &missed.corpus),
        ("the generator misses", &missed.generated),
        ("cases name in vain", false_claims),
    ];
    for (caption, ids) in lists.into_iter().filter(|(_, ids)| !ids.is_empty()) {
        call.out.line(BAD, format_args!("  {caption} {}", ids.join(", ")))?;
    }
    Ok(call.out.flush()?)
}

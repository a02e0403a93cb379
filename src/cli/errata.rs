//! `errata`.

use clap::Args;
use outcome::{Departure, Limit, Outcome};
use serde_json::{Value, json};

use super::terminal::{PLAIN, STRONG};
use super::{Call, Exit};
use crate::engine::{Question, Which};
use crate::error::Result;
use crate::findings::describe;
use crate::{Case, Language, generate};

/// List where we depart from the printed text, with each witness run in both readings
#[derive(Args)]
#[command(after_help = "Example:\n  bythebook errata programma")]
pub(super) struct Errata {
    /// The language [default: all]
    lang: Option<String>,
    /// Print a JSON list
    #[arg(long)]
    json: bool,
}

impl Errata {
    pub fn execute(&self, call: &mut Call<'_>) -> Result<Exit> {
        let languages = call.one_or_all(self.lang.as_deref())?;
        let entries: Vec<_> = languages
            .iter()
            .flat_map(|&language| language.register().iter().map(move |entry| tried(language, entry)))
            .collect();
        if self.json {
            call.print_json(&entries)?;
            return Ok(Exit::Fine);
        }
        for entry in entries {
            let text = |key: &str| entry[key].as_str().unwrap_or_default();
            call.out.line(
                STRONG,
                format_args!("{} ({}, {} §{})", text("id"), text("kind"), text("language"), text("section")),
            )?;
            for key in ["printed", "amended", "witness"].into_iter().filter(|&key| entry[key].is_string()) {
                call.out.field(key, text(key))?;
            }
            for (caption, key) in [("gives", "amended"), ("as printed", "as_printed")] {
                if let Some(outcome) = entry["outcomes"].get(key) {
                    call.out.field(caption, &describe(outcome))?;
                }
            }
            call.out.line(PLAIN, "")?;
        }
        Ok(Exit::Fine)
    }
}

/// The entry, with the outcomes of its witness.
fn tried(language: &dyn Language, entry: &Departure) -> Value {
    let mut json = json!(entry);
    json["language"] = language.name().into();
    if let Some(witness) = entry.witness {
        json["outcomes"]["amended"] = json!(outcome(language, witness, &[]));
        if entry.has_two_readings() {
            json["outcomes"]["as_printed"] = json!(outcome(language, witness, &[entry.id.into()]));
        }
    }
    json
}

fn outcome(language: &dyn Language, witness: &str, errata: &[String]) -> Outcome {
    // As printed, a witness may run for ever.
    let limits = generate::fuzz_limits(language).with(Limit::Fuel, language.fuzz_fuel().saturating_mul(10));
    Question::run(&[], limits).printed(errata).ask(language, Which::Oracle, &Case::new(witness)).outcome
}

//! `generate`.

use std::io::Write;

use clap::Args;
use serde_json::json;

use super::options::Without;
use super::terminal::{PLAIN, note};
use super::{Call, Exit};
use crate::error::Result;
use crate::judge::Judge;
use crate::{Language, generate};

/// Print one generated program
#[derive(Args)]
#[command(after_help = "Example:\n  bythebook generate d --seed 7 --without invalid,numerals")]
pub(super) struct Generate {
    /// The language
    lang: String,
    /// The seed [default: a random one]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Which of the seed's cases, as `fuzz` numbers them
    #[arg(long, value_name = "N", default_value_t = 0)]
    case: u64,
    #[command(flatten)]
    without: Without,
    /// List the features that --without can name
    #[arg(long)]
    list_features: bool,
    /// Print the whole case, with its input, options and files, as JSON
    #[arg(long)]
    json: bool,
}

impl Generate {
    pub fn execute(&self, call: &mut Call<'_>) -> Result<Exit> {
        let language = call.language(&self.lang)?;
        if self.list_features {
            self.list(call, language)?;
            return Ok(Exit::Fine);
        }
        let seed = self.seed.unwrap_or_else(generate::random_seed);
        if self.seed.is_none() {
            note!("seed {seed}");
        }
        let judge = Judge::of_engines(language, generate::fuzz_limits(language));
        let (case, _) = generate::nth(&judge, &self.without.banned(&[language])?, seed, self.case);
        if self.json {
            call.print_json(&case)?;
        } else {
            call.out.write_all(case.program.as_bytes())?;
            if case != crate::Case::new(&case.program) {
                note!("this case also has input, options or files; --json prints them");
            }
        }
        Ok(Exit::Fine)
    }

    fn list(&self, call: &mut Call<'_>, language: &dyn Language) -> Result<()> {
        let mut features = generate::features(language);
        if self.json {
            let described = features.map(|feature| json!({ "name": feature.name, "about": feature.about }));
            return call.print_json(&described.collect::<Vec<_>>());
        }
        Ok(features
            .try_for_each(|feature| call.out.line(PLAIN, format_args!("{:<20} {}", feature.name, feature.about)))?)
    }
}

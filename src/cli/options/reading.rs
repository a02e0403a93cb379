//! Which engine, and which reading of the text.

use clap::Args;

use crate::Language;
use crate::engine::Which;
use crate::error::{Result, refuse};

#[derive(Args)]
pub(in crate::cli) struct AsPrinted {
    /// Turn these errata back to the printed text, or all of them; this selects the oracle
    #[arg(long, value_name = "ID,ID", num_args = 0..=1, require_equals = true, value_delimiter = ',')]
    as_printed: Option<Vec<String>>,
}

impl AsPrinted {
    pub fn is_given(&self) -> bool {
        self.as_printed.is_some()
    }

    pub fn errata(&self, languages: &[&dyn Language]) -> Result<Vec<String>> {
        match self.as_printed.as_deref() {
            None => Ok(Vec::new()),
            Some([]) => Ok(two_readings(languages).map(String::from).collect()),
            Some(ids) => known_errata(languages, ids),
        }
    }
}

fn two_readings(languages: &[&dyn Language]) -> impl Iterator<Item = &'static str> {
    languages
        .iter()
        .flat_map(|language| language.register())
        .filter(|entry| entry.has_two_readings())
        .map(|entry| entry.id)
}

/// `ids`, if each is an erratum that one of the languages can turn back.
pub(super) fn known_errata(languages: &[&dyn Language], ids: &[String]) -> Result<Vec<String>> {
    if let Some(id) = ids.iter().find(|&id| two_readings(languages).all(|known| known != id)) {
        let is_entry = languages.iter().flat_map(|language| language.register()).any(|entry| entry.id == id);
        let why = if is_entry { "has only one reading" } else { "is no erratum" };
        let choice = two_readings(languages).collect::<Vec<_>>().join(", ");
        refuse!("{id:?} {why}; these can be turned back: {}", if choice.is_empty() { "none" } else { &choice });
    }
    Ok(ids.into())
}

#[derive(Args)]
pub(in crate::cli) struct EngineOptions {
    /// The engine [default: fast]
    #[arg(long)]
    engine: Option<Which>,
    #[command(flatten)]
    pub as_printed: AsPrinted,
}

impl EngineOptions {
    /// The engine, or `default` if the options leave it open, with the errata to turn back.
    pub fn choose(&self, language: &dyn Language, default: Which) -> Result<(Which, Vec<String>)> {
        let engine = match (self.engine, self.as_printed.is_given()) {
            (Some(Which::Fast), true) => {
                refuse!("the fast engine has only the amended reading; --as-printed needs the oracle")
            }
            (_, true) => Which::Oracle,
            (engine, false) => engine.unwrap_or(default),
        };
        Ok((engine, self.as_printed.errata(&[language])?))
    }
}

//! Which implementation is examined, and in which part of a language.

use std::time::Duration;

use clap::Args;
use outcome::Limits;

use super::limits::amount;
use super::reading::known_errata;
use crate::engine::Which;
use crate::error::{FileContext, Result, refuse};
use crate::generate::{self, Banned};
use crate::judge::Judge;
use crate::subject::{Subject, SubjectKind, SubjectSpec};
use crate::{Language, interrupt};

#[derive(Args)]
#[command(next_help_heading = "Subject")]
pub(in crate::cli) struct SubjectOptions {
    /// Any program: its words are split as a shell would, and {} is the file of the case
    #[arg(long, value_name = "CMD", group = "subject")]
    against: Option<String>,
    /// One long-lived process that speaks JSON Lines
    #[arg(long, value_name = "CMD", group = "subject")]
    against_server: Option<String>,
    /// The oracle with these errata as printed
    #[arg(long, value_name = "ID,ID", value_delimiter = ',', group = "subject")]
    against_printed: Vec<String>,
    /// One of our own engines
    #[arg(long, group = "subject")]
    engine: Option<Which>,
    /// The fast engine in a process of its own, so that even an abort is a finding
    #[arg(long, conflicts_with_all = ["against", "against_server", "against_printed"])]
    isolate: bool,
    /// The time that a process gets for one case [default: 5]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// The most bytes that a process may print for one case [default: 8M]
    #[arg(long, value_name = "N", value_parser = amount)]
    max_capture: Option<u64>,
}

/// A positive number of seconds.
pub(in crate::cli) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero()).ok_or("give a positive number of seconds")
}

impl SubjectOptions {
    /// The subject for programs in `languages`: the engine `default`, unless another is named.
    pub fn spec(&self, languages: &[&dyn Language], default: Which) -> Result<SubjectSpec> {
        let kind = match (&self.against, &self.against_server) {
            (Some(command), _) => SubjectKind::Command(words(command)?),
            (_, Some(command)) => SubjectKind::Server(words(command)?),
            _ if self.isolate && self.engine != Some(Which::Oracle) => {
                let own = std::env::current_exe().doing("find", "this program".as_ref())?;
                SubjectKind::Server(vec![own.display().to_string(), "serve".into()])
            }
            _ if self.against_printed.is_empty() => SubjectKind::Engine(self.engine.unwrap_or(default), Vec::new()),
            _ => SubjectKind::Engine(Which::Oracle, known_errata(languages, &self.against_printed)?),
        };
        let capture =
            self.max_capture.map_or(SubjectSpec::DEFAULT_CAPTURE, |bytes| bytes.try_into().unwrap_or(usize::MAX));
        let spec = SubjectSpec { kind, timeout: self.timeout.unwrap_or(SubjectSpec::DEFAULT_TIMEOUT), capture };
        if spec.is_external() {
            // Its process group does not hear the terminal's Ctrl-C, so we must live to kill it.
            interrupt::catch();
        }
        Ok(spec)
    }

    /// A judge for each of `languages` that the subject knows. A command cannot say, so it is tried on each.
    pub fn judges<'a>(
        spec: &SubjectSpec,
        subject: &mut dyn Subject,
        languages: &[&'a dyn Language],
        limits: impl Fn(&dyn Language) -> Limits,
    ) -> Result<Vec<Judge<'a>>> {
        let mut judges: Vec<_> =
            languages.iter().filter_map(|&language| Judge::new(language, spec, subject, limits(language))).collect();
        if matches!(spec.kind, SubjectKind::Command(_)) && judges.len() > 1 {
            let mut refusals = Vec::new();
            judges.retain(|judge| judge.probe(spec, subject).map_err(|refusal| refusals.push(refusal)).is_ok());
            interrupt::check()?;
            if judges.is_empty() {
                refuse!("{}\nIt runs no other language either; name the one that you mean.", refusals[0]);
            }
        }
        if judges.is_empty() {
            let names: Vec<_> = languages.iter().map(|language| language.name()).collect();
            refuse!("the subject, {}, does not answer for {}", spec.name(), names.join(", "));
        }
        Ok(judges)
    }
}

fn words(command: &str) -> Result<Vec<String>> {
    match shell_words::split(command) {
        Ok(words) if words.is_empty() => refuse!("the subject's command is empty"),
        Ok(words) => Ok(words),
        Err(why) => refuse!("cannot split the subject's command into words: {why}"),
    }
}

#[derive(Args)]
pub(in crate::cli) struct Without {
    /// Do without these features; `generate LANG --list-features` lists them
    #[arg(long, value_name = "F,F", value_delimiter = ',')]
    without: Vec<String>,
}

impl Without {
    pub fn banned(&self, languages: &[&dyn Language]) -> Result<Banned> {
        let mut known: Vec<_> =
            languages.iter().flat_map(|language| generate::features(*language)).map(|feature| feature.name).collect();
        known.sort_unstable();
        known.dedup();
        if let Some(unknown) = self.without.iter().find(|name| !known.contains(&name.as_str())) {
            refuse!("there is no feature {unknown:?}; choose from {}", known.join(", "));
        }
        Ok(Banned(self.without.clone()))
    }
}

//! The options that several commands share.

mod limits;
mod program;
mod reading;
mod subject;

use clap::{Arg, ArgAction, ArgMatches, Command};

pub(super) use limits::LimitOptions;
pub(super) use program::{Program, ProgramOptions, Reader, language_of};
pub(super) use reading::{AsPrinted, EngineOptions};
pub(super) use subject::{SubjectOptions, Without, seconds};

use crate::error::{Result, refuse};
use crate::{Flag, Language};

/// The commands that take the options with which a language's programs are interpreted.
const INTERPRETING: &[&str] = &["run", "check", "show", "trace", "halts", "compare", "shrink"];

/// Adds each language's own options to the commands that they belong to.
pub(super) fn with_language_flags(mut command: Command, languages: &[&dyn Language]) -> Command {
    for language in languages {
        for flag in language.flags() {
            for name in if flag.formats { &["fmt"] } else { INTERPRETING } {
                command = command.mut_subcommand(name, |command| {
                    let is_shared = command.get_arguments().any(|known| known.get_id() == flag.name);
                    if is_shared { command } else { command.arg(argument(*language, flag)) }
                });
            }
        }
    }
    command
}

fn argument(language: &dyn Language, flag: &Flag) -> Arg {
    let argument =
        Arg::new(flag.name).long(flag.name).help(flag.help).help_heading(format!("Options for {}", language.name()));
    match flag.value {
        Some(name) => argument.value_name(name).action(ArgAction::Append),
        None => argument.action(ArgAction::Set).num_args(0).default_missing_value(""),
    }
}

/// The options given for `language`. One that only another language has is an error.
fn language_options(
    matches: &ArgMatches,
    language: &dyn Language,
    all: &[&dyn Language],
) -> Result<Vec<(String, String)>> {
    let values = |flag: &Flag| matches.try_get_many::<String>(flag.name).ok().flatten().into_iter().flatten();
    for other in all {
        let is_foreign = |flag: &&Flag| language.flags().iter().all(|own| own.name != flag.name);
        if let Some(flag) = other.flags().iter().filter(is_foreign).find(|flag| values(flag).next().is_some()) {
            refuse!("--{} is an option for {}, and this program is in {}", flag.name, other.name(), language.name());
        }
    }
    let given = language.flags().iter().flat_map(|flag| values(flag).map(|value| (flag.name.into(), value.clone())));
    Ok(given.map(|(name, value)| (name, crate::source::normalize(value))).collect())
}

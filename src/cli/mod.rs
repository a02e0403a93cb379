//! The command line: a file for each command, over the options and printers that they share.

mod compare;
mod conform;
mod coverage;
mod diagnostics;
mod diff;
mod errata;
mod fmt;
mod fuzz;
mod generate;
mod halts;
mod options;
mod report;
mod run;
mod serve;
mod show;
mod snap;
mod streams;
mod summary;
mod terminal;
mod trace;

use std::io::{ErrorKind, Write};
use std::process::ExitCode;

use clap::{ArgMatches, CommandFactory, FromArgMatches, Parser, Subcommand};
use outcome::{Outcome, Status};

use crate::error::{Error, Result, refuse};
use crate::{Language, interrupt};
use terminal::{Console, note};

/// Runs programs by the book: a naive oracle for each published language, and a fuzzer that compares
/// implementations with it
#[derive(Parser)]
#[command(name = "bythebook", version, arg_required_else_help = true, max_term_width = 120)]
#[command(after_help = "Exit status: 0 fine; 1 the program was rejected or failed, or a disagreement was found; \
2 a wrong call, an unreadable file or a subject that cannot start; 3 a limit.

Example:
  bythebook fuzz d --against './my-interpreter {}'")]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Run(run::Run),
    Check(run::Check),
    Show(show::Show),
    Trace(trace::Trace),
    Fmt(fmt::Fmt),
    Halts(halts::Halts),
    Generate(generate::Generate),
    Compare(compare::Compare),
    Fuzz(fuzz::Fuzz),
    Shrink(compare::Shrink),
    Conform(conform::Conform),
    Errata(errata::Errata),
    Coverage(coverage::Coverage),
    Diff(diff::Diff),
    Snap(snap::Snap),
    Report(report::Report),
    Serve(serve::Serve),
    /// Print a script that completes commands and flags in a shell
    #[command(after_help = "Example:\n  source <(bythebook completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// The exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Exit {
    Fine = 0,
    Negative = 1,
    WrongCall = 2,
    Limit = 3,
    Interrupted = interrupt::STATUS as isize,
}

impl Exit {
    fn of(outcome: &Outcome) -> Self {
        match outcome.status {
            Status::Ok => Self::Fine,
            Status::Limit => Self::Limit,
            _ if outcome.kind.as_deref() == Some(Outcome::USAGE) => Self::WrongCall,
            Status::Rejected | Status::Failed => Self::Negative,
        }
    }

    fn negative_if(negative: bool) -> Self {
        if negative { Self::Negative } else { Self::Fine }
    }
}

/// What every command is given besides its own options.
struct Call<'a> {
    languages: &'a [&'a dyn Language],
    matches: &'a ArgMatches,
    out: Console,
}

impl<'a> Call<'a> {
    fn language(&self, name: &str) -> Result<&'a dyn Language> {
        let known = self.languages.iter().find(|language| language.name().eq_ignore_ascii_case(name));
        let Some(&language) = known else {
            refuse!("there is no language {name:?}; choose from {}", self.language_names())
        };
        Ok(language)
    }

    /// The language that is named, or else all.
    fn one_or_all(&self, name: Option<&str>) -> Result<Vec<&'a dyn Language>> {
        name.map_or_else(|| Ok(self.languages.into()), |name| Ok(vec![self.language(name)?]))
    }

    fn language_names(&self) -> String {
        self.languages.iter().map(|language| language.name()).collect::<Vec<_>>().join(", ")
    }

    fn print_json(&mut self, value: &impl serde::Serialize) -> Result<()> {
        serde_json::to_writer(&mut self.out, value).map_err(std::io::Error::from)?;
        Ok(writeln!(self.out)?)
    }
}

/// Runs the command line of `bythebook` on the process's arguments, for these languages.
pub fn main(languages: &[&dyn Language]) -> ExitCode {
    let mut command = options::with_language_flags(Cli::command(), languages);
    let matches = command.get_matches_mut();
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let mut call =
        Call { languages, matches: matches.subcommand().map_or(&matches, |(_, own)| own), out: Console::new() };
    let ended = dispatch(cli.command, command, &mut call).or_else(|error| match error {
        Error::Limit(outcome) => {
            diagnostics::print_placeless(&outcome);
            if matches!(call.matches.try_get_one("json"), Ok(Some(true))) {
                call.print_json(&outcome)?;
            }
            Ok(Exit::Limit)
        }
        other => Err(other),
    });
    let flushed = call.out.flush();
    let exit = match ended.and_then(|exit| Ok(flushed.map(|()| exit)?)) {
        Ok(exit) => exit,
        // The reader has seen all that it wanted.
        Err(Error::Output(error)) if error.kind() == ErrorKind::BrokenPipe => Exit::Fine,
        Err(Error::Interrupted) => Exit::Interrupted,
        Err(error) => {
            note!("error: {error}");
            Exit::WrongCall
        }
    };
    ExitCode::from(exit as u8)
}

fn dispatch(command: Command, mut definition: clap::Command, call: &mut Call<'_>) -> Result<Exit> {
    match command {
        Command::Run(command) => command.execute(call),
        Command::Check(command) => command.execute(call),
        Command::Show(command) => command.execute(call),
        Command::Trace(command) => command.execute(call),
        Command::Fmt(command) => command.execute(call),
        Command::Halts(command) => command.execute(call),
        Command::Generate(command) => command.execute(call),
        Command::Compare(command) => command.execute(call),
        Command::Fuzz(command) => command.execute(call),
        Command::Shrink(command) => command.execute(call),
        Command::Conform(command) => command.execute(call),
        Command::Errata(command) => command.execute(call),
        Command::Coverage(command) => command.execute(call),
        Command::Diff(command) => command.execute(call),
        Command::Snap(command) => command.execute(call),
        Command::Report(command) => command.execute(call),
        Command::Serve(command) => command.execute(call),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut definition, "bythebook", &mut script);
            call.out.write_all(&script)?;
            Ok(Exit::Fine)
        }
    }
}

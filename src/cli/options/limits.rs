//! A flag for each limit.

use clap::error::ErrorKind;
use clap::{Arg, ArgMatches, Args, Command, FromArgMatches};
use outcome::{Limit, Limits};

use crate::Language;
use crate::engine::Which;

/// The limits that the user has set.
#[derive(Clone, Debug, Default)]
pub(in crate::cli) struct LimitOptions(Vec<(Limit, u64)>);

impl LimitOptions {
    /// `defaults`, with the user's changes.
    pub fn over(&self, defaults: Limits) -> Limits {
        self.0.iter().fold(defaults, |limits, &(limit, bound)| limits.with(limit, bound))
    }

    /// The limits for a user's program. Only the oracle has a bound on fuel by default.
    pub fn for_engine(&self, language: &dyn Language, engine: Which) -> Limits {
        self.over(match engine {
            Which::Fast => Limits::default(),
            Which::Oracle => Limits::default().with(Limit::Fuel, language.oracle_fuel()),
        })
    }

    /// The words of a command line that set them again.
    pub fn flags(&self) -> Vec<String> {
        self.0.iter().map(|(limit, bound)| format!("--{}={bound}", limit.flag())).collect()
    }
}

/// A whole number, which may end in `K`, `M` or `G`.
pub(super) fn amount(text: &str) -> Result<u64, String> {
    let shift =
        [("K", 10), ("M", 20), ("G", 30)].into_iter().find(|(unit, _)| text.to_ascii_uppercase().ends_with(unit));
    let digits = text[..text.len() - usize::from(shift.is_some())].replace('_', "");
    let number = digits.parse::<u64>().map_err(|_| "give a whole number, which may end in K, M or G")?;
    Ok(number.saturating_mul(1 << shift.map_or(0, |(_, shift)| shift)))
}

impl FromArgMatches for LimitOptions {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let given =
            Self(Limit::ALL.iter().filter_map(|&limit| Some((limit, *matches.get_one(&limit.flag())?))).collect());
        // Asking for the stack later would panic where there is not that much.
        let stack = given.over(Limits::default()).native_stack();
        if stack > Limits::default().native_stack()
            && Vec::<u8>::new().try_reserve_exact(stack.saturating_mul(2)).is_err()
        {
            let message = format!("--max-nesting asks for {} MiB of stack, which is not to be had\n", stack >> 20);
            return Err(clap::Error::raw(ErrorKind::ValueValidation, message));
        }
        Ok(given)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}

impl Args for LimitOptions {
    fn augment_args(command: Command) -> Command {
        command.args(Limit::ALL.iter().map(|&limit| {
            let default = match limit {
                Limit::Fuel => "none for the fast engine; the oracle's depends on the language".into(),
                _ => Limits::default().get(limit).to_string(),
            };
            let help = format!("At most N {} [default: {default}]", limit.unit());
            let argument = Arg::new(limit.flag()).long(limit.flag()).value_name("N").value_parser(amount);
            argument.help(help).help_heading("Limits").hide_short_help(limit != Limit::Fuel)
        }))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

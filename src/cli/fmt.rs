//! `fmt`.

use std::io::Write;

use clap::Args;

use super::options::ProgramOptions;
use super::run::conclude;
use super::{Call, Exit};
use crate::engine::{self, Which};
use crate::error::Result;

/// Print a program canonically
#[derive(Args)]
#[command(after_help = "Example:\n  bythebook fmt --from-ascii draft.programma")]
pub(super) struct Fmt {
    #[command(flatten)]
    program: ProgramOptions,
}

impl Fmt {
    pub fn execute(&self, call: &mut Call<'_>) -> Result<Exit> {
        let program = self.program.load(call)?;
        let limits = self.program.reader.limits.for_engine(program.language, Which::Oracle);
        match engine::with_stack(&limits, || program.language.format(&program.case, &limits)) {
            Ok(text) => call.out.write_all(text.as_bytes())?,
            Err(outcome) => return conclude(call, &program, *outcome, false),
        }
        Ok(Exit::Fine)
    }
}

//! The flags `--main`, `--input`, `--size` and `--small-step`, which the draft does not have.

use outcome::{Diagnostic, Job, Outcome, Status, Step, Tree};

use super::data::Value;
use super::functions::FunctionSpace;
use super::syntax::{self, Expression, Origin};
use super::{ast, big_step, grammar, tokens};

/// What the caller asks for besides the program.
pub struct Options {
    /// The term that replaces the final expression.
    pub main: Option<Tree>,
    /// Whether to print the size of the value.
    pub size: bool,
    /// Whether to run by §3.4 and not by §3.3.
    pub small_step: bool,
    inputs: Vec<Tree>,
}

impl Options {
    /// Parses the values of the flags.
    pub fn read(job: &Job<'_>) -> Step<Self> {
        Ok(Self {
            main: job.options("main").last().map(|text| term(job, "main", text)).transpose()?,
            inputs: job.options("input").map(|text| tree(job, text)).collect::<Step<_>>()?,
            size: job.options("size").next().is_some(),
            small_step: job.options("small-step").next().is_some(),
        })
    }

    /// A value for each `input` of `main`.
    pub fn inputs_for(&self, job: &Job<'_>, main: &Expression) -> Step<Vec<Value>> {
        let needed = main.parts().filter(|part| matches!(part, Expression::Input(_))).count();
        let Some(inputs) = self.inputs.get(..needed) else {
            let message = format!("the final expression reads {needed} of --input, and got {}", self.inputs.len());
            return Err(usage(message));
        };
        let value = |input| {
            let expression = syntax::final_expression(job, input, Origin::Option)?;
            big_step::evaluate(job, &FunctionSpace::default(), &[], &expression)
        };
        inputs.iter().map(value).collect()
    }
}

/// Reads `text` as a program that is a final expression alone.
fn term(job: &Job<'_>, flag: &str, text: &str) -> Step<Tree> {
    let derivation = tokens::split(job, text).and_then(|tokens| grammar::parse(job, text, &tokens));
    let program = ast::program(&derivation.map_err(|stop| match (stop.status, stop.diagnostics.first()) {
        (Status::Rejected, Some(why)) => usage(format!("in --{flag}: {}", why.message)),
        _ => stop,
    })?);
    let alone = ast::main(&program).filter(|_| program.children.len() == 1);
    alone.cloned().ok_or_else(|| usage(format!("--{flag} takes one expression")))
}

fn tree(job: &Job<'_>, text: &str) -> Step<Tree> {
    let tree = term(job, "input", text)?;
    if tree.walk().any(|(_, part)| matches!(part.name(), "variable" | "application")) {
        return Err(usage("--input takes a tree of numerals, dots and parentheses, without names".into()));
    }
    Ok(tree)
}

fn usage(message: String) -> Box<Outcome> {
    Outcome::rejected(Outcome::USAGE, Diagnostic::error(message)).into()
}

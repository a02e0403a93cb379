//! D, from chapter 3 of a draft of Oleksandr Shturmov's thesis on termination.
//!
//! | section | file |
//! | --- | --- |
//! | §3.2, syntax | `tokens.rs`, `grammar.rs`, `ast.rs`, `syntax.rs` |
//! | §3.3.1 and §3.3.5, declarations and programs | `functions.rs`, `scope.rs` |
//! | §3.3.2 and §3.3.3, big steps | `big_step.rs` |
//! | §3.3.6, built-in functions | `prelude.rs`, `prelude.delta` |
//! | §3.4, memory and small steps (§3.6 repeats it) | `memory.rs`, `matching.rs`, `small_step.rs` |
//! | §3.5.1 and §3.5.2, data and size | `data.rs` |
//! | §3.5.3 and §3.5.4, LESS and NORMALIZE | `less.rs` |
//! | appendix A, extended BNF | `ebnf.rs` |
//! | beyond the draft | `options.rs`, `warnings.rs`, `size_change.rs`, `termination.rs` |

mod ast;
mod big_step;
mod data;
mod deep;
mod def;
mod ebnf;
mod functions;
mod grammar;
#[cfg(test)]
mod less;
mod matching;
mod memory;
mod options;
mod prelude;
#[cfg(test)]
mod properties;
mod register;
mod scope;
mod size_change;
mod small_step;
mod syntax;
mod termination;
mod tokens;
mod warnings;

use outcome::{Definition, Departure, Diagnostic, Engine, Goal, Job, Outcome, Span, Step, Tree};

use functions::FunctionSpace;
use options::Options;
use syntax::{Expression, Origin};

/// The definitions that the oracle reports, in the text's order.
pub const DEFINITIONS: &[&Definition] = def::ALL;

/// The errata, gaps and quirks of the text.
pub const REGISTER: &[&Departure] = register::ALL;

/// The transcription of the draft.
#[derive(Clone, Copy, Debug, Default)]
pub struct Oracle;

impl Engine for Oracle {
    fn interpret(&self, job: &Job<'_>) -> Step<Outcome> {
        let tokens = tokens::split(job, job.source())?;
        job.stage("tokens", || Tree::node("tokens", tokens.iter().map(tokens::Token::tree).collect()))?;
        let derivation = grammar::parse(job, job.source(), &tokens)?;
        job.stage("cst", || derivation.clone())?;
        let ast = ast::program(&derivation);
        job.stage("ast", || ast.clone())?;

        let options = Options::read(job)?;
        let main = options.main.as_ref().or(ast::main(&ast));
        if main.is_none() && job.goal() == Goal::Run {
            return Err(no_final_expression(job.source()));
        }
        let origin = if options.main.is_some() { Origin::Option } else { Origin::File };
        let declarations = syntax::declarations(job, &ast, Origin::File)?;
        let main = main.map(|main| syntax::final_expression(job, main, origin)).transpose()?;

        let functions = FunctionSpace::declare(job, &declarations)?;
        scope::check(job, &functions, &declarations, main.as_ref())?;
        warnings::report(job, &functions)?;
        termination::report(job, &functions, &ast)?;
        job.checked()?;

        main.map_or(Ok(Outcome::ok()), |main| run(job, &functions, &main, &options))
    }
}

/// (3.14): a program's value is that of its final expression.
fn run<'p>(job: &Job<'_>, functions: &FunctionSpace<'p>, main: &'p Expression, options: &Options) -> Step<Outcome> {
    let inputs = options.inputs_for(job, main)?;
    let evaluate = if options.small_step { small_step::evaluate } else { big_step::evaluate };
    let value = evaluate(job, functions, &inputs, main)?;
    job.step(def::RESULT, || format!("the program ⇒ {value}"))?;
    let printed = if options.size { data::size(job, &value)?.to_string() } else { data::print(job, &value)? };
    Ok(Outcome::ok().with_value(printed))
}

fn no_final_expression(source: &str) -> Box<Outcome> {
    let end = source.trim_end().len();
    let why = Diagnostic::error("there is no final expression to run").at(Span::new(end, end));
    Outcome::rejected("syntax", why.help("write one in the first column of a last line, or give it with --main")).into()
}

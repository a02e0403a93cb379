//! Gentzen, from its page on the Esolang wiki: proofs in the sequent calculus LK, run as programs.
//!
//! | heading of the page | here |
//! | --- | --- |
//! | Syntax | `syntax/`, and `types/` for object types, markers and rule types |
//! | Definitions | `definitions.rs`, `libraries.rs`, `syntax/macros.rs` |
//! | Implicit rules, Rule definition syntax | `rules/`, which builds a `derivation.rs` |
//! | Typeclass definition syntax | `classes.rs`, `cut_elimination.rs` |
//! | Standard, Variables and I/O library | signatures in `def.rs`, meanings in `primitives.rs` |
//!
//! A derivation gives a proof term (`term.rs`), which `reduction.rs` rewrites by substitution.

mod checker;
mod classes;
mod cut_elimination;
mod def;
mod definitions;
mod derivation;
mod expression;
mod libraries;
mod primitives;
mod reduction;
mod register;
mod rules;
mod syntax;
mod term;
mod types;

use outcome::{Definition, Departure, Diagnostic, Engine, Job, Outcome, Span, Step, Tree};

use checker::Checker;

/// The items of the page.
pub const DEFINITIONS: &[&Definition] = def::ALL;

/// Where we depart from the page.
pub const REGISTER: &[&Departure] = register::ALL;

/// The transcription of the page.
#[derive(Clone, Copy, Debug, Default)]
pub struct Oracle;

impl Engine for Oracle {
    fn interpret(&self, job: &Job<'_>) -> Step<Outcome> {
        let tokens = syntax::tokens(job, job.source())?;
        job.stage("tokens", || Tree::node("tokens", tokens.iter().map(syntax::Token::tree).collect()))?;

        let mut checker = Checker::new(job, libraries::STANDARD.with(Clone::clone));
        let file = checker.read_file(&tokens)?;
        job.stage("ast", || syntax::program_tree(&file.definitions))?;

        let (exports, scope) = checker.check_file(&file)?;
        job.stage("proof", || Tree::node("proofs", std::mem::take(&mut checker.proofs)))?;
        let main = checker.main(&exports, &scope)?;
        job.checked()?;

        main.map_or(Ok(()), |main| reduction::run(job, &checker.tables, main))?;
        Ok(Outcome::ok())
    }
}

/// The kinds of rejection.
#[derive(Clone, Copy)]
enum Fault {
    Lexical,
    Syntax,
    Import,
    Scope,
    Type,
}

impl Fault {
    fn with(self, why: Diagnostic) -> Box<Outcome> {
        let kind = match self {
            Self::Lexical => "lexical",
            Self::Syntax => "syntax",
            Self::Import => "import",
            Self::Scope => "scope",
            Self::Type => "type",
        };
        Box::new(Outcome::rejected(kind, why))
    }

    fn at<T>(self, span: Span, message: impl Into<String>) -> Step<T> {
        Err(self.with(Diagnostic::error(message).at(span)))
    }

    fn hinting<T>(self, span: Span, message: impl Into<String>, hint: impl Into<String>) -> Step<T> {
        Err(self.with(Diagnostic::error(message).at(span).help(hint)))
    }
}

/// Runs one level of a recursion, on more native stack if need be.
fn with_room<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 << 10, 8 << 20, level)
}

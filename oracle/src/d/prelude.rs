//! §3.3.6: the built-in functions, which `prelude.delta` writes in D.

use std::sync::LazyLock;

use outcome::{Definition, Departure, Goal, Job, Limits, Step};

use super::functions::Clauses;
use super::syntax::{self, Declaration, Origin, Signature};
use super::{ast, def, grammar, register, tokens};

type Source = LazyLock<Vec<Declaration>>;

static AMENDED: Source = LazyLock::new(|| parse(include_str!("prelude.delta")));

/// §3.3.6 as printed: the third argument, in either case.
static IF_AS_PRINTED: Source = LazyLock::new(|| parse("if 0 _ otherwise := otherwise; if _ _ then := then"));

/// §3.5.3 as printed: line 2 gives ISNODE of the leaf A.
static NORMALIZED_LESS_AS_PRINTED: Source = LazyLock::new(|| {
    parse(
        "normalized-less 0 _ := not (not 0);
         normalized-less _ 0 := 0;
         normalized-less _.a _.b := normalized-less a b",
    )
});

static AS_PRINTED: [(Departure, &Source); 2] =
    [(register::IF_IGNORES_CONDITION, &IF_AS_PRINTED), (register::LESS_NEVER_TRUE, &NORMALIZED_LESS_AS_PRINTED)];

/// The functions that a program may call, and those that only serve them. Each has the name of its definition.
const PUBLIC: [&Definition; 8] =
    [def::IF, def::AND, def::OR, def::NOT, def::ADD, def::MINUS, def::LESS, def::NORMALIZE];
const AUXILIARY: [&Definition; 2] = [def::NORMALIZED_LESS, def::NORMALIZE_AUXILIARY];

/// The prelude, in the reading of `job`.
pub fn clauses(job: &Job<'_>) -> Clauses<'static> {
    let mut clauses = Clauses::new();
    for declaration in AMENDED.iter() {
        clauses.entry(declaration.signature()).or_default().push(declaration);
    }
    for (_, printed) in AS_PRINTED.iter().filter(|(erratum, _)| job.as_printed(erratum)) {
        clauses.insert(printed[0].signature(), printed.iter().collect());
    }
    clauses
}

/// Whether a program may call this function of the prelude.
pub fn is_public(signature: Signature<'_>) -> bool {
    PUBLIC.iter().any(|definition| definition.id == signature.name)
}

/// The definition that a clause of the prelude belongs to.
pub fn definition(clause: &Declaration) -> Option<&'static Definition> {
    let mut definitions = PUBLIC.into_iter().chain(AUXILIARY);
    definitions.find(|definition| clause.name.origin == Origin::Prelude && definition.id == clause.name.text)
}

/// The prelude has a job of its own, so that a program's limits and reading do not touch its text.
fn parse(source: &str) -> Vec<Declaration> {
    let job = Job::new(source, Goal::Check, Limits::default());
    let read = || -> Step<_> {
        let derivation = grammar::parse(&job, source, &tokens::split(&job, source)?)?;
        syntax::declarations(&job, &ast::program(&derivation), Origin::Prelude)
    };
    read().expect("the prelude is a program")
}

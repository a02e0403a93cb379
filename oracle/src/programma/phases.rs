//! §4.1: the Executive Instance and its four phases.
//!
//! The section's three conditions on a correct instance are what `compare` checks of any other one.

use outcome::{Diagnostic, Engine, Job, Limit, Outcome, Span, Step, Tree};

use super::abstract_trees::abstract_tree;
use super::definitions as def;
use super::delta::{Instance, World};
use super::grammar::{Grammar, grammar};
use super::lexical::tokenize;
use super::names;
use super::operations::exception_object;
use super::phrases::{items, word};
use super::predefined::predefined;
use super::stages::{shown, shown_derivation, shown_tokens};
use super::state::{Action, Partial, Scope, State, Undefined};
use super::syntax_trees::{Node, syntax_tree};
use super::types::{Predefined, Type};
use super::typing::{self, Statics, place};
use super::values::{Value, glyphs};

/// The oracle for Programma: an Executive Instance that follows the text.
#[derive(Clone, Copy, Debug, Default)]
pub struct Oracle;

impl Engine for Oracle {
    fn interpret(&self, job: &Job<'_>) -> Step<Outcome> {
        let (grammar, predefined) = startup(job)?;
        let (program, statics) = consumption(job, &grammar, &predefined)?;
        let world = world(job, &program, &statics)?;
        job.checked()?;
        let mut instance = Instance { job, statics: &statics, world: &world, s: State::default() };
        match execution(&mut instance, &predefined, &program) {
            Ok(end) => shutdown(job, instance.s, end),
            Err(Undefined::Aborted(outcome)) => Err(outcome),
            Err(_) => Ok(Outcome::failed("stuck", Diagnostic::error("δ is undefined: a value is not of its type"))),
        }
    }
}

/// §4.1, phase 1: sets up what any program needs.
fn startup(job: &Job) -> Step<(Grammar, Predefined)> {
    job.within(Limit::Source, job.source().len())?;
    job.within(Limit::OracleSource, job.source().len())?;
    job.apply(def::STARTUP)?;
    Ok((grammar(job)?, predefined(job)?))
}

/// §4.1, phase 2: takes the program to its abstract tree, and checks that.
fn consumption(job: &Job, grammar: &Grammar, predefined: &Predefined) -> Step<(Node, Statics)> {
    job.apply(def::CONSUMPTION)?;
    let tokens = tokenize(job)?;
    job.stage("tokens", || shown_tokens(&tokens))?;
    let syntax_tree = syntax_tree(job, grammar, &tokens)?;
    job.stage("cst", || shown(&syntax_tree))?;
    let program = abstract_tree(job, &syntax_tree)?;
    job.stage("ast", || shown(&program))?;
    names::check(job, predefined, &program)?;
    let (derivation, statics) = typing::derive(job, predefined, &program)?;
    job.stage("type", || Tree::node("type", vec![Tree::text(derivation.has.to_string())]))?;
    job.stage("derivation", || Tree::node("derivation", vec![shown_derivation(job, &derivation)]))?;
    Ok((program, statics))
}

/// Reads the options `--device NAME=BITS`.
fn world<'j>(job: &Job<'j>, program: &Node, statics: &Statics) -> Step<World<'j>> {
    let declarations = items("<body>", program).into_iter().filter(|item| statics.devices.contains(&place(item)));
    let devices: Vec<&str> = declarations.map(|declaration| word(&declaration.children[1])).collect();
    let bit = |symbol| match symbol {
        '○' | '0' => Some(0),
        '●' | '1' => Some(1),
        _ => None,
    };
    let mut world = World::new();
    for option in job.options("device") {
        let wrong = |cause| Outcome::rejected(Outcome::USAGE, Diagnostic::error(format!("--device {option} {cause}")));
        let (name, bits) = option.split_once('=').ok_or_else(|| wrong("is not of the form NAME=BITS"))?;
        let bits = bits.chars().map(bit).collect::<Option<_>>().ok_or_else(|| wrong("has other bits than ● ○ 1 0"))?;
        if !devices.contains(&name) {
            return Err(wrong("names no device of the program").into());
        }
        world.insert(name, bits);
    }
    Ok(world)
}

/// How the execution phase ends.
enum End {
    /// In an end state, with the program's value.
    Proper(Value),
    /// With an exception that nothing handles, and where it arose.
    Unhandled(Value, Option<Span>),
}

/// §4.1, phase 3: sets up the initial state, and applies δ until the stack is empty or an exception is unhandled.
fn execution(instance: &mut Instance, predefined: &Predefined, program: &Node) -> Partial<End> {
    let job = instance.job;
    job.apply(def::EXECUTION)?;
    job.apply(def::STATE)?;
    let mut scope = Scope::EMPTY;
    for (name, p) in predefined {
        let t = Type::arrow(p.atype.clone(), p.rtype.clone());
        (scope, _) = instance.s.declare(job, &scope, name, t, Value::Procedure(p.clone()))?;
    }
    instance.then(&scope, [(Action::Proceed, program)]);

    while let Some(task) = instance.s.st.pop() {
        instance.s.within_limits(job)?;
        let exception = match instance.delta(&task) {
            Ok(()) => continue,
            Err(Undefined::Exception(cause)) => exception_object(job, cause)?,
            Err(Undefined::Raised(exception)) => exception,
            Err(other) => return Err(other),
        };
        if !instance.handle(exception.clone())? {
            job.step(def::UNHANDLED, || exception.to_string())?;
            return Ok(End::Unhandled(exception, task.of.span));
        }
    }
    Ok(End::Proper(instance.s.pop(job)?))
}

/// §4.1, phase 4: gives up the state, and reports what the world can see of it.
fn shutdown(job: &Job, s: State, end: End) -> Step<Outcome> {
    job.apply(def::SHUTDOWN)?;
    let (End::Proper(value) | End::Unhandled(value, _)) = &end;
    let printed = value.to_string();
    job.within(Limit::Output, printed.len())?;
    let outcome = match end {
        End::Proper(_) => Outcome::ok(),
        End::Unhandled(_, span) => {
            let why = Diagnostic::error(format!("unhandled {printed}"));
            Outcome::failed("exception", why.at(span.unwrap_or_default()))
        }
    };
    let devices = s.dev.iter().map(|device| (device.name.to_string(), glyphs(&device.content)));
    Ok(outcome.with_value(printed).observe("devices", serde_json::Value::from_iter(devices)).observe("objects", s.oc))
}

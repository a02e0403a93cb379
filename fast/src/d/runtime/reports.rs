//! The wording of a run that stops within a function.

use outcome::{Diagnostic, Job, Limit, Outcome};

use super::code::Instruction;
use super::machine::Machine;
use super::print::abbreviate;
use crate::d::front::{FunctionId, Meaning, Primitive, Program, TermId};

/// A message shows this many arguments of a call.
const ARGUMENTS_SHOWN: usize = 12;

pub fn no_match(program: &Program<'_>, machine: &Machine<'_>, function: FunctionId) -> Outcome {
    let Machine { heap, stack, base, .. } = machine;
    let function = &program.names.functions[function as usize];
    let arguments = &stack[base + 1..][..function.arity as usize];
    let mut words = vec![program.syntax.spelling(function.name).to_owned()];
    words.extend(arguments.iter().take(ARGUMENTS_SHOWN).map(|&argument| abbreviate(heap, argument)));
    words.extend((arguments.len() > ARGUMENTS_SHOWN).then(|| "…".into()));
    let why = format!("no clause of `{}` matches `{}`", program.signature(function), words.join(" "));
    let why = Diagnostic::error(why).at(program.place_of(function));
    Outcome::failed("no-match", why.help("`bythebook check` warns of each function whose clauses miss a value"))
}

/// The limit `depth`, at the innermost function that calls itself, or at a call that it seems to guard with `if`.
pub fn too_deep(job: &Job<'_>, program: &Program<'_>, machine: &Machine<'_>) -> Box<Outcome> {
    let mut outcome = job.exceeded(Limit::Depth);
    let Some(id) = recursing_function(machine) else { return outcome };
    let why = outcome.diagnostics.remove(0);
    outcome.diagnostics.push(match own_call_within_if(program, id) {
        Some(call) => program
            .syntax
            .locate(why, call)
            .help("`if` evaluates both branches, so it cannot end a recursion: use clauses for that"),
        None => why.at(program.place_of(&program.names.functions[id as usize])),
    });
    outcome
}

fn recursing_function(machine: &Machine<'_>) -> Option<FunctionId> {
    // The code of each function ends in its `NoMatch`.
    let ends: Vec<_> = (machine.code.instructions.iter().enumerate())
        .filter_map(|(address, instruction)| match instruction {
            &Instruction::NoMatch { function } => Some((address, function)),
            _ => None,
        })
        .collect();
    let function_at = |address| ends.get(ends.partition_point(|&(end, _)| end < address)).map(|end| end.1);
    let (mut address, mut base) = (machine.address, machine.base);
    while base > 0 {
        let (caller, distance) = machine.stack[base].unlink();
        base -= distance;
        if base > 0 && function_at(caller) == function_at(address) {
            return function_at(address);
        }
        address = caller;
    }
    None
}

fn own_call_within_if(program: &Program<'_>, id: FunctionId) -> Option<TermId> {
    let Program { syntax, names, .. } = program;
    let mut last_call = None;
    for term in program.clauses(&names.functions[id as usize]).flat_map(|clause| syntax.within(clause.body)) {
        match (names.meaning(term), last_call) {
            (Meaning::Function(callee), _) if callee == id => last_call = Some(term),
            (Meaning::Primitive(Primitive::If), Some(call)) if syntax.within(term).contains(&call) => return last_call,
            _ => {}
        }
    }
    None
}

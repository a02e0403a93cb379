//! The steps towards a smaller program that take knowledge of D.

use std::collections::BTreeSet;

use outcome::Goal;

use super::term::{Clause, LEAF, Program, Term};
use super::{PRELUDE, ask_oracle, declarations, has_semicolon};
use crate::Case;

/// Each step copies the program, so a longer one is left to the harness's own steps until it is this short.
const LONGEST_SOURCE: usize = 4 << 10;

/// Simpler cases, the boldest first. They keep the `;` of a program that has them all.
pub(super) fn steps(case: &Case) -> Vec<Case> {
    let source = &case.program;
    let Some(ast) = parse(source) else { return Vec::new() };
    let semicolons = declarations(&ast).all(|declaration| has_semicolon(source, declaration));
    let program = Program::read(&ast);
    let signatures: BTreeSet<_> = program.clauses.iter().map(Clause::signature).collect();

    let mut simpler = vec![program.clone()];
    simpler.extend(signatures.iter().map(|&function| without_function(&program, function)));
    for &(name, arity) in signatures.iter().filter(|(_, arity)| *arity > 1) {
        simpler.extend((0..arity).map(|index| without_parameter(&program, (name, arity), index)));
    }
    simpler.extend(with_one_part_replaced(&program));
    simpler.extend(with_one_name_replaced(&program));

    let printed = simpler.iter().map(|program| case.with_program(program.print(semicolons)));
    with_main_in_file(case, &program, semicolons).into_iter().chain(printed).collect()
}

fn parse(source: &str) -> Option<outcome::Tree> {
    (source.len() <= LONGEST_SOURCE).then(|| ask_oracle(source, Goal::Show, &["ast"]).trees.remove("ast"))?
}

/// The case with `--main` and `--input` written into the final expression.
fn with_main_in_file(case: &Case, program: &Program, semicolons: bool) -> Option<Case> {
    let read = |text: &String| Program::read(&parse(text)?).main;
    let values = |flag| case.options.iter().filter(move |(name, _)| name == flag).map(|(_, value)| value);
    let mut main = values("main").next_back().map_or_else(|| program.main.clone(), read)?;
    let mut inputs = values("input").filter_map(read);
    main.rewrite(&mut |part| {
        if matches!(part, Term::Variable(name) if name == "input") {
            *part = inputs.next().unwrap_or(LEAF);
        }
    });
    let mut case = case.with_program(Program { main: Some(main), ..program.clone() }.print(semicolons));
    case.options.retain(|(name, _)| name != "main" && name != "input");
    Some(case)
}

/// Each call of the function gives way to its first argument.
fn without_function(program: &Program, function: (&str, usize)) -> Program {
    let mut program = program.clone();
    program.clauses.retain(|clause| clause.signature() != function);
    for expression in program.expressions() {
        expression.rewrite(&mut |part| match part {
            Term::Call(name, arguments) if (name.as_str(), arguments.len()) == function => {
                *part = arguments.swap_remove(0);
            }
            _ => {}
        });
    }
    program
}

/// What the parameter bound becomes the leaf.
fn without_parameter(program: &Program, function: (&str, usize), index: usize) -> Program {
    let mut program = program.clone();
    for clause in program.clauses.iter_mut().filter(|clause| clause.signature() == function) {
        let pattern = clause.patterns.remove(index);
        substitute(&mut clause.body, &pattern.variables().map(|variable| (variable, LEAF)).collect::<Vec<_>>());
    }
    for expression in program.expressions() {
        expression.rewrite(&mut |part| match part {
            Term::Call(name, arguments) if (name.as_str(), arguments.len()) == function => {
                arguments.remove(index);
            }
            _ => {}
        });
    }
    program
}

fn with_one_part_replaced(program: &Program) -> Vec<Program> {
    let mut simpler = Vec::new();
    for (index, term) in program.clone().terms().enumerate() {
        let mut parts = Vec::new();
        term.rewrite(&mut |part| parts.push(part.clone()));
        for (skipped, part) in parts.iter().enumerate().rev() {
            for replacement in replacements(program, part) {
                if let Some(term) = simpler.push_mut(program.clone()).terms().nth(index) {
                    term.rewrite_one(skipped, |part| *part = replacement.clone());
                }
            }
        }
    }
    simpler
}

/// What might stand for `part`. The harness drops what does not fit its place.
fn replacements(program: &Program, part: &Term) -> Vec<Term> {
    let one = || Term::node(LEAF, LEAF);
    match part {
        Term::Numeral(0) | Term::Wildcard => Vec::new(),
        Term::Numeral(n) => [0, 1, n / 2, n - 1].map(Term::Numeral).into(),
        Term::Variable(_) => vec![Term::Wildcard, LEAF],
        Term::Node(..) => vec![LEAF, Term::Wildcard, Term::Numeral(1), one()],
        Term::Call(name, arguments) => {
            let clauses = program.clauses.iter().filter(|clause| clause.signature() == (name, arguments.len()));
            let inlined = clauses.filter_map(|clause| inline(clause, arguments));
            [LEAF, one()].into_iter().chain(value(program, part)).chain(inlined).collect()
        }
    }
}

/// The value of a call without variables, if it has a small one.
fn value(program: &Program, call: &Term) -> Option<Term> {
    if call.variables().next().is_some() {
        return None;
    }
    let source = Program { main: Some(call.clone()), ..program.clone() }.print(false);
    Program::read(&parse(&ask_oracle(&source, Goal::Run, &[]).outcome.value?)?).main
}

/// The body of `clause`, if the text of `arguments` shows that they match its patterns.
fn inline(clause: &Clause, arguments: &[Term]) -> Option<Term> {
    let mut pending: Vec<_> = clause.patterns.iter().zip(arguments.iter().cloned()).collect();
    let mut bindings = Vec::new();
    while let Some(pair) = pending.pop() {
        match pair {
            (variable @ Term::Variable(_), argument) => bindings.push((variable, argument)),
            (Term::Node(p, q), Term::Node(left, right)) => pending.extend([(&**p, *left), (&**q, *right)]),
            (Term::Node(p, q), Term::Numeral(n @ 1..)) => pending.extend([(&**p, LEAF), (&**q, Term::Numeral(n - 1))]),
            (pattern, argument) if *pattern == Term::Wildcard || *pattern == argument => {}
            _ => return None,
        }
    }
    let mut body = clause.body.clone();
    substitute(&mut body, &bindings);
    Some(body)
}

fn substitute(term: &mut Term, bindings: &[(&Term, Term)]) {
    term.rewrite(&mut |part| {
        if let Some((_, value)) = bindings.iter().find(|(variable, _)| *variable == part) {
            *part = value.clone();
        }
    });
}

/// Gives each name the first free letter, so that one fault tends to end in one program.
fn with_one_name_replaced(program: &Program) -> Vec<Program> {
    let (mut functions, mut variables) = (BTreeSet::new(), BTreeSet::new());
    rename(&mut program.clone(), |name, is_function| {
        if is_function { &mut functions } else { &mut variables }.insert(name.clone());
    });
    let free = |letters: std::ops::RangeInclusive<char>| {
        letters.map(String::from).find(|letter| !functions.contains(letter) && !variables.contains(letter))
    };
    let is_built_in = |name: &str| {
        PRELUDE.iter().any(|(built_in, _)| *built_in == name)
            && program.clauses.iter().all(|clause| clause.name != name)
    };
    let functions = functions.iter().filter(|name| !is_built_in(name)).map(|name| (name, true, free('f'..='w')));
    let variables = variables.iter().map(|name| (name, false, free('a'..='e')));
    let renamed = |(old, of_function, new): (&String, bool, Option<String>)| {
        let (mut program, new) = (program.clone(), new?);
        rename(&mut program, |name, is_function| {
            if is_function == of_function && name == old {
                name.clone_from(&new);
            }
        });
        Some(program)
    };
    functions.chain(variables).filter_map(renamed).collect()
}

/// Visits each name, and tells whether it is a function's.
fn rename(program: &mut Program, mut visit: impl FnMut(&mut String, bool)) {
    program.clauses.iter_mut().for_each(|clause| visit(&mut clause.name, true));
    for term in program.terms() {
        term.rewrite(&mut |part| match part {
            Term::Variable(name) => visit(name, false),
            Term::Call(name, _) => visit(name, true),
            _ => {}
        });
    }
}

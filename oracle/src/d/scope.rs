//! §3.3.5: what makes a program well formed.

use std::collections::BTreeMap;

use outcome::{Diagnostic, Job, Outcome, Step};

use super::functions::FunctionSpace;
use super::syntax::{Declaration, Expression, Name, Pattern};
use super::{def, register};

/// The names that the patterns of one clause bind.
type Bound<'p> = BTreeMap<&'p str, &'p Name>;

/// Rejects a program in which a name means nothing or two things, or which has mutual recursion.
pub fn check<'p>(
    job: &Job<'_>,
    functions: &FunctionSpace<'p>,
    declarations: &'p [Declaration],
    main: Option<&'p Expression>,
) -> Step<()> {
    for declaration in declarations {
        names(job, functions, &bound_once(declaration)?, &declaration.body)?;
    }
    if let Some(main) = main {
        names(job, functions, &Bound::new(), main)?;
    }
    no_mutual_recursion(job, functions)
}

fn bound_once(declaration: &Declaration) -> Step<Bound<'_>> {
    let mut bound = Bound::new();
    for name in declaration.patterns.iter().flat_map(Pattern::names) {
        if let Some(first) = bound.insert(&name.text, name) {
            let why = name.error(format!("`{}` is bound twice in one clause", name.text));
            return Err(rejected(why.label(first.span, "first bound here")));
        }
    }
    Ok(bound)
}

fn names<'p>(job: &Job<'_>, functions: &FunctionSpace<'p>, bound: &Bound<'_>, body: &'p Expression) -> Step<()> {
    job.apply(def::SCOPE)?;
    // As printed, only the run can tell whether a variable has a value.
    let static_scope = !job.as_printed(&register::DYNAMIC_SCOPE);
    for part in body.parts() {
        match part {
            Expression::Variable(name) if static_scope && !bound.contains_key(name.text.as_str()) => {
                let why = name.error(format!("the variable `{}` is not bound", name.text));
                return Err(rejected(hint_at_function(why, functions, name)));
            }
            Expression::Application(name, arguments) if functions.clauses(name, arguments.len()).is_empty() => {
                let why = name.error(format!("there is no function {}", name.with_arity(arguments.len())));
                return Err(rejected(hint_at_function(why, functions, name)));
            }
            _ => {}
        }
    }
    Ok(())
}

fn hint_at_function(why: Diagnostic, functions: &FunctionSpace<'_>, name: &Name) -> Diagnostic {
    match functions.signatures.iter().find(|signature| signature.name == name.text) {
        Some(signature) => why.help(format!("there is {signature}; a call that is an argument needs parentheses")),
        None => why,
    }
}

/// §3.3.5: f calls g, g ≠ f ⊢ g cannot call f.
fn no_mutual_recursion(job: &Job<'_>, functions: &FunctionSpace<'_>) -> Step<()> {
    for &caller in &functions.signatures {
        for (callee, call) in functions.callees(job, caller)? {
            job.apply(def::NO_MUTUAL_RECURSION)?;
            if functions.reach(job, callee)?.contains(&caller) {
                let why = call.error(format!("{caller} calls {callee}, which leads back to {caller}"));
                return Err(rejected(why.help("a function may call itself, but D has no mutual recursion")));
            }
        }
    }
    Ok(())
}

fn rejected(why: Diagnostic) -> Box<Outcome> {
    Outcome::rejected("scope", why).into()
}

//! §3.3.5 and §3.4.2: choosing a clause. The draft says this once, for both kinds of steps.

use outcome::{Job, Outcome, Step};

use super::data::{Value, as_arguments, destruct, is_leaf, is_node};
use super::deep::deep;
use super::functions::FunctionSpace;
use super::memory::Bindings;
use super::syntax::{Declaration, Name, Pattern};
use super::{def, prelude};

/// The clause that a call takes.
pub struct Choice<'p> {
    /// ⟨λ, \[p\]⟩.
    pub clause: &'p Declaration,
    /// Its place among the clauses of its function, from 1.
    pub number: usize,
    /// What its patterns bind.
    pub bindings: Bindings<'p>,
}

impl Choice<'_> {
    /// The choice, for a trace.
    pub fn describe(&self) -> String {
        let bindings: Vec<_> = self.bindings.iter().rev().map(|(name, value)| format!("{name} = {value}")).collect();
        let with = if bindings.is_empty() { "" } else { ", with " };
        format!("clause {}{with}{}", self.number, bindings.join(", "))
    }
}

/// §3.3.5: the first clause of the function `name` that matches `values`.
pub fn choose<'p>(job: &Job<'_>, functions: &FunctionSpace<'p>, name: &'p Name, values: &[Value]) -> Step<Choice<'p>> {
    for (&clause, number) in functions.clauses(name, values.len()).iter().zip(1..) {
        if let Some(bindings) = match_all(job, &clause.patterns, values)? {
            prelude::definition(clause).map_or(Ok(()), |definition| job.apply(definition))?;
            return Ok(Choice { clause, number, bindings });
        }
        job.apply(def::NEXT_CLAUSE)?;
    }
    let call = format!("{} {}", name.text, as_arguments(values));
    job.step(def::NO_MATCH, || format!("{call} matches no clause"))?;
    let why = name.error(format!("no clause of {} matches `{call}`", name.with_arity(values.len())));
    Err(Outcome::failed("no-match", why.help("`check` warns of functions that are not exhaustive")).into())
}

/// (3.21) and (3.22) take the lists of patterns and values apart from their ends.
fn match_all<'p>(job: &Job<'_>, patterns: &'p [Pattern], values: &[Value]) -> Step<Option<Bindings<'p>>> {
    let mut bindings = Bindings::new();
    for (pattern, value) in patterns.iter().zip(values).rev() {
        if !matches(job, pattern, value, &mut bindings)? {
            return Ok(None);
        }
    }
    Ok(Some(bindings))
}

/// (3.21) and (3.22), with the cases that they leave out.
fn matches<'p>(job: &Job<'_>, pattern: &'p Pattern, value: &Value, bindings: &mut Bindings<'p>) -> Step<bool> {
    match pattern {
        Pattern::Numeral(n) => {
            job.apply(def::MATCH_NUMERAL)?;
            represents(job, value, *n)
        }
        Pattern::Name(name) => {
            job.apply(def::MATCH_NAME)?;
            bindings.push((&name.text, value.clone()));
            Ok(true)
        }
        Pattern::Wildcard => {
            job.apply(def::MATCH_WILDCARD)?;
            Ok(true)
        }
        Pattern::Node(left_pattern, right_pattern) => {
            job.apply(def::MATCH_NODE)?;
            if !is_node(job, value)? {
                return Ok(false);
            }
            let (left, right) = destruct(job, value)?;
            deep(|| Ok(matches(job, right_pattern, right, bindings)? && matches(job, left_pattern, left, bindings)?))
        }
    }
}

/// Definition 7: whether `value` is the standard representation of n.
fn represents(job: &Job<'_>, mut value: &Value, n: usize) -> Step<bool> {
    for _ in 0..n {
        if is_leaf(job, value)? {
            return Ok(false);
        }
        let (left, right) = destruct(job, value)?;
        if is_node(job, left)? {
            return Ok(false);
        }
        value = right;
    }
    is_leaf(job, value)
}

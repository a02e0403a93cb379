//! §3.4.1: memory, as one stack for each name.

use std::collections::BTreeMap;

use outcome::{Job, Limit, Outcome, Step};

use super::data::Value;
use super::def;
use super::syntax::Name;

/// \[n\] and \[v\]: what the patterns of a clause bind.
pub type Bindings<'p> = Vec<(&'p str, Value)>;

/// σ.
#[derive(Default)]
pub struct Memory<'p> {
    stacks: BTreeMap<&'p str, Vec<Value>>,
    /// The scopes that have been entered and not left.
    pub scopes: usize,
    /// The values on all the stacks.
    pub held: usize,
}

impl<'p> Memory<'p> {
    /// σ(\[n\]) ← \[v\]: entering a scope pushes its values.
    pub fn enter(&mut self, job: &Job<'_>, bindings: &Bindings<'p>) -> Step<()> {
        self.scopes += 1;
        self.held += bindings.len();
        job.within(Limit::Depth, self.scopes)?;
        for (name, value) in bindings {
            job.apply(def::PUSH)?;
            self.stacks.entry(name).or_default().push(value.clone());
        }
        Ok(())
    }

    /// σ(\[n\]) ← \[v\] ⟶ σ: leaving a scope pops them.
    pub fn leave(&mut self, job: &Job<'_>, bindings: &Bindings<'p>) -> Step<()> {
        self.scopes -= 1;
        self.held -= bindings.len();
        for (name, _) in bindings {
            job.apply(def::POP)?;
            self.stacks.entry(name).or_default().pop();
        }
        Ok(())
    }

    /// σ\[n\]: the top of the stack of n. Only `dynamic-scope` as printed lets a program get to an empty one.
    pub fn top(&self, job: &Job<'_>, name: &Name) -> Step<Value> {
        job.apply(def::TOP)?;
        let top = self.stacks.get(name.text.as_str()).and_then(|stack| stack.last()).cloned();
        top.ok_or_else(|| Outcome::failed("scope", name.error(format!("`{}` has no value", name.text))).into())
    }
}

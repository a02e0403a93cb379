//! §3.5: contexts and inference rules.

use std::rc::Rc;

use outcome::{Definition, Job, Step};

use super::definitions as def;
use super::syntax_trees::Node;
use super::types::Type;

/// §3.5: an M-context C : 𝕊 → ℘(M), as the updates that made it from the empty one. Only names are ever updated.
pub struct Context<M>(Option<Rc<Update<M>>>);

/// C\[x := y\].
struct Update<M> {
    c: Context<M>,
    x: Rc<str>,
    y: M,
}

impl<M> Clone for Context<M> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<M> Context<M> {
    /// C(x) = ∅ for every x.
    pub const EMPTY: Self = Self(None);

    /// §3.5: C ⊢ x ▷ m ≡ m ∈ C(x). Gives that m, if there is one.
    pub fn entails(&self, job: &Job, x: &str) -> Step<Option<&M>> {
        job.apply(def::ENTAILS)?;
        let mut context = self;
        while let Some(update) = &context.0 {
            job.burn(1)?;
            if *update.x == *x {
                return Ok(Some(&update.y));
            }
            context = &update.c;
        }
        Ok(None)
    }

    /// §3.5: C\[x := y\](i) = {y} if i = x, and C(i) otherwise.
    pub fn update(&self, job: &Job, x: &str, y: M) -> Step<Self> {
        job.apply(def::UPDATE)?;
        Ok(Self(Some(Rc::new(Update { c: self.clone(), x: x.into(), y }))))
    }
}

/// An inference rule in use: its premises, and its conclusion T ⊢ `phrase` ▷ `has`.
pub struct Derivation {
    pub rule: &'static Definition,
    pub premises: Vec<Derivation>,
    pub phrase: Node,
    pub has: Type,
}

/// §3.5: a rule with the premises P and the conclusions C means ⋀ P ⇒ ⋀ C.
pub fn infer(
    job: &Job,
    rule: &'static Definition,
    premises: Vec<Derivation>,
    phrase: &Node,
    has: Type,
) -> Step<Derivation> {
    job.apply(def::INFERENCE_RULE)?;
    job.apply(rule)?;
    Ok(Derivation { rule, premises, phrase: phrase.clone(), has })
}

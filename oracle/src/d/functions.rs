//! §3.3.1: the function space φ.

use std::collections::{BTreeMap, BTreeSet};

use outcome::{Job, Step};

use super::syntax::{Declaration, Name, Origin, Signature};
use super::{def, prelude};

/// The clauses of each signature, in order.
pub type Clauses<'p> = BTreeMap<Signature<'p>, Vec<&'p Declaration>>;

/// φ: the program's own functions, and behind them the prelude's.
#[derive(Default)]
pub struct FunctionSpace<'p> {
    /// The program's own signatures, in the order of their first clauses.
    pub signatures: Vec<Signature<'p>>,
    /// The program's own clauses.
    pub own: Clauses<'p>,
    prelude: Clauses<'p>,
}

impl<'p> FunctionSpace<'p> {
    /// (3.10): φ(n) ← ⟨\[p\], e⟩, for each declaration in turn.
    pub fn declare(job: &Job<'_>, declarations: &'p [Declaration]) -> Step<Self> {
        let mut space = Self { prelude: prelude::clauses(job), ..Self::default() };
        for declaration in declarations {
            job.apply(def::DECLARE)?;
            if !space.own.contains_key(&declaration.signature()) {
                job.apply(def::SIGNATURE)?;
                space.signatures.push(declaration.signature());
            }
            space.own.entry(declaration.signature()).or_default().push(declaration);
        }
        Ok(space)
    }

    /// φ(n): the clauses that `name` stands for with `arity` arguments, if any. The prelude sees only itself.
    pub fn clauses(&self, name: &'p Name, arity: usize) -> &[&'p Declaration] {
        let signature = name.with_arity(arity);
        let clauses = match (name.origin, self.own.get(&signature)) {
            (Origin::Prelude, _) => self.prelude.get(&signature),
            (_, Some(own)) => Some(own),
            (_, None) => self.prelude.get(&signature).filter(|_| prelude::is_public(signature)),
        };
        clauses.map_or(&[], Vec::as_slice)
    }

    /// The other functions of the program that `caller` calls directly, each with the place of the call.
    pub fn callees(&self, job: &Job<'_>, caller: Signature<'p>) -> Step<Vec<(Signature<'p>, &'p Name)>> {
        let mut callees = Vec::new();
        for clause in &self.own[&caller] {
            job.burn(WALK_FUEL + clause.body.parts().count() as u64)?;
            callees
                .extend(clause.body.applications().map(|(name, arguments)| (name.with_arity(arguments.len()), name)));
        }
        callees.retain(|(callee, _)| *callee != caller && self.own.contains_key(callee));
        Ok(callees)
    }

    /// `start` and every function of the program that it can call, directly or not.
    pub fn reach(&self, job: &Job<'_>, start: Signature<'p>) -> Step<BTreeSet<Signature<'p>>> {
        let (mut reached, mut pending) = (BTreeSet::new(), vec![start]);
        while let Some(function) = pending.pop() {
            if reached.insert(function) {
                pending.extend(self.callees(job, function)?.into_iter().map(|(callee, _)| callee));
            }
        }
        Ok(reached)
    }
}

/// The steps that it costs to look a clause up and start on its body.
const WALK_FUEL: u64 = 64;

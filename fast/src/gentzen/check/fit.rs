//! Tries the candidates of an invocation on its variables, and chooses one.

use outcome::Step;
use smallvec::SmallVec;

use super::Checker;
use super::invocation::Call;
use super::signature::{Filling, Instance, Signature, Stance, Term};
use super::types::{END, Node, Ty};
use super::work::{BindingId, Variable};
use crate::gentzen::proof::Head;
use crate::gentzen::slice::Slice;

/// What a head may mean. Its first markers are as in `given`.
pub struct Candidate {
    pub head: Head,
    pub signature: Signature,
    pub given: Instance,
}

/// The variables for one slot.
pub type Variables = SmallVec<[BindingId; 4]>;

/// The arguments of an invocation, as far as they are usable variables or groups of them.
#[derive(Default)]
pub struct Operands {
    pub variables: SmallVec<[BindingId; 8]>,
    /// The variables of each such argument.
    pub written: SmallVec<[Slice; 8]>,
    /// Whether another kind of argument has been met.
    pub is_closed: bool,
}

impl Operands {
    pub fn clear(&mut self) {
        self.variables.clear();
        self.written.clear();
        self.is_closed = false;
    }
}

/// How a candidate fits.
#[derive(Clone, Copy)]
pub struct Fit {
    pub missing: usize,
    pub implicit: usize,
    pub instance: Instance,
}

/// Why a candidate does not fit.
#[derive(Clone, Copy)]
pub enum Misfit {
    /// The number of arguments is wrong.
    Count,
    /// The argument at this position is no variable.
    NoVariable(usize),
    /// The slot at this position does not take its variables.
    Slot(usize),
}

impl Checker<'_, '_> {
    /// The best candidate, whose unifications have taken effect.
    #[inline]
    pub(super) fn choose<'c>(
        &mut self,
        candidates: &'c [Candidate],
        call: &Call,
        operands: &Operands,
    ) -> Step<(&'c Candidate, Fit)> {
        self.types.commit();
        let mut chosen = &candidates[0];
        if candidates.len() > 1 {
            self.count_trials(candidates.len())?;
            let (mut best, mut least) = (SmallVec::<[&Candidate; 2]>::new(), (usize::MAX, 0));
            for candidate in candidates {
                let fillings = self.work.fillings.len();
                if let Ok(Fit { missing, implicit, .. }) = self.fit(candidate, call, operands)? {
                    if (missing, implicit) < least {
                        (best, least) = (SmallVec::new(), (missing, implicit));
                    }
                    best.extend(((missing, implicit) == least).then_some(candidate));
                }
                self.types.undo();
                self.work.fillings.truncate(fillings);
            }
            let [only] = best[..] else { return Err(self.no_choice(candidates, &best, call, operands)) };
            chosen = only;
        }
        match self.fit(chosen, call, operands)? {
            Ok(fit) => Ok((chosen, fit)),
            Err(misfit) => {
                self.types.undo();
                Err(self.misfit(chosen, misfit, call, operands))
            }
        }
    }

    fn fit(&mut self, candidate: &Candidate, call: &Call, operands: &Operands) -> Step<Result<Fit, Misfit>> {
        let signature = &candidate.signature;
        let slots = signature.conclusion.slots;
        let Some(written) = call.arguments.len().checked_sub(signature.premises.len()) else {
            return Ok(Err(Misfit::Count));
        };
        let missing = match self.missing(slots.len(), written, operands) {
            Ok(missing) => missing,
            Err(misfit) => return Ok(Err(misfit)),
        };
        let mut fit =
            Fit { missing, implicit: 0, instance: self.instance(signature, candidate.given, Stance::Invoked) };
        for (position, index) in slots.range().enumerate() {
            let group = self.group(position, slots.len(), written, operands);
            if !self.fit_slot(self.terms[index], &group, &mut fit)? {
                return Ok(Err(Misfit::Slot(position)));
            }
        }
        Ok(Ok(fit))
    }

    /// How many of `slots` the enclosing function fills, after the first `written` arguments.
    #[inline]
    pub(super) fn missing(&self, slots: usize, written: usize, operands: &Operands) -> Result<usize, Misfit> {
        let missing = slots.checked_sub(written).ok_or(Misfit::Count)?;
        let groups = operands.written.get(..written).ok_or(Misfit::NoVariable(operands.written.len()))?;
        let kept = self.work.slots.len().checked_sub(missing).ok_or(Misfit::Count)?;
        let Some(first) = self.work.slots.get(kept) else { return Ok(0) };
        // The variables of the last slots are the last bindings.
        let variables = &operands.variables[..groups.last().map_or(0, |last| last.end as usize)];
        let is_written = variables.iter().any(|&variable| variable >= first.variables.start);
        let is_spent = self.work.bindings[first.variables.start as usize..].iter().any(|binding| binding.is_spent);
        if is_written || is_spent { Err(Misfit::Count) } else { Ok(missing) }
    }

    /// The variables for the slot at `position`, once [`Self::missing`] has found that there are enough.
    #[inline]
    pub(super) fn group(&self, position: usize, slots: usize, written: usize, operands: &Operands) -> Variables {
        if position < written {
            return Variables::from_slice(operands.written[position].of(&operands.variables));
        }
        let Slice { start, end } = self.work.slots[self.work.slots.len() + position - slots].variables;
        (start..end).collect()
    }

    #[inline]
    fn fit_slot(&mut self, slot: Term, group: &[BindingId], fit: &mut Fit) -> Step<bool> {
        let Some(star) = slot.star else {
            return match *group {
                [only] if !self.variable(only).is_bundle => self.fit_variable(slot, self.variable(only), END, fit),
                _ => Ok(false),
            };
        };
        let variables: Vec<_> = group.iter().map(|&id| self.variable(id)).collect();
        let members = self.members(star, fit.instance, variables.iter().map(|variable| variable.is_bundle));
        if members.len() != variables.len() {
            return Ok(false);
        }
        for (index, variable) in members.range().zip(variables) {
            let member = self.work.members[index];
            if member.is_bundle != variable.is_bundle || !self.fit_variable(slot, variable, member.ty, fit)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    #[inline]
    fn fit_variable(&mut self, slot: Term, variable: Variable, star: Ty, fit: &mut Fit) -> Step<bool> {
        if variable.side == slot.side {
            // A marker that is met for the first time needs no unknown.
            if let Node::Hole(index) = self.types.node(slot.ty)
                && let filling @ Filling::Open = &mut self.work.fillings[(fit.instance.start + index) as usize]
            {
                *filling = Filling::Type(variable.ty);
                return Ok(true);
            }
            let wanted = self.instantiate(slot.ty, fit.instance, star);
            return self.types.unify(variable.ty, wanted);
        }
        fit.implicit += 1;
        let wanted = self.instantiate(slot.ty, fit.instance, star);
        let negated = self.types.not(wanted);
        Ok(!variable.is_bundle && self.types.unify(variable.ty, negated)?)
    }
}

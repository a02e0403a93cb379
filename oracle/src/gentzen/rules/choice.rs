//! §Implicit rules, and §Definitions on variants: which rule an invocation means, and how its variables fit.

use std::rc::Rc;

use outcome::{Diagnostic, Step};

use super::Scheme;
use super::invocations::Written;
use crate::gentzen::checker::Checker;
use crate::gentzen::derivation::{Argument, By, Crossing, Variable};
use crate::gentzen::types::{Instance, Member, Side, Slot, Use};
use crate::gentzen::{Fault, def};

/// A rule, function or literal that the head of an invocation may mean.
pub struct Candidate {
    pub by: By,
    pub scheme: Scheme,
}

pub struct Chosen {
    pub candidate: Candidate,
    pub instance: Instance,
    pub arguments: Vec<Vec<Argument>>,
}

/// How the variables of an invocation fit a candidate.
struct Fit {
    instance: Instance,
    arguments: Vec<Vec<Argument>>,
    missing: usize,
}

impl Fit {
    /// The fewest missing variables win, and then the fewest implicit rules.
    fn cost(&self) -> (usize, usize) {
        (self.missing, self.arguments.iter().flatten().filter(|argument| argument.crossing.is_some()).count())
    }
}

impl Checker<'_, '_> {
    /// The one candidate that fits best. Only its unifications take effect.
    pub(super) fn choose(&mut self, mut candidates: Vec<Candidate>, written: &Written<'_>) -> Step<Chosen> {
        if candidates.len() > 1 {
            let cost =
                |candidate: &Candidate| Ok(self.trial(|this| this.fit(candidate, written))?.map(|fit| fit.cost()));
            let costs = candidates.iter().map(cost).collect::<Step<Vec<_>>>()?;
            let Some(least) = costs.iter().flatten().min() else {
                return self.misfit("no variant fits these arguments", &candidates, written);
            };
            let mut is_best = costs.iter().map(|cost| cost.as_ref() == Some(least));
            candidates.retain(|_| is_best.next() == Some(true));
            if candidates.len() > 1 {
                return self.misfit("more than one variant fits these arguments", &candidates, written);
            }
        }
        let Some(Fit { instance, arguments, missing }) = self.fit(&candidates[0], written)? else {
            return self.misfit("these arguments do not fit the rule", &candidates, written);
        };
        self.spend(written, missing);
        for Argument { variable, crossing } in arguments.iter().flatten() {
            self.use_variable(variable)?;
            match (crossing, variable.side) {
                (None, _) => {}
                (Some(_), Side::Output) => self.job.apply(def::NOT_RIGHT)?,
                (Some(_), Side::Input) => self.job.apply(def::NOT_LEFT)?,
            }
        }
        Ok(Chosen { candidate: candidates.swap_remove(0), instance, arguments })
    }

    fn fit(&mut self, candidate: &Candidate, written: &Written<'_>) -> Step<Option<Fit>> {
        let Scheme { rule_type, given } = &candidate.scheme;
        let slots = &rule_type.conclusion.slots;
        self.job.burn((written.variables.len() * slots.len()) as u64)?;
        let Some(count) = written.variables.len().checked_sub(rule_type.premises.len()) else { return Ok(None) };
        let Some(variables) = self.filled(written, count, slots.len()) else { return Ok(None) };
        let mut instance = self.instantiate(rule_type, Instance::clone(given), Use::Invocation)?;
        let mut arguments = Vec::new();
        for (slot, variables) in slots.iter().zip(variables) {
            let Some(fitted) = self.fit_slot(slot, variables, &mut instance)? else { return Ok(None) };
            arguments.push(fitted);
        }
        Ok(Some(Fit { instance, arguments, missing: slots.len() - count }))
    }

    /// The first slot with `*a` fixes its terms, one for each variable.
    fn fit_slot(
        &mut self,
        slot: &Slot,
        variables: Vec<Rc<Variable>>,
        of: &mut Instance,
    ) -> Step<Option<Vec<Argument>>> {
        if let Some(many) = slot.term.many {
            let term = |variable: &Rc<Variable>| Member { object: self.new_unknown(), is_bundle: variable.is_bundle };
            of.terms.entry(many).or_insert_with(|| variables.iter().map(term).collect());
        }
        let members = self.members(&slot.term, of)?;
        if members.len() != variables.len() {
            return Ok(None);
        }
        members.into_iter().zip(variables).map(|(member, x)| self.fit_variable(slot.term.side, member, x)).collect()
    }

    /// §Implicit rules: a variable of the type `~ x` stands for an x on the other side.
    fn fit_variable(&mut self, side: Side, wanted: Member, variable: Rc<Variable>) -> Step<Option<Argument>> {
        let crosses = variable.side != side;
        let object = if crosses { wanted.object.clone().negated() } else { wanted.object.clone() };
        let fits = variable.is_bundle == wanted.is_bundle
            && !(crosses && variable.is_bundle)
            && self.unify(&variable.object, &object)?;
        let crossing =
            crosses.then(|| Crossing { name: self.new_name(variable.name.text.clone()), side, object: wanted.object });
        Ok(fits.then_some(Argument { variable, crossing }))
    }

    /// The error that shows the sequent of each candidate, and the one that was found.
    fn misfit<T>(&self, message: &str, candidates: &[Candidate], written: &Written<'_>) -> Step<T> {
        let mut why = Diagnostic::error(message).at(written.span);
        for Candidate { by, scheme: Scheme { rule_type, given } } in candidates {
            let (name, slots) = (self.print_by(by), self.print_slots(rule_type, given)?);
            why = why.help(format!("`{name}` wants {slots}, and {} function(s)", rule_type.premises.len()));
        }
        let variables = written.variables.iter().flatten().flatten();
        let found = Side::sequent(variables.map(|x| (x.side, self.print_term(&x.name, &x.object))));
        let functions = written.variables.iter().filter(|variables| variables.is_none()).count();
        Err(Fault::Type.with(why.help(format!("found {found}, and {functions} function(s)"))))
    }
}

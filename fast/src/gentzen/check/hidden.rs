//! Finds the hidden functions that stand for value parameters.

use outcome::{Limit, Step};

use super::Checker;
use super::function::Goal;
use super::signature::{Filling, Marker, Need, Stance};
use super::types::{Node, Ty};
use super::work::{Callee, Meaning, Source};
use crate::gentzen::fault::{Fault, Place, blame_file};
use crate::gentzen::proof::{FunctionId, Local};
use crate::gentzen::slice::Slice;
use crate::gentzen::syntax::symbols::Symbol;

/// A hidden function that a definition has, for a rigid marker.
pub struct Carried {
    pub operand: Ty,
    pub local: Local,
    pub meaning: Meaning,
}

/// A hidden function that the invocation at `place` has to pass.
pub struct Wanted {
    pub id: FunctionId,
    pub need: Need,
    pub place: Place,
}

impl Checker<'_, '_> {
    /// The operand that stands for a value parameter, and the rule type that it has there.
    pub(super) fn hidden_callee(&mut self, need: &Need) -> Step<(Ty, Callee)> {
        let signature = self.parameter_types[&(need.class, need.parameter)];
        let operands: Vec<_> = self.types.operands(need.operands).collect();
        let given = Slice::append(&mut self.work.fillings, operands.iter().copied().map(Filling::Type));
        Ok((self.types.expose(operands[need.parameter])?, Callee { signature, given, is_premise: false }))
    }

    /// Checks all that a function has come to want. Its unknowns are the types from `first_type` on.
    pub(super) fn find_hidden(&mut self, first_type: Ty, carried: &[Carried], depth: usize) -> Step<()> {
        if self.work.wanted.is_empty() {
            return Ok(());
        }
        self.job.within(Limit::Nesting, depth)?;
        (first_type..self.types.next()).for_each(|ty| self.types.stiffen(ty, Marker::any(Symbol::IGNORE)));
        self.work.protected.clear();
        let view = self.work.view;
        for Wanted { id, need, place } in std::mem::take(&mut self.work.wanted) {
            let (operand, Callee { signature, given, .. }) = self.hidden_callee(&need)?;
            let instance = self.instance(&signature, given, Stance::Defined);
            let mut goal = Goal::default();
            self.extend_goal(&mut goal, &signature, instance, None);
            match (self.types.node(operand), carried.iter().find(|carried| carried.operand == operand)) {
                (Node::Quote { index, .. }, _) => {
                    let (function, written) = self.quotes.written[index as usize];
                    if written.file == view.file && written.order > view.order {
                        let hint = "move the synonym that holds it before this rule's declaration";
                        return Err(Fault::Scope.hinted(place, "this needs a `{…}` that is written later", hint));
                    }
                    let checked = self.check_outermost(id, Source::Written(function), &goal, written, depth + 1);
                    checked
                        .map_err(|outcome| blame_file(outcome, self.proof.paths[written.path as usize].as_deref()))?;
                }
                (Node::Rigid(_), Some(carried)) => {
                    self.work.plan_to_leave();
                    let binding = self.work.bind(carried.local, carried.meaning);
                    self.check_outermost(id, Source::Passed(binding, place), &goal, view, depth + 1)?;
                }
                _ => {
                    let class = &self.types.definitions[need.class as usize];
                    let (parameter, class) =
                        (&self.symbols[class.parameters[need.parameter].name], &self.symbols[class.name]);
                    let message = format!("no rule is known here for the parameter `{parameter}` of `{class}`");
                    let hint = format!("it is `{}`; a rule type can fix it with `{{…}}`", self.describe_type(operand));
                    return Err(Fault::Type.hinted(place, message, hint));
                }
            }
        }
        Ok(())
    }
}

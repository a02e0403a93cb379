//! When two types are the same, and what that makes of the unknowns in them.

use outcome::Step;

use super::{Body, Form, Type};
use crate::gentzen::checker::{Checker, TypeId};
use crate::gentzen::expression::work;
use crate::gentzen::{def, with_room};

/// What has been inferred.
#[derive(Default)]
pub struct Unknowns {
    solutions: Vec<Option<Type>>,
    /// The unknowns in the order in which they were solved.
    solved: Vec<usize>,
    /// All before this one are solved or rigid.
    settled: usize,
}

impl Checker<'_, '_> {
    pub fn new_unknown(&mut self) -> Type {
        self.unknowns.solutions.push(None);
        Type::leaf(Form::Unknown(self.unknowns.solutions.len() - 1))
    }

    pub fn new_rigid(&mut self, spelling: &str) -> Type {
        Type::leaf(Form::Rigid(self.new_name(spelling.into())))
    }

    /// Makes rigid all that is still unknown.
    pub fn settle_unknowns(&mut self) {
        for unknown in self.unknowns.settled..self.unknowns.solutions.len() {
            if self.unknowns.solutions[unknown].is_none() {
                self.unknowns.solutions[unknown] = Some(self.new_rigid("?_"));
            }
        }
        self.unknowns.settled = self.unknowns.solutions.len();
    }

    /// Runs `attempt`, and forgets what it inferred.
    pub fn trial<T>(&mut self, attempt: impl FnOnce(&mut Self) -> Step<T>) -> Step<T> {
        let (unknowns, solved) = (self.unknowns.solutions.len(), self.unknowns.solved.len());
        let result = attempt(self);
        for unknown in self.unknowns.solved.split_off(solved) {
            self.unknowns.solutions[unknown] = None;
        }
        self.unknowns.solutions.truncate(unknowns);
        result
    }

    /// What is known of a type's outermost form. `?f x…` is `c x…` once `?f` is c.
    pub fn known(&self, object: &Type) -> Type {
        let mut object = object;
        while let Form::Unknown(unknown) = object.form()
            && let Some(solution) = &self.unknowns.solutions[*unknown]
        {
            object = solution;
        }
        if let (Form::Applied, [head, operands @ ..]) = object.view()
            && let Form::Constructor(id) = *with_room(|| self.known(head)).form()
            && self.tables.types[id].parameters.len() == operands.len()
        {
            return Type::new(Form::Named(id), operands.to_vec());
        }
        object.clone()
    }

    /// What a synonym stands for, unless it is sealed.
    pub(super) fn synonym_body(&self, id: TypeId) -> Option<&Type> {
        match &self.tables.types[id].body {
            Body::Synonym(body) if !self.tables.types[id].sealed => Some(body),
            _ => None,
        }
    }

    /// §Definitions: `t x… = body[a… := x…]`.
    fn unfold(&self, object: &Type) -> Step<Option<Type>> {
        let (&Form::Named(id), operands) = object.view() else { return Ok(None) };
        let operand = |form: &Form| if let Form::Parameter(at) = form { Some(operands[*at].clone()) } else { None };
        self.synonym_body(id).map(|body| body.replace(self.job, &operand)).transpose()
    }

    /// The type, unfolded until it is no synonym.
    pub fn unfolded(&self, object: &Type) -> Step<Type> {
        let mut object = self.known(object);
        while let Some(unfolding) = self.unfold(&object)? {
            object = self.known(&unfolding);
        }
        Ok(object)
    }

    /// Whether two types can be made equal. If not, some unknowns may have been solved all the same.
    pub fn unify(&mut self, a: &Type, b: &Type) -> Step<bool> {
        self.unify_assuming(a, b, &mut Vec::new())
    }

    fn unify_assuming(&mut self, a: &Type, b: &Type, assumed: &mut Vec<(Type, Type)>) -> Step<bool> {
        work(self.job, 1)?;
        let (a, b) = (self.known(a), self.known(b));
        let is_synonym = |form: &Form| matches!(form, Form::Named(id) if self.synonym_body(*id).is_some());
        let has_synonym = is_synonym(a.form()) || is_synonym(b.form());
        self.nested(|this| match (a.view(), b.view()) {
            ((&Form::Unknown(unknown), _), _) => this.solve(unknown, &b),
            (_, (&Form::Unknown(unknown), _)) => this.solve(unknown, &a),
            ((Form::Applied, [head, xs @ ..]), (&Form::Named(id), ys))
            | ((&Form::Named(id), ys), (Form::Applied, [head, xs @ ..]))
                if xs.len() == ys.len() && matches!(this.known(head).form(), Form::Unknown(_)) =>
            {
                Ok(this.unify(head, &Type::leaf(Form::Constructor(id)))? && this.unify_all(xs, ys, assumed)?)
            }
            _ if has_synonym => this.unify_unfoldings(&a, &b, assumed),
            ((f, xs), (g, ys)) => Ok(f == g && xs.len() == ys.len() && this.unify_all(xs, ys, assumed)?),
        })
    }

    fn unify_all(&mut self, xs: &[Type], ys: &[Type], assumed: &mut Vec<(Type, Type)>) -> Step<bool> {
        for (x, y) in xs.iter().zip(ys) {
            if !self.unify_assuming(x, y, assumed)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// §Definitions: `x = y`, if their unfoldings are equal on the assumption that `x = y`.
    fn unify_unfoldings(&mut self, a: &Type, b: &Type, assumed: &mut Vec<(Type, Type)>) -> Step<bool> {
        if self.alike(a, b)? {
            return Ok(true);
        }
        for (x, y) in assumed.iter() {
            if self.alike(a, x)? && self.alike(b, y)? {
                return self.job.apply(def::RECURSIVE_SYNONYM).map(|()| true);
            }
        }
        assumed.push((a.clone(), b.clone()));
        let equal = match self.unfold(a)? {
            Some(a) => self.unify_assuming(&a, b, assumed),
            None => self.unfold(b)?.map_or(Ok(false), |b| self.unify_assuming(a, &b, assumed)),
        };
        assumed.pop();
        equal
    }

    /// Whether two types are written the same.
    fn alike(&mut self, a: &Type, b: &Type) -> Step<bool> {
        work(self.job, 1)?;
        let (a, b) = (self.known(a), self.known(b));
        if a.form() != b.form() || a.parts().len() != b.parts().len() {
            return Ok(false);
        }
        for (x, y) in a.parts().iter().zip(b.parts()) {
            if !self.nested(|this| this.alike(x, y))? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn solve(&mut self, unknown: usize, solution: &Type) -> Step<bool> {
        if self.occurs(unknown, solution)? {
            return Ok(*self.unfolded(solution)?.form() == Form::Unknown(unknown));
        }
        self.unknowns.solutions[unknown] = Some(solution.clone());
        self.unknowns.solved.push(unknown);
        Ok(true)
    }

    fn occurs(&mut self, unknown: usize, object: &Type) -> Step<bool> {
        work(self.job, 1)?;
        let object = self.known(object);
        for part in object.parts() {
            if self.nested(|this| this.occurs(unknown, part))? {
                return Ok(true);
            }
        }
        Ok(*object.form() == Form::Unknown(unknown))
    }
}

//! The types that the generator reasons with.

use std::rc::Rc;

use super::Generator;
use super::signatures::Signature;
use crate::languages::gentzen::features::{BOXES, CONTINUATIONS, LISTS, LOOPS, SYNONYMS, VARIABLES};

#[derive(Clone, PartialEq)]
pub struct Type {
    pub form: Form,
    pub parts: Vec<Type>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Natural,
    /// A natural that is small enough to count to.
    Counter,
    Unit,
    Io,
    Not,
    And,
    Or,
    List,
    Loop,
    Box,
    Var,
    /// A type of the program's own, by its position in [`Generator::data`].
    Data(usize),
    /// An atomic type, which has no values.
    Atomic(usize),
    /// A marker of the signature in which it stands.
    Marker(usize),
    /// A marker `?a` or `!?a` of the rule that is being defined.
    Rigid(usize),
    /// A marker `*a` of the rule that is being defined.
    Bundle(usize),
    /// What a `*a` stands for at an invocation.
    Group,
}

/// A class type, or a synonym that is used only through its rules.
#[derive(Default)]
pub struct Data {
    pub name: String,
    pub has_parameter: bool,
    /// It has none until its definition is complete.
    pub constructors: Vec<Rc<Signature>>,
}

impl Form {
    pub fn of<const N: usize>(self, parts: [Type; N]) -> Type {
        Type { form: self, parts: parts.into() }
    }

    pub fn alone(self) -> Type {
        self.of([])
    }
}

impl Type {
    /// Whether a value can be made from nothing, and without leaving through a continuation.
    pub fn is_plain(&self) -> bool {
        matches!(self.form, Form::Natural | Form::Unit | Form::And | Form::Or | Form::List)
            && self.parts.iter().all(Self::is_plain)
    }

    pub fn is_bundle(&self) -> bool {
        matches!(self.form, Form::Bundle(_)) || self.parts.iter().any(Self::is_bundle)
    }

    pub fn size(&self) -> usize {
        1 + self.parts.iter().map(Self::size).sum::<usize>()
    }

    /// Finds what the markers must stand for, so that this type is `other`.
    pub fn matches(&self, other: &Self, markers: &mut [Option<Self>]) -> bool {
        match self.form {
            Form::Marker(at) => markers[at].get_or_insert_with(|| other.clone()) == other,
            form => form == other.form && self.parts.iter().zip(&other.parts).all(|(x, y)| x.matches(y, markers)),
        }
    }

    /// The type with `markers` put in. A type around a group is the group of such types.
    pub fn with(&self, markers: &[Self]) -> Self {
        if let Form::Marker(at) = self.form {
            return markers[at].clone();
        }
        let parts: Vec<_> = self.parts.iter().map(|part| part.with(markers)).collect();
        match &parts[..] {
            [Self { form: Form::Group, parts: members }] => {
                Self { form: Form::Group, parts: members.iter().map(|member| self.form.of([member.clone()])).collect() }
            }
            _ => Self { form: self.form, parts },
        }
    }

    /// The types of the variables that a slot of this type takes.
    pub fn members(&self) -> &[Self] {
        if self.form == Form::Group { &self.parts } else { std::slice::from_ref(self) }
    }
}

impl Generator<'_, '_> {
    pub(super) fn plain_type(&mut self, depth: usize) -> Type {
        match self.dice.below(if depth == 0 { 4 } else { 7 }) {
            3 => Form::Unit.alone(),
            4 => Form::And.of([self.plain_type(depth - 1), self.plain_type(depth - 1)]),
            5 => Form::Or.of([self.plain_type(depth - 1), self.plain_type(depth - 1)]),
            6 if self.has(LISTS) => Form::List.of([self.plain_type(depth - 1)]),
            _ => Form::Natural.alone(),
        }
    }

    /// Any type, which may be built from `leaves`.
    pub(super) fn any_type(&mut self, depth: usize, leaves: &[Type]) -> Type {
        if !leaves.is_empty() && self.dice.chance(35) {
            return self.dice.pick(leaves);
        }
        if !self.synonyms.is_empty() && self.dice.chance(20) {
            return self.dice.pick(&self.synonyms).1;
        }
        if depth == 0 {
            return self.plain_type(0);
        }
        let part = |this: &mut Self| this.any_type(depth - 1, leaves);
        let data = self.dice.below(self.data.len());
        match self.dice.below(18) {
            2 | 3 => Form::And.of([part(self), part(self)]),
            4 | 5 => Form::Or.of([part(self), part(self)]),
            6 | 7 if self.has(LISTS) => Form::List.of([part(self)]),
            8 if self.has(CONTINUATIONS) => Form::Not.of([part(self)]),
            9 if self.has(CONTINUATIONS) => {
                let middle = part(self);
                Form::Or.of([middle.clone(), Form::Not.of([middle])])
            }
            10 if self.has(LOOPS) => Form::Loop.of([self.plain_type(depth - 1)]),
            11 if self.has(BOXES) && self.sometimes(CONTINUATIONS, 25) => {
                Form::Not.of([Form::Box.of([Form::Not.of([part(self)])])])
            }
            11 if self.has(BOXES) => Form::Box.of([self.plain_type(depth - 1)]),
            12 | 13 if self.has(VARIABLES) => Form::Var.of([part(self)]),
            14 if self.has(SYNONYMS) => Form::Or.of([part(self), Form::Atomic(self.dice.below(2)).alone()]),
            15.. if self.data.get(data).is_some_and(|data| !data.constructors.is_empty()) => {
                let operand = self.data[data].has_parameter.then(|| part(self));
                Type { form: Form::Data(data), parts: operand.into_iter().collect() }
            }
            _ => self.plain_type(0),
        }
    }

    /// A type for a new variable: often that of one in scope.
    pub(super) fn type_in_scope(&mut self, depth: usize) -> Type {
        let types = self.scope.variables.iter().map(|variable| &variable.object);
        let suitable = types.filter(|object| object.form != Form::Io && !object.is_bundle() && object.size() < 5);
        let leaves: Vec<_> = self.dice.recent(suitable).into_iter().cloned().collect();
        self.any_type(depth, &leaves)
    }
}

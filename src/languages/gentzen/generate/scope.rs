//! The variables and functions that an invocation may name.

use std::rc::Rc;

use super::signatures::{Context, Sequent, Side, Signature};
use super::types::{Form, Type};

#[derive(Clone)]
pub struct Variable {
    pub name: String,
    pub side: Side,
    pub object: Type,
}

/// Where a value is to be sent.
#[derive(Clone)]
pub struct Goal {
    pub name: String,
    pub object: Type,
    /// Whether it is an input of the type `~ object`.
    pub crosses: bool,
}

#[derive(Clone, Default)]
pub struct Scope {
    pub variables: Vec<Rc<Variable>>,
    pub functions: Vec<Rc<Signature>>,
    /// An output whose value can always be made: the way out when no other can be.
    pub home: Option<Goal>,
}

impl Variable {
    /// What it can be sent.
    pub fn goal(&self) -> Option<Goal> {
        let (object, crosses) = match (self.side, self.object.form) {
            _ if self.object.is_bundle() => return None,
            (Side::Output, _) => (&self.object, false),
            (Side::Input, Form::Not) => (&self.object.parts[0], true),
            (Side::Input, _) => return None,
        };
        Some(Goal { name: self.name.clone(), object: object.clone(), crosses })
    }

    /// Whether it can stand for `object` on `side`, as it is or by an implicit rule.
    pub fn fits(&self, side: Side, object: &Type) -> bool {
        if self.side == side {
            self.object == *object
        } else {
            self.object.form == Form::Not && self.object.parts[0] == *object && !object.is_bundle()
        }
    }
}

impl Scope {
    pub fn on(&self, side: Side) -> impl DoubleEndedIterator<Item = &Rc<Variable>> {
        self.variables.iter().filter(move |variable| variable.side == side)
    }

    pub fn has(&self, side: Side, object: &Type) -> bool {
        self.on(side).any(|variable| variable.object == *object)
    }

    pub fn io(&self) -> Option<String> {
        self.on(Side::Input).rfind(|variable| variable.object.form == Form::Io).map(|io| io.name.clone())
    }

    /// Drops what `premise` does not let through.
    pub fn hide(&mut self, premise: &Sequent) {
        self.variables.retain(|variable| {
            match if variable.side == Side::Input { premise.inputs } else { premise.outputs } {
                Context::Nothing => false,
                Context::All => true,
                Context::Lists => variable.object.form == Form::List,
            }
        });
        let passes = |outer, own| outer == Context::All || own == Context::Nothing;
        self.functions.retain(|function| {
            passes(premise.inputs, function.conclusion.inputs) && passes(premise.outputs, function.conclusion.outputs)
        });
    }
}

//! §Object types, §Object type markers and §Rule types.

mod equality;
mod printing;
mod quotes;
mod reading;
mod rule_types;
mod synonyms;

use std::rc::Rc;

use outcome::{Job, Step};

use super::checker::TypeId;
use super::expression::{Expression, work};
use super::syntax::Token;
use super::term::Name;
use super::with_room;

pub use equality::Unknowns;
pub use quotes::{Place, Quote};
pub use reading::Reader;
pub use rule_types::{Instance, Member, RuleType, Sequent, Side, Slot, Use};
pub use synonyms::{FileTypes, NamedTypes};

pub type Type = Expression<Form>;

/// What a type is built with. Its operands are the expression's parts.
#[derive(Clone, PartialEq)]
pub enum Form {
    Not,
    And,
    Or,
    Loop,
    Natural,
    Unit,
    List,
    Box,
    Atomic(Rc<str>),
    Quote(Rc<Quote>),
    /// A synonym, opaque type or class type.
    Named(TypeId),
    /// The same, still without its operands.
    Constructor(TypeId),
    /// `?f x…`, with the head as the first part.
    Applied,
    /// A parameter of the synonym or header in which it stands, by position.
    Parameter(usize),
    /// A marker of the rule type in which it stands, by position.
    Marker(usize),
    /// What a marker is at an invocation, until that is inferred.
    Unknown(usize),
    /// What a marker is inside a definition: a type that equals only itself.
    Rigid(Name),
}

#[derive(Clone)]
pub struct TypeDefinition {
    pub name: Token,
    pub parameters: Vec<Parameter>,
    pub body: Body,
    pub sealed: bool,
    /// The sides that `&t` and `%t` have opened to further class rules.
    pub open: Vec<Side>,
    /// Whether its class has exported `&r` or `%r`, and so announced further class rules.
    pub extensible: bool,
    /// Whether its class has ended. Only then are other classes further ones.
    pub is_complete: bool,
}

#[derive(Clone)]
pub enum Body {
    Opaque,
    Synonym(Type),
    Class,
}

#[derive(Clone)]
pub struct Parameter {
    pub name: Token,
    pub sort: Sort,
}

/// What a parameter stands for.
#[derive(Clone)]
pub enum Sort {
    Type,
    /// A type or a constructor.
    Kinded,
    /// A rule of this type, which is known once the header is read.
    Value(Option<Rc<RuleType>>),
}

impl Parameter {
    pub fn is_value(&self) -> bool {
        matches!(self.sort, Sort::Value(_))
    }
}

impl Type {
    /// `~ x`.
    pub fn negated(self) -> Self {
        Self::new(Form::Not, vec![self])
    }

    /// The type with `replacement`'s answer in place of each leaf for which it has one.
    pub fn replace(&self, job: &Job<'_>, replacement: &impl Fn(&Form) -> Option<Self>) -> Step<Self> {
        work(job, 1)?;
        if self.parts().is_empty() {
            return Ok(replacement(self.form()).unwrap_or_else(|| self.clone()));
        }
        let parts = with_room(|| self.parts().iter().map(|part| part.replace(job, replacement)).collect::<Step<_>>())?;
        Ok(Self::new(self.form().clone(), parts))
    }

    /// Whether `test` holds of any type that is written strictly inside this one.
    pub fn holds(&self, job: &Job<'_>, test: &impl Fn(&Self) -> bool) -> Step<bool> {
        for part in self.parts() {
            work(job, 1)?;
            if test(part) || with_room(|| part.holds(job, test))? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

//! A checked program: names are resolved, promotions are spelt out, and predefined procedures that have all their
//! arguments are operators.
//!
//! A value whose static type is `device` is just its bits. It is boxed where that type is forgotten: as an object, or
//! as an element.

use super::arena::{Arena, Id, Run};
use super::syntax::ast::Place;
use super::types::{Type, Types};
use super::values::Value;

pub struct Program {
    pub ty: Type,
    pub types: Types,
    /// The program's body comes first, and each procedure after those that enclose or precede it.
    pub procedures: Arena<Procedure>,
    pub variables: Arena<Variable>,
    pub terms: Arena<Term>,
    pub arguments: Arena<Id<Term>>,
    /// The name of each device, in order of declaration.
    pub devices: Vec<Place>,
}

pub const MAIN: Id<Procedure> = Id::at(0);

pub struct Procedure {
    pub ty: Type,
    pub parameters: Vec<Id<Variable>>,
    /// The variables of enclosing procedures that it or its inner procedures mention, but for those that are `single`.
    pub free: Vec<Id<Variable>>,
    pub body: Vec<Command>,
    /// Nothing stands for void.
    pub result: Option<Id<Term>>,
}

pub struct Variable {
    pub ty: Type,
    pub owner: Id<Procedure>,
    /// Its initialiser, unless it is ever assigned.
    pub definition: Option<Id<Term>>,
    /// Whether a run has at most one of it, because no λ or loop encloses its declaration.
    pub single: bool,
    /// Whether an inner procedure mentions it.
    pub captured: bool,
    /// Whether its own initialiser mentions it.
    pub recursive: bool,
    pub assigned: bool,
    /// Whether an inner procedure assigns it, so that a call may change it.
    pub volatile: bool,
}

pub enum Command {
    Declare(Id<Variable>, Id<Term>),
    /// Declares the next device.
    Connect(Id<Variable>, Id<Term>),
    Assign(Id<Variable>, Id<Term>),
    Update(Box<Update>),
    Branch(Id<Term>, Box<[Vec<Command>; 2]>),
    Loop(Id<Term>, Box<[Command]>),
    Raise(Id<Term>, Place),
    Attempt(Id<Variable>, Box<[Vec<Command>; 2]>),
    Discard(Id<Term>),
}

/// An assignment to a part of a sequence.
pub struct Update {
    pub variable: Id<Variable>,
    pub from: Id<Term>,
    pub until: Option<Id<Term>>,
    pub value: Id<Term>,
    pub place: Place,
}

pub struct Term {
    pub kind: TermKind,
    pub effect: Effect,
    pub place: Place,
}

/// The most that evaluating a term may do besides giving a value.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effect {
    None,
    /// It may raise, or advance the object counter.
    Observable,
    /// It may call a procedure, and so assign variables too.
    Calls,
}

pub enum TermKind {
    Literal(Value),
    Variable(Id<Variable>),
    Procedure(Id<Procedure>),
    /// `ty` is the type of the callee.
    Apply {
        callee: Id<Term>,
        ty: Type,
        arguments: Run,
    },
    Unary(Unary, Id<Term>),
    Binary(Binary, Id<Term>, Id<Term>),
    Slice {
        of: Id<Term>,
        from: Id<Term>,
        until: Id<Term>,
        /// Whether its type mentions neither `object` nor a procedure.
        flat: bool,
    },
    Choose {
        condition: Id<Term>,
        then: Id<Term>,
        otherwise: Id<Term>,
    },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unary {
    Not,
    Length,
    /// A bit as a sequence of one.
    PromoteBit,
    /// Anything else as a sequence of one.
    Promote,
    BoxDevice,
    /// A boxed device's bits, or an exception's message.
    Content,
    NewException,
    /// Counts an object, and passes the empty sequence on.
    NewSequence,
    /// `∈`, for an operand that is no bit.
    In(Type),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Binary {
    Or,
    And,
    Greater,
    Less,
    Add,
    Subtract,
    Concatenate,
    Element,
    Equal { may_raise: bool },
}

impl Program {
    /// Adds a term, with the effect that follows from its kind and its parts.
    #[inline]
    pub fn add(&mut self, kind: TermKind, place: Place) -> Id<Term> {
        let with =
            |own: Effect, parts: &[Id<Term>]| parts.iter().map(|&part| self.terms[part].effect).fold(own, Ord::max);
        let effect = match kind {
            TermKind::Literal(_) | TermKind::Variable(_) | TermKind::Procedure(_) => Effect::None,
            TermKind::Apply { .. } => Effect::Calls,
            TermKind::Unary(Unary::NewException | Unary::NewSequence, operand) => with(Effect::Observable, &[operand]),
            TermKind::Unary(_, operand) => with(Effect::None, &[operand]),
            TermKind::Binary(Binary::Subtract | Binary::Element | Binary::Equal { may_raise: true }, left, right) => {
                with(Effect::Observable, &[left, right])
            }
            TermKind::Binary(_, left, right) => with(Effect::None, &[left, right]),
            TermKind::Slice { of, from, until, .. } => with(Effect::Observable, &[of, from, until]),
            TermKind::Choose { condition, then, otherwise } => with(Effect::None, &[condition, then, otherwise]),
        };
        self.terms.add(Term { kind, effect, place })
    }
}

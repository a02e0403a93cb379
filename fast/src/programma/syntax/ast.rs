//! The abstract tree.

use outcome::Span;

use super::names::Name;
use crate::programma::arena::{Arena, Id, Run};

/// A [`Span`] in half the room.
#[derive(Clone, Copy, Default)]
pub struct Place {
    pub start: u32,
    pub end: u32,
}

impl Place {
    pub fn span(self) -> Span {
        Span::new(self.start as usize, self.end as usize)
    }

    pub fn text(self, source: &str) -> &str {
        &source[self.span().range()]
    }

    /// From the start of this place to the end of `last`.
    pub fn to(self, last: Self) -> Self {
        Self { start: self.start, end: last.end }
    }

    /// Without the first and the last byte, which are quotes.
    pub fn unquoted(self) -> Self {
        Self { start: self.start + 1, end: self.end - 1 }
    }
}

/// A whole program.
pub struct Ast<'a> {
    pub source: &'a str,
    pub body: Block,
    pub nodes: Nodes,
    /// The number of distinct [`Name`]s.
    pub names: usize,
}

#[derive(Default)]
pub struct Nodes {
    pub expressions: Arena<Expression>,
    pub arguments: Arena<Id<Expression>>,
    pub types: Arena<TypeName>,
    /// How many expressions, types and statements there are.
    pub count: usize,
}

#[derive(Clone, Copy)]
pub struct Identifier {
    pub name: Name,
    pub place: Place,
}

pub struct Block {
    pub statements: Vec<Statement>,
    pub closing: Option<Id<Expression>>,
    pub place: Place,
}

pub struct Statement {
    pub kind: StatementKind,
    pub place: Place,
}

pub enum StatementKind {
    Declaration {
        ty: Id<TypeName>,
        name: Identifier,
        value: Id<Expression>,
    },
    /// The target is a name, or a selection from one.
    Assignment {
        target: Id<Expression>,
        value: Id<Expression>,
    },
    Branch {
        condition: Id<Expression>,
        then: Box<Block>,
        otherwise: Option<Box<Block>>,
    },
    Loop {
        condition: Id<Expression>,
        body: Box<Block>,
    },
    Raising(Id<Expression>),
    Attempt(Box<Attempt>),
    Discard(Id<Expression>),
}

pub struct Attempt {
    pub body: Block,
    pub name: Identifier,
    pub handler: Block,
}

/// The place takes in any parentheses around the expression.
pub struct Expression {
    pub kind: ExpressionKind,
    pub place: Place,
}

pub enum ExpressionKind {
    Name(Identifier),
    Bits(Place),
    /// The text between the quotes.
    Symbols(Place),
    Conditional {
        condition: Id<Expression>,
        then: Id<Expression>,
        otherwise: Id<Expression>,
    },
    Equality {
        negated: bool,
        left: Id<Expression>,
        right: Id<Expression>,
    },
    Membership {
        negated: bool,
        operand: Id<Expression>,
        ty: Id<TypeName>,
    },
    Call {
        callee: Id<Expression>,
        arguments: Run,
    },
    Creation(Box<Creation>),
    /// `chained` tells the outer selection of `s[i][j]` from that of `(s[i])[j]`.
    Selection {
        of: Id<Expression>,
        selector: Selector,
        chained: bool,
    },
    Lambda(Box<Lambda>),
}

/// `[from]` or `[from:until]`.
#[derive(Clone, Copy)]
pub struct Selector {
    pub from: Id<Expression>,
    pub until: Option<Id<Expression>>,
}

pub struct Creation {
    pub name: Identifier,
    pub element: Option<Id<TypeName>>,
    pub arguments: Run,
}

pub struct Lambda {
    pub parameters: Vec<(Id<TypeName>, Identifier)>,
    pub body: Block,
}

/// `atom` or `atom → result`.
pub struct TypeName {
    pub atom: Atom,
    pub result: Option<Id<TypeName>>,
    pub place: Place,
}

#[derive(Clone, Copy)]
pub enum Atom {
    Plain(Identifier),
    /// `name⟨argument⟩`, which ends before the byte `end`.
    Generic {
        name: Identifier,
        argument: Id<TypeName>,
        end: u32,
    },
    Parenthesised(Id<TypeName>),
}

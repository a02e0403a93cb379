//! Characters. The term holds all that rules are chosen by, and whatever else the program's text decides. Only the
//! values are left to a run.

use smallvec::SmallVec;

use super::lexer::Place;
use super::operator::Operator;
use super::types::Type;
use super::word::{Priority, Word};

/// Captured code, which is always a run of the program's tokens: `start..end`, with a `}` at `end`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Code {
    pub start: u32,
    pub end: u32,
}

/// A parameter. A list of them is known by its number in the table of closures.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Parameter {
    Word(Word),
    List(u32),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    /// A word that the character before it takes without a look-up.
    Word(Word),
    /// A type term, with one value.
    Value(Type),

    End,
    LParen,
    RParen,
    LBrack,
    RBrack,
    LBrace,
    RBrace,
    Period,
    Comma,
    Colon,
    Let,
    Equal,
    Fun,
    If,
    Switch,
    Bar,
    Arrow,
    /// `pop`.
    Minus,
    Operator(Operator),

    /// `op σ`, with the left operand.
    Partial(Type, Operator),
    /// `rparen σ`, with one value.
    Closed(Type),
    /// `lbrack σ`, with the elements so far.
    Elements(Type),
    /// With the index.
    Index,
    /// With the indices.
    LetVar(Word),
    LetEq(Word),
    /// `comma(Ω)`, with a value for each type.
    Commas(Vec<Type>),
    /// `listrparen(Ω)`, likewise.
    Listed(Vec<Type>),
    /// `lbraceᵃ`, and where its code starts.
    OpenCode(u32),
    Code(Code),
    /// `lparenᵃ`.
    OpenParameters(Vec<Parameter>),
    Parameters(u32),
    /// `rbraceᵃ` or `rparenᵃ`.
    Unopened,
    FunName(Word),
    FunVars(Word, u32),
    /// With the condition.
    IfBool,
    IfThen(Code),
    Typer(Type),
    /// With the condition.
    Guard,
    /// With a condition for each arm.
    Arms(Vec<Code>),
    ArmsEnd(Vec<Code>),

    /// No term, but a rule's request to the reducer's driver: to call the first value, a closure, on the second.
    Call(Type),
    /// Likewise, for a primitive.
    Invoke(Type),
    /// Likewise: to reduce the first code whose value is not 0. The last code has no value, and is the default.
    Choice(Vec<Code>),
}

impl Term {
    pub fn is_request(&self) -> bool {
        matches!(self, Self::Call(_) | Self::Invoke(_) | Self::Choice(_))
    }

    /// Whether a well-written function may leave this in its caller's string.
    pub fn is_result(&self) -> bool {
        matches!(self, Self::Value(_) | Self::Partial(..) | Self::Commas(_) | Self::End)
    }
}

pub type Values<V> = SmallVec<[V; 2]>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Character<V> {
    pub term: Term,
    pub priority: Priority,
    pub values: Values<V>,
    pub place: Place,
}

impl<V> Character<V> {
    /// Whether a rule takes this character with the word after it.
    pub fn takes(&self, word: Word) -> bool {
        let has_rule = match self.term {
            Term::Let | Term::Fun => true,
            Term::OpenCode(_) => word != Word::LBRACE,
            Term::OpenParameters(_) => word != Word::LPAREN,
            _ => false,
        };
        has_rule && self.priority >= word.priority()
    }

    /// Takes out the last value.
    pub fn value(&mut self) -> V {
        self.values.pop().expect("the term has a value")
    }
}

//! §1.2: Terms, values and characters.

use outcome::{Diagnostic, Outcome, Span, Step};

use super::Priority;
use super::initial_state::{Operator, Primitive};
use super::meter::{Extent, Measure, Shared};
use super::state::PointState;
use super::tokens::Word;

/// §1.2: 𝒯_Σ ::= Σ⁰ | Σⁿ 𝒯_Σ¹ ⋯ 𝒯_Σⁿ | Σ^∞ 𝒯_Σ¹ ⋯ 𝒯_Σⁿ.
#[derive(Clone, PartialEq)]
pub enum Type {
    Num,
    Closure,
    Primitive,
    /// What stands for the argument that `List`, `Type` and `[]` lack.
    Missing,
    List(Shared<Type>),
    /// The text's `type σ`.
    Of(Shared<Type>),
    Product(Types),
}

/// The text's Ω.
pub type Types = Shared<Vec<Type>>;

/// §1.2: 𝒯 = 𝒯_𝒫 ∪ 𝒯_Σ ∪ 𝒯_𝒜, where 𝒯_𝒜 ::= 𝒜 | 𝒜 𝒯_Σ. `OpOf(σ)` is the text's op σ, and `LbraceA` its lbraceᵃ.
#[derive(Clone)]
#[rustfmt::skip]
pub enum Term<'a> {
    Printable(&'a Word<'a>),
    Type(Type),
    End,
    Op, OpOf(Type), Pop, Lparen, Rparen, RparenOf(Type),
    Lbrack, LbrackOf(Type), Rbrack, Period, Index,
    Let, Letvar, Equal, Leteq,
    Lbrace, Rbrace,
    Comma, CommaOf(Types), Listrparen(Types),
    LbraceA, RbraceA, Code,
    LparenA, RparenA, Plist,
    Fun, Funname, Funvars,
    If, Ifbool, Ifthen,
    Colon, Typer(Type),
    Switch, Bar, Arrow, Guard, Arms, Armsend,
}

/// §1.2: 𝒰. Lists, products, code, parameter lists and the text's tuples are all sequences.
#[derive(Clone)]
pub enum Value<'a> {
    Nothing,
    Number(f64),
    Sequence(Shared<Vec<Value<'a>>>),
    Type(Type),
    Closure(Shared<Closure<'a>>),
    Primitive(Primitive),
    Operator(Operator),
    Word(&'a Word<'a>),
}

/// §3.1: C = ⟨ℓ, ξ, s′[x ↦ closure(C)]⟩. As C holds itself, that last binding is made when C is called.
pub struct Closure<'a> {
    pub parameters: Value<'a>,
    pub code: Value<'a>,
    pub point_state: PointState<'a>,
    pub name: &'a str,
}

/// §1.2: Π_ℐ = 𝒯_ℐ × 𝒰.
pub type TermedValue<'a> = (Term<'a>, Value<'a>);

/// §1.2: σₙ(v) ∈ Π̄. The value of a printable term is its word, which lets a value function read it.
pub struct Character<'a> {
    pub term: Term<'a>,
    pub priority: Priority,
    pub value: Value<'a>,
    pub place: Place,
}

/// Where a character comes from. Only diagnostics use it.
#[derive(Clone, Copy, Default)]
pub struct Place {
    /// The text that it stands for in its string.
    pub span: Option<Span>,
    /// Where it was written, if it is left over from a ζ.
    pub origin: Option<Span>,
}

impl Place {
    pub fn join(self, right: Self) -> Self {
        Self { span: self.span.into_iter().chain(right.span).reduce(Span::join), origin: self.origin }
    }
}

impl Character<'_> {
    /// Whether a well-written program may end with it in its string.
    pub fn is_finished(&self) -> bool {
        matches!(self.term, Term::Type(_) | Term::End)
    }
}

/// §0 (9): ℓ₁@ℓ₂.
pub fn concatenation<T: Clone + Measure>(first: &[T], second: &[T]) -> Shared<Vec<T>> {
    [first, second].concat().into()
}

/// The failure of a value function. β adds the place.
pub fn failure(kind: &str, message: impl Into<String>) -> Box<Outcome> {
    Outcome::failed(kind, Diagnostic::error(message)).into()
}

/// A value function is undefined on a value of the wrong kind.
impl<'a> Value<'a> {
    pub fn tuple(values: impl IntoIterator<Item = Self>) -> Self {
        Self::Sequence(Vec::from_iter(values).into())
    }

    pub fn number(&self) -> Step<f64> {
        if let Self::Number(n) = self { Ok(*n) } else { Err(self.is_not("a number")) }
    }

    pub fn sequence(&self) -> Step<&[Self]> {
        if let Self::Sequence(values) = self { Ok(values) } else { Err(self.is_not("a list")) }
    }

    pub fn parts<const N: usize>(&self) -> Step<[Self; N]> {
        <&[Self; N]>::try_from(self.sequence()?).cloned().map_err(|_| self.is_not("a tuple of that size"))
    }

    pub fn word(&self) -> Step<&'a Word<'a>> {
        if let Self::Word(x) = self { Ok(x) } else { Err(self.is_not("a word")) }
    }

    pub fn operator(&self) -> Step<Operator> {
        if let Self::Operator(f) = self { Ok(*f) } else { Err(self.is_not("an operator")) }
    }

    pub fn is_not(&self, expected: &str) -> Box<Outcome> {
        failure("type", format!("expected {expected}, but the value is {self}"))
    }
}

impl Measure for Type {
    fn extent(&self) -> Extent {
        match self {
            Self::List(σ) | Self::Of(σ) => σ.extent(),
            Self::Product(ω) => ω.extent(),
            _ => Extent::LEAF,
        }
    }
}

impl Measure for Value<'_> {
    fn extent(&self) -> Extent {
        match self {
            Self::Sequence(values) => values.extent(),
            Self::Type(σ) => σ.extent(),
            _ => Extent::LEAF,
        }
    }
}

/// Nothing prints or compares the inside of a closure.
impl Measure for Closure<'_> {
    fn extent(&self) -> Extent {
        Extent::LEAF
    }
}

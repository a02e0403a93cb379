//! §4: Proving equivalence: expressions, EVAL, and the reducer that agrees with it.

use std::collections::BTreeMap;
use std::fmt;
use std::rc::Rc;

use outcome::Definition;

use super::{Priority, Reducer, def};

/// §4: a character of an expression over the universe `X`, with its value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Symbol<X> {
    /// An element of the universe.
    X(X),
    /// An operator symbol.
    S(char),
    /// `(`.
    Lparen,
    /// `)`.
    Rparen,
    /// An operator with its left operand.
    SX(X, char),
    /// A `)` with the element before it.
    RparenX(X),
}

type Character<X> = (Symbol<X>, Priority);

/// §4: fₛ : X × X → X.
type Function<X> = Rc<dyn Fn(&X, &X) -> X>;

/// §4: a set S of operator symbols, each with a function fₛ and a priority π(s) ∈ ℕ.
#[derive(Clone)]
pub struct OperatorTable<X>(BTreeMap<char, (Function<X>, u32)>);

impl<X> Default for OperatorTable<X> {
    fn default() -> Self {
        Self(BTreeMap::new())
    }
}

impl<X: Clone> OperatorTable<X> {
    /// Adds the operator `s`.
    pub fn with(mut self, s: char, priority: u32, f: impl Fn(&X, &X) -> X + 'static) -> Self {
        self.0.insert(s, (Rc::new(f), priority));
        self
    }

    /// §4: fₛ(u, v).
    pub(super) fn f(&self, s: char, u: &X, v: &X) -> Option<X> {
        self.0.get(&s).map(|(f, _)| f(u, v))
    }

    /// §4: EVAL(ξ), which is defined if ξ is an expression: expr ::= (expr) | expr S expr | X.
    pub fn eval(&self, ξ: &[Symbol<X>]) -> Option<X> {
        match ξ {
            [Symbol::X(x)] => Some(x.clone()),
            // ξ = (ρ)ξ′ gives EVAL(EVAL(ρ)ξ′).
            [Symbol::Lparen, ..] => {
                let after = (1..=ξ.len()).find(|&i| unparen(ξ, i))?;
                let (ρ, rest) = (&ξ[1..after - 1], &ξ[after..]);
                self.eval(&[&[Symbol::X(self.eval(ρ)?)], rest].concat())
            }
            // ξ = ξ′ s ξ″ at the greatest index with the smallest operator gives fₛ(EVAL(ξ′), EVAL(ξ″)).
            _ => {
                let operators = ξ.iter().enumerate().filter_map(|(i, σ)| match σ {
                    Symbol::S(s) if unparen(ξ, i) => Some((i, *s)),
                    _ => None,
                });
                let (i, s) = operators.rev().min_by_key(|&(i, _)| self.pi(&ξ[i]))?;
                self.f(s, &self.eval(&ξ[..i])?, &self.eval(&ξ[i + 1..])?)
            }
        }
    }

    /// §4: the initial beta reducer, with the definition that applies. As printed, its last row has snd.
    #[rustfmt::skip]
    pub(super) fn beta_hat(
        &self,
        (σ, i): &Character<X>,
        (τ, j): &Character<X>,
        as_printed: bool,
    ) -> Option<(&'static Definition, Character<X>)> {
        use Symbol::*;
        let (fst, snd) = (*i, *j);
        Some(match (σ, τ) {
            (X(u),     S(f))                     => (def::VALUE_OP,     (SX(u.clone(), *f),           snd)),
            (SX(u, f), SX(v, g))                 => (def::OP_OP,        (SX(self.f(*f, u, v)?, *g),   snd)),
            (SX(u, f), X(v))                     => (def::OP_VALUE,     (X(self.f(*f, u, v)?),        snd)),
            (X(u),     Rparen)                   => (def::VALUE_RPAREN, (RparenX(u.clone()),          snd)),
            (SX(u, f), RparenX(v))               => (def::OP_RPAREN,    (RparenX(self.f(*f, u, v)?),  snd)),
            (Lparen,   RparenX(u)) if as_printed => (def::PARENTHESES,  (X(u.clone()),                snd)),
            (Lparen,   RparenX(u))               => (def::PARENTHESES,  (X(u.clone()),                fst)),
            _                                    => return None,
        })
    }

    /// §4: the initial priorities.
    pub(super) fn pi(&self, σ: &Symbol<X>) -> Option<Priority> {
        match σ {
            Symbol::X(_) | Symbol::Lparen => Some(Priority::Infinity),
            Symbol::S(s) => self.0.get(s).map(|&(_, priority)| Priority::Finite(priority.into())),
            Symbol::Rparen => Some(Priority::Finite(0)),
            Symbol::SX(..) | Symbol::RparenX(_) => None,
        }
    }

    /// §4: the reducer over these operators. With §1.1's rule (1), its β is the text's β₀.
    pub fn into_reducer(self) -> Reducer<'static, Symbol<X>>
    where
        X: 'static,
    {
        let table = self.clone();
        Reducer::new(move |σ, τ| Some(table.beta_hat(σ, τ, false)?.1), move |σ| self.pi(σ))
    }
}

/// §4: UNPAREN(ξ, i): no more parentheses open than close before position i.
fn unparen<X>(ξ: &[Symbol<X>], i: usize) -> bool {
    let opening = ξ[..i].iter().filter(|σ| matches!(σ, Symbol::Lparen)).count();
    let closing = ξ[..i].iter().filter(|σ| matches!(σ, Symbol::Rparen)).count();
    opening <= closing
}

/// A character that holds two things stands in angle brackets, where the text underlines it.
impl<X: fmt::Display> fmt::Display for Symbol<X> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::X(x) => write!(f, "{x}"),
            Self::S(s) => write!(f, "{s}"),
            Self::Lparen => f.write_str("("),
            Self::Rparen => f.write_str(")"),
            Self::SX(x, s) => write!(f, "⟨{x}{s}⟩"),
            Self::RparenX(x) => write!(f, "⟨{x})⟩"),
        }
    }
}

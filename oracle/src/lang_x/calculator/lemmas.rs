//! §4: The lemmas and the theorem, as properties.
//!
//! The universe is text, and each operator writes its operands in parentheses. So none is associative or commutative,
//! and two results are equal only if they were grouped alike.

use std::collections::VecDeque;

use num_bigint::BigUint;
use quickcheck::{Arbitrary, Gen, QuickCheck, Testable};

use super::Symbol::{Lparen, Rparen, S, SX, X};
use super::{Case, OperatorTable, Priority, Reducer, Symbol, examples, first_example, second_example};

type Characters = VecDeque<(Symbol<String>, Priority)>;

const OPERATORS: [char; 4] = ['+', '·', '^', '%'];

fn check(property: impl Testable) {
    QuickCheck::new().rng(Gen::from_size_and_seed(24, 2024)).tests(2_000).quickcheck(property);
}

fn below(random: &mut Gen, bound: u32) -> u32 {
    u32::from(u8::arbitrary(random)) % bound
}

fn operator(random: &mut Gen) -> char {
    OPERATORS[below(random, 4) as usize]
}

/// A priority for each of [`OPERATORS`].
#[derive(Clone, Debug)]
struct Priorities([u32; 4]);

impl Arbitrary for Priorities {
    fn arbitrary(random: &mut Gen) -> Self {
        Self(std::array::from_fn(|_| below(random, 4)))
    }
}

impl Priorities {
    fn table(&self) -> OperatorTable<String> {
        let add = |table: OperatorTable<_>, (s, priority)| table.with(s, priority, move |u, v| format!("({u}{s}{v})"));
        OPERATORS.into_iter().zip(self.0).fold(OperatorTable::default(), add)
    }
}

/// §4: expr ::= (expr) | expr S expr | X.
#[derive(Clone, Debug)]
struct Expr(Vec<Symbol<String>>);

impl Arbitrary for Expr {
    fn arbitrary(random: &mut Gen) -> Self {
        fn expr(random: &mut Gen, depth: u32) -> Vec<Symbol<String>> {
            match if depth == 0 { 0 } else { below(random, 6) } {
                0 => vec![X(below(random, 100).to_string())],
                1 => [vec![Lparen], expr(random, depth - 1), vec![Rparen]].concat(),
                _ => [expr(random, depth - 1), vec![S(operator(random))], expr(random, depth - 1)].concat(),
            }
        }
        Self(expr(random, 4))
    }
}

/// §4: rexpr ::= Xₙ | SXₙ rexpr | Xₙ Sₘ rexpr (n ≥ m), here with every priority at least 1.
#[derive(Clone, Debug)]
struct Rexpr(Characters);

impl Arbitrary for Rexpr {
    fn arbitrary(random: &mut Gen) -> Self {
        let priority = |random: &mut Gen| match below(random, 5) {
            0 => Priority::Infinity,
            n => Priority::Finite(n.into()),
        };
        let mut ξ = Characters::new();
        for position in 0..below(random, 9) {
            let (x, s, n, m) = (position.to_string(), operator(random), priority(random), priority(random));
            if bool::arbitrary(random) {
                ξ.push_back((SX(x, s), n));
            } else {
                ξ.extend([(X(x), n.max(m)), (S(s), n.min(m))]);
            }
        }
        ξ.push_back((X("z".into()), priority(random)));
        Self(ξ)
    }
}

impl Rexpr {
    /// The least of π(ξ).
    fn least_priority(&self) -> Priority {
        self.0.iter().map(|(_, i)| *i).min().unwrap()
    }
}

fn is_rexpr(ξ: &[(Symbol<String>, Priority)]) -> bool {
    match ξ {
        [(X(_), _)] => true,
        [(SX(..), _), rest @ ..] => is_rexpr(rest),
        [(X(_), n), (S(_), m), rest @ ..] => n >= m && is_rexpr(rest),
        _ => false,
    }
}

/// §4: β*, which lacks the rule that lowers the last priority.
fn beta_star(reducer: &Reducer<'_, Symbol<String>>, mut ξ: Characters) -> Characters {
    loop {
        let mut next = ξ.clone();
        match reducer.beta(&mut next) {
            Some(Case::Bound { .. }) => ξ = next,
            _ => return ξ,
        }
    }
}

/// §4: β₀*, where that is an element of X.
fn beta_0_star(reducer: &Reducer<'_, Symbol<String>>, mut ξ: Characters) -> Option<String> {
    while reducer.beta(&mut ξ).is_some() {}
    if let [(X(x), _)] = ξ.make_contiguous() { Some(x.clone()) } else { None }
}

/// Lemma 4.0.1: rexpr is closed under β, and converges to an element of X under β₀.
#[test]
fn lemma_4_0_1() {
    fn holds(priorities: Priorities, Rexpr(mut ξ): Rexpr) -> bool {
        let reducer = priorities.table().into_reducer();
        while is_rexpr(ξ.make_contiguous()) {
            if reducer.beta(&mut ξ).is_none() {
                return ξ.len() == 1;
            }
        }
        false
    }
    check(holds as fn(_, _) -> _);
}

/// Lemma 4.0.2: if π(ξ) ≥ n, then β*⟨ξ sₙ⟩ = sₙ[β₀*⟨ξ⟩].
#[test]
fn lemma_4_0_2() {
    fn holds(priorities: Priorities, ξ: Rexpr, n: u8) -> bool {
        let reducer = priorities.table().into_reducer();
        let n = ξ.least_priority().min(Priority::Finite((n % 5).into()));
        let followed = ξ.0.iter().cloned().chain([(S('%'), n)]).collect();
        beta_star(&reducer, followed) == [(SX(beta_0_star(&reducer, ξ.0).unwrap(), '%'), n)]
    }
    check(holds as fn(_, _, _) -> _);
}

/// Lemma 4.0.3: if n < π(ξ), then β₀*⟨sₙ[x] ξ⟩ = fₛ(x, β₀*⟨ξ⟩).
#[test]
fn lemma_4_0_3() {
    fn holds(priorities: Priorities, ξ: Rexpr, n: u8) -> bool {
        let (table, reducer) = (priorities.table(), priorities.table().into_reducer());
        let n = (0..=i64::from(n % 5)).map(Priority::Finite).rfind(|n| *n < ξ.least_priority()).unwrap();
        let preceded = [(SX("x".into(), '^'), n)].into_iter().chain(ξ.0.iter().cloned()).collect();
        beta_0_star(&reducer, preceded) == table.f('^', &"x".into(), &beta_0_star(&reducer, ξ.0).unwrap())
    }
    check(holds as fn(_, _, _) -> _);
}

/// Theorem 4.0.4: β₀*⟨ξ⟩ = EVAL(ξ).
#[test]
fn theorem_4_0_4() {
    fn holds(priorities: Priorities, Expr(ξ): Expr) -> bool {
        let (table, reducer) = (priorities.table(), priorities.table().into_reducer());
        beta_0_star(&reducer, reducer.pi(ξ.clone()).unwrap()) == Some(table.eval(&ξ).unwrap())
    }
    check(holds as fn(_, _) -> _);
}

#[test]
fn theorem_4_0_4_fails_as_printed() {
    let table = Priorities([1; 4]).table();
    let printed = Reducer::new(|σ, τ| Some(table.beta_hat(σ, τ, true)?.1), |σ| table.pi(σ));
    let ξ = [Lparen, X("a".into()), Rparen, S('+'), X("b".into())];
    assert_eq!(table.eval(&ξ).as_deref(), Some("(a+b)"));
    assert_eq!(beta_0_star(&printed, printed.pi(ξ).unwrap()), None);
}

/// §1.1: both examples compute EVAL, and the first has no priority for a parenthesis.
#[test]
fn the_examples_follow_the_order_of_operations() {
    fn holds(Expr(ξ): Expr) -> bool {
        let natural = |σ: Symbol<String>| match σ {
            X(digits) => X(digits.parse::<BigUint>().unwrap()),
            S(s) => S(if matches!(s, '+' | '^') { '+' } else { '·' }),
            Lparen => Lparen,
            _ => Rparen,
        };
        let ξ: Vec<_> = ξ.into_iter().map(natural).collect();
        let result = VecDeque::from([(X(examples::naturals().eval(&ξ).unwrap()), Priority::Finite(0))]);
        first_example().reduce(ξ.clone()) == (!ξ.contains(&Lparen)).then(|| result.clone())
            && second_example().reduce(ξ) == Some(result)
    }
    check(holds as fn(_) -> _);
}

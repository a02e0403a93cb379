//! §1.1: The two examples of a reducer.

use num_bigint::BigUint;

use super::Symbol::{S, SX, X};
use super::{OperatorTable, Priority, Reducer, Symbol};

/// §1.1, the first example: sums and products over ℕ. `SX(n, '+')` is the text's (n+), and the product is `'·'`.
#[rustfmt::skip]
pub fn first_example() -> Reducer<'static, Symbol<BigUint>> {
    let β = |(σ1, _): &(Symbol<BigUint>, Priority), (σ2, j): &(Symbol<BigUint>, Priority)| {
        let σ3 = match (σ1, σ2) {
            (X(n),       S('+'))     => SX(n.clone(), '+'),
            (X(n),       S('·'))     => SX(n.clone(), '·'),
            (SX(n, '+'), X(m))       => X(n + m),
            (SX(n, '·'), X(m))       => X(n * m),
            (SX(n, '·'), SX(m, '+')) => SX(n * m, '+'),
            (SX(n, '+'), SX(m, '+')) => SX(n + m, '+'),
            (SX(n, '·'), SX(m, '·')) => SX(n * m, '·'),
            _                        => return None,
        };
        Some((σ3, *j))
    };
    let π = |σ: &Symbol<BigUint>| match σ {
        X(_)   => Some(Priority::Infinity),
        S('+') => Some(Priority::Finite(1)),
        S('·') => Some(Priority::Finite(2)),
        _      => None,
    };
    Reducer::new(β, π)
}

/// §1.1, the second example, which adds parentheses. Its table is that of §4, over ℕ with `'+'` and `'·'`.
pub fn second_example() -> Reducer<'static, Symbol<BigUint>> {
    naturals().into_reducer()
}

/// ℕ, with π(+) = 1 and π(·) = 2.
pub fn naturals() -> OperatorTable<BigUint> {
    OperatorTable::default().with('+', 1, |n: &BigUint, m| n + m).with('·', 2, |n, m| n * m)
}

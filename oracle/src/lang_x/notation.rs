//! §0: Notation.

use std::fmt;

/// §0: ℤ̄ = ℤ ∪ {±∞}, which holds ℕ̄ = ℕ ∪ {∞}.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Priority {
    /// −∞.
    MinusInfinity,
    /// An integer.
    Finite(i64),
    /// ∞.
    Infinity,
}

/// As a subscript.
impl fmt::Display for Priority {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const DIGITS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];
        let lower = |symbol: char| symbol.to_digit(10).map_or('₋', |digit| DIGITS[digit as usize]);
        match self {
            Self::MinusInfinity => f.write_str("₋∞"),
            Self::Finite(n) => f.write_str(&n.to_string().chars().map(lower).collect::<String>()),
            Self::Infinity => f.write_str("∞"),
        }
    }
}

impl Priority {
    /// The number as it is written in a sentence.
    pub(super) fn in_prose(self) -> String {
        match self {
            Self::MinusInfinity => "−∞".into(),
            Self::Finite(n) => n.to_string(),
            Self::Infinity => "∞".into(),
        }
    }
}

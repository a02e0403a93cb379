//! Where the calculator departs from the printed text.

use outcome::Departure;

pub const PAREN_PRIORITY: Departure = Departure::erratum(
    "paren-priority",
    "4",
    "lparen rparenX → X snd, which gives the result the priority 0 and leaves it stuck, against Theorem 4.0.4",
    "fst, as in §3.1",
    "(1+2)*3\n",
);

/// The errata, gaps and quirks of the calculator.
pub const CALCULATOR_REGISTER: &[&Departure] = &[
    &PAREN_PRIORITY,
    &Departure::slip(
        "irreducible-example",
        "1.1",
        "σ₁τ₂ is called irreducible, although rule (1) changes it",
        "σ₁τ₀ is irreducible",
    ),
    &Departure::slip(
        "expr-in-rexpr",
        "4",
        "expr is given again as X | S X expr, which is not the grammar of expressions",
        "X | X S expr",
    ),
    &Departure::gap(
        "calculator-tokens",
        "4",
        "the universe and the operators are left open",
        "unbounded naturals in decimal, + at priority 1, * or · at 2, and parentheses; # starts a comment",
    ),
    &Departure::gap(
        "single-character",
        "1.1",
        "any one character is well-written, even a lone operator, and so is the empty string",
        "only one number is; anything else fails as ill-written",
    ),
];

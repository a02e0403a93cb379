//! §3.3: The initial priorities.

use outcome::Job;

use super::Priority::{self, Finite, Infinity, MinusInfinity};
use super::register::{BRACE_PRIORITY, MINUS_PRIORITY, PERIOD_PRIORITY};

/// §3.3: π.
#[rustfmt::skip]
pub fn pi(job: &Job<'_>, word: &str) -> Priority {
    match word {
        // End
        ";"                                            => MinusInfinity,
        // Arithmetic
        "("                                            => Infinity,
        ")"                                            => Finite(0),
        "+"                                            => Finite(1),
        "*"                                            => Finite(2),
        "-" if job.as_printed(&MINUS_PRIORITY)         => Finite(1),
        "/"                                            => Finite(2),
        "@"                                            => Finite(1),
        "==" | "!=" | "<=" | ">=" | "<" | ">"          => Finite(0),
        // Lists
        "[" | "]"                                      => Finite(0),
        "." if job.as_printed(&PERIOD_PRIORITY)        => Finite(0),
        // Variables
        "="                                            => MinusInfinity,
        // Scoping
        "{" | "}" if job.as_printed(&BRACE_PRIORITY)   => Finite(0),
        // Products
        ","                                            => Finite(0),
        // Switch, which the authors' interpreter adds
        "|"                                            => Finite(0),
        _                                              => Infinity,
    }
}

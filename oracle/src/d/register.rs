//! Where we depart from the draft, complete it, or keep an oddity.

use outcome::Departure;

/// (3.3) has `'(' element ')'`.
pub const PARENTHESISED_ELEMENT: Departure = Departure::erratum(
    "parenthesised-element",
    "3.2",
    "(3.3) allows only an element in parentheses, so no left child can be written as a node",
    "any expression may stand in parentheses",
    "(0.0).0\n",
);

/// The second clause of `if` binds its third parameter.
pub const IF_IGNORES_CONDITION: Departure = Departure::erratum(
    "if-ignores-condition",
    "3.3.6",
    "both clauses of `if` return the third argument",
    "a node selects the second argument",
    "if 1 1 0\n",
);

/// Nothing hides a caller's stacks from its callee.
pub const DYNAMIC_SCOPE: Departure = Departure::erratum(
    "dynamic-scope",
    "3.4.1",
    "with one stack for each name, a callee can read its caller's variables",
    "a variable that its own clause does not bind is rejected",
    "inner _ := x\nouter x := inner 0\nouter 1\n",
);

/// Line 2 of NORMALIZEDLESS tests the wrong tree.
pub const LESS_NEVER_TRUE: Departure = Departure::erratum(
    "less-never-true",
    "3.5.3",
    "line 2 of NORMALIZEDLESS returns ISNODE(A), where A is a leaf",
    "it returns ISNODE(B)",
    "less 0 1\n",
);

/// Every entry: errata, slips, gaps and quirks.
pub const ALL: &[&Departure] = &[
    &PARENTHESISED_ELEMENT,
    &IF_IGNORES_CONDITION,
    &DYNAMIC_SCOPE,
    &LESS_NEVER_TRUE,
    &Departure::slip(
        "constants",
        "3.3.1",
        "(3.9) gives meaning to declarations without patterns, which §3.2 forbids, and calls them unary",
        "they are a syntax error",
    ),
    &Departure::slip(
        "unfinished-less",
        "3.3.4",
        "the clauses for `less` break off, use `=` and upper case, and do not compare sizes",
        "`less` is the LESS of §3.5.3",
    ),
    &Departure::slip(
        "size-of-construction",
        "3.3.4",
        "Lemmas 0.1 and 0.3 have |A.B| = |A| + |B|",
        "|A.B| = 1 + |A| + |B|, as in §3.5.2",
    ),
    &Departure::slip(
        "declaration-replaces",
        "3.3.1",
        "(3.10) stores one clause under a name, so each declaration would replace the last",
        "it adds a clause to its signature, as §3.3.5 has it",
    ),
    &Departure::slip(
        "function-for-declaration",
        "3.3.5",
        "(3.14) and (3.31) use a nonterminal `function` that has no production",
        "it is `declaration`",
    ),
    &Departure::slip(
        "patterns-take-steps",
        "3.4.2",
        "(3.20) has a pattern take a step, and writes `·` for the lists of patterns and arguments",
        "only arguments take steps, the last one first",
    ),
    &Departure::slip("size-is-no-bijection", "3.5.2", "size is called a bijection", "it is many-to-one"),
    &Departure::slip(
        "auxiliary-calls-normalize",
        "3.5.4",
        "line 15 of NORMALIZEAUXILIARY calls NORMALIZE, with three arguments",
        "it calls itself",
    ),
    &Departure::gap(
        "termination",
        "2.7",
        "size-change termination is announced, and not defined",
        "the principle of Lee, Jones and Ben-Amram, with sizes compared as sums; a failed match terminates",
    ),
    &Departure::gap(
        "tokens",
        "3.2",
        "blanks and comments are not mentioned",
        "the longest token is taken, any white space separates tokens, and `#` comments out the rest of a line",
    ),
    &Departure::gap(
        "arguments",
        "3.2",
        "(3.4) makes arguments expressions, so `f g x` and `f a.b` each have two derivations",
        "an argument is atoms joined by dots, and an application reaches as far right as it can",
    ),
    &Departure::gap(
        "declaration-end",
        "3.2",
        "nothing ends a declaration",
        "`;` does, or a token in the first column; the final expression goes on in parentheses and next to a dot",
    ),
    &Departure::gap(
        "declarations-alone",
        "3.2",
        "a program ends in an expression, but the samples of §3.3.7 have none",
        "only a run needs one, which `--main` may supply",
    ),
    &Departure::gap(
        "numerals",
        "3.3.4",
        "numerals are proposed as sugar, in a sentence that breaks off",
        "n is the standard representation of n, in expressions and in patterns",
    ),
    &Departure::gap(
        "evaluation-order",
        "3.3.2",
        "the big steps fix no order",
        "right to left, as the small steps (3.15) and (3.20) have it",
    ),
    &Departure::gap(
        "names",
        "3.3.3",
        "the sentence that tells variables from functions breaks off",
        "a name with arguments is a function, declared anywhere, and one without is a variable",
    ),
    &Departure::gap(
        "mutual-recursion",
        "3.3.5",
        "programs are without mutual recursion, but nothing enforces it",
        "a cycle through two or more functions is rejected",
    ),
    &Departure::gap(
        "no-match",
        "3.3.5",
        "nothing is said of a call that matches no clause",
        "it fails; `check` warns of missing and unreachable clauses",
    ),
    &Departure::gap(
        "input",
        "3.3.5",
        "a program has no input",
        "each `input` in the final expression, from left to right, takes the next `--input`",
    ),
    &Departure::gap(
        "prelude",
        "3.3.6",
        "`and`, `or`, `add` and `minus` are used, and never defined",
        "a strict prelude has them, with `if`, `not`, `less` and `normalize`; a program's own functions hide them",
    ),
    &Departure::gap(
        "pattern-matching",
        "3.4.2",
        "there is no rule for `_`, for a node, or for a name that is bound twice",
        "`_` matches all, a node matches child by child, and a name twice in a clause is rejected",
    ),
    &Departure::gap(
        "printing",
        "3.5.1",
        "values have no printed form",
        "a value prints as an expression of leaves, with the fewest parentheses",
    ),
    &Departure::quirk(
        "no-digits-in-names",
        "3.2",
        "(3.8) has no digits, so `f0` is the function `f` with the argument `0`",
        "f x := x.x\nf0\n",
    ),
    &Departure::quirk(
        "strict-if",
        "3.3.6",
        "`if` is a function, so both branches are evaluated",
        "only-leaf 0 := 0\nif 0 (only-leaf 1) 0\n",
    ),
];

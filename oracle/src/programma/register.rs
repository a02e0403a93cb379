//! Where the oracle departs from the printed text, completes it, or keeps an oddity.

use outcome::Departure;

pub const WORD_DROPS_SECOND: &Departure = &Departure::erratum(
    "word-drops-second",
    "6",
    "lex enters Wrd past the second symbol, so `abc` is `ac`, and `new` is no keyword",
    "Wrd goes on at the second symbol",
    "new void",
);

pub const BITS_LOOKAHEAD: &Departure = &Departure::erratum(
    "bits-lookahead",
    "6",
    "the case that ends <bits> tests cs(1), one symbol too far, so lex is undefined on `● ●` and on bits \
         at the end",
    "it tests the first symbol, or the end of the input",
    "and ● ●",
);

pub const TRAILING_BLANKS: &Departure = &Departure::erratum(
    "trailing-blanks",
    "6",
    "lex is undefined on two or more blanks at the end",
    "they give no token",
    "'a'  ",
);

pub const EQ_AMBIGUOUS: &Departure = &Departure::erratum(
    "eq-ambiguous",
    "7.2",
    "the right side of = and ≠ is an <exp>, so `a = b ? c : d` has two syntax trees, against the claim of §3.4",
    "it is an <eq-check>, so ? binds loosest",
    "○ = ● ? 'y' : 'n'",
);

pub const KEYWORD_TEXT_LOST: &Departure = &Departure::erratum(
    "keyword-text-lost",
    "3.4",
    "a₂ filters the text out of a literal that spells a keyword",
    "a₂ stops at the nodes with leaf_a",
    "'='",
);

pub const EQUAL_BOUNDS_COLLAPSE: &Departure = &Departure::erratum(
    "equal-bounds-collapse",
    "3.4",
    "↠ compares subtrees, so `x[a:a]` becomes `x[a]`",
    "it compares positions",
    "'ab'[●:●]",
);

pub const LAMBDA_COLLAPSES: &Departure = &Departure::erratum(
    "lambda-collapses",
    "3.4",
    "a₃ turns `λ {x}` into `x`",
    "R gains (<primitive>, λ, <abs>), E gains <abs>, <block> and <type>, and a node labelled in E is essential",
    "λ {'a'}",
);

pub const OR_IS_NAND: &Departure =
    &Departure::erratum("or-is-nand", "5.6", "or gives 1 − b₁·b₂", "it gives the disjunction", "or ● ●");

pub const SUM_IS_BIT: &Departure = &Departure::erratum(
    "sum-is-bit",
    "5.6",
    "+, - and & have the return type bit, though they give sequences",
    "they have the return type sequence⟨bit⟩",
    "length (+ ● ●)",
);

pub const LITERAL_IS_BIT: &Departure = &Departure::erratum(
    "literal-is-bit",
    "7.2",
    "each <bits> has the type bit, and each <symbols> the type symbol",
    "only a literal of length one has; any other is a sequence",
    "length 'abc'",
);

pub const VOID_OVERLAPS_BIT: &Departure = &Departure::erratum(
    "void-overlaps-bit",
    "5.5",
    "the ranges of void and bit both hold 0",
    "they are disjoint",
    "○ ∈ void",
);

/// The errata with two readings, then the slips of notation, the gaps and the quirks.
pub const REGISTER: &[&Departure] = &[
    WORD_DROPS_SECOND,
    BITS_LOOKAHEAD,
    TRAILING_BLANKS,
    EQ_AMBIGUOUS,
    KEYWORD_TEXT_LOST,
    EQUAL_BOUNDS_COLLAPSE,
    LAMBDA_COLLAPSES,
    OR_IS_NAND,
    SUM_IS_BIT,
    LITERAL_IS_BIT,
    VOID_OVERLAPS_BIT,
    &Departure::slip("bin-n-is-partial", "3.2", "binₙ has the domain ℕ", "it is defined below 2ⁿ only"),
    &Departure::slip(
        "condition-2-forgets-empty",
        "3.4",
        "each node of a syntax tree is a token or the left side of a rule, which the leaf ε is not",
        "a node may also be ε",
    ),
    &Departure::slip(
        "update-codomain",
        "3.5",
        "C[x := y] maps to M, though a context maps to ℘(M)",
        "it maps x to {y}",
    ),
    &Departure::slip(
        "covariance-against-ancestors",
        "5.4",
        "s ▷ t needs t ∈ s.ancestors, yet sequence⟨s⟩ ▷ sequence⟨t⟩ though object is a sequence's only ancestor",
        "covariance is a second way to inherit",
    ),
    &Departure::slip("symbol-range-is-tokens", "5.5", "symbol.range is T, the set of tokens", "it is the alphabet 𝔸"),
    &Departure::slip(
        "length-is-a-number",
        "5.5",
        "length gives the number |v|, though its return type is sequence⟨bit⟩",
        "it gives bin(|v|)",
    ),
    &Departure::slip(
        "less-defines-greater",
        "5.6",
        "the second half of the definition of < is given for >′",
        "it is given for <′",
    ),
    &Departure::slip(
        "last-parameter-rule",
        "7.2",
        "a rule types a <parameters> whose second child is ε, but a₃ leaves no such node",
        "the rule for <parameter> types a list of one",
    ),
    &Departure::gap(
        "alphabet",
        "3.4",
        "symbols are glyphs, visible or not",
        "a symbol is a Unicode scalar value, and invisible means White_Space",
    ),
    &Departure::gap(
        "delta",
        "4.1",
        "δ is announced and never given",
        "evaluation goes from left to right and by value, and ? evaluates one branch",
    ),
    &Departure::gap(
        "exceptions",
        "4.1",
        "no state is named on which δ is undefined, and handling refers to a missing section",
        "there are four such states, and `raise` and `try … handle`",
    ),
    &Departure::gap(
        "object-counter",
        "4.1",
        "nothing changes s.oc",
        "each creation of a sequence or an exception adds one",
    ),
    &Departure::gap(
        "devices",
        "4.1",
        "nothing declares or changes a device",
        "a top-level variable of the type device is one, and --device gives its first content",
    ),
    &Departure::gap(
        "members",
        "5.5",
        "no phrase reaches a member",
        "`length` and `message` are applied directly, and `new` calls `create`",
    ),
    &Departure::gap(
        "type-names",
        "7.1",
        "<type> is left to do",
        "the basic types by name, sequence⟨t⟩, s → t, and parentheses",
    ),
    &Departure::gap(
        "typing-rules",
        "7.2",
        "only literals, names and parameters have rules",
        "every phrase has one, and λ is curried",
    ),
    &Departure::gap(
        "promotion",
        "7.2",
        "a single bit has the type bit, so no literal is the number 1",
        "where a sequence⟨t⟩ is wanted, a t becomes a sequence of one element, and a device its bits",
    ),
    &Departure::gap(
        "projection",
        "7.2",
        "s[i] and s[i:j] have no meaning",
        "elements count from 0, and a range excludes its end",
    ),
    &Departure::gap(
        "equality",
        "7.2",
        "=, ≠, ∈ and ∉ have no meaning",
        "= is structural and undefined on procedures, and ∈ tests the value against the range",
    ),
    &Departure::gap(
        "statements",
        "7.3",
        "<block> is left to do, and there is no <program>",
        "a body is declarations, assignments, branches, loops, raisings, attempts and discards, and then \
         perhaps an expression",
    ),
    &Departure::gap(
        "names",
        "7.3",
        "nothing declares a name",
        "scope is lexical, procedures capture variables, and types have their own name space",
    ),
    &Departure::quirk("filled-is-one", "6", "the digits of <bits> are ● and ○, of which ● is 1", "and ● ○"),
    &Departure::quirk("little-endian", "3.2", "the first bit of a sequence is its lowest, so `○●` is 2", "+ ● ●"),
    &Departure::quirk("zero-is-empty", "3.2", "bin(0) is ε, which is not equal to ○", "- ● ● = ○"),
    &Departure::quirk(
        "empty-in-every-sequence",
        "5.5",
        "ε is in the range of every sequence type",
        "'' ∈ sequence⟨bit⟩",
    ),
];

//! The errata, gaps and quirks of the page. docs/gentzen-reference.md spells each completion out.

use outcome::Departure;

/// A program with the usual imports and `main`, whose output has the given type.
macro_rules! program {
    ($result:literal, $main:literal) => {
        concat!(
            "<- \"stdlib\";\n<- \"iolib\";\nmain : () / ($1(iosys) |- $2(",
            $result,
            "));\nmain = ",
            $main,
            ";\n-> main;\n"
        )
    };
}

pub const MISSING_ARGUMENT: Departure = Departure::erratum(
    "missing-argument",
    "Examples",
    "the truth machine gives `inbyte` one variable of two, which is a type error",
    "a function's unused last parameters fill the variables missing at the end of its invocation, with a warning",
    program!("++", "[io,k] cut '!' [c] cut ([r] outbyte io c) [u] init u k"),
);

pub const IGNORED_LOOP_STATE: Departure = Departure::erratum(
    "ignored-loop-state",
    "Examples",
    "the truth machine sends `++` to a continuation of `loop` that wants a number, which is a type error",
    "if `loop`'s body ignores its state with `_`, `$2` may take any one type, with a warning",
    program!("@ ++", "[io,k] cut 7 [n] loop n k [_,again,done] cmp n n (true again) (true done) (true again)"),
);

pub const ALL: &[&Departure] = &[
    &MISSING_ARGUMENT,
    &IGNORED_LOOP_STATE,
    &Departure::slip(
        "class-rule-definition",
        "Typeclass definition syntax",
        "a class rule should be given a definition, although its type is enough",
        "a \"not\" is lost: a class rule is one that has no definition",
    ),
    &Departure::slip(
        "box-elimination",
        "Standard library",
        "no rule takes an x out of `[] x`",
        "none is added: only `neces` looks inside a box",
    ),
    &Departure::slip(
        "order-of-terms",
        "Rule types",
        "the \"other\" of the terms on one side does not matter",
        "their order does not matter",
    ),
    &Departure::gap(
        "evaluation",
        "Rule types",
        "no order of evaluation, and no start or end of a run",
        "inputs are values, outputs are continuations, and every invocation is a strict tail call; the run starts \
         at the exported `main` and ends when its output is called",
    ),
    &Departure::gap(
        "literals",
        "Syntax",
        "nothing on escapes, or on what a string may hold",
        "there are no escapes; a string may span lines and stands for its UTF-8 bytes; naturals are unbounded",
    ),
    &Departure::gap(
        "comment-start",
        "Syntax",
        "`#` is followed by `!` or a space",
        "any blank, a line's end included, counts as that space",
    ),
    &Departure::gap(
        "type-precedence",
        "Object types",
        "no precedence of the type operators",
        "prefix operators bind tightest, then `/\\`, then `\\/`; both group to the right",
    ),
    &Departure::gap(
        "type-equality",
        "Object types",
        "nothing on when two types are the same",
        "synonyms are equal when their unfoldings are, `_|_` is `~ ++`, and two `{…}` are equal up to renaming; a \
         synonym that unfolds only to itself is a type error",
    ),
    &Departure::gap(
        "markers",
        "Object type markers",
        "nothing on markers inside a rule's own definition",
        "`?a` and `!?a` are rigid there, and a variable for `$n(*a)` can only be passed on",
    ),
    &Departure::gap(
        "positions",
        "Object type markers",
        "`true`, `false` and literals have terms without `$`, and `$n(*a)` has no syntax for its variables",
        "such a term takes the next free number; `$n(*a)` takes one variable or `(x, y)`",
    ),
    &Departure::gap(
        "contexts",
        "Object type markers",
        "nothing on which names a function sees",
        "it sees the outer inputs only with a `*` on its left, and the outer outputs only with one on its right; a \
         `*` inside a type lets through only variables of that shape",
    ),
    &Departure::gap(
        "variant-choice",
        "Definitions",
        "a variant need not be named, but no way to choose one is given",
        "the sides and types of the variables choose it, with as few implicit rules as possible; a tie is a type error",
    ),
    &Departure::gap(
        "hiding",
        "Definitions",
        "nothing on two rules of one name, or on a declaration without a definition",
        "a later rule hides an imported one; declaring one twice in a block, or never defining it, is a scope error",
    ),
    &Departure::gap(
        "libraries",
        "Definitions",
        "the libraries have no names, and nothing says where others are found",
        "they are `stdlib`, `varlib` and `iolib`; any other is a file, which is one library whatever name its exports \
         give, and may export macros",
    ),
    &Departure::gap(
        "macro-expansion",
        "Definitions",
        "no order of expansion",
        "calls are replaced from left to right and scanned again, without hygiene; an argument keeps its delimiters",
    ),
    &Departure::gap(
        "function-syntax",
        "Rule definition syntax",
        "no grammar for functions or for `+`",
        "a binder reaches as far right as it can; `+` groups to the right and binds looser than an invocation; a \
         function without a binder passes its last parameters on",
    ),
    &Departure::gap(
        "kinds",
        "Typeclass definition syntax",
        "the syntax of kinds has several readings",
        "each is accepted; a parameter with any kind may stand for a type constructor",
    ),
    &Departure::gap(
        "extension-marks",
        "Typeclass definition syntax",
        "nothing on where `&` and `%` stand",
        "on the exported type, which opens that side, or on the rules",
    ),
    &Departure::gap(
        "class-values",
        "Typeclass definition syntax",
        "nothing on when a cut-elimination rule runs",
        "a primary rule builds a value, even if it is secondary too; any other class rule runs the cut-elimination \
         rule of the pair, and the run fails as `stuck` if the pair's types met only through a seal or recursion",
    ),
    &Departure::gap(
        "value-parameters",
        "Typeclass definition syntax",
        "nothing on how the rule in `{x}` reaches its caller",
        "it is checked where a value of the type is built, and travels with that value",
    ),
    &Departure::gap(
        "bytes",
        "I/O library",
        "nothing on the end of the input, or on numbers that are no bytes",
        "`inbyte` gives 256 at the end, and `outbyte` above 255 fails as `byte-range`",
    ),
    &Departure::quirk(
        "cut-recursion",
        "Typeclass definition syntax",
        "a cut-elimination rule comes after its class rules and may invoke them, so it may recurse, even for ever",
        concat!(
            "<- \"stdlib\";\n<- \"iolib\";\n",
            "{\n  t;\n  a : () / (|- t);\n  b : () / (|- t);\n  end : () / (t |- ++);\n",
            "  a $1 end $1 = true;\n  b $1 end $1 = [k] cut a [v] end v k;\n  -> b end;\n};\n",
            "main : () / ($1(iosys) |- $2(++));\nmain = [_,k] cut b [v] end v k;\n-> main;\n"
        ),
    ),
    &Departure::quirk(
        "loop-escape",
        "Standard library",
        "`loop`'s body sees no outer output, yet may leave through one that was made into an input",
        program!("++", "[io,k] cut ([n] init n k) [out] cut ([r] loop io r [s,_,_] false out) [_] true k"),
    ),
];

//! Where Lang-X departs from the printed text.

use outcome::Departure;

pub const MINUS_PRIORITY: Departure = Departure::erratum(
    "minus-priority",
    "3.3",
    "π(-) = 1, so a negation waits for the whole sum that follows it",
    "π(-) = ∞; the binary form gets the priority 1 from its rule",
    "_prim_print (-2 + 3);\n",
);

pub const PERIOD_PRIORITY: Departure = Departure::erratum(
    "period-priority",
    "3.3",
    "π(.) = 0, so a period does not bind with the number after it, and a list is not indexed",
    "π(.) = ∞",
    "_prim_print ([7;].0);\n",
);

pub const BRACE_PRIORITY: Departure = Departure::erratum(
    "brace-priority",
    "3.3",
    "π({) = π(}) = 0, so the words of a block are reduced at once, and not captured",
    "π({) = π(}) = ∞",
    "if (0) { _prim_print 1 }{ }\n",
);

pub const FUN_LEAVES_CLOSURE: Departure = Departure::erratum(
    "fun-leaves-closure",
    "3.1",
    "funvars code → closure, so a definition leaves its closure, which is applied to what follows",
    "funvars code → ε",
    "fun f (x) { 1 } _prim_print 2;\n",
);

pub const PRIMITIVE_RESULT: Departure = Departure::erratum(
    "primitive-result",
    "3.1",
    "a primitive's result goes back into the string",
    "it is bound to _reg_out in the top point-state, as the authors' programs expect",
    "_prim_len [7;] _prim_print _reg_out;\n",
);

/// The errata, gaps and quirks of Lang-X.
pub const REGISTER: &[&Departure] = &[
    &MINUS_PRIORITY,
    &PERIOD_PRIORITY,
    &BRACE_PRIORITY,
    &FUN_LEAVES_CLOSURE,
    &PRIMITIVE_RESULT,
    &Departure::slip("code-close-word", "3.1", "the second code-capture rule takes any word x", "it takes the word }"),
    &Departure::slip("plus-twice", "3.2", "+ is listed twice", "once"),
    &Departure::slip(
        "incomplete-grammar",
        "2",
        "the grammar has no production for list, let or a comparison",
        "the rules of §3.1 alone say what a program is",
    ),
    &Departure::slip(
        "swapped-pair",
        "3.1",
        "two rules read the value of opσ as (f, u), although it is built as (u, f)",
        "(u, f)",
    ),
    &Departure::slip("colon-term", "3.2", ": means the term :, which no rule has", "it means colon"),
    &Departure::slip(
        "unused-update",
        "1.2.1",
        "s̄{σ ↦ ϰ} is defined, and no rule uses it",
        "every binding goes to the top point-state, as the rules say",
    ),
    &Departure::gap(
        "tokens",
        "2",
        "a number may be empty, and nothing says how tokens are told apart",
        "a number is digit⁺ [. digit*], but digit⁺ after the token .; an operator is the longest known one; \
         # starts a comment; anything else is rejected as lexical",
    ),
    &Departure::gap(
        "numbers",
        "3.2",
        "the initial state gives numbers no meaning",
        "a number means num with an IEEE double, in every state, so binding one has no effect",
    ),
    &Departure::gap(
        "metavariables",
        "3.1",
        "only colours tell what σ ranges over",
        "type terms, but any internal term in σ end; a rule that names σ twice needs equal terms",
    ),
    &Departure::gap("empty-list", "3.1", "no rule closes an empty list", "[] has the term list none"),
    &Departure::gap(
        "parameters",
        "3.1",
        "parameter capture takes commas as names, and ℓ ↦ σ(u) has no case for ()",
        "commas are skipped, () binds nothing, and a later parameter hides an earlier one of its name",
    ),
    &Departure::gap(
        "first-state",
        "1.2.1",
        "the initial state is one point-state, with no indexes",
        "it is [(s), (1)], so a closure made outside any call copies every point-state",
    ),
    &Departure::gap(
        "inner-reduction",
        "1.2",
        "β* runs until convergence, and §4 also has a β₀ that lowers the last priority",
        "ζ is reduced on its own, to the end, before it joins the rest, and no priority is lowered",
    ),
    &Departure::gap(
        "failures",
        "3.1",
        "nothing says what happens where a state or a value function is undefined",
        "the run fails as unbound, type, index or scope, and keeps its output; an index is truncated toward zero; \
         a condition, guard or index that is no number fails at the rule that first takes it",
    ),
    &Departure::gap(
        "well-written",
        "1.2",
        "only stateless reduction says which irreducible strings are well-written",
        "those of type terms and end alone; the last value is the result, and any other string fails as ill-written",
    ),
    &Departure::gap(
        "sequences",
        "3.1",
        "lists and products are both written as lists of values",
        "they are one kind of value, so @, _prim_len, _prim_tail and indexed assignment take products too",
    ),
    &Departure::gap(
        "indexed-assignment",
        "3.1",
        "the term of x after an indexed assignment is not given",
        "x keeps its term, whatever the new element's is",
    ),
    &Departure::gap(
        "equality",
        "3.2",
        "u = v is not defined further",
        "it is structural, from the left up to the first difference; meeting a closure or a primitive fails as type",
    ),
    &Departure::gap(
        "type-application",
        "3.1",
        "σ(τ) is not defined, and List, Type and Product name no complete type term",
        "they name list none, type none and product(); σ(τ) fills that hole, and otherwise fails as type",
    ),
    &Departure::gap(
        "switch",
        "3.1",
        "the authors' programs use switch | guard -> { … } end, which the text lacks",
        "six more rules; every guard is evaluated, and if all are 0 nothing runs",
    ),
    &Departure::gap(
        "printing",
        "3.2",
        "print(v) is not defined",
        "as in the authors' interpreter: %.12g with a point after a whole number, [1., 2.], List{Num}, <closure>; \
         _prim_print leaves _reg_out alone",
    ),
    &Departure::quirk(
        "list-semicolons",
        "3.1",
        "[ has the priority 0, so every element of a list must end with ;",
        "_prim_print [1; 2;];\n",
    ),
    &Departure::quirk(
        "comparison-term",
        "3.1",
        "a comparison keeps its operands' term, so a number can stand under a list's term",
        "_prim_type ([1;] == [1;]) _prim_print _reg_out;\n",
    ),
    &Departure::quirk(
        "callers-variable",
        "1.2.1",
        "look-up falls through the whole stack, so a name that a closure lacks finds the caller's variable",
        "fun f (x) { y } fun g (y) { f 0 } _prim_print (g 7);\n",
    ),
    &Departure::quirk(
        "if-opens-no-scope",
        "3.1",
        "the branches of if are not scopes, so what they bind stays bound",
        "if (1) { let x = 5; }{ } _prim_print x;\n",
    ),
    &Departure::quirk(
        "sticky-end",
        "3.1",
        "a ; after a primitive call leaves an end, which sticks to whatever stands left of the call",
        "fun f (x) { _prim_print x; x } _prim_print ((f 1) + 2);\n",
    ),
    &Departure::quirk(
        "unfinished-result",
        "3.1",
        "a body that ends in an operation leaves it unfinished, so it binds with what follows the call",
        "fun next (n) { n + 1 } _prim_print (next 2 * 10);\n",
    ),
];

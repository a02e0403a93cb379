//! The definitions of the draft, and those that complete it.

outcome::definitions! {
    PROGRAM = "program", "3.2", "(3.1) program ::= end* (declaration end+)* [expression end+]";
    EXPRESSION = "expression", "3.2", "(3.2) expression ::= name argument+ | atom ['.' expression]";
    ATOM = "atom", "3.2", "(3.3) atom ::= numeral | name | '(' expression ')'";
    ARGUMENT = "argument", "3.2", "(3.4) argument ::= atom ['.' argument]";
    DECLARATION = "declaration", "3.2", "(3.5) declaration ::= name pattern+ ':=' expression";
    PATTERN = "pattern", "3.2", "(3.6) pattern ::= pattern-value ['.' pattern]";
    PATTERN_VALUE = "pattern-value", "3.2", "(3.7) pattern-value ::= numeral | '_' | name | '(' pattern ')'";
    NAME = "name", "3.2", "(3.8) name ::= [a-z]([-a-z]*[a-z])?";
    NUMERAL = "numeral", "3.2", "numeral ::= [0-9]+";
    COMMENT = "comment", "3.2", "comment ::= '#' up to the end of the line";
    SEMICOLON = "semicolon", "3.2", "end ::= ';'";
    FIRST_COLUMN = "first-column", "3.2", "end ::= the place before a token in the first column";
    SIGNATURE = "signature", "3.2", "Definition 3: signature = ⟨name, number of parameters⟩";

    DECLARE = "declare", "3.3.1", "(3.10) ⟨n, [p], e, φ⟩ ⇒ ⟨φ(n) ← ⟨[p], e⟩⟩";
    EVALUATE = "evaluate", "3.3.2", "(3.11) ⟨x, σ⟩ ⇒ ⟨v, σ⟩, where x is e or e′·x′";
    CONSTRUCTION = "construction", "3.3.2", "(3.12) ⟨e, σ⟩ ⇒ v′, ⟨x, σ⟩ ⇒ v″ ⊢ ⟨e·x, σ⟩ ⇒ v′·v″";
    ELEMENT_NUMERAL = "element-numeral", "3.3.3", "(3.13) ⟨0, σ⟩ ⇒ 0";
    ELEMENT_VARIABLE = "element-variable", "3.3.3", "(3.13) ⟨n, σ⟩ ⇒ β(n)";
    ELEMENT_APPLICATION = "element-application", "3.3.3", "(3.13) ⟨n, [e], σ⟩ ⇒ ⟨v, σ⟩";
    INPUT = "input", "3.3.3", "the k-th input ⇒ the k-th tree that is given";
    RESULT = "result", "3.3.5", "(3.14) a program ⇒ the value of its final expression";
    SCOPE = "scope", "3.3.5", "every name is bound, and bound once";
    NO_MUTUAL_RECURSION = "no-mutual-recursion", "3.3.5", "f calls g, g ≠ f ⊢ g cannot call f";
    CLAUSE = "clause", "3.3.5", "the first clause that matches is taken";
    NEXT_CLAUSE = "next-clause", "3.3.5", "a clause that does not match gives way to the next";
    NO_MATCH = "no-match", "3.3.5", "no clause matches ⊢ failure";
    UNREACHABLE = "unreachable-clause", "3.3.5", "all [v] that match a clause match an earlier one";
    NOT_EXHAUSTIVE = "not-exhaustive", "3.3.5", "some [v] matches no clause";
    IF = "if", "3.3.6", "if c a b = a if c is a node, else b";
    AND = "and", "3.3.6", "and a b = 0.0 if a and b are nodes, else 0";
    OR = "or", "3.3.6", "or a b = 0.0 if a or b is a node, else 0";
    NOT = "not", "3.3.6", "not a = 0.0 if a is a leaf, else 0";
    ADD = "add", "3.3.7", "|add a b| = |a| + |b|";
    MINUS = "minus", "3.3.7", "|minus a b| = max(|a| − |b|, 0)";

    PUSH = "push", "3.4.1", "σ(n) ← v";
    POP = "pop", "3.4.1", "σ(n) ← v ⟶ σ";
    TOP = "top", "3.4.1", "σ[n] = the top of the stack of n";
    STEP_RIGHT = "step-right", "3.4.2", "(3.15) e′ ⟶ e″ ⊢ e·e′ ⟶ e·e″";
    STEP_LEFT = "step-left", "3.4.2", "(3.16) e ⟶ e′ ⊢ e·v ⟶ e′·v";
    STEP_NODE = "step-node", "3.4.2", "(3.17) v·v′ ⟶ v″";
    STEP_VARIABLE = "step-variable", "3.4.2", "(3.18) ⟨n, σ⟩ ⟶ ⟨σ[n], σ⟩";
    STEP_FUNCTION = "step-function", "3.4.2", "(3.19) ⟨f, [e]⟩ ⟶ ⟨⟨λ, [p]⟩, [e]⟩";
    STEP_ARGUMENT = "step-argument", "3.4.2", "(3.20) e′ ⟶ e″ ⊢ ⟨p·p′, e·e′⟩ ⟶ ⟨p·p′, e·e″⟩";
    MATCH_NUMERAL = "match-numeral", "3.4.2", "(3.21) ⟨p·0, e·0, σ⟩ ⟶ ⟨p, e, σ⟩";
    MATCH_NAME = "match-name", "3.4.2", "(3.22) ⟨p·n, e·v, σ⟩ ⟶ ⟨p, e, σ(n) ← v⟩";
    MATCH_WILDCARD = "match-wildcard", "3.4.2", "⟨p·_, e·v, σ⟩ ⟶ ⟨p, e, σ⟩";
    MATCH_NODE = "match-node", "3.4.2", "p.p′ matches v.v′ if p matches v and p′ matches v′";
    STEP_RETURN = "step-return", "3.4.2", "(3.23) ⟨λ, σ([n]) ← [v]⟩ ⟶ ⟨v′, σ⟩";
    STEP_BODY = "step-body", "3.4.2", "(3.24) ⟨n_f, [e], σ⟩ ⟶ ⟨v, σ⟩, by the steps of e_f";

    CONSTRUCT = "construct", "3.5.1", "(3.25) CONSTRUCT(A_left, A_right) ⟶ A";
    DESTRUCT = "destruct", "3.5.1", "(3.26) DESTRUCT(A) ⟶ {A_left, A_right}";
    IS_NODE = "is-node", "3.5.1", "(3.27), (3.28) ISNODE(A)";
    IS_LEAF = "is-leaf", "3.5.1", "(3.29), (3.30) ISLEAF(A) = ¬ISNODE(A)";
    SIZE = "size", "3.5.2", "Definition 6: |leaf| = 0, |A| = 1 + |A_left| + |A_right|";
    STANDARD = "standard-representation", "3.5.2", "Definition 7: 0 ↦ leaf, n + 1 ↦ CONSTRUCT(leaf, n)";
    LESS = "less", "3.5.3", "LESS(A, B) = NORMALIZEDLESS(NORMALIZE(A), NORMALIZE(B))";
    NORMALIZED_LESS = "normalized-less", "3.5.3", "NORMALIZEDLESS(A, B)";
    NORMALIZE = "normalize", "3.5.4", "NORMALIZE(A) = NORMALIZEAUXILIARY(A, leaf, leaf)";
    NORMALIZE_AUXILIARY = "normalize-auxiliary", "3.5.4", "NORMALIZEAUXILIARY(A, A′, A_normalized)";

    GRAPH = "size-change-graph", "2.7", "a call f [p] → f [e] gives arcs from parameters to parameters";
    SMALLER = "smaller", "2.7", "i ↓ j if |e_j| < |p_i| for all values";
    NO_LARGER = "no-larger", "2.7", "i ↓= j if |e_j| ≤ |p_i| for all values";
    PRELUDE_BOUND = "prelude-bound", "2.7", "|normalize x| ≤ |x|, |minus x _| ≤ |x|";
    COMPOSITION = "composition", "2.7", "G;H has i → k if G has i → j and H has j → k";
    TERMINATES = "terminates", "2.7", "every G = G;G in the closure has an arc i ↓ i";
    DEFEATED = "defeating-cycle", "2.7", "some G = G;G in the closure has no arc i ↓ i";
    UNKNOWN_CALLEE = "unknown-callee", "2.7", "f calls g, g is unknown ⊢ f is unknown";
}

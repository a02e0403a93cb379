//! The items of the page, in its order. The formula of a library's rule is the type that the checker reads.

outcome::definitions! {
    NAME = "name", "Syntax", "[A-Za-z_][A-Za-z0-9_]*, but not _";
    DECIMAL = "decimal", "Syntax", "[0-9]+";
    HEXADECIMAL = "hexadecimal", "Syntax", "0x[0-9A-F]+";
    OCTAL = "octal", "Syntax", "0o[0-7]+";
    CHARACTER = "character", "Syntax", "'c'";
    STRING = "string", "Syntax", "\"…\"";
    COMMENT = "comment", "Syntax", "#! … or # …";
    NUMBER_RULE = "number-rule", "Syntax", r"n : () / (|- |\|)";
    STRING_RULE = "string-rule", "Syntax", r#""…" : () / (|- .. |\|)"#;

    NOT_TYPE = "not-type", "Object types", "~ x";
    AND_TYPE = "and-type", "Object types", r"x /\ y";
    OR_TYPE = "or-type", "Object types", r"x \/ y";
    LOOP_TYPE = "loop-type", "Object types", "@ x";
    NATURAL_TYPE = "natural-type", "Object types", r"|\|";
    UNIT_TYPE = "unit-type", "Object types", "++";
    BOTTOM_TYPE = "bottom-type", "Object types", "_|_ = ~ ++";
    LIST_TYPE = "list-type", "Object types", ".. x";
    BOX_TYPE = "box-type", "Object types", "[] x";
    DIAMOND_TYPE = "diamond-type", "Object types", "<> x = ~ [] ~ x";
    ATOMIC_TYPE = "atomic-type", "Object types", "!a";
    QUOTE = "quote", "Object types", "{x}";

    ANY_MARKER = "any-marker", "Object type markers", "?a";
    ANONYMOUS_MARKER = "anonymous-marker", "Object type markers", "?_";
    FRESH_MARKER = "fresh-marker", "Object type markers", "!?a";
    MANY_MARKER = "many-marker", "Object type markers", "*a";
    MANY_WITHIN = "many-within", "Object type markers", "T(*a) = T(a₁), …, T(aₙ)";
    POSITION_MARKER = "position-marker", "Object type markers", "$n(x)";

    RULE_TYPE = "rule-type", "Rule types", "(S₁; …; Sₙ) / (S)";
    SEQUENT = "sequent", "Rule types", "A |- B";

    SYNONYM = "synonym", "Definitions", "t a… := x";
    RECURSIVE_SYNONYM = "recursive-synonym", "Definitions", "x = y, if that follows from assuming it";
    OPAQUE = "opaque", "Definitions", "t a… := ???";
    CLASS = "class", "Definitions", "{ …; }";
    DECLARATION = "declaration", "Definitions", "r : R";
    VARIANT = "variant", "Definitions", "r/v : R";
    DEFINITION = "definition", "Definitions", "r = f";
    IMPORT = "import", "Definitions", "<- \"l\"";
    IMPORT_SUBSET = "import-subset", "Definitions", "<- \"l\" n…";
    EXPORT = "export", "Definitions", "-> n…";
    EXPORT_NAMED = "export-named", "Definitions", "-> \"l\" n…";
    EXPORT_OPAQUE = "export-opaque", "Definitions", "-> ?t";
    MACRO = "macro", "Definitions", "m a… == tokens";
    MACRO_CALL = "macro-call", "Definitions", "m x… = tokens[a… := x…]";

    NOT_RIGHT = "not-right", "Implicit rules", "(*a, ?x |- *b) / (*a |- ~ ?x, *b)";
    NOT_LEFT = "not-left", "Implicit rules", "(*a |- ?x, *b) / (~ ?x, *a |- *b)";
    CONTRACTION = "contraction", "Implicit rules", "a term is used more than once";
    WEAKENING = "weakening", "Implicit rules", "a term is not used";

    BINDER = "binder", "Rule definition syntax", "[x, …] i";
    FUNCTION_NAMES = "function-names", "Rule definition syntax", "[f, … / x, …] i";
    WITHOUT_BINDER = "without-binder", "Rule definition syntax", "r = [x, …] r x …";
    IGNORE = "ignore", "Rule definition syntax", "[_] i";
    INVOCATION = "invocation", "Rule definition syntax", "r x… f…";
    CALL = "call", "Rule definition syntax", "([x, …] i) v… → i[x… := v…]";

    TYPE_NAME = "type-name", "Typeclass definition syntax", "t a…;";
    TYPE_PARAMETER = "type-parameter", "Typeclass definition syntax", "[a]";
    KIND = "kind", "Typeclass definition syntax", "[f _()]";
    VALUE_PARAMETER = "value-parameter", "Typeclass definition syntax", "{f : R}";
    CLASS_RULE = "class-rule", "Typeclass definition syntax", "r : R; without a definition";
    NORMAL_RULE = "normal-rule", "Typeclass definition syntax", "r : R; r = f;";
    CLASS_SYNONYM = "class-synonym", "Typeclass definition syntax", "{ t a… := x; }";
    CLASS_EXPORT = "class-export", "Typeclass definition syntax", "{ -> n…; }";
    FURTHER_PRIMARY = "further-primary", "Typeclass definition syntax", "-> &t";
    FURTHER_SECONDARY = "further-secondary", "Typeclass definition syntax", "-> %t";
    PROTECTED = "protected", "Typeclass definition syntax", "an unexported class rule, in a cut-elimination rule";
    CUT_RULE_TYPE = "cut-rule-type", "Typeclass definition syntax",
        "(P) / (A |- t, B) and (Q) / (t, C |- D) give (P; Q) / (A, C |- B, D)";
    PRIMARY = "primary", "Typeclass definition syntax", "p x… k f… → k(p⟨x…, f…⟩)";
    CUT_ELIMINATION = "cut-elimination", "Typeclass definition syntax", "s p⟨x…, f…⟩ y… g… → (p $i s $j) x… y… f… g…";
    QUOTED_RULE = "quoted-rule", "Typeclass definition syntax", "f = x, in t {x} with t {f : R}";

    STRING_TYPE = "string-type", "Standard library", r"string := .. |\|";
    LEFT_AND = "left/and", "Standard library", r"($1(?x), *a |- *b) / ($1(?x /\ ?_), *a |- *b)";
    RIGHT_AND = "right/and", "Standard library", r"($1(?x), *a |- *b) / ($1(?_ /\ ?x), *a |- *b)";
    SPLIT_AND = "split/and", "Standard library", r"(*a |- $1(?x), *b; *a |- $2(?y), *b) / (*a |- $1(?x /\ ?y), *b)";
    LEFT_OR = "left/or", "Standard library", r"(*a |- $1(?x), *b) / (*a |- $1(?x \/ ?_), *b)";
    RIGHT_OR = "right/or", "Standard library", r"(*a |- $1(?x), *b) / (*a |- $1(?_ \/ ?x), *b)";
    SPLIT_OR = "split/or", "Standard library", r"($1(?x), *a |- *b; $2(?y), *a |- *b) / ($1(?x \/ ?y), *a |- *b)";
    CUT = "cut", "Standard library", "(*a |- *b, $1(?x); *a, $1(?x) |- *b) / (*a |- *b)";
    INFIX_CUT = "infix-cut", "Standard library", "f + g = cut f g";
    INIT = "init", "Standard library", "() / ($1(?x) |- $2(?x))";
    TRUE = "true", "Standard library", "() / (|- ++)";
    FALSE = "false", "Standard library", "() / (_|_ |-)";
    SUCC = "succ", "Standard library", r"() / ($1(|\|) |- $2(|\|))";
    NECES = "neces", "Standard library", "($1(*a) |- $2(?b)) / ($1([] *a) |- $2([] ?b))";
    COUNT = "count", "Standard library", r"($1(?x), *a |- $2(?x), *b) / ($1(|\|), $2(?x), *a |- $3(?x), *b)";
    LOOP = "loop", "Standard library", "($1(?x), *a |- $2(?x), $3(?y)) / ($1(?x), *a |- $2(@ ?y))";
    LCOPY = "lcopy", "Standard library", "($1(?x), *a |- $2(?y), *b) / ($1(@ ?x), *a |- $2(@ ?y), *b)";
    NIL = "nil", "Standard library", "() / (|- $1(.. ?_))";
    CONS = "cons", "Standard library", "() / ($1(?a), $2(.. ?a) |- $3(.. ?a))";
    FOLD = "fold", "Standard library", "($1(?x), $2(?y), *a |- $3(?y), *b) / ($1(.. ?x), $2(?y), *a |- $3(?y), *b)";
    CMP = "cmp", "Standard library", r"(*a |- *b; *a |- *b; *a |- *b) / ($1(|\|), $2(|\|), *a |- *b)";

    VAR_TYPE = "var-type", "Variables library", "var x := ???";
    NEW = "new", "Variables library", "() / ($1(?x) |- $2(var ?x))";
    GET = "get", "Variables library", "($1(?x), *a |- *b) / ($1(var ?x), *a |- *b)";
    MODIFY = "modify", "Variables library", "($1(?x), *a |- $2(?x), *b) / ($1(var ?x), *a |- $2(?x), *b)";

    IOSYS_TYPE = "iosys-type", "I/O library", "iosys := ???";
    INBYTE = "inbyte", "I/O library", r"() / ($1(iosys) |- $2(|\|))";
    OUTBYTE = "outbyte", "I/O library", r"() / ($1(iosys), $2(|\|) |- $3(++))";
    OUTTEXT = "outtext", "I/O library", "() / ($1(iosys), $2(string) |- $3(++))";
}

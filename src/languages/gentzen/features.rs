//! What a generated program may go without, and how to tell that a program uses it.

use outcome::{Goal, Limit, Limits, Severity, Tree};

use super::{Gentzen, tokens};
use crate::engine::{Question, Which};
use crate::{Case, Feature, Language};

/// Each feature with the tokens and the ids of the definitions that betray it.
macro_rules! features {
    ($($constant:ident = $name:literal, $percent:literal, $about:literal, $signs:literal;)*) => {
        $(pub(super) const $constant: &str = $name;)*
        pub(super) const ALL: &[Feature] = &[$(Feature::new($name, $percent, $about)),*];
        const SIGNS: &[(&str, &str)] = &[$(($name, $signs)),*];
    };
}

features! {
    CONTINUATIONS = "continuations", 45, "`~ x`, `_|_`, `false` and the implicit rules", "~ _|_ <> false not-left not-right";
    LISTS = "lists", 45, "`.. x`, strings, `nil`, `cons`, `fold` and `outtext`", ".. string-type nil cons fold outtext";
    LOOPS = "loops", 30, "`@ x`, `loop` and `lcopy`", "@ loop lcopy";
    BOXES = "boxes", 12, "`[] x`, `<> x` and `neces`", "box-type <> neces";
    VARIABLES = "variables", 25, "the library varlib", "\"varlib\"";
    INPUT = "input", 18, "`inbyte`", "inbyte";
    BIG_NUMBERS = "big-numbers", 10, "numbers from 2³¹ - 2 up", "";
    RULES = "rules", 28, "rules besides `main`, with markers and premises", "";
    GROUPS = "groups", 30, "`$n(*a)` in the program's own rules, and contexts such as `.. *a`", "many-within";
    VARIANTS = "variants", 30, "rules of the program's own with variants", "variant";
    SYNONYMS = "synonyms", 18, "synonyms, and opaque and atomic types", "opaque atomic-type fresh-marker";
    RECURSION = "recursion", 25, "recursive synonyms and classes", "recursive-synonym";
    CLASSES = "classes", 14, "classes and cut-elimination rules", "class";
    CLASS_PARAMETERS = "class-parameters", 60, "type and value parameters of classes", "type-parameter kind value-parameter";
    EXTENSIONS = "extensions", 50, "`&` and `%`, and classes that extend others", "& %";
    MACROS = "macros", 10, "macros", "==";
    LIBRARIES = "libraries", 15, "other files, subsets of libraries and named exports", "import-subset export-named";
    SHORTHANDS = "shorthands", 60, "`+`, and functions that are invoked at once", "+";
    ERRATA = "errata", 30, "what only the amended reading accepts, with a warning", "";
    COMMENTS = "comments", 8, "comments", "comment";
}

/// The least number that counts as big.
const BIG: u32 = (1 << 31) - 2;

pub(super) fn used(case: &Case) -> Vec<&'static str> {
    let limits = Limits::default().with(Limit::Fuel, Gentzen.fuzz_fuel());
    let checked = Question { goal: Goal::Check, ..Question::run(&["ast"], limits) }.ask(&Gentzen, Which::Oracle, case);
    let tokens: Vec<_> = case.files.values().chain([&case.program]).flat_map(|text| tokens::split(text)).collect();
    let reached: Vec<_> = checked.reached.iter().map(|at| Gentzen.definitions()[*at].id).collect();
    let is_betrayed =
        |signs: &str| signs.split_whitespace().any(|sign| tokens.contains(&sign) || reached.contains(&sign));
    // The checker stops at the first error, so what stands after that shows only in the tree.
    let nodes = checked.trees.values().flat_map(Tree::walk);
    let written: Vec<_> = nodes.filter_map(|(_, node)| feature_of(node)).collect();
    let otherwise = |feature| match feature {
        _ if written.contains(&feature) => true,
        CLASSES => tokens::definitions(&tokens).iter().any(|definition| tokens[definition.start] == "{"),
        BIG_NUMBERS => tokens.iter().any(|token| is_big(token)),
        LISTS => tokens.windows(2).any(|run| run[1].starts_with('"') && !matches!(run[0], "<-" | "->")),
        RULES => {
            let is_own = |run: &[&str]| run[1] == "=" && !matches!(run[0], "main" | "put");
            tokens.windows(2).any(is_own) && !reached.contains(&"class") && !reached.contains(&"macro")
        }
        GROUPS => tokens.windows(4).any(|run| matches!(run, ["$", _, "(", "*"])),
        SYNONYMS => tokens.contains(&":=") && !reached.contains(&"value-parameter"),
        LIBRARIES => !case.files.is_empty(),
        ERRATA => checked.outcome.diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Warning),
        _ => false,
    };
    SIGNS.iter().filter(|(feature, signs)| is_betrayed(signs) || otherwise(feature)).map(|(name, _)| *name).collect()
}

/// The feature that a node of the stage `ast` needs, if its tokens do not tell.
fn feature_of(node: &Tree) -> Option<&'static str> {
    match (node.name(), &node.children[..]) {
        ("class", [_, ..]) => Some(CLASSES),
        ("header", [_, _, ..]) => Some(CLASS_PARAMETERS),
        ("declare", [.., rule, _]) if rule.name() == "variant" => Some(VARIANTS),
        ("atomic" | "fresh", [_]) => Some(SYNONYMS),
        ("box", [_]) => Some(BOXES),
        _ => None,
    }
}

fn is_big(token: &str) -> bool {
    let (digits, radix) = match token.split_at_checked(2) {
        Some(("0x", digits)) => (digits, 16),
        Some(("0o", digits)) => (digits, 8),
        _ => (token, 10),
    };
    token.starts_with(|first: char| first.is_ascii_digit())
        && !u32::from_str_radix(digits, radix).is_ok_and(|value| value < BIG)
}

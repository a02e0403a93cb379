//! What a generated program may use, and what a given one does use.
//!
//! Without the first seven features a program is in the subset of the author's prototype, whatever the others say.

use std::collections::{BTreeMap, BTreeSet};

use outcome::{Goal, Tree};

use super::{PRELUDE, ask_oracle, declarations, has_semicolon, text};
use crate::{Case, Feature};

pub(super) const MULTI_ARGUMENT: &str = "multi-argument";
pub(super) const NUMERALS: &str = "numerals";
pub(super) const BUILT_INS: &str = "prelude";
pub(super) const PARTIAL_FUNCTIONS: &str = "partial-functions";
pub(super) const FORWARD_CALLS: &str = "forward-calls";
pub(super) const NEWLINE_ENDINGS: &str = "newline-endings";
pub(super) const COMMENTS: &str = "comments";
pub(super) const ODD_LAYOUT: &str = "odd-layout";
pub(super) const SHARED_NAMES: &str = "shared-names";
pub(super) const ENDLESS_FUNCTIONS: &str = "endless-functions";
pub(super) const LARGE_VALUES: &str = "large-values";
pub(super) const OPTIONS: &str = "options";

pub(super) const ALL: &[Feature] = &[
    Feature::new(MULTI_ARGUMENT, 70, "functions of several parameters, and one name with several arities"),
    Feature::new(NUMERALS, 60, "numerals other than `0`"),
    Feature::new(BUILT_INS, 45, "calls of the prelude, and functions that hide it"),
    Feature::new(PARTIAL_FUNCTIONS, 25, "functions that are not exhaustive"),
    Feature::new(FORWARD_CALLS, 35, "calls of functions that have a clause further down"),
    Feature::new(NEWLINE_ENDINGS, 70, "any other form than one or more declarations, each with `;`, and an expression"),
    Feature::new(COMMENTS, 15, "`#` comments"),
    Feature::new(ODD_LAYOUT, 20, "with `newline-endings`: broken lines, spare `;`, and unusual or missing blanks"),
    Feature::new(SHARED_NAMES, 15, "variables that are named like functions"),
    Feature::new(ENDLESS_FUNCTIONS, 30, "functions that may not terminate, which the run does not call"),
    Feature::new(LARGE_VALUES, 8, "values of hundreds of nodes, and with `multi-argument` dozens of parameters"),
    Feature::new(OPTIONS, 12, "`--main`, `--input`, `--size` and `--small-step`"),
];

/// The features that show in the text. Of a text that does not parse, only those that its characters give away.
pub(super) fn used(case: &Case) -> Vec<&'static str> {
    let source = case.program.as_str();
    let code = || source.lines().filter_map(|line| line.split('#').next());
    let digits = || code().flat_map(|line| line.split(|symbol: char| !symbol.is_ascii_digit()));
    let mut found = vec![
        (COMMENTS, source.contains('#')),
        (NUMERALS, digits().any(|digits| !matches!(digits, "" | "0"))),
        (OPTIONS, !case.options.is_empty()),
    ];
    let trees = ask_oracle(source, Goal::Show, &["ast", "warnings"]).trees;
    if let Some(ast) = trees.get("ast") {
        let count = declarations(ast).count();
        let one_semicolon_each = code().flat_map(|line| line.matches(';')).count() == count
            && declarations(ast).all(|declaration| has_semicolon(source, declaration));
        found.push((NEWLINE_ENDINGS, count == 0 || !one_semicolon_each));
        found.extend(of_names(ast));
    }
    let mut warnings = trees.get("warnings").into_iter().flat_map(|warnings| &warnings.children);
    found.push((PARTIAL_FUNCTIONS, warnings.any(|warning| warning.name() == "not-exhaustive")));
    found.into_iter().filter_map(|(feature, is_used)| is_used.then_some(feature)).collect()
}

fn of_names(ast: &Tree) -> [(&'static str, bool); 4] {
    let last_clauses: BTreeMap<_, _> = declarations(ast).filter_map(signature).zip(0..).collect();
    let calls_forward = |(declaration, index): (&Tree, usize)| {
        let mut others = signatures(declaration).filter(|&callee| Some(callee) != signature(declaration));
        others.any(|callee| last_clauses.get(&callee).is_some_and(|&last| last > index))
    };
    let functions: BTreeSet<_> = signatures(ast).map(|(name, _)| name).collect();
    [
        (MULTI_ARGUMENT, signatures(ast).any(|(_, arity)| arity > 1)),
        (BUILT_INS, signatures(ast).any(|signature| PRELUDE.contains(&signature))),
        (FORWARD_CALLS, declarations(ast).zip(0..).any(calls_forward)),
        (SHARED_NAMES, ast.walk().any(|(_, part)| part.name() == "variable" && functions.contains(text(part)))),
    ]
}

/// The name and arity of each declaration and call in `tree`.
fn signatures(tree: &Tree) -> impl Iterator<Item = (&str, usize)> {
    tree.walk().filter_map(|(_, part)| signature(part))
}

fn signature(tree: &Tree) -> Option<(&str, usize)> {
    match (tree.name(), &tree.children[..]) {
        ("declaration", [name, patterns, _]) => Some((text(name), patterns.children.len())),
        ("application", [name, arguments @ ..]) => Some((text(name), arguments.len())),
        _ => None,
    }
}

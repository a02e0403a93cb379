//! What a generated program may go without, and which of that a given text uses.

use std::collections::BTreeSet;

use outcome::Tree;

use super::pieces::{self, Kind, PREDEFINED, Piece};
use super::{ast, text};
use crate::{Case, Feature};

pub(super) const VARIABLES: &str = "variables";
pub(super) const BRANCHES: &str = "branches";
pub(super) const CONDITIONALS: &str = "conditionals";
pub(super) const LOOPS: &str = "loops";
pub(super) const LAMBDAS: &str = "lambdas";
pub(super) const RECURSION: &str = "recursion";
pub(super) const SHADOWING: &str = "shadowing";
pub(super) const SYMBOLS: &str = "symbols";
pub(super) const PROJECTIONS: &str = "projections";
pub(super) const CREATIONS: &str = "creations";
pub(super) const TYPE_TESTS: &str = "type-tests";
pub(super) const OBJECTS: &str = "objects";
pub(super) const GENERICS: &str = "generics";
pub(super) const EXCEPTIONS: &str = "exceptions";
pub(super) const DEVICES: &str = "devices";
pub(super) const OPTIONS: &str = "options";
pub(super) const LONG_LITERALS: &str = "long-literals";
pub(super) const COMMENTS: &str = "comments";
pub(super) const ODD_BLANKS: &str = "odd-blanks";
pub(super) const UNICODE: &str = "unicode";

/// The most elements that a literal has without [`LONG_LITERALS`].
pub(super) const SHORT: usize = 24;

pub(super) const ALL: &[Feature] = &[
    Feature::new(VARIABLES, 90, "declarations and assignments"),
    Feature::new(BRANCHES, 65, "`if` and `else`"),
    Feature::new(CONDITIONALS, 85, "`c ? a : b`"),
    Feature::new(LOOPS, 55, "`while`"),
    Feature::new(LAMBDAS, 80, "λ, closures, and procedure types"),
    Feature::new(RECURSION, 45, "a λ that uses the variable it initialises"),
    Feature::new(SHADOWING, 40, "a name that is declared more than once, or is predefined"),
    Feature::new(SYMBOLS, 70, "symbols and sequences of them"),
    Feature::new(PROJECTIONS, 75, "`s[i]` and `s[i:j]`, also in assignments"),
    Feature::new(CREATIONS, 85, "`new`, and the type `void`"),
    Feature::new(TYPE_TESTS, 50, "`∈` and `∉`"),
    Feature::new(OBJECTS, 50, "the type `object`"),
    Feature::new(GENERICS, 55, "sequences of other things than bits and symbols"),
    Feature::new(EXCEPTIONS, 60, "`raise`, `try`, `message` and the type `exception`"),
    Feature::new(DEVICES, 35, "the type `device`"),
    Feature::new(OPTIONS, 30, "`--device`"),
    Feature::new(LONG_LITERALS, 40, "literals of more than 24 elements, mostly around 64 and 128 bits"),
    Feature::new(COMMENTS, 12, "comments"),
    Feature::new(ODD_BLANKS, 15, "blanks other than space and line feed, and several at the end"),
    Feature::new(UNICODE, 25, "names and symbols beyond ASCII"),
];

/// The features that `case` uses.
pub(super) fn used(case: &Case) -> Vec<&'static str> {
    let source = &case.program;
    let pieces: Vec<_> = pieces::of(source).collect();
    let mut used: BTreeSet<_> = pieces.iter().flat_map(of_piece).flatten().collect();
    let is_plain = |element: &Piece<'_>| matches!(element.text, "bit" | "symbol");
    let tokens: Vec<_> = pieces.iter().filter(|piece| piece.kind != Kind::Comment).collect();
    if tokens.windows(3).any(|w| w[0].text == "⟨" && !(is_plain(w[1]) && w[2].text == "⟩")) {
        used.insert(GENERICS);
    }
    if !matches!(&source[pieces.last().map_or(0, |last| last.span.end)..], "" | " " | "\n") {
        used.insert(ODD_BLANKS);
    }
    if !case.options.is_empty() {
        used.insert(OPTIONS);
    }
    used.extend(ast(source).iter().flat_map(of_names));
    used.into_iter().collect()
}

fn of_piece(piece: &Piece<'_>) -> [Option<&'static str>; 4] {
    let construct = match (piece.kind, piece.text) {
        (Kind::Comment, _) => Some(COMMENTS),
        (Kind::Symbols, _) | (_, "symbol") => Some(SYMBOLS),
        (_, "var" | "←") => Some(VARIABLES),
        (_, "if") => Some(BRANCHES),
        (_, "?") => Some(CONDITIONALS),
        (_, "while") => Some(LOOPS),
        (_, "λ" | "→") => Some(LAMBDAS),
        (_, "[") => Some(PROJECTIONS),
        (_, "new" | "void") => Some(CREATIONS),
        (_, "∈" | "∉") => Some(TYPE_TESTS),
        (_, "object") => Some(OBJECTS),
        (_, "raise" | "try" | "message" | "exception") => Some(EXCEPTIONS),
        (_, "device") => Some(DEVICES),
        _ => None,
    };
    let is_long =
        matches!(piece.kind, Kind::Bits | Kind::Symbols) && piece.text.trim_matches('\'').chars().count() > SHORT;
    let is_glyph = |symbol| matches!(symbol, '●' | '○') || pieces::DELIMITERS.contains(symbol);
    [
        construct,
        is_long.then_some(LONG_LITERALS),
        piece.gap.contains(|blank| !matches!(blank, ' ' | '\n')).then_some(ODD_BLANKS),
        piece.text.contains(|symbol: char| !symbol.is_ascii() && !is_glyph(symbol)).then_some(UNICODE),
    ]
}

fn of_names(ast: &Tree) -> Vec<&'static str> {
    let (mut used, mut declared) = (Vec::new(), BTreeSet::from(PREDEFINED));
    for (_, node) in ast.walk().filter(|(_, node)| matches!(node.name(), "declaration" | "parameter" | "attempt")) {
        let Some(name) = node.children.get(1).map(text) else { continue };
        if !declared.insert(name) {
            used.push(SHADOWING);
        }
        let lambda = node.children.get(2).filter(|initialiser| initialiser.name() == "abs");
        if lambda.is_some_and(|lambda| lambda.walk().any(|(_, part)| part.name() == "id" && text(part) == name)) {
            used.push(RECURSION);
        }
    }
    used
}

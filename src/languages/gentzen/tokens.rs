//! A text as the oracle's lexer splits it, for the tools that edit source text.

use std::ops::Range;

use outcome::{Answer, Limits, Tree};

use super::Gentzen;
use crate::Case;
use crate::engine::{Question, Which};

/// The oracle's answer, as far as these stages.
pub(super) fn show(case: &Case, stages: &[&str], limits: Limits) -> Answer {
    Question::show(stages, limits).ask(&Gentzen, Which::Oracle, case)
}

/// Where each token lies.
pub(super) fn places(tokens: &Tree) -> impl Iterator<Item = Range<usize>> {
    tokens.children.iter().filter_map(|token| token.span).map(|span| span.range())
}

/// The tokens of a text, or none if it is lexically wrong.
pub(super) fn split(text: &str) -> Vec<&str> {
    let answer = show(&Case::new(text), &["tokens"], Limits::default());
    answer.trees.values().flat_map(places).map(|place| &text[place]).collect()
}

/// Puts tokens together again, with a line for each `;`.
pub(super) fn join(tokens: &[impl AsRef<str>]) -> String {
    tokens.iter().flat_map(|token| [token.as_ref(), if token.as_ref() == ";" { "\n" } else { " " }]).collect()
}

pub(super) fn is_name(token: &str) -> bool {
    token != "_" && token != "_|_" && token.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_')
}

pub(super) fn opens(token: &str) -> bool {
    matches!(token, "(" | "[" | "{")
}

pub(super) fn closes(token: &str) -> bool {
    matches!(token, ")" | "]" | "}")
}

/// The end of the token or delimited group at `start`, with the signs of a marker before it.
pub(super) fn end_of_argument(tokens: &[impl AsRef<str>], start: usize) -> Option<usize> {
    let mut open = 0;
    for (at, token) in tokens.iter().map(AsRef::as_ref).enumerate().skip(start) {
        if open == 0 && (closes(token) || token == ";") {
            return None;
        }
        open = open + usize::from(opens(token)) - usize::from(closes(token));
        if open == 0 && !matches!(token, "?" | "!" | "*" | "$") {
            return Some(at + 1);
        }
    }
    None
}

/// The definitions among `tokens`, each with its `;`.
pub(super) fn definitions(tokens: &[impl AsRef<str>]) -> Vec<Range<usize>> {
    let (mut all, mut start, mut at) = (Vec::new(), 0, 0);
    while at < tokens.len() {
        let is_last = tokens[at].as_ref() == ";";
        at = end_of_argument(tokens, at).unwrap_or(at + 1);
        if is_last {
            all.push(start..at);
            start = at;
        }
    }
    all
}

//! The text's objects as the trees that `show` prints.

use std::io::{Cursor, Write};

use outcome::{Job, Tree};

use super::lexical::Token;
use super::semantics::Derivation;
use super::sequences::Sequence;
use super::syntax_trees::{Label, Node};
use super::values::Value;

/// The stage `tokens`.
pub fn shown_tokens(tokens: &Sequence<Token>) -> Tree {
    Tree::node("tokens", tokens.iter().map(shown_token).collect())
}

fn shown_token(token: &Token) -> Tree {
    Tree::token(bare(token.class), &*token.text, token.span)
}

/// The stages `cst`, `a1`, `a2` and `ast`.
pub fn shown(i: &Node) -> Tree {
    let mut tree = match &i.label {
        Label::NonTerminal(a) => Tree::node(bare(a), i.children.iter().map(shown).collect()),
        Label::Token(token) => shown_token(token),
        Label::Word(word) => Tree::text(&**word),
        Label::Empty => Tree::empty(),
    };
    tree.span = i.span;
    tree
}

fn bare(category: &'static str) -> &'static str {
    category.trim_start_matches('<').trim_end_matches('>')
}

/// One derivation of the stage `derivation`.
pub fn shown_derivation(job: &Job, derivation: &Derivation) -> Tree {
    let conclusion = Tree::text(format!("T ⊢ {} ▷ {}", excerpt(job, &derivation.phrase), derivation.has));
    let premises = derivation.premises.iter().map(|premise| shown_derivation(job, premise));
    let mut tree = Tree::node(derivation.rule.id, [conclusion].into_iter().chain(premises).collect());
    tree.span = derivation.phrase.span;
    tree
}

/// The beginning of a phrase's source text, on one line.
pub fn excerpt(job: &Job, i: &Node) -> String {
    let Some(span) = i.span else { return "ε".into() };
    shortened(job.source()[span.range()].split_whitespace().flat_map(|word| " ".chars().chain(word.chars())).skip(1))
}

/// The beginning of a value's printed form.
pub fn brief(v: &Value) -> String {
    let mut beginning = Cursor::new([0; 256]);
    // The printing stops with an error where the buffer ends, which is past what is kept.
    let _ = write!(beginning, "{v}");
    shortened(String::from_utf8_lossy(&beginning.get_ref()[..beginning.position() as usize]).chars())
}

/// No more of a text than suits a line of a trace.
fn shortened(mut symbols: impl Iterator<Item = char>) -> String {
    let mut text: String = symbols.by_ref().take(48).collect();
    text.extend(symbols.next().map(|_| '…'));
    text
}

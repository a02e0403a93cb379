//! Reads a tree of [`Layout::Derivations`](crate::Layout::Derivations).

use outcome::{Label, Tree};

use super::Listed;

/// The inferences of one derivation, conclusions first.
pub(super) fn inferences(root: &Tree) -> Vec<Listed<'_>> {
    super::list(root, |inference, _| split(inference).1)
}

pub(super) fn conclusion(inference: &Tree) -> &str {
    split(inference).0
}

/// The name of the rule. A bare text is an assumption, and has none.
pub(super) fn rule(inference: &Tree) -> Option<&str> {
    matches!(inference.label, Label::Node(_)).then(|| inference.name())
}

fn split(inference: &Tree) -> (&str, &[Tree]) {
    match (&inference.label, inference.children.split_first()) {
        (Label::Text(assumption), _) => (assumption, &[]),
        (_, Some((Tree { label: Label::Text(conclusion), .. }, premises))) => (conclusion, premises),
        _ => ("", &inference.children),
    }
}

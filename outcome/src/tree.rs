//! The labelled tree in which engines show their stages. Trees may be very deep, so nothing here recurses.

use std::borrow::Cow;
use std::fmt;

use crate::Span;

/// What a node of a [`Tree`] says.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Label {
    /// A category or rule, printed `<name>`.
    Node(Cow<'static, str>),
    /// A token's text, printed as a JSON string.
    Text(String),
    /// The empty leaf, printed `ε`.
    Empty,
}

/// A label and a sequence of trees. Equality ignores spans.
pub struct Tree {
    /// What this node says.
    pub label: Label,
    /// The subtrees, in order.
    pub children: Vec<Tree>,
    /// The source text that it stands for.
    pub span: Option<Span>,
}

impl Tree {
    /// An inner node, named without the angle brackets. It spans its children.
    pub fn node(name: impl Into<Cow<'static, str>>, children: Vec<Tree>) -> Self {
        let span = children.iter().filter_map(|child| child.span).reduce(Span::join);
        Self { label: Label::Node(name.into()), children, span }
    }

    /// A leaf of text.
    pub fn text(text: impl Into<String>) -> Self {
        Self { label: Label::Text(text.into()), children: Vec::new(), span: None }
    }

    /// The empty leaf.
    pub fn empty() -> Self {
        Self { label: Label::Empty, children: Vec::new(), span: None }
    }

    /// A token: `(<class> "text")`.
    pub fn token(class: impl Into<Cow<'static, str>>, text: impl Into<String>, span: Span) -> Self {
        Self::node(class, vec![Self::text(text).at(span)])
    }

    /// Sets the span.
    pub fn at(mut self, span: Span) -> Self {
        self.span = Some(span);
        self
    }

    /// The name of an inner node, the text of a leaf, or nothing for the empty leaf.
    pub fn name(&self) -> &str {
        match &self.label {
            Label::Node(name) => name,
            Label::Text(text) => text,
            Label::Empty => "",
        }
    }

    /// Every node with its depth, parents first, from left to right.
    pub fn walk(&self) -> impl Iterator<Item = (usize, &Tree)> {
        let mut pending = vec![(0, self)];
        std::iter::from_fn(move || {
            let (depth, tree) = pending.pop()?;
            pending.extend(tree.children.iter().rev().map(|child| (depth + 1, child)));
            Some((depth, tree))
        })
    }
}

impl PartialEq for Tree {
    fn eq(&self, other: &Self) -> bool {
        let alike = |a: &Self, b: &Self| a.label == b.label && a.children.len() == b.children.len();
        let mut pending = vec![(self, other)];
        while let Some((left, right)) = pending.pop() {
            for (a, b) in left.children.iter().zip(&right.children) {
                if !alike(a, b) {
                    return false;
                } else if !a.children.is_empty() {
                    pending.push((a, b));
                }
            }
        }
        alike(self, other)
    }
}

impl Eq for Tree {}

impl Clone for Tree {
    fn clone(&self) -> Self {
        let nodes: Vec<_> = self.walk().collect();
        let mut built: Vec<Tree> = Vec::new();
        for (_, node) in nodes.into_iter().rev() {
            let children = built.drain(built.len() - node.children.len()..).rev().collect();
            built.push(Tree { label: node.label.clone(), children, span: node.span });
        }
        built.swap_remove(0)
    }
}

impl Drop for Tree {
    fn drop(&mut self) {
        // What is at most two levels deep drops the usual way. The rest is taken off first.
        let is_deep = |tree: &Self| tree.children.iter().any(|child| !child.children.is_empty());
        if !is_deep(self) {
            return;
        }
        let mut pending = vec![std::mem::take(&mut self.children)];
        while let Some(mut siblings) = pending.pop() {
            let deep = siblings.iter_mut().filter(|tree| is_deep(tree));
            pending.extend(deep.map(|tree| std::mem::take(&mut tree.children)));
        }
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Node(name) => write!(f, "<{name}>"),
            Self::Text(text) => write!(f, "{}", serde_json::Value::from(text.as_str())),
            Self::Empty => f.write_str("ε"),
        }
    }
}

/// The one-line form `(<label> child…)`, as trees are stored and sent.
impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut open = 0;
        for (depth, tree) in self.walk() {
            let is_node = matches!(tree.label, Label::Node(_));
            let (closing, gap) = (")".repeat(open - depth.min(open)), if depth == 0 { "" } else { " " });
            write!(f, "{closing}{gap}{}{}", if is_node { "(" } else { "" }, tree.label)?;
            open = depth + usize::from(is_node);
        }
        f.write_str(&")".repeat(open))
    }
}

impl fmt::Debug for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn prints_on_one_line() {
        let tree =
            Tree::node("a", vec![Tree::token("id", "\"", Span::new(0, 1)), Tree::node("b", vec![]), Tree::empty()]);
        assert_eq!(tree.clone().to_string(), r#"(<a> (<id> "\"") (<b>) ε)"#);
    }

    #[test]
    fn deep_trees_need_no_native_stack() {
        let deep = |leaf| (0..300_000).fold(Tree::text(leaf), |tree, _| Tree::node("n", vec![tree]));
        assert!(deep("x").clone() == deep("x"));
        assert!(deep("x") != deep("y"));
    }
}

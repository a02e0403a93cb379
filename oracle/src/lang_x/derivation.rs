//! The stage `ast`: the tree of the reductions of the program's own string.

use std::collections::VecDeque;
use std::mem::take;

use outcome::{Definition, Label, Span, Tree};

use super::tokens::Word;

/// A tree for each character of the string.
pub struct Derivation {
    row: VecDeque<Entry>,
    /// The trees without a character that follow the last character.
    after: Vec<Tree>,
}

struct Entry {
    /// The trees of reductions that left no character, and that stand just before this one.
    before: Vec<Tree>,
    tree: Tree,
}

impl Derivation {
    pub fn new(program: &[Word<'_>]) -> Self {
        Self { row: program.iter().map(|x| Entry { before: Vec::new(), tree: x.tree() }).collect(), after: Vec::new() }
    }

    /// Notes that `rule` turned the `arity` characters from `at` into `results` characters.
    pub fn record(&mut self, rule: &'static Definition, at: usize, arity: usize, results: usize) {
        let mut taken = Vec::from_iter(self.row.drain(at..at + arity)).into_iter();
        let Entry { mut before, tree: first } = taken.next().expect("a rule takes a character");
        let tree = node(label(rule), first, taken.flat_map(|entry| entry.before.into_iter().chain([entry.tree])));

        if results == 0 {
            let following = self.row.get_mut(at).map_or(&mut self.after, |next| &mut next.before);
            before.push(tree);
            before.append(following);
            *following = before;
        } else {
            self.row.insert(at, Entry { before, tree });
            for _ in 1..results {
                self.row.insert(at + 1, Entry { before: Vec::new(), tree: Tree::empty() });
            }
        }
    }

    pub fn into_tree(self) -> Tree {
        let row = self.row.into_iter().flat_map(|entry| entry.before.into_iter().chain([entry.tree]));
        Tree::node("program", row.chain(self.after).collect())
    }
}

/// The rules of a capture share a label, so that what they capture is one node.
fn label(rule: &'static Definition) -> &'static str {
    ["code", "parameters"].into_iter().find(|capture| rule.id.starts_with(capture)).unwrap_or(rule.id)
}

/// A node over `first` and `others`. It carries on a first child that has its label, which keeps chains flat.
fn node(label: &'static str, mut first: Tree, others: impl Iterator<Item = Tree>) -> Tree {
    let mut node = Tree::node(label, Vec::new());
    node.span = first.span;
    node.children = if first.label == Label::Node(label.into()) { take(&mut first.children) } else { vec![first] };
    for child in others {
        node.span = node.span.into_iter().chain(child.span).reduce(Span::join);
        node.children.push(child);
    }
    node
}

//! Prints, reads, draws and compares trees. Trees may be very deep, so none of this recurses.

mod derivation;
pub(crate) mod diff;
mod dot;
mod json;
mod sexp;
mod svg;
mod text;

use outcome::Tree;

pub(crate) use sexp::parse;

use crate::Layout;

/// A way to print a tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    /// Laid out for reading
    Text,
    /// One line
    Sexp,
    /// Nested objects, with spans
    Json,
    /// For Graphviz
    Dot,
    /// A picture
    Svg,
}

impl Format {
    /// About how much a large tree prints for each node.
    pub fn bytes_per_node(self) -> u64 {
        match self {
            Self::Sexp => 10,
            Self::Text | Self::Json | Self::Dot => 50,
            Self::Svg => 150,
        }
    }
}

/// `tree` in `format`, ending in a newline unless it is empty.
pub(crate) fn render(tree: &Tree, layout: Layout, format: Format) -> String {
    match (format, layout) {
        (Format::Text, _) => text::render(tree, layout),
        (Format::Sexp, _) => format!("{tree}\n"),
        (Format::Json, _) => json::render(tree),
        (Format::Dot, Layout::Derivations) => dot::derivations(tree),
        (Format::Dot, _) => dot::tree(tree),
        (Format::Svg, Layout::Derivations) => svg::derivations(tree),
        (Format::Svg, _) => svg::tree(tree),
    }
}

/// A node in a list of all nodes, parents first, so that passes up and down the tree are plain loops.
struct Listed<'t> {
    tree: &'t Tree,
    depth: usize,
    children: Vec<usize>,
}

/// Lists the nodes under `root`, going on from each to the subtrees that `below` picks.
fn list<'t>(root: &'t Tree, below: impl Fn(&'t Tree, usize) -> &'t [Tree]) -> Vec<Listed<'t>> {
    let mut nodes: Vec<Listed<'t>> = Vec::new();
    let mut pending = vec![(root, None::<usize>)];
    while let Some((tree, parent)) = pending.pop() {
        let index = nodes.len();
        let depth = parent.map_or(0, |parent| nodes[parent].depth + 1);
        if let Some(parent) = parent {
            nodes[parent].children.push(index);
        }
        nodes.push(Listed { tree, depth, children: Vec::new() });
        pending.extend(below(tree, depth).iter().rev().map(|child| (child, Some(index))));
    }
    nodes
}

fn list_all(root: &Tree) -> Vec<Listed<'_>> {
    list(root, |tree, _| &tree.children)
}

/// Whether `tree` is a leaf, or a token over its one leaf.
fn is_atom(tree: &Tree) -> bool {
    match tree.children.as_slice() {
        [] => true,
        [only] => matches!(only.label, outcome::Label::Text(_)),
        _ => false,
    }
}

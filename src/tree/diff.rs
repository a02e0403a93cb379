//! The smallest subtrees in which two trees differ.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::time::{Duration, Instant};

use outcome::Tree;
use serde::{Deserialize, Serialize};
use similar::{Algorithm, DiffTag};

use super::{Listed, is_atom, list_all, text};
use crate::source;

/// How many changes are spelled out.
const SHOWN: usize = 50;

/// The differences between two trees, in the order of the text.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Diff {
    pub changes: Vec<Change>,
    /// How many further changes there are.
    pub more: usize,
}

/// A subtree that was replaced, removed or added.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Change {
    /// The way down from the root: each label with the position of the child that is taken.
    pub path: String,
    pub left: Option<Excerpt>,
    pub right: Option<Excerpt>,
}

/// One side of a change.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Excerpt {
    /// The subtree, with its lower levels folded.
    pub tree: String,
    pub line: Option<usize>,
    /// The text of that line.
    pub source: Option<String>,
}

/// Compares two trees, each given with the text that its spans lie in.
pub(crate) fn diff(left: (&Tree, &str), right: (&Tree, &str)) -> Diff {
    let (left, right) = (Side::new(left), Side::new(right));
    // Past the deadline the alignment is coarser, and still correct.
    let deadline = Instant::now() + Duration::from_secs(2);
    let mut steps: Vec<PathStep> = Vec::new();
    let mut diff = Diff::default();
    let mut pending = vec![(Some(0), Some(0), None)];
    while let Some((a, b, step)) = pending.pop() {
        if let (Some(a), Some(b)) = (a, b) {
            if left.hashes[a] == right.hashes[b] {
                continue;
            }
            let pairs = align(&left, a, &right, b, deadline);
            for &(position, x, y) in pairs.iter().rev() {
                steps.push(PathStep { above: step, node: a, position });
                pending.push((x, y, Some(steps.len() - 1)));
            }
            if !pairs.is_empty() {
                continue;
            }
        }
        if diff.changes.len() == SHOWN {
            diff.more += 1;
        } else {
            let path = path(&left, &steps, step);
            diff.changes.push(Change { path, left: a.map(|a| left.excerpt(a)), right: b.map(|b| right.excerpt(b)) });
        }
    }
    diff
}

struct Side<'t> {
    nodes: Vec<Listed<'t>>,
    hashes: Vec<u64>,
    text: &'t str,
}

impl<'t> Side<'t> {
    fn new((tree, text): (&'t Tree, &'t str)) -> Self {
        let nodes = list_all(tree);
        let mut hashes = vec![0; nodes.len()];
        for (index, node) in nodes.iter().enumerate().rev() {
            let mut hasher = DefaultHasher::new();
            node.tree.label.hash(&mut hasher);
            node.children.iter().for_each(|&child| hasher.write_u64(hashes[child]));
            hashes[index] = hasher.finish();
        }
        Self { nodes, hashes, text }
    }

    /// The children of a node. A grammar spells a list as a chain that leans right, which is read as that list.
    fn items(&self, index: usize) -> Vec<usize> {
        let mut items = self.nodes[index].children.clone();
        while let Some(&last) = items.last()
            && self.nodes[last].tree.label == self.nodes[index].tree.label
            && self.nodes[last].children.len() > 1
        {
            items.pop();
            items.extend(&self.nodes[last].children);
        }
        items
    }

    fn excerpt(&self, index: usize) -> Excerpt {
        const LONGEST: usize = 100;
        let tree = self.nodes[index].tree;
        let start = tree.span.map(|span| span.start);
        let source =
            start.map(|start| self.text[source::line_around(self.text, start)].trim().chars().take(LONGEST).collect());
        Excerpt {
            tree: text::folded(tree),
            line: start.map(|start| source::line_and_column(self.text, start).0),
            source,
        }
    }
}

type Pair = (usize, Option<usize>, Option<usize>);

/// Pairs up the differing children of two nodes, each pair with its position. None means that they differ as wholes.
fn align(left: &Side<'_>, a: usize, right: &Side<'_>, b: usize, deadline: Instant) -> Vec<Pair> {
    let (tree_a, tree_b) = (left.nodes[a].tree, right.nodes[b].tree);
    if tree_a.label != tree_b.label || (is_atom(tree_a) && is_atom(tree_b) && a != 0) {
        return Vec::new();
    }
    let (old, new) = (left.items(a), right.items(b));
    let hashes = |side: &Side<'_>, items: &[usize]| items.iter().map(|&item| side.hashes[item]).collect::<Vec<_>>();
    let edits = similar::capture_diff_slices_deadline(
        Algorithm::Myers,
        &hashes(left, &old),
        &hashes(right, &new),
        Some(deadline),
    );
    let mut pairs = Vec::new();
    for edit in edits.iter().filter(|edit| edit.tag() != DiffTag::Equal) {
        let (mut xs, mut ys) = (edit.old_range(), edit.new_range());
        while !xs.is_empty() || !ys.is_empty() {
            let position = xs.start;
            let alike = || left.nodes[old[xs.start]].tree.label == right.nodes[new[ys.start]].tree.label;
            // Unless the next two look alike, the longer side has one too many.
            let paired = xs.len() == ys.len() || (!xs.is_empty() && !ys.is_empty() && alike());
            let (take_x, take_y) = (paired || xs.len() > ys.len(), paired || ys.len() > xs.len());
            let x = take_x.then(|| xs.next()).flatten().map(|x| old[x]);
            pairs.push((position, x, take_y.then(|| ys.next()).flatten().map(|y| new[y])));
        }
    }
    pairs
}

struct PathStep {
    above: Option<usize>,
    node: usize,
    position: usize,
}

fn path(left: &Side<'_>, steps: &[PathStep], last: Option<usize>) -> String {
    const LONGEST: usize = 8;
    let upward = std::iter::successors(last.map(|last| &steps[last]), |step| step.above.map(|above| &steps[above]));
    let name = |step: &PathStep| format!("{}[{}]", left.nodes[step.node].tree.label, step.position);
    let mut names: Vec<String> = upward.take(LONGEST + 1).map(name).collect();
    if let Some(topmost) = names.get_mut(LONGEST) {
        *topmost = "…".into();
    }
    names.reverse();
    if names.is_empty() { "the root".into() } else { names.join(" ") }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tree::parse;

    fn changes(left: &str, right: &str) -> Vec<String> {
        let side = |excerpt: Option<Excerpt>| excerpt.map_or("-".into(), |excerpt| excerpt.tree);
        let found = diff((&parse(left).unwrap(), ""), (&parse(right).unwrap(), "")).changes;
        found
            .into_iter()
            .map(|change| format!("{}: {} / {}", change.path, side(change.left), side(change.right)))
            .collect()
    }

    #[test]
    fn finds_the_smallest_subtree() {
        let found = changes(r#"(<a> ε (<b> (<id> "x") ε))"#, r#"(<a> ε (<b> (<id> "y") ε))"#);
        assert_eq!(found, [r#"<a>[1] <b>[0]: (<id> "x") / (<id> "y")"#]);
    }

    #[test]
    fn an_insertion_into_a_chain_is_one_change() {
        let found = changes(r#"(<l> "a" (<l> "b" (<l> "c" ε)))"#, r#"(<l> "a" (<l> "new" (<l> "b" (<l> "c" ε))))"#);
        assert_eq!(found, [r#"<l>[1]: - / "new""#]);
    }

    #[test]
    fn a_chain_differs_from_its_flat_list() {
        assert_eq!(changes(r#"(<l> "a" (<l> "b" "c"))"#, r#"(<l> "a" "b" "c")"#).len(), 1);
        assert!(changes("(<l> ε)", "(<l> ε)").is_empty());
    }
}

//! Trees laid out for reading, with `pretty`.

use outcome::{Label, Tree};
use pretty::{Arena, DocAllocator, DocBuilder};
use unicode_width::UnicodeWidthStr;

use super::{Listed, derivation, is_atom, list};
use crate::{Layout, escape};

const WIDTH: usize = 100;

/// Deeper levels are not indented further, which keeps the text linear in the size of the tree.
const INDENTED_LEVELS: usize = 40;

type Doc<'a> = DocBuilder<'a, Arena<'a>>;

pub(super) fn render(tree: &Tree, layout: Layout) -> String {
    let arena = Arena::new();
    let lines: Vec<Doc<'_>> = match layout {
        Layout::Tree => vec![brackets(&arena, tree, usize::MAX)],
        Layout::Lines => tree.children.iter().map(|child| brackets(&arena, child, usize::MAX)).collect(),
        Layout::Plain => {
            let leaves = tree.walk().filter(|(_, node)| matches!(node.label, Label::Text(_)));
            leaves.map(|(_, leaf)| arena.text(escape::terminal(leaf.name()))).collect()
        }
        Layout::Derivations => {
            let derivations = tree.children.iter().map(|root| inference_lines(&arena, root));
            derivations.flat_map(|derivation| [arena.nil(), derivation]).skip(1).collect()
        }
    };
    lines.iter().map(|line| format!("{}\n", line.pretty(WIDTH))).collect()
}

/// The top of `tree`, with the rest folded to `…`.
pub(super) fn folded(tree: &Tree) -> String {
    const LEVELS: usize = 4;
    const LINES: usize = 12;
    let text = brackets(&Arena::new(), tree, LEVELS).pretty(WIDTH).to_string();
    let more = text.lines().nth(LINES).map(|_| "  …");
    text.lines().take(LINES).chain(more).collect::<Vec<_>>().join("\n")
}

/// Builds each node's document from its children's, bottom up.
fn assemble<'a>(nodes: &[Listed<'_>], build: impl Fn(&Listed<'_>, Vec<Doc<'a>>) -> Doc<'a>) -> Doc<'a> {
    let mut built = Vec::new();
    for node in nodes.iter().rev() {
        let children = built.drain(built.len() - node.children.len()..).rev().collect();
        built.push(build(node, children));
    }
    built.swap_remove(0)
}

fn brackets<'a>(arena: &'a Arena<'a>, root: &Tree, levels: usize) -> Doc<'a> {
    let nodes = list(root, |tree, depth| if depth >= levels || is_atom(tree) { &[] } else { &tree.children });
    assemble(&nodes, |node, children| match () {
        () if is_atom(node.tree) => arena.text(node.tree.to_string()),
        () if children.is_empty() => arena.text(format!("({} …)", node.tree.label)),
        () => {
            let inside = arena.concat(children.into_iter().map(|child| arena.line().append(child)));
            let indent = if node.depth < INDENTED_LEVELS { 2 } else { 0 };
            arena.text(format!("({}", node.tree.label)).append(inside.nest(indent)).append(")").group()
        }
    })
}

/// Premises stand above their inference line: one alone in the same column, several indented.
fn inference_lines<'a>(arena: &'a Arena<'a>, root: &Tree) -> Doc<'a> {
    assemble(&derivation::inferences(root), |node, premises| {
        let conclusion = escape::terminal(derivation::conclusion(node.tree));
        let line = derivation::rule(node.tree).map(|rule| {
            let line = "─".repeat(conclusion.width().clamp(3, WIDTH));
            arena.text(format!("{line} {}", escape::terminal(rule)))
        });
        let branches = premises.len() > 1 && node.depth < 4 * INDENTED_LEVELS;
        let premises = premises
            .into_iter()
            .map(|premise| if branches { arena.text("  ").append(premise.nest(2)) } else { premise });
        arena.intersperse(premises.chain(line).chain([arena.text(conclusion)]), arena.hardline())
    })
}

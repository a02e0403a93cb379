//! Trees for Graphviz.

use std::fmt::Write;

use outcome::{Label, Tree};

use super::{derivation, list_all};
use crate::escape;

pub(super) fn tree(root: &Tree) -> String {
    let mut dot =
        String::from("digraph tree {\n  ordering=out;\n  node [fontname=monospace];\n  edge [arrowhead=none];\n");
    for (index, node) in list_all(root).iter().enumerate() {
        let shape = if matches!(node.tree.label, Label::Node(_)) { "plaintext" } else { "box" };
        let _ = writeln!(dot, "  n{index} [shape={shape}, label={}];", escape::dot(&node.tree.label.to_string()));
        for child in &node.children {
            let _ = writeln!(dot, "  n{index} -> n{child};");
        }
    }
    dot + "}\n"
}

pub(super) fn derivations(roots: &Tree) -> String {
    let mut dot = String::from("digraph derivation {\n  rankdir=BT;\n  ordering=out;\n");
    dot.push_str("  node [shape=plaintext, fontname=monospace];\n  edge [arrowhead=none];\n");
    for (number, root) in roots.children.iter().enumerate() {
        for (index, node) in derivation::inferences(root).iter().enumerate() {
            let conclusion = derivation::conclusion(node.tree);
            let line = "─".repeat(conclusion.chars().count());
            let label = match derivation::rule(node.tree) {
                Some(rule) => format!("{line} {rule}\n{conclusion} {}", " ".repeat(rule.chars().count())),
                None => conclusion.into(),
            };
            let _ = writeln!(dot, "  d{number}n{index} [label={}];", escape::dot(&label));
            for premise in &node.children {
                let _ = writeln!(dot, "  d{number}n{index} -> d{number}n{premise};");
            }
        }
    }
    dot + "}\n"
}

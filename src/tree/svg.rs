//! Trees and derivations drawn as SVG. Each subtree gets a column of its own, as wide as it needs.

use std::fmt::Write;

use outcome::{Label, Tree};
use unicode_width::UnicodeWidthStr;

use super::{Listed, derivation, list_all};
use crate::escape;

/// The advance of a 14px monospace font, rounded up.
const CELL: f64 = 8.6;
const MARGIN: f64 = 16.0;

const STYLE: &str = "text{font:14px 'DejaVu Sans Mono',Menlo,Consolas,monospace;fill:#1f2328;text-anchor:middle;\
white-space:pre}.rule{font-size:11px;fill:#0550ae;text-anchor:start}.node{fill:#0550ae}\
line{stroke:#6e7781}.leaf{fill:#fff8c5;stroke:#d4a72c}";

pub(super) fn tree(root: &Tree) -> String {
    const ROW: f64 = 52.0;
    let nodes = list_all(root);
    let labels: Vec<String> = nodes.iter().map(|node| node.tree.label.to_string()).collect();
    let (centres, width) = columns(&nodes, |index| text_width(&labels[index]) + 20.0);
    let top = |node: &Listed<'_>| MARGIN + ROW * node.depth as f64;
    let mut body = String::new();
    for (index, node) in nodes.iter().enumerate() {
        let (x, y) = (MARGIN + centres[index], top(node));
        for &child in &node.children {
            line(&mut body, (x, y + 22.0), (MARGIN + centres[child], y + ROW));
        }
        let is_node = matches!(node.tree.label, Label::Node(_));
        if !is_node {
            let width = text_width(&labels[index]) + 10.0;
            let left = x - width / 2.0;
            let _ =
                writeln!(body, r#"<rect class="leaf" x="{left:.1}" y="{y}" width="{width:.1}" height="22" rx="4"/>"#);
        }
        text(&mut body, if is_node { "node" } else { "token" }, (x, y + 16.0), &labels[index]);
    }
    document(width, nodes.iter().map(top).fold(0.0, f64::max) + 22.0, &body)
}

pub(super) fn derivations(roots: &Tree) -> String {
    const ROW: f64 = 26.0;
    let (mut body, mut widest, mut bottom) = (String::new(), 0.0, 0.0);
    for root in &roots.children {
        let nodes = derivation::inferences(root);
        let half = |index: usize| text_width(derivation::conclusion(nodes[index].tree)) / 2.0;
        let caption = |index: usize| derivation::rule(nodes[index].tree).map_or(0.0, text_width) * 0.8 + 12.0;
        let (centres, width) = columns(&nodes, |index| 2.0 * (half(index) + caption(index)));
        bottom += ROW * (nodes.iter().map(|node| node.depth).max().unwrap_or(0) + 2) as f64;
        for (index, node) in nodes.iter().enumerate() {
            let y = bottom - ROW * node.depth as f64;
            text(&mut body, "sequent", (MARGIN + centres[index], y), derivation::conclusion(node.tree));
            let Some(rule) = derivation::rule(node.tree) else { continue };
            let spanned = || node.children.iter().copied().chain([index]);
            let left = spanned().map(|at| centres[at] - half(at)).fold(f64::MAX, f64::min) + MARGIN;
            let right = spanned().map(|at| centres[at] + half(at)).fold(0.0, f64::max) + MARGIN;
            line(&mut body, (left, y - 17.0), (right, y - 17.0));
            text(&mut body, "rule", (right + 4.0, y - 13.0), rule);
            widest = f64::max(widest, width.max(right + caption(index)));
        }
    }
    document(widest, bottom, &body)
}

/// The centre of each node, and the width of the whole. A node stands midway over its outer children where it fits.
fn columns(nodes: &[Listed<'_>], own_width: impl Fn(usize) -> f64) -> (Vec<f64>, f64) {
    let mut widths = vec![0.0; nodes.len()];
    let below = |widths: &[f64], index: usize| nodes[index].children.iter().map(|&child| widths[child]).sum::<f64>();
    for index in (0..nodes.len()).rev() {
        widths[index] = below(&widths, index).max(own_width(index));
    }
    let mut lefts = vec![0.0; nodes.len()];
    for (index, node) in nodes.iter().enumerate() {
        let mut left = lefts[index] + (widths[index] - below(&widths, index)) / 2.0;
        for &child in &node.children {
            lefts[child] = left;
            left += widths[child];
        }
    }
    let mut centres = vec![0.0; nodes.len()];
    for (index, node) in nodes.iter().enumerate().rev() {
        let (least, most) =
            (lefts[index] + own_width(index) / 2.0, lefts[index] + widths[index] - own_width(index) / 2.0);
        let outer = node.children.first().zip(node.children.last());
        centres[index] =
            outer.map_or(least, |(&first, &last)| (centres[first] + centres[last]) / 2.0).min(most).max(least);
    }
    (centres, widths[0])
}

fn text_width(text: &str) -> f64 {
    text.width() as f64 * CELL
}

fn line(body: &mut String, (x1, y1): (f64, f64), (x2, y2): (f64, f64)) {
    let _ = writeln!(body, r#"<line x1="{x1:.1}" y1="{y1}" x2="{x2:.1}" y2="{y2}"/>"#);
}

fn text(body: &mut String, class: &str, (x, y): (f64, f64), text: &str) {
    let _ = writeln!(body, r#"<text class="{class}" x="{x:.1}" y="{y}">{}</text>"#, escape::xml(text));
}

fn document(width: f64, height: f64, body: &str) -> String {
    let (width, height) = ((width + 2.0 * MARGIN).ceil(), height + MARGIN);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\">\n\
         <style>{STYLE}</style>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{body}</svg>\n"
    )
}

//! Size-change graphs as pictures: the caller's parameters on the left, the callee's on the right.

use super::check::{Evidence, Verdict};
use super::graph::Graph;
use super::{SHOWN_GRAPHS, describe, graphs, heading, reason};
use crate::escape;

/// The caption and graph of each call, and then of the evidence.
fn panels<'v>(verdict: &'v Verdict<'_>) -> Vec<(String, &'v Graph)> {
    let calls = verdict.function.calls.iter().zip(1..);
    let calls = calls.map(|(call, n)| (format!("call {n}: {}", describe(&verdict.function, call)), &call.graph));
    let evidence = graphs(&verdict.evidence);
    let caption = |number| match verdict.evidence {
        Evidence::Cycle(..) => "the cycle".into(),
        _ => format!("graph {number} of {}", evidence.len()),
    };
    calls.chain(evidence.iter().take(SHOWN_GRAPHS).zip(1..).map(|(graph, n)| (caption(n), graph))).collect()
}

const RED: &str = "#cf222e";
const GREY: &str = "#6e7781";

pub(super) fn dot(verdicts: &[Verdict<'_>]) -> String {
    let mut lines = vec!["digraph halts {".into(), "  rankdir=LR; node [shape=circle];".into()];
    for (f, verdict) in verdicts.iter().enumerate() {
        lines.push(format!("  subgraph cluster_{f} {{ label={};", escape::dot(&heading(verdict))));
        lines.push(format!("    reason_{f} [shape=plaintext, label={}];", escape::dot(&reason(verdict, verdicts))));
        for (p, (caption, graph)) in panels(verdict).into_iter().enumerate() {
            let (left, right) = (|i| format!("from_{f}_{p}_{i}"), |i| format!("to_{f}_{p}_{i}"));
            lines.push(format!("    subgraph cluster_{f}_{p} {{ label={};", escape::dot(&caption)));
            for i in 1..=verdict.function.arity {
                // The unseen edge keeps the two columns apart where there is no arc.
                let (left, right) = (left(i), right(i));
                lines.push(format!("      {left} [label={i}]; {right} [label={i}]; {left} -> {right} [style=invis];"));
            }
            for arc in graph.arcs() {
                let (color, style) = if arc.smaller { (RED, "solid") } else { (GREY, "dashed") };
                let look = format!("label=\"{}\", color=\"{color}\", style={style}", arc.symbol());
                lines.push(format!("      {} -> {} [{look}];", left(arc.from), right(arc.to)));
            }
            lines.push("    }".into());
        }
        lines.push("  }".into());
    }
    lines.join("\n") + "\n}\n"
}

const MARGIN: usize = 16;
const LINE: usize = 22;
const ROW: usize = 36;
const RADIUS: usize = 12;
/// From the middle of one column of parameters to that of the other.
const SPAN: usize = 130;
/// The advance of the font, rounded up.
const CELL: usize = 8;
const PAGE: usize = 960;

pub(super) fn svg(verdicts: &[Verdict<'_>]) -> String {
    let mut page = Page { body: Vec::new(), right: 0, bottom: MARGIN };
    page.line("note", "solid: ↓, smaller   dashed: ↓=, no larger");
    for verdict in verdicts {
        page.bottom += MARGIN;
        page.line("heading", &heading(verdict));
        page.line("note", &reason(verdict, verdicts));
        let (mut x, mut y) = (MARGIN, page.bottom);
        for (caption, graph) in panels(verdict) {
            let width = (caption.chars().count() * CELL).max(SPAN + 2 * RADIUS) + 2 * MARGIN;
            if x > MARGIN && x + width > PAGE {
                (x, y) = (MARGIN, page.bottom);
            }
            page.panel((x, y + MARGIN / 2), width, &caption, graph, verdict.function.arity);
            x += width + MARGIN;
        }
    }
    let (width, height, body) = (page.right + MARGIN, page.bottom + MARGIN, page.body.join("\n"));
    let head = |class, color| {
        let placing = r#"viewBox="0 0 8 8" refX="8" refY="4" markerWidth="6" markerHeight="6" orient="auto""#;
        format!(r#"<marker id="{class}" {placing}><path d="M0 0L8 4L0 8z" fill="{color}"/></marker>"#)
    };
    let (smaller, no_larger) = (head("smaller", RED), head("no-larger", GREY));
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}">
<style>text{{font:13px 'DejaVu Sans Mono',Menlo,Consolas,monospace;fill:#1f2328;white-space:pre}}
.heading{{font-weight:bold}}.note{{fill:#57606a}}.middle{{text-anchor:middle}}
.panel{{fill:#f6f8fa;stroke:#d0d7de}}circle{{fill:#fff;stroke:#1f2328}}line{{stroke-width:1.5}}
.smaller{{stroke:{RED};marker-end:url(#smaller)}}
.no-larger{{stroke:{GREY};stroke-dasharray:5 3;marker-end:url(#no-larger)}}</style>
<defs>{smaller}{no_larger}</defs>
<rect width="100%" height="100%" fill="#fff"/>
{body}
</svg>
"##
    )
}

/// The elements so far, and how far they reach.
struct Page {
    body: Vec<String>,
    right: usize,
    bottom: usize,
}

impl Page {
    fn text(&mut self, class: &str, (x, y): (usize, usize), text: &str) {
        self.body.push(format!(r#"<text class="{class}" x="{x}" y="{y}">{}</text>"#, escape::xml(text)));
    }

    fn line(&mut self, class: &str, text: &str) {
        self.text(class, (MARGIN, self.bottom + 14), text);
        self.right = self.right.max(MARGIN + text.chars().count() * CELL);
        self.bottom += LINE;
    }

    fn panel(&mut self, (x, y): (usize, usize), width: usize, caption: &str, graph: &Graph, arity: usize) {
        let height = ROW * (arity + 1);
        self.body.push(format!(r#"<rect class="panel" x="{x}" y="{y}" width="{width}" height="{height}" rx="6"/>"#));
        self.text("middle", (x + width / 2, y + LINE), caption);
        let (left, right) = (x + (width - SPAN) / 2, x + (width + SPAN) / 2);
        let level = |parameter| y + ROW * parameter + RADIUS + 2;
        for (parameter, column) in (1..=arity).flat_map(|parameter| [(parameter, left), (parameter, right)]) {
            self.body.push(format!(r#"<circle cx="{column}" cy="{}" r="{RADIUS}"/>"#, level(parameter)));
            self.text("middle", (column, level(parameter) + 5), &parameter.to_string());
        }
        for arc in graph.arcs() {
            let class = if arc.smaller { "smaller" } else { "no-larger" };
            let (x1, y1, x2, y2) = (left + RADIUS, level(arc.from), right - RADIUS, level(arc.to));
            self.body.push(format!(r#"<line class="{class}" x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}"/>"#));
        }
        (self.right, self.bottom) = (self.right.max(x + width), self.bottom.max(y + height));
    }
}

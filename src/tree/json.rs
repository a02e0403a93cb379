//! Trees as nested JSON objects.

use std::fmt::Write;

use outcome::{Label, Tree};
use serde_json::Value;

/// A node is `{"label", "children"}`, a text leaf `{"text"}` and the empty leaf `{"empty"}`; each may have a `span`.
pub(super) fn render(root: &Tree) -> String {
    let mut json = String::new();
    let mut open = 0;
    for (depth, tree) in root.walk() {
        json.push_str(&"]}".repeat(open - depth.min(open)));
        json.push_str(if depth == 0 || json.ends_with('[') { "{" } else { ",{" });
        let _ = match tree.label {
            Label::Node(_) => write!(json, "\"label\":{}", Value::from(tree.name())),
            Label::Text(_) => write!(json, "\"text\":{}", Value::from(tree.name())),
            Label::Empty => write!(json, "\"empty\":true"),
        };
        if let Some(span) = tree.span {
            let _ = write!(json, ",\"span\":{{\"start\":{},\"end\":{}}}", span.start, span.end);
        }
        let is_node = matches!(tree.label, Label::Node(_));
        json.push_str(if is_node { ",\"children\":[" } else { "}" });
        open = depth + usize::from(is_node);
    }
    json + &"]}".repeat(open) + "\n"
}

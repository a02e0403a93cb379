//! Keeps users' text as text inside pictures.

/// `text` as XML character data or an attribute value. What XML cannot hold becomes a visible escape.
pub(crate) fn xml(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for symbol in text.chars() {
        match symbol {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\n' | '\t' => escaped.push(symbol),
            '\0'..='\x1f' | '\u{fffe}' | '\u{ffff}' => escaped.extend(symbol.escape_unicode()),
            _ => escaped.push(symbol),
        }
    }
    escaped
}

/// `text` as a quoted Graphviz string.
pub(crate) fn dot(text: &str) -> String {
    // Graphviz reads entities even in plain labels.
    let escaped = terminal(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
    format!("\"{}\"", escaped.replace('\n', "\\n"))
}

/// `text` without the control characters that would steer a terminal.
pub(crate) fn terminal(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for symbol in text.chars() {
        if symbol.is_control() && !matches!(symbol, '\n' | '\t') {
            shown.extend(symbol.escape_default());
        } else {
            shown.push(symbol);
        }
    }
    shown
}

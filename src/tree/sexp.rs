//! Reads the form `(<label> child…)`, on one line or many.

use outcome::Tree;

/// The tree that `text` prints. `Err` says where it is none.
pub(crate) fn parse(text: &str) -> Result<Tree, String> {
    let mut open: Vec<(String, Vec<Tree>)> = Vec::new();
    let mut rest = text.trim_start();
    let fault = |wanted: &str, rest: &str| format!("expected {wanted} at byte {}", text.len() - rest.len());
    loop {
        let tree = if let Some(inside) = rest.strip_prefix("(<") {
            let end = label_end(inside).ok_or_else(|| fault("a label that ends in `>`", rest))?;
            open.push((inside[..end].into(), Vec::new()));
            rest = inside[end + 1..].trim_start();
            continue;
        } else if let Some(after) = rest.strip_prefix(')') {
            let (label, children) = open.pop().ok_or_else(|| fault("a tree", rest))?;
            rest = after;
            Tree::node(label, children)
        } else if let Some(after) = rest.strip_prefix('ε') {
            rest = after;
            Tree::empty()
        } else {
            let mut strings = serde_json::Deserializer::from_str(rest).into_iter::<String>();
            let string =
                strings.next().and_then(Result::ok).ok_or_else(|| fault("`(<`, `)`, `ε` or a string", rest))?;
            rest = &rest[strings.byte_offset()..];
            Tree::text(string)
        };
        rest = rest.trim_start();
        match open.last_mut() {
            Some((_, children)) => children.push(tree),
            None if rest.is_empty() => return Ok(tree),
            None => return Err(fault("the end", rest)),
        }
    }
}

/// A label may itself hold `>`, so it ends at the first one that a blank or `)` follows.
fn label_end(text: &str) -> Option<usize> {
    let ends_there = |&index: &usize| text[index + 1..].starts_with(|next: char| next == ')' || next.is_whitespace());
    text.match_indices('>').map(|(index, _)| index).find(ends_there)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_what_is_printed() {
        let text = r#"(<a'> (<id> "(<\"") (<->>) ε "x")"#;
        assert_eq!(parse(text).unwrap().to_string(), text);
    }

    #[test]
    fn names_the_place_of_a_fault() {
        assert_eq!(parse("(<a> 1)").unwrap_err(), "expected `(<`, `)`, `ε` or a string at byte 5");
        assert!(parse("(<a>").is_err() && parse(")").is_err() && parse("ε ε").is_err() && parse("").is_err());
    }
}

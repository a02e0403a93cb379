//! What `run` prints, and reading that back from another implementation.

use std::iter::Peekable;

use outcome::Outcome;

use super::pieces::{self, Kind, Piece};

/// Values nested deeper than this are compared as they are written.
const DEEPEST: usize = 200;

/// The value unless it is `void`, and then a line for each device.
pub(super) fn outcome(outcome: &Outcome) -> String {
    let value = outcome.value.iter().filter(|&value| value != "void").map(|value| format!("{value}\n"));
    let devices = outcome.observations.get("devices").and_then(|devices| devices.as_object()).into_iter().flatten();
    value.chain(devices.map(|(name, bits)| format!("{name} ← {}\n", bits.as_str().unwrap_or_default()))).collect()
}

/// A value, device lines or both, with our own spacing. `[●, ○]` is read as `[●○]`, and `['a', 'b']` as `['ab']`.
pub(super) fn canonical(printed: &str) -> Option<String> {
    let starts_with_device = pieces::of(printed).nth(1).is_some_and(|second| second.text == "←");
    let mut pieces = pieces::of(printed).peekable();
    let mut lines = Vec::new();
    if !starts_with_device && pieces.peek().is_some() {
        lines.push(value(&mut pieces, 0)?);
    }
    while let Some(name) = pieces.next() {
        pieces.next_if(|arrow| arrow.text == "←" && name.kind == Kind::Name)?;
        let bits = pieces.next_if(|bits| bits.kind == Kind::Bits).map_or("", |bits| bits.text);
        lines.push(format!("{} ← {bits}", name.text));
    }
    Some(lines.join("\n"))
}

fn value<'s>(pieces: &mut Peekable<impl Iterator<Item = Piece<'s>>>, depth: usize) -> Option<String> {
    let first = pieces.next().filter(|_| depth < DEEPEST)?;
    match (first.kind, first.text) {
        (Kind::Bits, bits) => Some(bits.into()),
        (Kind::Symbols, symbols) => (symbols.len() > 1 && symbols.ends_with('\'')).then(|| symbols.into()),
        // A comma is no delimiter, so it clings to a word.
        (_, "void" | "procedure") => Some(first.text.into()),
        (_, "void," | "procedure,") if depth > 0 => Some(first.text.trim_end_matches(',').into()),
        (_, "exception" | "device") => Some(format!("{}{}", first.text, value(pieces, depth + 1)?)),
        (_, "[") => {
            let mut elements = Vec::new();
            while pieces.next_if(|next| next.text == "]").is_none() {
                elements.push(value(pieces, depth + 1)?);
                pieces.next_if(|next| next.text == ",");
            }
            Some(sequence(&elements))
        }
        _ => None,
    }
}

fn sequence(elements: &[String]) -> String {
    if elements.iter().all(|element| element.starts_with(['●', '○'])) {
        format!("[{}]", elements.concat())
    } else if elements.iter().all(|element| element.starts_with('\'')) {
        let symbols = elements.concat().replace('\'', "");
        if symbols.is_empty() { "[]".into() } else { format!("['{symbols}']") }
    } else {
        format!("[{}]", elements.join(", "))
    }
}

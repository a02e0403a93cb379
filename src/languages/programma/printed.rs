//! What `run` prints, and reading that back from another implementation.

use outcome::Outcome;

use super::pieces::{self, Kind};

/// Values nested deeper than this are compared as they are written.
const DEEPEST: usize = 200;

/// The value unless it is `void`, and then a line for each device.
pub(super) fn outcome(outcome: &Outcome) -> String {
    let value = outcome.value.iter().filter(|&value| value != "void").map(|value| format!("{value}\n"));
    let devices = outcome.observations.get("devices").and_then(|devices| devices.as_object()).into_iter().flatten();
    value.chain(devices.map(|(name, bits)| format!("{name} ← {}\n", bits.as_str().unwrap_or_default()))).collect()
}

/// A value, device lines or both, with our own spacing. `[●, ○]` is read as `[●○]`, and `['a', 'b']` as `['ab']`.
pub(super) fn canonical(mut printed: &str) -> Option<String> {
    let mut lines = Vec::new();
    if pieces::of(printed).nth(1).is_none_or(|second| second.text != "←") {
        lines.push(value(&mut printed, 0)?);
    }
    let mut pieces = pieces::of(printed).peekable();
    while let Some(name) = pieces.next() {
        pieces.next_if(|arrow| arrow.text == "←" && name.kind == Kind::Name)?;
        let bits = pieces.next_if(|bits| bits.kind == Kind::Bits).map_or("", |bits| bits.text);
        lines.push(format!("{} ← {bits}", name.text));
    }
    Some(lines.join("\n"))
}

/// Takes `word` off the front of `rest`, if it stands there.
fn take(rest: &mut &str, word: &str) -> bool {
    rest.trim_start().strip_prefix(word).map(|after| *rest = after).is_some()
}

fn value(rest: &mut &str, depth: usize) -> Option<String> {
    let starts = ["void", "procedure", "exception", "device", "["];
    match starts.into_iter().find(|word| depth < DEEPEST && take(rest, word)) {
        Some(word @ ("exception" | "device")) => Some(word.to_owned() + &value(rest, depth + 1)?),
        Some("[") => {
            let mut elements = Vec::new();
            while !take(rest, "]") {
                elements.push(value(rest, depth + 1)?);
                take(rest, ",");
            }
            Some(sequence(&elements))
        }
        Some(word) => Some(word.into()),
        None => {
            let literal = pieces::of(rest).next().filter(|first| matches!(first.kind, Kind::Bits | Kind::Symbols))?;
            take(rest, literal.text).then(|| literal.text.into())
        }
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

//! The printed forms.

use outcome::{Job, Limit, Step};

use super::list::Elements;
use super::{Object, Value, sequence};

pub fn glyph(bit: bool) -> char {
    if bit { '●' } else { '○' }
}

/// The glyphs of a bit sequence, without brackets.
pub fn glyphs(job: &Job<'_>, bits: &Value) -> Step<String> {
    job.within(Limit::Output, sequence::length(bits).saturating_mul('●'.len_utf8()))?;
    Ok(sequence::bits(bits).iter().map(glyph).collect())
}

/// The printed form of a value that is no bit.
pub fn value(job: &Job<'_>, value: &Value) -> Step<String> {
    let mut text = String::new();
    // Each list whose bracket is open, and how many of its elements are printed.
    let mut open = Vec::new();
    let mut next = value.clone();
    loop {
        let first = Elements::of(&next).get(0);
        match (next.object(), first) {
            (Some(Object::Closure { .. } | Object::Partial { .. }), _) => text.push_str("procedure"),
            (Some(wrapper @ (Object::Exception(content) | Object::Device(content))), _) => {
                text.push_str(if matches!(wrapper, Object::Device(_)) { "device" } else { "exception" });
                next = content.clone();
                continue;
            }
            (_, Some(first)) if first.as_symbol().is_some() => {
                text.push_str("['");
                text.extend(Elements::of(&next).iter().filter_map(|element| element.as_symbol()));
                text.push_str("']");
            }
            (_, Some(first)) => {
                text.push('[');
                open.push((std::mem::replace(&mut next, first), 1));
                continue;
            }
            _ if next.is_void() => text.push_str("void"),
            _ => match next.as_symbol() {
                Some(symbol) => text.extend(['\'', symbol, '\'']),
                None => text.extend(["[", &glyphs(job, &next)?, "]"]),
            },
        }
        let following = loop {
            let Some((list, printed)) = open.last_mut() else { break None };
            if let Some(element) = Elements::of(list).get(*printed) {
                *printed += 1;
                text.push_str(", ");
                break Some(element);
            }
            text.push(']');
            open.pop();
        };
        job.within(Limit::Output, text.len())?;
        let Some(element) = following else { return Ok(text) };
        next = element;
    }
}

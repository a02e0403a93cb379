//! The printed forms.

use outcome::{Job, Limit, Step};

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
    // The elements that are left of each list whose bracket is open.
    let mut open = Vec::new();
    let mut next = value;
    loop {
        match next.object() {
            Some(Object::Closure { .. } | Object::Partial { .. }) => text.push_str("procedure"),
            Some(wrapper @ (Object::Exception(content) | Object::Device(content))) => {
                text.push_str(if matches!(wrapper, Object::Device(_)) { "device" } else { "exception" });
                next = content;
                continue;
            }
            Some(Object::List(elements)) if elements[0].as_symbol().is_some() => {
                text.push_str("['");
                text.extend(elements.iter().filter_map(Value::as_symbol));
                text.push_str("']");
            }
            Some(Object::List(elements)) => {
                text.push('[');
                open.push(elements.range(1..));
                next = &elements[0];
                continue;
            }
            _ if next.is_void() => text.push_str("void"),
            _ => match next.as_symbol() {
                Some(symbol) => text.extend(['\'', symbol, '\'']),
                None => text.extend(["[", &glyphs(job, next)?, "]"]),
            },
        }
        let following = loop {
            let Some(rest) = open.last_mut() else { break None };
            if let Some(element) = rest.next() {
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

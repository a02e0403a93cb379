//! The printed form of values. Values and types may be very deep, so nothing here recurses.

use std::fmt::Write;
use std::ops::Range;

use outcome::Limit;

use super::fault::{Fallible, Fault};
use super::heap::Heap;
use super::types::{Form, Type, Types};
use super::value::{Tag, Value};

/// What is still to be printed.
enum Piece {
    Text(&'static str),
    Value(Value),
    /// The elements of a sequence after its first.
    Rest(Range<usize>),
}

/// Appends `value` to `text`, unless that takes `text` past `max_bytes`.
pub fn print(text: &mut String, value: Value, heap: &mut Heap, types: &Types, max_bytes: u64) -> Fallible<()> {
    let mut pieces = smallvec::SmallVec::<[Piece; 8]>::new();
    pieces.push(Piece::Value(value));
    while let Some(piece) = pieces.pop() {
        match piece {
            Piece::Text(piece) => text.push_str(piece),
            Piece::Rest(mut rest) => match rest.next() {
                Some(next) => pieces.extend([Piece::Rest(rest), Piece::Value(heap.words[next]), Piece::Text(", ")]),
                None => text.push(']'),
            },
            Piece::Value(value) if value.is(Tag::Closure) => text.push_str("<closure>"),
            Piece::Value(value) if value.is(Tag::Primitive) => text.push_str("<primitive>"),
            Piece::Value(value) if value.is(Tag::Type) => {
                let inner = |part: &Type| Piece::Value((*part).into());
                match types.form(Type(value.payload())) {
                    Form::Atom(name) => text.push_str(name),
                    Form::List(part) => pieces.extend([Piece::Text("}"), inner(part), Piece::Text("List{")]),
                    Form::Type(part) => pieces.extend([Piece::Text("}"), inner(part), Piece::Text("Type{")]),
                    Form::Product(parts) => {
                        text.push_str("Product{");
                        pieces.push(Piece::Text("}"));
                        pieces.extend(parts.iter().rev().flat_map(|part| [Piece::Text(" "), inner(part)]));
                    }
                }
            }
            Piece::Value(value) if value.is(Tag::Sequence) => {
                let mut elements = heap.elements(value)?;
                text.push('[');
                let first = elements.next();
                pieces.push(Piece::Rest(elements));
                pieces.extend(first.map(|first| Piece::Value(heap.words[first])));
            }
            Piece::Value(value) => print_number(text, value.float()).expect("a string takes any write"),
        }
        if text.len() as u64 > max_bytes {
            return Err(Fault::Limit(Limit::Output));
        }
    }
    Ok(())
}

/// C's `%.12g`, with a point after a whole number.
fn print_number(text: &mut String, number: f64) -> std::fmt::Result {
    if number.is_nan() {
        return text.write_str("nan");
    }
    if number.is_sign_negative() {
        text.push('-');
    }
    let size = number.abs();
    if size < 1e12 && size == (size as u64) as f64 {
        return write!(text, "{}.", size as u64);
    }
    let scientific = format!("{size:.11e}");
    let Some((mantissa, exponent)) = scientific.split_once('e') else { return text.write_str("inf") };
    match exponent.parse::<i32>().map_err(|_| std::fmt::Error)? {
        11 => write!(text, "{size:.0}."),
        exponent @ -4..11 => text.write_str(format!("{size:.*}", (11 - exponent) as usize).trim_end_matches('0')),
        exponent => write!(text, "{}e{exponent:+03}", mantissa.trim_end_matches('0').trim_end_matches('.')),
    }
}

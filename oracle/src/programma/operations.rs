//! §4.1, completed: what δ does to values, apart from calling procedures.

use std::ops::Range;
use std::rc::Rc;

use outcome::{Job, Step};

use super::definitions as def;
use super::sequences::{Sequence, burn_elements, concatenation, length, number, range};
use super::state::{Partial, Undefined};
use super::typing::Promotion;
use super::values::Value;

/// The value of a literal with these elements: the element itself, if there is just one.
pub fn literal(job: &Job, elements: impl Iterator<Item = Value>) -> Step<Value> {
    let s: Sequence<Value> = elements.collect();
    burn_elements(job, s.iter().len())?;
    Ok(if s.iter().len() == 1 { s[0].clone() } else { s.into() })
}

/// v as a sequence.
pub fn promote(job: &Job, promotion: Promotion, v: Value) -> Partial<Value> {
    match (promotion, v) {
        (Promotion::Element, v) => Ok(Sequence::from_iter([v]).into()),
        (Promotion::Device, Value::Device(bits)) => {
            burn_elements(job, bits.iter().len())?;
            Ok(Value::from(&*bits))
        }
        (Promotion::Device, _) => Err(Undefined::Stuck),
    }
}

/// v as a sequence, if it is one or a device.
pub fn projectable(job: &Job, v: Value) -> Partial<Value> {
    if matches!(v, Value::Device(_)) { promote(job, Promotion::Device, v) } else { Ok(v) }
}

/// a = b, by structure. Elements are compared from the first on, until a pair differs.
pub fn equal(job: &Job, a: &Value, b: &Value) -> Partial<bool> {
    job.apply(def::EQUAL)?;
    Ok(match (a, b) {
        (Value::Void, Value::Void) => true,
        (Value::Bit(a), Value::Bit(b)) => a == b,
        (Value::Symbol(a), Value::Symbol(b)) => a == b,
        (Value::Exception(a), Value::Exception(b)) => a == b,
        (Value::Device(a), Value::Device(b)) => a == b,
        (Value::Sequence(s), Value::Sequence(t)) if length(job, s)? == length(job, t)? => {
            for (a, b) in s.iter().zip(t.iter()) {
                if !equal(job, a, b)? {
                    return Ok(false);
                }
            }
            true
        }
        (Value::Procedure(_), Value::Procedure(_)) => return Err(Undefined::Exception(def::PROCEDURES_COMPARED)),
        _ => false,
    })
}

/// The positions in `s` that `[i]` or `[i:j]` stands for: \[i\] alone, or from \[i\] up to but without \[j\].
fn positions(job: &Job, s: &Sequence<Value>, i: &Value, j: Option<&Value>) -> Partial<Range<usize>> {
    let from = number(job, &i.bits()?)?;
    let to = match j {
        Some(j) => number(job, &j.bits()?)?,
        None => &from + 1_u8,
    };
    match (usize::try_from(from), usize::try_from(to)) {
        (Ok(from), Ok(to)) if from <= to && to <= length(job, s)? => Ok(from..to),
        _ => Err(Undefined::Exception(def::INDEX_OUT_OF_RANGE)),
    }
}

/// `s[i]` or `s[i:j]`.
pub fn select(job: &Job, s: &Sequence<Value>, i: &Value, j: Option<&Value>) -> Partial<Value> {
    let positions = positions(job, s, i, j)?;
    Ok(match j {
        None => s[positions.start].clone(),
        Some(_) => range(job, s, positions)?.into(),
    })
}

/// What `s[i] ← v` or `s[i:j] ← v` makes of s: the elements before, then v, then the elements after.
pub fn splice(job: &Job, s: &Sequence<Value>, i: &Value, j: Option<&Value>, v: Value) -> Partial<Value> {
    job.apply(def::SPLICE)?;
    let positions = positions(job, s, i, j)?;
    let middle = match j {
        None => Sequence::from_iter([v]),
        Some(_) => v.elements()?.clone(),
    };
    let (before, after) = (range(job, s, 0..positions.start)?, range(job, s, positions.end..length(job, s)?)?);
    Ok(concatenation(job, concatenation(job, before, middle)?, after)?.into())
}

/// §4.1: the device `old` with the content `bits`. Its length never changes.
pub fn refill(job: &Job, old: &Value, bits: &Value) -> Partial<Value> {
    let (Value::Device(old), bits) = (old, bits.bits()?) else { return Err(Undefined::Stuck) };
    burn_elements(job, bits.iter().len())?;
    if length(job, old)? != length(job, &bits)? {
        return Err(Undefined::Exception(def::DEVICE_LENGTH));
    }
    Ok(Value::Device(Rc::new(bits)))
}

/// §4.1: the exception object for a state on which δ is undefined.
pub fn exception_object(job: &Job, cause: &'static outcome::Definition) -> Step<Value> {
    let message = cause.id.replace('-', " ");
    job.step(cause, || format!("δ is undefined: {message}"))?;
    Ok(Value::Exception(Rc::new(message.chars().collect())))
}

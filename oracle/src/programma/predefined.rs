//! §5.6: the eight predefined procedures.

use std::rc::Rc;

use num_bigint::BigUint;
use num_traits::CheckedSub;
use outcome::{Job, Step};

use super::definitions as def;
use super::general;
use super::register::{OR_IS_NAND, SUM_IS_BIT};
use super::sequences::{bin, burn_elements, concatenation, number};
use super::state::{Partial, Undefined};
use super::types::{Binary, Predefined, Procedure, Sem, Type, procedure};
use super::values::Value;

/// §5.6: their names, types and semantics.
#[rustfmt::skip]
pub fn predefined(job: &Job) -> Step<Predefined> {
    let (bit, bits) = (&Type::Bit, &Type::sequence(Type::Bit));
    let sum = if job.as_printed(SUM_IS_BIT) { bit } else { bits };
    Ok(vec![
        ("or",  curried(job, bit,  bit, or)?),
        ("and", curried(job, bit,  bit, and)?),
        ("not", procedure(job, Type::Bit, Type::Bit, Sem::Unary(not))?),
        (">",   curried(job, bits, bit, greater)?),
        ("<",   curried(job, bits, bit, less)?),
        ("+",   curried(job, bits, sum, plus)?),
        ("-",   curried(job, bits, sum, minus)?),
        ("&",   curried(job, bits, sum, join)?),
    ])
}

/// §5.6: p : t → t → r, where p.sem(s, b₁) = (s, p′) and p′.sem(s, b₂) = (s, f(b₁, b₂)).
fn curried(job: &Job, t: &Type, r: &Type, f: Binary) -> Step<Rc<Procedure>> {
    procedure(job, t.clone(), Type::arrow(t.clone(), r.clone()), Sem::Curried(f))
}

/// \[b\].
fn value_of(job: &Job, b: &Value) -> Partial<BigUint> {
    Ok(number(job, &b.bits()?)?)
}

/// §5.6: 1 − (1 − b₁)·(1 − b₂). As printed, 1 − b₁·b₂.
fn or(job: &Job, b1: &Value, b2: &Value) -> Partial<Value> {
    job.apply(def::OR)?;
    let (b1, b2) = (b1.bit()?, b2.bit()?);
    Ok(Value::Bit(if job.as_printed(OR_IS_NAND) { 1 - b1 * b2 } else { 1 - (1 - b1) * (1 - b2) }))
}

/// §5.6: b₁·b₂.
fn and(job: &Job, b1: &Value, b2: &Value) -> Partial<Value> {
    job.apply(def::AND)?;
    Ok(Value::Bit(b1.bit()? * b2.bit()?))
}

/// §5.6: 1 − b.
fn not(job: &Job, b: Value) -> Partial<Value> {
    job.apply(def::NOT)?;
    Ok(Value::Bit(1 - b.bit()?))
}

/// §5.6: bin(\[b₁\] > \[b₂\]).
fn greater(job: &Job, b1: &Value, b2: &Value) -> Partial<Value> {
    job.apply(def::GREATER)?;
    Ok(Value::Bit(general::bin(job, value_of(job, b1)? > value_of(job, b2)?)?))
}

/// §5.6: bin(\[b₁\] < \[b₂\]).
fn less(job: &Job, b1: &Value, b2: &Value) -> Partial<Value> {
    job.apply(def::LESS)?;
    Ok(Value::Bit(general::bin(job, value_of(job, b1)? < value_of(job, b2)?)?))
}

/// §5.6: bin(\[b₁\] + \[b₂\]).
fn plus(job: &Job, b1: &Value, b2: &Value) -> Partial<Value> {
    job.apply(def::PLUS)?;
    Ok(Value::from(&bin(job, &(value_of(job, b1)? + value_of(job, b2)?))?))
}

/// §5.6: bin(\[b₁\] − \[b₂\]), which is undefined outside ℕ.
fn minus(job: &Job, b1: &Value, b2: &Value) -> Partial<Value> {
    job.apply(def::MINUS)?;
    match value_of(job, b1)?.checked_sub(&value_of(job, b2)?) {
        Some(difference) => Ok(Value::from(&bin(job, &difference)?)),
        None => Err(Undefined::Exception(def::NEGATIVE_DIFFERENCE)),
    }
}

/// §5.6: b₁ ∘ b₂.
fn join(job: &Job, b1: &Value, b2: &Value) -> Partial<Value> {
    job.apply(def::JOIN)?;
    burn_elements(job, b1.elements()?.iter().len())?;
    Ok(Value::from(&concatenation(job, b1.bits()?, b2.bits()?)?))
}

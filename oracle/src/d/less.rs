//! §3.5.3 and §3.5.4: the procedures LESS and NORMALIZE, line by line.
//!
//! Programs run their translation into D in `prelude.delta`, which the properties check against these.

use outcome::{Job, Step};

use super::data::{Value, construct, destruct, is_leaf, is_node};
use super::register;

/// §3.5.3: LESS(A, B).
pub fn less(job: &Job<'_>, a: &Value, b: &Value) -> Step<bool> {
    normalized_less(job, &normalize(job, a)?, &normalize(job, b)?)
}

/// §3.5.3: NORMALIZEDLESS(A, B).
fn normalized_less(job: &Job<'_>, a: &Value, b: &Value) -> Step<bool> {
    if is_leaf(job, a)? {
        return is_node(job, if job.as_printed(&register::LESS_NEVER_TRUE) { a } else { b });
    }
    if is_leaf(job, b)? {
        return Ok(false);
    }
    let (_, a_right) = destruct(job, a)?;
    let (_, b_right) = destruct(job, b)?;
    normalized_less(job, a_right, b_right)
}

/// §3.5.4: NORMALIZE(A).
pub fn normalize(job: &Job<'_>, a: &Value) -> Step<Value> {
    normalize_auxiliary(job, a, Value::Leaf, Value::Leaf)
}

/// §3.5.4: NORMALIZEAUXILIARY(A, A′, A_normalized), where `pending` is A′.
fn normalize_auxiliary(job: &Job<'_>, a: &Value, mut pending: Value, mut normalized: Value) -> Step<Value> {
    if is_node(job, a)? {
        normalized = construct(job, Value::Leaf, normalized)?;
    } else {
        return Ok(Value::Leaf);
    }
    let (left, right) = destruct(job, a)?;
    if is_node(job, left)? {
        pending = construct(job, left.clone(), pending)?;
    }
    let (a, pending) = if is_node(job, right)? {
        (right, &pending)
    } else if is_node(job, &pending)? {
        destruct(job, &pending)?
    } else {
        return Ok(normalized);
    };
    normalize_auxiliary(job, a, pending.clone(), normalized)
}

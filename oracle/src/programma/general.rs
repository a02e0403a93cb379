//! §3.1: general definitions.

use outcome::{Job, Step};

use super::definitions as def;

/// §3.1: 𝔹 = {0, 1}.
pub type Bit = u8;

/// §3.1: ∃¹x ∈ M : p(x) ≡ ∃x ∈ M : p(x) ∧ ∀x′ ∈ M : p(x′) ↔ x′ = x. Gives that x, if it holds.
pub fn exists_one<'m, M>(job: &Job, set: &'m [M], p: impl Fn(&M) -> Step<bool>) -> Step<Option<&'m M>> {
    job.apply(def::EXISTS_ONE)?;
    let mut witness = None;
    for x in set {
        if p(x)? && witness.replace(x).is_some() {
            return Ok(None);
        }
    }
    Ok(witness)
}

/// §3.1: bin(s) = 0 if ¬s, and 1 if s.
pub fn bin(job: &Job, statement: bool) -> Step<Bit> {
    job.apply(def::BIN_STATEMENT)?;
    Ok(match statement {
        false => 0,
        true => 1,
    })
}

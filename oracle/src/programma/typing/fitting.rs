//! §7, completed: when a value of one type may stand where another is wanted.

use outcome::{Job, Step};

use super::{Typing, ill_typed, place};
use crate::programma::definitions as def;
use crate::programma::semantics::{Derivation, infer};
use crate::programma::types::{Type, inherits};

/// How a value becomes a sequence.
#[derive(Clone, Copy)]
pub enum Promotion {
    /// v becomes the sequence whose one element is v.
    Element,
    /// A device becomes its bits.
    Device,
}

/// s conforms to t ≡ s = t ∨ s ▷ t.
fn conforms(job: &Job, s: &Type, t: &Type) -> Step<bool> {
    job.apply(def::CONFORMS)?;
    Ok(s == t || inherits(job, s, t)?)
}

/// The promotion that takes an s to a t, if there is one.
fn promotion(job: &Job, s: &Type, t: &Type) -> Step<Option<Promotion>> {
    Ok(match t {
        Type::Sequence(element) if conforms(job, s, element)? => Some(Promotion::Element),
        Type::Sequence(element) if **element == Type::Bit && *s == Type::Device => Some(Promotion::Device),
        _ => None,
    })
}

impl Typing<'_, '_> {
    /// ```text
    /// T ⊢ i ▷ s   s conforms to t      T ⊢ i ▷ s   s conforms to t        T ⊢ i ▷ device
    /// ───────────────────────────      ───────────────────────────      ─────────────────────
    ///          T ⊢ i ▷ t                   T ⊢ i ▷ sequence⟨t⟩          T ⊢ i ▷ sequence⟨bit⟩
    /// ```
    /// The first that applies is taken, and only one.
    pub(super) fn fit(&mut self, premise: Derivation, t: &Type) -> Step<Derivation> {
        let (i, s) = (premise.phrase.clone(), &premise.has);
        let rule = if s == t {
            return Ok(premise);
        } else if conforms(self.job, s, t)? {
            def::T_INHERIT
        } else if let Some(promotion) = promotion(self.job, s, t)? {
            self.statics.promotions.insert(place(&i), promotion);
            match promotion {
                Promotion::Element => def::T_PROMOTE_ELEMENT,
                Promotion::Device => def::T_PROMOTE_DEVICE,
            }
        } else {
            return ill_typed(&i, format!("this has the type {s}, but {t} is wanted"));
        };
        infer(self.job, rule, vec![premise], &i, t.clone())
    }

    /// Fits two phrases to the type of one of them, without a promotion if that can be done.
    pub(super) fn fit_together(&mut self, a: Derivation, b: Derivation) -> Step<[Derivation; 2]> {
        self.job.apply(def::COMMON_TYPE)?;
        let (job, s, t) = (self.job, a.has.clone(), b.has.clone());
        let common = match () {
            () if conforms(job, &t, &s)? => s,
            () if conforms(job, &s, &t)? => t,
            () if promotion(job, &t, &s)?.is_some() => s,
            () if promotion(job, &s, &t)?.is_some() => t,
            () => return ill_typed(&b.phrase, format!("{s} and {t} have no common type")),
        };
        Ok([self.fit(a, &common)?, self.fit(b, &common)?])
    }
}

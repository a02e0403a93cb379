//! §1.1: Stateless reduction.

use std::collections::VecDeque;

use super::Priority;

/// §1.1: Σ̄ = Σ × ℕ̄.
type Character<Σ> = (Σ, Priority);

/// §1.1: β : Σ̄ × Σ̄ ⇀ Σ̄.
type ReductionFunction<'f, Σ> = dyn Fn(&Character<Σ>, &Character<Σ>) -> Option<Character<Σ>> + 'f;

/// §1.1: π : Σ ⇀ ℕ̄.
type PriorityFunction<'f, Σ> = dyn Fn(&Σ) -> Option<Priority> + 'f;

/// §1.1: a reducer (Σ, β, π).
///
/// ```
/// use bythebook_oracle::lang_x::{Priority, Reducer};
///
/// // Neighbours that are equal merge into their sum.
/// let merge = Reducer::new(|&(m, _), &(n, j)| (m == n).then_some((m + n, j)), |_: &u32| Some(Priority::Infinity));
/// assert_eq!(merge.reduce([4, 2, 1, 1]).unwrap(), [(8, Priority::Finite(0))]);
/// ```
pub struct Reducer<'f, Σ> {
    β: Box<ReductionFunction<'f, Σ>>,
    π: Box<PriorityFunction<'f, Σ>>,
}

/// The case of §1.1 that changed a string, after case (3) had passed over `at` characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Case {
    /// (1): the last character's priority became 0.
    Lowered {
        /// Its position.
        at: usize,
    },
    /// (2): two characters became one.
    Bound {
        /// The position of the first.
        at: usize,
    },
}

impl<'f, Σ> Reducer<'f, Σ> {
    /// The reducer with the partial reduction function β and the partial priority function π.
    pub fn new(
        β: impl Fn(&Character<Σ>, &Character<Σ>) -> Option<Character<Σ>> + 'f,
        π: impl Fn(&Σ) -> Option<Priority> + 'f,
    ) -> Self {
        Self { β: Box::new(β), π: Box::new(π) }
    }

    /// §1.1: π(σ¹ ⋯ σⁿ) = σ¹_π(σ¹) ⋯ σⁿ_π(σⁿ). A string on which it is undefined is no program.
    pub fn pi(&self, ξ: impl IntoIterator<Item = Σ>) -> Option<VecDeque<Character<Σ>>> {
        ξ.into_iter().map(|σ| (self.π)(&σ).map(|i| (σ, i))).collect()
    }

    /// §1.1: replaces ξ by β(ξ). It returns nothing if ξ is irreducible.
    pub fn beta(&self, ξ: &mut VecDeque<Character<Σ>>) -> Option<Case> {
        for at in 0..ξ.len() {
            match (&ξ[at], ξ.get(at + 1)) {
                // (1) β(σᵢ) = σ₀.
                (_, None) => {
                    let i = std::mem::replace(&mut ξ[at].1, Priority::Finite(0));
                    return (i != Priority::Finite(0)).then_some(Case::Lowered { at });
                }
                // (2) β(σ¹ᵢ σ²ⱼ ξ′) = β(σ¹ᵢ, σ²ⱼ) ξ′, if i ≥ j and that is defined.
                (σ1 @ (_, i), Some(σ2 @ (_, j)))
                    if i >= j
                        && let Some(σ3) = (self.β)(σ1, σ2) =>
                {
                    ξ.remove(at);
                    ξ[at] = σ3;
                    return Some(Case::Bound { at });
                }
                // (3) β(σ¹ᵢ σ²ⱼ ξ′) = σ¹ᵢ β(σ²ⱼ ξ′).
                _ => continue,
            }
        }
        None
    }

    /// §1.1: the irreducible string that the program ξ reduces to. It is well-written if that is one character.
    pub fn reduce(&self, ξ: impl IntoIterator<Item = Σ>) -> Option<VecDeque<Character<Σ>>> {
        let mut ξ = self.pi(ξ)?;
        while self.beta(&mut ξ).is_some() {}
        Some(ξ)
    }
}

//! §3.2: sequences. Whatever takes time by the element burns fuel by the element.

use std::collections::BTreeMap;
use std::ops::{Index, Range};

use num_bigint::BigUint;
use outcome::{Job, Step};

use super::definitions as def;
use super::general::Bit;

/// §3.2: Mˡ = {s | s : ℕ<l → M}, and M* = ⋃ Mˡ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sequence<M>(BTreeMap<usize, M>);

impl<M> Sequence<M> {
    /// §3.2: ε, the only element of M⁰.
    pub const EMPTY: Self = Self(BTreeMap::new());

    /// s₀, s₁ and so on.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &M> + ExactSizeIterator {
        self.0.values()
    }
}

/// §3.2: sᵢ = s(i).
impl<M> Index<usize> for Sequence<M> {
    type Output = M;

    fn index(&self, i: usize) -> &M {
        &self.0[&i]
    }
}

impl<M> FromIterator<M> for Sequence<M> {
    fn from_iter<I: IntoIterator<Item = M>>(elements: I) -> Self {
        let mut s = Self::EMPTY;
        s.0.extend(elements.into_iter().enumerate());
        s
    }
}

/// Burns the fuel for putting n elements into a finite map, where each takes a time that grows with log n.
pub fn burn_elements(job: &Job, n: usize) -> Step<()> {
    job.burn(n as u64 * u64::from(1 + n.max(1).ilog2() / 5))
}

/// §3.2: |s| = l for s ∈ Mˡ.
pub fn length<M>(job: &Job, s: &Sequence<M>) -> Step<usize> {
    job.apply(def::LENGTH)?;
    Ok(s.0.len())
}

/// §3.2: x ∈ s ≡ ∃i ∈ ℕ<|s| : sᵢ = x.
pub fn element<M: PartialEq>(job: &Job, x: &M, s: &Sequence<M>) -> Step<bool> {
    job.apply(def::ELEMENT)?;
    Ok((0..length(job, s)?).any(|i| s[i] == *x))
}

/// §3.2: f(s) = {(i, n) | i ∈ ℕ<l ∧ f(sᵢ) = n}.
pub fn apply<M, N>(job: &Job, mut f: impl FnMut(&M) -> Step<N>, s: &Sequence<M>) -> Step<Sequence<N>> {
    job.apply(def::APPLY)?;
    let mut image = Sequence::EMPTY;
    for (&i, s_i) in &s.0 {
        image.0.insert(i, f(s_i)?);
    }
    Ok(image)
}

/// §3.2: for s ∈ Mᵏ, (s ∘ t)ᵢ = sᵢ if i < k, and tᵢ₋ₖ if i ≥ k.
pub fn concatenation<M>(job: &Job, s: Sequence<M>, t: Sequence<M>) -> Step<Sequence<M>> {
    job.apply(def::CONCATENATION)?;
    burn_elements(job, t.0.len())?;
    let (k, mut f) = (s.0.len(), s);
    f.0.extend(t.0.into_iter().map(|(i, t_i)| (k + i, t_i)));
    Ok(f)
}

/// §3.2: sₖ, …, sₗ₋₁ = ε if l ≤ k, and sₖ, …, sₗ₋₂ ∘ sₗ₋₁ otherwise.
pub fn range<M: Clone>(job: &Job, s: &Sequence<M>, k_to_l: Range<usize>) -> Step<Sequence<M>> {
    job.apply(def::RANGE)?;
    burn_elements(job, k_to_l.len())?;
    Ok(k_to_l.map(|i| s[i].clone()).collect())
}

/// §3.2: \[b\] = Σ 2ⁱ·bᵢ.
pub fn number(job: &Job, b: &Sequence<Bit>) -> Step<BigUint> {
    job.apply(def::NUMBER)?;
    let mut sum = BigUint::ZERO;
    for (&i, &b_i) in &b.0 {
        // The terms grow with i, and so does the time to add one.
        job.burn(1 + i as u64 / 1024)?;
        sum += BigUint::from(b_i) << i;
    }
    Ok(sum)
}

/// §3.2: binₙ is the inverse of \[·\] on 𝔹ⁿ, and so is defined for x < 2ⁿ only.
pub fn bin_n(job: &Job, n: u64, x: &BigUint) -> Step<Option<Sequence<Bit>>> {
    job.apply(def::BIN_N)?;
    if x.bits() > n {
        return Ok(None);
    }
    burn_elements(job, n as usize)?;
    Ok(Some((0..n).map(|i| Bit::from(x.bit(i))).collect()))
}

/// §3.2: bin(x) = binₘ(x), where m = min{n | ∃b ∈ 𝔹ⁿ : \[b\] = x}.
pub fn bin(job: &Job, x: &BigUint) -> Step<Sequence<Bit>> {
    job.apply(def::BIN)?;
    let mut m = 0;
    loop {
        match bin_n(job, m, x)? {
            Some(b) => return Ok(b),
            None => m += 1,
        }
    }
}

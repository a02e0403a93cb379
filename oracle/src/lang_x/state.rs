//! §1.2.1: States.

use std::collections::BTreeMap;

use outcome::{Job, Step};

use super::def;
use super::meter::Held;
use super::terms::{Term, TermedValue, Type, Value, failure};
use super::tokens::{Class, Word};

/// §1.2.1: a partial map 𝒯_𝒫 ⇀ Π_ℐ.
#[derive(Clone, Default)]
pub struct PointState<'a> {
    map: BTreeMap<&'a str, TermedValue<'a>>,
    held: Held,
}

impl<'a> PointState<'a> {
    /// §1.2.1: [σ₁ ↦ ϰ₁, …, σₙ ↦ ϰₙ].
    pub fn of(bindings: impl IntoIterator<Item = (&'a str, TermedValue<'a>)>) -> Self {
        let mut s = Self::default();
        s.extend(bindings);
        s
    }

    /// §1.2.1: s₁s₂(σ) = s₂(σ) if σ ∈ dom s₂, and otherwise s₁(σ).
    pub fn then(mut self, s2: Self) -> Self {
        self.extend(s2.map);
        self
    }

    fn extend(&mut self, bindings: impl IntoIterator<Item = (&'a str, TermedValue<'a>)>) {
        self.map.extend(bindings);
        // A map allocates room for a dozen entries at a time.
        self.held.grow_to((self.map.len() + 12) * size_of::<(&str, TermedValue<'_>)>());
    }
}

/// §1.2.1: s̄ = [(s₁, …, sₙ), I = (i₁, …, iₖ)]. The indexes count from 1, as in the text.
pub struct State<'a> {
    point_states: Vec<PointState<'a>>,
    indexes: Vec<usize>,
}

impl<'a> State<'a> {
    /// [(s), (1)].
    pub fn new(s: PointState<'a>) -> Self {
        Self { point_states: vec![s], indexes: vec![1] }
    }

    /// §1.2.1 (1): s̄ + s = [(s₁, …, sₙ, s), I].
    pub fn plus(&mut self, job: &Job<'_>, s: PointState<'a>) -> Step<()> {
        job.apply(def::STATE_PLUS)?;
        self.point_states.push(s);
        Ok(())
    }

    /// §1.2.1 (2): s̄ +_c s = [(s₁, …, sₙ, s), (i₁, …, iₖ, n + 1)].
    pub fn plus_c(&mut self, job: &Job<'_>, s: PointState<'a>) -> Step<()> {
        job.apply(def::STATE_PLUS_C)?;
        self.point_states.push(s);
        self.indexes.push(self.point_states.len());
        Ok(())
    }

    /// §1.2.1 (3): pop s̄ = [(s₁, …, sₙ₋₁), I] if iₖ < n, and otherwise [(s₁, …, sₙ₋₁), (i₁, …, iₖ₋₁)].
    pub fn pop(&mut self, job: &Job<'_>) -> Step<()> {
        job.apply(def::STATE_POP)?;
        let n = self.point_states.len();
        if n == 1 {
            job.apply(def::NO_SCOPE)?;
            return Err(failure("scope", "a `}` too many: there is no scope left to close"));
        }
        self.point_states.pop();
        self.indexes.pop_if(|i_k| *i_k == n);
        Ok(())
    }

    /// §1.2.1 (4): s̄s = [(s₁, …, sₙs), I].
    pub fn compose(&mut self, job: &Job<'_>, s: PointState<'a>) -> Step<()> {
        job.apply(def::STATE_COMPOSE)?;
        let s_n = self.point_states.pop().unwrap_or_default();
        self.point_states.push(s_n.then(s));
        Ok(())
    }

    /// §1.2.1 (5): s̄(σ) = s₁ ⋯ sₙ(σ). A number means itself in every state.
    pub fn look_up(&self, job: &Job<'_>, σ: &Word<'_>) -> Step<TermedValue<'a>> {
        if σ.class == Class::Number {
            job.apply(def::NUMBER)?;
            let n = σ.text.parse().expect("a number token is a decimal numeral");
            return Ok((Term::Type(Type::Num), Value::Number(n)));
        }
        for s in self.point_states.iter().rev() {
            job.apply(def::STATE_LOOK_UP)?;
            if let Some(κ) = s.map.get(σ.text) {
                return Ok(κ.clone());
            }
        }
        job.apply(def::UNBOUND)?;
        Err(failure("unbound", format!("`{}` is not bound", σ.text)))
    }

    /// §1.2.1 (6): s̄_c = s_iₖ ⋯ sₙ.
    pub fn c(&self, job: &Job<'_>) -> Step<PointState<'a>> {
        job.apply(def::STATE_C)?;
        let i_k = self.indexes[self.indexes.len() - 1];
        job.burn((self.point_states.len() - i_k) as u64)?;
        Ok(self.point_states[i_k - 1..].iter().cloned().reduce(PointState::then).unwrap_or_default())
    }

    /// §1.2.1: s̄{σ ↦ ϰ} = (s₁, …, sᵢ[σ ↦ ϰ], …, sₙ), for the greatest i with σ ∈ dom sᵢ.
    #[cfg_attr(not(test), expect(dead_code, reason = "the text defines it, and none of its rules uses it"))]
    pub fn update(&mut self, σ: &'a str, κ: TermedValue<'a>) {
        if let Some(s_i) = self.point_states.iter_mut().rfind(|s| s.map.contains_key(σ)) {
            s_i.extend([(σ, κ)]);
        }
    }
}

#[cfg(test)]
mod tests {
    use outcome::{Goal, Limits};

    use super::*;

    #[test]
    fn update_writes_to_the_last_point_state_that_has_the_word() {
        let job = Job::new("", Goal::Run, Limits::default());
        let num = |n| (Term::Type(Type::Num), Value::Number(n));
        let x = Word { class: Class::Identifier, text: "x", span: None };
        let mut s = State::new(PointState::of([("x", num(1.0))]));
        s.plus(&job, PointState::of([("x", num(2.0))])).unwrap();
        s.plus(&job, PointState::default()).unwrap();

        s.update("x", num(3.0));

        for expected in [3.0, 1.0] {
            s.pop(&job).unwrap();
            assert_eq!(s.look_up(&job, &x).unwrap().1.number().unwrap(), expected);
        }
    }
}

//! §1.2: Stateful reduction: the derived β-reducer, and β*.

use std::collections::VecDeque;

use outcome::{Job, Limit, Outcome, Status, Step};

use super::def;
use super::derivation::Derivation;
use super::initial_priorities::pi;
use super::initial_state::initial_state;
use super::meter::{self, Held};
use super::printing::trace_line;
use super::rules::{Rule, beta_hat};
use super::state::State;
use super::terms::{Character, Place, Term, Value};
use super::tokens::Word;

/// A string of Π̄* that is being reduced.
struct Reduction<'a, 'd> {
    ξ: VecDeque<Character<'a>>,
    /// How many strings wait for this one.
    depth: usize,
    derivation: Option<&'d mut Derivation>,
}

/// The irreducible string of β*⟨π(program) | the initial state⟩.
pub fn run<'a>(
    job: &Job<'_>,
    program: &'a [Word<'a>],
    derivation: Option<&mut Derivation>,
) -> Step<VecDeque<Character<'a>>> {
    let reduction = Reduction { ξ: prioritised(job, program), depth: 0, derivation };
    job.step(def::PI, || trace_line(0, &reduction.ξ, 0, None))?;
    reduction.beta_star(job, &mut State::new(initial_state(job)?))
}

/// §1.2: π : 𝒯_𝒫* → Π̄*.
fn prioritised<'a>(job: &Job<'_>, words: impl IntoIterator<Item = &'a Word<'a>>) -> VecDeque<Character<'a>> {
    let character = |x: &'a Word<'a>| Character {
        term: Term::Printable(x),
        priority: pi(job, x.text),
        value: Value::Word(x),
        place: Place { span: x.span, origin: None },
    };
    words.into_iter().map(character).collect()
}

impl<'a> Reduction<'a, '_> {
    /// §1.2: β* applies β until ξ converges.
    fn beta_star(mut self, job: &Job<'_>, s: &mut State<'a>) -> Step<VecDeque<Character<'a>>> {
        const NATIVE_FRAMES: usize = 1024;
        job.apply(def::BETA_STAR)?;
        job.within(Limit::Depth, self.depth)?;
        let mut held = Held::default();
        loop {
            held.grow_to(NATIVE_FRAMES + self.ξ.capacity() * size_of::<Character<'_>>());
            meter::settle(job)?;
            if !self.beta(job, s)? {
                return Ok(self.ξ);
            }
        }
    }

    /// §1.2: replaces ⟨ξ | s⟩ by β⟨ξ | s⟩, and tells whether ξ changed.
    fn beta(&mut self, job: &Job<'_>, s: &mut State<'a>) -> Step<bool> {
        for at in 0..self.ξ.len() {
            let (σ, τ) = (&self.ξ[at], self.ξ.get(at + 1));
            if let Term::Printable(word) = σ.term {
                // (1) β⟨σₙ ξ′ | s⟩ = ⟨s(σ)ₙ ξ′ | s⟩.
                let (term, value) = s.look_up(job, word).map_err(|stopped| located(stopped, σ.place))?;
                self.ξ[at] = Character { term, value, ..*σ };
                job.step(def::BETA_1, || trace_line(self.depth, &self.ξ, at, None))?;
            } else if let Some(rule) = beta_hat(job, &σ.term, None) {
                // (2) ξ = σᵢ(v) ξ′, and β̂(σ, ε) is defined.
                job.apply(def::BETA_2)?;
                self.apply(job, rule, at, 1, s)?;
            } else if let Some(τ) = τ
                && σ.priority >= τ.priority
                && let Some(rule) = beta_hat(job, &σ.term, Some(&τ.term))
            {
                // (3) ξ = σᵢ(v) τⱼ(u) ξ′, i ≥ j, and β̂(σ, τ) is defined.
                job.apply(def::BETA_3)?;
                self.apply(job, rule, at, 2, s)?;
            } else {
                // (4) β⟨σᵢ(v) ξ′ | s⟩ = ⟨σᵢ(v) ξ″ | s′⟩, where β⟨ξ′ | s⟩ = ⟨ξ″ | s′⟩.
                job.apply(def::BETA_4)?;
                continue;
            }
            return Ok(true);
        }
        Ok(false)
    }

    /// §1.2 (2) and (3): with the rule (α, ρ, f), f(v, u, s) = (w, ζ, s′), ρ(i, j) = k and β*⟨πζ | s′⟩ = ⟨ζ′ | s″⟩, the
    /// `arity` characters from `at` become αₖ(w) ζ′.
    fn apply(&mut self, job: &Job<'_>, rule: Rule<'a, '_>, at: usize, arity: usize, s: &mut State<'a>) -> Step<()> {
        let Rule { definition, α, ρ, f } = rule;
        let (σ, τ) = (&self.ξ[at], &self.ξ[at + arity - 1]);
        let (k, place) = (ρ(σ.priority, τ.priority), σ.place.join(τ.place));
        let (w, ζ) = f(&σ.value, &τ.value, s).map_err(|stopped| located(stopped, place))?;

        self.ξ.drain(at..at + arity);
        let mut end = at;
        if let Some(α) = α {
            self.ξ.insert(end, Character { term: α, priority: k, value: w, place });
            end += 1;
        }
        if ζ.is_empty() {
            job.step(definition, || trace_line(self.depth, &self.ξ, at, None))?;
        } else {
            let inner = Reduction { ξ: prioritised(job, ζ), depth: self.depth + 1, derivation: None };
            job.step(definition, || trace_line(self.depth, &self.ξ, end, Some(&inner.ξ)))?;
            let reduced = meter::deeper(|| inner.beta_star(job, s)).map_err(|stopped| located(stopped, place))?;
            for character in reduced {
                job.burn(at as u64)?;
                let origin = character.place.origin.or(character.place.span);
                self.ξ.insert(end, Character { place: Place { origin, ..place }, ..character });
                end += 1;
            }
            job.step(def::JOIN, || trace_line(self.depth, &self.ξ, at, None))?;
        }

        if let Some(derivation) = &mut self.derivation {
            derivation.record(definition, at, arity, end - at);
        }
        Ok(())
    }
}

/// Gives a failure its place, unless it has one.
fn located(mut stopped: Box<Outcome>, place: Place) -> Box<Outcome> {
    if stopped.status == Status::Failed {
        for why in &mut stopped.diagnostics {
            why.span = why.span.or(place.span);
        }
    }
    stopped
}

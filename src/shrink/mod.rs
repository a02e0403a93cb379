//! Makes a case smaller for as long as it stays interesting.

mod edits;

use std::collections::HashSet;
use std::time::{Duration, Instant};

use outcome::{Departure, Limits, Status};

use crate::error::{Error, Result};
use crate::generate::Banned;
use crate::judge::{Disagreement, Judge, Verdict};
use crate::subject::Subject;
use crate::{Case, Language, attribute, engine, interrupt, source};
use edits::Edit;

/// How many candidates are tried for one case.
const ATTEMPTS: usize = 8000;

/// Shrinks a disagreement without slipping to another.
pub(crate) struct FaultShrinker<'a> {
    pub judge: &'a Judge<'a>,
    pub banned: &'a Banned,
    /// The erratum that explains the disagreement, and so must go on explaining it.
    pub erratum: Option<&'static Departure>,
    /// How long the subject takes for the simplest program.
    pub usual_time: Duration,
    /// A bound for slow subjects. Our own engines get none, so that the result depends on the case alone.
    pub patience: Option<Duration>,
}

impl FaultShrinker<'_> {
    /// The smallest case found that differs in the same way, is valid if `original` is, and has no banned feature.
    pub fn shrink(&self, subject: &mut dyn Subject, original: &Disagreement) -> Result<Disagreement> {
        // Waiting out the whole time-out at each step would take minutes, so only the result is held to it.
        let hasty = self.judge.timeout.min(self.usual_time * 10 + Duration::from_millis(150));
        let timeout = if original.difference.is_hang() { hasty } else { self.judge.timeout };
        let judge = Judge { timeout, ..self.judge.clone() };
        let mut smallest = original.clone();
        let mut shows_fault = |judge: &Judge<'_>, case: &Case| -> Result<Option<Disagreement>> {
            let expected = judge.expect(case);
            let status = expected.outcome.status;
            if (original.expected.outcome.status == Status::Ok && status != Status::Ok)
                || !self.banned.admits_text(judge.language, case)
            {
                return Ok(None);
            }
            Ok(match judge.judge(subject, case, &expected)? {
                Verdict::Disagreed(found) if found.difference == original.difference => {
                    self.erratum.is_none_or(|erratum| attribute::explains(judge, erratum, &found)).then_some(*found)
                }
                _ => None,
            })
        };
        let deadline = self.patience.map(|patience| Instant::now() + patience);
        shrink(judge.language, judge.limits, &original.case, deadline, |case| {
            Ok(shows_fault(&judge, case)?.map(|found| smallest = found).is_some())
        })?;
        if timeout < self.judge.timeout && !interrupt::requested() {
            return Ok(shows_fault(self.judge, &smallest.case)?.unwrap_or_else(|| original.clone()));
        }
        Ok(smallest)
    }
}

/// The smallest case found for which `interesting` holds; it is the last one that `interesting` accepted.
/// The deadline and Ctrl-C end the search with what it has.
pub(crate) fn shrink(
    language: &dyn Language,
    limits: Limits,
    case: &Case,
    deadline: Option<Instant>,
    interesting: impl FnMut(&Case) -> Result<bool>,
) -> Result<Case> {
    let size = Size::of(language, case, limits);
    let mut search =
        Search { language, limits, best: case.clone(), size, tried: HashSet::new(), deadline, interesting };
    match engine::with_stack(&limits, || search.run()) {
        Ok(()) | Err(Error::Interrupted) => Ok(search.best),
        Err(error) => Err(error),
    }
}

/// Orders cases from small to large. Every step of the search goes down, so it ends.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Size {
    pub tokens: usize,
    symbols: usize,
    text: String,
}

impl Size {
    pub fn of(language: &dyn Language, case: &Case, limits: Limits) -> Self {
        let count = |case: &Case| edits::tokens(language, case, limits).len();
        let others = || case.files.values().chain(case.options.iter().map(|(_, value)| value));
        let tokens = count(case) + others().map(|text| count(&Case::new(text)) + 1).sum::<usize>();
        let text: String = [&case.program, &case.stdin].into_iter().chain(others()).map(String::as_str).collect();
        Self { tokens, symbols: text.chars().count(), text }
    }
}

/// A family of candidates.
#[derive(Clone, Copy)]
enum Pass {
    Surroundings,
    Lines,
    Structure,
    Language,
    Brackets,
    Gaps,
    TokenRuns,
    Words,
    Symbols,
    Imports,
}

/// The passes that keep a program's structure come first: they gain the most for each run of the oracle.
const BOLD: &[Pass] = &[Pass::Surroundings, Pass::Lines, Pass::Structure, Pass::Language, Pass::Imports];
const FINE: &[Pass] = &[Pass::Gaps, Pass::Brackets, Pass::TokenRuns, Pass::Words, Pass::Symbols];

enum Candidate {
    Whole(Case),
    Program(Edit),
    Import(String, Edit),
}

struct Search<'a, F> {
    language: &'a dyn Language,
    limits: Limits,
    best: Case,
    size: Size,
    tried: HashSet<Case>,
    deadline: Option<Instant>,
    interesting: F,
}

impl<F: FnMut(&Case) -> Result<bool>> Search<'_, F> {
    fn run(&mut self) -> Result<()> {
        while self.any_gains(BOLD)? || self.any_gains(FINE)? {}
        self.tidy()
    }

    fn exhausted(&self) -> bool {
        self.tried.len() >= ATTEMPTS || self.deadline.is_some_and(|deadline| Instant::now() > deadline)
    }

    fn any_gains(&mut self, passes: &[Pass]) -> Result<bool> {
        let mut gained = false;
        for &pass in passes {
            let mut candidates = self.candidates(pass);
            // After a gain the list is made anew and taken up at the same place: what came before has just failed.
            let mut next = 0;
            while next < candidates.len() && !self.exhausted() {
                interrupt::check()?;
                if self.attempt(&candidates[next])? {
                    gained = true;
                    candidates = self.candidates(pass);
                } else {
                    next += 1;
                }
            }
        }
        Ok(gained)
    }

    fn candidates(&self, pass: Pass) -> Vec<Candidate> {
        let (language, case, text) = (self.language, &self.best, self.best.program.as_str());
        let tokens = || edits::tokens(language, case, self.limits);
        let edits = match pass {
            Pass::Surroundings => return poorer_surroundings(case).into_iter().map(Candidate::Whole).collect(),
            Pass::Language => return language.shrink_steps(case).into_iter().map(Candidate::Whole).collect(),
            Pass::Imports => {
                let in_file = |(name, text): (&String, &String)| {
                    let edits = edits::structural(language, &case.with_program(text), self.limits);
                    let edits = edits::lines(text).into_iter().chain(edits);
                    edits.map(|edit| Candidate::Import(name.clone(), edit)).collect::<Vec<_>>()
                };
                return case.files.iter().flat_map(in_file).collect();
            }
            Pass::Lines => edits::lines(text),
            Pass::Structure => edits::structural(language, case, self.limits),
            Pass::Brackets => edits::brackets(text, &tokens()),
            Pass::Gaps => edits::gaps(text, &tokens()),
            Pass::TokenRuns => edits::token_runs(&tokens()),
            Pass::Words => edits::shorter_words(text, &tokens()),
            Pass::Symbols if text.len() <= 200 => edits::symbols(text),
            Pass::Symbols => Vec::new(),
        };
        edits.into_iter().map(Candidate::Program).collect()
    }

    fn attempt(&mut self, candidate: &Candidate) -> Result<bool> {
        let case = match candidate {
            Candidate::Whole(case) => Some(case.clone()),
            Candidate::Program(edit) => edit.apply(&self.best.program).map(|text| self.best.with_program(text)),
            Candidate::Import(name, edit) => edit.apply(&self.best.files[name]).map(|text| {
                let mut case = self.best.clone();
                case.files.insert(name.clone(), text);
                case
            }),
        };
        let Some(mut case) = case else { return Ok(false) };
        case.program = source::normalize(case.program);
        if !self.tried.insert(case.clone()) {
            return Ok(false);
        }
        let size = Size::of(self.language, &case, self.limits);
        // Many implementations stumble over an empty program, which would then stand in for any other fault.
        let emptied = size.tokens == 0 && self.size.tokens > 0;
        if emptied || size >= self.size || !(self.interesting)(&case)? {
            return Ok(false);
        }
        (self.best, self.size) = (case, size);
        Ok(true)
    }

    /// Lays the result out canonically, if it is as interesting that way.
    fn tidy(&mut self) -> Result<()> {
        let Ok(formatted) = self.language.format(&self.best, &self.limits) else { return Ok(()) };
        let case = self.best.with_program(formatted);
        if case != self.best
            && Size::of(self.language, &case, self.limits).tokens <= self.size.tokens
            && (self.interesting)(&case)?
        {
            self.best = case;
        }
        Ok(())
    }
}

/// The case with less input, or without one of its options or files.
fn poorer_surroundings(case: &Case) -> Vec<Case> {
    let changed = |change: &dyn Fn(&mut Case)| {
        let mut case = case.clone();
        change(&mut case);
        case
    };
    let inputs = edits::symbols(&case.stdin).into_iter().filter_map(|edit| edit.apply(&case.stdin));
    let inputs = [String::new()].into_iter().chain(inputs).map(|stdin| Case { stdin, ..case.clone() });
    let options = (0..case.options.len()).map(|index| changed(&|case| drop(case.options.remove(index))));
    let files = case.files.keys().map(|name| changed(&|case| drop(case.files.remove(name))));
    inputs.chain(options).chain(files).collect()
}

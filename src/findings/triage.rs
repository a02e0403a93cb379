//! Turns a stream of disagreements into a short list of small, distinct faults.

use std::collections::HashMap;
use std::time::Duration;

use outcome::Departure;

use super::signature::Signature;
use super::{Finding, Origin};
use crate::attribute::Suspects;
use crate::compare::Difference;
use crate::error::Result;
use crate::generate::Banned;
use crate::interrupt;
use crate::judge::{Disagreement, Judge};
use crate::shrink::{FaultShrinker, Size};
use crate::subject::{Subject, SubjectSpec};

/// So many disagreements of a sort are all shrunk. After that, one each time that their number has grown by half.
const ALWAYS_SHRUNK: u64 = 4;

/// After so many that looked like a new fault and were not, looks are no longer trusted.
const REPEATS: u64 = 8;

/// Beyond so many faults of a class, a further one is counted with the nearest.
const FAULTS_PER_CLASS: usize = 8;

/// Disagreements that look alike before they are shrunk.
#[derive(PartialEq, Eq, Hash)]
enum Sort {
    Erratum(&'static str),
    Unexplained(Difference),
}

#[derive(Default)]
struct Sampling {
    seen: u64,
    next: u64,
    /// How often one that looked new was not.
    repeats: u64,
    /// The faults that disagreements of this sort have turned out to be.
    faults: Vec<usize>,
}

/// The faults of one subject in one language.
pub(crate) struct Triage<'a> {
    judge: &'a Judge<'a>,
    spec: &'a SubjectSpec,
    banned: &'a Banned,
    usual_time: Duration,
    patience: Option<Duration>,
    suspects: Option<Suspects>,
    simplest: Signature,
    sorts: HashMap<Sort, Sampling>,
    pub faults: Vec<Finding>,
}

impl<'a> Triage<'a> {
    /// Refuses a subject that fails the simplest program. An external one gets `patience` for each shrinking.
    /// Without it nothing is shrunk.
    pub fn new(
        judge: &'a Judge<'a>,
        spec: &'a SubjectSpec,
        subject: &mut dyn Subject,
        banned: &'a Banned,
        patience: Option<Duration>,
    ) -> Result<Self> {
        let usual_time = judge.probe(spec, subject)?;
        let case = judge.language.simplest();
        let simplest = Signature::of(judge.language, &case, &judge.expect(&case), &Signature::default());
        let (sorts, faults) = (HashMap::new(), Vec::new());
        Ok(Self { judge, spec, banned, usual_time, patience, suspects: None, simplest, sorts, faults })
    }

    /// Counts `found`, and gives the position of its fault if that is new or has a smaller example now.
    /// In a `hurry` it is only shrunk if no known fault can be behind it.
    pub fn add(
        &mut self,
        subject: &mut dyn Subject,
        found: &Disagreement,
        origin: Origin,
        hurry: bool,
    ) -> Result<Option<usize>> {
        let erratum = self.attribute(subject, found)?;
        let sort =
            erratum.map_or_else(|| Sort::Unexplained(found.difference.clone()), |erratum| Sort::Erratum(erratum.id));
        let mut sampling = self.sorts.remove(&sort).unwrap_or_default();
        sampling.seen += 1;
        let needs = self.signature(found);
        let missing = |&index: &usize| if erratum.is_some() { 0 } else { self.faults[index].signature.beyond(&needs) };
        let likeliest = sampling.faults.iter().copied().min_by_key(missing);
        let is_new =
            |index: &usize| missing(index) > 0 && !self.is_full(&found.difference.class) && sampling.repeats < REPEATS;
        let is_due = !hurry && (sampling.seen <= ALWAYS_SHRUNK || sampling.seen >= sampling.next);
        let (index, changed) = match likeliest {
            Some(index) if !is_due && !is_new(&index) => (index, false),
            _ => {
                sampling.next = sampling.seen + sampling.seen.div_ceil(2);
                let finding = self.examine(subject, found, erratum, origin)?;
                let (index, changed) = self.file(finding);
                sampling.repeats += u64::from(!is_due && !changed);
                (index, changed)
            }
        };
        *self.faults[index].count.get_or_insert(0) += 1;
        if !sampling.faults.contains(&index) {
            sampling.faults.push(index);
        }
        self.sorts.insert(sort, sampling);
        Ok(changed.then_some(index))
    }

    fn attribute(&mut self, subject: &mut dyn Subject, found: &Disagreement) -> Result<Option<&'static Departure>> {
        Ok(Suspects::once(&mut self.suspects, self.judge, subject, self.banned)?.attribute(self.judge, found))
    }

    fn signature(&self, found: &Disagreement) -> Signature {
        Signature::of(self.judge.language, &found.case, &found.expected, &self.simplest)
    }

    fn is_full(&self, class: &str) -> bool {
        self.unexplained(class).count() >= FAULTS_PER_CLASS
    }

    fn unexplained(&self, class: &str) -> impl Iterator<Item = usize> {
        (0..self.faults.len())
            .filter(move |&index| self.faults[index].erratum.is_none() && self.faults[index].class == class)
    }

    /// Rechecks and shrinks. A flaky disagreement stays as it is, since no step of shrinking could be trusted.
    fn examine(
        &mut self,
        subject: &mut dyn Subject,
        found: &Disagreement,
        erratum: Option<&'static Departure>,
        origin: Origin,
    ) -> Result<Finding> {
        let (judge, external) = (self.judge, self.spec.is_external());
        if external && judge.is_flaky(subject, found)? {
            return Ok(Finding { flaky: true, ..Finding::new(judge.language, self.spec, found, None, origin) });
        }
        if self.patience.is_none() {
            return Ok(Finding::new(judge.language, self.spec, found, erratum, origin));
        }
        let patience = self.patience.filter(|_| external);
        let shrinker = FaultShrinker { judge, banned: self.banned, erratum, usual_time: self.usual_time, patience };
        let small = shrinker.shrink(subject, found)?;
        let erratum = if erratum.is_some() { erratum } else { self.attribute(subject, &small)? };
        let flaky =
            external && !small.difference.is_hang() && !interrupt::requested() && judge.is_flaky(subject, &small)?;
        let finding = Finding::new(judge.language, self.spec, &small, erratum.filter(|_| !flaky), origin);
        Ok(Finding { original: Some(found.into()), signature: self.signature(&small), flaky, ..finding })
    }

    /// The position of the fault that `finding` shows, and whether `finding` is its example now.
    fn file(&mut self, finding: Finding) -> (usize, bool) {
        let size = |finding: &Finding| Size::of(self.judge.language, &finding.example.case, self.judge.limits).tokens;
        if let Some(index) = self.faults.iter().position(|known| known.is_same_fault(&finding)) {
            let is_smaller = size(&finding) < size(&self.faults[index]);
            if is_smaller {
                let known = &mut self.faults[index];
                *known = Finding { count: known.count, folder: known.folder.take(), ..finding };
            }
            return (index, is_smaller);
        }
        let nearest = self
            .unexplained(&finding.class)
            .min_by_key(|&index| self.faults[index].signature.beyond(&finding.signature));
        if let Some(index) = nearest.filter(|_| finding.erratum.is_none() && self.is_full(&finding.class)) {
            return (index, false);
        }
        self.faults.push(Finding { count: Some(0), ..finding });
        (self.faults.len() - 1, true)
    }
}

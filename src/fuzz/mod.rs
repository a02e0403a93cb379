//! Compares a subject with the oracle on generated cases.

mod coverage_guided;
mod workers;

use std::collections::BTreeSet;
use std::time::{Duration, Instant};

pub use coverage_guided::{fuzz_structured, fuzz_text};
use outcome::Limit;

use crate::error::{Error, Result};
use crate::findings::store::Store;
use crate::findings::triage::Triage;
use crate::findings::{Finding, Origin, Run};
use crate::generate::Banned;
use crate::judge::{Judge, Verdict};
use crate::subject::{Subject, SubjectSpec};
use crate::{engine, interrupt};

/// How long a finding of an external subject is shrunk at most.
const PATIENCE: Duration = Duration::from_secs(20);

/// One of `count` disjoint parts of a seed's cases.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shard {
    pub index: u64,
    pub count: u64,
}

/// Which cases are run against whom. The case with the number n is in the language of `judges[n % judges.len()]`.
pub(crate) struct Campaign<'a> {
    pub judges: &'a [Judge<'a>],
    pub spec: &'a SubjectSpec,
    pub banned: &'a Banned,
    pub seed: u64,
    pub shard: Option<Shard>,
    /// The bound on the numbers of cases, over all shards.
    pub cases: Option<u64>,
    pub time: Option<Duration>,
    pub jobs: usize,
    /// Whether to stop at the first fault.
    pub fail_fast: bool,
    pub shrinks: bool,
    /// The limits that the user has set, for commands that replay a finding.
    pub limit_flags: Vec<String>,
}

/// Hears how a campaign goes.
pub(crate) trait Progress {
    fn advanced(&self, run: &Run);
    fn found(&self, finding: &Finding);
}

impl Campaign<'_> {
    /// Fills `run`, which holds all that was found even when this fails.
    pub fn run(
        &self,
        subject: &mut dyn Subject,
        store: &mut Store,
        run: &mut Run,
        progress: &dyn Progress,
    ) -> Result<()> {
        let mut triages = Vec::new();
        for judge in self.judges {
            triages.push(Triage::new(judge, self.spec, subject, self.banned, self.shrinks.then_some(PATIENCE))?);
        }
        let mut reached = vec![BTreeSet::new(); self.judges.len()];
        let (started, mut shrinking) = (Instant::now(), Duration::ZERO);
        let deadline = self.time.and_then(|time| started.checked_add(time));
        let take = |judged: workers::Judged| {
            let (judge, triage) = (&self.judges[judged.language], &mut triages[judged.language]);
            if let Verdict::Disagreed(found) = &judged.verdict {
                let (origin, before) =
                    (Origin { seed: Some(self.seed), index: Some(judged.index), name: None }, Instant::now());
                // Against the clock, most of the time goes to new cases. A count of cases must not depend on time.
                let hurry = deadline.is_some() && shrinking * 3 > started.elapsed();
                let known = triage.faults.len();
                let changed = engine::with_stack(&judge.limits, || triage.add(subject, found, origin, hurry))?;
                shrinking += before.elapsed();
                run.count(judged.status, &judged.verdict);
                if let Some(index) = changed {
                    let finding = &mut triage.faults[index];
                    store.keep(judge.language, finding, &self.replay_flags(judge, finding))?;
                    if index == known {
                        progress.found(finding);
                    }
                }
            } else {
                run.count(judged.status, &judged.verdict);
            }
            reached[judged.language].extend(judged.newly_reached);
            progress.advanced(run);
            Ok(!self.fail_fast || run.disagreed == 0)
        };
        let ended = workers::in_order(self, deadline, take);
        run.interrupted = interrupt::requested();
        run.findings = triages.into_iter().flat_map(|triage| triage.faults).collect();
        self.judges.iter().zip(reached).for_each(|(judge, indexes)| run.reach(judge.language, indexes));
        match ended {
            Err(Error::Interrupted) => Ok(()),
            ended => ended,
        }
    }

    fn replay_flags(&self, judge: &Judge<'_>, finding: &Finding) -> Vec<String> {
        let mut flags = [self.spec.flags(), self.limit_flags.clone()].concat();
        // Our own engines hang by running out of fuel, of which a user's program gets far more.
        if finding.class == crate::subject::Fault::HANG
            && !self.spec.is_external()
            && !flags.iter().any(|flag| flag.starts_with("--fuel"))
        {
            flags.extend(["--fuel".into(), judge.limits.get(Limit::Fuel).to_string()]);
        }
        flags
    }
}

//! Puts cases to the oracle and to one subject, in one language.

use std::time::{Duration, Instant};

use outcome::{Answer, Limits, Status};

use crate::compare::{self, Difference};
use crate::engine::{Question, Which};
use crate::error::{Result, refuse};
use crate::subject::{self, Reply, Request, Scope, Subject, SubjectSpec};
use crate::{Case, Language};

/// How one case went.
pub(crate) enum Verdict {
    Agreed,
    /// The oracle met a limit, so the subject was not asked.
    Inconclusive,
    Disagreed(Box<Disagreement>),
}

/// A case on which the subject differs.
#[derive(Clone)]
pub(crate) struct Disagreement {
    pub case: Case,
    pub expected: Answer,
    pub reply: Reply,
    pub difference: Difference,
}

/// A language as one subject is examined in it.
#[derive(Clone)]
pub(crate) struct Judge<'a> {
    pub language: &'a dyn Language,
    pub scope: Scope,
    /// The oracle's.
    pub limits: Limits,
    pub timeout: Duration,
}

impl<'a> Judge<'a> {
    /// `None` if the subject does not know the language.
    pub fn new(language: &'a dyn Language, spec: &SubjectSpec, subject: &dyn Subject, limits: Limits) -> Option<Self> {
        Some(Self { language, scope: subject.scope(language)?, limits, timeout: spec.timeout })
    }

    /// For comparing the language's own two engines.
    pub fn of_engines(language: &'a dyn Language, limits: Limits) -> Self {
        Self { language, scope: Scope::whole(language), limits, timeout: SubjectSpec::DEFAULT_TIMEOUT }
    }

    /// The oracle's answer, with the stages that the subject can show too.
    pub fn expect(&self, case: &Case) -> Answer {
        Question::run(&self.scope.stages, self.limits).ask(self.language, Which::Oracle, case)
    }

    pub fn ask(&self, subject: &mut dyn Subject, case: &Case) -> Result<Reply> {
        let (language, limits) = (self.language, subject::generous(self.limits));
        subject.reply(&Request { language, case, stages: &self.scope.stages, limits, timeout: self.timeout })
    }

    pub fn difference(&self, case: &Case, expected: &Answer, reply: &Reply) -> Option<Difference> {
        compare::difference(self.language, &self.scope, case, expected, reply)
    }

    /// Compares the subject with an answer that is expected.
    pub fn judge(&self, subject: &mut dyn Subject, case: &Case, expected: &Answer) -> Result<Verdict> {
        if expected.outcome.status == Status::Limit {
            return Ok(Verdict::Inconclusive);
        }
        let reply = self.ask(subject, case)?;
        Ok(self.difference(case, expected, &reply).map_or(Verdict::Agreed, |difference| {
            Verdict::Disagreed(Box::new(Disagreement {
                case: case.clone(),
                expected: expected.clone(),
                reply,
                difference,
            }))
        }))
    }

    /// Whether the subject, asked again, fails to differ in the same way.
    pub fn is_flaky(&self, subject: &mut dyn Subject, found: &Disagreement) -> Result<bool> {
        let rechecks = if found.difference.is_hang() { 1 } else { 4 };
        for _ in 0..rechecks {
            let reply = self.ask(subject, &found.case)?;
            if self.difference(&found.case, &found.expected, &reply).as_ref() != Some(&found.difference) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Refuses a subject that fails the simplest program every time. Otherwise gives the time that it takes for it.
    pub fn probe(&self, spec: &SubjectSpec, subject: &mut dyn Subject) -> Result<Duration> {
        if !spec.is_external() {
            return Ok(Duration::ZERO);
        }
        let outcomes_only = Self { scope: Scope::default(), ..self.clone() };
        let case = self.language.simplest();
        let expected = outcomes_only.expect(&case);
        let mut attempts = 0..4;
        loop {
            let started = Instant::now();
            let Verdict::Disagreed(found) = outcomes_only.judge(subject, &case, &expected)? else {
                return Ok(started.elapsed());
            };
            if found.difference.is_hang() || attempts.next().is_none() {
                refuse!(
                    "the subject `{}` fails even the simplest {} program\n  program   {}\n  expected  {:?}, and exit 0\n  actual    {}",
                    spec.name(),
                    self.language.name(),
                    case.program.trim_end().replace('\n', "\n            "),
                    String::from_utf8_lossy(&compare::printed(self.language, &expected.outcome)),
                    found.reply.to_json()
                );
            }
        }
    }
}

//! Runs the suite against a subject.

pub(crate) mod export;
pub(crate) mod junit;

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use crate::attribute::Suspects;
use crate::corpus::Entry;
use crate::error::Result;
use crate::findings::{Finding, Origin, Run};
use crate::generate::Banned;
use crate::interrupt;
use crate::judge::{Judge, Verdict};
use crate::subject::{Subject, SubjectSpec};

/// How a case of the suite went.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Mark {
    Passed,
    Failed,
    ExpectedFailure,
    /// It passed, though it is listed as an expected failure.
    UnexpectedPass,
    /// It needs a banned feature, or options that the subject cannot be given.
    Skipped,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Marked {
    pub language: String,
    pub section: String,
    pub name: String,
    pub result: Mark,
}

/// The part of a [`Run`] that only `conform` has.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Conformance {
    #[serde(flatten)]
    pub totals: Counts,
    pub sections: Vec<Section>,
    pub results: Vec<Marked>,
}

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Counts {
    pub passed: u64,
    pub failed: u64,
    pub expected_failures: u64,
    pub skipped: u64,
}

/// The cases for one section of a text.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Section {
    pub language: String,
    pub section: String,
    #[serde(flatten)]
    pub counts: Counts,
}

impl Counts {
    fn add(&mut self, mark: Mark) {
        *match mark {
            Mark::Passed | Mark::UnexpectedPass => &mut self.passed,
            Mark::Failed => &mut self.failed,
            Mark::ExpectedFailure => &mut self.expected_failures,
            Mark::Skipped => &mut self.skipped,
        } += 1;
    }
}

impl Conformance {
    pub fn add(&mut self, marked: Marked) {
        self.totals.add(marked.result);
        let is_its = |row: &Section| (&row.language, &row.section) == (&marked.language, &marked.section);
        let index = self.sections.iter().position(is_its).unwrap_or_else(|| {
            let (language, section) = (marked.language.clone(), marked.section.clone());
            self.sections.push(Section { language, section, counts: Counts::default() });
            self.sections.len() - 1
        });
        self.sections[index].counts.add(marked.result);
        self.results.push(marked);
    }
}

/// Orders sections as a text does, 3.2 before 3.10, and named ones last.
pub(crate) fn section_order(section: &str) -> Vec<(u64, String)> {
    section.split('.').map(|part| (part.parse().unwrap_or(u64::MAX), part.into())).collect()
}

/// One subject's examination.
pub(crate) struct Examination<'a> {
    pub spec: &'a SubjectSpec,
    pub banned: &'a Banned,
    /// Names of cases, with or without `LANGUAGE/`.
    pub expected_failures: &'a BTreeSet<String>,
}

impl Examination<'_> {
    /// Adds the results for `entries` to `run`, and a finding for each unexpected failure.
    pub fn run(&self, judge: &Judge<'_>, subject: &mut dyn Subject, entries: &[Entry], run: &mut Run) -> Result<()> {
        let language = judge.language;
        let mut suspects = None;
        for entry in entries {
            interrupt::check()?;
            let full_name = format!("{}/{}", language.name(), entry.name);
            let is_listed = self.expected_failures.contains(&full_name) || self.expected_failures.contains(&entry.name);
            let mut result = Mark::Skipped;
            if judge.scope.admits(&entry.case) && self.banned.admits(language, &entry.case, entry.expect.status) {
                // A case is held to the trees and observations that it gives.
                let mut narrow = judge.clone();
                narrow.scope.stages.retain(|&stage| entry.trees.contains_key(stage));
                narrow.scope.observations.retain(|&key| entry.expect.observations.contains_key(key));
                let verdict = narrow.judge(subject, &entry.case, &entry.expected()?)?;
                run.count(entry.expect.status, &verdict);
                run.reached.entry(language.name().into()).or_default().extend(entry.definitions.iter().cloned());
                result = match verdict {
                    Verdict::Inconclusive => Mark::Skipped,
                    Verdict::Agreed if is_listed => Mark::UnexpectedPass,
                    Verdict::Agreed => Mark::Passed,
                    Verdict::Disagreed(_) if is_listed => Mark::ExpectedFailure,
                    Verdict::Disagreed(found) => {
                        let suspects = Suspects::once(&mut suspects, judge, subject, &Banned::default())?;
                        let erratum = suspects.attribute(&narrow, &found);
                        run.findings.push(Finding::new(language, self.spec, &found, erratum, Origin::named(full_name)));
                        Mark::Failed
                    }
                };
            }
            let (section, name) = (entry.section.clone(), entry.name.clone());
            run.conformance.get_or_insert_default().add(Marked {
                language: language.name().into(),
                section,
                name,
                result,
            });
        }
        Ok(())
    }
}

//! Merges stored runs into one page.

use std::collections::{BTreeMap, BTreeSet};

use minijinja::Environment;
use minijinja::value::Serde;
use outcome::{Definition, Departure};
use serde::Serialize;

use crate::Language;
use crate::conform::{Conformance, Marked, section_order};
use crate::error::{Error, Result};
use crate::findings::store::Stored;
use crate::findings::{Finding, Run, describe};

/// All that the page shows.
#[derive(Serialize)]
pub(crate) struct Report {
    cases: u64,
    agreed: u64,
    disagreed: u64,
    inconclusive: u64,
    /// Without their findings and results.
    runs: Vec<Run>,
    /// For each subject. A case that went the same way in several runs counts once.
    conformance: BTreeMap<String, Conformance>,
    findings: Vec<Shown>,
    languages: Vec<Text>,
}

#[derive(Serialize)]
struct Shown {
    #[serde(flatten)]
    finding: Finding,
    headline: String,
    expected_text: String,
    actual_text: String,
}

/// A published text, and how much of it the runs reached.
#[derive(Serialize)]
struct Text {
    name: &'static str,
    reachable: usize,
    reached: BTreeSet<&'static str>,
    definitions: &'static [&'static Definition],
    register: &'static [&'static Departure],
}

impl Report {
    pub fn merge(Stored { mut runs, orphans }: Stored, languages: &[&dyn Language]) -> Self {
        let total = |count: fn(&Run) -> u64| runs.iter().map(count).fold(0, u64::saturating_add);
        let (cases, agreed) = (total(|run| run.cases), total(|run| run.agreed));
        let (disagreed, inconclusive) = (total(|run| run.disagreed), total(|run| run.inconclusive));
        let conformance = conformance(&mut runs);
        let findings = distinct(runs.iter_mut().flat_map(|run| std::mem::take(&mut run.findings)).chain(orphans));
        let languages = languages.iter().filter_map(|&language| text(language, &runs, &findings)).collect();
        runs.iter_mut().for_each(|run| run.reached.clear());
        let show = |finding: Finding| Shown {
            headline: finding.headline(),
            expected_text: describe(&finding.example.expected),
            actual_text: describe(&finding.example.actual),
            finding,
        };
        let findings = findings.into_iter().map(show).collect();
        Self { cases, agreed, disagreed, inconclusive, runs, conformance, findings, languages }
    }

    /// The page. The template's name makes the engine escape every value for HTML.
    pub fn to_html(&self) -> Result<String> {
        let page = Environment::new().render_named_str("page.html", include_str!("page.html"), Serde(self));
        page.map(|page| crate::escape::terminal(&page) + "\n")
            .map_err(|why| Error::Refused(format!("cannot make the page: {why}")))
    }
}

/// One entry for each fault, with its shortest example and the sum of its counts.
fn distinct(findings: impl Iterator<Item = Finding>) -> Vec<Finding> {
    let mut faults: Vec<Finding> = Vec::new();
    for finding in findings {
        let Some(known) = faults.iter_mut().find(|known| known.is_same_fault(&finding)) else {
            faults.push(finding);
            continue;
        };
        let count = Some(known.count.unwrap_or(1).saturating_add(finding.count.unwrap_or(1)));
        if finding.example.case.program.len() < known.example.case.program.len() {
            *known = finding;
        }
        known.count = count;
    }
    faults
}

fn conformance(runs: &mut [Run]) -> BTreeMap<String, Conformance> {
    let mut results: BTreeMap<String, Vec<Marked>> = BTreeMap::new();
    for run in runs {
        if let Some(conformance) = run.conformance.take() {
            results.entry(run.subject.clone()).or_default().extend(conformance.results);
        }
    }
    let tabulate = |mut results: Vec<Marked>| {
        results.sort_by_cached_key(|marked| {
            (marked.language.clone(), section_order(&marked.section), marked.name.clone(), marked.result)
        });
        results.dedup_by(|a, b| (&a.language, &a.name, a.result) == (&b.language, &b.name, b.result));
        let mut table = Conformance::default();
        results.into_iter().for_each(|marked| table.add(marked));
        table
    };
    results.into_iter().map(|(subject, results)| (subject, tabulate(results))).collect()
}

fn text(language: &dyn Language, runs: &[Run], findings: &[Finding]) -> Option<Text> {
    let name = language.name();
    let by_run: Vec<_> = runs.iter().filter_map(|run| run.reached.get(name)).collect();
    let ids = || crate::coverage::reachable(language).map(|definition| definition.id);
    let reached = ids().filter(|&id| by_run.iter().any(|reached| reached.contains(id))).collect();
    let was_run = !by_run.is_empty() || findings.iter().any(|finding| finding.language == name);
    was_run.then(|| Text {
        name,
        reachable: ids().count(),
        reached,
        definitions: language.definitions(),
        register: language.register(),
    })
}

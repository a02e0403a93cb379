//! `conform`.

use std::collections::BTreeSet;
use std::io;
use std::path::{Path, PathBuf};

use clap::Args;

use super::options::{LimitOptions, SubjectOptions, Without};
use super::terminal::{BAD, Console, GOOD, PLAIN, STRONG, counted, note};
use super::{Call, Exit, summary};
use crate::conform::{self, Conformance, Counts, Examination, Mark, export, junit};
use crate::corpus::{self, Entry};
use crate::engine::Which;
use crate::error::{Error, Result, refuse};
use crate::findings::Run;
use crate::findings::store::Store;
use crate::{Language, files, interrupt};

/// How many failures are spelled out.
const SHOWN: usize = 20;

/// Run the conformance suite against a subject
#[derive(Args)]
#[command(after_help = "Example:\n  bythebook conform d --against './my-interpreter {}' --junit results.xml")]
pub(super) struct Conform {
    /// The language [default: all that the subject knows]
    lang: Option<String>,
    /// Only the cases whose name holds this text, that lie in this section, or that exercise this definition
    #[arg(long, value_name = "TEXT")]
    filter: Vec<String>,
    #[command(flatten)]
    without: Without,
    /// A file that names cases which may fail, one on each line
    #[arg(long, value_name = "FILE")]
    expected_failures: Option<PathBuf>,
    /// Write the results as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// Write the cases as plain files, and run nothing
    #[arg(long, value_name = "DIR", conflicts_with_all = ["subject", "junit", "out", "expected_failures"])]
    export: Option<PathBuf>,
    /// Take the cases from DIR/LANG/*.toml instead
    #[arg(long, value_name = "DIR")]
    corpus: Option<PathBuf>,
    /// Keep the failures and a record of the run here, for `report`
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    limits: LimitOptions,
    #[command(flatten)]
    subject: SubjectOptions,
}

impl Conform {
    pub fn execute(&self, call: &mut Call<'_>) -> Result<Exit> {
        let languages = call.one_or_all(self.lang.as_deref())?;
        let banned = self.without.banned(&languages)?;
        let mut suites = Vec::new();
        for &language in &languages {
            suites.push((language, self.entries(language)?));
        }
        suites.retain(|(_, entries)| !entries.is_empty());
        if suites.is_empty() {
            refuse!("there is no case to run{}", if self.filter.is_empty() { "" } else { " that --filter matches" });
        }
        if let Some(folder) = &self.export {
            for (language, entries) in &mut suites {
                entries.retain(|entry| banned.admits(*language, &entry.case, entry.expect.status));
                export::write(*language, entries, folder)?;
                note!("{}: {}", folder.join(language.name()).display(), counted(entries.len(), "case"));
            }
            return Ok(Exit::Fine);
        }
        let expected_failures = self.expected_failures.as_deref().map(read_names).transpose()?.unwrap_or_default();
        let spec = self.subject.spec(&languages, Which::Fast)?;
        let mut store = self.out.as_deref().map(Store::new);
        store.as_ref().map_or(Ok(()), Store::prepare)?;
        interrupt::catch();
        let mut subject = spec.start()?;
        let languages: Vec<_> = suites.iter().map(|(language, _)| *language).collect();
        let limits = |language: &dyn Language| self.limits.for_engine(language, Which::Oracle);
        let examination = Examination { spec: &spec, banned: &banned, expected_failures: &expected_failures };
        let mut run =
            Run { without: banned.0.clone(), conformance: Some(Conformance::default()), ..Run::new("conform", &spec) };
        let mut stored = Ok(());
        for judge in SubjectOptions::judges(&spec, subject.as_mut(), &languages, limits)? {
            let entries = suites.iter().find(|(language, _)| language.name() == judge.language.name());
            let earlier = run.findings.len();
            let subject = subject.as_mut();
            let ended = judge
                .probe(&spec, subject)
                .and_then(|_| examination.run(&judge, subject, entries.map_or(&[], |suite| &suite.1), &mut run));
            if let Some(store) = &mut store {
                let mut new = run.findings[earlier..].iter_mut();
                stored = stored
                    .and_then(|()| new.try_for_each(|finding| store.keep(judge.language, finding, &spec.flags())));
            }
            match ended {
                Err(Error::Interrupted) => run.interrupted = true,
                ended => ended?,
            }
        }
        let stored = stored.and_then(|()| store.map_or(Ok(()), |store| store.record(&run)));
        let written = self.junit.as_ref().map_or(Ok(()), |path| files::replace(path, &junit::render(&run)));
        if self.json {
            call.print_json(&run)?
        } else {
            print(&mut call.out, &run)?
        }
        stored.and(written).map(|()| summary::exit(&run))
    }

    fn entries(&self, language: &dyn Language) -> Result<Vec<Entry>> {
        let mut entries = corpus::load(language, self.corpus.as_deref())?;
        let matches = |entry: &Entry, text: &String| {
            let in_section = format!("{}.", entry.section).starts_with(&format!("{}.", text.trim_start_matches('§')));
            let is_named = entry.name.contains(text) || *text == format!("{}/{}", language.name(), entry.name);
            is_named || in_section || entry.definitions.contains(text)
        };
        entries.retain(|entry| self.filter.is_empty() || self.filter.iter().any(|text| matches(entry, text)));
        entries.sort_by_cached_key(|entry| conform::section_order(&entry.section));
        Ok(entries)
    }
}

/// The names in a file, where `#` starts a comment.
fn read_names(path: &Path) -> Result<BTreeSet<String>> {
    let text = files::read(path)?;
    let lines = text.split(['\n', '\r']).filter_map(|line| line.split('#').next());
    Ok(lines.flat_map(str::split_whitespace).map(String::from).collect())
}

fn print(out: &mut Console, run: &Run) -> io::Result<()> {
    let Some(Conformance { totals, sections, results }) = &run.conformance else { return Ok(()) };
    run.findings.iter().take(SHOWN).try_for_each(|finding| summary::finding(out, finding))?;
    for finding in run.findings.iter().skip(SHOWN) {
        out.line(
            PLAIN,
            format_args!("{}: {}", finding.origin.name.as_deref().unwrap_or_default(), finding.headline()),
        )?;
    }
    for marked in results.iter().filter(|marked| marked.result == Mark::UnexpectedPass) {
        out.line(
            PLAIN,
            format_args!("{}/{} passes, though it is listed as an expected failure", marked.language, marked.name),
        )?;
    }
    let width = sections.iter().map(|row| row.section.chars().count()).max().unwrap_or_default().max("section".len());
    out.line(STRONG, format_args!("{:<11} {:<width$} passed failed expected skipped", "language", "section"))?;
    for row in sections {
        let Counts { passed, failed, expected_failures, skipped } = row.counts;
        let counts = format!("{passed:>6} {failed:>6} {expected_failures:>8} {skipped:>7}");
        out.line(
            if failed > 0 { BAD } else { PLAIN },
            format_args!("{:<11} {:<width$} {counts}", row.language, row.section),
        )?;
    }
    let Counts { passed, failed, expected_failures, skipped } = *totals;
    let interrupted = if run.interrupted { ", interrupted" } else { "" };
    let totals = format!("{passed} passed, {failed} failed, {expected_failures} failed as expected, {skipped} skipped");
    out.line(if failed > 0 { BAD } else { GOOD }, format_args!("{}: {totals}{interrupted}", run.subject))
}

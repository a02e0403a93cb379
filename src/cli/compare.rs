//! `compare` and `shrink`.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::Args;
use outcome::Answer;

use super::options::{Program, ProgramOptions, Reader, SubjectOptions, Without};
use super::terminal::note;
use super::{Call, Exit, diagnostics, summary};
use crate::attribute::Suspects;
use crate::engine::Which;
use crate::error::{FileContext, Result, refuse};
use crate::findings::triage::Triage;
use crate::findings::{Finding, Origin, Run};
use crate::generate::Banned;
use crate::judge::{Judge, Verdict};
use crate::subject::{Subject, SubjectSpec};
use crate::{files, interrupt};

/// Compare a subject with the oracle on these programs
#[derive(Args)]
#[command(after_help = "Example:\n  bythebook compare tests/*.lx --against './my-interpreter {}'")]
pub(super) struct Compare {
    /// The programs' files, or - for stdin
    #[arg(value_name = "FILE", required_unless_present = "text", conflicts_with = "text")]
    files: Vec<PathBuf>,
    /// A program's text, with --lang
    #[arg(short = 'e', value_name = "TEXT", allow_hyphen_values = true)]
    text: Option<String>,
    #[command(flatten)]
    reader: Reader,
    #[command(flatten)]
    trial: Trial,
}

/// Print the smallest program that still shows a program's disagreement
#[derive(Args)]
#[command(after_help = "Example:\n  bythebook shrink big.lx --against './my-interpreter {}' > small.lx")]
pub(super) struct Shrink {
    #[command(flatten)]
    program: ProgramOptions,
    #[command(flatten)]
    without: Without,
    #[command(flatten)]
    trial: Trial,
}

#[derive(Args)]
struct Trial {
    /// The file that programs read as their input [default: none]
    #[arg(long, value_name = "FILE")]
    stdin: Option<PathBuf>,
    /// Print one JSON object, as `fuzz` does
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    subject: SubjectOptions,
}

/// The text that programs read as their input. It goes to them as it is.
pub(super) fn read_input(path: &Path) -> Result<String> {
    files::read(path)?;
    std::fs::read_to_string(path).doing("read", path)
}

impl Trial {
    /// Puts `program` to the oracle and the subject, and counts the verdict.
    fn judge<'a>(
        &self,
        program: &Program<'a>,
        reader: &Reader,
        (spec, subject): (&SubjectSpec, &mut dyn Subject),
        run: &mut Run,
    ) -> Result<(Judge<'a>, Verdict)> {
        let limits = reader.limits.for_engine(program.language, Which::Oracle);
        let judge = SubjectOptions::judges(spec, subject, &[program.language], |_| limits)?.swap_remove(0);
        let stdin = self.stdin.as_deref().map(read_input).transpose()?.unwrap_or_default();
        let case = program.self_contained(&stdin, limits);
        if !judge.scope.admits(&case) {
            refuse!("the subject takes no options; put {{options}} in its command where they belong");
        }
        let expected = judge.expect(&case);
        let verdict = judge.judge(subject, &case, &expected)?;
        run.count(expected.outcome.status, &verdict);
        if matches!(verdict, Verdict::Inconclusive) {
            let Answer { mut outcome, .. } = expected;
            note!("{} is inconclusive, as the oracle does not finish it", program.name);
            diagnostics::print(program, &mut outcome);
        }
        Ok((judge, verdict))
    }
}

fn exit(run: &Run) -> Exit {
    if run.findings.is_empty() && run.inconclusive > 0 { Exit::Limit } else { summary::exit(run) }
}

impl Compare {
    pub fn execute(&self, call: &mut Call<'_>) -> Result<Exit> {
        let texts = self.text.iter().map(|text| self.reader.text(call, text));
        let programs =
            texts.chain(self.files.iter().map(|path| self.reader.file(call, path))).collect::<Result<Vec<_>>>()?;
        let spec = self.trial.subject.spec(call.languages, Which::Fast)?;
        let mut subject = spec.start()?;
        let mut run = Run::new("compare", &spec);
        let mut suspects = std::collections::HashMap::new();
        for program in &programs {
            interrupt::check()?;
            let (judge, verdict) = self.trial.judge(program, &self.reader, (&spec, subject.as_mut()), &mut run)?;
            let Verdict::Disagreed(found) = verdict else { continue };
            let flaky = spec.is_external() && judge.is_flaky(subject.as_mut(), &found)?;
            let known = suspects.entry(program.language.name()).or_default();
            let suspects = Suspects::once(known, &judge, subject.as_mut(), &Banned::default())?;
            let erratum = suspects.attribute(&judge, &found).filter(|_| !flaky);
            let mut finding = Finding::new(program.language, &spec, &found, erratum, Origin::named(&program.name));
            finding.flaky = flaky;
            run.findings.push(finding);
        }
        if self.trial.json {
            call.print_json(&run)?
        } else {
            summary::run(&mut call.out, &run)?
        }
        Ok(exit(&run))
    }
}

impl Shrink {
    pub fn execute(&self, call: &mut Call<'_>) -> Result<Exit> {
        const PATIENCE: Duration = Duration::from_secs(120);
        let program = self.program.load(call)?;
        let banned = self.without.banned(&[program.language])?;
        let spec = self.trial.subject.spec(&[program.language], Which::Fast)?;
        // Ctrl-C gives the smallest program so far.
        interrupt::catch();
        let mut subject = spec.start()?;
        let mut run = Run::new("shrink", &spec);
        let (judge, verdict) = self.trial.judge(&program, &self.program.reader, (&spec, subject.as_mut()), &mut run)?;
        if let Verdict::Disagreed(found) = &verdict {
            let mut triage = Triage::new(&judge, &spec, subject.as_mut(), &banned, Some(PATIENCE))?;
            triage.add(subject.as_mut(), found, Origin::named(&program.name), false)?;
            run.findings = triage.faults;
        }
        match (run.findings.first(), self.trial.json) {
            (Some(finding), true) => call.print_json(finding)?,
            (None, true) => call.print_json(&serde_json::Value::Null)?,
            (Some(finding), false) => {
                let case = &finding.example.case;
                write!(call.out, "{}{}", case.program, if case.program.ends_with('\n') { "" } else { "\n" })?;
                call.out.flush()?;
                note!("{}", finding.headline());
                if *case != crate::Case::new(&case.program) {
                    note!("the case also has input, options or files; --json prints them");
                }
            }
            (None, false) if run.agreed > 0 => note!("nothing to shrink: {} agrees with the oracle", spec.name()),
            (None, false) => {}
        }
        Ok(exit(&run))
    }
}

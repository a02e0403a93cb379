//! `snap`.

use std::collections::HashSet;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use clap::Args;
use outcome::Status;
use serde::Serialize;
use similar::{ChangeTag, TextDiff};

use super::compare::read_input;
use super::options::{Program, Reader, SubjectOptions, language_of};
use super::show::stage_named;
use super::terminal::{BAD, Console, GOOD, PLAIN, STRONG, note};
use super::{Call, Exit, diagnostics, summary};
use crate::engine::Which;
use crate::error::{FileContext, Result, refuse};
use crate::subject::{Reply, Request, Subject, SubjectKind, SubjectSpec};
use crate::tree::{self, Format};
use crate::{files, interrupt, snapshot};

/// The folder, under the programs' own, that holds their snapshots.
const SNAPSHOTS: &str = "snapshots";

/// What is snapshotted besides the stages.
const OUTCOME: &str = "outcome";

/// Snapshot the trees and outcomes of your programs, and show what has changed since
#[derive(Args)]
#[command(after_help = "Example:\n  bythebook snap programs/ --check")]
pub(super) struct Snap {
    /// The folder of programs; NAME.stdin beside a program is its input, and snapshots go to DIR/snapshots
    dir: PathBuf,
    /// The stages to snapshot, besides the outcome
    #[arg(long, value_name = "S,S", value_delimiter = ',', default_value = "ast")]
    stage: Vec<String>,
    /// Take the changes
    #[arg(long, conflicts_with = "check")]
    accept: bool,
    /// Write nothing; a missing snapshot is a change too
    #[arg(long)]
    check: bool,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reader: Reader,
    #[command(flatten)]
    subject: SubjectOptions,
}

/// The snapshots' files, by what became of them.
#[derive(Default, Serialize)]
struct Review {
    unchanged: Vec<String>,
    new: Vec<String>,
    changed: Vec<String>,
    /// Those that no program gives any more.
    stale: Vec<String>,
    /// The programs that met a limit, and so have nothing to snapshot.
    inconclusive: Vec<String>,
    #[serde(skip)]
    live: HashSet<PathBuf>,
}

impl Snap {
    pub fn execute(&self, call: &mut Call<'_>) -> Result<Exit> {
        let languages = call.one_or_all(self.reader.lang.as_deref())?;
        let folder = self.dir.join(SNAPSHOTS);
        let is_wanted = |path: &Path| {
            language_of(call, path).is_some_and(|own| languages.iter().any(|each| each.name() == own.name()))
        };
        let paths: Vec<_> = files::under(&self.dir, &[])?.into_iter().filter(|path| is_wanted(path)).collect();
        if paths.is_empty() && !folder.exists() {
            refuse!("there is no program under {}", self.dir.display());
        }
        if let Some(unknown) =
            self.stage.iter().find(|name| languages.iter().all(|&language| stage_named(language, name).is_err()))
        {
            stage_named(languages[0], unknown)?;
        }
        let spec = self.subject.spec(&languages, Which::Oracle)?;
        let mut subject = spec.start()?;
        let mut review = Review::default();
        for path in paths {
            interrupt::check()?;
            let program = self.reader.file(call, &path)?;
            let relative = path.strip_prefix(&self.dir).unwrap_or(&path);
            let file = |what: &str| folder.join(format!("{}.{what}.snap", relative.display()));
            let Some(contents) = self.contents(&program, &path, &spec, subject.as_mut())? else {
                review.live.extend(self.stage.iter().map(String::as_str).chain([OUTCOME]).map(file));
                review.inconclusive.push(program.name);
                continue;
            };
            for (what, content) in contents {
                let text = snapshot::render(&relative.to_string_lossy().replace('\\', "/"), what, content.text());
                self.review(call, &program, (&file(what), &text), &content, &mut review)?;
            }
        }
        if folder.exists() {
            let is_stale = |path: &PathBuf| {
                path.extension().is_some_and(|extension| extension == "snap") && !review.live.contains(path)
            };
            review.stale = files::under(&folder, &[])?
                .into_iter()
                .filter(is_stale)
                .map(|path| path.display().to_string())
                .collect();
        }
        self.conclude(call, &review)
    }

    /// What there is to snapshot, or nothing if a limit was met.
    fn contents(
        &self,
        program: &Program<'_>,
        path: &Path,
        spec: &SubjectSpec,
        subject: &mut dyn Subject,
    ) -> Result<Option<Vec<(&'static str, Content)>>> {
        let language = program.language;
        let limits = self.reader.limits.for_engine(language, Which::Oracle);
        let scope = SubjectOptions::judges(spec, subject, &[language], |_| limits)?.swap_remove(0).scope;
        let is_shown =
            |name| scope.stages.contains(&name) || matches!(spec.kind, SubjectKind::Engine(Which::Oracle, _));
        let wanted = language
            .stages()
            .iter()
            .filter(|stage| self.stage.iter().any(|name| name == stage.name) && is_shown(stage.name));
        let stages: Vec<_> = wanted.clone().map(|stage| stage.name).collect();
        let input = path.with_extension("stdin");
        let case = program.self_contained(&if input.is_file() { read_input(&input)? } else { String::new() }, limits);
        let mut reply =
            subject.reply(&Request { language, case: &case, stages: &stages, limits, timeout: spec.timeout })?;
        let mut contents = Vec::new();
        if let Reply::Answered(answer) = &mut reply {
            if answer.outcome.status == Status::Limit {
                note!("{} has no snapshot, as it does not finish", program.name);
                diagnostics::print(program, &mut answer.outcome);
                return Ok(None);
            }
            for stage in wanted {
                let Some(tree) = answer.trees.remove(stage.name) else { continue };
                contents.push((stage.name, Content::Tree(tree::render(&tree, stage.layout, Format::Text), tree)));
            }
        }
        let mut outcome = reply.to_json();
        // The wording of a message is no part of an outcome.
        outcome
            .as_object_mut()
            .into_iter()
            .for_each(|keys| keys.retain(|key, _| !matches!(key.as_str(), "diagnostics" | "stderr" | "message")));
        contents.push((OUTCOME, Content::Text(format!("{outcome:#}"))));
        Ok(Some(contents))
    }

    fn review(
        &self,
        call: &mut Call<'_>,
        program: &Program<'_>,
        (path, text): (&Path, &str),
        content: &Content,
        review: &mut Review,
    ) -> Result<()> {
        let pending = path.with_extension("snap.new");
        let name = path.display().to_string();
        review.live.insert(path.into());
        let target = match snapshot::read(path)? {
            None => {
                review.new.push(name);
                Some(path)
            }
            Some(old) if old == content.text().trim_end() => {
                review.unchanged.push(name);
                None
            }
            Some(old) => {
                if !self.json {
                    call.out.line(STRONG, &name)?;
                    content.show_change(&mut call.out, &old, program)?;
                }
                review.changed.push(name);
                Some(if self.accept { path } else { &pending })
            }
        };
        if self.check {
            return Ok(());
        }
        target.map_or(Ok(()), |target| files::replace(target, text))?;
        if target != Some(&pending) && pending.exists() {
            fs::remove_file(&pending).doing("remove", &pending)?;
        }
        Ok(())
    }

    fn conclude(&self, call: &mut Call<'_>, review: &Review) -> Result<Exit> {
        let Review { unchanged, new, changed, stale, inconclusive, .. } = review;
        let differs = (!changed.is_empty() && !self.accept) || (!new.is_empty() && self.check);
        if self.json {
            call.print_json(review)?;
        } else {
            let fresh = if self.check { "missing" } else { "new" };
            new.iter().try_for_each(|name| call.out.line(PLAIN, format_args!("{fresh}: {name}")))?;
            stale.iter().try_for_each(|name| call.out.line(PLAIN, format_args!("stale: {name}")))?;
            let moved = if self.accept { "accepted" } else { "changed" };
            let counts = [(unchanged, "unchanged"), (new, fresh), (changed, moved), (stale, "stale")];
            let counts = counts.map(|(names, state)| format!("{} {state}", names.len()));
            let advice = if differs { "; --accept takes the changes" } else { "" };
            call.out.line(if differs { BAD } else { GOOD }, counts.join(", ") + advice)?;
        }
        Ok(if !differs && !inconclusive.is_empty() { Exit::Limit } else { Exit::negative_if(differs) })
    }
}

/// What a snapshot holds.
enum Content {
    Tree(String, outcome::Tree),
    Text(String),
}

impl Content {
    fn text(&self) -> &str {
        let (Self::Tree(text, _) | Self::Text(text)) = self;
        text
    }

    /// Shows how it differs from `old`: by subtrees where that reads as a tree, and otherwise by lines.
    fn show_change(&self, out: &mut Console, old: &str, program: &Program<'_>) -> io::Result<()> {
        if let (Self::Tree(_, new), Ok(old)) = (self, tree::parse(old)) {
            let diff = tree::diff::diff((&old, ""), (new, &program.case.program));
            summary::diff(out, &diff, ["", &program.name], "")?;
        } else {
            let (old, new) = (format!("{old}\n"), format!("{}\n", self.text().trim_end()));
            for change in TextDiff::configure()
                .timeout(std::time::Duration::from_secs(2))
                .diff_lines(&old, &new)
                .iter_all_changes()
            {
                match change.tag() {
                    ChangeTag::Delete => out.line(BAD, format_args!("- {change}"))?,
                    ChangeTag::Insert => out.line(GOOD, format_args!("+ {change}"))?,
                    ChangeTag::Equal => {}
                }
            }
        }
        out.line(PLAIN, "")
    }
}

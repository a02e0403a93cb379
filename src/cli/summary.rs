//! Prints findings, tree diffs and totals for people.

use std::io;

use super::Exit;
use super::terminal::{BAD, Console, FAINT, GOOD, PLACE, PLAIN, STRONG, counted};
use crate::findings::{Finding, Run, describe};
use crate::tree::diff::{Diff, Excerpt};

pub(super) fn finding(out: &mut Console, finding: &Finding) -> io::Result<()> {
    let name = finding.origin.name.as_ref().unwrap_or(&finding.language);
    let count =
        finding.count.filter(|_| finding.origin.seed.is_some()).map(|count| format!(", {}", counted(count, "case")));
    out.line(STRONG, format_args!("{name}{}: {}", count.unwrap_or_default(), finding.headline()))?;
    let (example, case) = (&finding.example, &finding.example.case);
    out.field("program", &case.program)?;
    for (name, text) in &case.files {
        out.field("imports", &format!("{name}:\n{text}"))?;
    }
    if !case.options.is_empty() {
        out.field("options", &shell_words::join(case.option_words()))?;
    }
    if !case.stdin.is_empty() {
        out.field("stdin", &format!("{:?}", case.stdin))?;
    }
    out.field("expected", &describe(&example.expected))?;
    out.field("actual", &describe(&example.actual))?;
    if let Some(changes) = &finding.diff {
        diff(out, changes, ["expected", "actual"], "  ")?;
    }
    if let Some(replay) = &finding.replay {
        out.field("replay", replay)?;
    }
    out.line(PLAIN, "")
}

/// Prints each change under its path, with the source lines of the sides called `names`.
pub(super) fn diff(out: &mut Console, diff: &Diff, names: [&str; 2], indent: &str) -> io::Result<()> {
    for change in &diff.changes {
        out.line(PLACE, format_args!("{indent}@ {}", change.path))?;
        for (side, name, sign, style) in [(&change.left, names[0], '-', BAD), (&change.right, names[1], '+', GOOD)] {
            let Some(Excerpt { tree, line, source }) = side else { continue };
            tree.lines().try_for_each(|text| out.line(style, format_args!("{indent}{sign} {text}")))?;
            if let (Some(line), Some(source)) = (line, source) {
                out.line(FAINT, format_args!("{indent}    {name}:{line}: {source}"))?;
            }
        }
    }
    if diff.more > 0 {
        out.line(FAINT, format_args!("{indent}… and {} more", diff.more))?;
    }
    Ok(())
}

/// Prints the findings of `run`, and its totals.
pub(super) fn run(out: &mut Console, run: &Run) -> io::Result<()> {
    run.findings.iter().try_for_each(|each| finding(out, each))?;
    let Run { agreed, disagreed, inconclusive, subject, .. } = run;
    let seed = run.seed.map(|seed| format!(", seed {seed}")).unwrap_or_default();
    let shard = run.shard.as_ref().map(|shard| format!(", shard {shard}")).unwrap_or_default();
    let cases = counted(run.cases, "case");
    out.line(
        PLAIN,
        format_args!("{cases} against {subject}{seed}{shard}{}", if run.interrupted { ", interrupted" } else { "" }),
    )?;
    let statuses: Vec<_> = ["ok", "rejected", "failed", "limit"]
        .map(|status| format!("{} {status}", run.statuses.get(status).unwrap_or(&0)))
        .into();
    out.line(PLAIN, format_args!("by the oracle: {}", statuses.join(", ")))?;
    let findings = counted(run.findings.len(), "finding");
    let style = if run.findings.is_empty() { GOOD } else { BAD };
    out.line(style, format_args!("{agreed} agreed, {disagreed} disagreed, {inconclusive} inconclusive: {findings}"))
}

/// The exit status of a command that looks for disagreements.
pub(super) fn exit(run: &Run) -> Exit {
    if run.interrupted && run.findings.is_empty() {
        Exit::Interrupted
    } else {
        Exit::negative_if(!run.findings.is_empty())
    }
}

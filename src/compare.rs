//! Whether a subject's reply agrees with the oracle's answer, and if not, in what class of way.

use outcome::{Answer, Limit, Outcome, Status};

use crate::engine::PANIC;
use crate::subject::{Fault, Reply, Scope};
use crate::{Case, Language};

/// How a reply differs. Shrinking keeps both fields, so that it stays with one fault.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Difference {
    /// The first thing that differs: a stage, `status`, `kind`, `output`, `value` or an observation; or how the subject
    /// failed to answer.
    pub class: String,
    /// What tells faults of one class apart: the two verdicts, or the gist of the subject's complaint.
    pub cause: String,
}

impl Difference {
    fn new(class: &str, cause: impl Into<String>) -> Option<Self> {
        Some(Self { class: class.into(), cause: cause.into() })
    }

    pub fn is_hang(&self) -> bool {
        self.class == Fault::HANG
    }
}

/// The first difference, in the order of the phases.
pub(crate) fn difference(
    language: &dyn Language,
    scope: &Scope,
    case: &Case,
    expected: &Answer,
    reply: &Reply,
) -> Option<Difference> {
    if let Some(place) = panic_place(&expected.outcome) {
        return Difference::new("oracle-panic", place);
    }
    match reply {
        Reply::Broke(fault) if fault.class == Fault::HANG => Difference::new(fault.class, ""),
        Reply::Broke(fault) => Difference::new(fault.class, gist(&fault.message, case)),
        Reply::Exited { code, stdout, stderr } => {
            let wanted = &expected.outcome;
            if (*code == 0) != (wanted.status == Status::Ok) {
                let complaint = if *code == 0 { String::new() } else { gist(stderr, case) };
                return Difference::new(
                    "status",
                    format!("{}, but exit {code} {complaint}", verdict(wanted)).trim_end(),
                );
            }
            (!same_printed(language, &printed(language, wanted), stdout)).then(|| Difference::new("stdout", ""))?
        }
        Reply::Answered(actual) => between_answers(language, scope, expected, actual),
    }
}

fn between_answers(language: &dyn Language, scope: &Scope, expected: &Answer, actual: &Answer) -> Option<Difference> {
    let (wanted, got) = (&expected.outcome, &actual.outcome);
    if let Some(place) = panic_place(got) {
        return Difference::new(PANIC, place);
    }
    if got.status == Status::Limit {
        let kind = got.kind.as_deref().unwrap_or_default();
        return if kind == Limit::Fuel.name() {
            Difference::new(Fault::HANG, "")
        } else {
            Difference::new("limit", kind)
        };
    }
    let trees = |stage: &str| (expected.trees.get(stage), actual.trees.get(stage));
    if let Some(stage) = scope.stages.iter().find(|stage| matches!(trees(stage), (Some(a), Some(b)) if a != b)) {
        return Difference::new(stage, "");
    }
    if (wanted.status, &wanted.kind) != (got.status, &got.kind) {
        let class = if wanted.status == got.status { "kind" } else { "status" };
        return Difference::new(class, format!("{}, but {}", verdict(wanted), verdict(got)));
    }
    if let Some(stage) = scope.stages.iter().find(|stage| trees(stage).0.is_some() != trees(stage).1.is_some()) {
        return Difference::new(stage, "shown by one side only");
    }
    if !same_printed(language, &wanted.output, &got.output) {
        return Difference::new("output", "");
    }
    let same_value = match (&wanted.value, &got.value) {
        (Some(a), Some(b)) => same_printed(language, a.as_bytes(), b.as_bytes()),
        (a, b) => a == b,
    };
    if !same_value {
        return Difference::new("value", "");
    }
    let key = scope.observations.iter().find(|&&key| wanted.observations.get(key) != got.observations.get(key))?;
    Difference::new(key, "")
}

/// All that `run` prints for `outcome`.
pub(crate) fn printed(language: &dyn Language, outcome: &Outcome) -> Vec<u8> {
    [&outcome.output, language.print(outcome).as_bytes()].concat()
}

/// Equal bytes, or text that reads the same in the language's own syntax.
fn same_printed(language: &dyn Language, expected: &[u8], actual: &[u8]) -> bool {
    let read = |bytes| str::from_utf8(bytes).ok().map(|text| language.read_printed(text));
    expected == actual || read(expected).is_some_and(|expected| Some(expected) == read(actual))
}

/// The status with its kind.
pub(crate) fn verdict(outcome: &Outcome) -> String {
    outcome.kind.as_ref().map_or_else(|| outcome.status.to_string(), |kind| format!("{} ({kind})", outcome.status))
}

fn panic_place(outcome: &Outcome) -> Option<&str> {
    let message = outcome.diagnostics.last().and_then(|error| error.message.lines().next());
    (outcome.kind.as_deref() == Some(PANIC)).then(|| message.unwrap_or_default().trim_end_matches(':'))
}

/// The first words of a complaint, leaving out what depends on the program: its names, quotations and numbers.
fn gist(complaint: &str, case: &Case) -> String {
    const WORDS: usize = 4;
    let mut lines = complaint.lines().filter(|line| !line.trim().is_empty());
    // Python ends with the cause, where others start with it.
    let line = if complaint.contains("Traceback (most recent call last)") { lines.next_back() } else { lines.next() };
    let unquoted = line.unwrap_or_default().split(['`', '"', '\'']).step_by(2);
    let words = |text| str::split(text, |symbol: char| !symbol.is_alphanumeric() && symbol != '_');
    let is_general = |word: &&str| {
        word.len() > 2
            && word.chars().all(|symbol| symbol.is_ascii_alphabetic())
            && !words(&case.program).any(|own| own == *word)
    };
    unquoted.flat_map(words).filter(is_general).take(WORDS).collect::<Vec<_>>().join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_gist_leaves_out_the_program() {
        let gist_for =
            |name: &str| gist(&format!("line 12: unbound variable {name} near `{name} + 1`"), &Case::new(name));
        assert_eq!(gist_for("total"), "line unbound variable near");
        assert_eq!(gist_for("x"), gist_for("total"));
    }
}

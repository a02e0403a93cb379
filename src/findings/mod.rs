//! Disagreements as they are reported and stored.

mod signature;
pub(crate) mod store;
pub(crate) mod triage;

use std::collections::{BTreeMap, BTreeSet};

use outcome::{Answer, Departure};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::conform::Conformance;
use crate::judge::{Disagreement, Verdict};
use crate::subject::{Reply, SubjectSpec};
use crate::tree::diff::{self, Diff};
use crate::{Case, Language};
use signature::Signature;

/// The version of `finding.json` and of a run's record. `docs/formats.md` describes both.
pub(crate) const FORMAT: u32 = 1;

/// One fault of a subject, with its smallest example.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Finding {
    pub version: u32,
    pub language: String,
    pub class: String,
    pub cause: String,
    #[serde(flatten)]
    pub example: Example,
    pub erratum: Option<String>,
    pub flaky: bool,
    /// How many cases showed the fault. Only the end of a run knows, so `finding.json` goes without.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub count: Option<u64>,
    #[serde(flatten)]
    pub origin: Origin,
    /// The example before it was shrunk.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub original: Option<Example>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub diff: Option<Diff>,
    pub subject: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub replay: Option<String>,
    /// Its folder's name, if it is stored.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub folder: Option<String>,
    #[serde(skip_serializing_if = "Signature::is_empty")]
    signature: Signature,
}

/// A case with both outcomes.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Example {
    #[serde(flatten)]
    pub case: Case,
    pub expected: Value,
    pub actual: Value,
}

/// Where a case came from: a seed, or a file or the corpus.
#[derive(Clone, Debug, Default, Hash, Serialize, Deserialize)]
pub(crate) struct Origin {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seed: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub index: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
}

impl Origin {
    pub fn named(name: impl Into<String>) -> Self {
        Self { name: Some(name.into()), ..Self::default() }
    }
}

impl From<&Disagreement> for Example {
    fn from(found: &Disagreement) -> Self {
        Self { case: found.case.clone(), expected: json!(found.expected.outcome), actual: found.reply.to_json() }
    }
}

impl Finding {
    pub fn new(
        language: &dyn Language,
        spec: &SubjectSpec,
        found: &Disagreement,
        erratum: Option<&Departure>,
        origin: Origin,
    ) -> Self {
        Self {
            version: FORMAT,
            language: language.name().into(),
            class: found.difference.class.clone(),
            cause: found.difference.cause.clone(),
            example: found.into(),
            erratum: erratum.map(|erratum| erratum.id.into()),
            count: Some(1),
            origin,
            diff: tree_diff(found),
            subject: spec.name(),
            ..Self::default()
        }
    }

    /// What is wrong, in a line.
    pub fn headline(&self) -> String {
        let cause = if self.cause.is_empty() { String::new() } else { format!(": {}", self.cause) };
        let erratum = self.erratum.as_ref().map(|id| format!("; follows the text as printed: {id}"));
        format!("{}{cause}{}{}", self.class, if self.flaky { " (flaky)" } else { "" }, erratum.unwrap_or_default())
    }

    /// Whether two shrunk findings look like one fault: one erratum explains both, or one's example needs nothing
    /// that the other's does without.
    pub fn is_same_fault(&self, other: &Self) -> bool {
        if (&self.language, &self.subject, self.flaky) != (&other.language, &other.subject, other.flaky) {
            return false;
        }
        if self.erratum.is_some() || other.erratum.is_some() {
            return self.erratum == other.erratum;
        }
        let same_way = (&self.class, &self.cause) == (&other.class, &other.cause);
        if self.flaky || self.example.case == other.example.case {
            return self.class == other.class;
        }
        if self.original.is_none() || other.original.is_none() {
            // Unshrunk, generated cases tell no more than their class. Cases with names stay apart.
            return same_way && self.origin.name.is_none() && other.origin.name.is_none();
        }
        let is_within = |a: &Self, b: &Self| a.signature.is_within(&b.signature);
        if same_way {
            return is_within(self, other) || is_within(other, self);
        }
        // A wrong value may also surface as output, or as an error further on.
        let spreads = |a: &Self, b: &Self| {
            matches!(a.class.as_str(), "value" | "output" | "stdout")
                && matches!(b.class.as_str(), "value" | "output" | "stdout" | "status" | "kind")
                && !a.signature.is_empty()
                && is_within(a, b)
        };
        spreads(self, other) || spreads(other, self)
    }
}

fn tree_diff(found: &Disagreement) -> Option<Diff> {
    let Reply::Answered(actual) = &found.reply else { return None };
    let (stage, text) = (&found.difference.class, found.case.program.as_str());
    Some(diff::diff((found.expected.trees.get(stage)?, text), (actual.trees.get(stage)?, text)))
}

/// What one call of `fuzz`, `compare` or `conform` came to.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Run {
    pub version: u32,
    pub command: String,
    pub subject: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seed: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shard: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub without: Vec<String>,
    pub cases: u64,
    pub agreed: u64,
    pub disagreed: u64,
    pub inconclusive: u64,
    pub interrupted: bool,
    /// How many cases the oracle ended with each status.
    pub statuses: BTreeMap<String, u64>,
    #[serde(flatten)]
    pub conformance: Option<Conformance>,
    pub findings: Vec<Finding>,
    /// For each language, the definitions that the cases reached.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub reached: BTreeMap<String, BTreeSet<String>>,
}

impl Run {
    pub fn new(command: &str, spec: &SubjectSpec) -> Self {
        Self { version: FORMAT, command: command.into(), subject: spec.name(), ..Self::default() }
    }

    pub fn count(&mut self, expected: outcome::Status, verdict: &Verdict) {
        self.cases += 1;
        *self.statuses.entry(expected.to_string()).or_default() += 1;
        *match verdict {
            Verdict::Agreed => &mut self.agreed,
            Verdict::Inconclusive => &mut self.inconclusive,
            Verdict::Disagreed(_) => &mut self.disagreed,
        } += 1;
    }

    /// Records definitions as reached, by [`Answer::reached`]'s numbers.
    pub fn reach(&mut self, language: &dyn Language, indexes: impl IntoIterator<Item = usize>) {
        self.reached.entry(language.name().into()).or_default().extend(ids(language, indexes).map(String::from));
    }
}

/// The ids of the definitions with [`Answer::reached`]'s numbers.
pub(crate) fn ids(
    language: &dyn Language,
    indexes: impl IntoIterator<Item = usize>,
) -> impl Iterator<Item = &'static str> {
    let definitions = language.definitions();
    indexes.into_iter().filter_map(move |index| Some(definitions.get(index)?.id))
}

/// The ids of the definitions that `answer` reached.
pub(crate) fn reached(language: &dyn Language, answer: &Answer) -> impl Iterator<Item = &'static str> {
    ids(language, answer.reached.iter().copied())
}

/// A finding's `expected` or `actual` for people: the verdict, and a line for each thing that was observed.
pub(crate) fn describe(outcome: &Value) -> String {
    let text = |key: &str| outcome[key].as_str().filter(|text| !text.is_empty());
    let verdict = match (&outcome["exit"], text("kind")) {
        (Value::Number(code), _) => format!("exit {code}"),
        (_, Some(kind)) => format!("{} ({kind})", text("status").unwrap_or_default()),
        _ => text("status").unwrap_or_default().into(),
    };
    let error = outcome["diagnostics"].as_array().and_then(|all| all.iter().find(|each| each["severity"] == "error"));
    let why = text("message").or(text("stderr")).or(error.and_then(|error| error["message"].as_str()));
    let mut lines = vec![verdict + &why.map(|why| format!(": {why}")).unwrap_or_default()];
    for (key, value) in outcome.as_object().into_iter().flatten() {
        let is_empty =
            value.is_null() || (value == "" && key != "stdout") || value.as_object().is_some_and(|map| map.is_empty());
        match key.as_str() {
            "status" | "kind" | "exit" | "message" | "stderr" | "diagnostics" => {}
            _ if is_empty => {}
            "value" => lines.push(format!("value {}", text("value").unwrap_or_default())),
            _ => lines.push(format!("{key} {value}")),
        }
    }
    lines.join("\n")
}

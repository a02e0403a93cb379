//! How a run ended.

use std::collections::BTreeMap;
use std::fmt;

use serde::{Deserialize, Serialize};

use crate::{Diagnostic, Limit};

/// The four ways in which a run ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    /// It ran to the end.
    #[default]
    Ok,
    /// It was refused before running.
    Rejected,
    /// It stopped at run time, as the language defines.
    Failed,
    /// It passed one of the [`Limits`](crate::Limits).
    Limit,
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Ok => "ok",
            Self::Rejected => "rejected",
            Self::Failed => "failed",
            Self::Limit => "limit",
        })
    }
}

/// An engine's verdict on one program.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(from = "Wire", into = "Wire")]
#[non_exhaustive]
pub struct Outcome {
    /// How it ended.
    pub status: Status,
    /// Why, unless it is `ok`.
    pub kind: Option<String>,
    /// The result in its printed form.
    pub value: Option<String>,
    /// What the program wrote. The [`Job`](crate::Job) fills this in, unless the output was streamed.
    pub output: Vec<u8>,
    /// What else the language observes. In JSON these are keys of the outcome itself.
    pub observations: BTreeMap<String, serde_json::Value>,
    /// Warnings, then the error.
    pub diagnostics: Vec<Diagnostic>,
}

impl Outcome {
    /// The kind of a rejection that blames an option of the call, and not the program.
    pub const USAGE: &str = "usage";

    /// A run that reached its end.
    pub fn ok() -> Self {
        Self::default()
    }

    /// A program refused before running.
    pub fn rejected(kind: &str, why: Diagnostic) -> Self {
        Self::stopped(Status::Rejected, kind, why)
    }

    /// A run that stopped as the language defines.
    pub fn failed(kind: &str, why: Diagnostic) -> Self {
        Self::stopped(Status::Failed, kind, why)
    }

    /// A run that passed `bound`.
    pub fn limit(limit: Limit, bound: u64) -> Self {
        let why = Diagnostic::error(format!("over the {} limit: more than {bound} {}", limit.name(), limit.unit()));
        Self::stopped(Status::Limit, limit.name(), why.help(format!("raise it with --{}", limit.flag())))
    }

    fn stopped(status: Status, kind: &str, why: Diagnostic) -> Self {
        Self { status, kind: Some(kind.into()), diagnostics: vec![why], ..Self::default() }
    }

    /// Sets the result.
    pub fn with_value(self, printed: impl Into<String>) -> Self {
        Self { value: Some(printed.into()), ..self }
    }

    /// Adds an observation.
    pub fn observe(mut self, key: &str, value: impl Into<serde_json::Value>) -> Self {
        self.observations.insert(key.into(), value.into());
        self
    }
}

/// The JSON form. Output that is no UTF-8 is given twice: readably, and exactly.
#[derive(Serialize, Deserialize)]
struct Wire {
    status: Status,
    kind: Option<String>,
    value: Option<String>,
    output: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    output_bytes: Option<Vec<u8>>,
    #[serde(flatten)]
    observations: BTreeMap<String, serde_json::Value>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    diagnostics: Vec<Diagnostic>,
}

impl From<Outcome> for Wire {
    fn from(Outcome { status, kind, value, output, observations, diagnostics }: Outcome) -> Self {
        let (text, output_bytes) = match String::from_utf8(output) {
            Ok(text) => (text, None),
            Err(error) => (String::from_utf8_lossy(error.as_bytes()).into_owned(), Some(error.into_bytes())),
        };
        Self { status, kind, value, output: Some(text), output_bytes, observations, diagnostics }
    }
}

impl From<Wire> for Outcome {
    fn from(Wire { status, kind, value, output, output_bytes, observations, diagnostics }: Wire) -> Self {
        let output = output_bytes.unwrap_or_else(|| output.unwrap_or_default().into_bytes());
        Self { status, kind, value, output, observations, diagnostics }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn json_keeps_bytes_and_observations() {
        let mut outcome = Outcome::ok().with_value("1").observe("objects", 2);
        outcome.output = vec![b'a', 0xff];
        let json = serde_json::to_string(&outcome).unwrap();
        assert_eq!(
            json,
            r#"{"status":"ok","kind":null,"value":"1","output":"a�","output_bytes":[97,255],"objects":2}"#
        );
        assert_eq!(serde_json::from_str::<Outcome>(&json).unwrap(), outcome);
    }
}

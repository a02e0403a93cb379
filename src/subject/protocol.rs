//! The messages between the harness and a server, a line of JSON each. `docs/protocol.md` specifies them.

use std::collections::BTreeMap;

use outcome::Outcome;
use serde::{Deserialize, Serialize};

use crate::Case;

pub(crate) const VERSION: u32 = 1;

/// The first line in each direction. The server's also says what it answers.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Hello {
    pub protocol: u32,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub languages: BTreeMap<String, Offer>,
}

/// What a server answers for one language, besides the four keys of an outcome.
#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Offer {
    pub stages: Vec<String>,
    pub observations: Vec<String>,
    pub options: bool,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Query {
    pub id: u64,
    pub language: String,
    #[serde(flatten)]
    pub case: Case,
    #[serde(default)]
    pub stages: Vec<String>,
    /// A number of steps that is ample for this program.
    pub fuel: Option<u64>,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Response {
    pub id: u64,
    pub outcome: Outcome,
    /// Each in the one-line form.
    #[serde(default)]
    pub trees: BTreeMap<String, String>,
}

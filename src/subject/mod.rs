//! The implementations that are checked against the oracle.

mod builtin;
mod command;
mod process;
pub(crate) mod protocol;
mod server;
pub(crate) mod watchdog;

use std::process::ExitStatus;
use std::time::Duration;

use outcome::{Answer, Limit, Limits};
use serde_json::{Value, json};

use crate::engine::Which;
use crate::error::Result;
use crate::{Case, Language};

/// Something that answers for programs.
pub(crate) trait Subject {
    /// What it can answer for `language`, if it knows it.
    fn scope(&self, language: &dyn Language) -> Option<Scope>;

    /// Its reply to one case. `Err` is for what no case is to blame for.
    fn reply(&mut self, request: &Request<'_>) -> Result<Reply>;
}

/// What a subject answers, and so what is compared.
#[derive(Clone, Debug, Default)]
pub(crate) struct Scope {
    pub stages: Vec<&'static str>,
    pub observations: Vec<&'static str>,
    /// Whether it can be given a case's options.
    pub options: bool,
}

impl Scope {
    /// All that both engines answer.
    pub fn whole(language: &dyn Language) -> Self {
        let stages = language.stages().iter().filter(|stage| stage.compared).map(|stage| stage.name).collect();
        Self { stages, observations: language.observations().into(), options: true }
    }

    pub fn admits(&self, case: &Case) -> bool {
        self.options || case.options.is_empty()
    }
}

/// One case, put to a subject.
pub(crate) struct Request<'a> {
    pub language: &'a dyn Language,
    pub case: &'a Case,
    pub stages: &'a [&'a str],
    pub limits: Limits,
    pub timeout: Duration,
}

/// The limits of a subject where the oracle has `limits`. Engines count steps differently, so it gets fuel to spare.
pub(crate) fn generous(limits: Limits) -> Limits {
    limits.with(Limit::Fuel, limits.get(Limit::Fuel).saturating_mul(4))
}

/// What came back from a subject.
#[derive(Clone, Debug)]
pub(crate) enum Reply {
    /// An outcome and trees, from an engine or a server.
    Answered(Answer),
    /// What a command printed before it exited.
    Exited {
        code: i32,
        stdout: Vec<u8>,
        stderr: String,
    },
    Broke(Fault),
}

/// Why a process gave no answer.
#[derive(Clone, Debug)]
pub(crate) struct Fault {
    pub class: &'static str,
    pub message: String,
}

impl Fault {
    pub const HANG: &str = "hang";

    fn crash(status: ExitStatus, stderr: &str) -> Self {
        Self { class: "crash", message: format!("{status}\n{stderr}").trim_end().into() }
    }

    fn protocol(message: String) -> Self {
        Self { class: "protocol", message }
    }

    fn hang(timeout: Duration) -> Self {
        Self { class: Self::HANG, message: format!("no answer within {} s", timeout.as_secs_f64()) }
    }

    fn flood(cap: usize) -> Self {
        Self { class: "flood", message: format!("more than {cap} bytes of output") }
    }
}

impl Reply {
    /// The `actual` of a finding.
    pub fn to_json(&self) -> Value {
        match self {
            Self::Answered(answer) => json!(answer.outcome),
            Self::Exited { code, stdout, stderr } => {
                let status = if *code == 0 { "ok" } else { "error" };
                json!({ "status": status, "exit": code, "stdout": String::from_utf8_lossy(stdout), "stderr": stderr })
            }
            Self::Broke(Fault { class, message }) => json!({ "status": class, "message": message }),
        }
    }
}

/// Which subject is meant. Each thread starts its own from this.
#[derive(Clone, Debug)]
pub(crate) struct SubjectSpec {
    pub kind: SubjectKind,
    pub timeout: Duration,
    /// The most bytes that are taken from another process for one case.
    pub capture: usize,
}

#[derive(Clone, Debug)]
pub(crate) enum SubjectKind {
    /// One of our engines, with these errata as printed.
    Engine(Which, Vec<String>),
    Command(Vec<String>),
    Server(Vec<String>),
}

impl SubjectSpec {
    pub const DEFAULT_TIMEOUT: Duration = Duration::from_secs(5);
    pub const DEFAULT_CAPTURE: usize = 8 << 20;

    pub fn engine(engine: Which) -> Self {
        let kind = SubjectKind::Engine(engine, Vec::new());
        Self { kind, timeout: Self::DEFAULT_TIMEOUT, capture: Self::DEFAULT_CAPTURE }
    }

    pub fn start(&self) -> Result<Box<dyn Subject>> {
        Ok(match &self.kind {
            SubjectKind::Engine(engine, errata) => {
                Box::new(builtin::Builtin { engine: *engine, errata: errata.clone() })
            }
            SubjectKind::Command(words) => Box::new(command::Command { words: words.clone(), capture: self.capture }),
            SubjectKind::Server(words) => Box::new(server::Server::start(words, self.timeout, self.capture)?),
        })
    }

    /// Whether it runs in another process, and so may hang or answer differently twice.
    pub fn is_external(&self) -> bool {
        !matches!(self.kind, SubjectKind::Engine(..))
    }

    /// How reports call it.
    pub fn name(&self) -> String {
        match &self.kind {
            SubjectKind::Engine(Which::Fast, _) => "the fast engine".into(),
            SubjectKind::Engine(_, errata) if errata.is_empty() => "the oracle".into(),
            SubjectKind::Engine(_, errata) => format!("the oracle with {} as printed", errata.join(", ")),
            SubjectKind::Command(words) | SubjectKind::Server(words) => shell_words::join(words).replace("'{}'", "{}"),
        }
    }

    /// The words of a command line that select it again.
    pub fn flags(&self) -> Vec<String> {
        let mut flags = match &self.kind {
            SubjectKind::Engine(Which::Fast, _) => vec![],
            SubjectKind::Engine(_, errata) if errata.is_empty() => vec!["--engine".into(), "oracle".into()],
            SubjectKind::Engine(_, errata) => vec!["--against-printed".into(), errata.join(",")],
            SubjectKind::Command(_) => vec!["--against".into(), self.name()],
            SubjectKind::Server(_) => vec!["--against-server".into(), self.name()],
        };
        if self.timeout != Self::DEFAULT_TIMEOUT {
            flags.extend(["--timeout".into(), self.timeout.as_secs_f64().to_string()]);
        }
        if self.capture != Self::DEFAULT_CAPTURE {
            flags.extend(["--max-capture".into(), self.capture.to_string()]);
        }
        flags
    }
}

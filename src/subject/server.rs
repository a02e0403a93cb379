//! A long-lived process as a subject. After any fault it is killed, and the next case starts a new one.

use std::collections::BTreeMap;
use std::time::Duration;

use outcome::{Answer, Limit};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::process::{Process, Waited};
use super::protocol::{Hello, Offer, Query, Response, VERSION};
use super::{Fault, Reply, Request, Scope, Subject};
use crate::error::{Result, refuse};
use crate::{Language, tree};

pub(super) struct Server {
    words: Vec<String>,
    startup: Duration,
    capture: usize,
    process: Option<Process>,
    offers: BTreeMap<String, Offer>,
    last_id: u64,
}

impl Server {
    pub fn start(words: &[String], timeout: Duration, capture: usize) -> Result<Self> {
        // A short time-out for cases should not rule out a runtime that is slow to start.
        let startup = timeout.max(super::SubjectSpec::DEFAULT_TIMEOUT);
        let mut server =
            Self { words: words.into(), startup, capture, process: None, offers: BTreeMap::new(), last_id: 0 };
        server.process = Some(server.greet()?);
        Ok(server)
    }

    fn greet(&mut self) -> Result<Process> {
        let mut process = Process::spawn(&self.words)?;
        let greeting = Hello { protocol: VERSION, languages: BTreeMap::new() };
        let name = shell_words::join(&self.words);
        match self.exchange::<Hello>(&mut process, &greeting, self.startup)? {
            Ok(Hello { protocol: VERSION, languages }) => self.offers = languages,
            Ok(hello) => refuse!("the server `{name}` speaks protocol {}, and we speak {VERSION}", hello.protocol),
            Err(fault) => refuse!("the server `{name}` did not answer the greeting: {}", fault.message),
        }
        Ok(process)
    }

    /// Sends a line and reads one.
    fn exchange<T: DeserializeOwned>(
        &self,
        process: &mut Process,
        message: &impl Serialize,
        timeout: Duration,
    ) -> Result<Result<T, Fault>> {
        process.take_stderr();
        process.send(format!("{}\n", serde_json::json!(message)).into_bytes());
        Ok(match process.wait(timeout, self.capture, |piece| piece.ends_with(b"\n"))? {
            Waited::Ready => {
                let line = std::mem::take(&mut process.stdout);
                serde_json::from_slice(&line).map_err(|error| {
                    let start: String = String::from_utf8_lossy(&line).trim_end().chars().take(200).collect();
                    Fault::protocol(format!("{error}, in: {start}"))
                })
            }
            Waited::Exited(status) => Err(Fault::crash(status, &process.take_stderr())),
            Waited::TimedOut => Err(Fault::hang(timeout)),
            Waited::Flooded => Err(Fault::flood(self.capture)),
        })
    }
}

impl Subject for Server {
    fn scope(&self, language: &dyn Language) -> Option<Scope> {
        let offer = self.offers.get(language.name())?;
        let mut scope = Scope { options: offer.options, ..Scope::whole(language) };
        scope.stages.retain(|stage| offer.stages.iter().any(|offered| offered == stage));
        scope.observations.retain(|key| offer.observations.iter().any(|offered| offered == key));
        Some(scope)
    }

    fn reply(&mut self, request: &Request<'_>) -> Result<Reply> {
        let mut process = self.process.take().map_or_else(|| self.greet(), Ok)?;
        self.last_id += 1;
        let query = Query {
            id: self.last_id,
            language: request.language.name().into(),
            case: request.case.clone(),
            stages: request.stages.iter().map(|&stage| stage.into()).collect(),
            fuel: Some(request.limits.get(Limit::Fuel)),
        };
        let response = self.exchange(&mut process, &query, request.timeout)?;
        Ok(match response.and_then(|response| read_answer(response, query.id)) {
            Ok(answer) => {
                self.process = Some(process);
                Reply::Answered(answer)
            }
            Err(fault) => Reply::Broke(fault),
        })
    }
}

impl Drop for Server {
    /// Lets the server see the end of its input and tidy up, before it is killed.
    fn drop(&mut self) {
        if let Some(process) = &mut self.process {
            process.close_input();
            let _ = process.wait(Duration::from_millis(200), self.capture, |_| false);
        }
    }
}

fn read_answer(response: Response, id: u64) -> Result<Answer, Fault> {
    if response.id != id {
        return Err(Fault::protocol("the answer has the id of another query".into()));
    }
    let mut answer = Answer::default();
    answer.outcome = response.outcome;
    for (stage, text) in response.trees {
        let tree = tree::parse(&text).map_err(|why| Fault::protocol(format!("the tree of {stage}: {why}")))?;
        answer.trees.insert(stage, tree);
    }
    Ok(answer)
}

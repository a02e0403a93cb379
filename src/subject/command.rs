//! Any program as a subject: one process for each case.

use super::process::{Process, Waited};
use super::{Fault, Reply, Request, Scope, Subject};
use crate::Language;
use crate::error::{FileContext, Result};

/// The word that stands for the program's file.
const FILE: &str = "{}";

/// The word that stands for a case's options.
const OPTIONS: &str = "{options}";

pub(super) struct Command {
    pub words: Vec<String>,
    pub capture: usize,
}

impl Subject for Command {
    fn scope(&self, _language: &dyn Language) -> Option<Scope> {
        Some(Scope { options: self.words.iter().any(|word| word == OPTIONS), ..Scope::default() })
    }

    fn reply(&mut self, request: &Request<'_>) -> Result<Reply> {
        let scratch =
            tempfile::Builder::new().prefix("bythebook-").tempdir().doing("write in", &std::env::temp_dir())?;
        let name = format!("program.{}", request.language.extension());
        let path = request.case.write_to(scratch.path(), &name)?.display().to_string();
        let mut words = Vec::new();
        for word in &self.words {
            if word == OPTIONS {
                words.extend(request.case.option_words());
            } else {
                words.push(word.replace(FILE, &path));
            }
        }
        if !self.words.iter().any(|word| word.contains(FILE)) {
            words.push(path.clone());
        }

        let mut process = Process::spawn(&words)?;
        process.send(request.case.stdin.clone().into_bytes());
        process.close_input();
        let waited = process.wait(request.timeout, self.capture, |_| false)?;
        // The scratch folder's random name would make equal faults look different.
        let stderr = process.take_stderr().replace(&path, &name);
        Ok(match waited {
            Waited::Exited(status) => match status.code() {
                Some(code) => Reply::Exited { code, stdout: std::mem::take(&mut process.stdout), stderr },
                None => Reply::Broke(Fault::crash(status, &stderr)),
            },
            Waited::Flooded => Reply::Broke(Fault::flood(self.capture)),
            Waited::TimedOut | Waited::Ready => Reply::Broke(Fault::hang(request.timeout)),
        })
    }
}

//! One of our own engines as a subject.

use super::{Reply, Request, Scope, Subject};
use crate::Language;
use crate::engine::{Question, Which};
use crate::error::Result;

pub(super) struct Builtin {
    pub engine: Which,
    pub errata: Vec<String>,
}

impl Subject for Builtin {
    fn scope(&self, language: &dyn Language) -> Option<Scope> {
        let has_erratum = language.register().iter().any(|entry| self.errata.iter().any(|id| id == entry.id));
        (self.errata.is_empty() || has_erratum).then(|| Scope::whole(language))
    }

    fn reply(&mut self, request: &Request<'_>) -> Result<Reply> {
        let question = Question::run(request.stages, request.limits).printed(&self.errata);
        let ask = || question.ask(request.language, self.engine, request.case);
        Ok(Reply::Answered(if self.engine == Which::Fast { super::watchdog::watched(ask) } else { ask() }))
    }
}

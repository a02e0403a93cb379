//! The outcome of a run.

use outcome::{Diagnostic, Limit, Outcome, Step};

use super::Machine;
use crate::programma::syntax::hints;
use crate::programma::types;
use crate::programma::values::{Value, print};

impl Machine<'_, '_> {
    pub(super) fn finish(&self, result: &Value) -> Step<Outcome> {
        let printed = if self.code.ty == types::BIT {
            print::glyph(result.is_set()).into()
        } else {
            print::value(self.job, result)?
        };
        self.observe(Outcome::ok().with_value(printed))
    }

    pub(super) fn fail(&self, exception: &Value) -> Step<Outcome> {
        let printed = print::value(self.job, exception)?;
        let error = Diagnostic::error(format!("nothing handles {}", hints::quoted(&printed)))
            .at(self.site().place.span())
            .help("`try { … } handle e { … }` would");
        self.observe(Outcome::failed("exception", error).with_value(printed))
    }

    fn observe(&self, mut outcome: Outcome) -> Step<Outcome> {
        let (mut contents, mut bytes) = (Vec::new(), 0);
        for &(name, register) in &self.code.devices[..self.connected] {
            let content = print::glyphs(self.job, &self.registers[register.index()])?;
            bytes += content.len();
            self.job.within(Limit::Output, bytes)?;
            contents.push((name.text(self.job.source()), content));
        }
        outcome.observations.insert("devices".into(), contents.into_iter().collect());
        Ok(outcome.observe("objects", self.objects))
    }
}

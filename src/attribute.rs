//! Finds out whether a subject just follows the printed text.

use outcome::{Departure, Status};

use crate::Case;
use crate::engine::{Question, Which};
use crate::error::Result;
use crate::generate::Banned;
use crate::judge::{Disagreement, Judge, Verdict};
use crate::subject::{self, Reply, Subject};

/// The errata that a subject may be following.
pub(crate) struct Suspects(Vec<&'static Departure>);

impl Suspects {
    /// The suspects in `known`, which are worked out at the first disagreement.
    pub fn once<'s>(
        known: &'s mut Option<Self>,
        judge: &Judge<'_>,
        subject: &mut dyn Subject,
        banned: &Banned,
    ) -> Result<&'s Self> {
        Ok(match known {
            Some(suspects) => suspects,
            None => known.insert(Self::of(judge, subject, banned)?),
        })
    }

    /// Tries each witness that is not banned. Getting one right clears the subject of that erratum: otherwise a reading
    /// that rejects most programs would explain every error exit. Those whose witness it runs as printed come first.
    fn of(judge: &Judge<'_>, subject: &mut dyn Subject, banned: &Banned) -> Result<Self> {
        let mut suspects = Vec::new();
        for &erratum in judge.language.register().iter().filter(|entry| entry.has_two_readings()) {
            let case = Case::new(erratum.witness.unwrap_or_default());
            if !banned.admits_text(judge.language, &case) {
                suspects.push(erratum);
                continue;
            }
            match judge.judge(subject, &case, &judge.expect(&case))? {
                Verdict::Agreed if shows_to(judge, erratum, &case) => {}
                Verdict::Disagreed(found) if explains(judge, erratum, &found) => suspects.insert(0, erratum),
                _ => suspects.push(erratum),
            }
        }
        Ok(Self(suspects))
    }

    /// The first erratum that, as printed, gives just what the subject replied.
    pub fn attribute(&self, judge: &Judge<'_>, found: &Disagreement) -> Option<&'static Departure> {
        self.0.iter().copied().find(|erratum| explains(judge, erratum, found))
    }
}

/// Whether the oracle, with `erratum` as printed, agrees with the subject's reply.
pub(crate) fn explains(judge: &Judge<'_>, erratum: &Departure, found: &Disagreement) -> bool {
    let printed = as_printed(judge, erratum, &found.case);
    if printed.outcome.status == Status::Limit {
        return found.difference.is_hang() || found.difference.class == "limit";
    }
    judge.difference(&found.case, &printed, &found.reply).is_none()
}

/// Whether the two readings of `case` can be told apart by what this subject replies. A command does not give the
/// kind of an error.
fn shows_to(judge: &Judge<'_>, erratum: &Departure, case: &Case) -> bool {
    let (amended, printed) = (judge.expect(case), as_printed(judge, erratum, case));
    let code = i32::from(printed.outcome.status != Status::Ok);
    let coarse = Reply::Exited {
        code,
        stdout: crate::compare::printed(judge.language, &printed.outcome),
        stderr: String::new(),
    };
    !judge.scope.stages.is_empty() || judge.difference(case, &amended, &coarse).is_some()
}

fn as_printed(judge: &Judge<'_>, erratum: &Departure, case: &Case) -> outcome::Answer {
    let ids = [erratum.id.to_owned()];
    Question::run(&judge.scope.stages, subject::generous(judge.limits)).printed(&ids).ask(
        judge.language,
        Which::Oracle,
        case,
    )
}

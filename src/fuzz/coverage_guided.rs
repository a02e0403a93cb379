//! The bodies of the libFuzzer targets.

use crate::engine::Which;
use crate::generate::{self, Banned};
use crate::judge::{Judge, Verdict};
use crate::subject::SubjectSpec;
use crate::{Case, Language, source};

/// Compares the two engines of `language` on `bytes` read as source text.
///
/// # Errors
/// Describes the disagreement, if there is one.
pub fn fuzz_text(language: &dyn Language, bytes: &[u8]) -> Result<(), String> {
    str::from_utf8(bytes).map_or(Ok(()), |text| compare(language, &Case::new(source::normalize(text.into()))))
}

/// Compares the two engines of `language` on the program that its generator makes of `bytes`.
///
/// # Errors
/// Describes the disagreement, if there is one.
pub fn fuzz_structured(language: &dyn Language, bytes: &[u8]) -> Result<(), String> {
    generate::from_bytes(language, &Banned::default(), bytes).map_or(Ok(()), |case| compare(language, &case))
}

fn compare(language: &dyn Language, case: &Case) -> Result<(), String> {
    let limits = generate::fuzz_limits(language);
    let judge = Judge::of_engines(language, limits);
    let mut fast = SubjectSpec::engine(Which::Fast).start().map_err(|error| error.to_string())?;
    let verdict = crate::engine::with_stack(&limits, || judge.judge(fast.as_mut(), case, &judge.expect(case)));
    match verdict.map_err(|error| error.to_string())? {
        Verdict::Disagreed(found) => Err(format!(
            "{}: {:?}\ncase      {}\nexpected  {}\nactual    {}",
            language.name(),
            found.difference,
            serde_json::json!(case),
            serde_json::json!(found.expected.outcome),
            found.reply.to_json()
        )),
        _ => Ok(()),
    }
}

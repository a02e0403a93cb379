//! Which definitions the corpus and the generator reach.

use std::collections::BTreeSet;

use outcome::{Definition, Status};

use crate::corpus::Entry;
use crate::error::Result;
use crate::generate::{self, Banned};
use crate::judge::Judge;
use crate::{Case, Language, engine, findings, shrink};

/// Ids of definitions.
pub(crate) type Ids = BTreeSet<&'static str>;

/// The definitions that a program can reach, in the text's order.
pub(crate) fn reachable(language: &dyn Language) -> impl Iterator<Item = &'static Definition> {
    language.definitions().iter().copied().filter(|definition| definition.unreachable.is_none())
}

/// Those of them that are not among `reached`.
pub(crate) fn missed(language: &dyn Language, reached: &Ids) -> Vec<&'static str> {
    reachable(language).map(|definition| definition.id).filter(|id| !reached.contains(id)).collect()
}

/// What the cases reach, and each claim of a case, as `NAME: ID`, that it does not live up to.
pub(crate) fn of_corpus(judge: &Judge<'_>, entries: &[Entry]) -> (Ids, Vec<String>) {
    let (mut all, mut false_claims) = (Ids::new(), Vec::new());
    for entry in entries {
        let reached: Ids = findings::reached(judge.language, &judge.expect(&entry.case)).collect();
        let unreached = entry.definitions.iter().filter(|id| !reached.contains(id.as_str()));
        false_claims.extend(unreached.map(|id| format!("{}: {id}", entry.name)));
        all.extend(reached);
    }
    (all, false_claims)
}

/// Generates until everything is reached or `cases` are used up. `news` hears each case that reaches more.
pub(crate) fn of_generator(
    language: &dyn Language,
    (seed, cases): (u64, u64),
    mut reached: Ids,
    mut news: impl FnMut(&Judge<'_>, &Case, Ids) -> Result<()>,
) -> Result<Ids> {
    let judge = Judge::of_engines(language, generate::fuzz_limits(language));
    engine::with_stack(&judge.limits, || {
        for index in 0..cases {
            if missed(language, &reached).is_empty() {
                break;
            }
            let (case, answer) = generate::nth(&judge, &Banned::default(), seed, index);
            let new: Ids = findings::reached(language, &answer).filter(|id| !reached.contains(id)).collect();
            // An inconclusive case is compared with nothing.
            if !new.is_empty() && answer.outcome.status != Status::Limit {
                reached.extend(&new);
                news(&judge, &case, new)?;
            }
        }
        Ok(reached)
    })
}

/// A case for the corpus: `case`, shrunk as far as it keeps its status and reaches `wanted`.
pub(crate) fn entry_for(judge: &Judge<'_>, case: &Case, wanted: &Ids) -> Result<Entry> {
    let status = judge.expect(case).outcome.status;
    let case = shrink::shrink(judge.language, judge.limits, case, None, |case| {
        let answer = judge.expect(case);
        Ok(answer.outcome.status == status && wanted.is_subset(&findings::reached(judge.language, &answer).collect()))
    })?;
    let definitions: Vec<_> =
        judge.language.definitions().iter().filter(|definition| wanted.contains(definition.id)).collect();
    let (id, section) = definitions.last().map_or(("", ""), |definition| (definition.id, definition.section));
    Ok(Entry {
        name: format!("generated-{}", id.to_lowercase().replace(|symbol: char| !symbol.is_alphanumeric(), "-")),
        section: section.into(),
        definitions: definitions.iter().map(|definition| definition.id.into()).collect(),
        trees: Default::default(),
        expect: judge.expect(&case).outcome,
        case,
    })
}

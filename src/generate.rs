//! From a seed and a number to a case, the same on every machine.

use arbitrary::Unstructured;
use outcome::{Answer, Limit, Limits, Status};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use crate::judge::Judge;
use crate::{Case, Feature, Features, Language, source};

const INVALID: Feature = Feature::new(Features::INVALID, 25, "programs that the oracle does not run to `ok`");

/// The random bytes that a generator gets for one case.
const ENTROPY: usize = 8 << 10;

/// How often a case is drawn anew before the simplest program stands in.
const ATTEMPTS: usize = 100;

/// The language's features, and `invalid`.
pub(crate) fn features(language: &dyn Language) -> impl Iterator<Item = &'static Feature> {
    language.features().iter().filter(|feature| feature.name != INVALID.name).chain([&INVALID])
}

/// The oracle's limits for generated cases: tight, so that a case that diverges costs little.
pub(crate) fn fuzz_limits(language: &dyn Language) -> Limits {
    Limits::default().with(Limit::Fuel, language.fuzz_fuel()).with(Limit::Nesting, 1000).with(Limit::Output, 256 << 10)
}

/// The features that the user has ruled out.
#[derive(Clone, Debug, Default)]
pub(crate) struct Banned(pub Vec<String>);

impl Banned {
    fn has(&self, feature: &str) -> bool {
        self.0.iter().any(|banned| banned == feature)
    }

    /// Whether the text of `case` does without them.
    pub fn admits_text(&self, language: &dyn Language, case: &Case) -> bool {
        self.0.iter().all(|banned| banned == Features::INVALID)
            || !language.features_used(case).iter().any(|used| self.has(used))
    }

    /// Whether `case`, which ends in `status`, does without them.
    pub fn admits(&self, language: &dyn Language, case: &Case, status: Status) -> bool {
        self.admits_status(status) && self.admits_text(language, case)
    }

    fn admits_status(&self, status: Status) -> bool {
        status == Status::Ok || !self.has(Features::INVALID)
    }
}

/// Switches on a random subset of the features that are not banned, and generates with it.
pub(crate) fn from_bytes(language: &dyn Language, banned: &Banned, bytes: &[u8]) -> Option<Case> {
    let mut random = Unstructured::new(bytes);
    let mut is_on = |feature: &&Feature| {
        let roll = u16::from(random.arbitrary::<u8>().unwrap_or_default()) * 100 / 256;
        roll < feature.percent.into() && !banned.has(feature.name)
    };
    let switched_on: Features = features(language).filter(&mut is_on).map(|feature| feature.name).collect();
    let mut case = language.generate(&mut random, &switched_on).ok()?;
    // Saved to a file and read again, it must be the same program.
    case.program = source::normalize(case.program);
    Some(case)
}

/// Case number `index` of `seed`, with the oracle's answer.
pub(crate) fn nth(judge: &Judge<'_>, banned: &Banned, seed: u64, index: u64) -> (Case, Answer) {
    let mut stream = ChaCha8Rng::seed_from_u64(seed);
    stream.set_stream(index);
    let mut bytes = [0; ENTROPY];
    for _ in 0..ATTEMPTS {
        stream.fill_bytes(&mut bytes);
        let Some(case) = from_bytes(judge.language, banned, &bytes) else { continue };
        if judge.scope.admits(&case) && banned.admits_text(judge.language, &case) {
            let answer = judge.expect(&case);
            if banned.admits_status(answer.outcome.status) {
                return (case, answer);
            }
        }
    }
    let case = judge.language.simplest();
    let answer = judge.expect(&case);
    (case, answer)
}

/// A seed that is short enough to type, and that a JSON reader takes exactly.
pub(crate) fn random_seed() -> u64 {
    std::hash::BuildHasher::hash_one(&std::hash::RandomState::new(), ()) >> 32
}

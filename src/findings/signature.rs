//! What a program needs, as a clue to which fault it shows.

use std::collections::BTreeSet;

use outcome::Answer;
use serde::{Deserialize, Serialize};

use crate::{Case, Language};

/// The definitions and features that a case uses beyond those of the simplest program.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Signature(BTreeSet<String>);

impl Signature {
    pub fn of(language: &dyn Language, case: &Case, expected: &Answer, simplest: &Self) -> Self {
        const LONG_WORD: usize = 16;
        let definitions = super::reached(language, expected).map(String::from);
        let features = language.features_used(case).into_iter().map(|feature| format!("feature {feature}"));
        // Faults at a size reach no definition of their own.
        let mut words = case.program.split(|symbol: char| symbol.is_whitespace() || symbol.is_ascii_punctuation());
        let long = words.any(|word| word.chars().count() >= LONG_WORD).then(|| "a long word".into());
        Self(definitions.chain(features).chain(long).filter(|facet| !simplest.0.contains(facet)).collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_within(&self, other: &Self) -> bool {
        self.0.is_subset(&other.0)
    }

    /// How many of its facets `other` lacks.
    pub fn beyond(&self, other: &Self) -> usize {
        self.0.difference(&other.0).count()
    }
}

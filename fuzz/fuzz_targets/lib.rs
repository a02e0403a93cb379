//! What both targets share: the choice of a language.

use std::sync::LazyLock;

use bythebook::{LANGUAGES, Language};

static PINNED: LazyLock<Option<&'static dyn Language>> = LazyLock::new(|| {
    let name = std::env::var("BYTHEBOOK_LANG").ok()?;
    Some(*LANGUAGES.iter().find(|language| language.name() == name).expect("BYTHEBOOK_LANG names no language"))
});

/// Runs `check` in the language that `BYTHEBOOK_LANG` names, or else in the one that the first byte picks.
///
/// # Panics
/// On a disagreement, which is how libFuzzer hears of it.
pub fn run(bytes: &[u8], check: fn(&dyn Language, &[u8]) -> Result<(), String>) {
    let (language, input) = match (*PINNED, bytes) {
        (Some(language), _) => (language, bytes),
        (None, [first, rest @ ..]) => (LANGUAGES[usize::from(*first) % LANGUAGES.len()], rest),
        (None, []) => return,
    };
    if let Err(disagreement) = check(language, input) {
        panic!("{disagreement}");
    }
}

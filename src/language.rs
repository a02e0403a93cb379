//! All that the harness knows of a language.

use std::collections::BTreeSet;

use arbitrary::Unstructured;
use outcome::{Definition, Departure, Engine, Limits, Outcome, Step, Tree};

use crate::Case;

/// A language with its two engines. The harness is written once, over this trait.
pub trait Language: Sync {
    /// Its name for `--lang`, and for its folder in a corpus.
    fn name(&self) -> &'static str;

    /// The extension of its files, without the dot.
    fn extension(&self) -> &'static str;

    /// The transcription of the published text.
    fn oracle(&self) -> &dyn Engine;

    /// The independent implementation of the amended reading.
    fn fast(&self) -> &dyn Engine;

    /// The definitions that the oracle reports.
    fn definitions(&self) -> &'static [&'static Definition];

    /// The errata, gaps and quirks.
    fn register(&self) -> &'static [&'static Departure];

    /// The stages that `show` can print, in the order in which the engines pass them.
    fn stages(&self) -> &'static [Stage];

    /// A program that runs to `ok` in every reading and any implementation, and uses no feature.
    fn simplest(&self) -> Case;

    /// What a generated program may use or go without. The harness adds [`Features::INVALID`].
    fn features(&self) -> &'static [Feature];

    /// Prints a program from random bytes, using only `features`. It must also end when the bytes run out.
    fn generate(&self, random: &mut Unstructured<'_>, features: &Features) -> arbitrary::Result<Case>;

    /// The features that a case uses, which may be any text. The shrinker drops a step that brings in a banned one.
    fn features_used(&self, _case: &Case) -> Vec<&'static str> {
        Vec::new()
    }

    /// Simpler cases that take knowledge of the language, the boldest first: inlining, smaller literals, shorter
    /// names. The harness itself deletes tokens and lines, and drops and hoists subtrees by the spans of `ast`.
    fn shrink_steps(&self, _case: &Case) -> Vec<Case> {
        Vec::new()
    }

    /// The fuel that the oracle gets for a generated case.
    fn fuzz_fuel(&self) -> u64 {
        1_000_000
    }

    /// The fuel that the oracle gets for a user's program, unless `--fuel` is given.
    fn oracle_fuel(&self) -> u64 {
        100_000_000
    }

    /// The keys of [`Outcome::observations`].
    fn observations(&self) -> &'static [&'static str] {
        &[]
    }

    /// What `run` prints after the program's own output.
    fn print(&self, outcome: &Outcome) -> String {
        outcome.value.iter().map(|value| format!("{value}\n")).collect()
    }

    /// Reads a printed value or output in the language's own syntax, and prints it again the way we do.
    /// Text that cannot be read comes back unchanged.
    fn read_printed(&self, printed: &str) -> String {
        printed.into()
    }

    /// The symbols beyond ASCII in its syntax. A rejection names other symbols that only look like these or like ASCII.
    fn glyphs(&self) -> &'static str {
        ""
    }

    /// Its own command-line options, which reach the engines through [`Job::options`](outcome::Job::options).
    fn flags(&self) -> &'static [Flag] {
        &[]
    }

    /// Prints a program canonically, keeping its comments and its meaning.
    fn format(&self, case: &Case, _limits: &Limits) -> Step<String> {
        Ok(case.program.clone())
    }

    /// Reads the tree of the stage `certificate` as the report of `halts`. `Err` says why it does not hold.
    fn termination(&self, _certificate: &Tree) -> Option<Result<Termination, String>> {
        None
    }
}

/// A tree that engines show on their way.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Stage {
    /// Its name for `show`.
    pub name: &'static str,
    /// How people read it.
    pub layout: Layout,
    /// Whether both engines show it, so that the fuzzer compares it.
    pub compared: bool,
}

impl Stage {
    /// A stage that both engines show.
    pub const fn compared(name: &'static str, layout: Layout) -> Self {
        Self { name, layout, compared: true }
    }

    /// A stage that the fuzzer does not compare, and that `show` takes from the oracle.
    pub const fn oracle_only(name: &'static str, layout: Layout) -> Self {
        Self { name, layout, compared: false }
    }
}

/// How a stage's tree is laid out as text and in pictures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// As a tree.
    Tree,
    /// The root's children, a line each.
    Lines,
    /// The text leaves alone, a line each.
    Plain,
    /// The root's children are derivations: a node is a rule, its first child the conclusion as text, and the
    /// others are the premises.
    Derivations,
}

/// Something that a generated program may use.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Feature {
    /// Its name for `--without`.
    pub name: &'static str,
    /// The share of cases that switch it on.
    pub percent: u8,
    /// What it allows, in a line.
    pub about: &'static str,
}

impl Feature {
    /// A feature that `percent` of all cases switch on.
    pub const fn new(name: &'static str, percent: u8, about: &'static str) -> Self {
        Self { name, percent, about }
    }
}

/// The features that one case has switched on.
#[derive(Clone, Debug, Default)]
pub struct Features(BTreeSet<&'static str>);

impl Features {
    /// Programs that the oracle does not run to `ok`. Where it is off a generator aims at valid programs; where the
    /// user bans it, the harness also drops those that turn out otherwise.
    pub const INVALID: &str = "invalid";

    /// Whether `name` is on.
    pub fn has(&self, name: &str) -> bool {
        self.0.contains(name)
    }
}

impl FromIterator<&'static str> for Features {
    fn from_iter<I: IntoIterator<Item = &'static str>>(names: I) -> Self {
        Self(names.into_iter().collect())
    }
}

/// A command-line option of one language.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Flag {
    /// Its name, without the dashes.
    pub name: &'static str,
    /// The name of its value. A switch has none.
    pub value: Option<&'static str>,
    /// Its line in `--help`.
    pub help: &'static str,
    /// Whether it belongs to `fmt`, and not to the commands that interpret a program.
    pub formats: bool,
}

impl Flag {
    /// An option that takes a value, and may be repeated.
    pub const fn valued(name: &'static str, value: &'static str, help: &'static str) -> Self {
        Self { value: Some(value), ..Self::switch(name, help) }
    }

    /// An option without a value.
    pub const fn switch(name: &'static str, help: &'static str) -> Self {
        Self { name, value: None, help, formats: false }
    }

    /// Gives the option to `fmt`.
    pub const fn for_fmt(self) -> Self {
        Self { formats: true, ..self }
    }
}

/// The report of `halts`, in each of its formats.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Termination {
    /// Whether every function is proved to terminate.
    pub proved: bool,
    /// For people.
    pub text: String,
    /// For tools.
    pub json: serde_json::Value,
    /// The graphs, for Graphviz.
    pub dot: String,
    /// The graphs, drawn.
    pub svg: String,
}

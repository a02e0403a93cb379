//! Runs programs by the book: for each published language a naive oracle and a fast interpreter, and a harness that
//! compares any implementation with the oracle.
//!
//! The harness is written once, over [`Language`]. To get the whole command line for a language of your own,
//! implement that trait and hand it to [`main`]; `examples/tally.rs` does.

mod attribute;
mod case;
mod cli;
mod compare;
mod conform;
mod corpus;
mod coverage;
mod engine;
mod error;
mod escape;
mod files;
mod findings;
mod fuzz;
mod generate;
mod interrupt;
mod judge;
mod language;
mod languages;
mod report;
mod shrink;
mod snapshot;
mod source;
mod subject;
mod tree;

pub use case::Case;
pub use cli::main;
pub use fuzz::{fuzz_structured, fuzz_text};
pub use language::{Feature, Features, Flag, Language, Layout, Stage, Termination};
pub use languages::LANGUAGES;
pub use {arbitrary, outcome};

//! Runs programs by the book.
#![allow(dead_code)]

mod case;
mod engine;
mod escape;
mod language;
mod languages;

pub use case::Case;
pub use language::{Feature, Features, Flag, Language, Layout, Stage, Termination};
pub use languages::LANGUAGES;
pub use {arbitrary, outcome};

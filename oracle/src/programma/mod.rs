//! *The Programma Language*, version 0.1 (Gereon Fox, 2013), transcribed.
//!
//! | section | files |
//! | --- | --- |
//! | §3.1 General definitions | `general` |
//! | §3.2 Sequences | `sequences` |
//! | §3.3 Trees | `trees` |
//! | §3.4 Syntax | `grammar`, `parser`, `syntax_trees`, `abstract_trees` |
//! | §3.5 Semantics | `semantics` |
//! | §4 The Executive Instance | `phases`, `state`, `delta`, `operations` |
//! | §5.1–5.4 Variables, procedures and types | `types`, `values` |
//! | §5.5 Basic types | `basic_types` |
//! | §5.6 Predefined procedures | `predefined` |
//! | §6 Lexical grammar | `lexical` |
//! | §7 The language | `productions`, `phrases`, `names`, `typing` |
//! | §8 Proofs, and the text's other claims | `claims` |
//!
//! Start at `phases`, which calls the rest in order.

mod abstract_trees;
mod basic_types;
#[cfg(test)]
mod claims;
mod definitions;
mod delta;
mod general;
mod grammar;
mod lexical;
mod names;
mod operations;
mod parser;
mod phases;
mod phrases;
mod predefined;
mod productions;
mod register;
mod semantics;
mod sequences;
mod stages;
mod state;
mod syntax_trees;
mod trees;
mod types;
mod typing;
mod values;

pub use definitions::ALL as DEFINITIONS;
pub use phases::Oracle;
pub use register::REGISTER;

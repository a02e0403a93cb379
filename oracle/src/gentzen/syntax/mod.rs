//! From text to definitions: tokens, macros and the grammar.

pub mod ast;
mod grammar;
mod macros;
mod tokens;
mod trees;

pub use grammar::Parser;
pub use macros::{Macros, cut_out};
pub use tokens::{Class, Token, tokens};
pub use trees::program_tree;

//! From text to syntax trees: tokens, macros and the grammar.

pub mod ast;
mod functions;
pub mod lexer;
pub mod literal;
pub mod macros;
pub mod parser;
pub mod show;
pub mod symbols;
mod types;

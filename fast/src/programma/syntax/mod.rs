//! From text to the abstract tree, in one pass.

pub mod ast;
mod expressions;
pub mod hints;
mod lexer;
pub mod names;
mod parser;
mod show;

use outcome::{Job, Limit, Outcome, Step};

use ast::Ast;
use lexer::Lexer;
use parser::Parser;

/// Reads the job's program, and shows the stages `tokens` and `ast`.
pub fn parse<'a>(job: &Job<'a>) -> Step<Ast<'a>> {
    // Places and ids have 32 bits, and a byte of text may give rise to several items.
    const LONGEST_SOURCE: usize = 1 << 28;
    if job.source().len() > LONGEST_SOURCE {
        return Err(Outcome::limit(Limit::Source, LONGEST_SOURCE as u64).into());
    }
    if job.wants("tokens") {
        let tokens = show::tokens(job)?;
        job.stage("tokens", || tokens)?;
    }
    let ast = Parser::new(job, Lexer::new(job.source())).program()?;
    if job.wants("ast") {
        let tree = show::ast(job, &ast)?;
        job.stage("ast", || tree)?;
    }
    Ok(ast)
}

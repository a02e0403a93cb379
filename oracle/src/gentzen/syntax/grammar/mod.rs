//! The grammar, by recursive descent: a function for each production.

mod definitions;
mod functions;
mod types;

use outcome::{Job, Limit, Span, Step};

use super::ast::{Position, RuleName, Spanned};
use super::{Class, Token};
use crate::gentzen::{Fault, with_room};

/// Reads one definition, whose delimiters match and whose last token is `;`.
pub struct Parser<'t, 'j> {
    job: &'t Job<'j>,
    tokens: &'t [Token],
    next: usize,
    depth: usize,
}

impl<'t, 'j> Parser<'t, 'j> {
    pub fn new(job: &'t Job<'j>, tokens: &'t [Token]) -> Self {
        Self { job, tokens, next: 0, depth: 0 }
    }

    fn ahead(&self, distance: usize) -> &'t Token {
        &self.tokens[(self.next + distance).min(self.tokens.len() - 1)]
    }

    fn peek(&self) -> &'t Token {
        self.ahead(0)
    }

    fn take(&mut self) -> Token {
        let token = self.peek().clone();
        self.next += 1;
        token
    }

    fn take_if(&mut self, wanted: impl FnOnce(&Token) -> bool) -> Option<Token> {
        wanted(self.peek()).then(|| self.take())
    }

    fn skip(&mut self, symbol: &str) -> bool {
        self.take_if(|token| token.is(symbol)).is_some()
    }

    fn expected<T>(&self, wanted: &str) -> Step<T> {
        Fault::Syntax.at(self.peek().span, format!("expected {wanted}, but found `{}`", self.peek()))
    }

    fn symbol(&mut self, symbol: &str) -> Step<()> {
        if self.skip(symbol) { Ok(()) } else { self.expected(&format!("`{symbol}`")) }
    }

    fn name(&mut self) -> Step<Token> {
        self.take_if(Token::is_name).map_or_else(|| self.expected("a name"), Ok)
    }

    /// `word = name | "_"`.
    fn word(&mut self) -> Step<Token> {
        self.take_if(|token| token.is_name() || token.is("_")).map_or_else(|| self.expected("a name or `_`"), Ok)
    }

    /// `rule = name [ "/" name ]`.
    fn rule_name(&mut self) -> Step<RuleName> {
        Ok(RuleName { name: self.name()?, variant: if self.skip("/") { Some(self.name()?) } else { None } })
    }

    /// `"$" number`.
    fn position(&mut self) -> Step<Position> {
        self.symbol("$")?;
        let token = self.peek();
        match token.value().filter(|_| token.class == Class::Number).map(u32::try_from) {
            Some(Ok(number)) => Ok(Position { token: self.take(), number: number.into() }),
            _ => self.expected("a position, such as the 1 of `$1`"),
        }
    }

    /// `[ element ( separator element )* ]`, which is empty if one of `ends` comes next.
    fn list<T>(&mut self, separator: &str, ends: &[&str], element: fn(&mut Self) -> Step<T>) -> Step<Vec<T>> {
        let mut elements = Vec::new();
        if !self.peek().is_any(ends) {
            elements.push(element(self)?);
            while self.skip(separator) {
                elements.push(element(self)?);
            }
        }
        Ok(elements)
    }

    /// The text from the token at `first` to the last one taken.
    fn since(&self, first: usize) -> Span {
        self.tokens[first].span.join(self.tokens[self.next - 1].span)
    }

    fn spanned<Form>(&self, first: usize, form: Form) -> Spanned<Form> {
        Spanned { form, span: self.since(first) }
    }

    fn nested<T>(&mut self, production: impl FnOnce(&mut Self) -> Step<T>) -> Step<T> {
        self.depth += 1;
        self.job.within(Limit::Nesting, self.depth)?;
        let parsed = with_room(|| production(self));
        self.depth -= 1;
        parsed
    }
}

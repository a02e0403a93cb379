//! Recursive descent. Only parentheses recurse: chains of dots and lists of arguments are loops.

use outcome::{Job, Limit, Outcome, Span, Step};

use super::complaints::{self, Expected, Situation};
use super::lexer::{Class, Lexer, Token};
use super::syntax::{Declaration, Kind, Symbol, Syntax, TermId};

/// What is being read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    Patterns,
    Body,
    Final,
}

struct Parser<'p, 'a> {
    text: &'a str,
    lexer: Lexer<'a>,
    token: Token,
    /// The class of `token`, or nothing if its place in the first column ends what is being read.
    ahead: Option<Class>,
    previous: Span,
    part: Part,
    nesting: u64,
    nesting_limit: u64,
    syntax: &'p mut Syntax<'a>,
}

/// Reads the job's source.
pub fn parse_file<'a>(job: &Job<'a>, syntax: &mut Syntax<'a>) -> Step<()> {
    Parser::new(job, syntax, job.source()).program().map_err(|fault| first_fault(job.source(), fault))?;
    syntax.end_file();
    Ok(())
}

/// Reads a text that is a final expression alone.
pub fn parse_expression<'a>(job: &Job<'_>, syntax: &mut Syntax<'a>, text: &'a str) -> Step<TermId> {
    Parser::new(job, syntax, text).final_expression().map_err(|fault| first_fault(text, fault))
}

/// A lexical fault anywhere in the text comes before any fault that the parser meets.
fn first_fault(text: &str, fault: Box<Outcome>) -> Box<Outcome> {
    complaints::check_characters(text).err().unwrap_or_else(|| complaints::note_split_name(text, fault))
}

impl<'p, 'a> Parser<'p, 'a> {
    fn new(job: &Job<'_>, syntax: &'p mut Syntax<'a>, text: &'a str) -> Self {
        let mut lexer = Lexer::new(text, 0);
        let token = lexer.token();
        let (previous, nesting_limit) = (Span::default(), job.limits().get(Limit::Nesting));
        Self { text, lexer, token, ahead: None, previous, part: Part::Final, nesting: 0, nesting_limit, syntax }
    }

    fn program(&mut self) -> Step<()> {
        self.skip_ends();
        while self.lexer.finds_define() {
            self.declaration()?;
            self.skip_ends();
        }
        if self.token.class != Class::EndOfText {
            self.syntax.main = Some(self.final_expression()?);
        }
        Ok(())
    }

    fn declaration(&mut self) -> Step<()> {
        self.part = Part::Patterns;
        let start = self.token.span;
        self.require(Class::Name, Expected::FunctionName)?;
        let name = self.symbol();
        if !self.at_atom() {
            return Err(self.unexpected(Expected::FirstPattern));
        }
        let head = self.application(name, start)?;
        self.require(Class::Define, Expected::Define)?;
        self.part = Part::Body;
        self.advance();
        let body = self.expression()?;
        self.require_end()?;
        let end = if self.token.class == Class::Semicolon { self.token.span } else { self.previous };
        self.syntax.declarations.push(Declaration { head, body, span: start.join(end) });
        Ok(())
    }

    fn final_expression(&mut self) -> Step<TermId> {
        self.part = Part::Final;
        self.skip_ends();
        let term = self.expression()?;
        self.require_end()?;
        self.skip_ends();
        self.require(Class::EndOfText, Expected::Nothing { after: self.syntax.span(term) })?;
        Ok(term)
    }

    fn expression(&mut self) -> Step<TermId> {
        self.chain(|parser| {
            if parser.ahead != Some(Class::Name) {
                return parser.atom();
            }
            let (first, span) = (parser.syntax.next_term(), parser.token.span);
            let name = parser.symbol();
            if parser.at_atom() {
                // Its last argument takes every dot that follows, so an application ends the chain.
                parser.application(name, span)
            } else {
                Ok(parser.syntax.push(Kind::Variable(name), first, span))
            }
        })
    }

    /// The arguments or patterns that follow a function's name.
    fn application(&mut self, name: Symbol, start: Span) -> Step<TermId> {
        let first = self.syntax.next_term();
        while self.at_atom() {
            self.chain(Self::atom)?;
        }
        Ok(self.syntax.push(Kind::Application(name), first, start.join(self.previous)))
    }

    /// One or more of `link`, with dots between them.
    fn chain(&mut self, link: impl Fn(&mut Self) -> Step<TermId>) -> Step<TermId> {
        let (first, start) = (self.syntax.next_term(), self.token.span);
        let leftmost = link(self)?;
        if self.ahead != Some(Class::Dot) {
            return Ok(leftmost);
        }
        while self.ahead == Some(Class::Dot) {
            self.advance();
            link(self)?;
        }
        Ok(self.syntax.push(Kind::Chain, first, start.join(self.previous)))
    }

    fn at_atom(&self) -> bool {
        matches!(self.ahead, Some(Class::Name | Class::Numeral | Class::Open | Class::Wildcard))
    }

    fn atom(&mut self) -> Step<TermId> {
        let span = self.token.span;
        let kind = match self.ahead {
            Some(Class::Name) => Kind::Variable(self.symbol()),
            Some(Class::Numeral) => {
                self.advance();
                Kind::Numeral(self.syntax.numeral(&self.text.as_bytes()[span.range()]))
            }
            Some(Class::Wildcard) if self.part == Part::Patterns => {
                self.advance();
                Kind::Wildcard
            }
            Some(Class::Open) => return self.parenthesised(),
            _ => return Err(self.unexpected(Expected::Atom)),
        };
        Ok(self.syntax.push(kind, self.syntax.next_term(), span))
    }

    fn parenthesised(&mut self) -> Step<TermId> {
        let open = self.token.span;
        self.nesting += 1;
        if self.nesting > self.nesting_limit {
            return Err(Outcome::limit(Limit::Nesting, self.nesting_limit).into());
        }
        self.advance();
        let term = if self.part == Part::Patterns { self.chain(Self::atom)? } else { self.expression()? };
        self.require(Class::Close, Expected::Close { open })?;
        self.nesting -= 1;
        self.advance();
        self.syntax.set_span(term, open.join(self.previous));
        Ok(term)
    }

    /// Takes a name.
    fn symbol(&mut self) -> Symbol {
        let symbol = self.syntax.intern(&self.text[self.token.span.range()]);
        self.advance();
        symbol
    }

    fn advance(&mut self) {
        let left = std::mem::replace(&mut self.token, self.lexer.token());
        self.previous = left.span;
        let held_open = || self.nesting > 0 || left.class == Class::Dot || self.token.class == Class::Dot;
        let ends = self.token.in_first_column && !(self.part == Part::Final && held_open());
        self.ahead = (!ends).then_some(self.token.class);
    }

    fn skip_ends(&mut self) {
        while self.token.class == Class::Semicolon {
            self.advance();
        }
        self.ahead = Some(self.token.class);
    }

    fn require_end(&self) -> Step<()> {
        match self.ahead {
            None | Some(Class::Semicolon | Class::EndOfText) => Ok(()),
            Some(_) => Err(self.unexpected(Expected::End)),
        }
    }

    fn require(&self, class: Class, expected: Expected) -> Step<()> {
        if self.ahead == Some(class) { Ok(()) } else { Err(self.unexpected(expected)) }
    }

    #[cold]
    fn unexpected(&self, expected: Expected) -> Box<Outcome> {
        let Self { text, token, previous, part, .. } = *self;
        let why = Situation { text, token, previous, part, cut_off: self.ahead.is_none() }.explain(expected);
        Outcome::rejected("syntax", why).into()
    }
}

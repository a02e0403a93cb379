//! Parses a definition. The grammars of types and of functions have files of their own.

use outcome::{Job, Limit, Outcome, Step};

use super::ast::{Ast, CutRule, CutSide, Definition, Form, HeaderPart, Item, Number, RuleName};
use super::functions::Unfinished;
use super::literal;
use super::symbols::{Class, Symbol, Symbols, Token};
use crate::gentzen::fault::{Fault, Place};
use crate::gentzen::slice::Slice;

/// About the most that the syntax for one token takes.
pub const BYTES_PER_TOKEN: usize = 32;

/// Reads one definition, whose delimiters match and whose last token is its `;`.
pub struct Parser<'a, 'j> {
    tokens: &'a [Token],
    next: usize,
    symbols: &'a Symbols,
    order: u32,
    delimiters: usize,
    pub(super) job: &'a Job<'j>,
    pub(super) ast: &'a mut Ast,
    pub(super) type_depth: usize,
    /// The children so far of the nodes that are being read.
    pub(super) children: smallvec::SmallVec<[u32; 32]>,
    pub(super) unfinished: smallvec::SmallVec<[Unfinished; 16]>,
}

/// The macro that these tokens define, if they do.
pub fn macro_definition(tokens: &[Token], ast: &mut Ast, order: u32) -> Option<Definition> {
    let names = tokens.iter().position(|token| !token.symbol.is_name())?;
    (names > 0 && tokens[names].symbol == Symbol::MACRO).then(|| {
        let last = tokens.len() - 1;
        let parameters = Slice::append(&mut ast.tokens, tokens[1..names].iter().copied());
        let body = Slice::append(&mut ast.tokens, tokens[names + 1..last].iter().copied());
        let place = tokens[0].place.join(tokens[last].place);
        Definition { form: Form::Macro { name: tokens[0], parameters, body }, place, order }
    })
}

/// Any other definition. Its members, if it has any, take the numbers after `order`.
pub fn definition(tokens: &[Token], ast: &mut Ast, order: u32, symbols: &Symbols, job: &Job<'_>) -> Step<Definition> {
    let (children, unfinished) = Default::default();
    Parser { tokens, next: 0, symbols, order, delimiters: 0, job, ast, type_depth: 0, children, unfinished }
        .definition(false)
}

impl Parser<'_, '_> {
    fn definition(&mut self, in_class: bool) -> Step<Definition> {
        let (start, order) = (self.here(), self.order);
        self.order += 1;
        let form = match self.peek() {
            Symbol::IMPORT if !in_class => {
                self.advance();
                let library = self.take_class(Class::String).ok_or_else(|| self.expected("a library in quotes"))?;
                Form::Import { library, items: self.items()? }
            }
            Symbol::EXPORT => {
                self.advance();
                let library = if in_class { None } else { self.take_class(Class::String) };
                Form::Export { library, items: self.items()? }
            }
            Symbol::OPEN_BRACE if !in_class => self.class()?,
            Symbol::PRIMARY | Symbol::SECONDARY if in_class => {
                let (mark, rule) = (Some(self.advance()), self.rule_name()?);
                self.expect(Symbol::COLON)?;
                Form::Declare { mark, rule, rule_type: self.rule_type()? }
            }
            symbol if symbol.is_name() => self.named(in_class)?,
            _ => return Err(self.expected(if in_class { "a member of the class" } else { "a definition" })),
        };
        self.expect(Symbol::SEMICOLON)?;
        Ok(Definition { form, place: self.since(start), order })
    }

    fn class(&mut self) -> Step<Form> {
        self.open(Symbol::OPEN_BRACE)?;
        let mut members = Vec::new();
        while self.peek() != Symbol::CLOSE_BRACE {
            members.push(self.definition(true)?);
        }
        self.close(Symbol::CLOSE_BRACE)?;
        Ok(Form::Class(members))
    }

    /// A definition that starts with a name.
    fn named(&mut self, in_class: bool) -> Step<Form> {
        let rule = self.rule_name()?;
        if self.take(Symbol::COLON) {
            return Ok(Form::Declare { mark: None, rule, rule_type: self.rule_type()? });
        }
        if self.take(Symbol::EQUALS) {
            return Ok(Form::Define { rule, body: self.function()? });
        }
        if in_class && self.peek() == Symbol::DOLLAR {
            let primary = CutSide { rule, number: self.number()? };
            let secondary = CutSide { rule: self.rule_name()?, number: self.number()? };
            self.expect(Symbol::EQUALS)?;
            return Ok(Form::CutRule(Box::new(CutRule { primary, secondary, body: self.function()? })));
        }
        if rule.variant.is_some() {
            return Err(self.expected("`:` or `=`"));
        }
        let names = self.tokens[self.next..].iter().take_while(|token| token.symbol.is_name()).count();
        if in_class && self.peek_at(names) != Symbol::SYNONYM {
            return self.header(rule.name);
        }
        self.next += names;
        let parameters = self.keep_tokens(self.next - names);
        if !self.take(Symbol::SYNONYM) {
            return Err(self.expected(if names == 0 { "`:`, `=`, `:=` or `==`" } else { "`:=` or `==`" }));
        }
        let body = if self.peek() == Symbol::OPAQUE { Err(self.advance().place) } else { Ok(self.object_type()?) };
        Ok(Form::Synonym { name: rule.name, parameters, body })
    }

    fn header(&mut self, name: Token) -> Step<Form> {
        let mut parameters = Vec::new();
        loop {
            let start = self.here();
            parameters.push(match self.peek() {
                Symbol::OPEN_BRACKET => self.type_parameters()?,
                Symbol::OPEN_BRACE => {
                    self.open(Symbol::OPEN_BRACE)?;
                    let name = self.name()?;
                    self.expect(Symbol::COLON)?;
                    let rule_type = self.rule_type()?;
                    self.close(Symbol::CLOSE_BRACE)?;
                    HeaderPart::Value { name, rule_type, place: self.since(start) }
                }
                symbol if symbol.is_name() => HeaderPart::Name(self.advance()),
                _ => return Ok(Form::Header { name, parameters }),
            });
        }
    }

    fn type_parameters(&mut self) -> Step<HeaderPart> {
        let start = self.advance().place;
        let first = self.next;
        let mut parameters = Vec::new();
        while parameters.is_empty() || self.peek() != Symbol::CLOSE_BRACKET {
            let word = self.word()?;
            let groups = self.next;
            while matches!(self.peek(), Symbol::OPEN | Symbol::OPEN_BRACE) {
                self.skip_group();
            }
            parameters.push((word, self.next > groups));
            self.take(Symbol::COMMA);
        }
        let tokens = self.keep_tokens(first);
        self.advance();
        if let [(word, false), kind @ ..] = parameters.as_slice()
            && kind.iter().all(|&(_, has_groups)| has_groups)
        {
            parameters = vec![(*word, !kind.is_empty())];
        }
        Ok(HeaderPart::Types { tokens, parameters, place: self.since(start) })
    }

    fn skip_group(&mut self) {
        let mut open = 0;
        loop {
            match self.advance().symbol {
                symbol if symbol.is_closer() => open -= 1,
                symbol if symbol.closer().is_some() => open += 1,
                _ => {}
            }
            if open == 0 {
                return;
            }
        }
    }

    fn items(&mut self) -> Step<Vec<Item>> {
        let closer = self.peek().closer();
        if closer.is_some() {
            self.advance();
        }
        let mut items = Vec::new();
        while self.peek() != closer.unwrap_or(Symbol::SEMICOLON) {
            let is_marked = matches!(self.peek(), Symbol::QUESTION | Symbol::PRIMARY | Symbol::SECONDARY);
            items.push(Item { mark: is_marked.then(|| self.advance()), rule: self.rule_name()? });
            self.take(Symbol::COMMA);
        }
        if closer.is_some() {
            self.advance();
        }
        Ok(items)
    }

    pub(super) fn rule_name(&mut self) -> Step<RuleName> {
        let name = self.name()?;
        Ok(RuleName { name, variant: if self.take(Symbol::SLASH) { Some(self.name()?) } else { None } })
    }

    /// `$` and its number.
    pub(super) fn number(&mut self) -> Step<Number> {
        self.expect(Symbol::DOLLAR)?;
        let text = &self.symbols[self.peek()];
        let is_number = text.starts_with(|first: char| first.is_ascii_digit());
        match literal::small(text).filter(|_| is_number) {
            Some(value) => Ok(Number { token: self.advance(), value }),
            None => Err(self.expected("a number below 4294967296")),
        }
    }
}

/// The steps that all parts of the grammar share.
impl Parser<'_, '_> {
    #[inline]
    pub(super) fn peek(&self) -> Symbol {
        self.peek_at(0)
    }

    #[inline]
    pub(super) fn peek_at(&self, ahead: usize) -> Symbol {
        self.tokens.get(self.next + ahead).map_or(Symbol::SEMICOLON, |token| token.symbol)
    }

    #[inline]
    pub(super) fn here(&self) -> Place {
        self.tokens[self.next].place
    }

    /// From `start` to the last token that was taken.
    #[inline]
    pub(super) fn since(&self, start: Place) -> Place {
        start.join(self.tokens[self.next - 1].place)
    }

    #[inline]
    pub(super) fn advance(&mut self) -> Token {
        self.next += 1;
        self.tokens[self.next - 1]
    }

    #[inline]
    pub(super) fn take(&mut self, symbol: Symbol) -> bool {
        let is_next = self.peek() == symbol;
        // Not `next += usize::from(is_next)`: Rust 1.95 loses that addition from opt-level 2 on.
        if is_next {
            self.next += 1;
        }
        is_next
    }

    #[inline]
    fn take_class(&mut self, class: Class) -> Option<Token> {
        (self.peek().class() == class).then(|| self.advance())
    }

    #[inline]
    pub(super) fn expect(&mut self, symbol: Symbol) -> Step<()> {
        if self.take(symbol) { Ok(()) } else { Err(self.expected(&format!("`{}`", &self.symbols[symbol]))) }
    }

    pub(super) fn open(&mut self, delimiter: Symbol) -> Step<()> {
        self.expect(delimiter)?;
        self.delimiters += 1;
        self.job.within(Limit::Nesting, self.delimiters)
    }

    pub(super) fn close(&mut self, delimiter: Symbol) -> Step<()> {
        self.delimiters -= 1;
        self.expect(delimiter)
    }

    #[inline]
    pub(super) fn name(&mut self) -> Step<Token> {
        self.take_class(Class::Name).ok_or_else(|| self.expected("a name"))
    }

    #[inline]
    pub(super) fn word(&mut self) -> Step<Token> {
        if self.peek() == Symbol::IGNORE {
            return Ok(self.advance());
        }
        self.take_class(Class::Name).ok_or_else(|| self.expected("a name or `_`"))
    }

    /// Keeps the tokens from the one at `first` to the last that was taken.
    fn keep_tokens(&mut self, first: usize) -> Slice {
        Slice::append(&mut self.ast.tokens, self.tokens[first..self.next].iter().copied())
    }

    /// Keeps the children from the one at `first` on.
    pub(super) fn keep_children(&mut self, first: usize) -> Slice {
        let children = Slice::append(&mut self.ast.children, self.children[first..].iter().copied());
        self.children.truncate(first);
        children
    }

    #[cold]
    pub(super) fn expected(&self, wanted: &str) -> Box<Outcome> {
        let found = match self.peek().class() {
            Class::String => "a string".into(),
            _ => format!("`{:.40}`", &self.symbols[self.peek()]),
        };
        Fault::Syntax.at(self.here(), format!("expected {wanted}, found {found}"))
    }
}

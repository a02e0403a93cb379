//! The syntax of a program, as one flat array of terms in which each follows its children.

use std::ops::Range;

use outcome::{Diagnostic, Span};
use rustc_hash::FxHashMap;

/// The index of a term.
pub type TermId = u32;

/// The index of a distinct name or numeral.
pub type Symbol = u32;

/// Patterns and expressions are both terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Numeral(Symbol),
    Variable(Symbol),
    Wildcard,
    /// Two or more children with dots between them.
    Chain,
    Application(Symbol),
}

struct Term {
    kind: Kind,
    /// Its descendants are the terms from this one up to itself.
    first: TermId,
    start: u32,
    end: u32,
}

pub struct Declaration {
    /// The name and the patterns, in the form of an application.
    pub head: TermId,
    pub body: TermId,
    pub span: Span,
}

#[derive(Default)]
pub struct Syntax<'a> {
    terms: Vec<Term>,
    /// The terms before this one are the file's. The others come from flags.
    end_of_file: TermId,
    symbols: FxHashMap<&'a str, Symbol>,
    /// Each symbol's text, and its value if it is a numeral.
    spellings: Vec<(&'a str, u64)>,
    pub declarations: Vec<Declaration>,
    /// The file's final expression.
    pub main: Option<TermId>,
}

impl<'a> Syntax<'a> {
    /// The index that the next term gets.
    pub fn next_term(&self) -> TermId {
        self.terms.len() as TermId
    }

    /// Adds a term whose descendants are all those from `first` on.
    pub fn push(&mut self, kind: Kind, first: TermId, span: Span) -> TermId {
        self.terms.push(Term { kind, first, start: span.start as u32, end: span.end as u32 });
        self.next_term() - 1
    }

    pub fn set_span(&mut self, term: TermId, span: Span) {
        let term = &mut self.terms[term as usize];
        (term.start, term.end) = (span.start as u32, span.end as u32);
    }

    /// Notes that later terms have no place in the file.
    pub fn end_file(&mut self) {
        self.end_of_file = self.next_term();
    }

    pub fn intern(&mut self, text: &'a str) -> Symbol {
        *self.symbols.entry(text).or_insert_with(|| {
            let is_numeral = text.as_bytes()[0].is_ascii_digit();
            self.spellings.push((text, if is_numeral { text.parse().unwrap_or(u64::MAX) } else { 0 }));
            self.spellings.len() as Symbol - 1
        })
    }

    /// The symbol for `text`, if the program has it anywhere.
    pub fn symbol(&self, text: &str) -> Option<Symbol> {
        self.symbols.get(text).copied()
    }

    pub fn symbol_count(&self) -> usize {
        self.spellings.len()
    }

    pub fn spelling(&self, symbol: Symbol) -> &'a str {
        self.spellings[symbol as usize].0
    }

    /// A numeral's value, or `u64::MAX` if it is larger.
    pub fn number(&self, numeral: Symbol) -> u64 {
        self.spellings[numeral as usize].1
    }

    pub fn kind(&self, term: TermId) -> Kind {
        self.terms[term as usize].kind
    }

    pub fn span(&self, term: TermId) -> Span {
        let term = &self.terms[term as usize];
        Span::new(term.start as usize, term.end as usize)
    }

    /// A term and its descendants, children first.
    pub fn within(&self, term: TermId) -> Range<TermId> {
        self.terms[term as usize].first..term + 1
    }

    /// A term's children from right to left, which is the order of evaluation.
    pub fn children_backwards(&self, term: TermId) -> impl Iterator<Item = TermId> {
        let first = self.terms[term as usize].first;
        let mut end = term;
        std::iter::from_fn(move || {
            let child = (end > first).then(|| end - 1)?;
            end = self.terms[child as usize].first;
            Some(child)
        })
    }

    /// Points a diagnostic at a term, if that is in the file.
    pub fn locate(&self, diagnostic: Diagnostic, term: TermId) -> Diagnostic {
        if term < self.end_of_file { diagnostic.at(self.span(term)) } else { diagnostic }
    }
}

//! The syntax of a program, as one flat array of terms in which each follows its children.

use std::ops::Range;

use outcome::{Diagnostic, Span};
use rustc_hash::FxHashMap;

/// The index of a term.
pub type TermId = u32;

/// The index of a distinct name. The single letters come first, and need no look-up.
pub type Symbol = u32;

const LETTERS: &str = "abcdefghijklmnopqrstuvwxyz";

/// The value of a digit, or else `DIGITS` plus an index in the list of larger numerals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Numeral(u32);

const DIGITS: u32 = 10;

/// Patterns and expressions are both terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Numeral(Numeral),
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
    /// The text of each symbol that is no single letter.
    spellings: Vec<&'a str>,
    larger_numerals: Vec<u64>,
    /// The value of the largest numeral anywhere.
    pub largest_numeral: u64,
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

    #[inline]
    pub fn intern(&mut self, name: &'a str) -> Symbol {
        if let [letter] = name.as_bytes() {
            return Symbol::from(letter - b'a');
        }
        let next = self.symbol_count() as Symbol;
        *self.symbols.entry(name).or_insert_with(|| {
            self.spellings.push(name);
            next
        })
    }

    /// The symbol for a name of several letters, if the program has it anywhere.
    pub fn symbol(&self, name: &str) -> Option<Symbol> {
        self.symbols.get(name).copied()
    }

    pub fn symbol_count(&self) -> usize {
        LETTERS.len() + self.spellings.len()
    }

    pub fn spelling(&self, symbol: Symbol) -> &'a str {
        let symbol = symbol as usize;
        LETTERS.get(symbol..=symbol).unwrap_or_else(|| self.spellings[symbol - LETTERS.len()])
    }

    pub fn numeral(&mut self, digits: &[u8]) -> Numeral {
        let value =
            digits.iter().fold(0u64, |value, digit| value.saturating_mul(10).saturating_add((digit - b'0').into()));
        self.largest_numeral = self.largest_numeral.max(value);
        if value < DIGITS.into() {
            return Numeral(value as u32);
        }
        self.larger_numerals.push(value);
        Numeral(DIGITS + self.larger_numerals.len() as u32 - 1)
    }

    /// A numeral's value, or `u64::MAX` if it is larger.
    pub fn number(&self, Numeral(code): Numeral) -> u64 {
        code.checked_sub(DIGITS).map_or(code.into(), |index| self.larger_numerals[index as usize])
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

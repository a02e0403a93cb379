//! Cuts definitions out of a file, and expands the macros in them.

use std::rc::Rc;

use outcome::{Diagnostic, Job, Limit, Step};
use rustc_hash::FxHashMap;

use super::symbols::{Symbol, Symbols, Token};
use crate::gentzen::fault::{Fault, counted};
use crate::gentzen::slice::Slice;

/// The first definition in `tokens`, with its `;`. All of its delimiters match.
pub fn cut_out<'t>(tokens: &'t [Token], symbols: &Symbols, job: &Job<'_>) -> Step<&'t [Token]> {
    let mut open = smallvec::SmallVec::<[&Token; 16]>::new();
    for (index, token) in tokens.iter().enumerate() {
        if token.symbol.closer().is_some() {
            open.push(token);
            job.within(Limit::Nesting, open.len())?;
        } else if token.symbol.is_closer() {
            let opener = open.pop();
            if opener.and_then(|opener| opener.symbol.closer()) != Some(token.symbol) {
                let mut why = Diagnostic::error(format!("this `{}` has no match", &symbols[token.symbol]));
                why.labels.extend(opener.map(|opener| (opener.place.span(), "this is still open".into())));
                return Err(Fault::Syntax.because(why.at(token.place.span())));
            }
        } else if token.symbol == Symbol::SEMICOLON && open.is_empty() {
            return Ok(&tokens[..=index]);
        }
    }
    Err(match open.last() {
        Some(opener) => Fault::Syntax.at(opener.place, format!("this `{}` is never closed", &symbols[opener.symbol])),
        None => Fault::Syntax.at(tokens[tokens.len() - 1].place, "the last definition needs a `;` after this"),
    })
}

#[derive(Clone, Copy)]
enum Piece {
    Fixed(Symbol),
    Argument(usize),
}

/// What a call is replaced by.
pub struct Macro {
    arity: usize,
    body: Vec<Piece>,
}

impl Macro {
    pub fn new(parameters: &[Token], body: &[Token]) -> Self {
        let positions: FxHashMap<_, _> = parameters.iter().map(|parameter| parameter.symbol).zip(0..).collect();
        let piece =
            |token: &Token| positions.get(&token.symbol).map_or(Piece::Fixed(token.symbol), |&at| Piece::Argument(at));
        Self { arity: parameters.len(), body: body.iter().map(piece).collect() }
    }
}

/// Macros by their names.
pub type Macros = FxHashMap<Symbol, Rc<Macro>>;

/// Replaces calls. It serves all files, whose replacements count towards one limit.
#[derive(Default)]
pub struct Expander {
    produced: usize,
    /// The tokens that are yet to be scanned, the next one last.
    pending: Vec<Token>,
    /// The tokens of the current call's arguments.
    taken: Vec<Token>,
    arguments: Vec<Slice>,
    expanded: Vec<Token>,
}

impl Expander {
    /// A definition from [`cut_out`], with no call left in it.
    pub fn expand<'t>(
        &'t mut self,
        definition: &'t [Token],
        macros: &Macros,
        symbols: &Symbols,
        job: &Job<'_>,
    ) -> Step<&'t [Token]> {
        let called = |token: &Token| if token.symbol.is_name() { macros.get(&token.symbol) } else { None };
        let is_exempt = macros.is_empty() || matches!(definition[0].symbol, Symbol::IMPORT | Symbol::EXPORT);
        if is_exempt || definition.iter().all(|token| called(token).is_none()) {
            return Ok(definition);
        }
        self.expanded.clear();
        self.pending.extend(definition.iter().rev());
        while let Some(token) = self.pending.pop() {
            match called(&token) {
                Some(callee) => self.replace(token, callee, symbols, job)?,
                None => self.expanded.push(token),
            }
        }
        Ok(&self.expanded)
    }

    fn replace(&mut self, name: Token, callee: &Macro, symbols: &Symbols, job: &Job<'_>) -> Step<()> {
        self.taken.clear();
        self.arguments.clear();
        for found in 0..callee.arity {
            let Some(argument) = self.argument() else {
                let (text, wanted) = (&symbols[name.symbol], counted(callee.arity, "argument"));
                return Err(Fault::Syntax.at(name.place, format!("the macro `{text}` takes {wanted}, but has {found}")));
            };
            self.arguments.push(argument);
        }
        let length = |piece: &Piece| if let Piece::Argument(at) = *piece { self.arguments[at].len() } else { 1 };
        self.produced += callee.body.iter().map(length).sum::<usize>().max(1);
        job.within(Limit::Expansion, self.produced)?;
        let place = self.taken.last().map_or(name.place, |last| name.place.join(last.place));
        for &piece in callee.body.iter().rev() {
            match piece {
                Piece::Fixed(symbol) => self.pending.push(Token { symbol, place }),
                Piece::Argument(at) => self.pending.extend(self.arguments[at].of(&self.taken).iter().rev()),
            }
        }
        Ok(())
    }

    fn argument(&mut self) -> Option<Slice> {
        let start = self.taken.len();
        let mut open = 0usize;
        loop {
            let token = self.pending.pop()?;
            self.taken.push(token);
            match token.symbol {
                Symbol::QUESTION | Symbol::BANG | Symbol::STAR | Symbol::DOLLAR => continue,
                Symbol::SEMICOLON if open == 0 => return None,
                symbol if symbol.is_closer() => open = open.checked_sub(1)?,
                symbol if symbol.closer().is_some() => open += 1,
                _ => {}
            }
            if open == 0 {
                return Some(Slice::new(start, self.taken.len()));
            }
        }
    }
}

//! Appendix A: the extended BNF, and a parser for any grammar that is written in it.
//!
//! Alternatives are tried in order and repetitions take all that they can. D's grammar has no sentence that this loses.

use std::collections::BTreeSet;

use outcome::{Definition, Job, Step, Tree};

use super::deep::deep;
use super::tokens::Token;

/// Tables A.1 and A.2: the right side of a production.
#[derive(Clone, Copy)]
pub enum Form {
    /// `'…'`: the token with this text.
    Terminal(&'static str),
    /// Any token of this class.
    Class(&'static str),
    /// `<…>`.
    Nonterminal(&'static str),
    /// `(…)`: one after the other.
    Group(&'static [Form]),
    /// `|`.
    Either(&'static [Form]),
    /// `*`.
    Star(&'static Form),
    /// `+`.
    Plus(&'static Form),
    /// `?`.
    Optional(&'static Form),
}

/// `nonterminal ::= form`, where the nonterminal is the id of the definition.
pub type Production = (&'static Definition, Form);

/// The furthest that any attempt got.
#[derive(Default)]
pub struct Stuck {
    /// The index of the token that did not fit.
    pub position: usize,
    /// The terminals and classes that would have.
    pub expected: BTreeSet<&'static str>,
}

/// Derives all of `tokens` from the first production of `grammar`.
pub fn derive(job: &Job<'_>, grammar: &[Production], tokens: &[Token<'_>]) -> Step<Result<Tree, Stuck>> {
    let mut parser = Parser { job, grammar, tokens, position: 0, trees: Vec::new(), stuck: Stuck::default() };
    let whole = parser.attempt(Form::Nonterminal(grammar[0].0.id))? && parser.position == tokens.len();
    if parser.position > parser.stuck.position {
        parser.stuck = Stuck { position: parser.position, ..Stuck::default() };
    }
    Ok(parser.trees.pop().filter(|_| whole).ok_or(parser.stuck))
}

struct Parser<'a, 'j> {
    job: &'a Job<'j>,
    grammar: &'a [Production],
    tokens: &'a [Token<'a>],
    position: usize,
    /// The derivations so far that have no parent yet.
    trees: Vec<Tree>,
    stuck: Stuck,
}

impl Parser<'_, '_> {
    /// Reads `form`, or else leaves all as it was.
    fn attempt(&mut self, form: Form) -> Step<bool> {
        let (position, trees) = (self.position, self.trees.len());
        let read = match form {
            Form::Terminal(text) => self.token(text, |token| token.text == text),
            Form::Class(class) => self.token(class, |token| token.class == class),
            Form::Nonterminal(name) => deep(|| self.nonterminal(name))?,
            Form::Group(forms) => self.all(forms)?,
            Form::Either(forms) => self.first(forms)?,
            Form::Star(form) => self.repeat(*form, 0)?,
            Form::Plus(form) => self.repeat(*form, 1)?,
            Form::Optional(form) => self.first(&[*form, Form::Group(&[])])?,
        };
        if !read {
            self.position = position;
            self.trees.truncate(trees);
        }
        Ok(read)
    }

    fn token(&mut self, expected: &'static str, fits: impl Fn(&Token<'_>) -> bool) -> bool {
        if let Some(token) = self.tokens.get(self.position).filter(|token| fits(token)) {
            self.trees.push(token.tree());
            self.position += 1;
            return true;
        }
        if self.position > self.stuck.position {
            self.stuck = Stuck { position: self.position, ..Stuck::default() };
        }
        if self.position == self.stuck.position {
            self.stuck.expected.insert(expected);
        }
        false
    }

    fn nonterminal(&mut self, name: &'static str) -> Step<bool> {
        let production = self.grammar.iter().find(|(definition, _)| definition.id == name);
        let &(definition, form) = production.expect("every nonterminal has a production");
        let first_child = self.trees.len();
        let read = self.attempt(form)?;
        if read {
            self.job.apply(definition)?;
            let children = self.trees.split_off(first_child);
            self.trees.push(Tree::node(name, children));
        }
        Ok(read)
    }

    fn all(&mut self, forms: &[Form]) -> Step<bool> {
        for &form in forms {
            if !self.attempt(form)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn first(&mut self, forms: &[Form]) -> Step<bool> {
        for &form in forms {
            if self.attempt(form)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn repeat(&mut self, form: Form, at_least: usize) -> Step<bool> {
        let mut times = 0;
        while self.attempt(form)? {
            times += 1;
        }
        Ok(times >= at_least)
    }
}

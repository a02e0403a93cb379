//! §Definitions: a program is a row of definitions, and macros replace tokens in them.

use std::collections::BTreeMap;
use std::rc::Rc;

use outcome::{Diagnostic, Job, Limit, Step};

use super::Token;
use super::ast::{Macro, distinct};
use crate::gentzen::{Fault, def};

/// Splits the first definition, with its `;`, off `tokens`, which are not empty.
pub fn cut_out<'t>(job: &Job<'_>, tokens: &'t [Token]) -> Step<(&'t [Token], &'t [Token])> {
    let mut open: Vec<&Token> = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        if token.closer().is_some() {
            open.push(token);
            job.within(Limit::Nesting, open.len())?;
        } else if token.closes() {
            match open.pop() {
                Some(opener) if opener.closer() == Some(&token.text) => {}
                Some(opener) => {
                    let why = Diagnostic::error(format!("`{token}` does not close `{opener}`")).at(token.span);
                    return Err(Fault::Syntax.with(why.label(opener.span, "opened here")));
                }
                None => return Fault::Syntax.at(token.span, format!("`{token}` closes nothing")),
            }
        } else if token.is(";") && open.is_empty() {
            return Ok(tokens.split_at(index + 1));
        }
    }
    match open.last() {
        Some(opener) => Fault::Syntax.at(opener.span, format!("this `{opener}` is never closed")),
        None => Fault::Syntax.at(tokens[tokens.len() - 1].span, "the last definition does not end with `;`"),
    }
}

/// The macros in scope, and how many tokens they have produced.
#[derive(Default)]
pub struct Macros {
    pub by_name: BTreeMap<Rc<str>, Rc<Macro>>,
    produced: usize,
}

impl Macros {
    /// §Definitions: `m a… == tokens;`. Gives nothing for any other definition.
    pub fn define(&mut self, job: &Job<'_>, definition: &[Token]) -> Step<Option<Rc<Macro>>> {
        let (names, rest) = definition.split_at(definition.iter().take_while(|token| token.is_name()).count());
        let ([name, parameters @ ..], [sign, body @ .., _]) = (names, rest) else { return Ok(None) };
        if !sign.is("==") {
            return Ok(None);
        }
        job.apply(def::MACRO)?;
        distinct(parameters)?;
        let defined = Rc::new(Macro { name: name.clone(), parameters: parameters.to_vec(), body: body.to_vec() });
        self.by_name.insert(name.text.clone(), defined.clone());
        Ok(Some(defined))
    }

    /// Replaces the calls in a definition from left to right, scanning each replacement again.
    pub fn expand(&mut self, job: &Job<'_>, definition: &[Token]) -> Step<Vec<Token>> {
        if definition[0].is_any(&["<-", "->"]) {
            return Ok(definition.to_vec());
        }
        let mut expanded = Vec::new();
        let mut ahead: Vec<Token> = definition.iter().rev().cloned().collect();
        while let Some(token) = ahead.pop() {
            match self.by_name.get(&token.text).cloned() {
                Some(called) => {
                    let replacement = self.call(job, &called, &token, &mut ahead)?;
                    ahead.extend(replacement.into_iter().rev());
                }
                None => {
                    job.burn(token.text.len() as u64)?;
                    expanded.push(token);
                }
            }
        }
        Ok(expanded)
    }

    /// §Definitions: `m x… = tokens[a… := x…]`. The body's own tokens take the place of the call.
    fn call(&mut self, job: &Job<'_>, called: &Macro, name: &Token, ahead: &mut Vec<Token>) -> Step<Vec<Token>> {
        job.apply(def::MACRO_CALL)?;
        let arguments = called.parameters.iter().map(|_| argument(called, name, ahead)).collect::<Step<Vec<_>>>()?;
        let span = arguments.iter().flatten().fold(name.span, |span, token| span.join(token.span));
        let mut replacement = Vec::new();
        for token in &called.body {
            job.burn(1 + called.parameters.len() as u64)?;
            match called.parameters.iter().position(|parameter| parameter.text == token.text) {
                Some(index) => replacement.extend_from_slice(&arguments[index]),
                None => replacement.push(Token { span, ..token.clone() }),
            }
            job.within(Limit::Expansion, self.produced + replacement.len())?;
        }
        self.produced += replacement.len().max(1);
        job.within(Limit::Expansion, self.produced)?;
        Ok(replacement)
    }
}

/// Takes one token or delimited group, with the signs of a marker before it, off the end of `ahead`.
fn argument(called: &Macro, name: &Token, ahead: &mut Vec<Token>) -> Step<Vec<Token>> {
    let mut argument = Vec::new();
    let mut open = 0;
    while let Some(token) = ahead.pop().filter(|token| open > 0 || !(token.closes() || token.is(";"))) {
        open = open + usize::from(token.closer().is_some()) - usize::from(token.closes());
        let complete = open == 0 && !token.is_any(&["?", "!", "*", "$"]);
        argument.push(token);
        if complete {
            return Ok(argument);
        }
    }
    Fault::Syntax.at(name.span, format!("the macro `{name}` needs {} argument(s)", called.parameters.len()))
}

//! §Object types: `{x}`, a function as the operand of a type.

use std::cell::OnceCell;
use std::rc::Rc;

use outcome::{Job, Limit, Step};

use crate::gentzen::checker::RuleId;
use crate::gentzen::expression::work;
use crate::gentzen::syntax::Token;
use crate::gentzen::syntax::ast::{Function, FunctionForm, Pattern};
use crate::gentzen::with_room;

/// A point among the definitions of a file.
pub struct Place {
    /// The rules in scope there.
    pub scope: Vec<RuleId>,
    /// The first rule that is declared after it.
    pub next_rule: RuleId,
    /// The file, unless it is the program.
    pub path: Option<String>,
}

pub struct Quote {
    pub function: Rc<Function>,
    /// Where it is written. A synonym or header is read before the rules around it, so this is filled in later.
    pub place: Rc<OnceCell<Place>>,
    /// Its text with bound names numbered, and numbers in decimal.
    pub canonical: String,
}

/// Two `{…}` are equal up to renaming.
impl PartialEq for Quote {
    fn eq(&self, other: &Self) -> bool {
        self.canonical == other.canonical
    }
}

impl Quote {
    pub fn new(job: &Job<'_>, function: &Rc<Function>, place: &Rc<OnceCell<Place>>) -> Step<Self> {
        let mut speller = Speller { job, bound: Vec::new(), text: String::new() };
        speller.function(function)?;
        Ok(Self { function: function.clone(), place: place.clone(), canonical: speller.text })
    }
}

struct Speller<'f, 'j> {
    job: &'f Job<'j>,
    bound: Vec<&'f Token>,
    text: String,
}

impl<'f> Speller<'f, '_> {
    fn function(&mut self, function: &'f Function) -> Step<()> {
        match &function.form {
            FunctionForm::Bound(binder, body) => {
                let outer = self.bound.len();
                self.bound.extend(binder.words());
                self.row(["[", ",", "/"], &binder.functions, Self::word)?;
                self.row(["", ",", "] "], &binder.patterns, |this, pattern| match pattern {
                    Pattern::Word(word) => this.word(word),
                    Pattern::Group(group) => this.row(["(", ",", ")"], &group.form, Self::word),
                })?;
                self.row(["(", "", ")"], [&**body], Self::function)?;
                self.bound.truncate(outer);
            }
            FunctionForm::Cut(first, second) => self.row(["((", ") + ", ")"], [&**first, &**second], Self::function)?,
            FunctionForm::Invoke(head, arguments) => {
                self.row(["(", " ", ")"], [&**head].into_iter().chain(arguments), Self::function)?;
            }
            FunctionForm::Rule(rule) if rule.variant.is_some() => self.text += &rule.to_string(),
            FunctionForm::Rule(rule) => self.word(&rule.name)?,
            FunctionForm::Literal(literal) => {
                self.text += &literal.value().map_or_else(|| literal.to_string(), |value| value.to_string());
            }
            FunctionForm::Group(names) => self.row(["(", ",", ")"], names, Self::word)?,
        }
        Ok(())
    }

    fn row<T: 'f>(
        &mut self,
        [open, separator, close]: [&str; 3],
        elements: impl IntoIterator<Item = &'f T>,
        spell: impl Fn(&mut Self, &'f T) -> Step<()>,
    ) -> Step<()> {
        self.text += open;
        for (index, element) in elements.into_iter().enumerate() {
            self.text += if index > 0 { separator } else { "" };
            with_room(|| spell(self, element))?;
            self.job.within(Limit::Memory, self.text.len())?;
        }
        self.text += close;
        Ok(())
    }

    fn word(&mut self, word: &Token) -> Step<()> {
        work(self.job, self.bound.len())?;
        match self.bound.iter().rposition(|bound| word.is_name() && bound.text == word.text) {
            Some(level) => self.text += &format!("#{level}"),
            None => self.text += &word.text,
        }
        Ok(())
    }
}

//! Proof terms, and substitution in them.

use std::rc::Rc;

use num_bigint::BigUint;
use outcome::{Job, Step};

use super::checker::{Port, RuleId, Tables};
use super::expression::{Expression, work};
use super::syntax::Token;
use super::with_room;

/// A name that is bound in only one place, so that substitution needs no renaming.
#[derive(Clone)]
pub struct Name {
    pub serial: usize,
    pub text: Rc<str>,
}

impl PartialEq for Name {
    fn eq(&self, other: &Self) -> bool {
        self.serial == other.serial
    }
}

pub type Term = Expression<Form>;

#[derive(Clone)]
pub enum Form {
    Variable(Name),
    /// `λ parameters. part`. A parameter of other than one name takes a tuple apart.
    Function(Rc<[Vec<Name>]>),
    /// The first part, applied to the others.
    Apply,
    /// Its part has no free variables, so substitution stops here.
    Closed,
    Rule(RuleId),
    /// The rules for a number and for a string. The part is the value.
    NumberRule,
    StringRule,
    Natural(BigUint),
    Unit,
    Pair,
    Left,
    Right,
    Nil,
    Cons,
    Tuple,
    /// What a primary rule builds. The parts are its other variables, its functions and its hidden functions.
    Object(Port),
    /// A variable of the Variables library.
    Location(usize),
    /// The continuation that stores a value at a location, and sends it on to its part.
    Store(usize),
    System,
    /// The output of `main`.
    Halt,
}

impl Term {
    pub fn variable(name: &Name) -> Self {
        Self::leaf(Form::Variable(name.clone()))
    }

    pub fn function(parameters: Vec<Vec<Name>>, body: Self) -> Self {
        Self::new(Form::Function(parameters.into()), vec![body])
    }

    pub fn apply(self, arguments: impl IntoIterator<Item = Self>) -> Self {
        Self::new(Form::Apply, [self].into_iter().chain(arguments).collect())
    }

    pub fn natural(value: BigUint) -> Self {
        let bytes = value.iter_u64_digits().len() * size_of::<u64>();
        Self::holding(Form::Natural(value), Vec::new(), bytes)
    }

    /// What travels in a slot: one term as it is, and any other number as a tuple.
    pub fn group(mut terms: Vec<Self>) -> Self {
        if terms.len() == 1 { terms.remove(0) } else { Self::new(Form::Tuple, terms) }
    }

    /// §Syntax: a string is the list of its bytes.
    pub fn literal(literal: &Token) -> Self {
        let cons = |rest, byte: u8| Self::new(Form::Cons, vec![Self::natural(byte.into()), rest]);
        match literal.value() {
            Some(number) => Self::new(Form::NumberRule, vec![Self::natural(number)]),
            None => Self::new(Form::StringRule, vec![literal.quoted().bytes().rev().fold(Self::leaf(Form::Nil), cons)]),
        }
        .closed()
    }

    /// The term, marked as having no free variables.
    pub fn closed(&self) -> Self {
        match self.view() {
            (Form::Closed, _) | (_, []) => self.clone(),
            _ => Self::new(Form::Closed, vec![self.clone()]),
        }
    }

    /// The form and parts, whether it is marked as closed or not.
    pub fn shape(&self) -> (&Form, &[Self]) {
        match self.view() {
            (Form::Closed, [term]) => term.view(),
            view => view,
        }
    }

    /// `term[x… := v…]`, for closed v.
    pub fn substitute(&self, job: &Job<'_>, values: &[(&Name, Self)]) -> Step<Self> {
        match self.view() {
            (Form::Variable(name), _) => {
                Ok(values.iter().find(|(bound, _)| *bound == name).map_or(self, |(_, value)| value).clone())
            }
            (Form::Closed, _) | (_, []) => Ok(self.clone()),
            (form, parts) => {
                work(job, 1 + parts.len() * values.len() / 16)?;
                let mut changed: Option<Vec<Self>> = None;
                for (at, part) in parts.iter().enumerate() {
                    let replaced = with_room(|| part.substitute(job, values))?;
                    if !replaced.is(part) {
                        changed.get_or_insert_with(|| parts.to_vec())[at] = replaced;
                    }
                }
                Ok(changed.map_or_else(|| self.clone(), |parts| Self::new(form.clone(), parts)))
            }
        }
    }

    /// The term for a line of a trace, down to `depth` levels.
    pub fn print(&self, tables: &Tables, depth: usize) -> String {
        let (form, parts) = self.shape();
        if depth == 0 && !parts.is_empty() {
            return "…".into();
        }
        let inner = |part: &Self| part.print(tables, depth - 1);
        let row = |parts: &[Self]| parts.iter().map(inner).collect::<Vec<_>>().join(", ");
        match (form, parts) {
            (Form::Variable(name), _) => name.text.to_string(),
            (Form::Function(parameters), _) => {
                let names: Vec<_> = parameters.iter().flatten().map(|name| &*name.text).collect();
                format!("[{}] {}", names.join(","), row(parts))
            }
            (Form::Apply, [head, arguments @ ..]) if matches!(head.shape().0, Form::Function(_)) => {
                format!("({})({})", head.print(tables, depth), row(arguments))
            }
            (Form::Apply, [head, arguments @ ..]) => format!("{}({})", head.print(tables, depth), row(arguments)),
            (Form::Apply | Form::Closed | Form::NumberRule | Form::StringRule, _) => row(parts),
            (Form::Rule(rule), _) => tables.rules[*rule].name.to_string(),
            (Form::Natural(value), _) => value.to_string(),
            (Form::Unit, _) => "unit".into(),
            (Form::Pair | Form::Tuple, _) => format!("({})", row(parts)),
            (Form::Left, _) => format!("left {}", row(parts)),
            (Form::Right, _) => format!("right {}", row(parts)),
            (Form::Nil, _) => "nil".into(),
            (Form::Cons, _) => parts.iter().map(inner).collect::<Vec<_>>().join(" : "),
            (Form::Object((rule, _)), _) => format!("{}⟨{}⟩", tables.rules[*rule].name, row(parts)),
            (Form::Location(at), _) => format!("var{at}"),
            (Form::Store(at), _) => format!("store⟨var{at}, {}⟩", row(parts)),
            (Form::System, _) => "iosys".into(),
            (Form::Halt, _) => "halt".into(),
        }
    }
}

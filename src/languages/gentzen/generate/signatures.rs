//! Rule types, and those of the libraries.

use std::rc::Rc;

use super::types::{Form, Type};
use crate::Features;
use crate::languages::gentzen::features::{BOXES, CONTINUATIONS, INPUT, LISTS, LOOPS, VARIABLES};

#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Input,
    Output,
}

#[derive(Clone)]
pub struct Slot {
    pub side: Side,
    pub object: Type,
    /// The variable that it must be given, so that a recursion ends.
    pub fixed: Option<String>,
}

/// Which outer variables of one side a function sees.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Context {
    #[default]
    Nothing,
    /// `*a`.
    All,
    /// `.. *a`.
    Lists,
}

#[derive(Clone, Default)]
pub struct Sequent {
    pub slots: Vec<Slot>,
    pub inputs: Context,
    pub outputs: Context,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Marker {
    /// `?a`.
    Any,
    /// `?a`, where only a plain type leaves a way to prove the premise.
    Plain,
    /// `!?a`.
    Fresh,
    /// `*a`, in slots on one side.
    Many(Side),
}

#[derive(Clone, Default)]
pub struct Signature {
    pub name: String,
    pub variant: Option<String>,
    pub markers: Vec<Marker>,
    pub premises: Vec<Sequent>,
    pub conclusion: Sequent,
}

pub fn input(object: Type) -> Slot {
    Slot { side: Side::Input, object, fixed: None }
}

pub fn output(object: Type) -> Slot {
    Slot { side: Side::Output, ..input(object) }
}

impl Sequent {
    /// A sequent without contexts.
    pub fn closed(slots: impl Into<Vec<Slot>>) -> Self {
        Self { slots: slots.into(), ..Self::default() }
    }

    /// A sequent with `*a` and `*b`.
    pub fn open(slots: impl Into<Vec<Slot>>) -> Self {
        Self { slots: slots.into(), inputs: Context::All, outputs: Context::All }
    }

    pub fn with(&self, markers: &[Type]) -> Self {
        let slots = self.slots.iter().map(|slot| Slot { object: slot.object.with(markers), ..slot.clone() }).collect();
        Self { slots, ..*self }
    }
}

impl Signature {
    /// `name` may have a variant.
    pub fn new(name: &str, markers: &[Marker], premises: impl Into<Vec<Sequent>>, slots: impl Into<Vec<Slot>>) -> Self {
        let (name, variant) = name.split_once('/').map_or((name, None), |(name, variant)| (name, Some(variant.into())));
        let premises = premises.into();
        let conclusion = if premises.is_empty() { Sequent::closed(slots) } else { Sequent::open(slots) };
        Self { name: name.into(), variant, markers: markers.into(), premises, conclusion }
    }

    pub fn full_name(&self) -> String {
        self.variant.as_ref().map_or_else(|| self.name.clone(), |variant| format!("{}/{variant}", self.name))
    }

    pub fn arity(&self) -> usize {
        self.conclusion.slots.len() + self.premises.len()
    }
}

/// The rules of the libraries that `features` allow. Those that write, and `loop`, need more care than a type gives.
#[rustfmt::skip]
fn table() -> Vec<(Option<&'static str>, Signature)> {
    use Form::{And, Box, Counter, Io, List, Loop, Natural, Not, Or, Unit, Var};
    let (x, y, n) = (|| Form::Marker(0).alone(), || Form::Marker(1).alone(), || Natural.alone());
    let (i, o) = (input, output);
    let f = |slots: &[Slot]| Sequent::open(slots);
    let rule = |name, premises: &[Sequent], slots: &[Slot]| Signature::new(name, &[Marker::Any; 2], premises, slots);
    let boxed = Sequent::closed([i(x()), o(y())]);
    vec![
        (None, rule("left/and",  &[f(&[i(x())])],                &[i(And.of([x(), y()]))])),
        (None, rule("right/and", &[f(&[i(y())])],                &[i(And.of([x(), y()]))])),
        (None, rule("split/and", &[f(&[o(x())]), f(&[o(y())])],  &[o(And.of([x(), y()]))])),
        (None, rule("left/or",   &[f(&[o(x())])],                &[o(Or.of([x(), y()]))])),
        (None, rule("right/or",  &[f(&[o(y())])],                &[o(Or.of([x(), y()]))])),
        (None, rule("split/or",  &[f(&[i(x())]), f(&[i(y())])],  &[i(Or.of([x(), y()]))])),
        (None, rule("true",      &[],                            &[o(Unit.alone())])),
        (None, rule("succ",      &[],                            &[i(n()), o(n())])),
        (None, rule("count",     &[f(&[i(x()), o(x())])],        &[i(Counter.alone()), i(x()), o(x())])),
        (None, rule("cmp",       &[f(&[]), f(&[]), f(&[])],      &[i(n()), i(n())])),
        (Some(CONTINUATIONS), rule("false", &[],                 &[i(Not.of([Unit.alone()]))])),
        (Some(LOOPS), rule("lcopy", &[f(&[i(x()), o(y())])],     &[i(Loop.of([x()])), o(Loop.of([y()]))])),
        (Some(LISTS), rule("nil",   &[],                         &[o(List.of([x()]))])),
        (Some(LISTS), rule("cons",  &[],                         &[i(x()), i(List.of([x()])), o(List.of([x()]))])),
        (Some(LISTS), rule("fold",  &[f(&[i(x()), i(y()), o(y())])], &[i(List.of([x()])), i(y()), o(y())])),
        (Some(VARIABLES), rule("new",    &[],                    &[i(x()), o(Var.of([x()]))])),
        (Some(VARIABLES), rule("get",    &[f(&[i(x())])],        &[i(Var.of([x()]))])),
        (Some(VARIABLES), rule("modify", &[f(&[i(x()), o(x())])], &[i(Var.of([x()])), o(x())])),
        (Some(INPUT), rule("inbyte", &[],                        &[i(Io.alone()), o(n())])),
        (Some(BOXES), Signature::new(
            "neces", &[Marker::Many(Side::Input), Marker::Plain], [boxed], [i(Box.of([x()])), o(Box.of([y()]))],
        )),
    ]
}

pub fn standard(features: &Features) -> Vec<Rc<Signature>> {
    thread_local! {
        static TABLE: Vec<(Option<&'static str>, Rc<Signature>)> =
            table().into_iter().map(|(feature, rule)| (feature, Rc::new(rule))).collect();
    }
    let is_on = |feature: &Option<&str>| feature.is_none_or(|feature| features.has(feature));
    TABLE.with(|table| table.iter().filter(|(feature, _)| is_on(feature)).map(|(_, rule)| rule.clone()).collect())
}

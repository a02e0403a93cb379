//! Invocations and functions as text, in the several ways that they can be written.

use super::Generator;
use crate::languages::gentzen::features::{ERRATA, SHORTHANDS};

/// `head variables functions`.
pub struct Call {
    pub head: String,
    pub variables: Vec<String>,
    pub functions: Vec<String>,
    /// Whether the head would mean the same rule with fewer variables.
    pub may_be_filled: bool,
}

impl Call {
    pub fn new<const N: usize>(head: &str, variables: [&str; N]) -> Self {
        Self { head: head.into(), variables: variables.map(Into::into).into(), functions: vec![], may_be_filled: true }
    }

    pub fn with(self, functions: impl Into<Vec<String>>) -> Self {
        Self { functions: functions.into(), ..self }
    }

    pub fn text(&self) -> String {
        let mut text = self.variables.iter().fold(self.head.clone(), |text, variable| text + " " + variable);
        for (at, function) in self.functions.iter().enumerate() {
            let is_last_binder = at + 1 == self.functions.len() && function.starts_with('[');
            text.push(' ');
            text += &if is_last_binder { function.clone() } else { simple(function) };
        }
        text
    }

    /// Whether `name` occurs in it but once, as the variable that is `back` places from the last.
    fn ends_with(&self, name: &str, back: usize) -> bool {
        let is_there = self.variables.iter().nth_back(back).is_some_and(|variable| variable == name);
        is_there && self.may_be_filled && self.texts().filter(|text| mentions(text, name)).count() == 1
    }

    fn texts(&self) -> impl Iterator<Item = &String> {
        [&self.head].into_iter().chain(&self.variables).chain(&self.functions)
    }
}

/// The function in a form that may stand anywhere.
fn simple(function: &str) -> String {
    if function.contains(' ') { format!("({function})") } else { function.into() }
}

fn mentions(text: &str, name: &str) -> bool {
    text.match_indices(name).any(|(at, _)| !text[at + name.len()..].starts_with(|next: char| next.is_ascii_digit()))
}

/// A variable, or a group of any other number of them.
pub fn group(names: &[String]) -> String {
    if let [name] = names { name.clone() } else { format!("({})", names.join(",")) }
}

impl Generator<'_, '_> {
    /// `[functions / slots] body`. Its last parameters may be left to fill in, and with all of them goes the binder.
    pub(super) fn function(&mut self, functions: &[String], slots: &[Vec<String>], mut body: Call) -> String {
        let filling = slots.iter().rev().enumerate().take_while(|(back, slot)| body.ends_with(&group(slot), *back));
        let fillers = filling.take_while(|(_, slot)| slot.len() == 1).count();
        // A body that starts with a binder would lend it to the function.
        if functions.is_empty() && fillers == slots.len() && !body.head.starts_with('(') && self.dice.chance(70) {
            body.variables.truncate(body.variables.len() - fillers);
            return body.text();
        }
        if fillers > 0 && self.sometimes(ERRATA, 30) {
            body.variables.truncate(body.variables.len() - 1 - self.dice.below(fillers));
        }
        let body = body.text();
        let is_flat = self.dice.chance(20);
        let mut word =
            |name: &String| if mentions(&body, name) || self.dice.chance(20) { name.clone() } else { "_".into() };
        let functions: Vec<_> = functions.iter().map(&mut word).collect();
        let mut patterns = Vec::new();
        for slot in slots {
            let words: Vec<_> = slot.iter().map(&mut word).collect();
            // With as many words as slots, the words would be taken for patterns.
            if is_flat && slots.iter().map(Vec::len).sum::<usize>() != slots.len() {
                patterns.extend(words);
            } else {
                patterns.push(if words.iter().all(|word| word == "_") && !words.is_empty() {
                    "_".into()
                } else {
                    group(&words)
                });
            }
        }
        let slash = if functions.is_empty() { "" } else { "/" };
        format!("[{}{slash}{}] {body}", functions.join(","), patterns.join(","))
    }

    pub(super) fn lambda<const N: usize>(&mut self, names: [&str; N], body: Call) -> String {
        self.function(&[], &names.map(|name| vec![name.into()]), body)
    }

    /// `cut first second`, or `first + second`.
    pub(super) fn cut(&mut self, first: String, second: String) -> Call {
        if self.sometimes(SHORTHANDS, 25) {
            let first = if first.contains(['[', '+']) { format!("({first})") } else { first };
            return Call::new(&format!("{first} + {second}"), []);
        }
        Call::new("cut", []).with([first, second])
    }
}

//! Turns runs of tokens into macros, which keeps the meaning of any program.

use super::dice::Dice;
use crate::languages::gentzen::tokens::{definitions, end_of_argument, join, split};

#[derive(Default)]
pub struct Macros {
    pub text: String,
    pub names: Vec<String>,
}

/// Some macros whose names start with `stem`, and `text` with calls of them. A later one may hold calls of the others.
pub fn abstracted(dice: &mut Dice<'_, '_>, text: &str, stem: &str) -> (Macros, String) {
    let mut tokens: Vec<String> = split(text).into_iter().map(Into::into).collect();
    let mut macros = Macros::default();
    for index in 0..=dice.below(3) {
        let name = format!("{stem}{index}");
        if let Some(definition) = abstract_once(dice, &mut tokens, &name) {
            macros.text += &definition;
            macros.names.push(name);
        }
    }
    (macros, join(&tokens))
}

fn abstract_once(dice: &mut Dice<'_, '_>, tokens: &mut Vec<String>, name: &str) -> Option<String> {
    let is_expanded = |range: &std::ops::Range<usize>| tokens[range.start] != "->";
    let within = dice.recent(definitions(tokens).into_iter().filter(is_expanded))?;
    let start = within.start + dice.below(within.len());
    // What is already an argument must stay one token or group.
    let is_call = |token: &String| token.starts_with(['m', 'l']) && token.contains('_');
    if tokens[within.start..start].iter().any(is_call) {
        return None;
    }
    let mut end = start;
    for _ in 0..dice.below(7) {
        end = end_of_argument(tokens, end).unwrap_or(end);
    }
    let (mut body, mut parameters, mut call) = (Vec::new(), String::new(), vec![name.to_owned()]);
    let mut at = start;
    while at < end {
        match end_of_argument(tokens, at).filter(|_| dice.chance(25)) {
            Some(after) => {
                let parameter = format!("P{}", call.len());
                parameters = format!("{parameters} {parameter}");
                body.push(parameter);
                call.extend_from_slice(&tokens[at..after]);
                at = after;
            }
            None => {
                body.push(tokens[at].clone());
                at += 1;
            }
        }
    }
    if dice.chance(15) {
        parameters += " Unused";
        call.extend(["{", ";", "}"].map(String::from));
    }
    tokens.splice(start..end, call);
    Some(format!("{name}{parameters} == {};\n", join(&body)))
}

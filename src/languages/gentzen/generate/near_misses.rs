//! One small fault in a valid program. Most are rejected, and two checkers must agree on why.

use super::dice::Dice;
use crate::Case;
use crate::languages::gentzen::tokens::{end_of_argument, is_name, join, split};

/// Tokens that can take each other's place without a syntax error.
const ALIKE: &[&[&str]] = &[
    &[r"|\|", "++", "_|_", "iosys", "string", "?a", "?_", "!?a", "!atom", "*a", "{true}"],
    &["~", "@", "..", "<>", "[]", "var", ""],
    &[r"/\", r"\/", ","],
    &["?", "!?", "*", "!", ""],
    &["&", "%", "?", ""],
    &["left", "right", "split", "get"],
    &["and", "or"],
    &["init", "succ", "new", "inbyte"],
    &["true", "nil", "false", "0", "\"\""],
    &["count", "fold", "loop", "lcopy", "modify", "neces"],
    &["0", "1", "2", "3", "4294967295", "4294967296", "'a'", "256"],
    &["\"stdlib\"", "\"iolib\"", "\"varlib\"", "\"\"", "\"a/b\"", "\"a\\b\"", "\"absent\""],
];

const STRAYS: &[&str] = &[
    "(", ")", "[", "]", "{", "}", ";", ",", "/", "_", "+", "$", "?", "&", "%", "~", "=", "==", ":=", "???", "()", "[]",
    "[_]", "|-", "0x", "0xa", "0X1", "0o8", "1a", "'", "''", "'ab'", "'é'", "\"", "#x", "|", "\\", ".", "<", "-", "é",
    "??",
];

/// Spoils the program or one of its libraries.
pub fn spoil(dice: &mut Dice<'_, '_>, case: &mut Case) {
    let names: Vec<_> = case.files.keys().map(|name| name.trim_end_matches(".gentzen").to_owned()).collect();
    let text = case.files.values_mut().nth(dice.below(names.len() + 1)).unwrap_or(&mut case.program);
    if !names.is_empty() && dice.chance(8) {
        *text = format!("<- \"{}\";\n{text}", dice.pick(&names));
    } else if dice.chance(15) {
        *text = spoil_lines(dice, text);
    } else {
        let mut tokens = split(text);
        // A fault needs a token of the right sort, so it may take several tries.
        (0..30).any(|_| !tokens.is_empty() && spoil_tokens(dice, &mut tokens).is_some());
        *text = join(&tokens);
    }
}

/// Drops, repeats or moves a definition or a member of a class.
fn spoil_lines(dice: &mut Dice<'_, '_>, text: &str) -> String {
    let mut lines: Vec<_> = text.split_inclusive('\n').collect();
    let at = dice.below(lines.len());
    let line = lines.remove(at);
    match dice.below(4) {
        0 => {}
        1 => drop(lines.splice(at..at, [line, line])),
        2 => lines.insert(at.saturating_sub(1), line),
        _ => lines.insert(dice.below(lines.len() + 1), line),
    }
    lines.concat()
}

fn spoil_tokens(dice: &mut Dice<'_, '_>, tokens: &mut Vec<&str>) -> Option<()> {
    let at = dice.below(tokens.len());
    let token = tokens[at];
    match dice.below(32) {
        0 => drop(tokens.drain(at..end_of_argument(tokens, at).unwrap_or(at + 1))),
        1 => tokens.insert(at, dice.pick(STRAYS)),
        2..=10 if is_name(token) => {
            let nearby = &tokens[at.saturating_sub(dice.pick(&[15, 40, 400]))..tokens.len().min(at + 5)];
            let is_like = |other: &&&str| {
                is_name(other)
                    && **other != token
                    && other.ends_with(char::is_numeric) == token.ends_with(char::is_numeric)
            };
            tokens[at] = dice.recent(nearby.iter().filter(is_like))?;
        }
        11 if is_name(token) => tokens[at] = "_",
        12 if is_name(token) => tokens.insert(at, token),
        13 | 14 if is_name(token) && is_name(tokens.get(at + 1)?) => tokens.swap(at, at + 1),
        15 if is_name(token) && is_name(tokens.get(at + 1)?) => drop(tokens.remove(at + 1)),
        // A term, a parameter or a context less.
        16..=21 if token == "," => drop(tokens.drain(at..end_of_argument(tokens, at + 1)?)),
        22 if token == "/" && is_name(tokens.get(at + 1)?) => drop(tokens.drain(at..at + 2)),
        23.. => tokens[at] = dice.pick(ALIKE.iter().find(|alike| alike.contains(&token))?),
        _ => return None,
    }
    Some(())
}

//! §Syntax: names, numbers, strings and comments.

use std::fmt;
use std::rc::Rc;

use num_bigint::BigUint;
use outcome::{Definition, Job, Limit, Span, Step, Tree};

use crate::gentzen::{Fault, def};

/// Longer symbols come first.
const SYMBOLS: &[&str] = &[
    "_|_", r"|\|", "???", "|-", r"/\", r"\/", "++", "..", "<>", ":=", "==", "<-", "->", "~", "@", "!", "?", "*", "$",
    "(", ")", "[", "]", "{", "}", ",", ";", "/", ":", "=", "+", "&", "%", "_",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    Name,
    Number,
    Character,
    String,
    Symbol,
}

#[derive(Clone)]
pub struct Token {
    pub class: Class,
    pub text: Rc<str>,
    pub span: Span,
}

impl Token {
    pub fn is(&self, text: &str) -> bool {
        &*self.text == text
    }

    pub fn is_any(&self, texts: &[&str]) -> bool {
        texts.contains(&&*self.text)
    }

    pub fn is_name(&self) -> bool {
        self.class == Class::Name
    }

    /// The delimiter that closes this one, if it opens a group.
    pub fn closer(&self) -> Option<&'static str> {
        match &*self.text {
            "(" => Some(")"),
            "[" => Some("]"),
            "{" => Some("}"),
            _ => None,
        }
    }

    pub fn closes(&self) -> bool {
        self.is_any(&[")", "]", "}"])
    }

    /// What stands between the quotes of a string or character.
    pub fn quoted(&self) -> &str {
        &self.text[1..self.text.len() - 1]
    }

    /// The value of a number or character.
    pub fn value(&self) -> Option<BigUint> {
        match self.class {
            Class::Character => self.quoted().bytes().next().map(BigUint::from),
            Class::Number => {
                let (digits, radix, _) = digits(&self.text);
                BigUint::parse_bytes(digits.as_bytes(), radix)
            }
            Class::Name | Class::String | Class::Symbol => None,
        }
    }

    pub fn tree(&self) -> Tree {
        let class = match self.class {
            Class::Name => "name",
            Class::Number => "number",
            Class::Character => "char",
            Class::String => "string",
            Class::Symbol => "symbol",
        };
        Tree::token(class, &*self.text, self.span)
    }
}

impl fmt::Display for Token {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// The tokens of a text.
pub fn tokens(job: &Job<'_>, text: &str) -> Step<Vec<Token>> {
    job.within(Limit::OracleSource, text.len())?;
    let mut tokens = Vec::new();
    let mut start = 0;
    while let Some(first) = text[start..].chars().next() {
        let rest = &text[start..];
        if first.is_whitespace() {
            start += first.len_utf8();
        } else if first == '#' {
            start += comment(job, rest, start)?;
        } else {
            let (class, length) = token(job, rest, first, start)?;
            tokens.push(Token { class, text: rest[..length].into(), span: Span::new(start, start + length) });
            start += length;
        }
    }
    Ok(tokens)
}

/// The class and length of the token that `rest` starts with.
fn token(job: &Job<'_>, rest: &str, first: char, start: usize) -> Step<(Class, usize)> {
    let word = rest.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').next().unwrap_or_default();
    let here = Span::new(start, start + first.len_utf8());
    match first {
        '0'..='9' => number(job, word, start),
        '\'' => character(job, rest, here),
        '"' => string(job, rest, here),
        _ if !word.is_empty() && word != "_" => job.apply(def::NAME).map(|()| (Class::Name, word.len())),
        _ => match SYMBOLS.iter().find(|symbol| symbol.starts_with(first) && rest.starts_with(**symbol)) {
            Some(symbol) => Ok((Class::Symbol, symbol.len())),
            None => Fault::Lexical.at(here, format!("no token starts with {first:?}")),
        },
    }
}

/// §Syntax: `[0-9]+`, `0x[0-9A-F]+` or `0o[0-7]+`.
fn number(job: &Job<'_>, word: &str, start: usize) -> Step<(Class, usize)> {
    let (digits, radix, definition) = digits(word);
    if digits.is_empty() || !digits.chars().all(|digit| digit.is_digit(radix) && !digit.is_ascii_lowercase()) {
        let span = Span::new(start, start + word.len());
        return Fault::Lexical.hinting(span, format!("`{word}` is no number"), "numbers look like 255, 0xFF or 0o377");
    }
    job.apply(definition)?;
    Ok((Class::Number, word.len()))
}

fn digits(word: &str) -> (&str, u32, &'static Definition) {
    match word.split_at_checked(2) {
        Some(("0x", digits)) => (digits, 16, def::HEXADECIMAL),
        Some(("0o", digits)) => (digits, 8, def::OCTAL),
        _ => (word, 10, def::DECIMAL),
    }
}

/// §Syntax: `'c'`.
fn character(job: &Job<'_>, rest: &str, here: Span) -> Step<(Class, usize)> {
    match rest.as_bytes() {
        [_, 0..=127, b'\'', ..] => job.apply(def::CHARACTER).map(|()| (Class::Character, 3)),
        _ => Fault::Lexical.hinting(
            here,
            "apostrophes must enclose one ASCII character",
            "there are no escapes: a line end is 10",
        ),
    }
}

/// §Syntax: `"…"`.
fn string(job: &Job<'_>, rest: &str, here: Span) -> Step<(Class, usize)> {
    match rest[1..].find('"') {
        Some(length) => job.apply(def::STRING).map(|()| (Class::String, length + 2)),
        None => Fault::Lexical.at(here, "this string is never closed"),
    }
}

/// §Syntax: `#!` or `# `, to the end of the line. Gives its length.
fn comment(job: &Job<'_>, rest: &str, start: usize) -> Step<usize> {
    if rest[1..].starts_with(|next: char| next != '!' && !next.is_whitespace()) {
        return Fault::Lexical.hinting(
            Span::new(start, start + 1),
            "a stray `#`",
            "a comment starts with `# ` or `#!`",
        );
    }
    job.apply(def::COMMENT)?;
    Ok(rest.find('\n').unwrap_or(rest.len()))
}

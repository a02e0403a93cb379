//! Cuts a file into tokens.

use outcome::{Outcome, Step};

use super::symbols::{Class, Symbol, Symbols, Token};
use crate::gentzen::fault::{Fault, Place};

/// All tokens of `text`, without blanks and comments.
pub fn tokens(text: &str, symbols: &mut Symbols) -> Step<Vec<Token>> {
    let bytes = text.as_bytes();
    let mut tokens = Vec::with_capacity(text.len() / 3);
    let mut start = 0;
    while let Some(&first) = bytes.get(start) {
        if first == b' ' || first == b'\n' {
            start += 1;
            continue;
        }
        let rest = &bytes[start..];
        let mut word = |length: usize, class| (symbols.intern(&text[start..start + length], class), length);
        let (symbol, length) = match rest {
            [b'a'..=b'z' | b'A'..=b'Z', ..] => word(run(rest), Class::Name),
            [b'_', next, ..] if continues_word(*next) => word(run(rest), Class::Name),
            [b'0'..=b'9', ..] if is_number(&rest[..run(rest)]) => word(run(rest), Class::Natural),
            [b'\'', 0..=127, b'\'', ..] => word(3, Class::Natural),
            [b'"', inside @ ..] => match memchr::memchr(b'"', inside) {
                Some(length) => word(length + 2, Class::String),
                None => return Err(no_token(text, start)),
            },
            _ => match punctuation(rest) {
                Some(token) => token,
                None => {
                    start += gap(&text[start..]).ok_or_else(|| no_token(text, start))?;
                    continue;
                }
            },
        };
        tokens.push(Token { symbol, place: Place::new(start, start + length) });
        start += length;
    }
    Ok(tokens)
}

#[inline]
fn continues_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// The length of the letters, digits and underscores at the start.
#[inline]
fn run(bytes: &[u8]) -> usize {
    bytes.iter().position(|&byte| !continues_word(byte)).unwrap_or(bytes.len())
}

fn is_number(word: &[u8]) -> bool {
    match word {
        [b'0', b'x', _, ..] => word[2..].iter().all(|digit| matches!(digit, b'0'..=b'9' | b'A'..=b'F')),
        [b'0', b'o', _, ..] => word[2..].iter().all(|digit| matches!(digit, b'0'..=b'7')),
        _ => word.iter().all(u8::is_ascii_digit),
    }
}

#[inline]
fn punctuation(bytes: &[u8]) -> Option<(Symbol, usize)> {
    Some(match bytes {
        [b'_', b'|', b'_', ..] => (Symbol::BOTTOM, 3),
        [b'|', b'\\', b'|', ..] => (Symbol::NATURAL, 3),
        [b'?', b'?', b'?', ..] => (Symbol::OPAQUE, 3),
        [b'|', b'-', ..] => (Symbol::TURNSTILE, 2),
        [b'/', b'\\', ..] => (Symbol::AND, 2),
        [b'\\', b'/', ..] => (Symbol::OR, 2),
        [b'+', b'+', ..] => (Symbol::UNIT, 2),
        [b'.', b'.', ..] => (Symbol::LIST, 2),
        [b'<', b'>', ..] => (Symbol::DIAMOND, 2),
        [b':', b'=', ..] => (Symbol::SYNONYM, 2),
        [b'=', b'=', ..] => (Symbol::MACRO, 2),
        [b'<', b'-', ..] => (Symbol::IMPORT, 2),
        [b'-', b'>', ..] => (Symbol::EXPORT, 2),
        [b'~', ..] => (Symbol::NOT, 1),
        [b'@', ..] => (Symbol::LOOP, 1),
        [b'!', ..] => (Symbol::BANG, 1),
        [b'?', ..] => (Symbol::QUESTION, 1),
        [b'*', ..] => (Symbol::STAR, 1),
        [b'$', ..] => (Symbol::DOLLAR, 1),
        [b'(', ..] => (Symbol::OPEN, 1),
        [b')', ..] => (Symbol::CLOSE, 1),
        [b'[', ..] => (Symbol::OPEN_BRACKET, 1),
        [b']', ..] => (Symbol::CLOSE_BRACKET, 1),
        [b'{', ..] => (Symbol::OPEN_BRACE, 1),
        [b'}', ..] => (Symbol::CLOSE_BRACE, 1),
        [b',', ..] => (Symbol::COMMA, 1),
        [b';', ..] => (Symbol::SEMICOLON, 1),
        [b'/', ..] => (Symbol::SLASH, 1),
        [b':', ..] => (Symbol::COLON, 1),
        [b'=', ..] => (Symbol::EQUALS, 1),
        [b'+', ..] => (Symbol::PLUS, 1),
        [b'&', ..] => (Symbol::PRIMARY, 1),
        [b'%', ..] => (Symbol::SECONDARY, 1),
        [b'_', ..] => (Symbol::IGNORE, 1),
        _ => return None,
    })
}

/// The length of the blank or the comment at the start.
fn gap(text: &str) -> Option<usize> {
    let mut characters = text.chars();
    match characters.next()? {
        '#' if characters.next().is_none_or(|next| next == '!' || next.is_whitespace()) => {
            Some(memchr::memchr(b'\n', text.as_bytes()).unwrap_or(text.len()))
        }
        blank => blank.is_whitespace().then(|| blank.len_utf8()),
    }
}

#[cold]
fn no_token(text: &str, start: usize) -> Box<Outcome> {
    let character = text[start..].chars().next().unwrap_or_default();
    let place = Place::new(start, start + character.len_utf8());
    let (message, hint) = match character {
        '0'..='9' => {
            let place = Place::new(start, start + run(&text.as_bytes()[start..]));
            return Fault::Lexical.hinted(place, "this is no number", "write 255, 0xFF with capital digits, or 0o377");
        }
        '"' => ("this string has no end", "a string reaches to the next `\"`, and has no escapes"),
        '\'' => ("this is no character literal", "write one ASCII character between apostrophes; a new line is 10"),
        '#' => ("this `#` starts no comment", "put a blank or `!` after it"),
        _ => return Fault::Lexical.at(place, format!("no token starts with `{}`", character.escape_debug())),
    };
    Fault::Lexical.hinted(place, message, hint)
}

//! From text to words.

use outcome::{Diagnostic, Outcome, Span, Step, Tree};
use rustc_hash::FxHashMap;

use super::word::Word;

/// A word and its bytes in the source.
#[derive(Clone, Copy)]
pub struct Token {
    pub word: Word,
    start: u32,
    /// The byte after it. A `{` has no need of that, and keeps here the position of its `}`, or 0.
    end: u32,
}

/// The tokens `first..=last`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Place {
    pub first: u32,
    pub last: u32,
}

/// A program's tokens.
pub struct Program<'a> {
    source: &'a str,
    pub tokens: Vec<Token>,
    names: Vec<&'a str>,
}

impl<'a> Program<'a> {
    pub fn read(source: &'a str) -> Step<Self> {
        let bytes = source.as_bytes();
        let mut program = Self { source, tokens: Vec::new(), names: Word::KNOWN.to_vec() };
        let mut words: FxHashMap<&str, Word> = Word::KNOWN.iter().copied().zip((0..).map(Word)).collect();
        let mut open_braces = Vec::new();
        let mut start = skip_blanks(source, 0);
        while let Some(&byte) = bytes.get(start) {
            let (word, end) = if byte.is_ascii_digit() {
                let end = skip_digits(bytes, start);
                let is_index = program.tokens.last().is_some_and(|token| token.word == Word::PERIOD);
                let has_fraction = !is_index && bytes.get(end) == Some(&b'.');
                (Word::NUMBER, if has_fraction { skip_digits(bytes, end + 1) } else { end })
            } else if byte.is_ascii_alphabetic() || byte == b'_' {
                let length = bytes[start..].iter().take_while(|&&b| b.is_ascii_alphanumeric() || b == b'_').count();
                let name = &source[start..start + length];
                let word = words.entry(name).or_insert_with(|| {
                    program.names.push(name);
                    Word(program.names.len() as u32 - 1)
                });
                (*word, start + length)
            } else {
                let word = operator(byte, bytes.get(start + 1)).ok_or_else(|| stray(source, start, "Lang-X"))?;
                (word, start + Word::KNOWN[word.0 as usize].len())
            };
            let position = program.tokens.len() as u32;
            if word == Word::LBRACE {
                open_braces.push(position);
            } else if word == Word::RBRACE
                && let Some(open) = open_braces.pop()
            {
                program.tokens[open as usize].end = position;
            }
            program.tokens.push(Token {
                word,
                start: start as u32,
                end: if word == Word::LBRACE { 0 } else { end as u32 },
            });
            start = skip_blanks(source, end);
        }
        Ok(program)
    }

    /// The position of the `}` that matches the `{` at `open`.
    pub fn closing_brace(&self, open: u32) -> Option<u32> {
        Some(self.tokens[open as usize].end).filter(|&close| close != 0)
    }

    pub fn name(&self, word: Word) -> &'a str {
        self.names[word.0 as usize]
    }

    pub fn span(&self, place: Place) -> Span {
        let last = self.tokens[place.last as usize];
        let end = if last.word == Word::LBRACE { last.start + 1 } else { last.end };
        Span::new(self.tokens[place.first as usize].start as usize, end as usize)
    }

    /// The double nearest to the number token at `position`.
    pub fn number(&self, position: u32) -> f64 {
        let span = self.span(Place { first: position, last: position });
        self.source[span.range()].parse().expect("a number token is a decimal")
    }

    pub fn tree(&self, position: usize) -> Tree {
        let word = self.tokens[position].word;
        let class = match word {
            Word::NUMBER => "number",
            _ if word.0 < Word::LET.0 => "operator",
            _ => "identifier",
        };
        let span = self.span(Place { first: position as u32, last: position as u32 });
        Tree::token(class, &self.source[span.range()], span)
    }
}

fn operator(byte: u8, next: Option<&u8>) -> Option<Word> {
    Some(match (byte, next) {
        (b'<', Some(b'=')) => Word::AT_MOST,
        (b'>', Some(b'=')) => Word::AT_LEAST,
        (b'=', Some(b'=')) => Word::EQUAL,
        (b'!', Some(b'=')) => Word::UNEQUAL,
        (b'-', Some(b'>')) => Word::ARROW,
        (b'{', _) => Word::LBRACE,
        (b'}', _) => Word::RBRACE,
        (b'(', _) => Word::LPAREN,
        (b')', _) => Word::RPAREN,
        (b'[', _) => Word::LBRACK,
        (b']', _) => Word::RBRACK,
        (b';', _) => Word::SEMICOLON,
        (b',', _) => Word::COMMA,
        (b'.', _) => Word::PERIOD,
        (b':', _) => Word::COLON,
        (b'=', _) => Word::ASSIGN,
        (b'|', _) => Word::BAR,
        (b'+', _) => Word::PLUS,
        (b'-', _) => Word::MINUS,
        (b'*', _) => Word::TIMES,
        (b'/', _) => Word::SLASH,
        (b'@', _) => Word::AT,
        (b'<', _) => Word::LESS,
        (b'>', _) => Word::GREATER,
        _ => return None,
    })
}

pub fn skip_digits(bytes: &[u8], start: usize) -> usize {
    start + bytes[start..].iter().take_while(|byte| byte.is_ascii_digit()).count()
}

/// The first position from `at` that is neither white space nor in a comment.
#[inline]
pub fn skip_blanks(source: &str, mut at: usize) -> usize {
    let bytes = source.as_bytes();
    loop {
        at += match bytes.get(at) {
            Some(b' ' | b'\t'..=b'\r') => 1,
            Some(b'#') => memchr::memchr(b'\n', &bytes[at..]).unwrap_or(bytes.len() - at),
            Some(0x80..) => match source[at..].chars().next() {
                Some(blank) if blank.is_whitespace() => blank.len_utf8(),
                _ => return at,
            },
            _ => return at,
        };
    }
}

/// The rejection of the character at `at`, which starts no token of `language`.
#[cold]
pub fn stray(source: &str, at: usize, language: &str) -> Box<Outcome> {
    let found = source[at..].chars().next().unwrap_or_default();
    let why = Diagnostic::error(format!("`{}` starts no token of {language}", found.escape_debug()))
        .at(Span::new(at, at + found.len_utf8()));
    let why = match found {
        '"' | '\'' => why.help("there are no strings or character literals"),
        '!' => why.help("`!` occurs only in Lang-X's `!=`"),
        _ if found.is_alphabetic() && !found.is_ascii() => why.help("only ASCII letters make names"),
        _ => why,
    };
    Box::new(Outcome::rejected("lexical", why))
}

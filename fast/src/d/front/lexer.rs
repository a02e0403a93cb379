//! Tokens, made on demand.

use outcome::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Name,
    Numeral,
    Define,
    Dot,
    Open,
    Close,
    Wildcard,
    Semicolon,
    /// A character that starts no token.
    Invalid,
    EndOfText,
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub class: Class,
    pub span: Span,
    pub in_first_column: bool,
}

pub struct Lexer<'a> {
    text: &'a str,
    offset: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, offset: usize) -> Self {
        Self { text, offset }
    }

    /// The tokens before the end of the text.
    pub fn tokens(mut self) -> impl Iterator<Item = Token> {
        std::iter::from_fn(move || Some(self.token()).filter(|token| token.class != Class::EndOfText))
    }

    /// Whether a `:=` comes before the next `;` or token in the first column. It looks at bytes, and makes no tokens.
    pub fn finds_define(&self) -> bool {
        let mut in_comment = false;
        for (offset, byte) in (self.offset..).zip(&self.text.as_bytes()[self.offset..]) {
            match byte {
                b'\n' if self.text[offset + 1..].starts_with(|next: char| next != '#' && !next.is_whitespace()) => {
                    break;
                }
                b'\n' => in_comment = false,
                b'#' => in_comment = true,
                b':' | b';' if !in_comment => return *byte == b':',
                _ => {}
            }
        }
        false
    }

    #[inline]
    pub fn token(&mut self) -> Token {
        let bytes = self.text.as_bytes();
        loop {
            let start = self.offset;
            let Some(&byte) = bytes.get(start) else {
                return Token { class: Class::EndOfText, span: Span::new(start, start), in_first_column: false };
            };
            self.offset += 1;
            let class = match byte {
                b' ' | b'\t'..=b'\r' => continue,
                b'#' => {
                    self.offset = memchr::memchr(b'\n', &bytes[start..]).map_or(bytes.len(), |length| start + length);
                    continue;
                }
                b'a'..=b'z' => {
                    self.skip(|byte| byte.is_ascii_lowercase() || byte == b'-');
                    while bytes[self.offset - 1] == b'-' {
                        self.offset -= 1;
                    }
                    Class::Name
                }
                b'0'..=b'9' => {
                    self.skip(|byte| byte.is_ascii_digit());
                    Class::Numeral
                }
                b':' if bytes.get(self.offset) == Some(&b'=') => {
                    self.offset += 1;
                    Class::Define
                }
                b'.' => Class::Dot,
                b'(' => Class::Open,
                b')' => Class::Close,
                b'_' => Class::Wildcard,
                b';' => Class::Semicolon,
                _ => {
                    self.offset = self.text.ceil_char_boundary(self.offset);
                    if self.text[start..].starts_with(char::is_whitespace) {
                        continue;
                    }
                    Class::Invalid
                }
            };
            let in_first_column = start == 0 || bytes[start - 1] == b'\n';
            return Token { class, span: Span::new(start, self.offset), in_first_column };
        }
    }

    #[inline]
    fn skip(&mut self, belongs: impl Fn(u8) -> bool) {
        self.offset += self.text.as_bytes()[self.offset..].iter().take_while(|&&byte| belongs(byte)).count();
    }
}

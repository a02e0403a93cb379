//! §6: tokens, on demand.

use outcome::{Diagnostic, Outcome, Span, Step};

use super::ast::Place;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Id,
    Bits,
    Symbols,
    In,
    NotIn,
    OpenParenthesis,
    CloseParenthesis,
    OpenBracket,
    CloseBracket,
    OpenBrace,
    CloseBrace,
    OpenAngle,
    CloseAngle,
    Colon,
    Question,
    Semicolon,
    Equal,
    NotEqual,
    Lambda,
    LeftArrow,
    RightArrow,
    New,
    Var,
    If,
    Else,
    While,
    Raise,
    Try,
    Handle,
    End,
}

#[derive(Clone, Copy)]
pub struct Token {
    pub kind: Kind,
    pub place: Place,
}

/// What a symbol does outside quotes and comments.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Letter,
    Blank,
    Bit,
    Quote,
    Delimiter(Kind),
}

const fn role(symbol: char) -> Role {
    Role::Delimiter(match symbol {
        '(' => Kind::OpenParenthesis,
        ')' => Kind::CloseParenthesis,
        '[' => Kind::OpenBracket,
        ']' => Kind::CloseBracket,
        '{' => Kind::OpenBrace,
        '}' => Kind::CloseBrace,
        '⟨' => Kind::OpenAngle,
        '⟩' => Kind::CloseAngle,
        ':' => Kind::Colon,
        '?' => Kind::Question,
        ';' => Kind::Semicolon,
        '=' => Kind::Equal,
        '≠' => Kind::NotEqual,
        '∈' => Kind::In,
        '∉' => Kind::NotIn,
        'λ' => Kind::Lambda,
        '←' => Kind::LeftArrow,
        '→' => Kind::RightArrow,
        '●' | '○' => return Role::Bit,
        '\'' => return Role::Quote,
        _ if symbol.is_whitespace() => return Role::Blank,
        _ => return Role::Letter,
    })
}

const ASCII_ROLES: [Role; 128] = {
    let mut roles = [Role::Letter; 128];
    let mut code = 0;
    while code < roles.len() {
        roles[code] = role(code as u8 as char);
        code += 1;
    }
    roles
};

fn word_kind(word: &[u8]) -> Kind {
    match word {
        b"new" => Kind::New,
        b"var" => Kind::Var,
        b"if" => Kind::If,
        b"else" => Kind::Else,
        b"while" => Kind::While,
        b"raise" => Kind::Raise,
        b"try" => Kind::Try,
        b"handle" => Kind::Handle,
        _ => Kind::Id,
    }
}

/// A lexical error looks like the end of the text, until [`Lexer::finish`] reports it.
pub struct Lexer<'a> {
    source: &'a str,
    position: usize,
    error: Option<Diagnostic>,
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a str) -> Self {
        Self { source, position: 0, error: None }
    }

    pub fn token(&mut self) -> Token {
        loop {
            let start = self.position;
            let Some((role, width)) = self.peek() else { return self.token_from(start, Kind::End) };
            self.position += width;
            let kind = match role {
                Role::Blank => continue,
                Role::Delimiter(Kind::OpenParenthesis) if self.rest().starts_with(b"*") => {
                    self.skip_comment(start);
                    continue;
                }
                Role::Delimiter(kind) => kind,
                Role::Quote => self.symbols(start),
                Role::Bit => {
                    self.skip_while(Role::Bit);
                    Kind::Bits
                }
                Role::Letter => {
                    self.skip_while(Role::Letter);
                    word_kind(&self.source.as_bytes()[start..self.position])
                }
            };
            return self.token_from(start, kind);
        }
    }

    /// The tokens that are left.
    pub fn tokens(&mut self) -> impl Iterator<Item = Token> {
        std::iter::repeat_with(|| self.token()).take_while(|token| token.kind != Kind::End)
    }

    /// Reads to the end, and rejects the program if any of it is no token.
    pub fn finish(&mut self) -> Step<()> {
        self.tokens().for_each(drop);
        self.error.take().map_or(Ok(()), |error| Err(Outcome::rejected("lexical", error).into()))
    }

    fn token_from(&self, start: usize, kind: Kind) -> Token {
        Token { kind, place: Place { start: start as u32, end: self.position as u32 } }
    }

    fn rest(&self) -> &'a [u8] {
        &self.source.as_bytes()[self.position..]
    }

    /// The role and the width of the next symbol.
    #[inline(always)]
    fn peek(&self) -> Option<(Role, usize)> {
        let byte = *self.source.as_bytes().get(self.position)?;
        if byte.is_ascii() {
            return Some((ASCII_ROLES[usize::from(byte)], 1));
        }
        self.source[self.position..].chars().next().map(|symbol| (role(symbol), symbol.len_utf8()))
    }

    #[inline(always)]
    fn skip_while(&mut self, wanted: Role) {
        while let Some((role, width)) = self.peek()
            && role == wanted
        {
            self.position += width;
        }
    }

    fn symbols(&mut self, start: usize) -> Kind {
        let Some(length) = memchr::memchr(b'\'', self.rest()) else {
            let error = Diagnostic::error("this quote is never closed").at(Span::new(start, start + 1));
            self.give_up(error.help("symbols run from one `'` to the next, and have no escapes"));
            return Kind::End;
        };
        self.position += length + 1;
        Kind::Symbols
    }

    fn skip_comment(&mut self, start: usize) {
        self.position += 1;
        let rest = self.rest();
        match memchr::memchr_iter(b')', rest).find(|&index| rest[..index].ends_with(b"*")) {
            Some(index) => self.position += index + 1,
            None => {
                let error = Diagnostic::error("this comment is never closed").at(Span::new(start, start + 2));
                self.give_up(error.help("close it with `*)`; to call a procedure named `*`, write `( *`"));
            }
        }
    }

    #[cold]
    fn give_up(&mut self, error: Diagnostic) {
        self.error = Some(error);
        self.position = self.source.len();
    }
}

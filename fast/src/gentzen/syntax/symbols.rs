//! The texts of tokens, each kept once.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::gentzen::fault::Place;

/// The class of a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Punctuation,
    Name,
    /// A number or a character.
    Natural,
    String,
}

/// The text of a token: its class in the low two bits, and above them its index in [`Symbols`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(u32);

macro_rules! punctuation {
    ($($name:ident $text:literal)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Index { $($name),* }
        impl Symbol { $(pub const $name: Self = Self((Index::$name as u32) << 2);)* }
        const PUNCTUATION: &[&str] = &[$($text),*];
    };
}

punctuation! {
    BOTTOM "_|_"  NATURAL "|\\|"  OPAQUE "???"  TURNSTILE "|-"  AND "/\\"  OR "\\/"  UNIT "++"  LIST ".."  DIAMOND "<>"
    SYNONYM ":="  MACRO "=="  IMPORT "<-"  EXPORT "->"  NOT "~"  LOOP "@"  BANG "!"  QUESTION "?"  STAR "*"  DOLLAR "$"
    OPEN "("  CLOSE ")"  OPEN_BRACKET "["  CLOSE_BRACKET "]"  OPEN_BRACE "{"  CLOSE_BRACE "}"  COMMA ","  SEMICOLON ";"
    SLASH "/"  COLON ":"  EQUALS "="  PLUS "+"  PRIMARY "&"  SECONDARY "%"  IGNORE "_"
}

impl Symbol {
    #[inline]
    pub fn class(self) -> Class {
        match self.0 & 3 {
            0 => Class::Punctuation,
            1 => Class::Name,
            2 => Class::Natural,
            _ => Class::String,
        }
    }

    #[inline]
    pub fn is_name(self) -> bool {
        self.class() == Class::Name
    }

    /// A small number that no other symbol has.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize >> 2
    }

    /// The delimiter that matches this one, if it is an opening one.
    #[inline]
    pub fn closer(self) -> Option<Self> {
        match self {
            Self::OPEN => Some(Self::CLOSE),
            Self::OPEN_BRACKET => Some(Self::CLOSE_BRACKET),
            Self::OPEN_BRACE => Some(Self::CLOSE_BRACE),
            _ => None,
        }
    }

    #[inline]
    pub fn is_closer(self) -> bool {
        matches!(self, Self::CLOSE | Self::CLOSE_BRACKET | Self::CLOSE_BRACE)
    }
}

/// A symbol where it stands. One from the body of a macro stands at the call.
#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub symbol: Symbol,
    pub place: Place,
}

/// All symbols of a program and its libraries.
#[derive(Clone)]
pub struct Symbols {
    by_text: FxHashMap<Rc<str>, Symbol>,
    /// The texts of the symbols that are no punctuation.
    texts: Vec<Rc<str>>,
    /// For each symbol, the last search for a repeat that met it.
    met: Vec<u32>,
    searches: u32,
}

impl Symbols {
    pub fn new() -> Self {
        let by_text = FxHashMap::with_capacity_and_hasher(128, Default::default());
        Self { by_text, texts: Vec::new(), met: Vec::new(), searches: 0 }
    }

    #[inline]
    pub fn intern(&mut self, text: &str, class: Class) -> Symbol {
        self.by_text.get(text).copied().unwrap_or_else(|| self.add(text.into(), class))
    }

    fn add(&mut self, text: Rc<str>, class: Class) -> Symbol {
        let symbol = Symbol((self.count() as u32) << 2 | class as u32);
        self.texts.push(text.clone());
        self.by_text.insert(text, symbol);
        symbol
    }

    /// One more than the greatest [`Symbol::index`].
    pub fn count(&self) -> usize {
        PUNCTUATION.len() + self.texts.len()
    }

    /// The first name that comes a second time.
    pub fn repeated(&mut self, words: impl IntoIterator<Item = Token>) -> Option<Token> {
        self.searches += 1;
        self.met.resize(self.count(), 0);
        let mut names = words.into_iter().filter(|word| word.symbol.is_name());
        names.find(|name| std::mem::replace(&mut self.met[name.symbol.index()], self.searches) == self.searches)
    }
}

impl std::ops::Index<Symbol> for Symbols {
    type Output = str;

    fn index(&self, symbol: Symbol) -> &str {
        PUNCTUATION.get(symbol.index()).copied().unwrap_or_else(|| &self.texts[symbol.index() - PUNCTUATION.len()])
    }
}

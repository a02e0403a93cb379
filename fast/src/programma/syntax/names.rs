//! Words as small numbers, so that later phases neither hash nor compare text.

use rustc_hash::FxHashMap;

/// A word that is no keyword. Equal words have equal names.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Name(u32);

/// What the language itself calls a type or a procedure.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Predefined {
    Void,
    Bit,
    Symbol,
    Object,
    Sequence,
    Exception,
    Device,
    Or,
    And,
    Not,
    Greater,
    Less,
    Plus,
    Minus,
    Ampersand,
    Length,
    Message,
}

const PREDEFINED: [(&str, Predefined); 17] = [
    ("void", Predefined::Void),
    ("bit", Predefined::Bit),
    ("symbol", Predefined::Symbol),
    ("object", Predefined::Object),
    ("sequence", Predefined::Sequence),
    ("exception", Predefined::Exception),
    ("device", Predefined::Device),
    ("or", Predefined::Or),
    ("and", Predefined::And),
    ("not", Predefined::Not),
    (">", Predefined::Greater),
    ("<", Predefined::Less),
    ("+", Predefined::Plus),
    ("-", Predefined::Minus),
    ("&", Predefined::Ampersand),
    ("length", Predefined::Length),
    ("message", Predefined::Message),
];

/// The names of the types, and those of the predefined procedures.
pub fn predefined_words() -> [impl Iterator<Item = &'static str>; 2] {
    <[_; 2]>::from(PREDEFINED.split_at(Predefined::Or as usize)).map(|part| part.iter().map(|&(word, _)| word))
}

impl Name {
    /// A number below [`Names::len`].
    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn predefined(self) -> Option<Predefined> {
        PREDEFINED.get(self.index()).map(|&(_, meaning)| meaning)
    }
}

/// The words met so far, after the predefined ones.
pub struct Names<'a>(FxHashMap<&'a str, Name>);

impl<'a> Names<'a> {
    pub fn new() -> Self {
        Self(PREDEFINED.iter().zip(0..).map(|(&(word, _), index)| (word, Name(index))).collect())
    }

    #[inline]
    pub fn of(&mut self, word: &'a str) -> Name {
        let next = Name(self.0.len() as u32);
        *self.0.entry(word).or_insert(next)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }
}

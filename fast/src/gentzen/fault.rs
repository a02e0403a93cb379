//! Places in the source, and the ways in which a program is rejected.

use outcome::{Diagnostic, Outcome, Span};

/// A span in half the room.
#[derive(Clone, Copy, Debug, Default)]
pub struct Place {
    pub start: u32,
    pub end: u32,
}

impl Place {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    pub fn join(self, other: Self) -> Self {
        Self { start: self.start.min(other.start), end: self.end.max(other.end) }
    }

    pub fn span(self) -> Span {
        Span::new(self.start as usize, self.end as usize)
    }
}

/// The kind of a rejection.
#[derive(Clone, Copy)]
pub enum Fault {
    Lexical,
    Syntax,
    Scope,
    Type,
    Import,
}

impl Fault {
    #[cold]
    pub fn at(self, place: Place, message: impl Into<String>) -> Box<Outcome> {
        self.because(Diagnostic::error(message).at(place.span()))
    }

    #[cold]
    pub fn hinted(self, place: Place, message: impl Into<String>, hint: impl Into<String>) -> Box<Outcome> {
        self.because(Diagnostic::error(message).at(place.span()).help(hint))
    }

    #[cold]
    pub fn because(self, why: Diagnostic) -> Box<Outcome> {
        let kind = match self {
            Self::Lexical => "lexical",
            Self::Syntax => "syntax",
            Self::Scope => "scope",
            Self::Type => "type",
            Self::Import => "import",
        };
        Box::new(Outcome::rejected(kind, why))
    }
}

/// Puts the diagnostics that have a place, but no file yet, in the file at `path`.
pub fn blame_file(mut outcome: Box<Outcome>, path: Option<&str>) -> Box<Outcome> {
    for diagnostic in &mut outcome.diagnostics {
        if diagnostic.span.is_some() && diagnostic.file.is_none() {
            diagnostic.file = path.map(String::from);
        }
    }
    outcome
}

/// A number with its noun, as in `1 operand` and `2 operands`.
pub fn counted(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

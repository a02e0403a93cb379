//! Types and expressions as source text, with no more parentheses than the grammar needs.

use std::fmt;

#[derive(Clone, PartialEq)]
pub(super) enum Type {
    Void,
    Bit,
    Symbol,
    Object,
    Exception,
    Device,
    Sequence(Box<Type>),
    Procedure(Box<Type>, Box<Type>),
}

impl Type {
    pub fn bits() -> Self {
        Self::Bit.sequence()
    }

    pub fn sequence(self) -> Self {
        Self::Sequence(Box::new(self))
    }

    pub fn to(self, result: Self) -> Self {
        Self::Procedure(Box::new(self), Box::new(result))
    }

    pub fn is_object(&self) -> bool {
        !matches!(self, Self::Void | Self::Bit | Self::Symbol)
    }

    /// The type of what `[i]` selects.
    pub fn element(&self) -> Option<Self> {
        match self {
            Self::Sequence(element) => Some(Self::clone(element)),
            Self::Device => Some(Self::Bit),
            _ => None,
        }
    }

    /// Whether `=` can reach a procedure in a value of this type.
    pub fn may_hold_procedures(&self) -> bool {
        match self {
            Self::Sequence(element) => element.may_hold_procedures(),
            _ => matches!(self, Self::Object | Self::Procedure(..)),
        }
    }

    /// The types of the one or more arguments that take this type to `result`.
    pub fn arguments_for(&self, result: &Self) -> Option<Vec<Self>> {
        let Self::Procedure(first, rest) = self else { return None };
        let others = if **rest == *result { Vec::new() } else { rest.arguments_for(result)? };
        Some([vec![Self::clone(first)], others].concat())
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Void => f.write_str("void"),
            Self::Bit => f.write_str("bit"),
            Self::Symbol => f.write_str("symbol"),
            Self::Object => f.write_str("object"),
            Self::Exception => f.write_str("exception"),
            Self::Device => f.write_str("device"),
            Self::Sequence(element) => write!(f, "sequence⟨{element}⟩"),
            Self::Procedure(from, to) if matches!(**from, Self::Procedure(..)) => write!(f, "({from}) → {to}"),
            Self::Procedure(from, to) => write!(f, "{from} → {to}"),
        }
    }
}

/// The categories of expressions, from the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Level {
    Exp,
    EqCheck,
    TyCheck,
    Call,
    Projection,
}

/// An expression.
#[derive(Clone, PartialEq)]
pub(super) struct Code {
    text: String,
    level: Level,
}

impl Code {
    pub fn new(level: Level, text: impl Into<String>) -> Self {
        Self { text: text.into(), level }
    }

    pub fn atom(text: impl Into<String>) -> Self {
        Self::new(Level::Projection, text)
    }

    pub fn is_atom(&self) -> bool {
        self.level == Level::Projection
    }

    /// Its text for a place that takes `level` and anything tighter.
    pub fn at(&self, level: Level) -> String {
        if self.level >= level { self.text.clone() } else { format!("( {})", self.text) }
    }

    pub fn in_parentheses(&self) -> Self {
        Self::atom(format!("( {self})"))
    }

    pub fn call<'c>(&self, arguments: impl IntoIterator<Item = &'c Self>) -> Self {
        let parts: Vec<_> = arguments.into_iter().map(|argument| argument.at(Level::Projection)).collect();
        Self::new(Level::Call, format!("{} {}", self.at(Level::Projection), parts.join(" ")))
    }

    pub fn choose(&self, then: &Self, otherwise: &Self) -> Self {
        Self::new(Level::Exp, format!("{} ? {then} : {otherwise}", self.at(Level::EqCheck)))
    }

    pub fn compare(&self, operator: &str, other: &Self) -> Self {
        Self::new(Level::EqCheck, format!("{} {operator} {}", self.at(Level::TyCheck), other.at(Level::EqCheck)))
    }

    pub fn test(&self, operator: &str, against: &Type) -> Self {
        Self::new(Level::TyCheck, format!("{} {operator} {against}", self.at(Level::Call)))
    }

    /// `selector` is `[i]` or `[i:j]`.
    pub fn select(&self, selector: &str) -> Self {
        Self::atom(self.at(Level::Projection) + selector)
    }
}

/// A call of a predefined name.
pub(super) fn call<const N: usize>(name: &str, arguments: [&Code; N]) -> Code {
    Code::atom(name).call(arguments)
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

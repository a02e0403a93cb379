//! §5.1: values, and their printed forms.

use std::fmt;
use std::rc::Rc;

use super::general::Bit;
use super::sequences::Sequence;
use super::state::{Partial, Undefined};
use super::types::Procedure;

/// §5.1: Values = {v | ∃t ∈ Types : v : t}. The variants stand for the tags 0 and 1 of exceptions and devices.
#[derive(Clone)]
pub enum Value {
    Void,
    Bit(Bit),
    Symbol(char),
    Sequence(Rc<Sequence<Value>>),
    Exception(Rc<Sequence<char>>),
    Device(Rc<Sequence<Bit>>),
    Procedure(Rc<Procedure>),
}

/// A value of one type as the mathematical object that it is. On a value of any other type, δ is stuck.
impl Value {
    pub fn bit(&self) -> Partial<Bit> {
        if let Self::Bit(b) = self { Ok(*b) } else { Err(Undefined::Stuck) }
    }

    fn symbol(&self) -> Partial<char> {
        if let Self::Symbol(c) = self { Ok(*c) } else { Err(Undefined::Stuck) }
    }

    pub fn elements(&self) -> Partial<&Sequence<Value>> {
        if let Self::Sequence(s) = self { Ok(s) } else { Err(Undefined::Stuck) }
    }

    pub fn bits(&self) -> Partial<Sequence<Bit>> {
        self.elements()?.iter().map(Self::bit).collect()
    }

    pub fn symbols(&self) -> Partial<Sequence<char>> {
        self.elements()?.iter().map(Self::symbol).collect()
    }
}

impl From<Sequence<Value>> for Value {
    fn from(s: Sequence<Value>) -> Self {
        Self::Sequence(Rc::new(s))
    }
}

impl From<&Sequence<Bit>> for Value {
    fn from(bits: &Sequence<Bit>) -> Self {
        bits.iter().copied().map(Self::Bit).collect::<Sequence<_>>().into()
    }
}

impl From<&Sequence<char>> for Value {
    fn from(symbols: &Sequence<char>) -> Self {
        symbols.iter().copied().map(Self::Symbol).collect::<Sequence<_>>().into()
    }
}

/// `●` is 1 and `○` is 0.
pub fn glyphs(bits: &Sequence<Bit>) -> String {
    bits.iter().map(|&b| glyph(b)).collect()
}

fn glyph(b: Bit) -> char {
    if b == 1 { '●' } else { '○' }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Void => f.write_str("void"),
            Self::Bit(b) => write!(f, "{}", glyph(*b)),
            Self::Symbol(c) => write!(f, "'{c}'"),
            Self::Exception(message) => write!(f, "exception{}", Self::from(&**message)),
            Self::Device(bits) => write!(f, "device[{}]", glyphs(bits)),
            Self::Procedure(_) => f.write_str("procedure"),
            Self::Sequence(s) if s.iter().all(|v| v.bit().is_ok()) => {
                f.write_str("[")?;
                s.iter().try_for_each(|b| b.fmt(f))?;
                f.write_str("]")
            }
            Self::Sequence(s) if s.iter().all(|v| v.symbol().is_ok()) => {
                f.write_str("['")?;
                s.iter().flat_map(Self::symbol).try_for_each(|c| c.fmt(f))?;
                f.write_str("']")
            }
            Self::Sequence(s) => {
                s.iter().enumerate().try_for_each(|(i, v)| write!(f, "{}{v}", if i == 0 { "[" } else { ", " }))?;
                f.write_str("]")
            }
        }
    }
}

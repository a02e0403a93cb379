//! §5's types. Each is stored once, so that two are equal if their ids are.

use rustc_hash::FxHashMap;

use super::arena::{Arena, Id};
use super::recursion;

pub type Type = Id<Entry>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Shape {
    Void,
    Bit,
    Symbol,
    Object,
    Exception,
    Device,
    Sequence(Type),
    Procedure(Type, Type),
}

pub struct Entry {
    shape: Shape,
    depth: usize,
    holds_procedures: bool,
}

pub const VOID: Type = Id::at(0);
pub const BIT: Type = Id::at(1);
pub const SYMBOL: Type = Id::at(2);
pub const OBJECT: Type = Id::at(3);
pub const EXCEPTION: Type = Id::at(4);
pub const DEVICE: Type = Id::at(5);
pub const BITS: Type = Id::at(6);
pub const SYMBOLS: Type = Id::at(7);

/// How a value comes to stand where another type is wanted.
#[derive(Clone, Copy)]
pub enum Fit {
    Conforms,
    /// It becomes the one element of a sequence.
    Element,
    /// A device becomes its bits.
    DeviceBits,
}

pub struct Types {
    entries: Arena<Entry>,
    known: FxHashMap<Shape, Type>,
}

impl Types {
    /// The types that have a constant.
    pub fn new() -> Self {
        let mut types = Self { entries: Arena::default(), known: FxHashMap::default() };
        let basic = [Shape::Void, Shape::Bit, Shape::Symbol, Shape::Object, Shape::Exception, Shape::Device];
        for shape in basic.into_iter().chain([BIT, SYMBOL].map(Shape::Sequence)) {
            types.of(shape);
        }
        types
    }

    pub fn of(&mut self, shape: Shape) -> Type {
        let entries = &mut self.entries;
        *self.known.entry(shape).or_insert_with(|| {
            let (depth, holds_procedures) = match shape {
                Shape::Sequence(element) => (entries[element].depth + 1, entries[element].holds_procedures),
                Shape::Procedure(parameter, result) => (entries[parameter].depth.max(entries[result].depth) + 1, true),
                _ => (0, shape == Shape::Object),
            };
            entries.add(Entry { shape, depth, holds_procedures })
        })
    }

    pub fn shape(&self, ty: Type) -> Shape {
        self.entries[ty].shape
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// The type of what a procedure gives for its first `count` arguments.
    pub fn after(&self, procedure: Type, count: usize) -> Type {
        (0..count).fold(procedure, |ty, _| match self.shape(ty) {
            Shape::Procedure(_, result) => result,
            _ => unreachable!("only a procedure takes an argument"),
        })
    }

    pub fn depth(&self, ty: Type) -> usize {
        self.entries[ty].depth
    }

    /// Whether a value of this type may be a procedure, or contain one.
    pub fn holds_procedures(&self, ty: Type) -> bool {
        self.entries[ty].holds_procedures
    }

    /// §5.4: s = t or s ▷ t.
    pub fn conforms(&self, mut s: Type, mut t: Type) -> bool {
        while s != t {
            match (self.shape(s), self.shape(t)) {
                (Shape::Sequence(inner_s), Shape::Sequence(inner_t)) => (s, t) = (inner_s, inner_t),
                (Shape::Void | Shape::Bit | Shape::Symbol, _) => return false,
                _ => return t == OBJECT,
            }
        }
        true
    }

    pub fn fit(&self, given: Type, wanted: Type) -> Option<Fit> {
        if self.conforms(given, wanted) {
            return Some(Fit::Conforms);
        }
        match self.shape(wanted) {
            Shape::Sequence(element) if self.conforms(given, element) => Some(Fit::Element),
            _ => (given == DEVICE && wanted == BITS).then_some(Fit::DeviceBits),
        }
    }

    /// The type to which both branches of `?`, or both sides of `=`, are fitted.
    pub fn common(&self, s: Type, t: Type) -> Option<Type> {
        let directions = [(t, s), (s, t)];
        let conforming = directions.into_iter().find(|&(given, wanted)| self.conforms(given, wanted));
        let fitting = || directions.into_iter().find(|&(given, wanted)| self.fit(given, wanted).is_some());
        conforming.or_else(fitting).map(|(_, wanted)| wanted)
    }

    pub fn print(&self, ty: Type) -> String {
        let mut text = String::new();
        self.write(ty, &mut text);
        text
    }

    fn write(&self, ty: Type, text: &mut String) {
        let mut enclose = |before: &str, inner: Type, after: &str| {
            text.push_str(before);
            recursion::descend(|| self.write(inner, text));
            text.push_str(after);
        };
        match self.shape(ty) {
            Shape::Void => text.push_str("void"),
            Shape::Bit => text.push_str("bit"),
            Shape::Symbol => text.push_str("symbol"),
            Shape::Object => text.push_str("object"),
            Shape::Exception => text.push_str("exception"),
            Shape::Device => text.push_str("device"),
            Shape::Sequence(element) => enclose("sequence⟨", element, "⟩"),
            Shape::Procedure(parameter, result) => {
                match self.shape(parameter) {
                    Shape::Procedure(..) => enclose("(", parameter, ")"),
                    _ => enclose("", parameter, ""),
                }
                enclose(" → ", result, "");
            }
        }
    }
}

//! Closures and point-states.
//!
//! A point-state is a persistent trie in the heap, so a closure copies one in constant time. A closure is a record
//! whose first field is the closure in whose call it was made. Its own name is not stored, so it is never a cycle.

use rustc_hash::FxHashMap;

use super::character::{Code, Parameter};
use super::fault::{Fallible, Mismatch};
use super::heap::{Header, Heap, Layout};
use super::rules::PRIMITIVES;
use super::types::{Interner, Type};
use super::value::{Tag, Value};
use super::word::Word;

/// How many of the closures that the machine makes of one function may each be compiled with their own constants.
const CONSTANT_CLOSURES: u32 = 4;

/// The most variables for which a later one gets a field each, as a closure of compiled code does.
const MAX_FIELDS: usize = 64;

/// The shapes below this one are the primitives.
const FIRST_CLOSURE: u32 = PRIMITIVES.len() as u32;

/// What a `fun` says.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Function {
    pub name: Word,
    pub parameters: u32,
    pub code: Code,
}

impl Function {
    /// The ζ of a call: the code, and the `}` after it.
    pub fn body(self) -> Code {
        Code { end: self.code.end + 1, ..self.code }
    }
}

/// All that compiled code assumes about a closure. Guards compare the numbers of shapes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    pub function: Function,
    pub captured: Captured,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Captured {
    /// The second field is a point-state, about which nothing is known.
    Unknown,
    /// The second field is a point-state, and only the closure that is this constant has the shape.
    Constant(u32),
    /// The first field has the shape `parent`, and the others are the values of these words.
    Fields { parent: u32, words: Vec<(Word, Type)> },
}

#[derive(Default)]
pub struct Closures {
    pub parameters: Interner<Vec<Parameter>>,
    shapes: Interner<Shape>,
    made: FxHashMap<Function, u32>,
    /// The values in the heap that compiled code may name.
    pub constants: Vec<Value>,
}

impl Closures {
    pub fn intern(&mut self, shape: Shape) -> u32 {
        let fields = if let Captured::Fields { words, .. } = &shape.captured { size_of_val(&words[..]) } else { 0 };
        let before = self.shapes.bytes;
        let number = self.shapes.intern(shape);
        self.shapes.bytes += if self.shapes.bytes > before { 2 * fields } else { 0 };
        FIRST_CLOSURE + number
    }

    /// About how much memory the tables take.
    pub fn bytes(&self) -> usize {
        self.parameters.bytes + self.shapes.bytes
    }

    /// The shape with this number, which a callable has only if it is a closure.
    pub fn shape(&self, number: u32) -> Fallible<&Shape> {
        if (FIRST_CLOSURE..u32::MAX).contains(&number) {
            Ok(&self.shapes[number - FIRST_CLOSURE])
        } else {
            Err(Mismatch::Callable.into())
        }
    }

    /// Makes a closure for the machine.
    pub fn make(&mut self, heap: &mut Heap, function: Function, parent: Value, point_state: Value) -> Fallible<Value> {
        let made = self.made.entry(function).or_default();
        *made = made.saturating_add(1);
        let is_constant = *made <= CONSTANT_CLOSURES;
        if !is_constant
            && self.shape(heap.shape(parent)).is_ok_and(|parent| parent.captured != Captured::Unknown)
            && let Some(nodes) = heap.few_nodes(point_state)
        {
            let words =
                Vec::from_iter(nodes.iter().map(|&node| heap.binding(node)).map(|(word, term, _)| (word, term)));
            let values = nodes.iter().map(|&node| heap.binding(node).2);
            let fields = Vec::from_iter([parent].into_iter().chain(values));
            let captured = Captured::Fields { parent: heap.shape(parent), words };
            return heap.record(Tag::Closure, self.intern(Shape { function, captured }), fields.into_iter());
        }
        let captured = if is_constant { Captured::Constant(self.constants.len() as u32) } else { Captured::Unknown };
        let shape = self.intern(Shape { function, captured });
        let closure = heap.record(Tag::Closure, shape, [parent, point_state].into_iter())?;
        self.constants.extend(is_constant.then_some(closure));
        Ok(closure)
    }

    /// What the point-state of `closure`, which may be vacant, binds `word` to.
    pub fn look_up(&self, heap: &Heap, mut closure: Value, word: Word) -> Option<(Type, Value)> {
        while let Ok(shape) = self.shape(heap.shape(closure)) {
            if shape.function.name == word {
                return Some((Type::CLOSURE, closure));
            }
            let found = match &shape.captured {
                Captured::Fields { words, .. } => {
                    field_of(words, word).map(|(term, field)| (term, heap.field(closure, field)))
                }
                Captured::Unknown | Captured::Constant(_) => heap.look_up(heap.field(closure, 1), word),
            };
            if found.is_some() {
                return found;
            }
            closure = heap.field(closure, 0);
        }
        None
    }
}

/// The term of a captured word, and its field in the closure.
pub fn field_of(words: &[(Word, Type)], word: Word) -> Option<(Type, usize)> {
    words.iter().zip(1..).find(|((captured, _), _)| *captured == word).map(|(&(_, term), field)| (term, field))
}

/// A node of a point-state is a record of a term, a value and four subtries, with its word as the detail. Each level
/// is chosen by the next two bits of the word.
const FIRST_SUBTRIE: usize = 2;

impl Heap {
    #[inline]
    pub fn record(&mut self, tag: Tag, detail: u32, fields: impl ExactSizeIterator<Item = Value>) -> Fallible<Value> {
        let address = self.begin(Header { layout: Layout::Record, length: fields.len(), detail: detail as usize })?;
        self.words.extend(fields);
        Ok(Value::tagged(tag, address))
    }

    /// The number of a callable's shape, and `u32::MAX` for any other value.
    #[inline]
    pub fn shape(&self, value: Value) -> u32 {
        if value.is(Tag::Closure) {
            self.header(value).detail as u32
        } else if value.is(Tag::Primitive) {
            value.payload()
        } else {
            u32::MAX
        }
    }

    pub fn look_up(&self, mut node: Value, word: Word) -> Option<(Type, Value)> {
        let mut path = word.0 as usize;
        while node != Value::VACANT {
            if self.header(node).detail == word.0 as usize {
                let (_, term, value) = self.binding(node);
                return Some((term, value));
            }
            node = self.field(node, FIRST_SUBTRIE + path % 4);
            path /= 4;
        }
        None
    }

    #[inline]
    fn binding(&self, node: Value) -> (Word, Type, Value) {
        (Word(self.header(node).detail as u32), Type(self.field(node, 0).payload()), self.field(node, 1))
    }

    /// The nodes of a point-state, unless there are more than [`MAX_FIELDS`].
    fn few_nodes(&self, point_state: Value) -> Option<Vec<Value>> {
        let mut nodes = Vec::from_iter(Some(point_state).filter(|&root| root != Value::VACANT));
        for visited in 0..=MAX_FIELDS {
            let Some(&node) = nodes.get(visited) else { return Some(nodes) };
            let subtries = (FIRST_SUBTRIE..FIRST_SUBTRIE + 4).map(|index| self.field(node, index));
            nodes.extend(subtries.filter(|&subtrie| subtrie != Value::VACANT));
        }
        None
    }

    /// A copy of the point-state with one more binding.
    pub fn bind(&mut self, point_state: Value, word: Word, term: Type, value: Value) -> Fallible<Value> {
        self.insert(point_state, word.0 as usize, word, [term.into(), value])
    }

    fn insert(&mut self, node: Value, path: usize, word: Word, binding: [Value; 2]) -> Fallible<Value> {
        let (mut key, mut fields) = (word.0, [Value::VACANT; FIRST_SUBTRIE + 4]);
        if node != Value::VACANT {
            (key, fields) = (self.header(node).detail as u32, std::array::from_fn(|index| self.field(node, index)));
        }
        if key == word.0 {
            fields[..FIRST_SUBTRIE].copy_from_slice(&binding);
        } else {
            let subtrie = &mut fields[FIRST_SUBTRIE + path % 4];
            *subtrie = self.insert(*subtrie, path / 4, word, binding)?;
        }
        self.record(Tag::Node, key, fields.into_iter())
    }
}

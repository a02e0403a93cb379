//! What the compiler knows at a point in a function: the whole string and state, but for the values.

use super::op::{REGISTERS, Register};
use crate::lang_x::character::{Character, Term};
use crate::lang_x::fault::Fallible;
use crate::lang_x::lexer::Place;
use crate::lang_x::reducer::Reducer;
use crate::lang_x::types::Type;
use crate::lang_x::value::Value;
use crate::lang_x::word::{Priority, Word};

/// Where a value will be.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Operand {
    Register(Register),
    Immediate(Value),
    /// A value in the heap, by its position among the constants.
    Constant(u32),
    /// A sequence that is not built unless it has to be. Arguments, results and the `[x;]` of a join are not.
    Sequence(Vec<Operand>),
    /// As the first value of an open list: all the elements of this sequence.
    Spread(Box<Operand>),
}

impl Operand {
    /// The value of an operand that is no unbuilt sequence.
    #[inline]
    pub fn read(&self, registers: &[Value], constants: &[Value]) -> Value {
        if let Self::Register(register) = *self {
            return registers[register as usize];
        }
        std::hint::cold_path();
        match *self {
            Self::Immediate(value) => value,
            Self::Constant(constant) => constants[constant as usize],
            _ => unreachable!("it has been built"),
        }
    }

    pub fn number(&self) -> Option<f64> {
        if let Self::Immediate(value) = self { value.number().ok() } else { None }
    }

    /// How many operands it takes.
    pub fn size(&self) -> usize {
        if let Self::Sequence(elements) = self { 1 + elements.iter().map(Self::size).sum::<usize>() } else { 1 }
    }

    fn visit(&mut self, visit: &mut impl FnMut(&mut Self)) {
        match self {
            Self::Sequence(elements) => elements.iter_mut().for_each(|element| element.visit(visit)),
            Self::Spread(sequence) => sequence.visit(visit),
            _ => {}
        }
        visit(self);
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Binding {
    pub word: Word,
    pub term: Type,
    pub operand: Operand,
}

/// A closure of known shape.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Callee {
    pub closure: Operand,
    pub shape: u32,
}

/// A point-state: the bindings from `first` on.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Scope {
    pub first: usize,
    /// The mark of a call: the function's own, or one that is inlined.
    pub call: Option<Callee>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Environment {
    pub bindings: Vec<Binding>,
    pub scopes: Vec<Scope>,
    /// The free words that have been found in the callers.
    pub inherited: Vec<Binding>,
}

impl Environment {
    /// Each call, from the top, with the bindings made in it.
    pub fn activations(&self) -> impl Iterator<Item = (&[Binding], &Callee)> {
        let mut end = self.bindings.len();
        self.scopes.iter().rev().filter_map(move |scope| {
            let callee = scope.call.as_ref()?;
            Some((&self.bindings[scope.first..std::mem::replace(&mut end, scope.first)], callee))
        })
    }

    /// Takes the bindings of a word out of every scope.
    pub fn unbind(&mut self, word: Word) {
        let stays = |binding: &Binding| binding.word != word;
        for scope in &mut self.scopes {
            scope.first = self.bindings[..scope.first].iter().filter(|binding| stays(binding)).count();
        }
        self.bindings.retain(stays);
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Context {
    /// Its first level has no words, and its second is the function's body.
    pub reducer: Reducer<Operand>,
    pub environment: Environment,
    /// The start of the code that this point belongs to, and the shape that it is for.
    pub entry: u32,
    pub shape: u32,
}

/// A character that a function leaves, whose values are in consecutive registers.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Returned {
    pub term: Term,
    pub priority: Priority,
    /// For each value that is an unbuilt sequence, the number of its elements, which take a register each.
    pub values: Vec<Option<usize>>,
}

impl Returned {
    /// Makes the character from the registers that `next` gives in turn.
    pub fn assemble<V>(
        &self,
        place: Place,
        next: &mut impl FnMut() -> Fallible<V>,
        mut sequence: impl FnMut(Vec<V>) -> Fallible<V>,
    ) -> Fallible<Character<V>> {
        let values = self.values.iter().map(|&elements| match elements {
            Some(count) => sequence((0..count).map(|_| next()).collect::<Fallible<_>>()?),
            None => next(),
        });
        Ok(Character {
            term: self.term.clone(),
            priority: self.priority,
            values: values.collect::<Fallible<_>>()?,
            place,
        })
    }
}

/// How many operands name each register.
pub type Uses = [u32; REGISTERS];

impl Context {
    /// Visits every operand, in a fixed order that starts with the parameters.
    pub fn visit(&mut self, mut visit: impl FnMut(&mut Operand)) {
        let Environment { bindings, scopes, inherited } = &mut self.environment;
        let variables = bindings.iter_mut().chain(inherited).map(|binding| &mut binding.operand);
        let closures = scopes.iter_mut().filter_map(|scope| Some(&mut scope.call.as_mut()?.closure));
        let values = self.reducer.characters().flat_map(|character| &mut character.values);
        variables.chain(closures).chain(values).for_each(|operand| operand.visit(&mut visit));
    }

    /// The registers in use, and the size of all this.
    pub fn census(&mut self) -> (Uses, usize) {
        let mut uses = [0; REGISTERS];
        let mut size = self.reducer.stack.len() + self.reducer.levels.len() + self.environment.scopes.len();
        self.visit(|operand| {
            size += 1;
            if let Operand::Register(register) = *operand {
                uses[register as usize] += 1;
            }
        });
        (uses, size)
    }
}

//! The machine's state: a stack of point-states over real values.

use outcome::Job;

use super::character::{Character, Term, Values};
use super::closure::Function;
use super::fault::{Fallible, Fault};
use super::operator::Operator;
use super::reducer::{Domain, Reducer};
use super::runtime::{Recall, Runtime};
use super::types::Type;
use super::value::Value;
use super::word::Word;

/// A point-state, merged with those below it down to the nearest marked one.
#[derive(Clone, Copy)]
struct PointState {
    bindings: Value,
    /// The closure that was called, whose bindings come next.
    closure: Value,
    /// The position of the marked point-state, and the fuel when it was pushed.
    mark: usize,
    began: u64,
}

pub struct State<'a, 'j> {
    pub job: &'a Job<'j>,
    pub runtime: Runtime,
    top: PointState,
    below: Vec<PointState>,
    pub recall: Recall,
}

impl<'a, 'j> State<'a, 'j> {
    pub fn new(job: &'a Job<'j>) -> Self {
        let top = PointState { bindings: Value::VACANT, closure: Value::VACANT, mark: 0, began: u64::MAX };
        Self { job, runtime: Runtime::new(job.limits()), top, below: Vec::new(), recall: Recall::default() }
    }

    /// Pushes the point-state of `closure`, marked as a call.
    pub fn push_call(&mut self, closure: Value) {
        self.below.push(self.top);
        self.top = PointState { bindings: Value::VACANT, closure, mark: self.below.len(), began: self.runtime.fuel };
    }

    /// Searches the whole stack for a word that is not in the initial state.
    pub fn look_up(&mut self, word: Word) -> Option<(Type, Value)> {
        self.top.look_up(&self.runtime, word).or_else(|| self.inherited(word).ok())
    }

    /// About how much memory is in use outside the heap. This takes a pass over the string.
    pub fn bytes(&self, reducer: &Reducer<Value>) -> usize {
        let bytes = |character: &Character<Value>| {
            let parameters = if let Term::OpenParameters(list) = &character.term { list.capacity() } else { 0 };
            size_of_val(character) + 8 * (character.values.capacity() + parameters)
        };
        let tables = self.runtime.types.bytes() + self.runtime.closures.bytes();
        let string: usize = reducer.stack.iter().chain(&reducer.waiting).map(bytes).sum();
        string + size_of_val(&reducer.levels[..]) + size_of_val(&self.below[..]) + tables
    }

    /// Collects garbage. The roots are in this state, the string and the registers of compiled code.
    pub fn collect(&mut self, reducer: &mut Reducer<Value>, registers: &mut [Value]) -> Fallible<()> {
        self.recall.forget();
        let constants = size_of_val(&self.runtime.closures.constants[..]);
        let bytes = self.bytes(reducer) + size_of_val(registers) + constants;
        self.runtime.heap.collect(bytes, |collector| {
            self.runtime.globals.keep(collector);
            let states = self.below.iter_mut().chain([&mut self.top]);
            states.flat_map(|state| [&mut state.bindings, &mut state.closure]).for_each(|root| collector.keep(root));
            reducer.characters().flat_map(|character| &mut character.values).for_each(|root| collector.keep(root));
            registers.iter_mut().chain(&mut self.runtime.closures.constants).for_each(|root| collector.keep(root));
        })
    }
}

impl PointState {
    fn look_up(&self, runtime: &Runtime, word: Word) -> Option<(Type, Value)> {
        let Runtime { heap, closures, .. } = runtime;
        heap.look_up(self.bindings, word).or_else(|| closures.look_up(heap, self.closure, word))
    }
}

impl Domain for State<'_, '_> {
    type Value = Value;

    fn runtime(&mut self) -> &mut Runtime {
        &mut self.runtime
    }

    fn immediate(value: Value) -> Value {
        value
    }

    fn nearby(&mut self, word: Word) -> Fallible<Option<(Type, Value)>> {
        Ok(self.top.look_up(&self.runtime, word))
    }

    fn inherited(&mut self, word: Word) -> Fallible<(Type, Value)> {
        let Self { runtime, top, below, recall, .. } = self;
        let states = std::iter::successors(Some(&*top), |state| below[..state.mark].last());
        let calls = states.map(|state| (state.mark, state.began));
        let found = recall.search(word, runtime.fuel, calls, |mark| below[..mark].last()?.look_up(runtime, word));
        found.ok_or(Fault::Unbound(word))
    }

    fn bind(&mut self, word: Word, term: Type, value: Value) -> Fallible<()> {
        self.runtime.globals.note(word, self.below.is_empty().then_some((term, value)));
        self.top.bindings = self.runtime.heap.bind(self.top.bindings, word, term, value)?;
        Ok(())
    }

    fn push(&mut self) -> Fallible<()> {
        self.below.push(self.top);
        Ok(())
    }

    fn pop(&mut self) -> Fallible<()> {
        self.top = self.below.pop().ok_or(Fault::Scope)?;
        Ok(())
    }

    fn close_over(&mut self, function: Function) -> Fallible<Value> {
        self.runtime.closures.make(&mut self.runtime.heap, function, self.top.closure, self.top.bindings)
    }

    fn operate(&mut self, operator: Operator, left: Value, right: Value) -> Fallible<Value> {
        operator.apply(&mut self.runtime.heap, left, right)
    }

    fn expect_number(&mut self, value: &Value) -> Fallible<()> {
        value.number().map(drop)
    }

    fn sequence(&mut self, elements: Values<Value>) -> Fallible<Value> {
        self.runtime.heap.sequence(elements.into_iter())
    }

    fn element(&mut self, sequence: Value, index: Value) -> Fallible<Value> {
        self.runtime.heap.element(sequence, index)
    }

    fn replace(&mut self, sequence: Value, index: Value, element: Value) -> Fallible<Value> {
        self.runtime.heap.replace(sequence, index, element)
    }

    fn unpack(&mut self, product: Value, count: usize) -> Fallible<Vec<Value>> {
        let heap = &mut self.runtime.heap;
        heap.expect_length(product, count)?;
        heap.elements(product).map(|elements| heap.words[elements].to_vec())
    }

    fn length(&mut self, sequence: Value) -> Fallible<Value> {
        self.runtime.heap.length(sequence)
    }

    fn tail(&mut self, sequence: Value) -> Fallible<Value> {
        self.runtime.heap.tail(sequence)
    }

    fn print(&mut self, value: Value) -> Fallible<()> {
        self.runtime.print(self.job, value)
    }
}

//! Turns a proof into blocks, with rules and small functions copied to where they are invoked.

use outcome::{Job, Limit, Step};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::graph::{Atom, Atoms, Exit, Graph, Label, Operation, Transfer};
use crate::gentzen::proof::{Argument, Body, ClassTerm, Definition, FunctionId, Head, Proof, RuleId, Site, TypeId};
use crate::gentzen::slice::push;
use crate::gentzen::syntax::literal;
use crate::gentzen::syntax::symbols::{Class, Symbols};

/// The weight that copying may add to any program, besides the program's own weight.
const COPYING_BUDGET: usize = 20_000;

/// A heavier rule is not copied.
const MAX_RULE_WEIGHT: usize = 2_000;

/// A heavier function is not copied to each place where a rule invokes it.
const MAX_FUNCTION_WEIGHT: usize = 100;

/// The most copies that lie inside each other.
const MAX_COPY_DEPTH: usize = 32;

/// What a local stands for.
#[derive(Clone, Copy)]
pub enum Operand {
    Value(Atom),
    /// A function that has no block yet, with the frame that holds its outer locals.
    Function(FunctionId, u32),
}

pub type Operands = SmallVec<[Operand; 4]>;

/// A copy of a definition.
struct Frame {
    definition: FunctionId,
    /// Where its locals start.
    base: u32,
    /// The frame that it was copied into.
    caller: Option<u32>,
}

/// A function whose invocation is to end `block`.
struct Task {
    block: Label,
    function: FunctionId,
    frame: u32,
    arguments: Operands,
}

/// Tasks are done last in, first out. So each copy of a function is complete before the next one reuses its locals.
pub struct Lowering<'a> {
    pub graph: Graph,
    proof: &'a Proof,
    symbols: &'a Symbols,
    /// For each function, roughly the size of its code.
    weights: Vec<usize>,
    budget: usize,
    frames: Vec<Frame>,
    /// The locals of all frames, side by side.
    locals: Vec<Operand>,
    tasks: Vec<Task>,
    /// The blocks of the definitions that are not copied.
    shared_definitions: FxHashMap<FunctionId, Label>,
    shared_secondaries: FxHashMap<RuleId, Label>,
    sites: Vec<Site>,
    /// Where the invocation stands that is being lowered.
    site: Site,
    frame: u32,
}

/// The graph of a program, and the sites that it names.
pub fn lower(proof: &Proof, symbols: &Symbols, main: RuleId, job: &Job<'_>) -> Step<(Graph, Vec<Site>)> {
    let mut weights = vec![0; proof.functions.len()];
    for (id, function) in proof.functions.iter().enumerate().rev() {
        weights[id] =
            1 + function.arguments.len() + function.sizes.len() + function.functions.of(&weights).iter().sum::<usize>();
    }
    let mut lowering = Lowering {
        graph: Graph::default(),
        proof,
        symbols,
        weights,
        budget: COPYING_BUDGET + proof.functions.len(),
        frames: vec![Frame { definition: FunctionId::MAX, base: 0, caller: None }],
        locals: Vec::new(),
        tasks: Vec::new(),
        shared_definitions: FxHashMap::default(),
        shared_secondaries: FxHashMap::default(),
        sites: Vec::new(),
        site: Site::default(),
        frame: 0,
    };
    let (entry, halt) = (lowering.graph.new_block(0), lowering.graph.new_block(1));
    lowering.rule(entry, main, &[Atom::UNIT, Atom::Label(halt)], Operands::new());
    while let Some(task) = lowering.tasks.pop() {
        lowering.function(task);
        job.within(Limit::Memory, lowering.graph.bytes() + size_of_val(&*lowering.locals))?;
    }
    Ok((lowering.graph, lowering.sites))
}

impl Lowering<'_> {
    fn function(&mut self, Task { mut block, function, frame, arguments }: Task) {
        let function = &self.proof.functions[function as usize];
        (self.site, self.frame) = (function.site, frame);
        let base = self.frames[frame as usize].base;
        let mut local = (base + function.first) as usize;
        for (&size, argument) in function.sizes.of(&self.proof.sizes).iter().zip(arguments) {
            self.unpack(block, argument, local..local + size as usize);
            local += size as usize;
        }
        let mut values = Atoms::new();
        for &argument in function.arguments.of(&self.proof.arguments) {
            let value = match argument {
                Argument::Plain(local) => self.local(base + local),
                Argument::Awaited(local) => {
                    let (output, resumed) = (self.local(base + local), self.graph.new_block(1));
                    self.send(block, output, Atom::Label(resumed));
                    block = resumed;
                    self.graph.parameters(resumed)[0]
                }
                Argument::Tuple(size) => {
                    let members = values.drain(values.len() - size as usize..).rev();
                    members
                        .reduce(|rest, first| self.graph.append(block, Operation::Pair, &[first, rest]))
                        .unwrap_or(Atom::UNIT)
                }
            };
            values.push(value);
        }
        let functions: Operands =
            (function.functions.start..function.functions.end).map(|id| Operand::Function(id, frame)).collect();
        match function.head {
            Head::Rule(rule) => self.rule(block, rule, &values, functions),
            Head::Literal(symbol) => {
                let small = literal::small(&self.symbols[symbol]).filter(|_| symbol.class() == Class::Natural);
                self.send(block, values[0], small.map_or(Atom::Literal(symbol), Atom::Small));
            }
            Head::Local(local) => {
                // These functions may invoke this one again, so they are lowered apart from it.
                values.extend(self.values(&functions));
                let mut callee = self.locals[(base + local) as usize];
                if matches!(callee, Operand::Function(id, _) if !self.afford(self.weights[id as usize])) {
                    callee = Operand::Value(self.local(base + local));
                }
                self.enter(block, callee, &values);
            }
        }
    }

    /// Spreads a parameter over its locals. A tuple is pairs that nest to the right.
    fn unpack(&mut self, block: Label, mut rest: Operand, locals: std::ops::Range<usize>) {
        for local in locals.clone() {
            self.locals[local] = rest;
            if local + 1 < locals.end {
                let pair = self.value(rest);
                let sides =
                    [0, 1].map(|side| Operand::Value(self.graph.append(block, Operation::Field(side), &[pair])));
                [self.locals[local], rest] = sides;
            }
        }
    }

    fn local(&mut self, local: u32) -> Atom {
        let value = self.value(self.locals[local as usize]);
        self.locals[local as usize] = Operand::Value(value);
        value
    }

    /// Gives a function a block of its own.
    fn value(&mut self, operand: Operand) -> Atom {
        match operand {
            Operand::Value(value) => value,
            Operand::Function(id, _) => {
                let block = self.graph.new_block(self.proof.functions[id as usize].sizes.len());
                self.enter(block, operand, &self.graph.parameters(block));
                Atom::Label(block)
            }
        }
    }

    fn values(&mut self, operands: &[Operand]) -> Atoms {
        operands.iter().map(|&operand| self.value(operand)).collect()
    }

    /// Ends `block` with an invocation of `callee`.
    pub fn enter(&mut self, block: Label, callee: Operand, arguments: &[Atom]) {
        match callee {
            Operand::Value(callee) => self.graph[block].exit = self.graph.invoke(callee, arguments),
            Operand::Function(function, frame) => {
                self.tasks.push(Task { block, function, frame, arguments: wrap(arguments).collect() });
            }
        }
    }

    pub fn send(&mut self, block: Label, output: Atom, value: Atom) {
        self.enter(block, Operand::Value(output), &[value]);
    }

    /// The index by which a failure blames the current invocation.
    pub fn blame(&mut self) -> u32 {
        push(&mut self.sites, self.site)
    }

    fn afford(&mut self, weight: usize) -> bool {
        self.budget.checked_sub(weight).map(|left| self.budget = left).is_some()
    }

    fn rule(&mut self, block: Label, rule: RuleId, values: &[Atom], mut functions: Operands) {
        match self.proof.bodies[rule as usize] {
            Body::Builtin(builtin) => self.builtin(block, builtin, values, &functions),
            Body::Defined(definition) => {
                self.pin_heavy(&mut functions);
                self.definition(block, definition, wrap(values).chain(functions).collect());
            }
            Body::Primary { tag, slot } => {
                let mut fields = Atoms::from_slice(values);
                let output = fields.remove(slot as usize);
                fields.extend(self.values(&functions));
                let object = self.graph.append(block, Operation::Build(tag), &fields);
                self.send(block, output, object);
            }
            Body::Secondary { class, slot } => {
                self.secondary(block, ClassTerm { rule, slot }, class, values, functions)
            }
            Body::Declared => unreachable!("the checker rejects a rule without a definition"),
        }
    }

    /// Gives blocks to the functions that are not to be copied.
    fn pin_heavy(&mut self, functions: &mut [Operand]) {
        for function in functions {
            if matches!(*function, Operand::Function(id, _) if self.weights[id as usize] > MAX_FUNCTION_WEIGHT) {
                *function = Operand::Value(self.value(*function));
            }
        }
    }

    fn definition(&mut self, block: Label, definition: Definition, arguments: Operands) {
        let weight = self.weights[definition.function as usize] + definition.locals as usize;
        if weight <= MAX_RULE_WEIGHT && self.may_nest(definition.function) && self.afford(weight) {
            return self.copy(block, definition, Some(self.frame), arguments);
        }
        let shared = self.shared_definitions.get(&definition.function).copied().unwrap_or_else(|| {
            let shared = self.graph.new_block(arguments.len());
            self.copy(shared, definition, None, wrap(&self.graph.parameters(shared)).collect());
            self.shared_definitions.insert(definition.function, shared);
            shared
        });
        let arguments = self.values(&arguments);
        self.enter(block, Operand::Value(Atom::Label(shared)), &arguments);
    }

    /// Cut rules can recurse, and are then not copied into themselves.
    fn may_nest(&self, definition: FunctionId) -> bool {
        let frame = |index: u32| &self.frames[index as usize];
        let callers = std::iter::successors(Some(frame(self.frame)), |inner| inner.caller.map(frame));
        callers.enumerate().all(|(depth, caller)| depth < MAX_COPY_DEPTH && caller.definition != definition)
    }

    fn copy(
        &mut self,
        block: Label,
        Definition { function, locals }: Definition,
        caller: Option<u32>,
        arguments: Operands,
    ) {
        let base = self.locals.len() as u32;
        let frame = push(&mut self.frames, Frame { definition: function, base, caller });
        self.locals.resize((base + locals) as usize, Operand::Value(Atom::UNIT));
        self.tasks.push(Task { block, function, frame, arguments });
    }

    fn secondary(&mut self, block: Label, term: ClassTerm, class: TypeId, values: &[Atom], mut premises: Operands) {
        let arms = self.proof.constructors.get(&class).map_or(0, Vec::len);
        if self.afford(arms * (1 + values.len() + premises.len())) {
            self.pin_heavy(&mut premises);
            return self.dispatch(block, term, class, values, &premises);
        }
        let arguments = [values, &self.values(&premises)].concat();
        let shared = self.shared_secondaries.get(&term.rule).copied().unwrap_or_else(|| {
            let shared = self.graph.new_block(arguments.len());
            let parameters = self.graph.parameters(shared);
            let (values, premises) = parameters.split_at(values.len());
            self.dispatch(shared, term, class, values, &wrap(premises).collect::<Operands>());
            self.shared_secondaries.insert(term.rule, shared);
            shared
        });
        self.enter(block, Operand::Value(Atom::Label(shared)), &arguments);
    }

    /// Goes to the cut rule for the constructor of the object in `term`.
    fn dispatch(&mut self, block: Label, term: ClassTerm, class: TypeId, values: &[Atom], premises: &[Operand]) {
        let mut values = Atoms::from_slice(values);
        let object = values.remove(term.slot as usize);
        let mut arms = Vec::new();
        for constructor in self.proof.constructors.get(&class).into_iter().flatten() {
            let arm = self.graph.new_block(constructor.variables + constructor.premises + constructor.hidden);
            arms.push(arm);
            let Some(&cut) = self.proof.cuts.get(&(constructor.term, term)) else {
                self.graph[arm].exit = Exit::new(Transfer::Stuck(self.blame()), &[], &[]);
                continue;
            };
            let fields = self.graph.parameters(arm);
            let (variables, functions) = fields.split_at(constructor.variables);
            let (own_premises, hidden) = functions.split_at(constructor.premises);
            let slots = wrap(variables).chain(wrap(&values));
            self.definition(
                arm,
                cut,
                slots.chain(wrap(own_premises)).chain(premises.iter().copied()).chain(wrap(hidden)).collect(),
            );
        }
        self.graph[block].exit = Exit::new(Transfer::Match, &[object], &arms);
    }
}

fn wrap(values: &[Atom]) -> impl Iterator<Item = Operand> {
    values.iter().copied().map(Operand::Value)
}

//! §3.3.2 and §3.3.3: evaluation in big steps, ⟨x, σ⟩ ⇒ ⟨v, σ⟩.

use outcome::{Definition, Job, Limit, Step};

use super::data::{self, Value, as_arguments, construct, standard_representation};
use super::deep::deep;
use super::def;
use super::functions::FunctionSpace;
use super::matching::choose;
use super::memory::Memory;
use super::syntax::{Expression, Name, Origin};

/// The value of `main`, from an empty memory.
pub fn evaluate<'p>(
    job: &Job<'_>,
    functions: &FunctionSpace<'p>,
    inputs: &[Value],
    main: &'p Expression,
) -> Step<Value> {
    State { job, functions, inputs, variables: Memory::default(), open_rules: 0, open_arguments: 0 }.expression(main)
}

/// σ: the function space φ and the variable space β.
struct State<'a, 'j, 'p> {
    job: &'a Job<'j>,
    functions: &'a FunctionSpace<'p>,
    variables: Memory<'p>,
    inputs: &'a [Value],
    /// The rules that wait for a premise, and the arguments of the applications among them.
    open_rules: usize,
    open_arguments: usize,
}

impl<'p> State<'_, '_, 'p> {
    /// (3.11): an expression is a construction or an element. (3.13): an element is 0, a name or an application.
    fn expression(&mut self, x: &'p Expression) -> Step<Value> {
        self.job.apply(def::EVALUATE)?;
        self.job.within(Limit::Memory, self.bytes())?;
        self.open_rules += 1;
        let value = deep(|| match x {
            Expression::Node(e, x) => self.construction(e, x),
            Expression::Numeral(n) => self.numeral(*n),
            Expression::Variable(name) => self.variable(name),
            Expression::Application(name, arguments) => self.application(name, arguments),
            Expression::Input(index) => self.input(*index),
        });
        self.open_rules -= 1;
        value
    }

    /// (3.12): ⟨e, σ⟩ ⇒ v′, ⟨x, σ⟩ ⇒ v″ ⊢ ⟨e·x, σ⟩ ⇒ v′·v″. The right goes first, as in (3.15).
    fn construction(&mut self, e: &'p Expression, x: &'p Expression) -> Step<Value> {
        self.job.apply(def::CONSTRUCTION)?;
        let right = self.expression(x)?;
        let left = self.expression(e)?;
        construct(self.job, left, right)
    }

    /// (3.13): 0 ⇒ v, and so for every numeral.
    fn numeral(&self, n: usize) -> Step<Value> {
        self.job.apply(def::ELEMENT_NUMERAL)?;
        standard_representation(self.job, n)
    }

    /// (3.13): β(n) ⇒ v.
    fn variable(&self, name: &Name) -> Step<Value> {
        self.job.apply(def::ELEMENT_VARIABLE)?;
        self.variables.top(self.job, name)
    }

    /// (3.13): ⟨n, \[e\], σ⟩ ⇒ ⟨v, σ⟩. The draft spells this out only in small steps, (3.19) to (3.24).
    fn application(&mut self, name: &'p Name, arguments: &'p [Expression]) -> Step<Value> {
        self.open_arguments += arguments.len();
        let mut values = vec![Value::Leaf; arguments.len()];
        for (value, argument) in values.iter_mut().zip(arguments).rev() {
            *value = self.expression(argument)?;
        }
        let choice = choose(self.job, self.functions, name, &values)?;
        self.report(def::CLAUSE, &choice.clause.name, &values, &|| format!("takes {}", choice.describe()))?;

        self.variables.enter(self.job, &choice.bindings)?;
        let value = self.expression(&choice.clause.body)?;
        self.variables.leave(self.job, &choice.bindings)?;

        self.report(def::ELEMENT_APPLICATION, name, &values, &|| format!("⇒ {value}"))?;
        self.open_arguments -= arguments.len();
        Ok(value)
    }

    fn input(&self, index: usize) -> Step<Value> {
        self.job.step(def::INPUT, || format!("input ⇒ {}", self.inputs[index]))?;
        Ok(self.inputs[index].clone())
    }

    /// Reports a rule about a call. What goes on inside the prelude is no step of the program's.
    #[inline(never)]
    fn report(&self, rule: &'static Definition, name: &Name, values: &[Value], what: &dyn Fn() -> String) -> Step<()> {
        const DEEPEST_INDENT: usize = 20;
        if name.origin == Origin::Prelude {
            return self.job.apply(rule);
        }
        self.job.step(rule, || {
            let indent = "  ".repeat(self.variables.scopes.min(DEEPEST_INDENT));
            format!("{indent}{} {} {}", name.text, as_arguments(values), what())
        })
    }

    /// An estimate of the memory in use, the native stack included.
    fn bytes(&self) -> usize {
        const RULE_BYTES: usize = 640;
        const SLOT_BYTES: usize = 64;
        data::live_bytes() + self.open_rules * RULE_BYTES + (self.open_arguments + self.variables.held) * SLOT_BYTES
    }
}

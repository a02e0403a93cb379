//! §4.1: the states of the Executive Instance.

use std::rc::Rc;

use outcome::{Definition, Job, Limit, Outcome, Step};

use super::definitions as def;
use super::general::Bit;
use super::semantics::Context;
use super::sequences::Sequence;
use super::syntax_trees::Node;
use super::types::{Sem, Type, Variable};
use super::typing::Promotion;
use super::values::Value;

/// Tells apart the variables of one name and type: each declaration, call and handling makes a fresh one.
pub type Address = usize;

/// The variable that each visible name stands for.
pub type Scope = Context<Address>;

/// §4.1: an element of States.
#[derive(Default)]
pub struct State {
    /// s.m : Variables → Values. Nothing ever leaves it.
    m: Vec<(Variable, Value)>,
    /// s.st, with its top at the end.
    pub st: Vec<Task>,
    /// s.oc.
    pub oc: u64,
    /// s.dev, in the order of declaration.
    pub dev: Vec<Device>,
    /// The values that the statements on the stack have computed and not yet used, the latest at the end.
    operands: Vec<Value>,
    /// For the limits: the calls that have not returned, and the bytes of all values and names above.
    pub calls: usize,
    bytes: usize,
}

/// §4.1: an element of Id × 𝔹*, and the variable through which the program controls it.
pub struct Device {
    pub name: Rc<str>,
    pub content: Rc<Sequence<Bit>>,
    pub variable: Address,
}

/// An element of the stack: what remains to be done of the phrase `of`.
pub struct Task {
    pub to: Action,
    pub of: Node,
    pub scope: Scope,
}

/// The stages in which a phrase is executed. All but the first three take operands.
#[derive(Clone, Copy)]
pub enum Action {
    /// Compute the value of an expression or block.
    Evaluate,
    /// Execute the items of a body, and leave its value.
    Proceed,
    /// Execute a statement.
    Execute,
    Promote(Promotion),
    /// Take the branch that the condition says.
    Choose,
    Compare {
        positive: bool,
    },
    Test {
        positive: bool,
    },
    Apply,
    Return,
    Create,
    Select {
        is_range: bool,
    },
    Initialise(Address),
    Assign,
    Raise,
    /// The first block of a `try` is running, and began with this many operands and open calls.
    Guard {
        operands: usize,
        calls: usize,
    },
    Drop,
}

/// Why δ gives no next state.
pub enum Undefined {
    /// §4.1: an exception. The definition's id is its message, with dashes for blanks.
    Exception(&'static Definition),
    /// The program raises this exception object.
    Raised(Value),
    /// A value is not of its static type. Only the printed readings get here.
    Stuck,
    /// The run is cut short, by a limit or a wrong option.
    Aborted(Box<Outcome>),
}

impl From<Box<Outcome>> for Undefined {
    fn from(outcome: Box<Outcome>) -> Self {
        Self::Aborted(outcome)
    }
}

/// The result of a partial function.
pub type Partial<T> = Result<T, Undefined>;

impl State {
    /// §5.1: adds a fresh variable `name : of_type` to s.m, and to the scope.
    pub fn declare(&mut self, job: &Job, scope: &Scope, name: &str, of_type: Type, v: Value) -> Step<(Scope, Address)> {
        job.apply(def::VARIABLE)?;
        let address = self.m.len();
        self.bytes += bytes(job, &v, 0)? + 2 * name.len();
        self.m.push((Variable { name: name.into(), of_type }, v));
        Ok((scope.update(job, name, address)?, address))
    }

    /// The variable at an address, and its value under s.m.
    pub fn read(&self, address: Address) -> &(Variable, Value) {
        &self.m[address]
    }

    /// Changes s.m at one variable, and s.dev along with it if that is a device's.
    pub fn write(&mut self, job: &Job, address: Address, v: Value) -> Step<()> {
        if let Value::Device(content) = &v
            && let Some(device) = self.dev.iter_mut().find(|device| device.variable == address)
        {
            job.apply(def::DEVICE_CONTENT)?;
            device.content = content.clone();
        }
        self.bytes = self.bytes + bytes(job, &v, 0)? - bytes(job, &self.m[address].1, 0)?;
        self.m[address].1 = v;
        Ok(())
    }

    pub fn push(&mut self, job: &Job, operand: Value) -> Step<()> {
        self.bytes += bytes(job, &operand, 0)?;
        self.operands.push(operand);
        Ok(())
    }

    pub fn pop(&mut self, job: &Job) -> Partial<Value> {
        let operand = self.operands.pop().ok_or(Undefined::Stuck)?;
        self.bytes -= bytes(job, &operand, 0)?;
        Ok(operand)
    }

    pub fn operands(&self) -> &[Value] {
        &self.operands
    }

    /// Stops a run whose state has outgrown the limits.
    pub fn within_limits(&self, job: &Job) -> Step<()> {
        const BYTES_PER_VARIABLE: usize = 192;
        job.within(Limit::Depth, self.calls)?;
        job.within(Limit::Memory, self.bytes + self.m.len() * BYTES_PER_VARIABLE + size_of_val(&self.st[..]))
    }
}

/// Roughly what a copy of `v` takes, which lies `depth` sequences deep in another value.
fn bytes(job: &Job, v: &Value, depth: usize) -> Step<usize> {
    const PER_SEQUENCE: usize = 256;
    const PER_ELEMENT: usize = 48;
    job.within(Limit::Nesting, depth)?;
    let (length, inside) = match v {
        Value::Void | Value::Bit(_) | Value::Symbol(_) => return Ok(0),
        Value::Procedure(p) => match &p.sem {
            Sem::Primed(_, b1) => (0, bytes(job, b1, depth + 1)?),
            Sem::Lambda { parameters, .. } => (parameters.len(), 0),
            Sem::Unary(_) | Sem::Curried(_) => (0, 0),
        },
        Value::Exception(message) => (message.iter().len(), 0),
        Value::Device(bits) => (bits.iter().len(), 0),
        Value::Sequence(s) => (s.iter().len(), s.iter().map(|v| bytes(job, v, depth + 1)).sum::<Step<usize>>()?),
    };
    job.burn(1 + length as u64 / 16)?;
    Ok(PER_SEQUENCE + length * PER_ELEMENT + inside)
}

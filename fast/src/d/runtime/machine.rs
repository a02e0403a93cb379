//! The inner loop. It calls nothing: for all that is rare it pauses, and its caller deals with the cause.

use super::code::{Arithmetic, Code, Instruction, Move, Register};
use super::heap::{Heap, Node};
use super::value::Value;
use crate::d::front::FunctionId;

/// Why the machine stopped. Its `address` is that of the instruction, which has had no effect.
pub enum Pause {
    Halted,
    NoMatch(FunctionId),
    NurseryFull,
    StackFull,
    OutOfFuel,
    TooDeep,
    NumberTooLarge,
    /// An operand is not in standard representation and has to be measured, or a sum is above `largest_number`.
    Measure {
        operation: Arithmetic,
        to: Register,
        a: Value,
        b: Value,
    },
}

pub struct Machine<'c> {
    pub code: &'c Code,
    pub heap: Heap,
    pub stack: Vec<Value>,
    pub address: usize,
    /// Where the current frame starts.
    pub base: usize,
    /// The lowest `base` since the last collection. The frames below it hold no young node.
    pub lowest_base: usize,
    pub fuel: u64,
    /// How many more calls may nest.
    pub depth_left: u64,
    pub largest_number: Value,
}

impl Machine<'_> {
    #[inline(never)]
    pub fn resume(&mut self) -> Pause {
        let Self { code, mut address, mut base, mut fuel, largest_number, .. } = *self;
        let instructions = code.instructions.as_slice();
        let stack = self.stack.as_mut_slice();
        let highest_base = stack.len() - code.registers;
        let (nodes, first_free) = self.heap.open();
        let mut free = *first_free;
        let mut frame = &mut stack[base..];

        let pause = 'run: loop {
            macro_rules! register {
                ($register:expr) => {
                    frame[$register as usize]
                };
            }
            macro_rules! jump {
                ($address:expr) => {{
                    address = $address as usize;
                    continue 'run;
                }};
            }
            macro_rules! construct {
                ($left:expr, $right:expr) => {{
                    let (left, right) = ($left, $right);
                    if Value::make_number(left, right) {
                        if right >= largest_number {
                            break 'run Pause::NumberTooLarge;
                        }
                        right.successor()
                    } else {
                        let Some(node) = nodes.get_mut(free) else { break 'run Pause::NurseryFull };
                        *node = Node { left, right };
                        free += 1;
                        Value::in_heap(free - 1)
                    }
                }};
            }
            macro_rules! numbers {
                ($operation:ident, $to:expr, $a:expr, $b:expr) => {
                    match ($a, $b) {
                        (a, b) if Value::are_numbers(a, b) => (a, b),
                        (a, b) => break 'run Pause::Measure { operation: Arithmetic::$operation, to: $to, a, b },
                    }
                };
            }
            macro_rules! sum {
                ($to:expr, $a:expr, $b:expr) => {
                    match numbers!(Add, $to, $a, $b) {
                        (a, b) if a.plus(b) <= largest_number => a.plus(b),
                        (a, b) => break 'run Pause::Measure { operation: Arithmetic::Add, to: $to, a, b },
                    }
                };
            }
            macro_rules! tail_call {
                ($entry:expr, $pass_arguments:expr) => {{
                    let Some(left) = fuel.checked_sub(1) else { break 'run Pause::OutOfFuel };
                    fuel = left;
                    $pass_arguments;
                    jump!($entry)
                }};
            }
            macro_rules! call {
                ($entry:expr, $frame:expr, $pass_arguments:expr) => {{
                    if base + $frame as usize > highest_base {
                        break 'run Pause::StackFull;
                    }
                    let Some(left) = self.depth_left.checked_sub(1) else { break 'run Pause::TooDeep };
                    tail_call!($entry, {
                        self.depth_left = left;
                        $pass_arguments;
                        base += $frame as usize;
                        frame = &mut stack[base..];
                        register!(0) = Value::link(address + 1, $frame);
                    })
                }};
            }
            macro_rules! give_back {
                ($value:expr) => {{
                    let value = $value;
                    let (caller, distance) = std::mem::replace(&mut register!(0), value).unlink();
                    base -= distance;
                    frame = &mut stack[base..];
                    self.lowest_base = self.lowest_base.min(base);
                    self.depth_left += 1;
                    jump!(caller)
                }};
            }

            match instructions[address] {
                Instruction::Split { value, parts, on_leaf } => {
                    let Some(node) = children(nodes, register!(value)) else { jump!(on_leaf) };
                    (register!(parts), register!(parts + 1)) = (node.left, node.right);
                }
                Instruction::Peel { value, parts, on_leaf, on_other } => {
                    let Some(node) = children(nodes, register!(value)) else { jump!(on_leaf) };
                    (register!(parts), register!(parts + 1)) = (node.left, node.right);
                    if !node.left.is_leaf() {
                        jump!(on_other)
                    }
                }
                Instruction::JumpUnless { value, number, on_other } => {
                    if register!(value) != number {
                        jump!(on_other)
                    }
                }
                Instruction::Switch { value, table, on_other } => {
                    jump!(code.tables[table as usize].find(register!(value)).unwrap_or(on_other))
                }
                Instruction::NoMatch { function } => break Pause::NoMatch(function),

                Instruction::Load { to, constant } => register!(to) = constant,
                Instruction::Construct { to, left, right } => {
                    register!(to) = construct!(register!(left), register!(right));
                }
                Instruction::Successor { to, right } => register!(to) = construct!(Value::LEAF, register!(right)),

                Instruction::If { to, condition, then, otherwise } => {
                    let (then, otherwise) = (register!(then), register!(otherwise));
                    register!(to) = if register!(condition).is_leaf() { otherwise } else { then };
                }
                Instruction::And { to, a, b } => {
                    register!(to) = Value::truth(!(register!(a).is_leaf() | register!(b).is_leaf()));
                }
                Instruction::Or { to, a, b } => {
                    register!(to) = Value::truth(!(register!(a).is_leaf() & register!(b).is_leaf()));
                }
                Instruction::Not { to, a } => register!(to) = Value::truth(register!(a).is_leaf()),
                Instruction::Less { to, a, b } => {
                    let (a, b) = numbers!(Less, to, register!(a), register!(b));
                    register!(to) = Value::truth(a < b);
                }
                Instruction::Add { to, a, b } => register!(to) = sum!(to, register!(a), register!(b)),
                Instruction::Minus { to, a, b } => {
                    let (a, b) = numbers!(Minus, to, register!(a), register!(b));
                    register!(to) = a.minus(b);
                }
                Instruction::LessConstant { to, a, constant } => {
                    let (a, b) = numbers!(Less, to, register!(a), constant);
                    register!(to) = Value::truth(a < b);
                }
                Instruction::AddConstant { to, a, constant } => register!(to) = sum!(to, register!(a), constant),
                Instruction::MinusConstant { to, a, constant } => {
                    let (a, b) = numbers!(Minus, to, register!(a), constant);
                    register!(to) = a.minus(b);
                }

                Instruction::Call1 { entry, frame: at, arguments } => call!(entry, at, pass(frame, at, arguments)),
                Instruction::Call2 { entry, frame: at, arguments } => call!(entry, at, pass(frame, at, arguments)),
                Instruction::Call3 { entry, frame: at, arguments } => call!(entry, at, pass(frame, at, arguments)),
                Instruction::Call { entry, frame: at, first_move, end_of_moves } => {
                    call!(entry, at, make_moves(frame, &code.moves[first_move as usize..end_of_moves as usize]))
                }
                Instruction::TailCall0 { entry } => tail_call!(entry, {}),
                Instruction::TailCallTesting { value, number, on_equal, on_other } => {
                    if register!(value) == number {
                        tail_call!(on_equal, {})
                    }
                    // Keeps this a branch, which is predicted, and not a selection that the next fetch waits for.
                    std::hint::cold_path();
                    tail_call!(on_other, {})
                }
                Instruction::TailCall1 { entry, ref moves } => tail_call!(entry, move_at_once(frame, moves)),
                Instruction::TailCall2 { entry, ref moves } => tail_call!(entry, move_at_once(frame, moves)),
                Instruction::TailCall3 { entry, ref moves } => tail_call!(entry, move_at_once(frame, moves)),
                Instruction::TailCall { entry, first_move, end_of_moves } => {
                    tail_call!(entry, make_moves(frame, &code.moves[first_move as usize..end_of_moves as usize]))
                }

                Instruction::Return { value } => give_back!(register!(value)),
                Instruction::ReturnConstant { constant } => give_back!(constant),
                Instruction::ReturnConstruct { left, right } => {
                    give_back!(construct!(register!(left), register!(right)))
                }
                Instruction::ReturnSuccessor { right } => give_back!(construct!(Value::LEAF, register!(right))),
                Instruction::Halt => break Pause::Halted,
            }
            address += 1;
        };
        (self.address, self.base, self.fuel, *first_free) = (address, base, fuel, free);
        pause
    }
}

#[inline(always)]
fn children(nodes: &[Node], value: Value) -> Option<Node> {
    if !value.is_number() {
        Some(nodes[value.index()])
    } else if value.is_leaf() {
        None
    } else {
        Some(Node { left: Value::LEAF, right: value.predecessor() })
    }
}

/// Makes `arguments` the parameters of the frame at `callee`. All are read before any is written.
#[inline(always)]
fn pass<const N: usize>(frame: &mut [Value], callee: Register, arguments: [Register; N]) {
    let values = arguments.map(|argument| frame[argument as usize]);
    let first = callee as usize + 1;
    frame[first..first + N].copy_from_slice(&values);
}

/// Reads all, and then writes all.
#[inline(always)]
fn move_at_once<const N: usize>(frame: &mut [Value], moves: &[Move; N]) {
    let values: [Value; N] = std::array::from_fn(|index| frame[moves[index].from as usize]);
    for (step, value) in moves.iter().zip(values) {
        frame[step.to as usize] = value;
    }
}

#[inline(always)]
fn make_moves(frame: &mut [Value], moves: &[Move]) {
    for &Move { from, to } in moves {
        frame[to as usize] = frame[from as usize];
    }
}

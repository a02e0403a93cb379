//! §3.5.1 and §3.5.2: binary trees and their size.

use std::cell::Cell;
use std::fmt;
use std::rc::Rc;

use outcome::{Job, Limit, Step};

use super::def;

/// Definition 4: a leaf, or a node with two children.
#[derive(Clone, Default)]
pub enum Value {
    #[default]
    Leaf,
    Node(Rc<Children>),
}

/// A_left and A_right.
pub struct Children(Value, Value);

/// (3.25): CONSTRUCT(A_left, A_right) ⟶ A.
pub fn construct(job: &Job<'_>, left: Value, right: Value) -> Step<Value> {
    job.apply(def::CONSTRUCT)?;
    job.within(Limit::Memory, live_bytes())?;
    LIVE_NODES.set(LIVE_NODES.get() + 1);
    Ok(Value::Node(Rc::new(Children(left, right))))
}

/// (3.26): DESTRUCT(A) ⟶ {A_left, A_right}, for a node A.
pub fn destruct<'v>(job: &Job<'_>, a: &'v Value) -> Step<(&'v Value, &'v Value)> {
    job.apply(def::DESTRUCT)?;
    match a {
        Value::Node(children) => Ok((&children.0, &children.1)),
        Value::Leaf => unreachable!("DESTRUCT comes after ISNODE"),
    }
}

/// (3.27) and (3.28): ISNODE(A).
pub fn is_node(job: &Job<'_>, a: &Value) -> Step<bool> {
    job.apply(def::IS_NODE)?;
    Ok(matches!(a, Value::Node(_)))
}

/// (3.29) and (3.30): ISLEAF(A) = ¬ISNODE(A).
pub fn is_leaf(job: &Job<'_>, a: &Value) -> Step<bool> {
    job.apply(def::IS_LEAF)?;
    Ok(!is_node(job, a)?)
}

/// Definition 6: |A| is the number of nodes of A. They are counted one by one, so fuel bounds the result.
pub fn size(job: &Job<'_>, a: &Value) -> Step<u64> {
    job.apply(def::SIZE)?;
    let (mut nodes, mut pending) = (0, vec![a]);
    while let Some(tree) = pending.pop() {
        if is_node(job, tree)? {
            let (left, right) = destruct(job, tree)?;
            nodes += 1;
            pending.extend([right, left]);
        }
    }
    Ok(nodes)
}

/// Definition 7: 0 is the leaf, and n + 1 is CONSTRUCT(leaf, n).
pub fn standard_representation(job: &Job<'_>, n: usize) -> Step<Value> {
    job.apply(def::STANDARD)?;
    (0..n).try_fold(Value::Leaf, |tree, _| construct(job, Value::Leaf, tree))
}

/// The printed form of a value.
pub fn print(job: &Job<'_>, value: &Value) -> Step<String> {
    let mut printed = String::new();
    for symbol in symbols(value) {
        job.burn(1)?;
        printed.push(symbol);
        job.within(Limit::Output, printed.len())?;
    }
    Ok(printed)
}

/// The characters of the printed form: parentheses go only around a left child that is a node.
fn symbols(value: &Value) -> impl Iterator<Item = char> {
    enum Piece<'v> {
        Symbol(char),
        Tree(&'v Value),
    }
    use Piece::{Symbol, Tree};

    let mut pending = vec![Tree(value)];
    std::iter::from_fn(move || {
        loop {
            match pending.pop()? {
                Symbol(symbol) => return Some(symbol),
                Tree(Value::Leaf) => return Some('0'),
                Tree(Value::Node(children)) => match &**children {
                    Children(Value::Leaf, right) => pending.extend([Tree(right), Symbol('.'), Symbol('0')]),
                    Children(left, right) => {
                        pending.extend([Tree(right), Symbol('.'), Symbol(')'), Tree(left), Symbol('(')]);
                    }
                },
            }
        }
    })
}

/// The start of the printed form, for traces and messages.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 200;
        let mut symbols = symbols(self);
        let start: String = symbols.by_ref().take(SHOWN).collect();
        write!(f, "{start}{}", if symbols.next().is_some() { "…" } else { "" })
    }
}

/// Values as the arguments of a call, for traces and messages.
pub fn as_arguments(values: &[Value]) -> String {
    values.iter().map(Value::to_string).collect::<Vec<_>>().join(" ")
}

thread_local! {
    static LIVE_NODES: Cell<usize> = const { Cell::new(0) };
}

/// The memory that values take up.
pub fn live_bytes() -> usize {
    const NODE_BYTES: usize = 48;
    LIVE_NODES.get() * NODE_BYTES
}

/// Frees a tree in a loop, since it may be millions of nodes deep.
impl Drop for Children {
    fn drop(&mut self) {
        LIVE_NODES.set(LIVE_NODES.get() - 1);
        let mut orphans = Vec::new();
        self.release(&mut orphans);
        while let Some(mut orphan) = orphans.pop() {
            orphan.release(&mut orphans);
        }
    }
}

impl Children {
    /// Lets go of both children, and hands over those that nothing else holds.
    fn release(&mut self, orphans: &mut Vec<Self>) {
        for child in [&mut self.0, &mut self.1] {
            if let Value::Node(children) = std::mem::take(child) {
                orphans.extend(Rc::into_inner(children));
            }
        }
    }
}

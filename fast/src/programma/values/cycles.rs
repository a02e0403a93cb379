//! Frees the cycles that counting cannot.
//!
//! Only a cell changes after it is shared, so every cycle passes through one whose variable can hold a procedure.
//! Emptying those that the registers no longer reach breaks all dead cycles.

use rustc_hash::FxHashSet;

use super::{Object, Value};

/// The cells that may lie on a cycle.
#[derive(Default)]
pub struct Suspects(Vec<Value>);

impl Suspects {
    pub fn add(&mut self, cell: Value) {
        self.0.push(cell);
    }

    /// Empties and forgets those that `roots` do not reach.
    pub fn collect(&mut self, roots: &[Value]) {
        if self.0.is_empty() {
            return;
        }
        let reached = shared_objects(roots);
        self.0.retain(|cell| {
            let is_reached = cell.address().is_some_and(|address| reached.contains(&address));
            if let (false, Some(Object::Cell(content))) = (is_reached, cell.object()) {
                content.replace(Value::VOID);
            }
            is_reached
        });
    }
}

impl Drop for Suspects {
    fn drop(&mut self) {
        self.collect(&[]);
    }
}

/// The objects with several holders that `roots` reach. Any other is met only once, and needs no mark.
fn shared_objects(roots: &[Value]) -> FxHashSet<usize> {
    let mut reached = FxHashSet::default();
    let mut meet = |value: &Value, pending: &mut Vec<Value>| {
        if value.address().is_some_and(|address| !value.is_shared() || reached.insert(address)) {
            pending.push(value.clone());
        }
    };
    let mut pending = Vec::new();
    for root in roots {
        meet(root, &mut pending);
        while let Some(value) = pending.pop() {
            if let Some(object) = value.object() {
                object.visit(|held| meet(held, &mut pending));
            }
        }
    }
    reached
}

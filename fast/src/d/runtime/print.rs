//! Values as text, with the fewest parentheses.

use super::heap::{Heap, Node};
use super::value::Value;

/// Prints a value, but stops soon after the text is longer than `room`.
pub fn print(heap: &Heap, mut value: Value, room: usize) -> String {
    let mut text = String::new();
    // The right child of each node whose left child is being printed.
    let mut waiting = Vec::new();
    while text.len() <= room {
        if value.is_number() {
            (0..value.size().min(room as u64 / 2 + 1)).for_each(|_| text.push_str("0."));
            text.push('0');
            let Some(right) = waiting.pop() else { break };
            text.push_str(").");
            value = right;
            continue;
        }
        let Node { left, right } = heap.node(value.index());
        if left.is_leaf() {
            text.push_str("0.");
            value = right;
        } else {
            text.push('(');
            waiting.push(right);
            value = left;
        }
    }
    text
}

/// Prints a value for a message, cut short if it is long.
pub fn abbreviate(heap: &Heap, value: Value) -> String {
    const ROOM: usize = 60;
    if value.is_number() && value.size() > ROOM as u64 / 4 {
        return value.size().to_string();
    }
    let text = print(heap, value, ROOM);
    if text.len() > ROOM { format!("{}…", &text[..ROOM]) } else { text }
}

//! Reads a value as another implementation prints it. Values may be very deep, so nothing here recurses.

/// The most nodes that numerals may stand for. A longer one is rather a size, which is compared as text.
const NUMERAL_NODES: usize = 1 << 20;

/// A leaf, or the index of a node's children.
type Value = Option<usize>;

/// `printed` with the fewest parentheses and without numerals, if it is a value.
pub(super) fn canonical(printed: &str) -> Option<String> {
    let mut nodes = Vec::new();
    let root = read(printed, &mut nodes)?;
    Some(print(root, &nodes))
}

fn read(printed: &str, nodes: &mut Vec<[Value; 2]>) -> Option<Value> {
    let mut node = |right, left| {
        nodes.push([left, right]);
        Some(nodes.len() - 1)
    };
    // The operands of the dots so far, and how many of them stand before each open parenthesis.
    let (mut operands, mut open) = (Vec::new(), Vec::new());
    let (mut wants_operand, mut spare_nodes) = (true, NUMERAL_NODES);
    let mut rest = printed.trim_start();
    while let Some(symbol) = rest.chars().next() {
        let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
        match (symbol, wants_operand) {
            ('(', true) => open.push(operands.len()),
            ('0'..='9', true) => {
                let n = rest[..digits].parse().ok()?;
                spare_nodes = spare_nodes.checked_sub(n)?;
                operands.push(std::iter::repeat_n(None, n).fold(None, &mut node));
            }
            (')', false) => {
                let value = operands.drain(open.pop()?..).rev().reduce(&mut node)?;
                operands.push(value);
            }
            ('.', false) => {}
            _ => return None,
        }
        wants_operand = matches!(symbol, '(' | '.');
        rest = rest[digits.max(1)..].trim_start();
    }
    operands.into_iter().rev().reduce(node).filter(|_| open.is_empty() && !wants_operand)
}

fn print(root: Value, nodes: &[[Value; 2]]) -> String {
    let (mut printed, mut value, mut right_children) = (String::new(), root, Vec::new());
    loop {
        let (text, next) = match value.map(|index| nodes[index]) {
            Some([None, right]) => ("0.", right),
            Some([left, right]) => {
                right_children.push(right);
                ("(", left)
            }
            None => match right_children.pop() {
                Some(right) => ("0).", right),
                None => return printed + "0",
            },
        };
        printed.push_str(text);
        value = next;
    }
}

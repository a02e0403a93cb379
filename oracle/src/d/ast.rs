//! §3.2: the stage `ast`, which is a derivation without its punctuation.

use outcome::Tree;

use super::deep::deep;

/// `(<program> declaration… (<main> term))`, from the derivation of a program.
pub fn program(derivation: &Tree) -> Tree {
    let mut parts = Vec::new();
    // The grammar puts an end after each part, and its `;` belongs to the part's span.
    for [part, end] in derivation.children.array_windows() {
        let tree = match (part.name(), &part.children[..]) {
            ("declaration", [name, patterns @ .., _, body]) => {
                let patterns = Tree::node("patterns", patterns.iter().map(term).collect());
                Tree::node("declaration", vec![name.clone(), patterns, term(body)])
            }
            ("expression", _) => Tree::node("main", vec![term(part)]),
            _ => continue,
        };
        parts.push(spanning(tree, part, end));
    }
    Tree::node("program", parts)
}

/// The final expression of a `<program>`.
pub fn main(program: &Tree) -> Option<&Tree> {
    program.children.last().filter(|last| last.name() == "main").map(|main| &main.children[0])
}

/// The text of a token, or of a node that stands for one.
pub fn text(token: &Tree) -> &str {
    token.children[0].name()
}

/// An expression or a pattern.
fn term(derivation: &Tree) -> Tree {
    let is = |part: &Tree, symbol| part.name() == "symbol" && text(part) == symbol;
    deep(|| match (derivation.name(), &derivation.children[..]) {
        ("numeral", _) => derivation.clone(),
        ("name", [name]) => Tree::node("variable", vec![name.clone()]),
        ("symbol", [wildcard]) => spanning(Tree::node("wildcard", vec![]), wildcard, wildcard),
        (_, [only]) => term(only),
        (_, [open, inner, close]) if is(open, "(") => spanning(term(inner), open, close),
        (_, [left, dot, right]) if is(dot, ".") => Tree::node("node", vec![term(left), term(right)]),
        // As printed, (3.3) has applications directly between parentheses.
        (_, [open, inner @ .., close]) if is(open, "(") => spanning(application(inner), open, close),
        (_, parts) => application(parts),
    })
}

fn application(parts: &[Tree]) -> Tree {
    let (name, arguments) = (parts[0].clone(), parts[1..].iter().map(term));
    Tree::node("application", std::iter::once(name).chain(arguments).collect())
}

fn spanning(tree: Tree, first: &Tree, last: &Tree) -> Tree {
    tree.at(first.span.unwrap_or_default().join(last.span.unwrap_or_default()))
}

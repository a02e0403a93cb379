//! §7: the shapes of abstract trees, with names for their parts.
//!
//! With `lambda-collapses` as printed, a₃ strips the nodes `<abs>`, `<block>` and `<type>`. What is left of them is
//! read too, so that such a tree still has a meaning where it can.

use outcome::{Diagnostic, Outcome};

use super::syntax_trees::{Label, Node};

/// §7.1: a type name.
pub enum TypeName<'t> {
    /// `n` or `n⟨t⟩`.
    Named(&'t Node, Option<&'t Node>),
    /// `s → t`.
    Arrow(&'t Node, &'t Node),
}

/// §7.2: an expression.
pub enum Expression<'t> {
    Bits(&'t str),
    Symbols(&'t str),
    Id,
    Conditional { condition: &'t Node, then: &'t Node, otherwise: &'t Node },
    EqCheck { positive: bool, left: &'t Node, right: &'t Node },
    TyCheck { positive: bool, operand: &'t Node, type_name: &'t Node },
    Call { head: &'t Node, arguments: Vec<&'t Node> },
    Creation { name: &'t Node, of: Option<&'t Node>, arguments: Vec<&'t Node> },
    Projection { subject: &'t Node, selectors: Vec<Selector<'t>> },
    Abs { parameters: &'t Node, block: &'t Node },
    Block { body: &'t Node },
}

/// `[from]` or `[from:to]`.
#[derive(Clone, Copy)]
pub struct Selector<'t> {
    pub from: &'t Node,
    pub to: Option<&'t Node>,
}

impl<'t> Selector<'t> {
    /// Its one or two indices.
    pub fn indices(self) -> impl Iterator<Item = &'t Node> {
        [self.from].into_iter().chain(self.to)
    }
}

/// §7.3: a statement.
pub enum Statement<'t> {
    Declaration { type_name: &'t Node, name: &'t Node, initialiser: &'t Node },
    Assignment { name: &'t Node, selector: Option<Selector<'t>>, source: &'t Node },
    Branch { condition: &'t Node, then: &'t Node, otherwise: Option<&'t Node> },
    Loop { condition: &'t Node, block: &'t Node },
    Raising(&'t Node),
    Attempt { block: &'t Node, name: &'t Node, handler: &'t Node },
    Discard(&'t Node),
}

/// The category and the children of a node. The leaf ε has the category `ε`.
pub fn shape(i: &Node) -> (&'static str, Vec<&Node>) {
    let category = if let Label::NonTerminal(category) = i.label { category } else { "ε" };
    (category, i.children.iter().collect())
}

/// The word under an `<id>`, `<bits>` or `<symbols>`. It is empty where a₂ as printed has filtered it out.
pub fn word(i: &Node) -> &str {
    match i.children.iter().next().map(|j| &j.label) {
        Some(Label::Word(word)) => word,
        _ => "",
    }
}

/// The first item of a list of this category, and the list of the others unless it is the last.
pub fn first_and_rest<'t>(category: &str, list: &'t Node) -> Option<(&'t Node, Option<&'t Node>)> {
    match list.label {
        Label::Empty => None,
        Label::NonTerminal(label) if label == category => Some((&list.children[0], Some(&list.children[1]))),
        _ => Some((list, None)),
    }
}

/// The items of a `<call'>`, `<parameters>` or `<body>`.
pub fn items<'t>(category: &str, list: &'t Node) -> Vec<&'t Node> {
    let (mut items, mut rest) = (Vec::new(), Some(list));
    while let Some((item, others)) = rest.and_then(|list| first_and_rest(category, list)) {
        items.push(item);
        rest = others;
    }
    items
}

/// The type name and the name of each parameter in a list.
pub fn parameters(list: &Node) -> Vec<(&Node, &Node)> {
    items("<parameters>", list).into_iter().map(|i| (&i.children[0], &i.children[1])).collect()
}

fn selectors(mut list: &Node) -> Vec<Selector<'_>> {
    let mut selectors = Vec::new();
    loop {
        let (category, children) = shape(list);
        let (selector, rest) = match (category, &children[..]) {
            ("ε", _) => return selectors,
            ("<projection'>", &[from, rest]) => (Selector { from, to: None }, rest),
            ("<projection'>", &[from, to, rest]) => (Selector { from, to: Some(to) }, rest),
            _ => return [selectors, vec![Selector { from: list, to: None }]].concat(),
        };
        selectors.push(selector);
        list = rest;
    }
}

/// Reads the tree of a `<type>`.
pub fn type_name(i: &Node) -> TypeName<'_> {
    let (category, children) = shape(i);
    match (category, &children[..]) {
        ("<type>", &[atom]) => type_name(atom),
        ("<type>", &[s, t]) => TypeName::Arrow(s, t),
        ("<type-atom>", &[name, t]) => TypeName::Named(name, Some(t)),
        _ => TypeName::Named(i, None),
    }
}

/// Reads the tree of an `<exp>` or a `<block>`. Only what is left of a collapsed λ can fail to be one.
pub fn expression(i: &Node) -> Result<Expression<'_>, Box<Outcome>> {
    use Expression::*;
    let (category, children) = shape(i);
    let arguments = |list| items("<call'>", list);
    Ok(match (category, &children[..]) {
        ("<bits>", _) => Bits(word(i)),
        ("<symbols>", _) => Symbols(word(i)),
        ("<id>", _) => Id,
        ("<exp>", &[condition, then, otherwise]) => Conditional { condition, then, otherwise },
        ("<eq-pos>", &[left, right]) => EqCheck { positive: true, left, right },
        ("<eq-neg>", &[left, right]) => EqCheck { positive: false, left, right },
        ("<ty-pos>", &[operand, type_name]) => TyCheck { positive: true, operand, type_name },
        ("<ty-neg>", &[operand, type_name]) => TyCheck { positive: false, operand, type_name },
        ("<call>", &[head, list]) => Call { head, arguments: arguments(list) },
        ("<creation>", &[name, list]) => Creation { name, of: None, arguments: arguments(list) },
        ("<creation>", &[name, t, list]) => Creation { name, of: Some(t), arguments: arguments(list) },
        ("<projection>", &[subject, list]) => Projection { subject, selectors: selectors(list) },
        ("<abs>" | "<primitive>", &[parameters, block]) => Abs { parameters, block },
        ("<block>", &[body]) => Block { body },
        _ if matches!(category, "<body>" | "ε") || statement(i).is_some() => Block { body: i },
        _ => return Err(rejection("type", i, format!("a {category} is no expression"))),
    })
}

/// Reads an item of a body, unless it is the closing expression.
pub fn statement(i: &Node) -> Option<Statement<'_>> {
    use Statement::*;
    let (category, children) = shape(i);
    let assignment = |name, selector, source| Assignment { name, selector, source };
    Some(match (category, &children[..]) {
        ("<declaration>", &[type_name, name, initialiser]) => Declaration { type_name, name, initialiser },
        ("<assignment>", &[x, a]) => assignment(x, None, a),
        ("<assignment>", &[x, from, a]) => assignment(x, Some(Selector { from, to: None }), a),
        ("<assignment>", &[x, from, to, a]) => assignment(x, Some(Selector { from, to: Some(to) }), a),
        ("<branch>", &[condition, then]) => Branch { condition, then, otherwise: None },
        ("<branch>", &[condition, then, otherwise]) => Branch { condition, then, otherwise: Some(otherwise) },
        ("<loop>", &[condition, block]) => Loop { condition, block },
        ("<raising>", &[exception]) => Raising(exception),
        ("<attempt>", &[block, name, handler]) => Attempt { block, name, handler },
        ("<discard>", &[operand]) => Discard(operand),
        _ => return None,
    })
}

/// Whether a variable is visible in this initialiser of its own.
pub fn is_lambda(initialiser: &Node) -> bool {
    matches!(expression(initialiser), Ok(Expression::Abs { .. }))
}

/// Rejects the program for a fault in the phrase `i`.
pub fn rejection(kind: &str, i: &Node, cause: String) -> Box<Outcome> {
    Box::new(Outcome::rejected(kind, Diagnostic::error(cause).at(i.span.unwrap_or_default())))
}

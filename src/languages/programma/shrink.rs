//! The shrink steps that take knowledge of Programma.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use outcome::{Label, Span, Tree};

use super::pieces::{self, Kind, PREDEFINED, TYPE_NAMES};
use super::{ast, text};
use crate::Case;

/// Each step offers this many programs at the most. More are offered once the program is smaller.
const OFFERED: usize = 250;

/// Simpler cases, the boldest first.
pub(super) fn steps(case: &Case) -> Vec<Case> {
    let source = case.program.as_str();
    let mut programs: Vec<_> = alone(source).collect();
    if let Some(ast) = ast(source) {
        programs.extend(ending_early(source, &ast).take(OFFERED));
        programs.extend(inlined(source, &ast).take(OFFERED));
        programs.extend(reduced(source, &ast).take(OFFERED));
        programs.extend(with_plain_sides(source, &ast).take(OFFERED));
        programs.extend(with_constants(source, &ast).take(OFFERED));
    }
    programs.extend(with_simpler_literals(source).take(OFFERED));
    programs.extend(renamed(source).take(OFFERED));
    programs.into_iter().map(|program| case.with_program(program)).collect()
}

fn replaced(source: &str, span: Span, by: &str) -> String {
    [&source[..span.start], by, &source[span.end..]].concat()
}

/// `text` with `by` wherever `name` stands.
fn substituted(text: &str, name: &str, by: &str) -> String {
    let pieces = pieces::of(text).flat_map(|piece| [piece.gap, if piece.text == name { by } else { piece.text }]);
    pieces.chain([&text[text.trim_end().len()..]]).collect()
}

fn is_compound_expression(node: &Tree) -> bool {
    const LABELS: [&str; 9] = ["exp", "eq-pos", "eq-neg", "ty-pos", "ty-neg", "call", "creation", "projection", "abs"];
    matches!(node.label, Label::Node(_)) && LABELS.contains(&node.name())
}

/// Keeps nothing but the program's longest literal or one of its operators, and perhaps one use of that.
fn alone(source: &str) -> impl Iterator<Item = String> {
    let operators: BTreeSet<_> =
        pieces::of(source).map(|piece| piece.text).filter(|text| PREDEFINED.contains(text)).collect();
    let calls = operators
        .into_iter()
        .flat_map(|operator| ["○ ○", "● ●", "○● ●"].map(|operands| format!("{operator} {operands}")));
    let literals = pieces::of(source).filter(|piece| matches!(piece.kind, Kind::Bits | Kind::Symbols));
    let longest = literals.map(|literal| literal.text).max_by_key(|text| text.chars().count());
    calls.chain(longest.map(String::from)).flat_map(|call| {
        [format!("{call}\n"), format!("({call})[○:○]\n"), format!("+ ({call}) ○\n"), format!("< ({call}) ○\n")]
    })
}

/// Puts the body of a λ for a call of it, with the arguments for the parameters.
fn reduced<'a>(source: &'a str, ast: &'a Tree) -> impl Iterator<Item = String> {
    let written = |node: &Tree| &source[node.span.unwrap_or_default().range()];
    ast.walk().filter(|(_, node)| node.name() == "call").filter_map(move |(_, call)| {
        let [lambda, arguments] = &call.children[..] else { return None };
        let [parameters, block] = &lambda.children[..] else { return None };
        let mut body = written(block.children.first().filter(|_| lambda.name() == "abs")?).to_owned();
        for (parameter, argument) in items(parameters, "parameters").zip(items(arguments, "call'")) {
            let value = written(argument);
            let value = if is_compound_expression(argument) { format!("({value})") } else { value.into() };
            body = substituted(&body, text(parameter.children.get(1)?), &value);
        }
        Some(replaced(source, call.span?, &body))
    })
}

/// The items of a list with this label.
fn items<'t>(list: &'t Tree, label: &'t str) -> impl Iterator<Item = &'t Tree> {
    let lists = std::iter::successors(Some(list), move |list| list.children.get(1).filter(|_| list.name() == label));
    lists.map(move |list| if list.name() == label { &list.children[0] } else { list })
}

/// Ends the program with an expression from one of its statements, or with the variable that it sets.
fn ending_early<'a>(source: &'a str, ast: &'a Tree) -> impl Iterator<Item = String> {
    items(ast, "body").filter_map(|item| Some((item, item.span?))).flat_map(move |(item, span)| {
        let variable = match item.name() {
            "declaration" => item.children.get(1),
            "assignment" => item.children.first(),
            _ => None,
        };
        let parts = item.walk().filter(|(_, part)| is_compound_expression(part)).filter_map(|(_, part)| part.span);
        let parts = parts.map(move |part| format!("{}{}\n", &source[..span.start], &source[part.range()]));
        variable.map(|name| format!("{} {}\n", &source[..span.end], text(name))).into_iter().chain(parts)
    })
}

/// Drops a declaration, and puts its initialiser or a constant where the variable was used.
fn inlined<'a>(source: &'a str, ast: &'a Tree) -> impl Iterator<Item = String> {
    ast.walk().filter(|(_, node)| node.name() == "declaration").flat_map(move |(_, node)| {
        let ([_, name, initialiser], Some(span)) = (&node.children[..], node.span) else { return Vec::new() };
        let value = &source[initialiser.span.unwrap_or_default().range()];
        let inline =
            |value: &str| source[..span.start].to_owned() + &substituted(&source[span.end..], text(name), value);
        [value, &format!("({value})"), "○○", "''"].map(inline).to_vec()
    })
}

/// Puts a constant for an expression or a name, and a basic type for a longer one.
fn with_constants<'a>(source: &'a str, ast: &'a Tree) -> impl Iterator<Item = String> {
    let constants = |node: &Tree| match node.name() {
        "type" if !TYPE_NAMES.contains(&&source[node.span.unwrap_or_default().range()]) => &["bit", "object"][..],
        "abs" => &["not", "λ {}"],
        "id" if !TYPE_NAMES.contains(&text(node)) && !PREDEFINED.contains(&text(node)) => &["○", "●"],
        _ if is_compound_expression(node) => &["○", "●", "○○", "'a'", "''"],
        _ => &[],
    };
    let nodes = ast.walk().filter(|(_, node)| matches!(node.label, Label::Node(_)));
    let mut places: Vec<_> = nodes.filter_map(|(_, node)| Some((node.span?, constants(node)))).collect();
    places.sort_by_key(|(span, _)| Reverse(span.range().len()));
    places.into_iter().flat_map(move |(span, constants)| constants.iter().map(move |by| replaced(source, span, by)))
}

/// Puts constants for both branches of a `?` or both sides of a comparison at once, since their types must agree.
fn with_plain_sides<'a>(source: &'a str, ast: &'a Tree) -> impl Iterator<Item = String> {
    ast.walk().filter(|(_, node)| matches!(node.name(), "exp" | "eq-pos" | "eq-neg")).filter_map(move |(_, node)| {
        let [.., left, right] = &node.children[..] else { return None };
        Some(replaced(&replaced(source, right.span?, "○"), left.span?, "○"))
    })
}

/// Shortens a literal, or clears its bits.
fn with_simpler_literals(source: &str) -> impl Iterator<Item = String> {
    pieces::of(source).flat_map(move |piece| {
        let simpler = match piece.kind {
            Kind::Bits => {
                let zeros = "○".repeat(piece.text.chars().count() - 1);
                let ends = [format!("{zeros}○"), format!("{zeros}●"), piece.text.replacen('●', "○", 1)];
                ["○", "●", "○○", "○●"].map(String::from).into_iter().chain(ends).collect()
            }
            Kind::Symbols => ["○", "''", "'a'", "'ab'"].map(String::from).to_vec(),
            _ => Vec::new(),
        };
        simpler.into_iter().filter(move |by| by != piece.text).map(move |by| replaced(source, piece.span, &by))
    })
}

/// Gives a name the first letter that is free.
fn renamed(source: &str) -> impl Iterator<Item = String> {
    let names: BTreeSet<_> =
        pieces::of(source).filter(|piece| piece.kind == Kind::Name).map(|name| name.text).collect();
    let free = ('a'..='z').map(String::from).find(|letter| !names.contains(letter.as_str()));
    let own = names.into_iter().filter(|name| !TYPE_NAMES.contains(name));
    own.filter_map(move |name| Some(substituted(source, name, free.as_ref()?)))
}

//! `fmt`: a statement to a line, without spare parentheses.

use outcome::{Span, Tree};
use pretty::{Arena, DocAllocator, DocBuilder};

use super::{declarations, has_semicolon, text};

const WIDTH: usize = 100;
const INDENT: isize = 2;

/// Deeper terms are indented no further, or the text would grow with the square of the depth.
const INDENTED_LEVELS: usize = 20;

type Doc<'a> = DocBuilder<'a, Arena<'a>>;

/// The canonical text of `source`, whose tree is `ast`.
pub(super) fn program(source: &str, ast: &Tree) -> String {
    // Some implementations need them, so a file that has them all keeps them.
    let semicolons = declarations(ast).all(|declaration| has_semicolon(source, declaration));
    let (mut formatted, mut done) = (String::new(), 0);
    for part in &ast.children {
        let Span { start, end } = part.span.unwrap_or_default();
        between(&source[done..start], &mut formatted);
        for comment in source[start..end].lines().filter_map(comment) {
            formatted.extend([comment, "\n"]);
        }
        formatted.push_str(&statement(&Arena::new(), part, semicolons).pretty(WIDTH).to_string());
        done = end;
    }
    between(&source[done..], &mut formatted);
    formatted.truncate(formatted.trim_end().len());
    if formatted.is_empty() { formatted } else { formatted + "\n" }
}

/// `name` with its patterns or arguments on one line. Long ones are left out.
pub(super) fn excerpt(name: &str, arguments: &[Tree]) -> String {
    const SHOWN_ARGUMENTS: usize = 12;
    const SHOWN_NODES: usize = 40;
    let arena = Arena::new();
    let shown = arguments.iter().take(SHOWN_ARGUMENTS).map(|term| match term.walk().nth(SHOWN_NODES) {
        None => argument(&arena, term, 0),
        Some(_) => arena.text("…"),
    });
    let omitted = (arguments.len() > SHOWN_ARGUMENTS).then(|| arena.text("…"));
    let words = [arena.text(name)].into_iter().chain(shown).chain(omitted);
    arena.intersperse(words, " ").pretty(usize::from(u16::MAX)).to_string()
}

/// Ends the line of the statement before `gap`, if any, and copies the comments and single blank lines of `gap`.
fn between(gap: &str, formatted: &mut String) {
    let mut lines = gap.split('\n').peekable();
    if !formatted.is_empty() {
        if let Some(comment) = lines.next().and_then(comment) {
            formatted.extend(["  ", comment]);
        }
        formatted.push('\n');
    }
    while let Some(line) = lines.next() {
        match comment(line) {
            Some(comment) => formatted.extend([comment, "\n"]),
            None if lines.peek().is_none() || formatted.is_empty() || formatted.ends_with("\n\n") => {}
            None => formatted.push('\n'),
        }
    }
}

fn comment(line: &str) -> Option<&str> {
    line.find('#').map(|start| line[start..].trim_end())
}

fn statement<'a>(arena: &'a Arena<'a>, part: &'a Tree, semicolons: bool) -> Doc<'a> {
    let [name, patterns, body] = &part.children[..] else {
        // A line may break into the first column here, but only inside parentheses, where a final expression goes on.
        return expression(arena, &part.children[0], 0);
    };
    let head = application(arena, name, &patterns.children, 0).nest(INDENT);
    let body = arena.line().append(expression(arena, body, 0)).append(semicolons.then_some(";"));
    head.append(" :=").append(body.nest(INDENT).group())
}

fn expression<'a>(arena: &'a Arena<'a>, term: &'a Tree, depth: usize) -> Doc<'a> {
    // `a.f b` and `a.(f b)` both stay as they are: one is shorter, and the other clearer.
    let is_bare = |call: &Tree, name: &Tree| call.span.map(|span| span.start) == name.span.map(|span| span.start);
    dotted(arena, term, depth, |last| match (last.name(), &last.children[..]) {
        ("application", [name, arguments @ ..]) if term.name() != "node" || is_bare(last, name) => {
            application(arena, name, arguments, depth)
        }
        _ => atom(arena, last, depth),
    })
}

fn application<'a>(arena: &'a Arena<'a>, name: &'a Tree, arguments: &'a [Tree], depth: usize) -> Doc<'a> {
    let arguments = arguments.iter().map(|term| arena.line().append(argument(arena, term, depth)));
    arena.text(text(name)).append(indented(arena.concat(arguments), depth)).group()
}

fn argument<'a>(arena: &'a Arena<'a>, term: &'a Tree, depth: usize) -> Doc<'a> {
    dotted(arena, term, depth, |last| atom(arena, last, depth))
}

/// Atoms before dots, and then the `last` term, filling their lines. There may be millions, so this is a loop.
fn dotted<'a>(arena: &'a Arena<'a>, term: &'a Tree, depth: usize, last: impl Fn(&'a Tree) -> Doc<'a>) -> Doc<'a> {
    let is_node = |rest: &Tree| rest.name() == "node";
    let rests = std::iter::successors(Some(term), |rest| is_node(rest).then(|| &rest.children[1]));
    let mut parts = rests.map(|rest| if is_node(rest) { atom(arena, &rest.children[0], depth) } else { last(rest) });
    let first = parts.next();
    let later = parts.map(|part| arena.line_().append(".").append(part).group());
    arena.nil().append(first).append(indented(arena.concat(later), depth))
}

fn atom<'a>(arena: &'a Arena<'a>, term: &'a Tree, depth: usize) -> Doc<'a> {
    match term.name() {
        "numeral" => {
            arena.text(Some(text(term).trim_start_matches('0')).filter(|rest| !rest.is_empty()).unwrap_or("0"))
        }
        "variable" => arena.text(text(term)),
        "wildcard" => arena.text("_"),
        _ => expression(arena, term, depth + 1).parens(),
    }
}

fn indented(doc: Doc<'_>, depth: usize) -> Doc<'_> {
    if depth < INDENTED_LEVELS { doc.nest(INDENT) } else { doc }
}

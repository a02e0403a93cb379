//! `fmt`. It lays out tokens, and not the tree, so that macros and comments stay as they are.

use outcome::{Limit, Limits, Outcome, Status, Step};
use pretty::{Arena, DocAllocator, DocBuilder};

use super::tokens::{self, closes, is_name, opens};
use crate::Case;

const WIDTH: usize = 100;
const INDENT: isize = 2;

type Doc<'a> = DocBuilder<'a, Arena<'a>>;

/// A token, with the comments and blank lines around it.
#[derive(Default)]
struct Piece<'t> {
    text: &'t str,
    /// The comments on lines of their own before it. An empty one is a blank line.
    above: Vec<&'t str>,
    /// The comment after it on its line.
    beside: Option<&'t str>,
}

/// What the tokens between two delimiters are.
#[derive(Clone, Copy, PartialEq)]
enum Within {
    Definitions,
    Binder,
    Parentheses,
}

struct Layout<'a> {
    arena: &'a Arena<'a>,
    pieces: &'a [Piece<'a>],
    next: usize,
    /// Whether the definition has had its `=`.
    in_function: bool,
}

pub(super) fn format(case: &Case, limits: &Limits) -> Step<String> {
    let mut answer = tokens::show(case, &["tokens", "ast"], *limits);
    // A library may be missing or wrong, and the file still be laid out.
    let is_own_fault = |outcome: &Outcome| {
        outcome.kind.as_deref() != Some("import") && outcome.diagnostics.iter().all(|why| why.file.is_none())
    };
    let tokens = answer.trees.remove("tokens");
    let (Some(tokens), true) = (tokens, answer.outcome.status == Status::Ok || !is_own_fault(&answer.outcome)) else {
        return Err(Box::new(answer.outcome));
    };
    let pieces = pieces(&case.program, tokens::places(&tokens));
    let depths = pieces.iter().scan(0, |depth: &mut u64, piece| {
        *depth = (*depth + u64::from(opens(piece.text))).saturating_sub(u64::from(closes(piece.text)));
        Some(*depth)
    });
    if depths.max() > Some(limits.get(Limit::Nesting)) {
        return Err(Box::new(Outcome::limit(Limit::Nesting, limits.get(Limit::Nesting))));
    }
    let text = crate::engine::with_stack(limits, || {
        let arena = Arena::new();
        let doc = Layout { arena: &arena, pieces: &pieces, next: 0, in_function: false }.definitions(false);
        doc.pretty(WIDTH).to_string()
    });
    let lines: Vec<_> = text.split('\n').map(|line| line.trim_end_matches(' ')).collect();
    let text = lines.join("\n").replace(STRING_BREAK, "\n");
    Ok(text.trim_matches('\n').to_owned() + if text.trim().is_empty() { "" } else { "\n" })
}

/// Stands for a line end inside a literal while lines are indented and trimmed. Decoded text has no carriage return.
const STRING_BREAK: &str = "\r";

/// The tokens, and a last empty piece for the comments at the end.
fn pieces(text: &str, places: impl Iterator<Item = std::ops::Range<usize>>) -> Vec<Piece<'_>> {
    let (mut pieces, mut done) = (Vec::<Piece<'_>>::new(), 0);
    for place in places.chain(std::iter::once(text.len()..text.len())) {
        let mut lines: Vec<_> = text[done..place.start].split('\n').map(str::trim).collect();
        if let Some(before) = pieces.last_mut() {
            before.beside = Some(lines.remove(0)).filter(|comment| !comment.is_empty());
        }
        lines.pop_if(|own_line| own_line.is_empty());
        lines.dedup_by(|a, b| a.is_empty() && b.is_empty());
        done = place.end;
        pieces.push(Piece { text: &text[place], above: lines, beside: None });
    }
    pieces
}

impl<'a> Layout<'a> {
    fn peek(&self) -> &'a str {
        self.pieces.get(self.next).map_or("", |piece| piece.text)
    }

    /// The comments above the next token. Blank lines are kept only between definitions.
    fn above(&self, keep_blank: bool) -> Doc<'a> {
        let lines = self.pieces[self.next].above.iter().filter(|line| keep_blank || !line.is_empty());
        self.arena.concat(lines.map(|line| self.arena.text(*line) + self.arena.hardline()))
    }

    fn token(&mut self) -> Doc<'a> {
        let piece = &self.pieces[self.next];
        self.next += 1;
        self.arena.text(piece.text.replace('\n', STRING_BREAK)) + piece.beside.map(|comment| format!("  {comment}"))
    }

    /// What must part the next token from the last, if a comment stands between them.
    fn forced_break(&self) -> Option<Doc<'a>> {
        let has_comment = self.pieces[self.next - 1].beside.is_some()
            || self.pieces[self.next].above.iter().any(|line| !line.is_empty());
        has_comment.then(|| self.arena.hardline() + self.above(false))
    }

    /// The definitions of a file or the members of a class, a line each.
    fn definitions(&mut self, in_class: bool) -> Doc<'a> {
        let mut doc = self.arena.nil();
        while !(self.peek().is_empty() || in_class && closes(self.peek())) {
            doc += self.arena.hardline() + self.above(true);
            self.in_function = false;
            doc += if self.peek() == "{" && !in_class { self.class() } else { self.row(Within::Definitions) };
        }
        if in_class {
            let comments = self.pieces[self.next].above.iter().filter(|line| !line.is_empty());
            doc + self.arena.concat(comments.map(|line| self.arena.hardline() + *line))
        } else {
            doc + self.arena.hardline() + self.above(true)
        }
    }

    fn class(&mut self) -> Doc<'a> {
        let mut doc = self.token() + self.definitions(true).nest(INDENT) + self.arena.hardline();
        if !self.peek().is_empty() {
            doc += self.token();
        }
        if self.peek() == ";" { doc + self.forced_break() + self.token() } else { doc }
    }

    /// Tokens and groups up to a closing delimiter, or to the end of a definition. In a function, each binder or `+`
    /// ends a step, and either all steps are on one line, or each has its own.
    fn row(&mut self, within: Within) -> Doc<'a> {
        let (mut doc, mut step) = (self.arena.nil(), self.arena.nil());
        let start = self.next;
        loop {
            let first = self.peek();
            self.in_function |= first == "=";
            step += if opens(first) { self.group() } else { self.token() };
            let is_over = first == ";" && within == Within::Definitions;
            if is_over || self.peek().is_empty() || closes(self.peek()) {
                return (doc + step.group()).nest(INDENT).group();
            }
            let last = self.pieces[self.next - 1].text;
            let is_first_binder = within == Within::Parentheses
                && self.pieces[start].text == "["
                && is_one_binder(self.pieces, start, self.next);
            let ends_step = self.in_function && within != Within::Binder && !is_first_binder;
            let ends_step = ends_step && (last == "]" || (last == "+" && self.peek() != "["));
            match self.forced_break() {
                Some(forced) => doc += std::mem::replace(&mut step, self.arena.nil()).group() + forced,
                None if self.is_tight(within) => {}
                None if ends_step => doc += std::mem::replace(&mut step, self.arena.nil()).group() + self.arena.line(),
                None if self.peek() == "(" && self.in_function && last == ")" => step += self.arena.line().nest(INDENT),
                None if last == "," || last == ";" || self.peek() == "|-" => step += self.arena.softline(),
                None => step += self.arena.space(),
            }
        }
    }

    fn group(&mut self) -> Doc<'a> {
        let within = if self.peek() == "[" && self.in_function { Within::Binder } else { Within::Parentheses };
        let mut doc = self.token();
        if !self.peek().is_empty() && !closes(self.peek()) {
            doc += self.forced_break().map(|forced| forced.nest(INDENT));
            doc += self.row(within);
        }
        if self.peek().is_empty() { doc } else { doc + self.forced_break() + self.token() }
    }

    /// Whether the next token follows the last without a blank. Two tokens must never grow together.
    fn is_tight(&self, within: Within) -> bool {
        let text = |back: usize| self.next.checked_sub(back).map_or("", |at| self.pieces[at].text);
        let after_next = self.pieces.get(self.next + 1).map_or("", |piece| piece.text);
        match (text(2), text(1), self.peek()) {
            (_, _, "," | ";") => true,
            (_, "," | "/", _) | (_, _, "/") if within == Within::Binder => {
                text(1) != "/" || !self.peek().starts_with('\\')
            }
            (_, "!", "?") => true,
            (_, "?" | "!" | "*" | "&" | "%", next) => is_name(next) || next == "_",
            (_, "$", _) => true,
            ("$", _, "(") => true,
            (before, "/", next) => is_name(before) && is_name(next),
            (_, last, "/") => is_name(last) && is_name(after_next),
            _ => false,
        }
    }
}

/// Whether the tokens from `start` to `end` are one binder.
fn is_one_binder(pieces: &[Piece<'_>], start: usize, end: usize) -> bool {
    pieces[start + 1..end - 1].iter().all(|piece| piece.text != "]")
}

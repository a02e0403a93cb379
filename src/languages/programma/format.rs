//! `fmt`: lays a program out afresh. Its tokens, comments and single empty lines between statements stay.

use pretty::{Arena, DocAllocator, DocBuilder};

use super::pieces::{self, Kind, Piece};

const WIDTH: usize = 100;
const INDENT: isize = 2;

/// What lies inside this many brackets is indented no further, so that the output stays linear in the input.
const DEEPEST_INDENT: usize = 32;

type Doc<'a> = DocBuilder<'a, Arena<'a>>;

/// The canonical layout of `source`, whose brackets must match.
pub(super) fn program(source: &str) -> String {
    let arena = Arena::new();
    let pieces: Vec<_> = pieces::of(source).collect();
    let (body, lines) = Printer { arena: &arena, rest: &pieces, depth: 0 }.body();
    let text = body.pretty(WIDTH).to_string();
    if lines == 0 { text } else { text + "\n" }
}

struct Printer<'a> {
    arena: &'a Arena<'a>,
    rest: &'a [Piece<'a>],
    depth: usize,
}

impl<'a> Printer<'a> {
    fn next_if(&mut self, wanted: impl FnOnce(&Piece<'_>) -> bool) -> Option<&'a Piece<'a>> {
        let (next, rest) = self.rest.split_first().filter(|(next, _)| wanted(next))?;
        self.rest = rest;
        Some(next)
    }

    /// The statements and comments up to a `}`, a line each, and how many they are.
    fn body(&mut self) -> (Doc<'a>, usize) {
        let (mut body, mut lines) = (self.arena.nil(), 0);
        while let Some(first) = self.rest.first().filter(|first| first.text != "}") {
            let comment = self.next_if(|first| first.kind == Kind::Comment);
            let line_ends = first.gap.matches('\n').count();
            body += match line_ends {
                _ if lines == 0 => self.arena.nil(),
                0 if comment.is_some() => self.arena.space(),
                0 | 1 => self.arena.hardline(),
                // The empty line gets no indentation.
                _ => self.arena.text("\n") + self.arena.hardline(),
            };
            body += match comment {
                Some(comment) => self.arena.text(comment.text),
                None => self.phrase(false),
            };
            lines += 1;
        }
        (body, lines)
    }

    /// A statement, or what stands before the next closing bracket. Its lines are filled.
    fn phrase(&mut self, is_selector: bool) -> Doc<'a> {
        let ends_with_block = self.rest.first().is_some_and(|first| matches!(first.text, "if" | "while" | "try"));
        let (mut phrase, mut previous) = (self.arena.nil(), None::<&Piece<'_>>);
        let (mut open_lambdas, mut open_conditions, mut after_range, mut is_last) = (0, 0, false, false);
        while let Some(piece) = self.next_if(|next| !matches!(next.text, ")" | "]" | "}" | "⟩")) {
            let is_range = piece.text == ":" && is_selector && open_conditions == 0;
            let gap = match (previous, piece.text) {
                (None, _) | (_, ";" | "[" | "⟨") => Some(""),
                _ if is_range || after_range => Some(""),
                (_, "{" | "←" | "else" | "handle") => Some(" "),
                (Some(previous), _) if previous.kind == Kind::Comment || piece.kind == Kind::Comment => Some(" "),
                _ => None,
            };
            let item = self.with_enclosed(piece);
            phrase += match gap {
                Some(gap) => self.arena.text(gap) + item,
                // A line ends before what does not fit on it, and so before parentheses rather than inside them.
                None => (self.arena.line() + item).nest(2 * self.indent()).group(),
            };
            (previous, after_range) = (Some(piece), is_range);
            match piece.text {
                ";" => break,
                "?" => open_conditions += 1,
                ":" if !is_range => open_conditions -= 1,
                "λ" => open_lambdas += 1,
                "{" if open_lambdas > 0 => open_lambdas -= 1,
                "{" if ends_with_block && !matches!(self.next_token(), Some("else" | "handle")) => break,
                _ => {}
            }
            // Comments on lines of their own after a closing expression are no part of it.
            let own_line = self.rest.first().is_some_and(|next| next.kind == Kind::Comment && next.gap.contains('\n'));
            if piece.kind != Kind::Comment {
                is_last = matches!(self.next_token(), None | Some("}"));
            }
            if own_line && is_last {
                break;
            }
        }
        phrase
    }

    fn next_token(&self) -> Option<&'a str> {
        self.rest.iter().find(|piece| piece.kind != Kind::Comment).map(|piece| piece.text)
    }

    /// The piece, and if it opens a bracket, all up to the one that closes it.
    fn with_enclosed(&mut self, piece: &'a Piece<'a>) -> Doc<'a> {
        let opening = self.arena.text(piece.text);
        self.depth += 1;
        let inside = match piece.text {
            "{" => Some(self.block()),
            // Without the blank this would open a comment.
            "(" if self.rest.first().is_some_and(|next| next.text.starts_with('*')) => {
                Some(self.arena.space() + self.phrase(false))
            }
            "(" | "[" | "⟨" => Some(self.phrase(piece.text == "[")),
            _ => None,
        };
        self.depth -= 1;
        match inside {
            Some(inside) => opening + inside + self.next_if(|_| true).map_or("", |closing| closing.text),
            None => opening,
        }
    }

    /// A block of one short item stays on its line.
    fn block(&mut self) -> Doc<'a> {
        let (body, lines) = self.body();
        let edge = match lines {
            0 => self.arena.nil(),
            1 => self.arena.line(),
            _ => self.arena.hardline(),
        };
        ((edge.clone() + body).nest(self.indent()) + edge).group()
    }

    fn indent(&self) -> isize {
        if self.depth <= DEEPEST_INDENT { INDENT } else { 0 }
    }
}

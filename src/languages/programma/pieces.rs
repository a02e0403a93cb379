//! Cuts any text into tokens and comments, for the tools that rewrite programs. Unlike a lexer it never fails.

use outcome::Span;

pub(super) const DELIMITERS: &str = "∈∉():?[]=≠λ{};←→⟨⟩";
pub(super) const KEYWORDS: [&str; 8] = ["new", "var", "if", "else", "while", "raise", "try", "handle"];
pub(super) const TYPE_NAMES: [&str; 7] = ["void", "bit", "symbol", "object", "sequence", "exception", "device"];
pub(super) const PREDEFINED: [&str; 10] = ["or", "and", "not", ">", "<", "+", "-", "&", "length", "message"];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Comment,
    Symbols,
    Bits,
    Keyword,
    Name,
}

/// A token or comment as it is written, and the blanks before it.
#[derive(Clone, Copy)]
pub(super) struct Piece<'s> {
    pub kind: Kind,
    pub text: &'s str,
    pub gap: &'s str,
    pub span: Span,
}

/// The pieces of `source`. A comment or literal that is never closed runs to the end.
pub(super) fn of(source: &str) -> impl Iterator<Item = Piece<'_>> {
    let is_bit = |symbol| matches!(symbol, '●' | '○');
    let ends_word = move |c: char| c.is_whitespace() || c == '\'' || is_bit(c) || DELIMITERS.contains(c);
    let mut done = 0;
    std::iter::from_fn(move || {
        let rest = source[done..].trim_start();
        let through = |skip: usize, close: &str| rest[skip..].find(close).map(|at| skip + at + close.len());
        let (kind, length) = match rest.chars().next()? {
            '(' if rest.starts_with("(*") => (Kind::Comment, through(2, "*)")),
            '\'' => (Kind::Symbols, through(1, "'")),
            first if is_bit(first) => (Kind::Bits, rest.find(|symbol| !is_bit(symbol))),
            first if DELIMITERS.contains(first) => (Kind::Keyword, Some(first.len_utf8())),
            _ => (Kind::Name, rest.find(ends_word)),
        };
        let (start, text) = (source.len() - rest.len(), &rest[..length.unwrap_or(rest.len())]);
        let gap = &source[done..start];
        done = start + text.len();
        let kind = if KEYWORDS.contains(&text) { Kind::Keyword } else { kind };
        Some(Piece { kind, text, gap, span: Span::new(start, done) })
    })
}

/// Whether two pieces stay two when nothing stands between them.
pub(super) fn may_touch(left: &str, right: &str) -> bool {
    of(&format!("{left}{right}")).next().is_some_and(|first| first.text == left)
}

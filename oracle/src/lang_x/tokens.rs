//! §2: The grammar. Only its tokens bind a program: the reducer takes any string of them.

use outcome::{Diagnostic, Job, Outcome, Span, Step, Tree};

/// §1.2: a printable term, with its place in the source.
#[derive(Debug)]
pub struct Word<'a> {
    pub class: Class,
    pub text: &'a str,
    /// Nothing for a brace that a rule wrote.
    pub span: Option<Span>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Identifier,
    Number,
    Operator,
}

pub const OPEN_BRACE: &Word<'static> = &Word { class: Class::Operator, text: "{", span: None };
pub const CLOSE_BRACE: &Word<'static> = &Word { class: Class::Operator, text: "}", span: None };

/// The tokens that a language has.
pub struct Lexicon {
    identifiers: bool,
    fractions: bool,
    operators: &'static [&'static str],
}

pub const LANG_X: Lexicon = Lexicon {
    identifiers: true,
    fractions: true,
    operators: &[
        ";", "(", ")", "+", "*", "/", "-", "@", "!=", "<=", ">=", "==", "<", ">", "[", "]", ".", "=", "{", "}", ",",
        ":", "|", "->",
    ],
};

pub const CALCULATOR: Lexicon =
    Lexicon { identifiers: false, fractions: false, operators: &["+", "*", "·", "(", ")"] };

/// Splits the program into words.
pub fn read<'a>(job: &Job<'a>, lexicon: &Lexicon) -> Step<Vec<Word<'a>>> {
    let source = job.source();
    let mut words: Vec<Word<'a>> = Vec::new();
    let mut start = 0;
    while let Some(first) = source[start..].chars().next() {
        let rest = &source[start..];
        if first.is_whitespace() {
            start += first.len_utf8();
        } else if first == '#' {
            start += run_of(rest, |symbol| symbol != '\n');
        } else {
            let is_index = words.last().is_some_and(|before| before.text == ".");
            let (class, length) = match first {
                '0'..='9' => (Class::Number, number(rest, lexicon.fractions && !is_index)),
                _ if lexicon.identifiers && is_str(first) => (Class::Identifier, ident(rest)),
                _ => (Class::Operator, operator(rest, lexicon).ok_or_else(|| unknown(first, start, lexicon))?),
            };
            words.push(Word { class, text: &rest[..length], span: Some(Span::new(start, start + length)) });
            start += length;
        }
    }
    Ok(words)
}

/// §2: str ::= a…z | A…Z | _.
fn is_str(symbol: char) -> bool {
    symbol.is_ascii_alphabetic() || symbol == '_'
}

/// §2: ident ::= str (str | digit)*.
fn ident(text: &str) -> usize {
    run_of(text, |symbol| is_str(symbol) || symbol.is_ascii_digit())
}

/// §2: number ::= digit⁺ [. digit*].
fn number(text: &str, with_fraction: bool) -> usize {
    let digits = |text| run_of(text, |symbol| symbol.is_ascii_digit());
    let whole = digits(text);
    match text[whole..].strip_prefix('.') {
        Some(fraction) if with_fraction => whole + 1 + digits(fraction),
        _ => whole,
    }
}

/// The length of the longest operator that starts `text`.
fn operator(text: &str, lexicon: &Lexicon) -> Option<usize> {
    lexicon.operators.iter().filter(|operator| text.starts_with(**operator)).map(|operator| operator.len()).max()
}

fn run_of(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|symbol| !belongs(symbol)).unwrap_or(text.len())
}

fn unknown(symbol: char, start: usize, lexicon: &Lexicon) -> Outcome {
    let why = Diagnostic::error(format!("no token starts with {symbol:?}"))
        .at(Span::new(start, start + symbol.len_utf8()))
        .help(format!("the operators are {}", lexicon.operators.join(" ")));
    Outcome::rejected("lexical", why)
}

impl Word<'_> {
    /// The leaf that stands for it in `tokens` and `ast`.
    pub fn tree(&self) -> Tree {
        let class = match self.class {
            Class::Identifier => "identifier",
            Class::Number => "number",
            Class::Operator => "operator",
        };
        Tree::token(class, self.text, self.span.unwrap_or_default())
    }
}

/// The stage `tokens`.
pub fn tree(words: &[Word<'_>]) -> Tree {
    Tree::node("tokens", words.iter().map(Word::tree).collect())
}

//! §3.2: the terminals, and the ends of declarations, which the draft leaves out.

use outcome::{Diagnostic, Job, Outcome, Span, Step, Tree};

use super::def;

const SYMBOLS: [&str; 6] = [":=", ".", "(", ")", "_", ";"];

/// A terminal.
#[derive(Clone, Copy)]
pub struct Token<'s> {
    /// `name`, `numeral` or `symbol`; or `end`, once [`mark_ends`] has been at work.
    pub class: &'static str,
    /// Its text, which is empty for an end that no `;` marks.
    pub text: &'s str,
    /// Its place.
    pub span: Span,
}

impl Token<'_> {
    /// The token as a leaf of a tree.
    pub fn tree(&self) -> Tree {
        Tree::token(self.class, self.text, self.span)
    }
}

/// Splits `source` into tokens, taking the longest at each place.
pub fn split<'s>(job: &Job<'_>, source: &'s str) -> Step<Vec<Token<'s>>> {
    let mut tokens = Vec::new();
    let mut rest = source.trim_start();
    while let Some(first) = rest.chars().next() {
        let start = source.len() - rest.len();
        let (class, text) = match (first, SYMBOLS.into_iter().find(|symbol| rest.starts_with(symbol))) {
            ('#', _) => (None, comment(job, rest)?),
            ('a'..='z', _) => (Some("name"), name(job, rest)?),
            ('0'..='9', _) => (Some("numeral"), numeral(job, rest)?),
            (_, Some(symbol)) => (Some("symbol"), symbol),
            (_, None) => return Err(stray(first, start)),
        };
        tokens.extend(class.map(|class| Token { class, text, span: Span::new(start, start + text.len()) }));
        rest = rest[text.len()..].trim_start();
    }
    Ok(tokens)
}

/// (3.8): `[a-z]([-a-z]*[a-z])?`.
fn name<'s>(job: &Job<'_>, rest: &'s str) -> Step<&'s str> {
    job.apply(def::NAME)?;
    Ok(prefix(rest, |symbol| matches!(symbol, 'a'..='z' | '-')).trim_end_matches('-'))
}

/// `[0-9]+`.
fn numeral<'s>(job: &Job<'_>, rest: &'s str) -> Step<&'s str> {
    job.apply(def::NUMERAL)?;
    Ok(prefix(rest, |symbol| symbol.is_ascii_digit()))
}

/// `#` and the rest of its line.
fn comment<'s>(job: &Job<'_>, rest: &'s str) -> Step<&'s str> {
    job.apply(def::COMMENT)?;
    Ok(prefix(rest, |symbol| symbol != '\n'))
}

fn prefix(text: &str, allowed: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|symbol| !allowed(symbol)).unwrap_or(text.len())]
}

fn stray(symbol: char, start: usize) -> Box<Outcome> {
    let why = Diagnostic::error(format!("no token starts with {symbol:?}"));
    let why = why.at(Span::new(start, start + symbol.len_utf8()));
    let why = match symbol {
        '=' | ':' => why.help("a declaration is written with `:=`"),
        'A'..='Z' => why.help("names are in lower case"),
        '-' => why.help("`-` may stand only inside a name; `minus a b` subtracts, and `#` starts a comment"),
        ',' => why.help("arguments are separated by blanks"),
        _ => why,
    };
    Outcome::rejected("lexical", why).into()
}

/// Turns each `;` into an `end`, and adds one before each token in the first column and after the last token.
/// The final expression alone goes on in the first column, inside parentheses or next to a dot.
pub fn mark_ends<'s>(job: &Job<'_>, source: &str, tokens: &[Token<'s>]) -> Step<Vec<Token<'s>>> {
    let in_first_column = |token: &Token<'_>| source[..token.span.start].ends_with('\n');
    let last_body = tokens.iter().rposition(|token| token.text == ":=");
    let after_last_body = |&index: &usize| tokens[index].text == ";" || in_first_column(&tokens[index]);
    let final_start = last_body.map_or(Some(0), |body| (body + 1..tokens.len()).find(after_last_body));

    let mut marked: Vec<Token<'s>> = Vec::new();
    let mut open = 0;
    for (index, &token) in tokens.iter().enumerate() {
        let in_final_expression = final_start.is_some_and(|start| index > start);
        let goes_on = in_final_expression && (open > 0 || token.text == "." || tokens[index - 1].text == ".");
        if in_first_column(&token) && !goes_on {
            job.apply(def::FIRST_COLUMN)?;
            marked.push(end_after(marked.last()));
        }
        match token.text {
            "(" => open += 1,
            ")" => open -= 1,
            ";" => job.apply(def::SEMICOLON)?,
            _ => {}
        }
        marked.push(if token.text == ";" { Token { class: "end", ..token } } else { token });
    }
    marked.push(end_after(marked.last()));
    Ok(marked)
}

fn end_after<'s>(last: Option<&Token<'s>>) -> Token<'s> {
    let place = last.map_or(0, |token| token.span.end);
    Token { class: "end", text: "", span: Span::new(place, place) }
}

//! §6: the lexical grammar. A word over the alphabet 𝔸 is a string here, and a symbol is a `char`.

use std::rc::Rc;

use outcome::{Diagnostic, Job, Outcome, Span, Step};

use super::definitions as def;
use super::register::{BITS_LOOKAHEAD, TRAILING_BLANKS, WORD_DROPS_SECOND};
use super::sequences::{Sequence, concatenation};

/// §6: LS = {?, Cmt, Smb, Bit, Wrd}. `Start` is the text's `?`.
#[derive(Clone, Copy, PartialEq)]
enum State {
    Start,
    Cmt,
    Smb,
    Bit,
    Wrd,
}

/// §6: an element of N_T = {`<comment>`, `<bits>`, `<symbols>`, `<keyword>`, `<id>`}.
pub type Class = &'static str;

/// §6: K. The second line is what type names and statements add.
#[rustfmt::skip]
pub const K: [&str; 26] = [
    "∈", "∉", "(", ")", ":", "?", "[", "]", "=", "≠", "new", "λ",
    "{", "}", ";", "←", "→", "⟨", "⟩", "var", "if", "else", "while", "raise", "try", "handle",
];

/// §6: D_I, the symbols that begin a literal.
const D_I: [char; 3] = ['\'', '●', '○'];

/// §6: d ∈ D, where D is the words of K that have one symbol.
fn in_d(d: char) -> bool {
    K.iter().any(|k| k.chars().eq([d]))
}

/// §3.4: ψ ⇝ c.
fn invisible(c: char) -> bool {
    c.is_whitespace()
}

/// §3.4: an element of T = N_T × 𝔸*, and where it stands.
#[derive(Clone, Debug, PartialEq)]
pub struct Token {
    pub class: Class,
    pub text: Rc<str>,
    pub span: Span,
}

/// §6: lex : LS × 𝔸* × 𝔸* → N_T × 𝔸* × 𝔸*, at (?, ε, p). Each of its calls to itself is a turn of the loop.
/// The span stands for the rest: it ends where the token does.
fn lex<'p>(job: &Job, p: &'p str) -> Step<(Token, &'p str)> {
    use State::{Bit, Cmt, Smb, Start, Wrd};
    let offset = |rest: &str| job.source().len() - rest.len();
    let (mut state, mut t, mut input, mut start) = (Start, String::new(), p, 0);
    loop {
        let mut symbols = input.chars();
        let (c, after_c) = (symbols.next(), symbols.as_str());
        let (c2, after_c2) = (symbols.next(), symbols.as_str());
        if state == Start {
            start = offset(input);
        }
        let token = |class, text: &str, end| Token { class, text: text.into(), span: Span::new(start, offset(end)) };
        let ends_bits = || match job.as_printed(BITS_LOOKAHEAD) {
            true => c2.is_some_and(|c2| !matches!(c2, '●' | '○')),
            false => true,
        };
        let stop = |case, token, rest| job.apply(case).map(|()| (token, rest));

        let (case, next, appended, rest) = match (state, c, c2) {
            (Start, Some('\''), _) => (def::LEX_OPEN_SYMBOLS, Smb, None, after_c),
            (Smb, Some('\''), _) => return stop(def::LEX_CLOSE_SYMBOLS, token("<symbols>", &t, after_c), after_c),
            (Smb, Some(c), _) => (def::LEX_SYMBOL, Smb, Some(c), after_c),

            (Start, Some('('), Some('*')) => (def::LEX_OPEN_COMMENT, Cmt, None, after_c2),
            (Cmt, Some('*'), Some(')')) => {
                return stop(def::LEX_CLOSE_COMMENT, token("<comment>", &t, after_c2), after_c2);
            }
            (Cmt, Some(c), Some(_)) => (def::LEX_COMMENT, Cmt, Some(c), after_c),

            (Start | Bit, Some(c @ ('●' | '○')), _) => (def::LEX_BIT, Bit, Some(c), after_c),
            (Bit, _, _) if ends_bits() => return stop(def::LEX_CLOSE_BITS, token("<bits>", &t, input), input),

            (Start, Some(d), Some(_)) if invisible(d) => (def::LEX_BLANK, Start, None, after_c),
            (Start, Some(d), Some(_)) if in_d(d) => {
                return stop(def::LEX_DELIMITER, token("<keyword>", &d.to_string(), after_c), after_c);
            }
            (Start, Some(d), Some(_)) => match job.as_printed(WORD_DROPS_SECOND) {
                true => (def::LEX_OPEN_WORD, Wrd, Some(d), after_c2),
                false => (def::LEX_OPEN_WORD, Wrd, Some(d), after_c),
            },
            (Start, Some(d), None) if !invisible(d) => {
                return stop(def::LEX_LAST, token(n(job, input)?, input, after_c), after_c);
            }

            (Wrd, Some(c), _) if invisible(c) => {
                return stop(def::LEX_WORD_BLANK, token(n(job, &t)?, &t, input), after_c);
            }
            (Wrd, Some(c), _) if in_d(c) || D_I.contains(&c) => {
                return stop(def::LEX_WORD_DELIMITER, token(n(job, &t)?, &t, input), input);
            }
            (Wrd, Some(c), _) => (def::LEX_WORD, Wrd, Some(c), after_c),
            (Wrd, None, _) => return stop(def::LEX_WORD_END, token(n(job, &t)?, &t, input), input),

            _ => return Err(undefined(state, Span::new(start, offset(after_c)))),
        };
        job.apply(case)?;
        t.extend(appended);
        (state, input) = (next, rest);
    }
}

/// No case of `lex` applies.
fn undefined(state: State, span: Span) -> Box<Outcome> {
    let cause = match state {
        State::Smb => "these symbols have no closing '",
        State::Cmt => "this comment has no closing *)",
        State::Bit => "as printed, lex is undefined unless the second symbol after bits is there and is no bit",
        State::Start | State::Wrd => "as printed, lex is undefined on blanks at the end",
    };
    Box::new(Outcome::rejected("lexical", Diagnostic::error(cause).at(span)))
}

/// §6: n(t) = `<keyword>` if t ∈ K, and `<id>` if t ∉ K.
fn n(job: &Job, t: &str) -> Step<Class> {
    job.apply(def::N)?;
    Ok(if K.contains(&t) { "<keyword>" } else { "<id>" })
}

/// §6: tokenize(p) = ε if ψ ⇝ p ∨ p = ε; tokenize(rest(p)) if label(p) = `<comment>`; and otherwise
/// token(p) ∘ tokenize(rest(p)).
pub fn tokenize(job: &Job) -> Step<Sequence<Token>> {
    let (mut tokens, mut p) = (Sequence::EMPTY, job.source());
    loop {
        job.apply(def::TOKENIZE)?;
        // As printed, ψ is a single invisible symbol.
        if p.chars().all(invisible) && (p.chars().count() <= 1 || !job.as_printed(TRAILING_BLANKS)) {
            return Ok(tokens);
        }
        let (token, rest) = lex(job, p)?;
        if token.class != "<comment>" {
            tokens = concatenation(job, tokens, Sequence::from_iter([token]))?;
        }
        p = rest;
    }
}

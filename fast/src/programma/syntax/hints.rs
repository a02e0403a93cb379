//! Advice on common mistakes, above all on ASCII spellings of the glyphs.

use outcome::Span;

use super::ast::Place;
use super::lexer::{Kind, Lexer};

/// Source text for a message, in backquotes and cut short.
pub fn quoted(text: &str) -> String {
    const LONGEST: usize = 60;
    match text.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("`{}…`", &text[..end]),
        None => format!("`{text}`"),
    }
}

/// Advice on a token that cannot follow the text `previous`.
pub fn for_token(previous: &str, found: Kind) -> Option<&'static str> {
    Some(match (previous, found) {
        ("else", Kind::If) => "there is no `else if`: write `else { if … }`",
        ("=", Kind::Equal) => "equality is a single `=`",
        ("}" | ";" | "{", Kind::Semicolon) => "there is no empty statement: drop this `;`",
        ("(", Kind::CloseParenthesis) => "a λ without parameters is called as `f (new void)`",
        (_, Kind::OpenBracket) => "brackets only select; a sequence is `●○`, `'ab'` or `new sequence⟨t⟩`",
        (_, Kind::New) => "a creation that is an argument needs parentheses: `f (new void)`",
        (_, Kind::Equal) => "`=` compares, and `←` gives a variable its value",
        (_, Kind::LeftArrow) => "a declaration is `var TYPE NAME ← VALUE;`, and each statement ends in `;` or a block",
        _ => return None,
    })
}

/// Advice on the word that is nearest to a syntax error on its line, among those that stand for something else.
pub fn for_line(source: &str, error: Span) -> Option<String> {
    let start = source[..error.start].rfind('\n').map_or(0, |newline| newline + 1);
    let end = source[error.start..].find('\n').map_or(source.len(), |newline| error.start + newline);
    let distance = |word: &Place| word.span().start.abs_diff(error.start);
    Lexer::new(source)
        .tokens()
        .filter(|token| token.kind == Kind::Id)
        .map(|token| token.place)
        .skip_while(|word| word.span().start < start)
        .take_while(|word| word.span().start < end)
        .filter(|&word| glyphs(source, word).is_some())
        .min_by_key(distance)
        .and_then(|word| for_word(source, word))
}

/// Advice on a word that means nothing where it stands.
pub fn for_word(source: &str, place: Place) -> Option<String> {
    if let Some((ascii, glyphs)) = glyphs(source, place) {
        let (ascii, glyphs) = (quoted(ascii), quoted(&glyphs));
        return Some(format!("write {glyphs} for {ascii}; `bythebook fmt --from-ascii` converts a whole program"));
    }
    let word = place.text(source);
    if let Ok(number) = word.parse::<u128>() {
        let bits: String =
            (0..=number.checked_ilog2()?).map(|bit| if number >> bit & 1 == 1 { '●' } else { '○' }).collect();
        return Some(format!("numbers are bits, the lowest first: {number} is `{bits}`"));
    }
    let advice = match word {
        "true" | "false" => "a condition is a bit: `●` or `○`",
        "return" => "a block's value is its closing expression, which has no `;`",
        _ if word.starts_with('"') => "symbols stand in single quotes: `'text'`",
        _ if word.starts_with("//") || word.starts_with('#') => "a comment is `(* … *)`",
        _ if word.len() > 1 && word.contains(['+', '-', '&', '<', '>', ',']) => {
            "only blanks and delimiters end a name, and calls are prefix: `+ a b`"
        }
        _ => return None,
    };
    Some(advice.into())
}

/// Advice on a word that is one slip of the fingers from a known one.
pub fn for_slip<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Option<String> {
    // Any two short words are that close.
    word.chars().nth(2)?;
    known.into_iter().find(|known| is_slip(word, known)).map(|known| format!("did you mean {}?", quoted(known)))
}

/// Whether one symbol is added, lost or changed, or two neighbours are swapped.
fn is_slip(word: &str, known: &str) -> bool {
    let (mut word, mut known) = (word.chars(), known.chars());
    while word.clone().next().is_some_and(|symbol| known.as_str().starts_with(symbol)) {
        word.next();
        known.next();
    }
    while word.clone().next_back().is_some_and(|symbol| known.as_str().ends_with(symbol)) {
        word.next_back();
        known.next_back();
    }
    let [word, known] = [word, known].map(|rest| rest.take(3).collect::<Vec<_>>());
    matches!((&word[..], &known[..]), ([] | [_], [] | [_])) || word.len() == 2 && word.iter().rev().eq(&known)
}

/// The ASCII spelling in the word at `place`, and the glyphs that it stands for.
fn glyphs(source: &str, place: Place) -> Option<(&str, String)> {
    let word = place.text(source);
    let (ascii, glyph) = match word {
        "in" => (word, "∈"),
        "notin" => (word, "∉"),
        _ if word.ends_with('!') && source[place.span().end..].starts_with('=') => ("!=", "≠"),
        _ if word.starts_with('\\') => ("\\", "λ"),
        _ if word.contains("<-") => ("<-", "←"),
        _ if word.contains("sequence<") => {
            return Some((word, word.replace("->", "→").replace('<', "⟨").replace('>', "⟩")));
        }
        _ if word.contains("->") => ("->", "→"),
        _ if word.bytes().all(|digit| matches!(digit, b'0' | b'1')) => {
            return Some((word, word.replace('1', "●").replace('0', "○")));
        }
        _ => return None,
    };
    Some((ascii, glyph.into()))
}

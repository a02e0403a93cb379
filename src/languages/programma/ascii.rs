//! `fmt --from-ascii`: spellings that any keyboard has, turned into glyphs.

use outcome::{Diagnostic, Span};

use super::pieces::{self, Kind, TYPE_NAMES};

/// `source` with glyphs. Comments, symbols and line ends stay as they are.
pub(super) fn to_glyphs(source: &str) -> String {
    // The operators go first, since they part words: `x<-1` is a single name until then.
    words_to_glyphs(&operators_to_glyphs(source))
}

fn operators_to_glyphs(source: &str) -> String {
    const OPERATORS: [(&str, char); 4] = [("<-", '←'), ("->", '→'), ("!=", '≠'), ("\\", 'λ')];
    let (mut glyphs, mut open_generics, mut done) = (String::new(), 0, 0);
    for name in pieces::of(source).filter(|piece| piece.kind == Kind::Name) {
        glyphs.push_str(&source[done..name.span.start]);
        done = name.span.start;
        while let Some(symbol) = source[done..].chars().next().filter(|_| done < name.span.end) {
            let operator = OPERATORS.iter().find(|(ascii, _)| source[done..].starts_with(ascii));
            done += operator.map_or(symbol.len_utf8(), |(ascii, _)| ascii.len());
            let glyph = match (operator, symbol) {
                (Some(&(_, glyph)), _) => glyph,
                (None, '<') if ends_with_word(&glyphs, "sequence") => {
                    open_generics += 1;
                    '⟨'
                }
                (None, '>') if open_generics > 0 => {
                    open_generics -= 1;
                    '⟩'
                }
                _ => symbol,
            };
            glyphs.push(glyph);
        }
    }
    glyphs + &source[done..]
}

fn ends_with_word(text: &str, word: &str) -> bool {
    let is_boundary = |symbol: char| symbol.is_whitespace() || pieces::DELIMITERS.contains(symbol);
    text.trim_end().strip_suffix(word).is_some_and(|before| before.chars().next_back().is_none_or(is_boundary))
}

fn words_to_glyphs(source: &str) -> String {
    let (mut glyphs, mut previous) = (String::new(), "");
    for piece in pieces::of(source) {
        // `in` is also a fine name for a device. The operator stands before a type, and never after one.
        let is_operator = || {
            let mut after = pieces::of(&source[piece.span.end..]).filter(|next| next.kind != Kind::Comment);
            let before_type = after.find(|next| next.text != "(").is_some_and(|next| TYPE_NAMES.contains(&next.text));
            before_type && previous != "⟩" && !TYPE_NAMES.contains(&previous)
        };
        glyphs.push_str(piece.gap);
        match piece.text {
            "in" if is_operator() => glyphs.push('∈'),
            "notin" if is_operator() => glyphs.push('∉'),
            digits if digits.chars().all(|digit| matches!(digit, '0' | '1')) => {
                glyphs.extend(digits.chars().map(|digit| if digit == '1' { '●' } else { '○' }));
            }
            text => glyphs.push_str(text),
        }
        // `new void in void` has the operator after a type's name.
        previous = if previous == "new" { "" } else { piece.text };
    }
    glyphs
}

/// Moves a diagnostic about `converted` to the same line of `original`, whose columns differ.
pub(super) fn point_into_original(diagnostic: &mut Diagnostic, converted: &str, original: &str) {
    let same_line = |span: Span| {
        let number = converted[..span.start].matches('\n').count();
        let start = original.split_inclusive('\n').take(number).map(str::len).sum();
        Span::new(start, start + original[start..].lines().next().map_or(0, str::len))
    };
    diagnostic.span = diagnostic.span.map(same_line);
    diagnostic.labels.iter_mut().for_each(|(span, _)| *span = same_line(*span));
}

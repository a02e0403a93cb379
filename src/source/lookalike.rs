//! Symbols that PDFs and word processors put in place of the ones that a language has.

use outcome::{Outcome, Status};

use super::{line_and_column, line_around};

/// A symbol, its Unicode name, and what it may stand for. The first that the language has is suggested.
const LOOKALIKES: &[(char, &str, &[&str])] = &[
    ('‘', "left single quotation mark", &["'"]),
    ('’', "right single quotation mark", &["'"]),
    ('‚', "single low-9 quotation mark", &["'"]),
    ('′', "prime", &["'"]),
    ('´', "acute accent", &["'"]),
    ('“', "left double quotation mark", &["\""]),
    ('”', "right double quotation mark", &["\""]),
    ('„', "double low-9 quotation mark", &["\""]),
    ('−', "minus sign", &["-"]),
    ('‐', "hyphen", &["-"]),
    ('‑', "non-breaking hyphen", &["-"]),
    ('–', "en dash", &["-"]),
    ('—', "em dash", &["-"]),
    ('•', "bullet", &["●", "·", "."]),
    ('∙', "bullet operator", &["●", "·", "."]),
    ('⬤', "black large circle", &["●"]),
    ('⚫', "medium black circle", &["●"]),
    ('◦', "white bullet", &["○", "0"]),
    ('∘', "ring operator", &["○"]),
    ('◯', "large circle", &["○"]),
    ('⚪', "medium white circle", &["○"]),
    ('·', "middle dot", &["."]),
    ('⋅', "dot operator", &["·", "."]),
    ('…', "horizontal ellipsis", &[".."]),
    ('×', "multiplication sign", &["*"]),
    ('∗', "asterisk operator", &["*"]),
    ('÷', "division sign", &["/"]),
    ('∕', "division slash", &["/"]),
    ('\u{3008}', "left angle bracket", &["⟨", "<"]),
    ('\u{3009}', "right angle bracket", &["⟩", ">"]),
    ('‹', "single left-pointing angle quotation mark", &["⟨", "<"]),
    ('›', "single right-pointing angle quotation mark", &["⟩", ">"]),
    ('⟨', "mathematical left angle bracket", &["<"]),
    ('⟩', "mathematical right angle bracket", &[">"]),
    ('∊', "small element of", &["∈"]),
    ('ϵ', "greek lunate epsilon symbol", &["∈"]),
    ('𝜆', "mathematical italic small lamda", &["λ"]),
    ('⟵', "long leftwards arrow", &["←", "<-"]),
    ('⟶', "long rightwards arrow", &["→", "->"]),
    ('←', "leftwards arrow", &["<-"]),
    ('→', "rightwards arrow", &["->"]),
    ('≠', "not equal to", &["!="]),
    ('≤', "less-than or equal to", &["<="]),
    ('≥', "greater-than or equal to", &[">="]),
    ('≔', "colon equals", &[":="]),
    ('⊢', "right tack", &["|-"]),
    ('∧', "logical and", &["/\\"]),
    ('∨', "logical or", &["\\/"]),
    ('∼', "tilde operator", &["~"]),
    ('ﬀ', "latin small ligature ff", &["ff"]),
    ('ﬁ', "latin small ligature fi", &["fi"]),
    ('ﬂ', "latin small ligature fl", &["fl"]),
    ('\u{ad}', "soft hyphen", &[""]),
    ('\u{200b}', "zero width space", &[""]),
    ('\u{feff}', "zero width no-break space", &[""]),
];

/// Adds a hint to a rejection for the look-alikes at its place. Where the text did not even parse, the cause may lie
/// anywhere, so the whole program is searched.
pub(crate) fn hint_at_lookalikes(outcome: &mut Outcome, text: &str, glyphs: &str) {
    let unparsed = matches!(outcome.kind.as_deref(), Some("lexical" | "syntax"));
    let Some(error) = outcome.diagnostics.last_mut().filter(|_| outcome.status == Status::Rejected) else { return };
    let Some(span) = error.span.filter(|_| error.file.is_none()) else { return };
    let place = text.floor_char_boundary(span.start)..text.ceil_char_boundary(span.end.max(span.start));
    let regions = [Some(place), Some(line_around(text, span.start)), unparsed.then_some(0..text.len())];
    let found = regions.into_iter().flatten().find_map(|region| {
        let mut symbols = text[region.clone()].char_indices();
        symbols.find_map(|(offset, symbol)| Some((region.start + offset, symbol, meaning(symbol, glyphs)?)))
    });
    let Some((offset, symbol, (name, meant))) = found else { return };
    let (line, column) = line_and_column(text, offset);
    let advice =
        if meant.is_empty() { "it is invisible; delete it".into() } else { format!("did you mean `{meant}`?") };
    error.help.push(format!("{line}:{column} has `{symbol}` (U+{:04X} {name}): {advice}", u32::from(symbol)));
}

fn meaning(symbol: char, glyphs: &str) -> Option<(&'static str, &'static str)> {
    if symbol.is_ascii() || glyphs.contains(symbol) {
        return None;
    }
    let (_, name, candidates) = LOOKALIKES.iter().find(|(lookalike, ..)| *lookalike == symbol)?;
    Some((name, candidates.iter().find(|meant| meant.is_ascii() || glyphs.contains(**meant))?))
}

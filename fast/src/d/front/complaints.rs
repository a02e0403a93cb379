//! The wording of lexical and syntactic faults.

use outcome::{Diagnostic, Outcome, Span, Status, Step};

use super::lexer::{Class, Lexer, Token};
use super::parser::Part;

/// Rejects the first character that starts no token.
pub fn check_characters(text: &str) -> Step<()> {
    let Some(token) = Lexer::new(text, 0).tokens().find(|token| token.class == Class::Invalid) else { return Ok(()) };
    let rest = &text[token.span.start..];
    let character = rest.chars().next().unwrap_or_default();
    let shown = if character.is_ascii_graphic() || character.is_alphanumeric() {
        format!("`{character}`")
    } else {
        format!("U+{:04X}", u32::from(character))
    };
    let mut why = Diagnostic::error(format!("unexpected character {shown}")).at(token.span);
    let hint = match character {
        _ if ["//", "/*", "--", "%"].iter().any(|opening| rest.starts_with(opening)) => {
            Some("a comment starts with `#`")
        }
        '=' | ':' | '≔' => Some("a declaration is written `name patterns := expression`"),
        '-' | '+' => Some("`-` stands only inside a name, and arithmetic is written `add a b` and `minus a b`"),
        ',' => Some("arguments are separated by blanks, as in `f a b`, and a pair is written `a.b`"),
        '[' | ']' | '{' | '}' => Some("only parentheses group, and a list is written `a.b.c.0`"),
        '·' | '⋅' => Some("a node is built with a full stop, as in `a.b`"),
        _ if character.is_alphabetic() || character == '\'' => Some("a name has only the letters a to z, and `-`"),
        _ => None,
    };
    why.help.extend(hint.map(String::from));
    Err(Outcome::rejected("lexical", why).into())
}

/// Explains a word such as `x1` or `my_list` on the line of a fault, which was probably meant as one name.
pub fn note_split_name(text: &str, mut fault: Box<Outcome>) -> Box<Outcome> {
    let Some(why) = fault.diagnostics.last_mut().filter(|_| fault.status == Status::Rejected) else { return fault };
    let Some(place) = why.span else { return fault };
    let start = text[..place.start].rfind('\n').map_or(0, |newline| newline + 1);
    let line = text[start..].lines().next().unwrap_or_default();
    let pairs = Lexer::new(line, 0).tokens().zip(Lexer::new(line, 0).tokens().skip(1));
    let mut touching = pairs.filter(|(name, next)| name.class == Class::Name && name.span.end == next.span.start);
    if let Some((name, next)) = touching.find(|(_, next)| matches!(next.class, Class::Numeral | Class::Wildcard)) {
        let (name, next) = (&line[name.span.range()], &line[next.span.range()]);
        why.help.push(format!("a name has no digits and no `_`, so `{name:.40}` and `{next:.40}` are two words here"));
    }
    fault
}

/// What the parser needed.
#[derive(Clone, Copy)]
pub enum Expected {
    FunctionName,
    FirstPattern,
    Define,
    Atom,
    Close { open: Span },
    End,
    Nothing { after: Span },
}

/// Where the parser stood.
pub struct Situation<'a> {
    pub text: &'a str,
    pub token: Token,
    pub previous: Span,
    pub part: Part,
    /// Whether the token's place in the first column ended what was being read.
    pub cut_off: bool,
}

impl Situation<'_> {
    pub fn explain(&self, expected: Expected) -> Diagnostic {
        let wanted = match expected {
            Expected::FunctionName => "the name of a function",
            Expected::FirstPattern => "a pattern",
            Expected::Define => "a pattern or `:=`",
            Expected::Atom if self.part == Part::Patterns => "a pattern",
            Expected::Atom => "an expression",
            Expected::Close { .. } => "`)`",
            Expected::End if self.part == Part::Body => "the end of the declaration",
            Expected::End => "the end of the expression",
            Expected::Nothing { .. } => "nothing after the final expression",
        };
        let (found, place) = match self.token.class {
            Class::EndOfText => ("the end of the text".into(), self.previous),
            _ if self.cut_off => ("the end of the line".into(), self.previous),
            _ => (format!("`{:.40}`", &self.text[self.token.span.range()]), self.token.span),
        };
        let mut why = Diagnostic::error(format!("expected {wanted}, found {found}")).at(place);
        why.help.extend(self.hint(expected).map(String::from));
        match expected {
            Expected::Close { open } if open != place => why.label(open, "opened here"),
            Expected::Nothing { after } => why.label(after, "this has no `:=`, so it is the final expression"),
            _ => why,
        }
    }

    fn hint(&self, expected: Expected) -> Option<&'static str> {
        let at_atom = matches!(self.token.class, Class::Name | Class::Numeral | Class::Open | Class::Wildcard);
        Some(match (expected, self.token.class) {
            _ if self.cut_off => "a line that starts in the first column begins anew: indent it to continue this one",
            (Expected::Nothing { .. }, _) => "declarations come first, and a line that continues another is indented",
            (Expected::FirstPattern, Class::Define) => "D has no constants: give it a parameter, as in `name _ := …`",
            (Expected::Atom, Class::Wildcard) => "`_` stands only in a pattern, to the left of `:=`",
            (Expected::End, Class::Define) => "a declaration starts in the first column, or after a `;`",
            (Expected::End, Class::Close) => "no parenthesis is open here",
            (Expected::Close { .. }, _) if at_atom && self.part == Part::Patterns => {
                "a pattern cannot call a function; a node is written `left.right`"
            }
            (Expected::End, _) if at_atom && self.starts_line() => {
                "an indented line continues the one before it: start it in the first column, or put a `;` before it"
            }
            (Expected::End | Expected::Close { .. }, _) if at_atom => "only the name of a function takes arguments",
            _ => return None,
        })
    }

    fn starts_line(&self) -> bool {
        self.text[self.previous.end..self.token.span.start].contains('\n')
    }
}

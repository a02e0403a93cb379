//! §3.2: the grammar.

use outcome::{Diagnostic, Job, Limit, Outcome, Step, Tree};

use super::ebnf::Form::{self, Class, Either, Group, Nonterminal, Optional, Plus, Star, Terminal};
use super::ebnf::{self, Production, Stuck};
use super::tokens::{self, Token};
use super::{def, register};

const NAME: Form = Class("name");
const NUMERAL: Form = Class("numeral");
const END: Form = Class("end");
const DOT: Form = Terminal(".");
const OPEN: Form = Terminal("(");
const CLOSE: Form = Terminal(")");
const EXPRESSION: Form = Nonterminal("expression");
const ATOM: Form = Nonterminal("atom");
const ARGUMENT: Form = Nonterminal("argument");
const DECLARATION: Form = Nonterminal("declaration");
const PATTERN: Form = Nonterminal("pattern");
const PATTERN_VALUE: Form = Nonterminal("pattern-value");

const ENDS: Form = Plus(&END);
const APPLICATION: Form = Group(&[NAME, Plus(&ARGUMENT)]);

/// (3.1) to (3.7), made unambiguous.
#[rustfmt::skip]
const GRAMMAR: [Production; 7] = [
    (def::PROGRAM,       Group(&[Star(&END), Star(&Group(&[DECLARATION, ENDS])), Optional(&Group(&[EXPRESSION, ENDS]))])),
    (def::EXPRESSION,    Either(&[APPLICATION, Group(&[ATOM, Optional(&Group(&[DOT, EXPRESSION]))])])),
    (def::ATOM,          Either(&[NUMERAL, NAME, Group(&[OPEN, EXPRESSION, CLOSE])])),
    (def::ARGUMENT,      Group(&[ATOM, Optional(&Group(&[DOT, ARGUMENT]))])),
    (def::DECLARATION,   Group(&[NAME, Plus(&PATTERN), Terminal(":="), EXPRESSION])),
    (def::PATTERN,       Group(&[PATTERN_VALUE, Optional(&Group(&[DOT, PATTERN]))])),
    (def::PATTERN_VALUE, Either(&[NUMERAL, Terminal("_"), NAME, Group(&[OPEN, PATTERN, CLOSE])])),
];

/// (3.3) as printed: parentheses hold an element, which is an application or an atom.
const ATOM_AS_PRINTED: Form = Either(&[NUMERAL, NAME, Group(&[OPEN, Either(&[APPLICATION, ATOM]), CLOSE])]);

/// The derivation of `tokens`, which come from `source`.
pub fn parse(job: &Job<'_>, source: &str, tokens: &[Token<'_>]) -> Step<Tree> {
    limit_nesting(job, tokens)?;
    let grammar = GRAMMAR.map(|(definition, form)| {
        let printed = definition == def::ATOM && job.as_printed(&register::PARENTHESISED_ELEMENT);
        (definition, if printed { ATOM_AS_PRINTED } else { form })
    });
    let tokens = tokens::mark_ends(job, source, tokens)?;
    ebnf::derive(job, &grammar, &tokens)?.map_err(|stuck| Outcome::rejected("syntax", explain(&tokens, &stuck)).into())
}

fn limit_nesting(job: &Job<'_>, tokens: &[Token<'_>]) -> Step<()> {
    let mut open: usize = 0;
    for token in tokens {
        match token.text {
            "(" => open += 1,
            ")" => open = open.saturating_sub(1),
            _ => {}
        }
        job.within(Limit::Nesting, open)?;
    }
    Ok(())
}

fn explain(tokens: &[Token<'_>], stuck: &Stuck) -> Diagnostic {
    let (before, token) = (&tokens[..stuck.position], &tokens[stuck.position]);
    let describe = |what: &str| match what {
        "" | "end" => "the end of the line".into(),
        "name" | "numeral" => format!("a {what}"),
        symbol => format!("`{symbol}`"),
    };
    let after_end = before.last().is_some_and(|last| last.class == "end");
    if after_end && !stuck.expected.contains("name") {
        let why = Diagnostic::error("nothing may follow the final expression").at(token.span);
        return why.help("declarations come first, and a line that continues another is indented");
    }
    let expected: Vec<String> = stuck.expected.iter().map(|what| describe(what)).collect();
    let found = if token.text.is_empty() { describe("end") } else { format!("`{}`", token.text) };
    let why = Diagnostic::error(format!("expected {}, but found {found}", expected.join(" or "))).at(token.span);
    let statement = before.rsplit(|token| token.class == "end").next().unwrap_or_default();
    match token.text {
        ":=" if statement.len() == 1 => why.help("D has no constants: a declaration needs at least one pattern"),
        ":=" => why.help("a declaration starts in the first column or after `;`, with a name and its patterns"),
        "_" => why.help("`_` may stand only in a pattern"),
        _ if (after_end || token.text.is_empty()) && stuck.position + 1 < tokens.len() => {
            why.help("a line that continues a declaration must be indented")
        }
        _ => why,
    }
}

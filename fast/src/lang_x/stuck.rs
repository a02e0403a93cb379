//! Why a string is ill-written: which two characters did not bind, and what is commonly missing.

use outcome::Diagnostic;

use super::character::{Character, Term};
use super::heap::Heap;
use super::lexer::Program;
use super::print::print;
use super::rules::rule;
use super::types::{Type, Types};
use super::value::Value;
use super::word::{Priority, Word};

/// The bytes of a type's name that a message shows.
const TYPE_WIDTH: u64 = 60;

const STRAY_END: &str = "a `;` with no value before it has lowered the left one to −∞; \
    look for a `;` after `_prim_print`, or after a call that gives nothing, also inside the functions called here";

/// Says where an irreducible string is stuck, unless it holds only values and `end`.
pub fn explain(string: &[Character<Value>], program: &Program<'_>, types: &Types) -> Option<Diagnostic> {
    let first = string.iter().position(|character| !matches!(character.term, Term::Value(_) | Term::End))?;
    // Of a run of characters that each wait for the next, the last is the cause.
    let mut next = (first..string.len()).find(|&at| !waits_at(string, at)).unwrap_or(string.len());
    // A value that is followed by something that it should have taken is not to blame for its left neighbour.
    if let [value, after, ..] = &string[next..]
        && matches!(value.term, Term::Value(_))
        && (matches!(after.term, Term::Index | Term::Typer(_) | Term::Operator(_) | Term::Arrow | Term::LBrack)
            || (after.term == Term::RParen && value.priority == Priority::Lowest))
    {
        next += 1;
    }
    let (left, right) = (string[..next].last(), string.get(next));
    let name = |character: &Character<Value>| describe(&character.term, types);
    let span = |character: &Character<Value>| program.span(character.place);
    let why = match (left, right) {
        (Some(left), Some(right)) => {
            let reason = match rule(&left.term, &right.term, types) {
                Some(id) => {
                    format!("the rule `{id}` needs priority {} to be at least {}", left.priority, right.priority)
                }
                None => "no rule joins them".into(),
            };
            Diagnostic::error(format!("{} does not bind with {}: {reason}", name(left), name(right)))
                .at(span(right))
                .label(span(left), format!("{}, with priority {}", name(left), left.priority))
        }
        (Some(last), None) => {
            Diagnostic::error(format!("{} has nothing after it to bind with", name(last))).at(span(last))
        }
        (None, _) => {
            Diagnostic::error(format!("{} has nothing before it to bind with", name(&string[0]))).at(span(&string[0]))
        }
    };
    let is_cut_off = left.is_some_and(|left| {
        left.priority == Priority::Lowest && !matches!(left.term, Term::LetEq(_) | Term::Value(_) | Term::End)
    });
    let hint = if is_cut_off && right.is_some() {
        Some(STRAY_END)
    } else {
        hint(left.map(|left| &left.term), right.map(|right| &right.term), string.get(next + 1).map(|after| &after.term))
    };
    Some(hint.into_iter().fold(why, Diagnostic::help))
}

/// Adds the likely cause of an unbound word: most often, its own definition is stuck further left.
pub fn explain_unbound(
    why: Diagnostic,
    word: Word,
    string: &[Character<Value>],
    program: &Program<'_>,
    types: &Types,
) -> Diagnostic {
    let defines = |character: &Character<Value>| match character.term {
        Term::LetVar(name) | Term::LetEq(name) | Term::FunName(name) | Term::FunVars(name, _) => name == word,
        _ => false,
    };
    let definition = string.iter().rposition(defines).and_then(|start| explain(&string[start..], program, types));
    match definition {
        Some(Diagnostic { message, span: Some(span), help, .. }) => {
            help.into_iter().fold(why.label(span, format!("its definition is unfinished: {message}")), Diagnostic::help)
        }
        _ if word == Word::RESULT => {
            why.help("`_prim_len`, `_prim_tail` and `_prim_type` bind it, in the current scope")
        }
        _ if program.name(word) == "else" => why.help("there is no `else`: write `if (CONDITION) { … }{ … }`"),
        _ if program.name(word) == "return" => why.help("there is no `return`: a call gives what its body leaves"),
        _ if program.name(word) == "print" => why.help("write `_prim_print`, or `fun print (x) { _prim_print x }`"),
        _ => why.help("bind it first, with `let` or `fun`"),
    }
}

/// Whether the character waits for the next. A function does while its argument is unfinished.
fn waits_at(string: &[Character<Value>], at: usize) -> bool {
    match string[at].term {
        Term::Value(Type::CLOSURE | Type::PRIMITIVE) => string.get(at + 1).is_some_and(|next| waits(&next.term)),
        ref term => waits(term),
    }
}

/// Whether the term is the left side of its rules.
fn waits(term: &Term) -> bool {
    use Term::*;
    matches!(
        term,
        LParen
            | LBrack
            | Period
            | Colon
            | Let
            | Fun
            | If
            | Switch
            | Bar
            | Minus
            | Guard
            | IfBool
            | IfThen(_)
            | Arms(_)
            | Partial(..)
            | Elements(_)
            | LetVar(_)
            | LetEq(_)
            | Commas(_)
            | OpenCode(_)
            | OpenParameters(_)
            | FunName(_)
            | FunVars(..)
    )
}

fn hint(left: Option<&Term>, right: Option<&Term>, after: Option<&Term>) -> Option<&'static str> {
    use Term::*;
    Some(match (left.unwrap_or(&End), right.unwrap_or(&End)) {
        (Commas(_), Value(_)) if after == Some(&RBrack) => "list elements end with `;`, not `,`: `[1; 2;]`",
        (Value(_), LBrack) => "an index follows a period, as in `l.0`, and each element of a list ends with `;`",
        (Value(_), RParen) => "a `;` has lowered the value to −∞; a function's result has none after it",
        (Value(_), Arrow) => "a guard has the type `Num`; cast a comparison of lists: `(a == b) : Num`",
        (Partial(a, _) | Elements(a), Value(b) | Partial(b, _) | Closed(b))
            if a != b && [*a, *b].contains(&Type::EMPTY_LIST) =>
        {
            "`[]` has the type `List{None}`; give it the other's with a cast: `[] : (List Num)`"
        }
        (Partial(Type::CLOSURE | Type::PRIMITIVE, super::operator::Operator::Subtract), _) => {
            "a negative argument needs parentheses: `f (-1)`"
        }
        (Elements(a), Value(b)) if a != b => {
            "the elements of a list must have one type; a product `(a, b)` can mix them"
        }
        (LBrack | Elements(_), Value(_)) => "each element of a list ends with `;`, as in `[1; 2;]`",
        (Partial(a, _), Value(b) | Partial(b, _) | Closed(b)) if a != b => "both operands must have the same type",
        (Partial(..) | Minus, Value(_)) => "an expression is finished only by a `;`, `)` or `,` after it",
        (LetEq(_), Value(_) | Closed(_)) => "a `let` ends with `;`",
        (LetVar(_), _) => "write `let NAME = VALUE;`",
        (LParen | Commas(_), Value(_)) => "a `)` is missing, or an operator; a `;` inside parentheses also blocks them",
        (LParen, RParen) => {
            "`()` is not a value: call a function without parameters as `f 0`, and take a primitive's result from \
            `_reg_out`"
        }
        (LParen | LBrack | Elements(_), End) => "a bracket is never closed, or what stands in it gives no value",
        (Partial(..) | Minus | LetEq(_) | Commas(_), _) => {
            "a value is missing; a primitive gives none, but binds `_reg_out`"
        }
        (If | IfBool | IfThen(_), _) => "write `if (CONDITION) { … }{ … }`, with both branches and no `else`",
        (Fun | FunName(_) | FunVars(..), _) => "write `fun NAME (PARAMETERS) { … }`",
        (Switch | Bar | Guard | Arms(_), _) | (_, Arrow | ArmsEnd(_)) => "write `switch | CONDITION -> { … } … end`",
        (OpenCode(_), _) => "a `{` is never closed",
        (OpenParameters(_), _) => "a `(` is never closed",
        (Period, _) => "an index is a number: write `l.0` or `l.(i + 1)`",
        (_, Index) => "only a list can be indexed; parameters take a product apart: `fun first (a, b) { a }`",
        (Colon, _) | (_, Typer(_)) => "write a cast as `VALUE : TYPE`",
        (_, RParen | Closed(_) | Listed(_)) => "a `)` has no `(`, or something between them is not one value",
        (_, RBrack) => "a `]` has no `[`, or something between them is not an element",
        (_, Equal) => "a variable is set with `let`, and values are compared with `==`",
        (_, Operator(_)) => "an operator needs a value before it, with no `;` between them",
        _ => return None,
    })
}

fn describe(term: &Term, types: &Types) -> String {
    let typed = |what: &str, term: Type| {
        let mut name = String::new();
        let cut = print(&mut name, term.into(), &mut Heap::new(0), types, TYPE_WIDTH).is_err();
        format!("{what} `{name}{}`", if cut { "…" } else { "" })
    };
    let name = match *term {
        Term::Value(term) => return typed("a value of type", term),
        Term::Partial(term, _) => return typed("an operator with a left operand of type", term),
        Term::Closed(term) => return typed("a `)` with a value of type", term),
        Term::Elements(term) => return typed("an open list of", term),
        Term::Typer(term) => return typed("a cast to", term),
        Term::End => "`;`",
        Term::LParen => "`(`",
        Term::RParen => "`)`",
        Term::LBrack => "`[`",
        Term::RBrack => "`]`",
        Term::Period => "`.`",
        Term::Comma => "`,`",
        Term::Colon => "`:`",
        Term::Let => "`let`",
        Term::Equal => "`=`",
        Term::Fun => "`fun`",
        Term::If => "`if`",
        Term::Switch => "`switch`",
        Term::Bar => "`|`",
        Term::Arrow => "`->`",
        Term::Minus => "`-`",
        Term::Operator(_) => "an operator",
        Term::Index => "an index",
        Term::LetVar(_) => "a `let` without its `=`",
        Term::LetEq(_) => "a `let` without its value",
        Term::Commas(_) => "the start of a product",
        Term::Listed(_) => "the end of a product",
        Term::OpenCode(_) => "an open block",
        Term::Code(_) => "a block",
        Term::OpenParameters(_) => "an open parameter list",
        Term::Parameters(_) => "a parameter list",
        Term::Unopened => "a closing bracket",
        Term::FunName(_) => "a `fun` without its parameters",
        Term::FunVars(..) => "a `fun` without its body",
        Term::IfBool => "an `if` without its branches",
        Term::IfThen(_) => "an `if` without its second branch",
        Term::Guard => "a guard",
        Term::Arms(_) => "a `switch` without its `end`",
        Term::ArmsEnd(_) => "an `end`",
        Term::Word(_) | Term::LBrace | Term::RBrace | Term::Call(_) | Term::Invoke(_) | Term::Choice(_) => {
            unreachable!("a step always applies to {term:?}")
        }
    };
    name.into()
}

//! Explains an ill-written program: which two characters did not bind, where, and why.

use std::collections::VecDeque;

use outcome::{Diagnostic, Job};

use super::Priority::{self, MinusInfinity};
use super::rules::beta_hat;
use super::terms::{Character, Term, Type};

/// The diagnostic for an irreducible string that holds an unfinished character.
pub fn explain(job: &Job<'_>, ξ: &VecDeque<Character<'_>>) -> Diagnostic {
    let at = culprit(ξ);
    let (left, right) = (&ξ[at], ξ.get(at + 1));
    let message = match right {
        None if leans_left(&left.term) => format!("`{}` has nothing on its left to bind with", left.term),
        None => format!("the program ends while `{}` waits for something to bind with", left.term),
        Some(right) => {
            let has_rule = beta_hat(job, &left.term, Some(&right.term)).is_some();
            did_not_bind((&left.term.to_string(), left.priority), (&right.term.to_string(), right.priority), has_rule)
        }
    };
    let mut why = Diagnostic::error(message);
    for character in [Some(left), right].into_iter().flatten() {
        let caption = format!("`{}`, with priority {}", character.term, character.priority.in_prose());
        let place = character.place;
        why.span = why.span.or(place.origin).or(place.span);
        why.labels.extend(place.origin.or(place.span).map(|span| (span, caption)));
        why.labels.extend(place.origin.and(place.span).map(|span| (span, format!("this leaves `{}`", character.term))));
    }
    why.help.extend(hint(left, right).map(String::from));
    why
}

/// Says why two neighbours, each a name and a priority, stay apart.
pub fn did_not_bind((left, i): (&str, Priority), (right, j): (&str, Priority), has_rule: bool) -> String {
    let reason = if has_rule {
        format!("priority {} is below {}", i.in_prose(), j.in_prose())
    } else {
        "no rule joins them".into()
    };
    format!("`{left}` did not bind with `{right}`: {reason}")
}

/// The position of the left character of the pair to blame.
///
/// One mistake leaves all the brackets around it open too. So the first character that should have bound to its left
/// is blamed, and only failing that the last one that waits for its right.
fn culprit(ξ: &VecDeque<Character<'_>>) -> usize {
    let mut pairs = ξ.iter().zip(ξ.iter().skip(1));
    let first = pairs.position(|(left, right)| match (&left.term, &right.term) {
        (Term::Ifbool | Term::Ifthen | Term::Funname | Term::Funvars, Term::LbraceA | Term::LparenA) => false,
        (Term::Ifbool | Term::Ifthen | Term::Funname | Term::Funvars, _) => true,
        (Term::LbrackOf(_) | Term::OpOf(_), Term::Type(_)) if left.priority >= right.priority => true,
        (_, term) => leans_left(term),
    });
    first.or_else(|| ξ.iter().rposition(|character| !character.is_finished())).unwrap_or_default()
}

/// Whether the term only ever stands on the right of a rule.
#[rustfmt::skip]
fn leans_left(term: &Term<'_>) -> bool {
    use Term::*;
    matches!(
        term,
        Op | Rparen | RparenOf(_) | Rbrack | Index | Equal | Comma | Listrparen(_) | RbraceA | Code | RparenA | Plist
            | Typer(_) | Arrow | Armsend
    )
}

/// Advice on the common mistakes.
fn hint(left: &Character<'_>, right: Option<&Character<'_>>) -> Option<&'static str> {
    use Term::*;
    let was_ended = left.priority == MinusInfinity;
    let is_empty_list = |σ: &self::Type| matches!(σ, self::Type::List(τ) if **τ == self::Type::Missing);
    Some(match (&left.term, right.map(|right| &right.term)) {
        (Type(_), Some(Rbrack)) => "every element of a list ends with `;`, the last one too: `[1; 2;]`",
        (CommaOf(_), Some(Rbrack)) | (Lbrack, Some(CommaOf(_))) => "list elements end with `;`, not `,`: `[1; 2;]`",
        (LbrackOf(σ), Some(Type(τ))) if σ != τ => "all elements of a list have the same term",
        (OpOf(σ), Some(Type(τ) | RparenOf(τ))) if σ != τ && (is_empty_list(σ) || is_empty_list(τ)) => {
            "`[]` has the term `list none`; give it the other operand's with a cast: `[] : (List Num)`"
        }
        (OpOf(σ), Some(Type(τ) | RparenOf(τ))) if σ != τ => "both operands of an operator have the same term",
        (Leteq, Some(Type(_))) => "a `let` ends with `;`",
        (Leteq, _) => "a `let` needs a value and a `;`: `let x = 1;`",
        (Lparen | OpOf(_) | CommaOf(_) | Type(_), Some(RparenOf(_) | Listrparen(_) | Rparen | Op | Comma))
            if was_ended =>
        {
            "a `;` gave the left one the priority −∞; one after a primitive call in a function's body does that too"
        }
        (OpOf(_), Some(Type(_))) => "an expression is finished only by what follows it: add `;`",
        (Type(_), Some(RparenOf(_))) => "two values stand side by side: an operator or a `,` is missing",
        (Type(_), Some(Equal)) => "assign with `let x = …;`, and compare with `==`",
        (Type(_), Some(Index)) => "only a list can be indexed; as an argument or an index, write `(xs.0)`",
        (Lparen, Some(Rparen)) => "there is no empty product: call a function without parameters on any value, `f 0`",
        (Ifbool | Ifthen, _) => "`if` takes a condition and two blocks, with no `else`: `if (x) { … }{ … }`",
        (Funname | Funvars, _) => "a function is written `fun name (parameters) { … }`",
        (LbraceA, _) => "a `}` is missing",
        (Lparen | LparenA, _) => "a `)` is missing",
        (Lbrack | LbrackOf(_), _) => "a `]` is missing",
        (Switch | Bar | Guard | Arms, _) | (_, Some(Arrow | Armsend)) => {
            "a switch is written `switch | guard -> { … } end`, and a guard has the term `num`"
        }
        _ => return None,
    })
}

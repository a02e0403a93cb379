//! The rules of §3.1, for any [`Domain`].

use super::character::{Character, Code, Parameter, Term};
use super::closure::Function;
use super::fault::{Fallible, Mismatch};
use super::operator::Operator;
use super::reducer::Domain;
use super::types::{Form, Type, Types};
use super::word::{Priority, Word};

/// The id of the rule that matches two terms, as `ast` labels it.
#[inline]
pub fn rule(left: &Term, right: &Term, types: &Types) -> Option<&'static str> {
    use Term::*;
    Some(match (left, right) {
        (_, End) => "end",
        (Value(_), Operator(_)) => "value-op",
        (Partial(a, _), Partial(b, _)) if a == b => "op-op",
        (Partial(a, _), Value(b)) if a == b => "op-value",
        (Minus, Value(_)) => "pop-value",
        (Value(_), Minus) => "value-pop",
        (Value(_), RParen) => "value-rparen",
        (Partial(a, _), Closed(b)) if a == b => "op-rparen",
        (Minus, Closed(_)) => "pop-rparen",
        (LParen, Closed(_)) => "parentheses",
        (LBrack, Value(_)) => "list-first",
        (Elements(a), Value(b)) if a == b => "list-next",
        (Elements(_), RBrack) => "list-close",
        (LBrack, RBrack) => "list-empty",
        (Period, Value(Type::NUM)) => "index",
        (Value(list), Index) if matches!(types.form(*list), Form::List(_)) => "element",
        (Let, Word(_)) => "let",
        (LetVar(_), Index) => "let-index",
        (LetVar(_), Equal) => "let-equal",
        (LetEq(_), Value(_)) => "assign",
        (Value(_), Comma) => "value-comma",
        (Partial(a, _), Commas(b)) if [*a] == b[..] => "op-comma",
        (Minus, Commas(b)) if b.len() == 1 => "pop-comma",
        (Commas(_), Commas(b)) if b.len() == 1 => "comma-comma",
        (Commas(_), Closed(_)) => "comma-rparen",
        (LParen, Listed(_)) => "product",
        (Value(Type::PRIMITIVE), Value(_)) => "primitive",
        (OpenCode(_), Word(_) | Code(_)) => "code",
        (OpenParameters(_), Word(_) | Parameters(_)) => "parameters",
        (Fun, Word(_)) => "fun-name",
        (FunName(_), Parameters(_)) => "fun-parameters",
        (FunVars(..), Code(_)) => "fun-body",
        (Value(Type::CLOSURE), Value(_)) => "call",
        (If, Value(_)) => "if",
        (IfBool, Code(_)) => "if-then",
        (IfThen(_), Code(_)) => "if-else",
        (Value(a), Value(b)) if types.denoted(*a).and(types.denoted(*b)).is_some() => "type-apply",
        (Value(a), Value(b)) if types.denoted(*a).and_then(|_| types.all_denoted(*b)).is_some() => "type-apply-product",
        (Colon, Value(b)) if types.denoted(*b).is_some() => "colon",
        (Value(_), Typer(_)) => "cast",
        (Value(Type::NUM), Arrow) => "arrow",
        (Bar, Value(Type::NUM)) => "guard",
        (Guard, Code(_)) => "arm",
        (Arms(_), Arms(_)) => "arms",
        (Arms(_), ArmsEnd(_)) => "arms-end",
        (Switch, ArmsEnd(_)) => "switch",
        _ => return None,
    })
}

/// Applies the [`rule`] that matches, and makes `left` its result. Says whether there is one.
#[inline]
pub fn apply<D: Domain>(
    domain: &mut D,
    left: &mut Character<D::Value>,
    mut right: Character<D::Value>,
) -> Fallible<bool> {
    use Priority::{Highest, Lowest, One, Zero};
    use Term::*;
    let (i, j) = (left.priority, right.priority);
    // The result has the left values and then the right ones, unless its case takes some out.
    (left.term, left.priority) = match (std::mem::replace(&mut left.term, End), std::mem::replace(&mut right.term, End))
    {
        (term, End) => (term, Lowest),

        (Value(term), Operator(operator)) => (Partial(term, operator), j),
        (Value(term), Minus) => (Partial(term, self::Operator::Subtract), One),
        (Value(term), RParen) => (Closed(term), j),
        (Value(term), Comma) => (Commas(vec![term]), j),
        (Partial(_, operator), term) => {
            let result = domain.operate(operator, left.value(), right.value())?;
            left.values.push(result);
            (term, j)
        }
        (Minus, term) => {
            left.values.push(domain.operate(self::Operator::Multiply, right.value(), D::immediate((-1.0).into()))?);
            (term, j)
        }
        (LParen, Closed(term)) => (Value(term), i),

        (LBrack | Elements(_), Value(term)) => (Elements(term), i),
        (LBrack, RBrack) => (collect(domain, Form::List(Type::NONE), left, &mut right)?, Highest),
        (Elements(term), RBrack) => (collect(domain, Form::List(term), left, &mut right)?, Highest),
        (Period, Value(_)) => {
            domain.expect_number(&right.values[0])?;
            (Index, Zero)
        }
        (Value(list), Index) => {
            let &Form::List(term) = domain.runtime().types.form(list) else { unreachable!("the rule matched") };
            let element = domain.element(left.value(), right.value())?;
            left.values.push(element);
            (Value(term), i)
        }

        (Commas(mut terms), Commas(last)) => {
            terms.extend(last);
            (Commas(terms), j)
        }
        (Commas(mut terms), Closed(last)) => {
            terms.push(last);
            (Listed(terms), j)
        }
        (LParen, Listed(terms)) => (collect(domain, Form::Product(terms), left, &mut right)?, Highest),

        (Let, Word(name)) => (LetVar(name), j),
        (LetVar(name), Index) => (LetVar(name), i),
        (LetVar(name), Equal) => (LetEq(name), Lowest),
        (LetEq(name), Value(term)) => return assign(domain, name, &left.values, term, right.value()).map(|()| false),

        (OpenCode(start), Word(self::Word::RBRACE)) => (Code(self::Code { start, end: right.place.last }), Highest),
        (OpenCode(start), _) => (OpenCode(start), Highest),
        (OpenParameters(list), Word(self::Word::RPAREN)) => {
            (Parameters(domain.runtime().closures.parameters.intern(list)), i)
        }
        (OpenParameters(mut list), next) => {
            match next {
                Parameters(nested) => list.push(Parameter::List(nested)),
                Word(word) if word != self::Word::COMMA => list.push(Parameter::Word(word)),
                _ => {}
            }
            (OpenParameters(list), i)
        }

        (Fun, Word(name)) => {
            capture(domain, &BRACKETS)?;
            (FunName(name), Highest)
        }
        (FunName(name), Parameters(parameters)) => (FunVars(name, parameters), Highest),
        (FunVars(name, parameters), Code(code)) => {
            domain.pop()?;
            let closure = domain.close_over(Function { name, parameters, code })?;
            return domain.bind(name, Type::CLOSURE, closure).map(|()| false);
        }
        (Value(Type::CLOSURE), Value(term)) => (Call(term), i),
        (Value(Type::PRIMITIVE), Value(term)) => (Invoke(term), i),

        (If, Value(_)) => {
            domain.expect_number(&right.values[0])?;
            capture(domain, &BRACKETS[..2])?;
            (IfBool, i)
        }
        (IfBool, Code(then)) => (IfThen(then), i),
        (IfThen(then), Code(otherwise)) => {
            domain.pop()?;
            (Choice(vec![then, otherwise]), i)
        }

        (Value(constructor), Value(argument)) => {
            let types = &mut domain.runtime().types;
            let arguments = types.denoted(argument).map(|only| vec![only]).or_else(|| types.all_denoted(argument));
            let (constructor, arguments) = types.denoted(constructor).zip(arguments).expect("the rule matched");
            let applied = types.apply(constructor, arguments)?;
            let term = types.make(Form::Type(applied))?;
            right.values.clear();
            left.values[0] = D::immediate(applied.into());
            (Value(term), j)
        }
        (Colon, Value(term)) => {
            right.values.clear();
            (Typer(domain.runtime().types.denoted(term).expect("the rule matched")), j)
        }
        (Value(_), Typer(term)) => (Value(term), j),

        (Value(term), Arrow) => {
            capture(domain, &BRACKETS)?;
            (Value(term), Zero)
        }
        (Bar, Value(_)) => {
            domain.expect_number(&right.values[0])?;
            (Guard, Highest)
        }
        (Guard, Code(code)) => {
            domain.pop()?;
            (Arms(vec![code]), Highest)
        }
        (Arms(mut arms), Arms(more)) => {
            arms.extend(more);
            (Arms(arms), Highest)
        }
        (Arms(mut arms), ArmsEnd(more)) => {
            arms.extend(more);
            (ArmsEnd(arms), Highest)
        }
        (Switch, ArmsEnd(mut arms)) => {
            arms.push(self::Code::default());
            (Choice(arms), i)
        }
        _ => unreachable!("a rule matched"),
    };
    left.values.extend(right.values);
    Ok(true)
}

/// What the capturing point-state binds. That of `if` binds the first two.
const BRACKETS: [Word; 4] = [Word::LBRACE, Word::LPAREN, Word::RBRACE, Word::RPAREN];

fn capture<D: Domain>(domain: &mut D, brackets: &[Word]) -> Fallible<()> {
    domain.push()?;
    brackets.iter().try_for_each(|&bracket| domain.bind(bracket, Type::CAPTURING, D::immediate(0.0.into())))
}

/// Makes one sequence of the values of both characters, and gives its term.
fn collect<D: Domain>(
    domain: &mut D,
    form: Form,
    left: &mut Character<D::Value>,
    right: &mut Character<D::Value>,
) -> Fallible<Term> {
    let term = domain.runtime().types.make(form)?;
    left.values.append(&mut right.values);
    let sequence = domain.sequence(std::mem::take(&mut left.values))?;
    left.values.push(sequence);
    Ok(Term::Value(term))
}

fn assign<D: Domain>(domain: &mut D, name: Word, indices: &[D::Value], term: Type, value: D::Value) -> Fallible<()> {
    let Some((_, outer_indices)) = indices.split_last() else { return domain.bind(name, term, value) };
    // A numeral means its number, whatever has been bound to it.
    if name == Word::NUMBER {
        return Err(Mismatch::Sequence.into());
    }
    let (term, old) = match domain.nearby(name)? {
        Some(binding) => binding,
        None if name.0 < Word::RESULT.0 => return Err(Mismatch::Sequence.into()),
        None => domain.inherited(name)?,
    };
    let mut path = vec![old];
    for index in outer_indices {
        path.push(domain.element(path[path.len() - 1].clone(), index.clone())?);
    }
    let mut steps = path.into_iter().zip(indices).rev();
    let new = steps.try_fold(value, |inner, (sequence, index)| domain.replace(sequence, index.clone(), inner))?;
    domain.bind(name, term, new)
}

/// The primitives, in the order of their words and of the shapes that stand for them.
pub const PRIMITIVES: [Word; 4] = [Word::PRINT, Word::LEN, Word::TAIL, Word::TYPE_OF];

/// Applies the primitive that is the callable of this `shape`.
pub fn invoke<D: Domain>(domain: &mut D, shape: u32, term: Type, argument: D::Value) -> Fallible<()> {
    let (term, result) = match *PRIMITIVES.get(shape as usize).ok_or(Mismatch::Callable)? {
        Word::PRINT => return domain.print(argument),
        Word::LEN => (Type::NUM, domain.length(argument)?),
        Word::TAIL => (term, domain.tail(argument)?),
        _ => (domain.runtime().types.make(Form::Type(term))?, D::immediate(term.into())),
    };
    domain.bind(Word::RESULT, term, result)
}

/// Takes an argument apart as the list `parameters` says, and gives what to bind, in order.
pub fn distribute<D: Domain>(
    domain: &mut D,
    parameters: u32,
    term: Type,
    argument: D::Value,
) -> Fallible<Vec<(Word, Type, D::Value)>> {
    let mut bindings = Vec::new();
    let mut open = vec![(Parameter::List(parameters), term, argument)];
    while let Some((parameter, term, value)) = open.pop() {
        let runtime = domain.runtime();
        match parameter {
            Parameter::Word(word) => bindings.push((word, term, value)),
            Parameter::List(list) => match (&runtime.closures.parameters[list][..], runtime.types.form(term)) {
                ([], _) => {}
                (&[only], _) => open.push((only, term, value)),
                (list, Form::Product(terms)) if list.len() == terms.len() => {
                    let typed: Vec<_> = list.iter().copied().zip(terms.iter().copied()).collect();
                    let parts = domain.unpack(value, typed.len())?;
                    open.extend(typed.into_iter().zip(parts).rev().map(|((inner, term), part)| (inner, term, part)));
                }
                _ => return Err(Mismatch::Parameters.into()),
            },
        }
    }
    Ok(bindings)
}

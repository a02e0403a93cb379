//! The stateless calculator of §4.

use outcome::{Diagnostic, Engine, Job, Limit, Outcome, Span, Step, Tree};

use super::lexer::{skip_blanks, skip_digits, stray};
use super::natural::Natural;
use super::row::{self, Row};
use super::word::Priority;

/// The fast engine for the calculator.
#[derive(Clone, Copy, Debug, Default)]
pub struct Calculator;

#[derive(Clone, Copy, PartialEq)]
enum Term {
    Number,
    Operator(Operator),
    /// `op σ`: a number and the operator after it.
    Partial(Operator),
    Open,
    Close,
    /// `rparen σ`: a number and the `)` after it.
    Closed,
}

#[derive(Clone, Copy, PartialEq)]
enum Operator {
    Add,
    Multiply,
}

/// A character without its number, which is on a stack of its own.
#[derive(Clone, Copy)]
struct Character {
    term: Term,
    priority: Priority,
    start: u32,
    end: u32,
}

impl Character {
    fn span(self) -> Span {
        Span::new(self.start as usize, self.end as usize)
    }
}

impl Engine for Calculator {
    fn interpret(&self, job: &Job<'_>) -> Step<Outcome> {
        row::admit_source(job)?;
        let source = job.source();
        let tokens = read(source)?;
        let row = row::show_tokens(job, tokens.len(), |index| {
            let token = tokens[index];
            let class = if token.term == Term::Number { "number" } else { "operator" };
            Tree::token(class, &source[token.span().range()], token.span())
        })?;
        let mut string = Reduction { job, stack: Vec::new(), numbers: Vec::new(), row };
        for token in tokens {
            if token.term == Term::Number {
                string.numbers.push(Natural::parse(&source[token.span().range()]));
            }
            if let Some(row) = &mut string.row {
                row.read();
            }
            string.push(token)?;
        }
        if let Some(last) = string.stack.pop() {
            string.push(Character { priority: Priority::Zero, ..last })?;
        }
        let outcome = match (&string.stack[..], string.numbers.pop()) {
            ([Character { term: Term::Number, .. }], Some(number)) => {
                let digits = number.evaluate().to_string();
                job.within(Limit::Output, digits.len())?;
                Outcome::ok().with_value(digits)
            }
            (stuck, _) => Outcome::failed("ill-written", explain(stuck)),
        };
        if let Some(row) = string.row {
            row.show(job, &outcome, 0)?;
        }
        Ok(outcome)
    }
}

fn read(source: &str) -> Step<Vec<Character>> {
    let bytes = source.as_bytes();
    let mut tokens = Vec::new();
    let mut start = skip_blanks(source, 0);
    while let Some(byte) = bytes.get(start) {
        let (term, priority, end) = match byte {
            b'0'..=b'9' => (Term::Number, Priority::Highest, skip_digits(bytes, start)),
            b'(' => (Term::Open, Priority::Highest, start + 1),
            b')' => (Term::Close, Priority::Zero, start + 1),
            b'+' => (Term::Operator(Operator::Add), Priority::One, start + 1),
            b'*' => (Term::Operator(Operator::Multiply), Priority::Two, start + 1),
            _ if source[start..].starts_with('·') => (Term::Operator(Operator::Multiply), Priority::Two, start + 2),
            _ => return Err(stray(source, start, "the calculator")),
        };
        tokens.push(Character { term, priority, start: start as u32, end: end as u32 });
        start = skip_blanks(source, end);
    }
    Ok(tokens)
}

/// The id and the result of the rule for two terms.
fn rule(left: Term, right: Term) -> Option<(&'static str, Term)> {
    Some(match (left, right) {
        (Term::Number, Term::Operator(operator)) => ("value-op", Term::Partial(operator)),
        (Term::Partial(_), Term::Partial(_)) => ("op-op", right),
        (Term::Partial(_), Term::Number) => ("op-value", right),
        (Term::Number, Term::Close) => ("value-rparen", Term::Closed),
        (Term::Partial(_), Term::Closed) => ("op-rparen", right),
        (Term::Open, Term::Closed) => ("parentheses", Term::Number),
        _ => return None,
    })
}

/// The irreducible string of what has been read.
struct Reduction<'a, 'j> {
    job: &'a Job<'j>,
    stack: Vec<Character>,
    numbers: Vec<Natural>,
    row: Option<Row>,
}

impl Reduction<'_, '_> {
    fn push(&mut self, mut right: Character) -> Step<()> {
        while let Some(&left) = self.stack.last()
            && left.priority >= right.priority
            && let Some((id, term)) = rule(left.term, right.term)
        {
            self.job.burn(1)?;
            if let Term::Partial(operator) = left.term {
                let (second, first) = self.numbers.pop().zip(self.numbers.pop()).expect("both characters have numbers");
                self.numbers.push(match operator {
                    Operator::Add => first.add(second),
                    Operator::Multiply => first.multiply(second),
                });
            }
            if let Some(row) = &mut self.row {
                row.reduce(id, 2, self.stack.len());
            }
            self.stack.pop();
            let priority = if left.term == Term::Open { left.priority } else { right.priority };
            right = Character { term, priority, start: left.start, end: right.end };
        }
        self.stack.push(right);
        self.job.within(Limit::Memory, size_of_val(&self.stack[..]) + size_of_val(&self.numbers[..]))
    }
}

/// Says where a string that is not one number is stuck.
fn explain(string: &[Character]) -> Diagnostic {
    let describe = |character: Character| match character.term {
        Term::Number => "a number",
        Term::Operator(_) => "an operator",
        Term::Partial(_) => "a number with its operator",
        Term::Open => "`(`",
        Term::Close => "`)`",
        Term::Closed => "a number with its `)`",
    };
    // A pair that only waits for what follows it is not the cause.
    let waits = |left: Term, right: Term| {
        matches!(left, Term::Open | Term::Partial(_)) && matches!(right, Term::Open | Term::Partial(_) | Term::Number)
    };
    let pairs = || string.windows(2).map(|pair| (pair[0], pair[1]));
    let Some((left, right)) = pairs().find(|(left, right)| !waits(left.term, right.term)).or(pairs().next_back())
    else {
        return match string.first() {
            Some(&only) => Diagnostic::error(format!("{} has nothing to bind with", describe(only))).at(only.span()),
            None => Diagnostic::error("the program is empty").help("write an expression, such as `1 + 2`"),
        };
    };
    let reason = match rule(left.term, right.term) {
        Some(_) => format!("priority {} is below {}", left.priority, right.priority),
        None => "no rule joins them".into(),
    };
    let hint = match (left.term, right.term) {
        (Term::Closed, _) | (_, Term::Closed) => "a `)` has no `(`",
        (Term::Open, Term::Number) | (_, Term::Open) if left.term != Term::Number => "a `(` is never closed",
        (Term::Number, _) => "an operator is missing between them",
        _ => "an operand is missing",
    };
    Diagnostic::error(format!("{} does not bind with {}: {reason}", describe(left), describe(right)))
        .at(right.span())
        .label(left.span(), format!("{}, with priority {}", describe(left), left.priority))
        .help(hint)
}

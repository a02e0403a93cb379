//! A whole language from outside the crate: sums such as `7 - 2 + 1`, over the integers.
//!
//! `cargo run --example tally -- fuzz` compares its two engines; every other command works too.

use bythebook::arbitrary::{self, Unstructured};
use bythebook::outcome::{Definition, Departure, Diagnostic, Engine, Job, Outcome, Span, Step, Tree};
use bythebook::{Case, Feature, Features, Language, Layout, Stage};

mod def {
    bythebook::outcome::definitions! {
        DIGIT = "digit", "1", "⟦d⟧ = d";
        PLUS = "plus", "2", "⟦s + d⟧ = ⟦s⟧ + d";
        MINUS = "minus", "2", "⟦s - d⟧ = ⟦s⟧ − d";
    }
}

const MINUS_SWAPPED: Departure = Departure::erratum("minus-swapped", "2", "d − ⟦s⟧", "⟦s⟧ − d", "2 - 1");

/// Reads like the text: a recursion on the last digit.
struct Oracle;

impl Engine for Oracle {
    fn interpret(&self, job: &Job<'_>) -> Step<Outcome> {
        let symbols: Vec<_> = job.source().char_indices().filter(|(_, symbol)| !symbol.is_whitespace()).collect();
        let token =
            |&(at, symbol): &(usize, char)| Tree::token("symbol", symbol, Span::new(at, at + symbol.len_utf8()));
        job.stage("tokens", || Tree::node("tokens", symbols.iter().map(token).collect()))?;
        let symbols: Vec<_> = symbols.into_iter().map(|(_, symbol)| symbol).collect();
        job.within(bythebook::outcome::Limit::Nesting, symbols.len())?;
        if !is_sum(&symbols) {
            return Ok(Outcome::rejected("syntax", Diagnostic::error("this is no sum")));
        }
        job.checked()?;
        Ok(Outcome::ok().with_value(meaning(job, &symbols)?.to_string()))
    }
}

fn is_sum(symbols: &[char]) -> bool {
    match symbols {
        ['0'..='9'] => true,
        [sum @ .., '+' | '-', '0'..='9'] => is_sum(sum),
        _ => false,
    }
}

fn meaning(job: &Job<'_>, symbols: &[char]) -> Step<i64> {
    let (definition, value) = match symbols {
        [sum @ .., '+', d] => (def::PLUS, meaning(job, sum)? + meaning(job, &[*d])?),
        [sum @ .., '-', d] if job.as_printed(&MINUS_SWAPPED) => (def::MINUS, meaning(job, &[*d])? - meaning(job, sum)?),
        [sum @ .., '-', d] => (def::MINUS, meaning(job, sum)? - meaning(job, &[*d])?),
        _ => (def::DIGIT, symbols[0] as i64 - '0' as i64),
    };
    job.step(definition, || format!("{} = {value}", String::from_iter(symbols)))?;
    Ok(value)
}

/// Shares nothing with the oracle: one pass from the left.
struct Fast;

impl Engine for Fast {
    fn interpret(&self, job: &Job<'_>) -> Step<Outcome> {
        let words = || job.source().match_indices(|symbol: char| !symbol.is_whitespace());
        job.stage("tokens", || {
            Tree::node(
                "tokens",
                words().map(|(at, word)| Tree::token("symbol", word, Span::new(at, at + word.len()))).collect(),
            )
        })?;
        let reject = |why, span| Box::new(Outcome::rejected("syntax", Diagnostic::error(why).at(span)));
        let (mut total, mut sign) = (0, Some(1));
        for (at, word) in words() {
            match (sign.take(), word, word.parse::<i64>()) {
                (Some(sign), _, Ok(digit)) => total += sign * digit,
                (None, "+", _) => sign = Some(1),
                (None, "-", _) => sign = Some(-1),
                _ => return Err(reject("this is out of place", Span::new(at, at + word.len()))),
            }
        }
        if sign.is_some() {
            return Err(reject("a digit is missing", Span::new(job.source().len(), job.source().len())));
        }
        job.checked()?;
        Ok(Outcome::ok().with_value(total.to_string()))
    }
}

struct Tally;

impl Language for Tally {
    fn name(&self) -> &'static str {
        "tally"
    }

    fn extension(&self) -> &'static str {
        "tally"
    }

    fn oracle(&self) -> &dyn Engine {
        &Oracle
    }

    fn fast(&self) -> &dyn Engine {
        &Fast
    }

    fn definitions(&self) -> &'static [&'static Definition] {
        def::ALL
    }

    fn register(&self) -> &'static [&'static Departure] {
        &[&MINUS_SWAPPED]
    }

    fn stages(&self) -> &'static [Stage] {
        const { &[Stage::compared("tokens", Layout::Lines)] }
    }

    fn simplest(&self) -> Case {
        Case::new("0")
    }

    fn features(&self) -> &'static [Feature] {
        const { &[Feature::new("minus", 70, "subtraction")] }
    }

    fn generate(&self, random: &mut Unstructured<'_>, features: &Features) -> arbitrary::Result<Case> {
        let signs: &[char] = if features.has("minus") { &['+', '-'] } else { &['+'] };
        let mut text = random.int_in_range(0..=9)?.to_string();
        for _ in 0..random.int_in_range(0..=8)? {
            text += &format!(" {} {}", random.choose(signs)?, random.int_in_range(0..=9)?);
        }
        if features.has(Features::INVALID) {
            text.remove(random.choose_index(text.len())?);
        }
        Ok(Case::new(text))
    }

    fn features_used(&self, case: &Case) -> Vec<&'static str> {
        if case.program.contains('-') { vec!["minus"] } else { vec![] }
    }
}

fn main() -> std::process::ExitCode {
    bythebook::main(&[&Tally])
}

//! §3.4: the grammar, as the set P of production rules.

use std::collections::BTreeMap;

use outcome::{Definition, Job, Step};

use super::definitions as def;
use super::lexical::{Class, K, Token};
use super::productions::rules;

/// §3.4: an element of N, which is a category such as `<exp>`, or a keyword.
pub type NonTerminal = &'static str;

/// §3.4: an element of N ∪ T on a right side.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Symbol {
    NonTerminal(NonTerminal),
    /// The tokens of a class: the one with this text, or all of them.
    Token(Class, Option<&'static str>),
}

impl Symbol {
    /// Whether this symbol stands for `token`.
    pub fn matches(self, token: &Token) -> bool {
        matches!(self, Self::Token(class, text) if class == token.class && text.is_none_or(|text| *text == *token.text))
    }
}

/// The rules a ::= b that share a left side a.
pub struct Productions {
    pub definition: &'static Definition,
    pub right_sides: Vec<Vec<Symbol>>,
}

/// §3.4: P, by left side.
pub type Grammar = BTreeMap<NonTerminal, Productions>;

/// §3.4: P holds the rules of §7, and those of §6 that hang each token under a node of its own.
pub fn grammar(job: &Job) -> Step<Grammar> {
    let mut p = Grammar::new();
    for (definition, left, right) in rules(job) {
        let symbol = |word: &&'static str| Symbol::NonTerminal(unquoted(word));
        let expanded = expand(job, &right.split_whitespace().collect::<Vec<_>>())?;
        let right_sides = expanded.iter().map(|words| words.iter().map(symbol).collect()).collect();
        p.insert(left, Productions { definition, right_sides });
    }
    let token_rule =
        |class, text| Productions { definition: def::TOKEN_RULES, right_sides: vec![vec![Symbol::Token(class, text)]] };
    p.extend(["<id>", "<symbols>", "<bits>"].map(|class| (class, token_rule(class, None))));
    p.extend(K.map(|k| (k, token_rule("<keyword>", Some(k)))));
    Ok(p)
}

fn unquoted(word: &'static str) -> &'static str {
    word.strip_prefix('\'').and_then(|word| word.strip_suffix('\'')).unwrap_or(word)
}

/// §3.4: the right sides that an abbreviated one stands for.
fn expand(job: &Job, right: &[&'static str]) -> Step<Vec<Vec<&'static str>>> {
    let rewritten = if let Some(bar) = find_outermost(right, "|") {
        // a ::= b | c  is  a ::= b ∧ a ::= c
        job.apply(def::ALTERNATIVE)?;
        vec![right[..bar].to_vec(), right[bar + 1..].to_vec()]
    } else if let Some((b, choices, e)) = split_at_brackets(right, "(", ")") {
        // a ::= b (c | d) e  is  a ::= b c e ∧ a ::= b d e
        job.apply(def::GROUP)?;
        expand(job, choices)?.iter().map(|c| [b, c, e].concat()).collect()
    } else if let Some((b, c, d)) = split_at_brackets(right, "[", "]") {
        // a ::= b [c] d  is  a ::= b c d ∧ a ::= b d
        job.apply(def::OPTION)?;
        vec![[b, &["("], c, &[")"], d].concat(), [b, d].concat()]
    } else {
        return Ok(vec![right.to_vec()]);
    };
    Ok(rewritten.iter().map(|right| expand(job, right)).collect::<Step<Vec<_>>>()?.concat())
}

/// The first place of `wanted` that no brackets enclose.
fn find_outermost(words: &[&str], wanted: &str) -> Option<usize> {
    let mut depth = 0;
    words.iter().position(|&word| {
        depth -= i32::from(matches!(word, ")" | "]"));
        let found = depth == 0 && word == wanted;
        depth += i32::from(matches!(word, "(" | "["));
        found
    })
}

type Words<'w> = &'w [&'static str];

/// What stands before, between and after the first outermost pair of these brackets.
fn split_at_brackets<'w>(words: Words<'w>, open: &str, close: &str) -> Option<(Words<'w>, Words<'w>, Words<'w>)> {
    let (open, close) = (find_outermost(words, open)?, find_outermost(words, close)?);
    Some((&words[..open], &words[open + 1..close], &words[close + 1..]))
}

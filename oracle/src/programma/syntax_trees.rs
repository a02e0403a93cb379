//! §3.4: syntax trees.

use std::rc::Rc;

use outcome::{Diagnostic, Job, Limit, Outcome, Span, Step};

use super::definitions as def;
use super::general::exists_one;
use super::grammar::{Grammar, NonTerminal, Symbol};
use super::lexical::Token;
use super::parser::Parser;
use super::sequences::{Sequence, concatenation, length};
use super::trees::{Tree, c, child, l, leaf, nodes};

/// §3.4: N ∪ T ∪ {ε}, and the words 𝔸* that a₁ leaves of tokens.
#[derive(Clone, Debug, PartialEq)]
pub enum Label {
    NonTerminal(NonTerminal),
    Token(Token),
    Empty,
    Word(Rc<str>),
}

/// §3.4: an element of 𝕊′.
pub type Node = Rc<Tree<Label>>;

/// §3.4: S(p), the one tree for `<program>` that meets the three conditions.
pub fn syntax_tree(job: &Job, grammar: &Grammar, tokens: &Sequence<Token>) -> Step<Node> {
    job.apply(def::SYNTAX_TREE)?;
    job.within(Limit::Nesting, deepest_brackets(tokens))?;
    let mut parser = Parser::new(job, grammar, tokens)?;
    let trees = parser.all_trees("<program>")?;
    if trees.is_empty() {
        return Err(invalid(job, parser.obstacle()));
    }
    let only = exists_one(job, &trees, |tree| is_syntax_tree(job, grammar, tree, "<program>", tokens))?;
    only.cloned().ok_or_else(|| ambiguous(&trees))
}

/// §3.4: the three conditions on S_c(p). The parser is not trusted: each of its trees must pass here.
pub fn is_syntax_tree(
    job: &Job,
    grammar: &Grammar,
    s: &Node,
    category: NonTerminal,
    tokens: &Sequence<Token>,
) -> Step<bool> {
    Ok(condition_1(job, s, category)? && condition_2(job, grammar, s)? && condition_3(job, s, tokens)?)
}

/// §3.4: l(S_c(p)) = c.
fn condition_1(job: &Job, s: &Node, category: NonTerminal) -> Step<bool> {
    job.apply(def::CONDITION_1)?;
    Ok(*l(job, s)? == Label::NonTerminal(category))
}

/// §3.4: ∀i ∈ n(S_c(p)) : l(i) ∈ T ∪ {ε} ∨ l(i) ::= l(c(i)).
fn condition_2(job: &Job, grammar: &Grammar, s: &Node) -> Step<bool> {
    job.apply(def::CONDITION_2)?;
    for i in nodes(job, s)? {
        let children = c(job, i)?;
        let holds = match l(job, i)? {
            Label::Token(_) | Label::Empty => true,
            Label::NonTerminal(a) => grammar[a].right_sides.iter().any(|right| spells(children, right)),
            Label::Word(_) => false,
        };
        if !holds {
            return Ok(false);
        }
    }
    Ok(true)
}

/// l(children) = `right`.
fn spells(children: &Sequence<Node>, right: &[Symbol]) -> bool {
    let labels = || children.iter().map(|j| &j.label).filter(|&label| *label != Label::Empty);
    labels().count() == right.len()
        && labels().zip(right).all(|(label, &symbol)| match label {
            Label::NonTerminal(a) => symbol == Symbol::NonTerminal(a),
            Label::Token(token) => symbol.matches(token),
            Label::Empty | Label::Word(_) => false,
        })
}

/// §3.4: lw(S_c(p)) = tokenize(p).
fn condition_3(job: &Job, s: &Node, tokens: &Sequence<Token>) -> Step<bool> {
    job.apply(def::CONDITION_3)?;
    Ok(lw(job, s)? == *tokens)
}

/// §3.4: lw(i) = l(i) if leaf(i), and lw(i\[0\]) ∘ … ∘ lw(i\[n\]) if |c(i)| = n + 1.
fn lw(job: &Job, i: &Node) -> Step<Sequence<Token>> {
    job.apply(def::LW)?;
    if leaf(job, i)? {
        return Ok(match l(job, i)? {
            Label::Token(token) => Sequence::from_iter([token.clone()]),
            _ => Sequence::EMPTY,
        });
    }
    let mut word = lw(job, child(job, i, 0)?)?;
    for n in 1..length(job, c(job, i)?)? {
        word = concatenation(job, word, lw(job, child(job, i, n)?)?)?;
    }
    Ok(word)
}

/// How many brackets are open at once, at the most.
fn deepest_brackets(tokens: &Sequence<Token>) -> usize {
    let keywords = tokens.iter().filter(|token| token.class == "<keyword>");
    let depths = keywords.scan(0_usize, |depth, token| {
        match &*token.text {
            "(" | "[" | "{" | "⟨" => *depth += 1,
            ")" | "]" | "}" | "⟩" => *depth = depth.saturating_sub(1),
            _ => {}
        }
        Some(*depth)
    });
    depths.max().unwrap_or(0)
}

/// ¬(`<program>` ⇝ p).
fn invalid(job: &Job, obstacle: Option<&Token>) -> Box<Outcome> {
    let end = job.source().trim_end().len();
    let why = match obstacle {
        Some(token) => Diagnostic::error(format!("no rule allows `{}` here", token.text)).at(token.span),
        None => Diagnostic::error("the program ends too early").at(Span::new(end, end)),
    };
    Box::new(Outcome::rejected("syntax", why))
}

fn ambiguous(trees: &[Node]) -> Box<Outcome> {
    let why = Diagnostic::error(format!("the program has {} syntax trees", trees.len()));
    Box::new(Outcome::rejected("ambiguous", why.at(trees[0].span.unwrap_or_default())))
}

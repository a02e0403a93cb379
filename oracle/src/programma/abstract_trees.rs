//! §3.4: from the syntax tree to the abstract syntax tree.

use outcome::{Job, Step};

use super::definitions as def;
use super::grammar::NonTerminal;
use super::lexical::K;
use super::register::{EQUAL_BOUNDS_COLLAPSE, KEYWORD_TEXT_LOST, LAMBDA_COLLAPSES};
use super::sequences::{Sequence, apply, concatenation, element, length, range};
use super::stages::shown;
use super::syntax_trees::{Label, Node};
use super::trees::{c, child, father, l, tree};

/// §3.4: R, the triples (l, k, l′) by which the keyword k renames a node from l to l′.
fn r(job: &Job) -> Step<&'static [(NonTerminal, NonTerminal, NonTerminal)]> {
    const R: [(NonTerminal, NonTerminal, NonTerminal); 6] = [
        ("<call>", "new", "<creation>"),
        ("<eq-check>", "=", "<eq-pos>"),
        ("<eq-check>", "≠", "<eq-neg>"),
        ("<ty-check>", "∉", "<ty-neg>"),
        ("<ty-check>", "∈", "<ty-pos>"),
        ("<primitive>", "λ", "<abs>"),
    ];
    job.apply(def::R)?;
    Ok(if job.as_printed(LAMBDA_COLLAPSES) { &R[..5] } else { &R })
}

/// §3.4: a₁(l, c) = (l′, a₁(c)) if ∃k ∈ K ∩ l(c) : (l, k, l′) ∈ R; (t, ε) if l = (n, t) ∈ T; else (l, a₁(c)).
fn a1(job: &Job, i: &Node) -> Step<Node> {
    job.apply(def::A1)?;
    let (label, children) = (l(job, i)?, c(job, i)?);
    for &(from, k, to) in r(job)? {
        if *label == Label::NonTerminal(from)
            && element(job, &&Label::NonTerminal(k), &children.iter().map(|j| &j.label).collect())?
        {
            return tree(job, Label::NonTerminal(to), apply(job, |j| a1(job, j), children)?, i.span);
        }
    }
    match label {
        Label::Token(token) => tree(job, Label::Word(token.text.clone()), Sequence::EMPTY, i.span),
        _ => tree(job, label.clone(), apply(job, |j| a1(job, j), children)?, i.span),
    }
}

/// §3.4: filter(s) = ε if s = ε; filter(s₁, …) if l(s₀) ∈ K; else s₀ ∘ filter(s₁, …).
fn filter(job: &Job, s: &Sequence<Node>) -> Step<Sequence<Node>> {
    job.apply(def::FILTER)?;
    if *s == Sequence::EMPTY {
        return Ok(Sequence::EMPTY);
    }
    let rest = filter(job, &range(job, s, 1..length(job, s)?)?)?;
    match l(job, &s[0])? {
        Label::NonTerminal(word) if K.contains(word) => Ok(rest),
        Label::Word(word) if K.contains(&&**word) => Ok(rest),
        _ => concatenation(job, Sequence::from_iter([s[0].clone()]), rest),
    }
}

/// §3.4: a₂(l, c) = (l, a₂(filter(c))). Amended, it leaves a node with leaf_a as it is.
fn a2(job: &Job, i: &Node) -> Step<Node> {
    job.apply(def::A2)?;
    if leaf_a(job, i)? && !job.as_printed(KEYWORD_TEXT_LOST) {
        return Ok(i.clone());
    }
    tree(job, l(job, i)?.clone(), apply(job, |j| a2(job, j), &filter(job, c(job, i)?)?)?, i.span)
}

/// §3.4: leaf_a(i) ≡ l(i) ∈ {`<bits>`, `<symbols>`, `<id>`}.
fn leaf_a(job: &Job, i: &Node) -> Step<bool> {
    job.apply(def::LEAF_A)?;
    Ok(matches!(l(job, i)?, Label::NonTerminal("<bits>" | "<symbols>" | "<id>")))
}

/// §3.4: essential(i) ≡ leaf_a(i) ∨ ∃j ∈ c(i) : essential(j). Amended, l(i) ∈ E suffices too.
fn essential(job: &Job, i: &Node) -> Step<bool> {
    job.apply(def::ESSENTIAL)?;
    if leaf_a(job, i)? || (in_e(job, l(job, i)?)? && !job.as_printed(LAMBDA_COLLAPSES)) {
        return Ok(true);
    }
    for j in father(job, i)? {
        if essential(job, j)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// §3.4: i ↠ j ≡ j = c(i)(min{n | ∀j′ ∈ c(i) : essential(j′) ⇒ j′ = i\[n\]}). Gives that j, if there is one.
/// Amended, j′ must stand at the position n, and not merely equal the subtree there.
fn collapses_to<'t>(job: &Job, i: &'t Node) -> Step<Option<&'t Node>> {
    job.apply(def::COLLAPSES_TO)?;
    let children = c(job, i)?;
    let is_essential = apply(job, |j| essential(job, j), children)?;
    let same = |m: usize, n: usize| m == n || (job.as_printed(EQUAL_BOUNDS_COLLAPSE) && children[m] == children[n]);
    let positions = 0..length(job, children)?;
    let least = positions.clone().find(|&n| positions.clone().all(|m| !is_essential[m] || same(m, n)));
    least.map(|n| child(job, i, n)).transpose()
}

/// §3.4: l ∈ E, the labels that a₃ keeps. The text has `<creation>` alone.
fn in_e(job: &Job, label: &Label) -> Step<bool> {
    job.apply(def::E)?;
    let Label::NonTerminal(category) = label else { return Ok(false) };
    Ok(match *category {
        "<creation>" => true,
        "<abs>" | "<block>" | "<type>" => !job.as_printed(LAMBDA_COLLAPSES),
        "<declaration>" | "<assignment>" | "<branch>" | "<loop>" | "<raising>" | "<attempt>" | "<discard>" => true,
        _ => false,
    })
}

/// §3.4: a₃(i) = i if leaf_a(i); a₃(j) if i ↠ j ∧ l(i) ∉ E; else (l(i), a₃(c(i))).
fn a3(job: &Job, i: &Node) -> Step<Node> {
    job.apply(def::A3)?;
    if leaf_a(job, i)? {
        return Ok(i.clone());
    }
    match collapses_to(job, i)? {
        Some(j) if !in_e(job, l(job, i)?)? => a3(job, j),
        _ => tree(job, l(job, i)?.clone(), apply(job, |j| a3(job, j), c(job, i)?)?, i.span),
    }
}

/// §3.4: A(p) = a₃(a₂(a₁(S(p)))).
pub fn abstract_tree(job: &Job, syntax_tree: &Node) -> Step<Node> {
    job.apply(def::ABSTRACT_TREE)?;
    let renamed = a1(job, syntax_tree)?;
    job.stage("a1", || shown(&renamed))?;
    let filtered = a2(job, &renamed)?;
    job.stage("a2", || shown(&filtered))?;
    a3(job, &filtered)
}

//! §3.3: trees.

use std::rc::Rc;

use outcome::{Job, Span, Step};

use super::definitions as def;
use super::sequences::Sequence;

/// §3.3: 𝕋(L), the pairs (l, c) of a label l ∈ L and a sequence c ∈ 𝕋(L)*.
#[derive(Debug)]
pub struct Tree<L> {
    pub label: L,
    pub children: Sequence<Rc<Tree<L>>>,
    /// Where it stands in the program. This serves messages, and is no part of the tree.
    pub span: Option<Span>,
}

impl<L: PartialEq> PartialEq for Tree<L> {
    fn eq(&self, other: &Self) -> bool {
        self.label == other.label && self.children == other.children
    }
}

/// §3.3: (l, c) ∈ 𝕋(L).
pub fn tree<L>(job: &Job, label: L, children: Sequence<Rc<Tree<L>>>, span: Option<Span>) -> Step<Rc<Tree<L>>> {
    job.apply(def::TREE)?;
    Ok(Rc::new(Tree { label, children, span }))
}

/// §3.3: n(l, c) = {(l, c)} ∪ ⋃ n(c).
pub fn nodes<'t, L>(job: &Job, t: &'t Tree<L>) -> Step<Vec<&'t Tree<L>>> {
    job.apply(def::NODES)?;
    let (mut nodes, mut pending) = (Vec::new(), vec![t]);
    while let Some(i) = pending.pop() {
        nodes.push(i);
        pending.extend(c(job, i)?.iter().map(Rc::as_ref));
    }
    Ok(nodes)
}

/// §3.3: l(i) = l for i = (l, c).
pub fn l<'t, L>(job: &Job, i: &'t Tree<L>) -> Step<&'t L> {
    job.apply(def::LABEL)?;
    Ok(&i.label)
}

/// §3.3: c(i) = c for i = (l, c).
pub fn c<'t, L>(job: &Job, i: &'t Tree<L>) -> Step<&'t Sequence<Rc<Tree<L>>>> {
    job.apply(def::CHILDREN)?;
    Ok(&i.children)
}

/// §3.3: leaf(i) ≡ c(i) = ε.
pub fn leaf<L: PartialEq>(job: &Job, i: &Tree<L>) -> Step<bool> {
    job.apply(def::LEAF)?;
    Ok(*c(job, i)? == Sequence::EMPTY)
}

/// §3.3: i → j ≡ c(i)(n) = j for some n. Gives each j whose father is i.
pub fn father<'t, L>(job: &Job, i: &'t Tree<L>) -> Step<impl Iterator<Item = &'t Rc<Tree<L>>> + use<'t, L>> {
    job.apply(def::FATHER)?;
    Ok(c(job, i)?.iter())
}

/// §3.3: i\[n\] = c(i)(n).
pub fn child<'t, L>(job: &Job, i: &'t Tree<L>, n: usize) -> Step<&'t Rc<Tree<L>>> {
    job.apply(def::CHILD)?;
    Ok(&c(job, i)?[n])
}

//! The functions that stand in types as `{…}`, and their equality up to renaming.

use num_bigint::BigUint;
use outcome::{Limit, Step};
use rustc_hash::FxHashMap;

use super::Checker;
use super::scope::View;
use super::types::Node;
use crate::gentzen::slice::{Slice, push};
use crate::gentzen::syntax::ast::{Function, FunctionIndex};
use crate::gentzen::syntax::literal;
use crate::gentzen::syntax::symbols::{Class, Symbol};

/// What a digit of a numeral counts towards the memory limit. That is far more than it takes, so that no numeral takes
/// more than seconds to read.
const BYTES_PER_DIGIT: usize = 256;

/// A node of a function, or a detail of one, without the spelling of what is bound.
#[derive(PartialEq, Eq, Hash)]
enum Part {
    Free(Symbol),
    /// The name that the part at this position binds.
    Bound(usize),
    Variant,
    Natural(BigUint),
    Group(usize),
    Invoke(usize),
    Cut,
    Bind {
        functions: usize,
        variables: usize,
    },
    Ignored,
    /// A name in a binder, with the position of the part that has it before in the same binder.
    Binding(Option<usize>),
    Pattern {
        words: usize,
        is_group: bool,
    },
}

#[derive(Default)]
pub struct Quotes {
    shapes: FxHashMap<Vec<Part>, u32>,
    /// Each quote, and where it is written.
    pub written: Vec<(FunctionIndex, View)>,
}

enum Visit {
    Function(FunctionIndex),
    Unbind(Slice),
}

impl Checker<'_, '_> {
    pub(super) fn quote(&mut self, function: FunctionIndex, view: View) -> Step<Node> {
        let (parts, new) = (self.parts(function)?, self.quotes.shapes.len() as u32);
        let shape = *self.quotes.shapes.entry(parts).or_insert(new);
        Ok(Node::Quote { shape, index: push(&mut self.quotes.written, (function, view)) })
    }

    /// Stops at a numeral that would take too long to read.
    pub(super) fn readable(&self, numeral: Symbol) -> Step<()> {
        self.job.within(Limit::Memory, self.symbols[numeral].len() * BYTES_PER_DIGIT)
    }

    fn parts(&self, root: FunctionIndex) -> Step<Vec<Part>> {
        let (mut parts, mut pending) = (Vec::new(), vec![Visit::Function(root)]);
        let mut bound = FxHashMap::<Symbol, Vec<usize>>::default();
        let words = |words: Slice| words.of(&self.ast.tokens).iter().map(|word| word.symbol);
        while let Some(visit) = pending.pop() {
            let function = match visit {
                Visit::Function(index) => self.ast.functions[index as usize].0,
                Visit::Unbind(names) => {
                    words(names).for_each(|name| _ = bound.entry(name).or_default().pop());
                    continue;
                }
            };
            let name =
                |name| bound.get(&name).and_then(|all| all.last()).map_or(Part::Free(name), |&at| Part::Bound(at));
            match function {
                Function::Name(symbol) => parts.push(name(symbol)),
                Function::Variant(names) => {
                    parts.extend([Part::Variant].into_iter().chain(words(names).map(Part::Free)))
                }
                Function::Literal(string) if string.class() == Class::String => parts.push(Part::Free(string)),
                Function::Literal(numeral) => {
                    self.readable(numeral)?;
                    parts.push(Part::Natural(literal::natural(&self.symbols[numeral])));
                }
                Function::Group(names) => {
                    parts.extend([Part::Group(names.len())].into_iter().chain(words(names).map(name)))
                }
                Function::Invoke(children) => {
                    parts.push(Part::Invoke(children.len()));
                    pending.extend(children.of(&self.ast.children).iter().map(|&child| Visit::Function(child)));
                }
                Function::Cut(left, right) => {
                    parts.push(Part::Cut);
                    pending.extend([left, right].map(Visit::Function));
                }
                Function::Bind { binder, body } => {
                    let binder = self.ast.binders[binder as usize];
                    parts.push(Part::Bind { functions: binder.functions.len(), variables: binder.variables.len() });
                    let first = parts.len();
                    for word in words(binder.words()) {
                        let positions = bound.entry(word).or_default();
                        let twin = positions.last().copied().filter(|&position| position >= first);
                        positions.push(parts.len());
                        parts.push(if word == Symbol::IGNORE { Part::Ignored } else { Part::Binding(twin) });
                    }
                    let patterns = binder.patterns.of(&self.ast.patterns).iter();
                    parts.extend(
                        patterns
                            .map(|pattern| Part::Pattern { words: pattern.words.len(), is_group: pattern.is_group }),
                    );
                    pending.extend([Visit::Unbind(binder.words()), Visit::Function(body)]);
                }
            }
        }
        Ok(parts)
    }
}

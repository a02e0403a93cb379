//! The names that a generated program has bound, and how new ones are chosen.

use super::super::features::SWITCH;
use super::super::lexemes::is_identifier;
use super::{Generator, Shape};

/// Marks a built-in word where the text means the variable of that name.
pub const REBOUND: char = '\'';

/// Few, so that they are often shadowed. The phrasebook has others.
const NAMES: &str = "a b c x y z f g xs _i Acc2 iff";
/// Built-in words that the generator can do without.
const SPARE_WORDS: &str = "+ * / @ - < > <= >= == != if _prim_len _prim_tail";

#[derive(Clone)]
pub struct Variable {
    pub name: String,
    pub shape: Shape,
    /// Code that is still to come relies on this binding.
    is_pinned: bool,
}

impl Variable {
    /// The variable as an operand. Parentheses give an operator's word the priority ∞.
    pub fn operand(&self) -> String {
        match self.name.strip_prefix(REBOUND) {
            Some(word) if !is_identifier(word) && word != "-" => format!("( {} )", self.name),
            _ => self.name.clone(),
        }
    }
}

/// The bindings, the oldest first.
#[derive(Default)]
pub struct Scope(Vec<Variable>);

impl Scope {
    /// Marks the present, so that later bindings can be taken back.
    pub fn mark(&self) -> usize {
        self.0.len()
    }

    pub fn take_since(&mut self, mark: usize) -> Vec<Variable> {
        self.0.split_off(mark)
    }

    pub fn bind(&mut self, name: &str, shape: Shape) {
        // Only a variable can supply a value of unknown shape.
        self.0.push(Variable { name: name.into(), is_pinned: shape.has_unknown(), shape });
    }

    pub fn pin(&mut self, name: &str, shape: Shape) {
        self.0.push(Variable { name: name.into(), shape, is_pinned: true });
    }

    pub fn get(&self, name: &str) -> Option<&Variable> {
        self.0.iter().rfind(|variable| variable.name == name)
    }

    /// The bindings since `mark` that no later one hides, the newest first.
    pub fn visible_since(&self, mark: usize) -> impl Iterator<Item = &Variable> {
        let is_visible = |&at: &usize| self.0[at + 1..].iter().all(|later| later.name != self.0[at].name);
        (mark..self.0.len()).rev().filter(is_visible).map(|at| &self.0[at])
    }

    /// Whether `text` relies on a built-in word that was rebound before `mark`.
    pub fn spoils(&self, mark: usize, text: &str) -> bool {
        let mut rebound = self.0[..mark].iter().filter_map(|variable| variable.name.strip_prefix(REBOUND));
        rebound.any(|rebound| text.split(' ').any(|word| word == rebound))
    }

    pub fn has_rebound_words(&self) -> bool {
        self.0.iter().any(|variable| variable.name.starts_with(REBOUND))
    }
}

impl Generator<'_, '_, '_> {
    /// A variable of a suitable shape. Recent ones are the likeliest, so that parameters and results get used.
    pub(super) fn variable(&mut self, suits: impl Fn(&Shape) -> bool) -> Option<Variable> {
        self.variable_where(|variable| suits(&variable.shape))
    }

    /// Likewise, one that may be assigned to.
    pub(super) fn assignable(&mut self, suits: impl Fn(&Shape) -> bool) -> Option<Variable> {
        self.variable_where(|variable| !variable.is_pinned && suits(&variable.shape))
    }

    fn variable_where(&mut self, suits: impl Fn(&Variable) -> bool) -> Option<Variable> {
        let suitable = Vec::from_iter(self.scope.visible_since(0).filter(|variable| suits(variable)));
        let position = self.dice.below(suitable.len()).min(self.dice.below(suitable.len() + 1));
        suitable.get(position).copied().cloned()
    }

    /// A name that may be bound here. It is often in use already.
    pub(super) fn name(&mut self) -> String {
        let name = if self.may_rebind && self.dice.chance(12) {
            let words = [(6, SPARE_WORDS), (self.weight(SWITCH, 1), "switch | -> end")];
            let words = self.dice.weighted(&words);
            format!("{REBOUND}{}", self.dice.word(words))
        } else {
            self.dice.word(NAMES).into()
        };
        if self.scope.get(&name).is_some_and(|variable| variable.is_pinned) { self.new_name() } else { name }
    }

    /// A name that the program has nowhere else.
    pub(super) fn new_name(&mut self) -> String {
        self.serial += 1;
        let stem = self.dice.weighted(&[(12, "w"), (1, "_prim_le"), (1, "a_name_of_more_than_sixteen_letters_")]);
        format!("{stem}{}", self.serial)
    }

    /// The text that `inner` makes in a scope of its own.
    pub(super) fn scoped(&mut self, inner: impl FnOnce(&mut Self) -> String) -> String {
        let mark = self.scope.mark();
        let text = inner(self);
        self.scope.take_since(mark);
        text
    }

    /// The text that `make` makes, unless it needs a built-in word that has lost its meaning.
    pub(super) fn unspoiled(&mut self, make: impl FnOnce(&mut Self) -> String) -> Option<String> {
        let mark = self.scope.mark();
        let text = make(self);
        if self.scope.spoils(mark, &text) {
            self.scope.take_since(mark);
            return None;
        }
        Some(text)
    }

    /// Notes bindings that a branch makes only if it is taken: a branch is no scope.
    pub(super) fn merge(&mut self, perhaps_bound: Vec<Variable>) {
        for Variable { name, shape, .. } in perhaps_bound {
            let merged = match self.scope.get(&name).map(|earlier| earlier.shape.clone()) {
                Some(earlier) if shape.fits(&earlier) => earlier,
                Some(earlier) if earlier.is_data() && shape.is_data() => self.unknown_shape(),
                _ => Shape::Nothing,
            };
            self.scope.bind(&name, merged);
        }
    }
}

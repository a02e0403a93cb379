//! Object types, as nodes in one vector.

use outcome::{Job, Limit, Step};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::scope::{BlockId, View};
use super::signature::Marker;
use crate::gentzen::proof::TypeId;
use crate::gentzen::slice::push;
use crate::gentzen::syntax::ast::{Prefix, RuleType};
use crate::gentzen::syntax::symbols::Symbol;

/// The index of a [`Node`].
pub type Ty = u32;

/// What joins the two parts of a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Join {
    And,
    Or,
    /// A head, and its list of operands.
    Apply,
    /// An operand, and the list of those after it.
    Then,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    Natural,
    Unit,
    /// The empty list of operands.
    End,
    Atomic(Symbol),
    /// A type without parameters, or a constructor.
    Named(TypeId),
    Prefixed(Prefix, Ty),
    Joined(Join, Ty, Ty),
    /// Quotes of the same shape are equal. The index tells where this one is written.
    Quote {
        shape: u32,
        index: u32,
    },
    /// In a rule type its marker of this index, and in a synonym its parameter.
    Hole(u32),
    /// In a rule type, the `*` marker of the term.
    Star,
    Unknown,
    /// What an unknown has become.
    Link(Ty),
    /// Equal only to itself.
    Rigid(Marker),
}

/// What may stand for a parameter.
#[derive(Clone, Copy)]
pub enum Sort {
    Type,
    Constructor,
    /// A rule, with its type as written, and where.
    Value(RuleType, View),
}

#[derive(Clone, Copy)]
pub struct Parameter {
    pub name: Symbol,
    pub sort: Sort,
}

/// The marks with which a type has been exported.
#[derive(Clone, Copy, Default)]
pub struct Marks {
    pub sealed: bool,
    pub primary: bool,
    pub secondary: bool,
}

/// A synonym, an opaque type or a class type.
#[derive(Clone)]
pub struct TypeDefinition {
    pub name: Symbol,
    pub parameters: Vec<Parameter>,
    /// Only a synonym has one.
    pub body: Option<Ty>,
    /// Only a class type has one.
    pub class: Option<BlockId>,
    pub marks: Marks,
}

impl TypeDefinition {
    /// The body of a synonym that is not sealed.
    pub fn unfolding(&self) -> Option<Ty> {
        self.body.filter(|_| !self.marks.sealed)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub node: Node,
    pub has_hole: bool,
    /// Whether it had an unknown in it when it was made.
    pub has_unknown: bool,
    /// The last search for an unknown that came here.
    pub searched: u32,
}

/// All types of a program.
pub struct Types<'a, 'j> {
    pub(super) job: &'a Job<'j>,
    pub(super) entries: Vec<Entry>,
    pub definitions: Vec<TypeDefinition>,
    /// The nodes that unfolding has made, so that a recursive type comes back to the same ones.
    unfolded: FxHashMap<Node, Ty>,
    /// The unknowns that have been bound, in order.
    pub(super) trail: Vec<Ty>,
    /// The pairs that the current unification has met.
    pub(super) assumed: FxHashSet<(Ty, Ty)>,
    pub(super) searches: u32,
}

pub const NATURAL: Ty = 0;
pub const UNIT: Ty = 1;
pub const END: Ty = 2;

/// Roughly what an entry of a hash table takes.
const BYTES_PER_TABLE_ENTRY: usize = 48;

impl<'a, 'j> Types<'a, 'j> {
    pub fn new(job: &'a Job<'j>) -> Self {
        let (definitions, unfolded, trail, assumed) = Default::default();
        let mut types =
            Self { job, entries: Vec::with_capacity(256), definitions, unfolded, trail, assumed, searches: 0 };
        for node in [Node::Natural, Node::Unit, Node::End] {
            types.add(node);
        }
        types
    }

    /// Roughly the bytes that the types take.
    pub fn bytes(&self) -> usize {
        size_of_val(&*self.entries) + (self.unfolded.len() + self.assumed.len()) * BYTES_PER_TABLE_ENTRY
    }

    /// The index that the next node gets.
    pub fn next(&self) -> Ty {
        self.entries.len() as Ty
    }

    #[inline]
    pub fn add(&mut self, node: Node) -> Ty {
        let flags = |part: Ty| (self.entries[part as usize].has_hole, self.entries[part as usize].has_unknown);
        let (has_hole, has_unknown) = match node {
            Node::Prefixed(_, inner) => flags(inner),
            Node::Joined(_, left, right) => (flags(left).0 || flags(right).0, flags(left).1 || flags(right).1),
            _ => (matches!(node, Node::Hole(_) | Node::Star), node == Node::Unknown),
        };
        push(&mut self.entries, Entry { node, has_hole, has_unknown, searched: 0 })
    }

    pub fn not(&mut self, inner: Ty) -> Ty {
        self.add(Node::Prefixed(Prefix::Not, inner))
    }

    /// `head` with these operands, if there are any.
    pub fn apply(&mut self, head: Ty, operands: &[Ty]) -> Ty {
        let list = operands.iter().rfold(END, |rest, &operand| self.add(Node::Joined(Join::Then, operand, rest)));
        if list == END { head } else { self.add(Node::Joined(Join::Apply, head, list)) }
    }

    /// Follows links.
    #[inline]
    pub fn resolve(&self, mut ty: Ty) -> Ty {
        while let Node::Link(target) = self.entries[ty as usize].node {
            ty = target;
        }
        ty
    }

    #[inline]
    pub fn node(&self, ty: Ty) -> Node {
        self.entries[self.resolve(ty) as usize].node
    }

    /// The head of a type, and its list of operands.
    pub fn spine(&self, ty: Ty) -> (Node, Ty) {
        match self.node(ty) {
            Node::Joined(Join::Apply, head, list) => (self.node(head), list),
            node => (node, END),
        }
    }

    pub fn operands(&self, mut list: Ty) -> impl Iterator<Item = Ty> {
        std::iter::from_fn(move || {
            let Node::Joined(_, operand, rest) = self.node(list) else { return None };
            list = rest;
            Some(self.resolve(operand))
        })
    }

    /// The definition and the operands of a named type that has all of them.
    pub fn named(&self, ty: Ty) -> Option<(TypeId, Ty)> {
        let (Node::Named(id), list) = self.spine(ty) else { return None };
        (self.operands(list).count() == self.definitions[id as usize].parameters.len()).then_some((id, list))
    }

    /// The body and the operands of a synonym that can be unfolded.
    pub fn synonym(&self, ty: Ty) -> Option<(Ty, Ty)> {
        let (id, list) = self.named(ty)?;
        Some((self.definitions[id as usize].unfolding()?, list))
    }

    /// Unfolds a [`Self::synonym`] once.
    pub fn unfold(&mut self, (body, list): (Ty, Ty)) -> Step<Ty> {
        self.job.within(Limit::Memory, self.bytes())?;
        let operands: SmallVec<[Ty; 4]> = self.operands(list).collect();
        Ok(self.fill(body, &mut |types, node| match node {
            Node::Hole(index) => operands[index as usize],
            _ => types.unfolded.get(&node).copied().unwrap_or_else(|| {
                let made = types.add(node);
                types.unfolded.insert(node, made);
                made
            }),
        }))
    }

    /// Unfolds until the type is no synonym.
    pub fn expose(&mut self, mut ty: Ty) -> Step<Ty> {
        while let Some(synonym) = self.synonym(ty) {
            ty = self.unfold(synonym)?;
        }
        Ok(self.resolve(ty))
    }

    /// The class type that a type unfolds to, and its operands.
    pub fn class_type(&mut self, ty: Ty) -> Step<Option<(TypeId, Ty)>> {
        let ty = self.expose(ty)?;
        Ok(self.named(ty).filter(|&(id, _)| self.definitions[id as usize].class.is_some()))
    }

    /// Copies the parts of `template` that have holes. `make` gives the type for each hole and each copied node.
    pub fn fill(&mut self, template: Ty, make: &mut impl FnMut(&mut Self, Node) -> Ty) -> Ty {
        let entry = self.entries[template as usize];
        let node = match entry.node {
            _ if !entry.has_hole => return template,
            Node::Prefixed(prefix, inner) => Node::Prefixed(prefix, self.fill(inner, make)),
            Node::Joined(join, left, right) => Node::Joined(join, self.fill(left, make), self.fill(right, make)),
            hole => hole,
        };
        make(self, node)
    }

    /// Whether `test` holds for `ty` or a type that is written in it.
    pub fn any_part(&self, ty: Ty, test: impl Fn(Ty) -> bool) -> Step<bool> {
        let (mut pending, mut visited) = (vec![(ty, 0)], 0);
        while let Some((part, depth)) = pending.pop() {
            // Unfolding shares parts, but filling the holes later does not.
            visited += 1;
            self.job.within(Limit::Memory, visited * size_of::<Entry>())?;
            self.job.within(Limit::Nesting, depth)?;
            match self.node(part) {
                _ if test(part) => return Ok(true),
                Node::Prefixed(_, inner) => pending.push((inner, depth + 1)),
                Node::Joined(_, left, right) => pending.extend([(left, depth + 1), (right, depth + 1)]),
                _ => {}
            }
        }
        Ok(false)
    }

    /// Makes a type rigid if it is unknown.
    pub fn stiffen(&mut self, ty: Ty, marker: Marker) {
        let entry = &mut self.entries[ty as usize];
        if entry.node == Node::Unknown {
            entry.node = Node::Rigid(marker);
        }
    }
}

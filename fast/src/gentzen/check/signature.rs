//! Rule types, and their instances.

use super::Checker;
use super::types::{Node, Ty};
use crate::gentzen::proof::TypeId;
use crate::gentzen::slice::Slice;
use crate::gentzen::syntax::ast::MarkerKind;
use crate::gentzen::syntax::symbols::Symbol;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Marker {
    pub kind: MarkerKind,
    pub name: Symbol,
}

impl Marker {
    /// `?name`.
    pub fn any(name: Symbol) -> Self {
        Self { kind: MarkerKind::Any, name }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Input,
    Output,
}

/// A slot or a context.
#[derive(Clone, Copy)]
pub struct Term {
    pub ty: Ty,
    pub side: Side,
    /// The index of its `*` marker.
    pub star: Option<u32>,
    pub number: u64,
}

#[derive(Clone, Copy, Default)]
pub struct Sequent {
    /// In the order of their numbers.
    pub slots: Slice,
    pub contexts: Slice,
    /// For each side, whether it has a context.
    pub has_context: [bool; 2],
}

#[derive(Clone, Copy, Default)]
pub struct Signature {
    pub premises: Slice,
    pub conclusion: Sequent,
    pub markers: Slice,
}

/// A hidden function that a rule takes: the one for a value parameter of a class type with these operands.
#[derive(Clone, Copy)]
pub struct Need {
    pub class: TypeId,
    pub parameter: usize,
    pub operands: Ty,
    /// What the definition may call it, or `_`.
    pub name: Symbol,
}

/// What a marker stands for in an instance.
#[derive(Clone, Copy)]
pub enum Filling {
    /// Nothing has fixed it yet.
    Open,
    Type(Ty),
    Terms(Slice),
}

/// One of the terms that a `*` marker stands for.
#[derive(Clone, Copy)]
pub struct Member {
    pub ty: Ty,
    pub is_bundle: bool,
}

/// The [`Filling`] of each marker of a signature.
pub type Instance = Slice;

/// What becomes of the markers of an instance.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stance {
    /// They are inferred.
    Invoked,
    /// They are rigid.
    Defined,
    /// Bundles are rigid, and all else is as in an invocation.
    Cut,
}

impl Checker<'_, '_> {
    /// A new instance, whose first markers are as in `given`.
    #[inline]
    pub(super) fn instance(&mut self, signature: &Signature, given: Instance, stance: Stance) -> Instance {
        let start = self.work.fillings.len();
        self.work.fillings.extend_from_within(given.range());
        for &marker in &signature.markers.of(&self.markers)[given.len()..] {
            let filling = match (marker.kind, stance) {
                (MarkerKind::Any | MarkerKind::Many, Stance::Invoked) => Filling::Open,
                (MarkerKind::Any, Stance::Cut) => Filling::Type(self.types.add(Node::Unknown)),
                (MarkerKind::Any | MarkerKind::Fresh, _) => Filling::Type(self.types.add(Node::Rigid(marker))),
                (MarkerKind::Many, _) => {
                    let bundle = Member { ty: self.types.add(Node::Rigid(marker)), is_bundle: true };
                    Filling::Terms(Slice::append(&mut self.work.members, [bundle]))
                }
            };
            self.work.fillings.push(filling);
        }
        Slice::new(start, self.work.fillings.len())
    }

    /// A type of a signature as it is in an instance, with `star` for its `*` marker.
    #[inline]
    pub(super) fn instantiate(&mut self, template: Ty, instance: Instance, star: Ty) -> Ty {
        let fillings = &mut self.work.fillings[instance.range()];
        self.types.fill(template, &mut |types, node| match node {
            Node::Star => star,
            Node::Hole(index) => {
                if let Filling::Type(ty) = fillings[index as usize] {
                    return types.resolve(ty);
                }
                let unknown = types.add(Node::Unknown);
                fillings[index as usize] = Filling::Type(unknown);
                unknown
            }
            _ => types.add(node),
        })
    }

    /// The terms of a `*` marker. If nothing has fixed them, there is an unknown one for each of `bundles`.
    pub(super) fn members(&mut self, star: u32, instance: Instance, bundles: impl Iterator<Item = bool>) -> Slice {
        let filling = &mut self.work.fillings[instance.range()][star as usize];
        if let Filling::Terms(members) = *filling {
            return members;
        }
        let members = bundles.map(|is_bundle| Member { ty: self.types.add(Node::Unknown), is_bundle });
        let members = Slice::append(&mut self.work.members, members);
        *filling = Filling::Terms(members);
        members
    }
}

//! Which types and rules a name means, as seen from any point of any file.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::gentzen::proof::{RuleId, TypeId};
use crate::gentzen::slice::push;
use crate::gentzen::syntax::ast::RuleKey;
use crate::gentzen::syntax::symbols::Symbol;

/// The index of a file or a class.
pub type BlockId = u32;

/// A point just before a definition.
#[derive(Clone, Copy, Default)]
pub struct View {
    /// The file's index among the paths.
    pub path: u32,
    pub file: BlockId,
    pub class: Option<BlockId>,
    pub order: u32,
}

impl View {
    /// The innermost block.
    pub fn block(self) -> BlockId {
        self.class.unwrap_or(self.file)
    }

    pub fn at(self, order: u32) -> Self {
        Self { order, ..self }
    }

    /// The end of the file.
    pub fn end(self) -> Self {
        self.at(u32::MAX)
    }
}

/// A rule, bound for all definitions after the one of this order.
#[derive(Clone, Copy)]
struct BoundRule {
    variant: Option<Symbol>,
    order: u32,
    rule: RuleId,
}

/// The rules that a name may mean.
pub type Rules = SmallVec<[RuleId; 4]>;

/// Bindings are never removed, but carry the point from which they hold.
#[derive(Default)]
pub struct Scopes {
    /// For each block, whether it is a class that announces further rules.
    pub extensible: Vec<bool>,
    types: FxHashMap<(BlockId, Symbol), (u32, TypeId)>,
    imported_types: FxHashMap<(BlockId, Symbol), Vec<(u32, TypeId)>>,
    /// Sorted by variant, then by order.
    rules: FxHashMap<(BlockId, Symbol), SmallVec<[BoundRule; 1]>>,
    bindings: usize,
}

impl Scopes {
    pub fn new_block(&mut self) -> BlockId {
        push(&mut self.extensible, false)
    }

    /// Gives the block a type, and tells whether it has no other of that name.
    pub fn define_type(&mut self, view: View, name: Symbol, id: TypeId) -> bool {
        self.types.entry((view.block(), name)).or_insert((view.order, id)).1 == id
    }

    pub fn import_type(&mut self, view: View, name: Symbol, id: TypeId) {
        self.bindings += 1;
        self.imported_types.entry((view.file, name)).or_default().push((view.order, id));
    }

    /// The type that the block itself has under this name, wherever it is defined.
    pub fn own_type(&self, block: BlockId, name: Symbol) -> Option<TypeId> {
        self.types.get(&(block, name)).map(|&(_, id)| id)
    }

    /// A synonym also sees the later types of its block, and a file's synonym its later imports.
    pub fn find_type(&self, view: View, name: Symbol, in_synonym: bool) -> Option<TypeId> {
        let before = |order: u32| move |&&(bound, _): &&(u32, TypeId)| bound < order;
        let inner = if in_synonym { u32::MAX } else { view.order };
        let outer = if view.class.is_some() { view.order } else { inner };
        let found = (view.class.and_then(|class| self.types.get(&(class, name))).filter(before(inner)))
            .or_else(|| self.types.get(&(view.file, name)).filter(before(outer)))
            .or_else(|| self.imported_types.get(&(view.file, name))?.iter().rfind(before(outer)));
        found.map(|&(_, id)| id)
    }

    pub fn bind_rule(&mut self, view: View, (name, variant): RuleKey, rule: RuleId) {
        let all = self.rules.entry((view.block(), name)).or_default();
        let position = all.partition_point(|bound| (bound.variant, bound.order) <= (variant, view.order));
        if all[..position].last().is_none_or(|latest| latest.rule != rule) {
            all.insert(position, BoundRule { variant, order: view.order, rule });
            self.bindings += 1;
        }
    }

    /// Roughly the bytes that the bindings take, with room to grow.
    pub fn bytes(&self) -> usize {
        2 * self.bindings * size_of::<BoundRule>()
    }

    /// The one variant, or without one all rules of the name.
    #[inline]
    pub fn find_rules(&self, view: View, (name, variant): RuleKey) -> Rules {
        let mut visible = SmallVec::<[BoundRule; 4]>::new();
        for block in [Some(view.file), view.class].into_iter().flatten() {
            let mut rest = self.rules.get(&(block, name)).map_or(&[][..], |all| all);
            if variant.is_some() {
                rest = &rest[rest.partition_point(|bound| bound.variant < variant)..];
            }
            while let Some(first) = rest.first().filter(|first| variant.is_none() || first.variant == variant) {
                let (same, others) = rest.split_at(rest.partition_point(|bound| bound.variant == first.variant));
                if let [.., latest] = same[..same.partition_point(|bound| bound.order < view.order)] {
                    visible.push(latest);
                }
                rest = others;
            }
        }
        if let [only] = *visible {
            return Rules::from_slice(&[only.rule]);
        }
        visible.sort_unstable_by_key(|bound| (bound.variant, std::cmp::Reverse(bound.order)));
        visible.dedup_by_key(|bound| bound.variant);
        visible.iter().map(|bound| bound.rule).collect()
    }
}

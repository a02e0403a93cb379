//! Type terms, each stored once, so that comparing two takes one instruction.

use std::hash::Hash;
use std::ops::Index;

use outcome::Limit;
use rustc_hash::FxHashMap;

use super::fault::{Fallible, Fault, Mismatch};

/// Gives equal items the same number.
pub struct Interner<T> {
    items: Vec<T>,
    numbers: FxHashMap<T, u32>,
    /// About how much memory the items take, if each is small.
    pub bytes: usize,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { items: Vec::new(), numbers: FxHashMap::default(), bytes: 0 }
    }
}

impl<T: Clone + Eq + Hash> Interner<T> {
    pub fn intern(&mut self, item: T) -> u32 {
        *self.numbers.entry(item).or_insert_with_key(|item| {
            self.items.push(item.clone());
            self.bytes += 8 * size_of::<T>();
            self.items.len() as u32 - 1
        })
    }
}

impl<T> Index<u32> for Interner<T> {
    type Output = T;

    fn index(&self, number: u32) -> &T {
        &self.items[number as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Type(pub u32);

impl Type {
    pub const NUM: Self = Self(0);
    pub const CLOSURE: Self = Self(1);
    pub const PRIMITIVE: Self = Self(2);
    pub const NONE: Self = Self(3);
    pub const EMPTY_LIST: Self = Self(4);
    pub const EMPTY_TYPE: Self = Self(5);
    pub const EMPTY_PRODUCT: Self = Self(6);
    /// No type: what the capturing point-state binds a bracket to.
    pub const CAPTURING: Self = Self(u32::MAX);
}

/// The outermost layer of a type term.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Form {
    Atom(&'static str),
    List(Type),
    Type(Type),
    Product(Vec<Type>),
}

pub struct Types {
    forms: Interner<Form>,
    depths: Vec<u64>,
    max_depth: u64,
    part_bytes: usize,
}

impl Types {
    pub fn new(max_depth: u64) -> Self {
        let mut forms = Interner::default();
        let atoms = ["Num", "Closure", "Primitive", "None"].map(Form::Atom);
        let empty = [Form::List(Type::NONE), Form::Type(Type::NONE), Form::Product(Vec::new())];
        let depths = atoms.into_iter().chain(empty).map(|form| forms.intern(form)).map(|_| 0).collect();
        Self { forms, depths, max_depth, part_bytes: 0 }
    }

    /// About how much memory the terms take.
    pub fn bytes(&self) -> usize {
        self.forms.bytes + self.part_bytes
    }

    pub fn form(&self, term: Type) -> &Form {
        &self.forms[term.0]
    }

    pub fn make(&mut self, form: Form) -> Fallible<Type> {
        let term = Type(self.forms.intern(form));
        if term.0 as usize == self.depths.len() {
            let parts = match self.form(term) {
                Form::Atom(_) => &[],
                Form::List(part) | Form::Type(part) => std::slice::from_ref(part),
                Form::Product(parts) => &parts[..],
            };
            let depth = 1 + parts.iter().map(|part| self.depths[part.0 as usize]).max().unwrap_or(0);
            self.part_bytes += 2 * size_of_val(parts);
            self.depths.push(depth);
        }
        if self.depths[term.0 as usize] > self.max_depth { Err(Fault::Limit(Limit::Nesting)) } else { Ok(term) }
    }

    /// σ, if `term` is `type σ`.
    pub fn denoted(&self, term: Type) -> Option<Type> {
        if let Form::Type(denoted) = self.form(term) { Some(*denoted) } else { None }
    }

    /// τ₁ … τₙ, if `term` is `product(type τ₁ … type τₙ)` with n ≥ 1.
    pub fn all_denoted(&self, term: Type) -> Option<Vec<Type>> {
        match self.form(term) {
            Form::Product(parts) if !parts.is_empty() => parts.iter().map(|&part| self.denoted(part)).collect(),
            _ => None,
        }
    }

    /// σ(τ₁ … τₙ).
    pub fn apply(&mut self, constructor: Type, arguments: Vec<Type>) -> Fallible<Type> {
        match (constructor, &arguments[..]) {
            (Type::EMPTY_LIST, &[only]) => self.make(Form::List(only)),
            (Type::EMPTY_TYPE, &[only]) => self.make(Form::Type(only)),
            (Type::EMPTY_PRODUCT, _) => self.make(Form::Product(arguments)),
            _ => Err(Mismatch::TypeApplication.into()),
        }
    }
}

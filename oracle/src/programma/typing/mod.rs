//! §7: the static semantics. A function for each inference rule finds its premises, or rejects the program.

mod expressions;
mod fitting;
mod statements;
mod type_names;

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use outcome::{Definition, Job, Step};

pub use self::fitting::Promotion;
use super::basic_types::MEMBER_NAMES;
use super::phrases::rejection;
use super::semantics::{Context, Derivation, infer};
use super::syntax_trees::{Label, Node};
use super::trees::Tree;
use super::types::{Predefined, Procedure, Type};

/// A position in the abstract tree. Equal subtrees in different positions have different places.
pub type Place = *const Tree<Label>;

/// The position of `i`.
pub fn place(i: &Node) -> Place {
    Rc::as_ptr(i)
}

/// What the static semantics settles for δ.
#[derive(Default)]
pub struct Statics {
    /// §7.2: T : 𝕊 → Types, at each phrase of the program.
    pub types: BTreeMap<Place, Type>,
    /// The expressions whose values are promoted.
    pub promotions: BTreeMap<Place, Promotion>,
    /// The member that a `length`, a `message` or a creation stands for.
    pub members: BTreeMap<Place, Rc<Procedure>>,
    /// The declarations that declare devices.
    pub devices: BTreeSet<Place>,
}

/// What a type context says of a name.
enum Meaning {
    Typed(Type),
    /// A member has no type until its argument says whose member it is.
    Member,
}

/// §7.2: the type context T, at names.
type TypeContext = Context<Meaning>;

struct Typing<'t, 'j> {
    job: &'t Job<'j>,
    statics: Statics,
}

/// Derives T ⊢ A(p) ▷ t, where T holds the predefined names.
pub fn derive(job: &Job, predefined: &Predefined, program: &Node) -> Step<(Derivation, Statics)> {
    let mut context = TypeContext::EMPTY;
    for (name, p) in predefined {
        context = context.update(job, name, Meaning::Typed(Type::arrow(p.atype.clone(), p.rtype.clone())))?;
    }
    for name in MEMBER_NAMES {
        context = context.update(job, name, Meaning::Member)?;
    }
    let mut typing = Typing { job, statics: Statics::default() };
    let derivation = typing.program(&context, program)?;
    Ok((derivation, typing.statics))
}

impl Typing<'_, '_> {
    /// Concludes T ⊢ i ▷ t by `rule`.
    fn conclude(
        &mut self,
        rule: &'static Definition,
        premises: Vec<Derivation>,
        i: &Node,
        t: Type,
    ) -> Step<Derivation> {
        self.statics.types.insert(place(i), t.clone());
        infer(self.job, rule, premises, i, t)
    }
}

/// No rule gives `i` a type.
fn ill_typed<T>(i: &Node, cause: String) -> Step<T> {
    Err(rejection("type", i, cause))
}

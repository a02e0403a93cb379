//! §7.1, completed: the type that a type name refers to.

use outcome::Step;

use super::{Typing, ill_typed};
use crate::programma::basic_types::basic_type;
use crate::programma::definitions as def;
use crate::programma::phrases::{TypeName, type_name, word};
use crate::programma::semantics::Derivation;
use crate::programma::syntax_trees::Node;
use crate::programma::types::{Generic, Type, instance};

impl Typing<'_, '_> {
    /// ```text
    /// n ∈ Types      g ∈ GTypes   T ⊢ j ▷ t      T ⊢ j ▷ s   T ⊢ k ▷ t
    /// ─────────      ──────────────────────      ─────────────────────
    /// T ⊢ n ▷ n         T ⊢ g⟨j⟩ ▷ g⟨t⟩            T ⊢ j → k ▷ s → t
    /// ```
    pub(super) fn type_name(&mut self, i: &Node) -> Step<Derivation> {
        match type_name(i) {
            TypeName::Named(name, of) => self.named_type(i, name, of),
            TypeName::Arrow(j, k) => {
                let (s, t) = (self.type_name(j)?, self.type_name(k)?);
                let arrow = Type::arrow(s.has.clone(), t.has.clone());
                self.conclude(def::T_ARROW, vec![s, t], i, arrow)
            }
        }
    }

    /// The first two of those rules, for the phrase `i`, which is `name` or `name⟨of⟩`.
    pub(super) fn named_type(&mut self, i: &Node, name: &Node, of: Option<&Node>) -> Step<Derivation> {
        let (rule, premises, named) = match (basic_type(word(name)), of) {
            (Some(g), Some(j)) => {
                let t = self.type_name(j)?;
                let named = instance(self.job, &g, t.has.clone())?;
                (def::T_INSTANCE, vec![t], named)
            }
            (named, _) => (def::T_TYPE_NAME, Vec::new(), named),
        };
        match named {
            Some(Generic::Type(t)) => self.conclude(rule, premises, i, t),
            Some(Generic::Function(_)) => ill_typed(name, format!("`{}` needs a type in ⟨…⟩", word(name))),
            None => ill_typed(name, format!("`{}` is not generic", word(name))),
        }
    }
}

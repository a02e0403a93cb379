//! §7.2: the inference rules for expressions. The text prints the first six, and the others complete it.

use outcome::Step;

use super::{Meaning, TypeContext, Typing, ill_typed, place};
use crate::programma::definitions as def;
use crate::programma::phrases::{self, Expression, Selector, shape, word};
use crate::programma::register::LITERAL_IS_BIT;
use crate::programma::semantics::Derivation;
use crate::programma::syntax_trees::{Label, Node};
use crate::programma::trees::child;
use crate::programma::types::{Type, members};

impl Typing<'_, '_> {
    /// Derives T ⊢ i ▷ t by the rule for the shape of `i`.
    pub(super) fn expression(&mut self, context: &TypeContext, i: &Node) -> Step<Derivation> {
        match phrases::expression(i)? {
            Expression::Bits(text) => self.conclude(def::T_BITS, Vec::new(), i, self.literal(text, Type::Bit)),
            Expression::Symbols(text) => self.conclude(def::T_SYMBOLS, Vec::new(), i, self.literal(text, Type::Symbol)),
            Expression::Id => self.id(context, i),
            Expression::Conditional { condition, then, otherwise } => {
                self.conditional(context, i, condition, then, otherwise)
            }
            Expression::EqCheck { left, right, .. } => self.eq_check(context, i, left, right),
            Expression::TyCheck { operand, type_name, .. } => self.ty_check(context, i, operand, type_name),
            Expression::Call { head, arguments } => self.call(context, i, head, &arguments),
            Expression::Creation { name, of, arguments } => self.creation(context, i, name, of, &arguments),
            Expression::Projection { subject, selectors } => self.projection(context, i, subject, &selectors),
            Expression::Abs { parameters, block } => self.abs(context, i, parameters, block),
            Expression::Block { body } => self.body(context, def::T_BLOCK, i, body),
        }
    }

    /// Derives T ⊢ i ▷ t for a given t.
    pub(super) fn expect(&mut self, context: &TypeContext, i: &Node, t: &Type) -> Step<Derivation> {
        let premise = self.expression(context, i)?;
        self.fit(premise, t)
    }

    /// ```text
    /// l(i) = <bits>      l(i) = <symbols>
    /// ─────────────      ────────────────
    ///  T ⊢ i ▷ bit        T ⊢ i ▷ symbol
    /// ```
    /// Amended, a literal whose length is not one has the type of the sequences of these.
    fn literal(&self, text: &str, t: Type) -> Type {
        if text.chars().count() == 1 || self.job.as_printed(LITERAL_IS_BIT) { t } else { Type::sequence(t) }
    }

    /// ```text
    /// l(i) = <id>   i → j   T ⊢ l(j) ▷ t
    /// ──────────────────────────────────
    ///             T ⊢ i ▷ t
    /// ```
    pub(super) fn id(&mut self, context: &TypeContext, i: &Node) -> Step<Derivation> {
        match context.entails(self.job, word(i))? {
            Some(Meaning::Typed(t)) => self.conclude(def::T_ID, Vec::new(), i, t.clone()),
            _ => ill_typed(i, format!("the member `{}` must be applied directly", word(i))),
        }
    }

    /// ```text
    /// l(i) = <parameter>      l(i) = <parameters>                  l(i) = <parameters>
    /// T ⊢ i[0] ▷ t            T ⊢ i[0] ▷ t   T ⊢ i[1] ▷ t′         T ⊢ i[0] ▷ t   l(i[1]) = ε
    /// ──────────────────      ────────────────────────────         ──────────────────────────
    /// T ⊢ i ▷ t               T ⊢ i ▷ t → t′                       T ⊢ i ▷ t
    /// ```
    fn parameters(&mut self, i: &Node) -> Step<Derivation> {
        let (first, second) = (child(self.job, i, 0)?, child(self.job, i, 1)?);
        let (rule, premises) = match (shape(i).0, &second.label) {
            ("<parameter>", _) => (def::T_PARAMETER, vec![self.type_name(first)?]),
            (_, Label::Empty) => (def::T_LAST_PARAMETER, vec![self.parameters(first)?]),
            _ => (def::T_PARAMETERS, vec![self.parameters(first)?, self.parameters(second)?]),
        };
        let t = match &premises[..] {
            [t, rest] => Type::arrow(t.has.clone(), rest.has.clone()),
            _ => premises[0].has.clone(),
        };
        self.conclude(rule, premises, i, t)
    }

    /// ```text
    /// T ⊢ c ▷ bit   T ⊢ a ▷ t   T ⊢ b ▷ t
    /// ───────────────────────────────────
    ///          T ⊢ c ? a : b ▷ t
    /// ```
    fn conditional(&mut self, context: &TypeContext, i: &Node, c: &Node, a: &Node, b: &Node) -> Step<Derivation> {
        let c = self.expect(context, c, &Type::Bit)?;
        let (a, b) = (self.expression(context, a)?, self.expression(context, b)?);
        let [a, b] = self.fit_together(a, b)?;
        let t = a.has.clone();
        self.conclude(def::T_CONDITIONAL, vec![c, a, b], i, t)
    }

    /// ```text
    /// T ⊢ a ▷ t   T ⊢ b ▷ t
    /// ─────────────────────   and the same for ≠
    ///    T ⊢ a = b ▷ bit
    /// ```
    fn eq_check(&mut self, context: &TypeContext, i: &Node, a: &Node, b: &Node) -> Step<Derivation> {
        let (a, b) = (self.expression(context, a)?, self.expression(context, b)?);
        let premises = self.fit_together(a, b)?;
        self.conclude(def::T_EQ_CHECK, premises.into(), i, Type::Bit)
    }

    /// ```text
    /// T ⊢ a ▷ s   T ⊢ j ▷ t
    /// ─────────────────────   and the same for ∉
    ///    T ⊢ a ∈ j ▷ bit
    /// ```
    fn ty_check(&mut self, context: &TypeContext, i: &Node, a: &Node, j: &Node) -> Step<Derivation> {
        let premises = vec![self.expression(context, a)?, self.type_name(j)?];
        self.conclude(def::T_TY_CHECK, premises, i, Type::Bit)
    }

    /// ```text
    /// T ⊢ f ▷ s₁ → … → sₙ → t   T ⊢ a₁ ▷ s₁   …   T ⊢ aₙ ▷ sₙ
    /// ───────────────────────────────────────────────────────
    ///                   T ⊢ f a₁ … aₙ ▷ t
    /// ```
    fn call(&mut self, context: &TypeContext, i: &Node, f: &Node, arguments: &[&Node]) -> Step<Derivation> {
        let mut arguments = arguments.iter().map(|a| self.expression(context, a)).collect::<Step<Vec<_>>>()?;
        let is_member = shape(f).0 == "<id>" && matches!(context.entails(self.job, word(f))?, Some(Meaning::Member));
        let f = match arguments.first() {
            Some(first) if is_member => self.member(f, &first.has)?,
            _ => self.expression(context, f)?,
        };
        let (mut t, mut premises) = (f.has.clone(), vec![f]);
        for argument in arguments.drain(..) {
            let Type::Procedure(s, result) = t else {
                return ill_typed(&argument.phrase, format!("a value of the type {t} takes no argument"));
            };
            premises.push(self.fit(argument, &s)?);
            t = Type::clone(&result);
        }
        self.conclude(def::T_CALL, premises, i, t)
    }

    /// ```text
    ///      members(t)(m) = p
    /// ─────────────────────────   where t is the type of m's argument, or else the sequence it is promoted to
    /// T ⊢ m ▷ p.atype → p.rtype
    /// ```
    fn member(&mut self, m: &Node, argument: &Type) -> Step<Derivation> {
        let promoted = Type::sequence(if *argument == Type::Device { Type::Bit } else { argument.clone() });
        for t in [argument, &promoted] {
            if let Some(p) = members(self.job, t)?.remove(word(m)) {
                let arrow = Type::arrow(p.atype.clone(), p.rtype.clone());
                self.statics.members.insert(place(m), p);
                return self.conclude(def::T_MEMBER, Vec::new(), m, arrow);
            }
        }
        ill_typed(m, format!("{argument} has no member `{}`", word(m)))
    }

    /// ```text
    ///                          members(t)(create) = p         members(t)(create) = p
    ///                          p.atype = void                 p.atype ≠ void   T ⊢ a ▷ p.atype
    /// ───────────────────      ──────────────────────         ────────────────────────────────
    /// T ⊢ new void ▷ void      T ⊢ new t ▷ t                  T ⊢ new t a ▷ t
    /// ```
    fn creation(
        &mut self,
        context: &TypeContext,
        i: &Node,
        name: &Node,
        of: Option<&Node>,
        arguments: &[&Node],
    ) -> Step<Derivation> {
        let named = self.named_type(name, name, of)?;
        let t = named.has.clone();
        let create = members(self.job, &t)?.remove("create");
        let premises = match (&create, arguments) {
            (None, []) if t == Type::Void => vec![named],
            (Some(p), []) if p.atype == Type::Void => vec![named],
            (Some(p), [a]) if p.atype != Type::Void => vec![named, self.expect(context, a, &p.atype)?],
            _ => return ill_typed(i, format!("{t} has no creation with {} arguments", arguments.len())),
        };
        self.statics.members.extend(create.map(|p| (place(i), p)));
        self.conclude(def::T_CREATION, premises, i, t)
    }

    /// ```text
    /// T ⊢ s ▷ sequence⟨t⟩   T ⊢ j ▷ sequence⟨bit⟩      T ⊢ s ▷ sequence⟨t⟩   T ⊢ j, k ▷ sequence⟨bit⟩
    /// ───────────────────────────────────────────      ──────────────────────────────────────────────
    ///                T ⊢ s[j] ▷ t                                 T ⊢ s[j:k] ▷ sequence⟨t⟩
    /// ```
    /// A device counts as its bits, and `s[j][k]` is `(s[j])[k]`.
    pub(super) fn selected(
        &mut self,
        context: &TypeContext,
        s: &Type,
        selector: Selector,
        premises: &mut Vec<Derivation>,
    ) -> Step<Type> {
        let t = match s {
            Type::Sequence(t) => Type::clone(t),
            Type::Device => Type::Bit,
            _ => return ill_typed(selector.from, format!("a value of the type {s} has no elements")),
        };
        for index in selector.indices() {
            premises.push(self.expect(context, index, &Type::sequence(Type::Bit))?);
        }
        Ok(if selector.to.is_some() { Type::sequence(t) } else { t })
    }

    fn projection(&mut self, context: &TypeContext, i: &Node, s: &Node, selectors: &[Selector]) -> Step<Derivation> {
        let mut premises = vec![self.expression(context, s)?];
        let mut t = premises[0].has.clone();
        for &selector in selectors {
            t = self.selected(context, &t, selector, &mut premises)?;
        }
        self.conclude(def::T_PROJECTION, premises, i, t)
    }

    /// ```text
    ///  T[x₁ := t₁]…[xₙ := tₙ] ⊢ b ▷ r                   T ⊢ b ▷ r
    /// ─────────────────────────────────────────      ──────────────────
    /// T ⊢ λ t₁ x₁ … tₙ xₙ b ▷ t₁ → … → tₙ → r        T ⊢ λ b ▷ void → r
    /// ```
    fn abs(&mut self, context: &TypeContext, i: &Node, list: &Node, b: &Node) -> Step<Derivation> {
        let (mut inner, mut premises, mut atypes) = (context.clone(), Vec::new(), Vec::new());
        match list.label {
            Label::Empty => atypes.push(Type::Void),
            _ => premises.push(self.parameters(list)?),
        }
        for (type_name, x) in phrases::parameters(list) {
            let t = self.statics.types[&place(type_name)].clone();
            inner = inner.update(self.job, word(x), Meaning::Typed(t.clone()))?;
            atypes.push(t);
        }
        let b = self.expression(&inner, b)?;
        let t = atypes.into_iter().rfold(b.has.clone(), |r, t| Type::arrow(t, r));
        premises.push(b);
        self.conclude(def::T_ABS, premises, i, t)
    }
}

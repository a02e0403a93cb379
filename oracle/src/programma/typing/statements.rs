//! §7.3, completed: the inference rules for statements. A statement that is well typed has the type `void`.

use outcome::{Definition, Step};

use super::{Meaning, TypeContext, Typing, place};
use crate::programma::definitions as def;
use crate::programma::phrases::{self, Selector, Statement, is_lambda, items, word};
use crate::programma::semantics::{Derivation, infer};
use crate::programma::syntax_trees::Node;
use crate::programma::types::Type;

impl Typing<'_, '_> {
    /// The program is a body, and its own declarations of the type `device` declare the devices.
    pub(super) fn program(&mut self, context: &TypeContext, program: &Node) -> Step<Derivation> {
        for item in items("<body>", program) {
            if let Some(Statement::Declaration { type_name, .. }) = phrases::statement(item)
                && self.type_name(type_name)?.has == Type::Device
            {
                self.statics.devices.insert(place(item));
            }
        }
        self.body(context, def::T_PROGRAM, program, program)
    }

    /// ```text
    /// T₀ ⊢ s₁ ▷ void   …   Tₙ₋₁ ⊢ sₙ ▷ void   Tₙ ⊢ a ▷ t
    /// ──────────────────────────────────────────────────   and t = void where there is no a
    ///               T₀ ⊢ { s₁ … sₙ a } ▷ t
    /// ```
    /// Tₖ is Tₖ₋₁\[x := t\] if sₖ declares x with the type t, and otherwise Tₖ₋₁.
    pub(super) fn body(
        &mut self,
        context: &TypeContext,
        rule: &'static Definition,
        i: &Node,
        list: &Node,
    ) -> Step<Derivation> {
        let (mut context, mut premises) = (context.clone(), Vec::new());
        for item in items("<body>", list) {
            premises.push(match phrases::statement(item) {
                Some(statement) => self.statement(&mut context, item, statement)?,
                None => self.expression(&context, item)?,
            });
        }
        let t = premises.last().map_or(Type::Void, |last| last.has.clone());
        infer(self.job, rule, premises, i, t)
    }

    /// ```text
    /// T ⊢ c ▷ bit   T ⊢ b ▷ s   T ⊢ b′ ▷ t      T ⊢ c ▷ bit   T ⊢ b ▷ t      T ⊢ a ▷ exception
    /// ────────────────────────────────────      ───────────────────────      ───────────────────
    ///      T ⊢ if c b else b′ ▷ void             T ⊢ while c b ▷ void        T ⊢ raise a; ▷ void
    ///
    /// T ⊢ b ▷ s   T[e := exception] ⊢ b′ ▷ t        T ⊢ a ▷ t
    /// ──────────────────────────────────────      ─────────────
    ///      T ⊢ try b handle e b′ ▷ void           T ⊢ a; ▷ void
    /// ```
    fn statement(&mut self, context: &mut TypeContext, i: &Node, statement: Statement) -> Step<Derivation> {
        let (rule, premises) = match statement {
            Statement::Declaration { type_name, name, initialiser } => {
                (def::T_DECLARATION, self.declaration(context, i, type_name, name, initialiser)?)
            }
            Statement::Assignment { name, selector, source } => {
                (def::T_ASSIGNMENT, self.assignment(context, name, selector, source)?)
            }
            Statement::Branch { condition, then, otherwise } => {
                let mut premises = vec![self.expect(context, condition, &Type::Bit)?, self.expression(context, then)?];
                premises.extend(otherwise.map(|block| self.expression(context, block)).transpose()?);
                (def::T_BRANCH, premises)
            }
            Statement::Loop { condition, block } => {
                (def::T_LOOP, vec![self.expect(context, condition, &Type::Bit)?, self.expression(context, block)?])
            }
            Statement::Raising(a) => (def::T_RAISING, vec![self.expect(context, a, &Type::Exception)?]),
            Statement::Attempt { block, name, handler } => {
                let handling = context.update(self.job, word(name), Meaning::Typed(Type::Exception))?;
                (def::T_ATTEMPT, vec![self.expression(context, block)?, self.expression(&handling, handler)?])
            }
            Statement::Discard(a) => (def::T_DISCARD, vec![self.expression(context, a)?]),
        };
        self.conclude(rule, premises, i, Type::Void)
    }

    /// ```text
    ///  T ⊢ j ▷ t   T′ ⊢ a ▷ t
    /// ───────────────────────   where T′ is T[x := t] if a is a λ, and otherwise T
    /// T ⊢ var j x ← a; ▷ void
    /// ```
    /// A device is initialised with a sequence⟨bit⟩.
    fn declaration(
        &mut self,
        context: &mut TypeContext,
        i: &Node,
        j: &Node,
        x: &Node,
        a: &Node,
    ) -> Step<Vec<Derivation>> {
        let t = self.type_name(j)?;
        let after = context.update(self.job, word(x), Meaning::Typed(t.has.clone()))?;
        let wanted = if self.statics.devices.contains(&place(i)) { Type::sequence(Type::Bit) } else { t.has.clone() };
        let a = self.expect(if is_lambda(a) { &after } else { context }, a, &wanted)?;
        *context = after;
        Ok(vec![t, a])
    }

    /// ```text
    /// T ⊢ x[…] ▷ t   T ⊢ a ▷ t      T ⊢ x ▷ t   t ≠ device   T ⊢ a ▷ t      T ⊢ x ▷ device   T ⊢ a ▷ sequence⟨bit⟩
    /// ────────────────────────      ──────────────────────────────────      ──────────────────────────────────────
    ///   T ⊢ x[…] ← a; ▷ void                T ⊢ x ← a; ▷ void                         T ⊢ x ← a; ▷ void
    /// ```
    fn assignment(
        &mut self,
        context: &TypeContext,
        x: &Node,
        selector: Option<Selector>,
        a: &Node,
    ) -> Step<Vec<Derivation>> {
        let mut premises = vec![self.id(context, x)?];
        let wanted = match (premises[0].has.clone(), selector) {
            (s, Some(selector)) => self.selected(context, &s, selector, &mut premises)?,
            (Type::Device, None) => Type::sequence(Type::Bit),
            (t, None) => t,
        };
        premises.push(self.expect(context, a, &wanted)?);
        Ok(premises)
    }
}

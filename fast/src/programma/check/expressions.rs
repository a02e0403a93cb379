//! The rules for expressions other than calls.

use outcome::{Diagnostic, Step};

use super::{Checker, Typed};
use crate::programma::arena::Id;
use crate::programma::recursion;
use crate::programma::syntax::ast::{
    Creation, Expression, ExpressionKind, Identifier, Lambda, Place, Selector, TypeName,
};
use crate::programma::terms::{Binary, Term, TermKind, Unary};
use crate::programma::types::{self, Shape, Type};
use crate::programma::values::{Bits, Value, sequence};

impl Checker<'_, '_> {
    pub(super) fn expression(&mut self, id: Id<Expression>) -> Step<Typed> {
        let Expression { ref kind, place } = self.ast.nodes.expressions[id];
        match *kind {
            ExpressionKind::Name(name) => self.name(name, place),
            ExpressionKind::Bits(text) => Ok(self.bits(text, place)),
            ExpressionKind::Symbols(text) => Ok(self.symbols(text, place)),
            ExpressionKind::Conditional { condition, then, otherwise } => {
                self.deeper(|checker| checker.conditional(condition, then, otherwise, place))
            }
            ExpressionKind::Equality { negated, left, right } => {
                self.deeper(|checker| checker.equality(left, right, place)).map(|test| self.negate_if(negated, test))
            }
            ExpressionKind::Membership { negated, operand, ty } => {
                self.deeper(|checker| checker.membership(operand, ty, place)).map(|test| self.negate_if(negated, test))
            }
            ExpressionKind::Call { .. } => self.deeper(|checker| checker.call(id)),
            ExpressionKind::Creation(ref creation) => self.deeper(|checker| checker.creation(creation, place)),
            ExpressionKind::Selection { of, selector, .. } => {
                self.deeper(|checker| checker.selection(of, selector, place))
            }
            ExpressionKind::Lambda(ref lambda) => self.deeper(|checker| checker.lambda(lambda, place)),
        }
    }

    #[inline(never)]
    fn deeper(&mut self, rule: impl FnOnce(&mut Self) -> Step<Typed>) -> Step<Typed> {
        self.depth += 1;
        recursion::afford(self.job, self.depth)?;
        let typed = recursion::descend(|| rule(self));
        self.depth -= 1;
        typed
    }

    fn name(&mut self, name: Identifier, place: Place) -> Step<Typed> {
        match self.resolve(name)? {
            Some(variable) => Ok(self.typed(TermKind::Variable(variable), self.program.variables[variable].ty, place)),
            None => self.builtin_value(name),
        }
    }

    fn bits(&mut self, text: Place, place: Place) -> Typed {
        const SET: &str = "●";
        let (glyphs, _) = text.text(self.ast.source).as_bytes().as_chunks::<{ SET.len() }>();
        let (value, ty) = match glyphs {
            [glyph] => (Value::bit(glyph == SET.as_bytes()), types::BIT),
            _ => (glyphs.iter().map(|glyph| glyph == SET.as_bytes()).collect::<Bits>().into(), types::BITS),
        };
        self.typed(TermKind::Literal(value), ty, place)
    }

    fn symbols(&mut self, text: Place, place: Place) -> Typed {
        let text = text.text(self.ast.source);
        let (value, ty) = match text.parse() {
            Ok(symbol) => (Value::symbol(symbol), types::SYMBOL),
            Err(_) => (sequence::of_symbols(text), types::SYMBOLS),
        };
        self.typed(TermKind::Literal(value), ty, place)
    }

    fn conditional(
        &mut self,
        condition: Id<Expression>,
        then: Id<Expression>,
        otherwise: Id<Expression>,
        place: Place,
    ) -> Step<Typed> {
        let condition = self.fitted(condition, types::BIT)?;
        let ([then, otherwise], ty) = self.unified([then, otherwise], "the branches of `?`")?;
        Ok(self.typed(TermKind::Choose { condition, then, otherwise }, ty, place))
    }

    fn equality(&mut self, left: Id<Expression>, right: Id<Expression>, place: Place) -> Step<Typed> {
        let ([left, right], ty) = self.unified([left, right], "the sides of a comparison")?;
        let operator = Binary::Equal { may_raise: self.program.types.holds_procedures(ty) };
        Ok(self.typed(TermKind::Binary(operator, left, right), types::BIT, place))
    }

    /// Both expressions, fitted to their common type.
    fn unified(&mut self, [first, second]: [Id<Expression>; 2], role: &str) -> Step<([Id<Term>; 2], Type)> {
        let (first, second) = (self.expression(first)?, self.expression(second)?);
        let Some(ty) = self.program.types.common(first.ty, second.ty) else {
            let stand_in = self.no_common_type(first, second, role);
            return Ok(([stand_in.term; 2], stand_in.ty));
        };
        Ok(([self.fit(first, ty), self.fit(second, ty)], ty))
    }

    #[cold]
    #[inline(never)]
    fn no_common_type(&mut self, first: Typed, second: Typed, role: &str) -> Typed {
        self.ill_typed(self.place(second), |checker| {
            let (one, other) = (checker.describe(first.ty), checker.describe(second.ty));
            Diagnostic::error(format!("{role} have no common type: {one} and {other}"))
                .label(checker.place(first).span(), format!("this has the type {one}"))
        })
    }

    fn membership(&mut self, operand: Id<Expression>, ty: Id<TypeName>, place: Place) -> Step<Typed> {
        let (operand, ty) = (self.expression(operand)?, self.type_named(ty)?);
        // A running program cannot tell a bit from a sequence, so the answer is given here.
        let kind = if operand.ty == types::BIT {
            let answer = self.program.add(TermKind::Literal(Value::bit(ty == types::BIT)), place);
            TermKind::Choose { condition: operand.term, then: answer, otherwise: answer }
        } else {
            TermKind::Unary(Unary::In(ty), self.boxed(operand))
        };
        Ok(self.typed(kind, types::BIT, place))
    }

    fn negate_if(&mut self, negated: bool, test: Typed) -> Typed {
        if negated { Typed { term: self.unary(Unary::Not, test.term), ..test } } else { test }
    }

    fn creation(&mut self, creation: &Creation, place: Place) -> Step<Typed> {
        let ty = self.basic_type(creation.name, creation.element)?;
        let arguments = &self.ast.nodes.arguments[creation.arguments];
        let kind = match (self.program.types.shape(ty), arguments) {
            (Shape::Void, []) => TermKind::Literal(Value::VOID),
            (Shape::Sequence(_), []) => {
                TermKind::Unary(Unary::NewSequence, self.program.add(TermKind::Literal(Value::EMPTY), place))
            }
            (Shape::Exception, &[message]) => {
                TermKind::Unary(Unary::NewException, self.fitted(message, types::SYMBOLS)?)
            }
            _ => {
                let error = Diagnostic::error("there is no such creation")
                    .help("the creations are `new void`, `new sequence⟨t⟩` and `new exception MESSAGE`");
                let stand_in = self.ill_typed(place, |_| error);
                arguments.iter().try_for_each(|&argument| self.expression(argument).map(drop))?;
                return Ok(stand_in);
            }
        };
        Ok(self.typed(kind, ty, place))
    }

    fn selection(&mut self, of: Id<Expression>, Selector { from, until }: Selector, place: Place) -> Step<Typed> {
        let of = self.expression(of)?;
        let (element, whole) = self.selectable(of.ty, self.place(of));
        Ok(match self.bounds(from, until)? {
            (from, Some(until)) => {
                let flat = !self.program.types.holds_procedures(whole);
                self.typed(TermKind::Slice { of: of.term, from, until, flat }, whole, place)
            }
            (index, None) => {
                let stored = self.program.add(TermKind::Binary(Binary::Element, of.term, index), place);
                let term = if element == types::DEVICE { self.unary(Unary::Content, stored) } else { stored };
                Typed { term, ty: element }
            }
        })
    }

    /// The types of an element and of a range of what has the type `ty`.
    pub(super) fn selectable(&mut self, ty: Type, place: Place) -> (Type, Type) {
        match self.program.types.shape(ty) {
            Shape::Sequence(element) => (element, ty),
            Shape::Device => (types::BIT, types::BITS),
            _ => {
                self.ill_typed(place, |checker| {
                    let found = checker.describe(ty);
                    Diagnostic::error(format!(
                        "only a sequence or a device has elements, but this has the type {found}"
                    ))
                });
                (ty, ty)
            }
        }
    }

    pub(super) fn bounds(
        &mut self,
        from: Id<Expression>,
        until: Option<Id<Expression>>,
    ) -> Step<(Id<Term>, Option<Id<Term>>)> {
        Ok((self.fitted(from, types::BITS)?, until.map(|until| self.fitted(until, types::BITS)).transpose()?))
    }

    fn lambda(&mut self, lambda: &Lambda, place: Place) -> Step<Typed> {
        let id = self.new_procedure();
        self.scopes.lambdas.push(id);
        let (parameters, (body, closing)) = self.scoped(|checker| {
            let mut parameters = Vec::with_capacity(lambda.parameters.len());
            for &(ty, name) in &lambda.parameters {
                let ty = checker.type_named(ty)?;
                parameters.push(checker.declare(name, ty)?);
            }
            if parameters.is_empty() {
                parameters.push(checker.new_variable(types::VOID));
            }
            Ok((parameters, checker.block(&lambda.body)?))
        })?;
        self.scopes.lambdas.pop();
        self.program.procedures[id].body = body;
        self.complete(id, parameters, closing, place)
    }
}

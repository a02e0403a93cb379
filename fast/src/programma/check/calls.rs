//! The rules for calls, and §5.6's predefined procedures.

use outcome::{Diagnostic, Step};
use smallvec::SmallVec;

use super::{Checker, Typed};
use crate::programma::arena::Id;
use crate::programma::syntax::ast::{Expression, ExpressionKind, Identifier, Place};
use crate::programma::syntax::names::Predefined;
use crate::programma::terms::{Binary, Procedure, Term, TermKind, Unary, Variable};
use crate::programma::types::{self, Shape, Type};

/// What a predefined name stands for in an expression.
#[derive(Clone, Copy)]
pub enum Builtin {
    Binary { operator: Binary, operands: Type, result: Type },
    Not,
    Length,
    Message,
}

impl Builtin {
    pub fn named(name: Identifier) -> Option<Self> {
        let (operator, operands, result) = match name.name.predefined()? {
            Predefined::Or => (Binary::Or, types::BIT, types::BIT),
            Predefined::And => (Binary::And, types::BIT, types::BIT),
            Predefined::Greater => (Binary::Greater, types::BITS, types::BIT),
            Predefined::Less => (Binary::Less, types::BITS, types::BIT),
            Predefined::Plus => (Binary::Add, types::BITS, types::BITS),
            Predefined::Minus => (Binary::Subtract, types::BITS, types::BITS),
            Predefined::Ampersand => (Binary::Concatenate, types::BITS, types::BITS),
            Predefined::Not => return Some(Self::Not),
            Predefined::Length => return Some(Self::Length),
            Predefined::Message => return Some(Self::Message),
            _ => return None,
        };
        Some(Self::Binary { operator, operands, result })
    }
}

impl Checker<'_, '_> {
    pub(super) fn call(&mut self, call: Id<Expression>) -> Step<Typed> {
        let nodes = &self.ast.nodes;
        // `(f a) b` is `f a b`, so the arguments are gathered from the last to the first.
        let (mut head, mut arguments) = (call, SmallVec::<[Id<Expression>; 4]>::new());
        while let ExpressionKind::Call { callee, arguments: own } = nodes.expressions[head].kind {
            arguments.extend(nodes.arguments[own].iter().rev().copied());
            head = callee;
        }
        arguments.reverse();
        let builtin = match nodes.expressions[head].kind {
            ExpressionKind::Name(name) if !self.scopes.is_declared(name) => Builtin::named(name),
            _ => None,
        };
        let place = nodes.expressions[call].place;
        let (kind, ty, rest) = match (builtin, arguments.as_slice()) {
            (Some(Builtin::Binary { operator, operands, result }), [left, right, rest @ ..]) => {
                let (left, right) = (self.fitted(*left, operands)?, self.fitted(*right, operands)?);
                (self.folded(operator, left, right), result, rest)
            }
            (Some(Builtin::Not), [bit, rest @ ..]) => {
                (TermKind::Unary(Unary::Not, self.fitted(*bit, types::BIT)?), types::BIT, rest)
            }
            (Some(Builtin::Length), [of, rest @ ..]) => {
                (TermKind::Unary(Unary::Length, self.measured(*of)?), types::BITS, rest)
            }
            (Some(Builtin::Message), [of, rest @ ..]) => {
                (TermKind::Unary(Unary::Content, self.fitted(*of, types::EXCEPTION)?), types::SYMBOLS, rest)
            }
            (_, arguments) => {
                let callee = self.expression(head)?;
                return self.apply(callee, arguments, place);
            }
        };
        let result = self.typed(kind, ty, place);
        if rest.is_empty() { Ok(result) } else { self.apply(result, rest, place) }
    }

    /// An operation, or its result where that is a short sum or difference of literals: `- ● ●` is how to write zero.
    fn folded(&self, operator: Binary, left: Id<Term>, right: Id<Term>) -> TermKind {
        let result = match (operator, &self.program.terms[left].kind, &self.program.terms[right].kind) {
            (Binary::Add, TermKind::Literal(left), TermKind::Literal(right)) => left.plus(right),
            (Binary::Subtract, TermKind::Literal(left), TermKind::Literal(right)) => left.minus(right),
            _ => None,
        };
        result.map_or(TermKind::Binary(operator, left, right), TermKind::Literal)
    }

    /// The operand of `length`, as a sequence.
    fn measured(&mut self, operand: Id<Expression>) -> Step<Id<Term>> {
        let operand = self.expression(operand)?;
        Ok(match self.program.types.shape(operand.ty) {
            Shape::Sequence(_) | Shape::Device => operand.term,
            _ => self.promoted(operand),
        })
    }

    fn apply(&mut self, callee: Typed, arguments: &[Id<Expression>], place: Place) -> Step<Typed> {
        let (mut ty, mut terms) = (callee.ty, SmallVec::<[Id<Term>; 4]>::new());
        for &argument in arguments {
            if let Shape::Procedure(parameter, result) = self.program.types.shape(ty) {
                terms.push(self.fitted(argument, parameter)?);
                ty = result;
            } else {
                self.surplus(argument, ty);
                self.expression(argument)?;
            }
        }
        let arguments = self.program.arguments.add_all(terms);
        Ok(self.typed(TermKind::Apply { callee: callee.term, ty: callee.ty, arguments }, ty, place))
    }

    #[cold]
    fn surplus(&mut self, argument: Id<Expression>, callee: Type) {
        self.ill_typed(self.ast.nodes.expressions[argument].place, |checker| {
            let found = checker.describe(callee);
            Diagnostic::error(format!("this is one argument too many: what stands before it has the type {found}"))
                .help("calls are prefix, as in `+ a (f b)`, and each statement ends in `;`")
        });
    }

    /// A name that no variable has, where it is not given all its arguments: a procedure around its operator.
    pub(super) fn builtin_value(&mut self, name: Identifier) -> Step<Typed> {
        let place = name.place;
        let (parameters, kind, ty) = match Builtin::named(name) {
            Some(Builtin::Binary { operator, operands, result }) => {
                let [(first, left), (second, right)] = [operands; 2].map(|ty| self.parameter(ty, place));
                (vec![first, second], TermKind::Binary(operator, left, right), result)
            }
            Some(Builtin::Not) => {
                let (parameter, operand) = self.parameter(types::BIT, place);
                (vec![parameter], TermKind::Unary(Unary::Not, operand), types::BIT)
            }
            Some(Builtin::Length | Builtin::Message) => {
                return Ok(self.ill_typed(place, |checker| {
                    let error = Diagnostic::error(format!("{} must be applied directly", checker.quote(name)));
                    error.help("as an argument it needs parentheses: `f (length s)`")
                }));
            }
            None => return Err(self.undeclared(name)),
        };
        let (id, closing) = (self.new_procedure(), self.typed(kind, ty, place));
        self.complete(id, parameters, Some(closing), place)
    }

    /// A parameter of a predefined procedure, and a term that reads it.
    fn parameter(&mut self, ty: Type, place: Place) -> (Id<Variable>, Id<Term>) {
        let variable = self.new_variable(ty);
        (variable, self.program.add(TermKind::Variable(variable), place))
    }

    /// Gives a procedure its parameters, result and type.
    pub(super) fn complete(
        &mut self,
        id: Id<Procedure>,
        parameters: Vec<Id<Variable>>,
        closing: Option<Typed>,
        place: Place,
    ) -> Step<Typed> {
        let mut ty = closing.map_or(types::VOID, |closing| closing.ty);
        for &parameter in parameters.iter().rev() {
            ty = self.type_of(Shape::Procedure(self.program.variables[parameter].ty, ty))?;
        }
        let procedure = &mut self.program.procedures[id];
        procedure.ty = ty;
        procedure.parameters = parameters;
        procedure.result = closing.map(|closing| closing.term);
        Ok(self.typed(TermKind::Procedure(id), ty, place))
    }
}

//! §7.2: the grammar of expressions.

use outcome::Step;

use super::ast::{Creation, Expression, ExpressionKind, Lambda, Place, Selector};
use super::lexer::Kind;
use super::parser::Parser;
use crate::programma::arena::{Id, Run};
use crate::programma::recursion;

impl Parser<'_, '_> {
    pub fn expression(&mut self) -> Step<Id<Expression>> {
        let start = self.next.place;
        let condition = self.equality()?;
        if !self.accept(Kind::Question) {
            return Ok(condition);
        }
        let then = self.link(Self::expression)?;
        self.expect(Kind::Colon, "`:` and a second branch")?;
        let otherwise = self.link(Self::expression)?;
        self.add(start, ExpressionKind::Conditional { condition, then, otherwise })
    }

    fn equality(&mut self) -> Step<Id<Expression>> {
        let start = self.next.place;
        let left = self.membership()?;
        let Some(negated) = self.operator(Kind::Equal, Kind::NotEqual) else { return Ok(left) };
        let right = self.link(Self::equality)?;
        self.add(start, ExpressionKind::Equality { negated, left, right })
    }

    fn membership(&mut self) -> Step<Id<Expression>> {
        let start = self.next.place;
        let operand = if self.accept(Kind::New) { self.creation(start)? } else { self.call()? };
        let Some(negated) = self.operator(Kind::In, Kind::NotIn) else { return Ok(operand) };
        let ty = self.type_name("a type")?;
        self.add(start, ExpressionKind::Membership { negated, operand, ty })
    }

    /// Passes either operator, and tells whether it is the negative one.
    #[inline]
    fn operator(&mut self, positive: Kind, negative: Kind) -> Option<bool> {
        if self.accept(positive) { Some(false) } else { self.accept(negative).then_some(true) }
    }

    fn creation(&mut self, start: Place) -> Step<Id<Expression>> {
        let name = self.identifier("the name of a type")?;
        let creation = Creation { name, element: self.type_argument()?, arguments: self.arguments()? };
        self.add(start, ExpressionKind::Creation(Box::new(creation)))
    }

    fn call(&mut self) -> Step<Id<Expression>> {
        let start = self.next.place;
        let callee = self.projection()?;
        if !self.at_argument() {
            return Ok(callee);
        }
        let arguments = self.arguments()?;
        self.add(start, ExpressionKind::Call { callee, arguments })
    }

    #[inline]
    fn at_argument(&self) -> bool {
        matches!(self.next.kind, Kind::Id | Kind::Bits | Kind::Symbols | Kind::Lambda | Kind::OpenParenthesis)
    }

    fn arguments(&mut self) -> Step<Run> {
        let outer = self.arguments.len();
        while self.at_argument() {
            let argument = self.projection()?;
            self.arguments.push(argument);
        }
        Ok(self.nodes.arguments.add_all(self.arguments.drain(outer..)))
    }

    fn projection(&mut self) -> Step<Id<Expression>> {
        let start = self.next.place;
        let (mut of, mut chained) = (self.primitive()?, false);
        while self.next.kind == Kind::OpenBracket {
            let selector = self.bracketed(Kind::CloseBracket, "`]`", Self::selector)?;
            of = self.add(start, ExpressionKind::Selection { of, selector, chained })?;
            chained = true;
        }
        Ok(of)
    }

    fn selector(&mut self) -> Step<Selector> {
        let from = self.inner_expression()?;
        let until = if self.accept(Kind::Colon) { Some(self.inner_expression()?) } else { None };
        Ok(Selector { from, until })
    }

    fn primitive(&mut self) -> Step<Id<Expression>> {
        let start = self.next.place;
        let kind = match self.next.kind {
            Kind::Bits => ExpressionKind::Bits(self.advance()),
            Kind::Symbols => ExpressionKind::Symbols(self.advance().unquoted()),
            Kind::Lambda => self.lambda()?,
            Kind::OpenParenthesis => {
                let inner = self.bracketed(Kind::CloseParenthesis, "`)`", Self::inner_expression)?;
                self.nodes.expressions[inner].place = start.to(self.last);
                return Ok(inner);
            }
            _ => ExpressionKind::Name(self.identifier("an expression")?),
        };
        self.add(start, kind)
    }

    /// An expression in brackets. A chain around it may have left the stack that the nesting limit provides for.
    fn inner_expression(&mut self) -> Step<Id<Expression>> {
        recursion::descend(|| self.expression())
    }

    fn lambda(&mut self) -> Step<ExpressionKind> {
        self.advance();
        let mut parameters = Vec::new();
        while self.next.kind != Kind::OpenBrace {
            let ty = self.type_name("a parameter's type or `{`")?;
            parameters.push((ty, self.identifier("the parameter's name after its type")?));
        }
        Ok(ExpressionKind::Lambda(Box::new(Lambda { parameters, body: self.block()? })))
    }

    /// Adds the expression that runs from `start` to the last token.
    #[inline]
    fn add(&mut self, start: Place, kind: ExpressionKind) -> Step<Id<Expression>> {
        self.count_node()?;
        Ok(self.nodes.expressions.add(Expression { kind, place: start.to(self.last) }))
    }
}

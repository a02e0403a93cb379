//! The grammar of object types and rule types.

use outcome::{Limit, Step};
use smallvec::SmallVec;

use super::ast::{MarkerKind, Prefix, RuleType, Sequent, Term, Type, TypeIndex};
use super::parser::Parser;
use super::symbols::Symbol;
use crate::gentzen::fault::Place;
use crate::gentzen::slice::{Slice, push};

impl Parser<'_, '_> {
    pub(super) fn rule_type(&mut self) -> Step<RuleType> {
        let start = self.here();
        self.open(Symbol::OPEN)?;
        let mut premises = SmallVec::<[Sequent; 4]>::new();
        if self.peek() != Symbol::CLOSE {
            while premises.is_empty() || self.take(Symbol::SEMICOLON) {
                premises.push(self.sequent()?);
            }
        }
        self.close(Symbol::CLOSE)?;
        self.expect(Symbol::SLASH)?;
        self.open(Symbol::OPEN)?;
        let conclusion = self.sequent()?;
        self.close(Symbol::CLOSE)?;
        Ok(RuleType { premises: Slice::append(&mut self.ast.sequents, premises), conclusion, place: self.since(start) })
    }

    fn sequent(&mut self) -> Step<Sequent> {
        let start = self.here();
        let inputs = self.terms()?;
        self.expect(Symbol::TURNSTILE)?;
        Ok(Sequent { inputs, outputs: self.terms()?, place: self.since(start) })
    }

    fn terms(&mut self) -> Step<Slice> {
        let first = self.ast.terms.len();
        let mut more = !matches!(self.peek(), Symbol::TURNSTILE | Symbol::SEMICOLON | Symbol::CLOSE);
        while more {
            let start = self.here();
            let (number, body) = match self.peek() {
                Symbol::DOLLAR => (Some(self.number()?), self.parenthesised_type()?),
                _ => (None, self.object_type()?),
            };
            let place = self.since(start);
            self.ast.terms.push(Term { number, body, place });
            more = self.take(Symbol::COMMA);
        }
        Ok(Slice::new(first, self.ast.terms.len()))
    }

    pub(super) fn object_type(&mut self) -> Step<TypeIndex> {
        let start = self.here();
        let left = self.product()?;
        if !self.take(Symbol::OR) {
            return Ok(left);
        }
        let right = self.deeper(1, Self::object_type)?;
        Ok(self.add_type(Type::Or(left, right), start))
    }

    fn product(&mut self) -> Step<TypeIndex> {
        let start = self.here();
        let left = self.prefixed()?;
        if !self.take(Symbol::AND) {
            return Ok(left);
        }
        let right = self.deeper(1, Self::product)?;
        Ok(self.add_type(Type::And(left, right), start))
    }

    fn prefixed(&mut self) -> Step<TypeIndex> {
        let start = self.here();
        let may_take_operands = self.peek().is_name() || self.peek() == Symbol::QUESTION;
        let head = self.operator_or_atom(Self::prefixed)?;
        if !may_take_operands || !self.at_operand() {
            return Ok(head);
        }
        let first = self.children.len();
        while self.at_operand() {
            // The checker links the operands in a list, so each lies deeper than the one before.
            let operand = self.deeper(self.children.len() - first + 1, Self::operand)?;
            self.children.push(operand);
        }
        let operands = self.keep_children(first);
        Ok(self.add_type(Type::Applied { head, operands }, start))
    }

    fn operand(&mut self) -> Step<TypeIndex> {
        self.operator_or_atom(Self::operand)
    }

    fn at_operand(&self) -> bool {
        match self.peek() {
            Symbol::NOT | Symbol::LOOP | Symbol::LIST | Symbol::OPEN_BRACKET | Symbol::DIAMOND => true,
            Symbol::NATURAL | Symbol::UNIT | Symbol::BOTTOM | Symbol::BANG | Symbol::QUESTION | Symbol::STAR => true,
            Symbol::OPEN | Symbol::OPEN_BRACE => true,
            symbol => symbol.is_name(),
        }
    }

    /// An atom, or an operator and what `inner` reads.
    fn operator_or_atom(&mut self, inner: fn(&mut Self) -> Step<TypeIndex>) -> Step<TypeIndex> {
        let start = self.here();
        let node = match self.peek() {
            Symbol::OPEN => return self.parenthesised_type(),
            Symbol::OPEN_BRACE => {
                self.open(Symbol::OPEN_BRACE)?;
                let function = self.function()?;
                self.close(Symbol::CLOSE_BRACE)?;
                Type::Quote(function)
            }
            _ if !self.at_operand() => return Err(self.expected("a type")),
            _ => match self.advance().symbol {
                Symbol::NOT => Type::Prefixed(Prefix::Not, self.deeper(1, inner)?),
                Symbol::LOOP => Type::Prefixed(Prefix::Loop, self.deeper(1, inner)?),
                Symbol::LIST => Type::Prefixed(Prefix::List, self.deeper(1, inner)?),
                Symbol::OPEN_BRACKET => {
                    self.expect(Symbol::CLOSE_BRACKET)?;
                    Type::Prefixed(Prefix::Box, self.deeper(1, inner)?)
                }
                Symbol::DIAMOND => Type::Diamond(self.deeper(1, inner)?),
                Symbol::NATURAL => Type::Natural,
                Symbol::UNIT => Type::Unit,
                Symbol::BOTTOM => Type::Bottom,
                Symbol::BANG if self.take(Symbol::QUESTION) => Type::Marker(MarkerKind::Fresh, self.word()?),
                Symbol::BANG => Type::Atomic(self.name()?),
                Symbol::QUESTION => Type::Marker(MarkerKind::Any, self.word()?),
                Symbol::STAR => Type::Marker(MarkerKind::Many, self.word()?),
                name => Type::Name(name),
            },
        };
        Ok(self.add_type(node, start))
    }

    fn parenthesised_type(&mut self) -> Step<TypeIndex> {
        self.open(Symbol::OPEN)?;
        let inner = self.object_type()?;
        self.close(Symbol::CLOSE)?;
        Ok(inner)
    }

    fn deeper(&mut self, levels: usize, read: fn(&mut Self) -> Step<TypeIndex>) -> Step<TypeIndex> {
        let outer = self.type_depth;
        self.type_depth += levels;
        self.job.within(Limit::Nesting, self.type_depth)?;
        let inner = read(self);
        self.type_depth = outer;
        inner
    }

    fn add_type(&mut self, node: Type, start: Place) -> TypeIndex {
        let place = self.since(start);
        push(&mut self.ast.types, (node, place))
    }
}

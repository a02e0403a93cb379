//! §Object types, §Object type markers and §Rule types.

use std::rc::Rc;

use outcome::Step;

use super::Parser;
use crate::gentzen::syntax::ast::{MarkerKind, Operator, RuleType, Sequent, Term, Type, TypeForm};

const PREFIXES: &[(&str, Operator)] = &[
    ("~", Operator::Not),
    ("@", Operator::Loop),
    ("..", Operator::List),
    ("[", Operator::Box),
    ("<>", Operator::Diamond),
];

const ATOM_STARTS: &[&str] = &[r"|\|", "++", "_|_", "!", "?", "*", "(", "{"];

impl Parser<'_, '_> {
    /// `rule-type = "(" [ sequent ( ";" sequent )* ] ")" "/" "(" sequent ")"`.
    pub fn rule_type(&mut self) -> Step<RuleType> {
        let first = self.next;
        self.symbol("(")?;
        let premises = self.list(";", &[")"], Self::sequent)?;
        self.symbol(")")?;
        let premises = self.spanned(first, premises);
        self.symbol("/")?;
        self.symbol("(")?;
        let conclusion = self.sequent()?;
        self.symbol(")")?;
        Ok(RuleType { premises, conclusion, span: self.since(first) })
    }

    /// `sequent = [ term ( "," term )* ] "|-" [ term ( "," term )* ]`.
    fn sequent(&mut self) -> Step<Sequent> {
        let first = self.next;
        let inputs = self.list(",", &["|-"], Self::term)?;
        self.symbol("|-")?;
        let outputs = self.list(",", &[";", ")"], Self::term)?;
        Ok(Sequent { inputs, outputs, span: self.since(first) })
    }

    /// `term = "$" number "(" type ")" | type`.
    fn term(&mut self) -> Step<Term> {
        let first = self.next;
        if !self.peek().is("$") {
            return Ok(Term { position: None, object: self.object_type()?, span: self.since(first) });
        }
        let position = Some(self.position()?);
        self.symbol("(")?;
        let object = self.object_type()?;
        self.symbol(")")?;
        Ok(Term { position, object, span: self.since(first) })
    }

    /// `type = product [ "\/" type ]`.
    pub(super) fn object_type(&mut self) -> Step<Type> {
        self.infix(Self::product, r"\/", Operator::Or)
    }

    /// `product = prefixed [ "/\" product ]`.
    fn product(&mut self) -> Step<Type> {
        self.infix(Self::prefixed, r"/\", Operator::And)
    }

    fn infix(&mut self, operand: fn(&mut Self) -> Step<Type>, symbol: &str, operator: Operator) -> Step<Type> {
        let first = self.next;
        let left = operand(self)?;
        if !self.skip(symbol) {
            return Ok(left);
        }
        let right = self.nested(|parser| parser.infix(operand, symbol, operator))?;
        Ok(self.spanned(first, TypeForm::Built(operator, vec![left, right])))
    }

    /// `prefixed = operator prefixed | ( name | "?" word ) operand+ | atom`.
    fn prefixed(&mut self) -> Step<Type> {
        let first = self.next;
        let takes_operands = self.peek().is_name() || self.peek().is("?");
        let head = self.operator_or_atom(Self::prefixed)?;
        let mut operands = Vec::new();
        while takes_operands && (self.peek().is_name() || self.peek().is_any(ATOM_STARTS) || self.prefix().is_some()) {
            operands.push(self.operand()?);
        }
        Ok(if operands.is_empty() { head } else { self.spanned(first, TypeForm::Applied(Box::new(head), operands)) })
    }

    /// `operand = operator operand | atom`.
    fn operand(&mut self) -> Step<Type> {
        self.operator_or_atom(Self::operand)
    }

    fn prefix(&self) -> Option<Operator> {
        PREFIXES.iter().find(|(symbol, _)| self.peek().is(symbol)).map(|(_, operator)| *operator)
    }

    fn operator_or_atom(&mut self, operand: fn(&mut Self) -> Step<Type>) -> Step<Type> {
        let first = self.next;
        let Some(operator) = self.prefix() else { return self.atom() };
        if self.take().is("[") {
            self.symbol("]")?;
        }
        let operand = self.nested(operand)?;
        Ok(self.spanned(first, TypeForm::Built(operator, vec![operand])))
    }

    fn atom(&mut self) -> Step<Type> {
        let first = self.next;
        if !self.peek().is_name() && !self.peek().is_any(ATOM_STARTS) {
            return self.expected("a type");
        }
        let token = self.take();
        let form = match &*token.text {
            r"|\|" => TypeForm::Built(Operator::Natural, Vec::new()),
            "++" => TypeForm::Built(Operator::Unit, Vec::new()),
            "_|_" => TypeForm::Built(Operator::Bottom, Vec::new()),
            "!" if self.skip("?") => TypeForm::Marker(MarkerKind::Fresh, self.word()?),
            "!" => TypeForm::Atomic(self.name()?),
            "?" => TypeForm::Marker(MarkerKind::Any, self.word()?),
            "*" => TypeForm::Marker(MarkerKind::Many, self.word()?),
            "(" => self.nested(Self::object_type)?.form,
            "{" => TypeForm::Quote(Rc::new(self.nested(Self::function)?)),
            _ => TypeForm::Name(token.clone()),
        };
        token.closer().map_or(Ok(()), |closer| self.symbol(closer))?;
        Ok(self.spanned(first, form))
    }
}

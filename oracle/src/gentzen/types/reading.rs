//! §Object types and §Object type markers: from what is written to what it means.

use std::cell::OnceCell;
use std::rc::Rc;

use outcome::{Span, Step};

use super::rule_types::Marker;
use super::{Form, NamedTypes, Parameter, Place, Quote, Sort, Type};
use crate::gentzen::checker::{Checker, TypeId};
use crate::gentzen::expression::work;
use crate::gentzen::libraries::STANDARD_TYPES;
use crate::gentzen::syntax::Token;
use crate::gentzen::syntax::ast::{self, FunctionForm, MarkerKind, Operator, TypeForm};
use crate::gentzen::{Fault, def, with_room};

/// Reads the body of one synonym, or one rule type.
pub struct Reader<'r, 'j> {
    pub(super) checker: &'r Checker<'r, 'j>,
    /// The types in scope. A later one hides an earlier one.
    types: &'r NamedTypes,
    place: Rc<OnceCell<Place>>,
    /// The parameters of the synonym or header in which it stands.
    parameters: &'r [Parameter],
    /// In a class's rule type, the types of its headers so far.
    headers: &'r [TypeId],
    in_synonym: bool,
    pub(super) markers: Vec<Marker>,
    /// The `*` marker of the term that is being read.
    pub(super) many: Option<usize>,
}

impl<'r, 'j> Reader<'r, 'j> {
    pub fn of_synonym(
        checker: &'r Checker<'r, 'j>,
        types: &'r NamedTypes,
        place: Rc<OnceCell<Place>>,
        parameters: &'r [Parameter],
    ) -> Self {
        Self { checker, types, place, parameters, headers: &[], in_synonym: true, markers: Vec::new(), many: None }
    }

    pub fn of_rule_type(
        checker: &'r Checker<'r, 'j>,
        types: &'r NamedTypes,
        place: Rc<OnceCell<Place>>,
        headers: &'r [TypeId],
        parameters: &'r [Parameter],
    ) -> Self {
        Self { headers, in_synonym: false, ..Self::of_synonym(checker, types, place, parameters) }
    }

    pub(super) fn object(&mut self, written: &ast::Type) -> Step<Type> {
        with_room(|| match &written.form {
            TypeForm::Built(operator, operands) => {
                let operands = self.objects(operands)?;
                self.built(*operator, operands)
            }
            TypeForm::Atomic(name) => {
                self.checker.job.apply(def::ATOMIC_TYPE)?;
                Ok(Type::leaf(Form::Atomic(name.text.clone())))
            }
            TypeForm::Marker(kind, word) => self.marker(*kind, word),
            TypeForm::Name(name) => self.named(name, &[], written.span),
            TypeForm::Applied(head, operands) => match &head.form {
                TypeForm::Name(name) => self.named(name, operands, written.span),
                _ => self.object(head).and_then(|head| self.applied(head, operands)),
            },
            TypeForm::Quote(_) => Fault::Type.at(written.span, "`{…}` is no type, but only an operand of a named one"),
        })
    }

    fn objects(&mut self, written: &[ast::Type]) -> Step<Vec<Type>> {
        written.iter().map(|operand| self.object(operand)).collect()
    }

    /// §Object types, row by row.
    fn built(&self, operator: Operator, operands: Vec<Type>) -> Step<Type> {
        let of = |form| Type::new(form, operands);
        let (definition, object) = match operator {
            Operator::Not => (def::NOT_TYPE, of(Form::Not)),
            Operator::And => (def::AND_TYPE, of(Form::And)),
            Operator::Or => (def::OR_TYPE, of(Form::Or)),
            Operator::Loop => (def::LOOP_TYPE, of(Form::Loop)),
            Operator::Natural => (def::NATURAL_TYPE, of(Form::Natural)),
            Operator::Unit => (def::UNIT_TYPE, of(Form::Unit)),
            Operator::Bottom => (def::BOTTOM_TYPE, of(Form::Unit).negated()),
            Operator::List => (def::LIST_TYPE, of(Form::List)),
            Operator::Box => (def::BOX_TYPE, of(Form::Box)),
            Operator::Diamond => (def::DIAMOND_TYPE, Type::new(Form::Box, vec![of(Form::Not)]).negated()),
        };
        self.checker.job.apply(definition)?;
        Ok(object)
    }

    /// §Object type markers: `?a`, `?_`, `!?a` and `*a`.
    fn marker(&mut self, kind: MarkerKind, word: &Token) -> Step<Type> {
        if self.in_synonym {
            return Fault::Type.hinting(word.span, "a marker in a synonym", "give the synonym a parameter instead");
        }
        self.checker.job.apply(match kind {
            MarkerKind::Any if word.is_name() => def::ANY_MARKER,
            MarkerKind::Any => def::ANONYMOUS_MARKER,
            MarkerKind::Fresh => def::FRESH_MARKER,
            MarkerKind::Many => def::MANY_MARKER,
        })?;
        if let Some(at) = self.parameter(word).filter(|_| kind == MarkerKind::Any) {
            return Ok(Type::leaf(Form::Parameter(at)));
        }
        work(self.checker.job, self.markers.len())?;
        let same = |marker: &Marker| word.is_name() && marker.kind == kind && marker.word.text == word.text;
        let at = self.markers.iter().position(same).unwrap_or(self.markers.len());
        if at == self.markers.len() {
            self.markers.push(Marker { kind, word: word.clone() });
        }
        if kind == MarkerKind::Many && *self.many.get_or_insert(at) != at {
            return Fault::Type.at(word.span, "a term may hold only one `*` marker");
        }
        Ok(Type::leaf(Form::Marker(at)))
    }

    fn applied(&mut self, head: Type, operands: &[ast::Type]) -> Step<Type> {
        if operands.is_empty() {
            return Ok(head);
        }
        Ok(Type::new(Form::Applied, [vec![head], self.objects(operands)?].concat()))
    }

    fn parameter(&self, word: &Token) -> Option<usize> {
        self.parameters.iter().position(|parameter| word.is_name() && parameter.name.text == word.text)
    }

    /// The parameters called `name`, of the synonym or of any header so far.
    fn parameters_named<'s>(&'s self, name: &'s Token) -> impl Iterator<Item = &'s Parameter> {
        let of_headers = self.headers.iter().flat_map(|id| &self.checker.tables.types[*id].parameters);
        self.parameters.iter().chain(of_headers).filter(|parameter| parameter.name.text == name.text)
    }

    fn find(&self, name: &Token) -> Step<TypeId> {
        work(self.checker.job, self.types.len())?;
        let Some(&id) = self.types.iter().rfind(|id| self.checker.tables.types[**id].name.text == name.text) else {
            return Fault::Scope.at(name.span, format!("there is no type `{name}` here"));
        };
        STANDARD_TYPES.get(id).map_or(Ok(()), |definition| self.checker.job.apply(definition))?;
        Ok(id)
    }

    /// `t x…`, where t may also be a parameter.
    fn named(&mut self, name: &Token, operands: &[ast::Type], span: Span) -> Step<Type> {
        match self.parameter(name) {
            Some(at) if self.in_synonym && operands.is_empty() => return Ok(Type::leaf(Form::Parameter(at))),
            Some(_) if self.in_synonym => return Fault::Type.at(span, format!("`{name}` takes no operands")),
            _ if self.parameters_named(name).next().is_some() => {
                return self.marker(MarkerKind::Any, name).and_then(|head| self.applied(head, operands));
            }
            _ => {}
        }
        let id = self.find(name)?;
        let parameters = self.checker.tables.types[id].parameters.iter();
        let operands: Step<_> = if operands.is_empty() && self.headers.contains(&id) {
            parameters.map(|parameter| self.marker(MarkerKind::Any, &parameter.name)).collect()
        } else if operands.len() == parameters.len() {
            parameters.zip(operands).map(|(parameter, operand)| self.operand(parameter, operand)).collect()
        } else {
            Fault::Type.at(span, format!("`{name}` takes {} operand(s), not {}", parameters.len(), operands.len()))
        };
        Ok(Type::new(Form::Named(id), operands?))
    }

    /// An operand of a named type, which may also be `{x}` or a constructor.
    fn operand(&mut self, parameter: &Parameter, written: &ast::Type) -> Step<Type> {
        match (&written.form, &parameter.sort) {
            (TypeForm::Quote(function), _) => {
                self.checker.job.apply(def::QUOTE)?;
                if let FunctionForm::Rule(rule) = &function.form
                    && let Some(name) = rule.plain()
                    && self.parameters_named(name).any(Parameter::is_value)
                {
                    return self.marker(MarkerKind::Any, name);
                }
                Ok(Type::leaf(Form::Quote(Rc::new(Quote::new(self.checker.job, function, &self.place)?))))
            }
            (TypeForm::Name(name), Sort::Kinded) if self.parameters_named(name).next().is_none() => {
                let id = self.find(name)?;
                let is_constructor = !self.checker.tables.types[id].parameters.is_empty();
                Ok(Type::leaf(if is_constructor { Form::Constructor(id) } else { Form::Named(id) }))
            }
            _ => self.object(written),
        }
    }
}

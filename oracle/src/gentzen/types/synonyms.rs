//! §Definitions: the names of a file's types, their parameters, and what its synonyms stand for.

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use outcome::Step;

use super::{Body, Form, Parameter, Place, Reader, Sort, Type, TypeDefinition};
use crate::gentzen::checker::{Checker, TypeId};
use crate::gentzen::classes::exported_items;
use crate::gentzen::definitions::File;
use crate::gentzen::expression::work;
use crate::gentzen::syntax::Token;
use crate::gentzen::syntax::ast::{Definition, DefinitionForm, HeaderParameter, Spanned, distinct};
use crate::gentzen::{Fault, def};

/// Types that are known by their names.
pub type NamedTypes = Vec<TypeId>;

/// The types of a file, by the position of the definition that brings them.
#[derive(Default)]
pub struct FileTypes {
    imported: BTreeMap<usize, NamedTypes>,
    /// A synonym brings itself, and a class the types that it exports.
    own: BTreeMap<usize, NamedTypes>,
    /// All types of a class, in order.
    pub of_class: BTreeMap<usize, NamedTypes>,
    /// Where each synonym and header stands.
    pub places: BTreeMap<TypeId, Rc<OnceCell<Place>>>,
}

impl FileTypes {
    /// The types in scope just before a definition. The file's own hide those that it imports.
    pub fn before(&self, position: usize) -> NamedTypes {
        self.imported.range(..position).chain(self.own.range(..position)).flat_map(|(_, ids)| ids).copied().collect()
    }

    pub fn brought_by(&self, position: usize) -> &[TypeId] {
        &self.own[&position]
    }

    pub fn own(&self) -> impl Iterator<Item = TypeId> {
        self.own.values().flatten().copied()
    }
}

/// Where the unfolding of a type comes to rest.
enum Head {
    Constructor,
    Parameter(usize),
}

impl Checker<'_, '_> {
    /// Three passes: the names, the types written in synonyms and headers, and whether each synonym unfolds to something.
    pub fn define_types(&mut self, file: &File) -> Step<FileTypes> {
        let first = self.tables.types.len();
        let mut types = self.name_types(file)?;
        for (position, definition) in file.definitions.iter().enumerate() {
            match &definition.form {
                DefinitionForm::Synonym { .. } => {
                    let (id, scope) = (types.own[&position][0], types.before(usize::MAX));
                    self.synonym(id, definition, &scope, &mut types)?;
                }
                DefinitionForm::Class(members) => {
                    let of_class = types.of_class[&position].clone();
                    let scope = [types.before(position), of_class.clone()].concat();
                    let written = members.iter().filter(|member| names_a_type(member));
                    for (at, (&id, member)) in of_class.iter().zip(written).enumerate() {
                        match &member.form {
                            DefinitionForm::Header { parameters, .. } => {
                                let scope = [&types.before(position), &of_class[..at]].concat();
                                self.header(id, parameters, &scope, &of_class[..at], &mut types)?;
                            }
                            _ => self.synonym(id, member, &scope, &mut types)?,
                        }
                    }
                }
                _ => {}
            }
        }
        for id in first..self.tables.types.len() {
            self.head_of_named(id, &mut Vec::new())?;
        }
        Ok(types)
    }

    fn name_types(&mut self, file: &File) -> Step<FileTypes> {
        let mut types = FileTypes::default();
        types.imported.extend(file.imports.iter().map(|(position, library)| (*position, library.types.clone())));
        let mut in_file = Vec::new();
        for (position, definition) in file.definitions.iter().enumerate() {
            let named_before = in_file.len();
            if let DefinitionForm::Class(members) = &definition.form {
                let mut in_class = Vec::new();
                members.iter().try_for_each(|member| self.name_type(member, &mut in_class, true))?;
                for &id in &in_class {
                    let name = &self.tables.types[id].name;
                    work(self.job, members.len())?;
                    if exported_items(members).any(|item| item.names(&name.text)) {
                        self.unused(name, &in_file)?;
                        in_file.push(id);
                    }
                }
                types.of_class.insert(position, in_class);
            } else {
                self.name_type(definition, &mut in_file, false)?;
            }
            if in_file.len() > named_before {
                types.own.insert(position, in_file[named_before..].to_vec());
            }
        }
        Ok(types)
    }

    fn name_type(&mut self, definition: &Definition, block: &mut NamedTypes, in_class: bool) -> Step<()> {
        let (name, parameters, body): (_, Vec<_>, _) = match &definition.form {
            DefinitionForm::Synonym { name, parameters, .. } => {
                let plain = |name: &Token| Parameter { name: name.clone(), sort: Sort::Type };
                (name, parameters.iter().map(plain).collect(), Body::Opaque)
            }
            DefinitionForm::Header { name, parameters } => {
                (name, parameters.iter().flat_map(header_parameters).collect(), Body::Class)
            }
            _ => return Ok(()),
        };
        self.unused(name, block)?;
        distinct(parameters.iter().map(|parameter| &parameter.name))?;
        if in_class && matches!(definition.form, DefinitionForm::Synonym { body: None, .. }) {
            return Fault::Type.hinting(definition.span, "a class defines no opaque type", "export a synonym as `?t`");
        }
        block.push(self.tables.types.len());
        let name = name.clone();
        self.tables.types.push(TypeDefinition {
            name,
            parameters,
            body,
            sealed: false,
            open: vec![],
            extensible: false,
            is_complete: false,
        });
        Ok(())
    }

    fn unused(&self, name: &Token, block: &NamedTypes) -> Step<()> {
        work(self.job, block.len())?;
        if block.iter().any(|id| self.tables.types[*id].name.text == name.text) {
            return Fault::Scope.at(name.span, format!("the type `{name}` is defined twice"));
        }
        Ok(())
    }

    /// §Definitions: `t a… := x`, or `t a… := ???`.
    fn synonym(&mut self, id: TypeId, written: &Definition, scope: &NamedTypes, types: &mut FileTypes) -> Step<()> {
        let place = types.places.entry(id).or_default().clone();
        let DefinitionForm::Synonym { body, .. } = &written.form else { return Ok(()) };
        let Some(body) = body else { return self.job.apply(def::OPAQUE) };
        self.job.apply(def::SYNONYM)?;
        let body = Reader::of_synonym(self, scope, place, &self.tables.types[id].parameters).object(body)?;
        self.tables.types[id].body = Body::Synonym(body);
        Ok(())
    }

    /// §Typeclass definition syntax: `t [a] [f _()] {v : R}`. R sees the `earlier` types of the class.
    fn header(
        &mut self,
        id: TypeId,
        written: &[Spanned<HeaderParameter>],
        scope: &NamedTypes,
        earlier: &[TypeId],
        types: &mut FileTypes,
    ) -> Step<()> {
        self.job.apply(def::TYPE_NAME)?;
        work(self.job, scope.len())?;
        let place = types.places.entry(id).or_default();
        let is_header = |id: &TypeId| matches!(self.tables.types[*id].body, Body::Class);
        let headers: Vec<_> = earlier.iter().copied().filter(is_header).collect();
        let own = &self.tables.types[id].parameters;
        let read = |written| Reader::of_rule_type(self, scope, place.clone(), &headers, own).rule_type(written);
        let mut rule_types = written.iter().filter_map(|parameter| match &parameter.form {
            HeaderParameter::Value(_, rule_type) => Some(rule_type),
            _ => None,
        });
        let mut parameters = own.clone();
        for parameter in &mut parameters {
            match &mut parameter.sort {
                Sort::Type => self.job.apply(def::TYPE_PARAMETER)?,
                Sort::Kinded => self.job.apply(def::KIND)?,
                Sort::Value(rule_type) => {
                    self.job.apply(def::VALUE_PARAMETER)?;
                    *rule_type = rule_types.next().map(read).transpose()?.map(Rc::new);
                }
            }
        }
        self.tables.types[id].parameters = parameters;
        Ok(())
    }

    /// A synonym whose head depends on its own head unfolds for ever.
    fn head_of_named(&mut self, id: TypeId, unfolding: &mut Vec<TypeId>) -> Step<Head> {
        let Some(body) = self.synonym_body(id).cloned() else { return Ok(Head::Constructor) };
        work(self.job, 1 + unfolding.len())?;
        if unfolding.contains(&id) {
            let name = &self.tables.types[id].name;
            return Fault::Type.at(name.span, format!("the synonym `{name}` unfolds to nothing but itself"));
        }
        unfolding.push(id);
        let head = self.head(&body, unfolding);
        unfolding.pop();
        head
    }

    fn head(&mut self, object: &Type, unfolding: &mut Vec<TypeId>) -> Step<Head> {
        self.nested(|this| match object.view() {
            (&Form::Parameter(at), _) => Ok(Head::Parameter(at)),
            (&Form::Named(id), operands) => match this.head_of_named(id, unfolding)? {
                Head::Parameter(at) => this.head(&operands[at], unfolding),
                Head::Constructor => Ok(Head::Constructor),
            },
            _ => Ok(Head::Constructor),
        })
    }
}

fn names_a_type(member: &Definition) -> bool {
    matches!(member.form, DefinitionForm::Synonym { .. } | DefinitionForm::Header { .. })
}

fn header_parameters(written: &Spanned<HeaderParameter>) -> Vec<Parameter> {
    let parameter = |name: &Token, sort| Parameter { name: name.clone(), sort };
    match &written.form {
        HeaderParameter::Plain(name) => vec![parameter(name, Sort::Type)],
        HeaderParameter::Value(name, _) => vec![parameter(name, Sort::Value(None))],
        HeaderParameter::Bracketed(_, entries) => {
            let sort = |has_kind| if has_kind { Sort::Kinded } else { Sort::Type };
            entries.iter().map(|(name, has_kind)| parameter(name, sort(*has_kind))).collect()
        }
    }
}

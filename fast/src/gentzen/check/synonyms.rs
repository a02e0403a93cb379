//! The three passes over a file's type definitions.

use outcome::{Limit, Step};
use rustc_hash::FxHashMap;

use super::Checker;
use super::libraries::exported_items;
use super::scope::View;
use super::types::{Marks, Node, Parameter, Sort, Ty, TypeDefinition};
use crate::gentzen::fault::Fault;
use crate::gentzen::proof::TypeId;
use crate::gentzen::slice::{Slice, push};
use crate::gentzen::syntax::ast::{Definition, Form, HeaderPart, TypeIndex};
use crate::gentzen::syntax::symbols::Token;

/// A synonym whose body is yet to be read, or a header, which has none.
struct Unread {
    id: TypeId,
    name: Token,
    body: Option<TypeIndex>,
    view: View,
}

/// Where the unfolding of a synonym ends.
#[derive(Clone, Copy)]
enum End {
    Constructor,
    Parameter(u32),
    Nowhere,
}

impl Checker<'_, '_> {
    /// Defines the file's types. Its classes become the blocks that follow each other from the next one on.
    pub(super) fn define_types(&mut self, view: View, definitions: &[Definition]) -> Step<()> {
        let mut unread = Vec::new();
        self.name_types(view, definitions, &mut unread)?;
        for block in unread.chunk_by(|a, b| a.view.class == b.view.class) {
            for &Unread { id, body, view, .. } in block {
                match body {
                    Some(body) => self.types.definitions[id as usize].body = Some(self.read_synonym(id, body, view)?),
                    None => self.read_header(id)?,
                }
            }
            self.header_parameters = FxHashMap::default();
        }
        let mut ends = FxHashMap::default();
        for synonym in &unread {
            if let End::Nowhere = self.end_of_synonym(synonym.id, &mut ends, 0)? {
                let message =
                    format!("`{}` unfolds for ever without becoming a type", &self.symbols[synonym.name.symbol]);
                let hint = "a synonym may refer to itself only inside a constructor, as in `t := ++ \\/ t`";
                return Err(Fault::Type.hinted(synonym.name.place, message, hint));
            }
        }
        Ok(())
    }

    /// Reads the rule types of a header's value parameters.
    fn read_header(&mut self, id: TypeId) -> Step<()> {
        self.enter_header(id);
        for position in 0..self.types.definitions[id as usize].parameters.len() {
            if let Sort::Value(rule_type, view) = self.types.definitions[id as usize].parameters[position].sort {
                let signature = self.read_parameter_type(id, rule_type, view)?;
                self.parameter_types.insert((id, position), signature);
            }
        }
        Ok(())
    }

    fn name_types(&mut self, block: View, definitions: &[Definition], unread: &mut Vec<Unread>) -> Step<()> {
        for definition in definitions {
            let view = block.at(definition.order);
            match &definition.form {
                &Form::Synonym { name, parameters, body } => {
                    let parameters = parameters.of(&self.ast.tokens).iter().map(|&name| (name, Sort::Type)).collect();
                    let id = self.name_type(view, name, parameters)?;
                    match body {
                        Ok(body) => unread.push(Unread { id, name, body: Some(body), view }),
                        Err(place) if view.class.is_some() => {
                            let hint = "export a synonym with `?` to make it opaque outside the class";
                            return Err(Fault::Type.hinted(place, "a class cannot define an opaque type", hint));
                        }
                        Err(_) => {}
                    }
                }
                Form::Header { name, parameters } => {
                    let id = self.name_type(view, *name, header_parameters(parameters, view))?;
                    self.types.definitions[id as usize].class = view.class;
                    unread.push(Unread { id, name: *name, body: None, view });
                }
                Form::Class(members) => {
                    let class = self.scopes.new_block();
                    self.name_types(View { class: Some(class), ..view }, members, unread)?;
                    let after = view.at(view.order + members.len() as u32);
                    for item in exported_items(members) {
                        if let Some(id) = item.bare_name().and_then(|name| self.scopes.own_type(class, name)) {
                            self.bind_type(after, item.rule.name, id)?;
                        }
                    }
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn name_type(&mut self, view: View, name: Token, parameters: Vec<(Token, Sort)>) -> Step<TypeId> {
        self.bind_type(view, name, self.types.definitions.len() as TypeId)?;
        self.job.within(Limit::Nesting, parameters.len())?;
        let names = Slice::append(&mut self.ast.tokens, parameters.iter().map(|&(name, _)| name));
        self.distinct(names, "parameter")?;
        let parameters = parameters.into_iter().map(|(name, sort)| Parameter { name: name.symbol, sort }).collect();
        let definition =
            TypeDefinition { name: name.symbol, parameters, body: None, class: None, marks: Marks::default() };
        Ok(push(&mut self.types.definitions, definition))
    }

    fn bind_type(&mut self, view: View, name: Token, id: TypeId) -> Step<()> {
        if self.scopes.define_type(view, name.symbol, id) {
            return Ok(());
        }
        Err(Fault::Scope.at(name.place, format!("there is already a type `{}`", &self.symbols[name.symbol])))
    }

    /// Rejects a name that comes twice among these tokens.
    #[inline]
    pub(super) fn distinct(&mut self, words: Slice, noun: &str) -> Step<()> {
        match self.symbols.repeated(words.of(&self.ast.tokens).iter().copied()) {
            Some(name) => {
                Err(Fault::Scope.at(name.place, format!("the {noun} `{}` comes twice", &self.symbols[name.symbol])))
            }
            None => Ok(()),
        }
    }

    fn end_of_synonym(&self, id: TypeId, ends: &mut FxHashMap<TypeId, End>, depth: usize) -> Step<End> {
        self.job.within(Limit::Nesting, depth)?;
        let Some(body) = self.types.definitions[id as usize].unfolding() else { return Ok(End::Constructor) };
        if let Some(&end) = ends.get(&id) {
            return Ok(end);
        }
        // To meet this synonym again on the way is to go round in a circle.
        ends.insert(id, End::Nowhere);
        let end = self.end_of_type(body, ends, depth)?;
        ends.insert(id, end);
        Ok(end)
    }

    fn end_of_type(&self, mut ty: Ty, ends: &mut FxHashMap<TypeId, End>, depth: usize) -> Step<End> {
        while let Some((id, list)) = self.types.named(ty) {
            ty = match self.end_of_synonym(id, ends, depth + 1)? {
                End::Parameter(index) => self.types.operands(list).nth(index as usize).expect("it has all operands"),
                end => return Ok(end),
            };
        }
        Ok(if let Node::Hole(index) = self.types.node(ty) { End::Parameter(index) } else { End::Constructor })
    }
}

/// The parameters that the parts of a header make.
fn header_parameters(parts: &[HeaderPart], view: View) -> Vec<(Token, Sort)> {
    let mut all = Vec::new();
    for part in parts {
        match part {
            HeaderPart::Name(name) => all.push((*name, Sort::Type)),
            HeaderPart::Value { name, rule_type, .. } => all.push((*name, Sort::Value(*rule_type, view))),
            HeaderPart::Types { parameters, .. } => {
                let sort = |has_kind| if has_kind { Sort::Constructor } else { Sort::Type };
                all.extend(parameters.iter().map(|&(word, has_kind)| (word, sort(has_kind))));
            }
        }
    }
    all
}

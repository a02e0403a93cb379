//! Reads files, with what they import and export.

use std::rc::Rc;

use outcome::{Limit, Step};
use rustc_hash::FxHashMap;

use super::Checker;
use super::scope::View;
use super::standard::{LIBRARIES, Standard};
use super::types::Marks;
use crate::gentzen::fault::{Fault, blame_file};
use crate::gentzen::proof::{Builtin, RuleId, TypeId};
use crate::gentzen::slice::push;
use crate::gentzen::syntax::ast::{Definition, Form, Item};
use crate::gentzen::syntax::macros::{self, Macro, Macros};
use crate::gentzen::syntax::symbols::{Symbol, Token};
use crate::gentzen::syntax::{lexer, literal, parser};

/// All that a library exports under one name.
#[derive(Default)]
pub struct Exported {
    pub ty: Option<TypeId>,
    pub rules: Vec<RuleId>,
    replacement: Option<Rc<Macro>>,
}

pub type Exports = FxHashMap<Symbol, Exported>;

/// A file whose imports are loaded, and which is yet to be checked.
pub struct Parsed {
    /// Its start.
    pub view: View,
    pub definitions: Vec<Definition>,
    /// Its number of tokens after expansion.
    pub length: usize,
    macros: Macros,
}

impl Checker<'_, '_> {
    pub(super) fn tokens(&mut self, text: &str) -> Step<Vec<Token>> {
        // Places have 32 bits, and symbols 30.
        self.job.within(Limit::Source, if text.len() < 1 << 30 { text.len() } else { usize::MAX })?;
        lexer::tokens(text, &mut self.symbols)
    }

    pub(super) fn parse(&mut self, tokens: Vec<Token>, path: Option<String>) -> Step<Parsed> {
        let view = View { path: push(&mut self.proof.paths, path), file: self.scopes.new_block(), ..View::default() };
        let mut file = Parsed { view, definitions: Vec::new(), length: 0, macros: Macros::default() };
        let (mut rest, mut order) = (tokens.as_slice(), 0);
        while !rest.is_empty() {
            let mut tokens = macros::cut_out(rest, &self.symbols, self.job)?;
            rest = &rest[tokens.len()..];
            let so_far = size_of_val(&*file.definitions) + self.ast.bytes() + self.scopes.bytes();
            self.job.within(Limit::Memory, so_far + tokens.len() * parser::BYTES_PER_TOKEN)?;
            let definition = match parser::macro_definition(tokens, &mut self.ast, order) {
                Some(definition) => definition,
                None => {
                    tokens = self.expander.expand(tokens, &file.macros, &self.symbols, self.job)?;
                    parser::definition(tokens, &mut self.ast, order, &self.symbols, self.job)?
                }
            };
            file.length += tokens.len();
            match &definition.form {
                &Form::Macro { name, parameters, body } => {
                    self.distinct(parameters, "parameter")?;
                    let replacement = Macro::new(parameters.of(&self.ast.tokens), body.of(&self.ast.tokens));
                    file.macros.insert(name.symbol, Rc::new(replacement));
                }
                Form::Import { library, items } => self.import(*library, items, view.at(order), &mut file.macros)?,
                Form::Class(members) => order += members.len() as u32,
                _ => {}
            }
            order += 1;
            file.definitions.push(definition);
        }
        Ok(file)
    }

    fn import(&mut self, library: Token, items: &[Item], view: View, macros: &mut Macros) -> Step<()> {
        let exports = self.library(library, view)?;
        let mut take = |checker: &mut Self, name: Symbol, variant: Option<Symbol>| {
            let Some(exported) = exports.get(&name) else { return false };
            if variant.is_none() {
                exported.ty.inspect(|&id| checker.scopes.import_type(view, name, id));
                macros.extend(exported.replacement.clone().map(|replacement| (name, replacement)));
            }
            let mut found = variant.is_none();
            for &rule in &exported.rules {
                let key = checker.rules[rule as usize].key;
                if variant.is_none() || variant == key.1 {
                    checker.scopes.bind_rule(view, key, rule);
                    found = true;
                }
            }
            found
        };
        if items.is_empty() {
            for &name in exports.keys() {
                take(self, name, None);
            }
        }
        for item in items {
            let (name, variant) = item.rule.key();
            if !take(self, name, variant) {
                let (library, item_name) = (&self.symbols[library.symbol], self.rule_name((name, variant)));
                return Err(Fault::Import.at(item.rule.place(), format!("{library} does not export `{item_name}`")));
            }
        }
        Ok(())
    }

    fn library(&mut self, library: Token, view: View) -> Step<Rc<Exports>> {
        let name = literal::string(&self.symbols[library.symbol]);
        if let Some(standard) = LIBRARIES.iter().find(|standard| standard.name == name) {
            return Ok(self.standard(standard));
        }
        if name.is_empty() || name.contains(['/', '\\']) {
            let hint = "a library \"N\" is the file N.gentzen, beside this file or under --lib-dir";
            return Err(Fault::Import.hinted(library.place, "this is no name of a library", hint));
        }
        let found = self.job.import(&format!("{name}.gentzen"), self.proof.paths[view.path as usize].as_deref());
        let hint = "the built-in libraries are \"stdlib\", \"varlib\" and \"iolib\"";
        let file = found.map_err(|why| Fault::Import.hinted(library.place, why, hint))?;
        match self.libraries.get(&file.path) {
            Some(Some(exports)) => Ok(exports.clone()),
            Some(None) => Err(Fault::Import.at(library.place, format!("\"{name}\" imports itself by way of this"))),
            None => self.load(&file.path, &file.text, &[]).map_err(|outcome| blame_file(outcome, Some(&file.path))),
        }
    }

    pub(super) fn standard(&self, library: &Standard) -> Rc<Exports> {
        self.libraries[library.name].clone().expect("the prelude has loaded it")
    }

    pub(super) fn load(&mut self, path: &str, text: &str, builtins: &[Builtin]) -> Step<Rc<Exports>> {
        self.libraries.insert(path.into(), None);
        self.importing += 1;
        self.job.within(Limit::Nesting, self.importing)?;
        let tokens = self.tokens(text)?;
        let file = self.parse(tokens, Some(path.into()))?;
        self.importing -= 1;
        let exports = Rc::new(self.check_file(&file, builtins)?);
        self.libraries.insert(path.into(), Some(exports.clone()));
        Ok(exports)
    }

    /// Gathers what the file exports, and marks its types.
    pub(super) fn exports(&mut self, file: &Parsed) -> Step<Exports> {
        let (view, mut exports) = (file.view.end(), Exports::default());
        for item in exported_items(&file.definitions) {
            let exported = exports.entry(item.rule.name.symbol).or_default();
            let rules = self.scopes.find_rules(view, item.rule.key());
            let ty = item.bare_name().and_then(|name| self.scopes.find_type(view, name, false));
            let replacement = item.bare_name().and_then(|name| file.macros.get(&name).cloned());
            if rules.is_empty() && ty.is_none() && replacement.is_none() {
                let name = self.rule_name(item.rule.key());
                return Err(Fault::Scope.at(item.rule.place(), format!("there is no `{name}` to export")));
            }
            exported.ty = exported.ty.or(ty);
            exported.replacement = exported.replacement.take().or(replacement);
            exported.rules.extend(rules);
        }
        for exported in exports.values_mut() {
            exported.rules.sort_unstable();
            exported.rules.dedup();
        }
        self.mark_types(view, &file.definitions);
        Ok(exports)
    }

    /// Gives the block's own types the marks of its exports, in place of any but a seal.
    pub(super) fn mark_types(&mut self, view: View, definitions: &[Definition]) {
        let mut all_marks = FxHashMap::<TypeId, Marks>::default();
        for item in exported_items(definitions) {
            let own = item.bare_name().and_then(|name| self.scopes.own_type(view.block(), name));
            if let Some((id, mark)) = own.zip(item.mark) {
                let marks = all_marks.entry(id).or_default();
                match mark.symbol {
                    Symbol::PRIMARY => marks.primary = true,
                    Symbol::SECONDARY => marks.secondary = true,
                    _ => marks.sealed = true,
                }
            }
        }
        for (id, marks) in all_marks {
            let old = &mut self.types.definitions[id as usize].marks;
            *old = Marks { sealed: old.sealed || marks.sealed, ..marks };
        }
    }
}

/// The items of all exports of a block.
pub fn exported_items(definitions: &[Definition]) -> impl Iterator<Item = &Item> {
    definitions.iter().flat_map(|definition| match &definition.form {
        Form::Export { items, .. } => items.as_slice(),
        _ => &[],
    })
}

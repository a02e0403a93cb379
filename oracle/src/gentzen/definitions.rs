//! §Definitions: a file, and the rules that it declares and defines.

use std::collections::BTreeMap;
use std::rc::Rc;

use outcome::{Diagnostic, Goal, Step};

use super::checker::{Checker, Meaning, Rule, RuleId, TypeId};
use super::expression::work;
use super::libraries::{IOSYS, Library};
use super::rules::Need;
use super::syntax::ast::{self, Definition, DefinitionForm, Function, RuleName, Spanned};
use super::syntax::{Macros, Parser, Token, cut_out};
use super::types::{FileTypes, Form, Instance, NamedTypes, Place, Reader, RuleType, Side, Type, Use};
use super::{Fault, def};

/// A file after expansion.
#[derive(Default)]
pub struct File {
    pub definitions: Vec<Definition>,
    /// What each import takes, by its position among the definitions.
    pub imports: BTreeMap<usize, Library>,
    /// The macros in scope at its end.
    pub macros: Macros,
}

/// A file or a class, as far as it is checked.
#[derive(Default)]
pub struct Block {
    pub types: NamedTypes,
    pub scope: Vec<RuleId>,
    /// In a class, the types of its headers.
    pub headers: Vec<TypeId>,
    pub declarations: Vec<Declaration>,
}

/// A rule, and what was in scope just before it.
pub struct Declaration {
    pub rule: RuleId,
    scope: Vec<RuleId>,
    headers: Vec<TypeId>,
}

impl Checker<'_, '_> {
    /// Cuts out, expands and parses each definition in turn. An import is loaded at once, for its macros.
    pub fn read_file(&mut self, mut tokens: &[Token]) -> Step<File> {
        let mut file = File::default();
        while !tokens.is_empty() {
            let written;
            (written, tokens) = cut_out(self.job, tokens)?;
            let span = written[0].span.join(written[written.len() - 1].span);
            let form = match file.macros.define(self.job, written)? {
                Some(defined) => DefinitionForm::Macro(defined),
                None => Parser::new(self.job, &file.macros.expand(self.job, written)?).definition()?.form,
            };
            if let DefinitionForm::Import { library, items } = &form {
                let taken = self.import(library, items)?;
                file.macros.by_name.extend(taken.macros.iter().map(|taken| (taken.name.text.clone(), taken.clone())));
                file.imports.insert(file.definitions.len(), taken);
            }
            file.definitions.push(Spanned { form, span });
        }
        Ok(file)
    }

    /// Checks a file. Gives what it exports, and the rules in scope at its end.
    pub fn check_file(&mut self, file: &File) -> Step<(Library, Vec<RuleId>)> {
        let types = self.define_types(file)?;
        let mut block = Block::default();
        for (position, definition) in file.definitions.iter().enumerate() {
            block.types = types.before(position);
            work(self.job, block.types.len())?;
            match &definition.form {
                DefinitionForm::Synonym { .. } => self.pass_type(types.brought_by(position)[0], &types, &block),
                DefinitionForm::Declare { name, rule_type, .. } => self.declaration(&mut block, name, rule_type)?,
                DefinitionForm::Define { name, function } => self.definition(&block, name, function)?,
                DefinitionForm::Import { .. } => self.bind_rules(&mut block.scope, &file.imports[&position].rules)?,
                DefinitionForm::Class(members) => {
                    let exported = self.class(members, &types.of_class[&position], &types, &block)?;
                    self.bind_rules(&mut block.scope, &exported)?;
                }
                _ => {}
            }
        }
        self.all_defined(&block)?;
        Ok((self.exports(file, &types, &block.scope)?, block.scope))
    }

    fn place(&self, block: &Block) -> Place {
        Place { scope: block.scope.clone(), next_rule: self.tables.rules.len(), path: self.loading.last().cloned() }
    }

    /// Tells the `{…}` in a synonym or header which rules they see.
    pub fn pass_type(&self, id: TypeId, types: &FileTypes, block: &Block) {
        types.places[&id].get_or_init(|| self.place(block));
    }

    /// Brings rules into scope. Each hides an earlier one of the same name and variant.
    pub fn bind_rules(&self, scope: &mut Vec<RuleId>, rules: &[RuleId]) -> Step<()> {
        for &rule in rules {
            self.job.burn(scope.len() as u64 / 8)?;
            scope.retain(|earlier| !self.tables.rules[*earlier].name.same(&self.tables.rules[rule].name));
            scope.push(rule);
        }
        Ok(())
    }

    /// The rules among `scope` that `name` may mean.
    pub fn rules_named(&self, scope: &[RuleId], name: &RuleName) -> Vec<RuleId> {
        scope.iter().copied().filter(|rule| name.covers(&self.tables.rules[*rule].name)).collect()
    }

    /// §Definitions: `r : R` or `r/v : R`, of a rule that is to get a definition.
    pub fn declaration(&mut self, block: &mut Block, name: &RuleName, written: &ast::RuleType) -> Step<()> {
        let rule_type = self.declared_type(block, name, written)?;
        let needs = self.needs_of_defined(&rule_type)?;
        self.declare(block, name, rule_type, needs, Meaning::Defined)
    }

    pub fn declared_type(&self, block: &Block, name: &RuleName, written: &ast::RuleType) -> Step<RuleType> {
        self.job.apply(def::DECLARATION)?;
        if name.variant.is_some() {
            self.job.apply(def::VARIANT)?;
        }
        if self.declared(block, name).is_some() {
            return Fault::Scope.at(name.span(), format!("the rule `{name}` is declared twice"));
        }
        Reader::of_rule_type(self, &block.types, Rc::new(self.place(block).into()), &block.headers, &[])
            .rule_type(written)
    }

    pub fn declare(
        &mut self,
        block: &mut Block,
        name: &RuleName,
        rule_type: RuleType,
        needs: Vec<Need>,
        meaning: Meaning,
    ) -> Step<()> {
        let rule = self.tables.rules.len();
        self.tables.rules.push(Rc::new(Rule { name: name.clone(), rule_type: Rc::new(rule_type), needs, meaning }));
        block.declarations.push(Declaration { rule, scope: block.scope.clone(), headers: block.headers.clone() });
        self.bind_rules(&mut block.scope, &[rule])
    }

    fn declared<'b>(&self, block: &'b Block, name: &RuleName) -> Option<&'b Declaration> {
        block.declarations.iter().find(|declaration| self.tables.rules[declaration.rule].name.same(name))
    }

    /// §Definitions: `r = f`, which sees only the rules that were declared before r.
    pub fn definition(&mut self, block: &Block, name: &RuleName, function: &Function) -> Step<()> {
        self.job.apply(def::DEFINITION)?;
        let Some(Declaration { rule, scope, headers }) = self.declared(block, name) else {
            return Fault::Scope
                .at(name.span(), format!("the type of `{name}` must be declared before its definition"));
        };
        if self.tables.definitions.contains_key(rule) {
            return Fault::Scope.at(name.span(), format!("the rule `{name}` is defined twice"));
        }
        let proof = self.check_rule(*rule, function, scope, headers)?;
        let term = self.conclude(&name.to_string(), &proof)?;
        self.tables.definitions.insert(*rule, term);
        Ok(())
    }

    pub fn all_defined(&self, block: &Block) -> Step<()> {
        for Declaration { rule: id, .. } in &block.declarations {
            let rule = &self.tables.rules[*id];
            if matches!(rule.meaning, Meaning::Defined) && !self.tables.definitions.contains_key(id) {
                return Fault::Scope.at(rule.name.span(), format!("the rule `{}` is never defined", rule.name));
            }
        }
        Ok(())
    }

    /// The exported `main : () / ($1(iosys) |- $2(T))`. A library that is only checked needs none.
    pub fn main(&mut self, exports: &Library, scope: &[RuleId]) -> Step<Option<RuleId>> {
        let is_main = |rule: &&RuleId| self.tables.rules[**rule].name.name.is("main");
        if self.job.goal() == Goal::Check && !exports.is_empty() && !scope.iter().any(|rule| is_main(&rule)) {
            return Ok(None);
        }
        let exported: Vec<_> = exports.rules.iter().filter(is_main).collect();
        let Some(&&main) = exported.first() else {
            let why = Diagnostic::error("the program exports no rule `main`").help("export it with `-> main;`");
            return Err(Fault::Scope.with(why));
        };
        let rule = self.tables.rules[main].clone();
        if exported.len() == 1 && rule.needs.is_empty() && self.is_type_of_main(&rule.rule_type)? {
            return Ok(Some(main));
        }
        Err(Fault::Type.with(Diagnostic::error("there must be one `main`, of a type `() / ($1(iosys) |- $2(T))`")))
    }

    fn is_type_of_main(&mut self, rule_type: &RuleType) -> Step<bool> {
        let ([], [input, output]) = (&rule_type.premises[..], &rule_type.conclusion.slots[..]) else {
            return Ok(false);
        };
        let shapes = [input, output].map(|slot| (slot.term.side, slot.term.many));
        let instance = self.instantiate(rule_type, Instance::default(), Use::Invocation)?;
        let input = self.instance_of(&input.term.object, &instance, None)?;
        Ok(shapes == [(Side::Input, None), (Side::Output, None)]
            && self.unify(&input, &Type::leaf(Form::Named(IOSYS)))?)
    }
}

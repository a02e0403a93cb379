//! §Typeclass definition syntax: class rules, normal rules, synonyms and exports.

use outcome::Step;

use super::checker::{Checker, Meaning, RuleId, TypeId};
use super::definitions::Block;
use super::libraries::Library;
use super::syntax::Token;
use super::syntax::ast::{self, Definition, DefinitionForm, Item, RuleName};
use super::types::{Body, FileTypes, Form, RuleType, Side, Slot, Type};
use super::{Fault, def};

impl Side {
    /// `&` marks a primary rule, whose class term is an output, and `%` a secondary one.
    pub fn marked(mark: Option<&Token>) -> Option<Self> {
        match &*mark?.text {
            "&" => Some(Self::Output),
            "%" => Some(Self::Input),
            _ => None,
        }
    }
}

pub fn exported_items(members: &[Definition]) -> impl Iterator<Item = &Item> {
    members.iter().flat_map(|member| match &member.form {
        DefinitionForm::Export { items, .. } => &items[..],
        _ => &[],
    })
}

/// What a class rule needs to know of its class.
struct Class<'c> {
    members: &'c [Definition],
    /// Its headers' types and its synonyms.
    types: &'c [TypeId],
}

impl Checker<'_, '_> {
    /// §Definitions: `{ …; }`. Gives the rules that it exports.
    pub fn class(
        &mut self,
        members: &[Definition],
        own: &[TypeId],
        all: &FileTypes,
        file: &Block,
    ) -> Step<Vec<RuleId>> {
        self.job.apply(def::CLASS)?;
        let class = Class { members, types: own };
        let mut block = Block { types: file.types.clone(), scope: file.scope.clone(), ..Block::default() };
        for member in members {
            self.job.burn(members.len() as u64)?;
            let next_type = || own[block.types.len() - file.types.len()];
            match &member.form {
                DefinitionForm::Header { .. } => {
                    let id = next_type();
                    self.pass_type(id, all, &block);
                    block.types.push(id);
                    block.headers.push(id);
                }
                DefinitionForm::Synonym { .. } => {
                    self.job.apply(def::CLASS_SYNONYM)?;
                    let id = next_type();
                    self.pass_type(id, all, &block);
                    block.types.push(id);
                }
                DefinitionForm::Declare { name, rule_type, .. } if class.defines(name) => {
                    self.job.apply(def::NORMAL_RULE)?;
                    self.declaration(&mut block, name, rule_type)?;
                }
                DefinitionForm::Declare { mark, name, rule_type } => {
                    let side = Side::marked(mark.as_ref()).or_else(|| class.marked_side(name));
                    self.class_rule(&class, &mut block, side, name, rule_type)?;
                }
                DefinitionForm::Define { name, function } => self.definition(&block, name, function)?,
                DefinitionForm::CutRule { primary, secondary, function } => {
                    self.cut_rule(&block, primary, secondary, function)?;
                }
                _ => {}
            }
        }
        self.all_pairs_cut(&block)?;
        self.class_exports(&class, &block)
    }

    /// Class rule: `r : R`, without a definition. `marked` is the side that its `&` or `%` gives.
    fn class_rule(
        &mut self,
        class: &Class<'_>,
        block: &mut Block,
        marked: Option<Side>,
        name: &RuleName,
        written: &ast::RuleType,
    ) -> Step<()> {
        self.job.apply(def::CLASS_RULE)?;
        let rule_type = self.declared_type(block, name, written)?;
        let is_new = |object: &Type| matches!(object.form(), Form::Named(id) | Form::Constructor(id) if block.headers.contains(id));
        for term in rule_type.terms() {
            if term.object.holds(self.job, &is_new)? {
                return Fault::Type.at(written.span, "in a class rule, a type of the class must be a whole term");
            }
        }
        let class_terms = self.class_terms(class, marked, name, &rule_type)?;
        let mut needs = None;
        for slot in class_terms.iter().map(|at| &rule_type.conclusion.slots[*at]) {
            let object = self.unfolded(&slot.term.object)?;
            if object.holds(self.job, &|part| self.hides_its_operands(part))? {
                return Fault::Type.at(written.span, "a class term's operands apply neither a marker nor a synonym");
            }
            if slot.term.side == Side::Output {
                needs.get_or_insert_with(|| self.needs_of_value(&object));
            }
        }
        self.declare(block, name, rule_type, needs.unwrap_or_default(), Meaning::Class(class_terms))
    }

    /// Whether two such types can be equal with different operands, so that a cut would infer too much.
    fn hides_its_operands(&self, object: &Type) -> bool {
        match object.view() {
            (Form::Applied, _) => true,
            (Form::Named(id), [_, ..]) => matches!(self.tables.types[*id].body, Body::Synonym(_)),
            _ => false,
        }
    }

    /// The class type that a plain slot unfolds to.
    pub fn class_type(&self, slot: &Slot) -> Step<Option<TypeId>> {
        Ok(match *self.unfolded(&slot.term.object)?.form() {
            Form::Named(id) if slot.term.many.is_none() && matches!(self.tables.types[id].body, Body::Class) => {
                Some(id)
            }
            _ => None,
        })
    }

    /// The slots of the class's own types, or else those of earlier types that are open to this rule.
    fn class_terms(&self, class: &Class<'_>, marked: Option<Side>, name: &RuleName, of: &RuleType) -> Step<Vec<usize>> {
        let (mut own, mut further, mut closed) = (Vec::new(), Vec::new(), false);
        for (at, slot) in of.conclusion.slots.iter().enumerate() {
            match self.class_type(slot)? {
                Some(id) if class.types.contains(&id) => own.push(at),
                Some(id) if self.is_open(id, slot.term.side, marked) => further.push(at),
                Some(_) => closed = true,
                None => {}
            }
        }
        if !own.is_empty() {
            return Ok(own);
        }
        for at in &further {
            self.job.apply(match of.conclusion.slots[*at].term.side {
                Side::Output => def::FURTHER_PRIMARY,
                Side::Input => def::FURTHER_SECONDARY,
            })?;
        }
        match (further.is_empty(), closed) {
            (false, _) => Ok(further),
            (true, true) => Fault::Type.hinting(
                name.span(),
                format!("`{name}` has no definition, and its class type is not open to it"),
                "export the type as `&t` for further primary rules, or `%t` for secondary ones",
            ),
            (true, false) => Fault::Scope.at(name.span(), format!("the rule `{name}` is never defined")),
        }
    }

    fn is_open(&self, id: TypeId, side: Side, marked: Option<Side>) -> bool {
        let extended = &self.tables.types[id];
        match (extended.sealed || !extended.is_complete, &extended.open[..], marked) {
            (true, _, _) => false,
            (false, [], Some(marked)) => marked == side,
            (false, [], None) => extended.extensible,
            (false, open, _) => open.contains(&side),
        }
    }

    /// Export: `-> n…`. An item with `&` or `%` may announce a rule that a further class will declare.
    fn class_exports(&mut self, class: &Class<'_>, block: &Block) -> Step<Vec<RuleId>> {
        let rules = block.declarations.iter().map(|declaration| declaration.rule).collect();
        let own = Library { types: class.types.to_vec(), rules, macros: Vec::new() };
        let items: Vec<_> = exported_items(class.members).collect();
        let (mut exported, mut announces) = (Vec::new(), false);
        for item in &items {
            self.job.apply(def::CLASS_EXPORT)?;
            let (named, is_marked) = (self.named_by(item, &own)?, Side::marked(item.mark.as_ref()).is_some());
            if named.is_empty() && !is_marked {
                return Fault::Scope.at(item.name.span(), format!("the class defines no `{}` to export", item.name));
            }
            announces |= is_marked && named.types.is_empty();
            exported.extend(named.rules);
        }
        for &id in class.types {
            self.mark(id, &items)?;
            self.tables.types[id].extensible = announces;
            self.tables.types[id].is_complete = true;
        }
        Ok(exported)
    }
}

impl Class<'_> {
    fn defines(&self, rule: &RuleName) -> bool {
        self.members.iter().any(|member| matches!(&member.form, DefinitionForm::Define { name, .. } if name.same(rule)))
    }

    /// The side that the first `&r` or `%r` among the exports gives r.
    fn marked_side(&self, rule: &RuleName) -> Option<Side> {
        exported_items(self.members)
            .filter(|item| item.name.covers(rule))
            .find_map(|item| Side::marked(item.mark.as_ref()))
    }
}

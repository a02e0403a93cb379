//! §Definitions: imports and exports. §Standard library, §Variables library and §I/O library: their types.

use std::rc::Rc;

use outcome::{Definition, Goal, Job, Limits, Step};

use super::checker::{Checker, Meaning, RuleId, Tables, TypeId, in_file};
use super::definitions::{Block, File};
use super::primitives::PRIMITIVES;
use super::syntax::ast::{DefinitionForm, Item, Macro};
use super::syntax::{Token, tokens};
use super::types::{FileTypes, NamedTypes, Side};
use super::{Fault, def};

/// The types of the three libraries, which are the first in every table.
pub const STANDARD_TYPES: &[&Definition] = &[def::STRING_TYPE, def::VAR_TYPE, def::IOSYS_TYPE];
pub const IOSYS: TypeId = 2;

/// The rules of the three libraries come first too: the primitives, and then `outtext`.
pub const OUTTEXT: RuleId = PRIMITIVES.len();

/// §I/O library: the one rule that the page defines by others.
const OUTTEXT_DEFINITION: &str = "[io,s,z] cut true [t] fold s t z [ch,_,k] outbyte io ch k";

/// The name of each library, and its heading on the page.
const LIBRARIES: &[(&str, &str)] =
    &[("stdlib", "Standard library"), ("varlib", "Variables library"), ("iolib", "I/O library")];

thread_local! {
    /// What every program starts from.
    pub static STANDARD: Tables = standard_tables().expect("the libraries of the page are well typed");
}

/// What a file exports, or what an import takes of that.
#[derive(Clone, Default)]
pub struct Library {
    pub types: NamedTypes,
    pub rules: Vec<RuleId>,
    pub macros: Vec<Rc<Macro>>,
}

impl Library {
    pub fn is_empty(&self) -> bool {
        self.types.is_empty() && self.rules.is_empty() && self.macros.is_empty()
    }

    fn add(&mut self, other: Self) {
        fn unite<T>(all: &mut Vec<T>, further: Vec<T>, same: impl Fn(&T, &T) -> bool) {
            all.retain(|known| !further.iter().any(|new| same(known, new)));
            all.extend(further);
        }
        unite(&mut self.types, other.types, TypeId::eq);
        unite(&mut self.rules, other.rules, RuleId::eq);
        unite(&mut self.macros, other.macros, Rc::ptr_eq);
    }
}

/// Reads the formulas of the three libraries as one file, and deals them out by heading.
fn standard_tables() -> Step<Tables> {
    let rules: Vec<_> = PRIMITIVES.iter().map(|(_, definition)| *definition).chain([def::OUTTEXT]).collect();
    let text: String = (STANDARD_TYPES.iter().map(|definition| format!("{};", definition.formula)))
        .chain(rules.iter().map(|definition| format!("{} : {};", definition.id, definition.formula)))
        .chain([format!("outtext = {OUTTEXT_DEFINITION};")])
        .collect();
    let job = Job::new(&text, Goal::Run, Limits::default());
    let mut checker = Checker::new(&job, Tables::default());
    let file = checker.read_file(&tokens(&job, &text)?)?;
    let mut block = Block { types: checker.define_types(&file)?.own().collect(), ..Block::default() };
    for definition in &file.definitions {
        match &definition.form {
            DefinitionForm::Declare { name, rule_type, .. } => {
                let primitive = PRIMITIVES.get(checker.tables.rules.len());
                let meaning = primitive.map_or(Meaning::Defined, |(primitive, _)| Meaning::Primitive(*primitive));
                let rule_type = checker.declared_type(&block, name, rule_type)?;
                checker.declare(&mut block, name, rule_type, Vec::new(), meaning)?;
            }
            DefinitionForm::Define { name, function } => checker.definition(&block, name, function)?,
            _ => {}
        }
    }
    for (name, heading) in LIBRARIES {
        let under_heading = |all: &[&Definition]| (0..all.len()).filter(|at| all[*at].section == *heading).collect();
        let library = Library { types: under_heading(STANDARD_TYPES), rules: under_heading(&rules), macros: vec![] };
        checker.tables.libraries.insert((*name).into(), Rc::new(library));
    }
    Ok(checker.tables)
}

impl Checker<'_, '_> {
    /// §Definitions: `<- "l"` takes all that l exports, and `<- "l" n…` a subset.
    pub fn import(&mut self, name: &Token, items: &[Item]) -> Step<Library> {
        self.job.apply(def::IMPORT)?;
        let library = self.load(name)?;
        if items.is_empty() {
            return Ok(Library::clone(&library));
        }
        self.job.apply(def::IMPORT_SUBSET)?;
        let mut taken = Library::default();
        for item in items {
            let named = self.named_by(item, &library)?;
            if named.is_empty() {
                return Fault::Import.at(item.name.span(), format!("{name} does not export `{}`", item.name));
            }
            taken.add(named);
        }
        Ok(taken)
    }

    fn load(&mut self, literal: &Token) -> Step<Rc<Library>> {
        let name = literal.quoted();
        if LIBRARIES.iter().any(|(standard, _)| *standard == name) {
            return Ok(self.tables.libraries[name].clone());
        }
        if name.is_empty() || name.contains(['/', '\\']) {
            return Fault::Import.at(literal.span, "the name of a library is neither empty nor a path");
        }
        let found = self.job.import(&format!("{name}.gentzen"), self.loading.last().map(String::as_str));
        let source = found.or_else(|why| Fault::Import.at(literal.span, why))?;
        if self.loading.contains(&source.path) {
            return Fault::Import.at(literal.span, format!("the library {literal} imports itself"));
        }
        if !self.tables.libraries.contains_key(&source.path) {
            self.loading.push(source.path.clone());
            let checked = self.nested(|this| {
                let file = this.read_file(&tokens(this.job, &source.text)?)?;
                this.check_file(&file)
            });
            let (exports, _) = in_file(self.loading.pop().as_ref(), checked)?;
            self.tables.libraries.insert(source.path.clone(), Rc::new(exports));
        }
        Ok(self.tables.libraries[&source.path].clone())
    }

    /// The type, the rules and the macro among `all` that an item means.
    pub fn named_by(&self, item: &Item, all: &Library) -> Step<Library> {
        self.job.burn((all.types.len() + all.rules.len() + all.macros.len()) as u64)?;
        let named_type = all.types.iter().rfind(|id| item.names(&self.tables.types[**id].name.text));
        Ok(Library {
            types: named_type.into_iter().copied().collect(),
            rules: self.rules_named(&all.rules, &item.name),
            macros: all.macros.iter().filter(|known| item.names(&known.name.text)).cloned().collect(),
        })
    }

    /// §Definitions: `-> "l" n…`. All exports take effect at the end of the file.
    pub fn exports(&mut self, file: &File, types: &FileTypes, scope: &[RuleId]) -> Step<Library> {
        let macros = file.macros.by_name.values().cloned().collect();
        let in_scope = Library { types: types.before(usize::MAX), rules: scope.to_vec(), macros };
        let (mut exports, mut all_items) = (Library::default(), Vec::new());
        for definition in &file.definitions {
            let DefinitionForm::Export { library, items } = &definition.form else { continue };
            self.job.apply(if library.is_some() { def::EXPORT_NAMED } else { def::EXPORT })?;
            for item in items {
                let named = self.named_by(item, &in_scope)?;
                if named.is_empty() {
                    return Fault::Scope.at(item.name.span(), format!("there is no `{}` to export", item.name));
                }
                exports.add(named);
                all_items.push(item);
            }
        }
        types.own().try_for_each(|id| self.mark(id, &all_items))?;
        Ok(exports)
    }

    /// §Definitions: `?t` seals t. §Typeclass definition syntax: `&t` and `%t` open it to further rules.
    pub fn mark(&mut self, id: TypeId, items: &[&Item]) -> Step<()> {
        self.job.burn(items.len() as u64)?;
        let marked = &mut self.tables.types[id];
        let items: Vec<_> = items.iter().filter(|item| item.names(&marked.name.text)).collect();
        if items.iter().any(|item| item.mark.as_ref().is_some_and(|mark| mark.is("?"))) {
            self.job.apply(def::EXPORT_OPAQUE)?;
            marked.sealed = true;
        }
        let open: Vec<_> = items.iter().filter_map(|item| Side::marked(item.mark.as_ref())).collect();
        if !open.is_empty() {
            marked.open = open;
        }
        Ok(())
    }
}

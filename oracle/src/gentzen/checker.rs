//! What the checker knows of all files so far.

use std::collections::BTreeMap;
use std::rc::Rc;

use outcome::{Diagnostic, Job, Limit, Step, Tree};

use super::libraries::Library;
use super::primitives::Primitive;
use super::rules::Need;
use super::syntax::ast::RuleName;
use super::term::{Name, Term};
use super::types::{RuleType, TypeDefinition, Unknowns};
use super::with_room;

/// A position in [`Tables::types`].
pub type TypeId = usize;

/// A position in [`Tables::rules`]. Rules are numbered as they are declared.
pub type RuleId = usize;

/// A rule and the number of one of its slots: `r $n`.
pub type Port = (RuleId, u64);

pub struct Rule {
    pub name: RuleName,
    pub rule_type: Rc<RuleType>,
    /// The hidden functions that it takes.
    pub needs: Vec<Need>,
    pub meaning: Meaning,
}

pub enum Meaning {
    Primitive(Primitive),
    /// It is in [`Tables::definitions`].
    Defined,
    /// A class rule, with the positions of its class terms among its slots.
    Class(Vec<usize>),
}

/// Every type and rule, whether in scope or not.
#[derive(Clone, Default)]
pub struct Tables {
    pub types: Vec<TypeDefinition>,
    pub rules: Vec<Rc<Rule>>,
    pub definitions: BTreeMap<RuleId, Term>,
    pub cut_rules: BTreeMap<(Port, Port), Term>,
    /// The standard libraries by name, and the files by path.
    pub libraries: BTreeMap<String, Rc<Library>>,
}

pub struct Checker<'c, 'j> {
    pub job: &'c Job<'j>,
    pub tables: Tables,
    pub unknowns: Unknowns,
    /// The paths of the libraries that are being loaded, the innermost last.
    pub loading: Vec<String>,
    /// The derivations of the program's own definitions, if they are wanted.
    pub proofs: Vec<Tree>,
    serial: usize,
    depth: usize,
}

impl<'c, 'j> Checker<'c, 'j> {
    pub fn new(job: &'c Job<'j>, tables: Tables) -> Self {
        Self {
            job,
            tables,
            unknowns: Unknowns::default(),
            loading: Vec::new(),
            proofs: Vec::new(),
            serial: 0,
            depth: 0,
        }
    }

    /// A name that equals no other.
    pub fn new_name(&mut self, text: Rc<str>) -> Name {
        self.serial += 1;
        Name { serial: self.serial, text }
    }

    pub fn warn(&self, warning: Diagnostic) {
        self.job.warn(match self.loading.last() {
            Some(path) => warning.in_file(path),
            None => warning,
        });
    }

    /// Runs one level of a recursion whose depth the text of one definition does not bound.
    pub fn nested<T>(&mut self, level: impl FnOnce(&mut Self) -> Step<T>) -> Step<T> {
        self.depth += 1;
        self.job.within(Limit::Nesting, self.depth)?;
        let result = with_room(|| level(self));
        self.depth -= 1;
        result
    }
}

/// Places an error that has no file yet in the one at `path`.
pub fn in_file<T>(path: Option<&String>, result: Step<T>) -> Step<T> {
    result.map_err(|mut outcome| {
        for diagnostic in outcome.diagnostics.iter_mut().filter(|diagnostic| diagnostic.span.is_some()) {
            diagnostic.file = diagnostic.file.take().or_else(|| path.cloned());
        }
        outcome
    })
}

//! Loads a program with its libraries, checks it, and builds its [`Proof`].

mod class;
mod cuts;
mod describe;
mod entry;
mod file;
mod fit;
mod function;
mod hidden;
mod invocation;
mod libraries;
mod prelude;
mod quotes;
mod read;
mod scope;
mod signature;
mod standard;
mod synonyms;
mod types;
mod unify;
mod work;

use std::rc::Rc;

use outcome::{Diagnostic, Job, Limit, Step};
use rustc_hash::FxHashMap;

use super::fault::Place;
use super::proof::{ClassTerm, Proof, RuleId, TypeId};
use super::slice::Slice;
use super::syntax::ast::{Ast, RuleKey};
use super::syntax::macros::Expander;
use super::syntax::symbols::{Symbol, Symbols};
use libraries::Exports;
use quotes::Quotes;
use scope::{Scopes, View};
use signature::{Marker, Need, Sequent, Signature, Term};
use types::Types;
use work::Work;

/// Further warnings are dropped.
const MAX_WARNINGS: usize = 100;

/// What the trial of a variant, or of a pair of class terms, counts towards the memory limit. It takes none, but the
/// trials can be as many as the square of the program's length, and so they end within seconds.
const BYTES_PER_TRIAL: usize = 32;

/// A checked program.
pub struct Checked {
    pub proof: Proof,
    pub symbols: Symbols,
    pub main: RuleId,
}

/// Takes the job's program through all static phases.
pub fn check(job: &Job<'_>) -> Step<Checked> {
    let mut checker = Checker::with_libraries(job);
    let main = checker.program()?;
    Ok(Checked { proof: checker.proof, symbols: checker.symbols, main })
}

/// A declared rule.
#[derive(Clone, Copy)]
struct Rule {
    key: RuleKey,
    signature: Signature,
    needs: Slice,
    /// Where it is declared.
    view: View,
    place: Place,
}

struct Checker<'a, 'j> {
    job: &'a Job<'j>,
    symbols: Symbols,
    ast: Ast,
    expander: Expander,
    /// By path, or by name for the standard ones. One that is still being loaded has no exports.
    libraries: FxHashMap<String, Option<Rc<Exports>>>,
    /// The number of files that wait for an import.
    importing: usize,
    scopes: Scopes,
    types: Types<'a, 'j>,
    quotes: Quotes,
    rules: Vec<Rule>,
    markers: Vec<Marker>,
    terms: Vec<Term>,
    sequents: Vec<Sequent>,
    needs: Vec<Need>,
    /// The parameters of the current class's headers so far, each with whether it is a value parameter.
    header_parameters: FxHashMap<Symbol, bool>,
    /// The rule types of value parameters, by class type and position.
    parameter_types: FxHashMap<(TypeId, usize), Signature>,
    /// For each class type, its terms on the left and on the right.
    class_terms: FxHashMap<TypeId, [Vec<ClassTerm>; 2]>,
    /// The rule types of numbers and of strings.
    literal_types: [Signature; 2],
    work: Work,
    warnings: usize,
    trials: usize,
    proof: Proof,
}

impl<'a, 'j> Checker<'a, 'j> {
    /// A checker that knows nothing yet.
    fn new(job: &'a Job<'j>) -> Self {
        Self {
            job,
            symbols: Symbols::new(),
            ast: Ast::default(),
            expander: Expander::default(),
            libraries: FxHashMap::default(),
            importing: 0,
            scopes: Scopes::default(),
            types: Types::new(job),
            quotes: Quotes::default(),
            rules: Vec::new(),
            markers: Vec::new(),
            terms: Vec::new(),
            sequents: Vec::new(),
            needs: Vec::new(),
            header_parameters: FxHashMap::default(),
            parameter_types: FxHashMap::default(),
            class_terms: FxHashMap::default(),
            literal_types: Default::default(),
            work: Work::default(),
            warnings: 0,
            trials: 0,
            proof: Proof::default(),
        }
    }

    fn within_memory(&self) -> Step<()> {
        let proof = size_of_val(&*self.proof.functions) + size_of_val(&*self.proof.arguments);
        self.job.within(Limit::Memory, proof + size_of_val(&*self.terms) + self.types.bytes() + self.work.bytes())
    }

    fn count_trials(&mut self, more: usize) -> Step<()> {
        self.trials += more;
        self.job.within(Limit::Memory, self.trials.saturating_mul(BYTES_PER_TRIAL))
    }

    /// Warns about a place in the definition that is being checked.
    #[cold]
    fn warn(&mut self, place: Place, warning: impl FnOnce(&Self) -> Diagnostic) {
        self.warnings += 1;
        if self.warnings <= MAX_WARNINGS {
            let mut warning = warning(self).at(place.span());
            warning.file.clone_from(&self.proof.paths[self.work.view.path as usize]);
            self.job.warn(warning);
        }
    }
}

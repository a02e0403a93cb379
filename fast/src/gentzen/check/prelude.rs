//! The three libraries, checked once for each thread. That takes as long as a small program does.

use std::rc::Rc;

use outcome::{Goal, Job, Limits};
use rustc_hash::FxHashMap;

use super::libraries::Exports;
use super::signature::{Marker, Sequent, Side, Signature, Term};
use super::standard::LIBRARIES;
use super::types::{Entry, NATURAL, Node, TypeDefinition};
use super::{Checker, Rule};
use crate::gentzen::proof::Body;
use crate::gentzen::slice::Slice;
use crate::gentzen::syntax::ast::Prefix;
use crate::gentzen::syntax::symbols::Symbols;

/// What a checker needs of the libraries once they are loaded. They hold no functions, so their syntax is not kept.
#[derive(Clone)]
struct Prelude {
    symbols: Symbols,
    libraries: FxHashMap<String, Option<Rc<Exports>>>,
    blocks: Vec<bool>,
    types: (Vec<Entry>, Vec<TypeDefinition>),
    rules: Vec<Rule>,
    signatures: (Vec<Marker>, Vec<Term>, Vec<Sequent>),
    literal_types: [Signature; 2],
    proof: (Vec<Body>, Vec<Option<String>>),
}

thread_local! {
    static PRELUDE: Prelude = Prelude::load();
}

impl Prelude {
    fn load() -> Self {
        let job = Job::new("", Goal::Run, Limits::default());
        let mut checker = Checker::new(&job);
        for library in LIBRARIES {
            checker.load(library.name, library.text, library.builtins).expect("the libraries are well formed");
        }
        let text = checker.types.add(Node::Prefixed(Prefix::List, NATURAL));
        let literal_types = [NATURAL, text].map(|ty| {
            let slots = Slice::append(&mut checker.terms, [Term { ty, side: Side::Output, star: None, number: 1 }]);
            Signature { conclusion: Sequent { slots, ..Sequent::default() }, ..Signature::default() }
        });
        Self {
            symbols: checker.symbols,
            libraries: checker.libraries,
            blocks: checker.scopes.extensible,
            types: (checker.types.entries, checker.types.definitions),
            rules: checker.rules,
            signatures: (checker.markers, checker.terms, checker.sequents),
            literal_types,
            proof: (checker.proof.bodies, checker.proof.paths),
        }
    }
}

impl<'a, 'j> Checker<'a, 'j> {
    /// A checker that has loaded the three libraries.
    pub(super) fn with_libraries(job: &'a Job<'j>) -> Self {
        let Prelude { symbols, libraries, blocks, types, rules, signatures, literal_types, proof } =
            PRELUDE.with(Clone::clone);
        let (markers, terms, sequents) = signatures;
        let mut checker = Self { symbols, libraries, rules, markers, terms, sequents, literal_types, ..Self::new(job) };
        checker.scopes.extensible = blocks;
        (checker.types.entries, checker.types.definitions) = types;
        (checker.proof.bodies, checker.proof.paths) = proof;
        checker
    }
}

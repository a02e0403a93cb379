//! Gathers clauses into functions, resolves every name, and refuses mutual recursion.

use outcome::{Diagnostic, Outcome, Step};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::syntax::{Declaration, Kind, Symbol, Syntax, TermId};

/// The index of a function, in the order of first clauses.
pub type FunctionId = u32;

/// A function of the prelude.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Primitive {
    If,
    And,
    Or,
    Not,
    Less,
    Normalize,
    Add,
    Minus,
}

const PRELUDE: [(&str, u32, Primitive); 8] = [
    ("if", 3, Primitive::If),
    ("and", 2, Primitive::And),
    ("or", 2, Primitive::Or),
    ("not", 1, Primitive::Not),
    ("less", 2, Primitive::Less),
    ("normalize", 1, Primitive::Normalize),
    ("add", 2, Primitive::Add),
    ("minus", 2, Primitive::Minus),
];

/// What the name in a term stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    /// The term has no name, or it is a variable of its clause.
    Plain,
    Function(FunctionId),
    Primitive(Primitive),
    /// The input with this index.
    Input(u32),
}

pub struct Function {
    pub name: Symbol,
    pub arity: u32,
    /// Indices of declarations.
    pub clauses: SmallVec<[u32; 4]>,
    /// Its calls of other functions of the program.
    pub calls: SmallVec<[(FunctionId, TermId); 2]>,
}

pub struct Names {
    pub functions: Vec<Function>,
    /// Every function, each after all that it calls.
    pub callees_first: Vec<FunctionId>,
    /// The occurrences of `input` in the final expression.
    pub input_uses: Vec<TermId>,
    meanings: Vec<Meaning>,
}

impl Names {
    pub fn meaning(&self, term: TermId) -> Meaning {
        self.meanings[term as usize]
    }
}

struct Resolver<'r> {
    syntax: &'r Syntax<'r>,
    names: Names,
    signatures: FxHashMap<(Symbol, u32), Meaning>,
    /// For each symbol, the last pattern that binds it.
    binders: Vec<Option<TermId>>,
}

pub fn resolve(syntax: &Syntax<'_>, main: Option<TermId>) -> Step<Names> {
    let meanings = vec![Meaning::Plain; syntax.next_term() as usize];
    let names = Names { functions: Vec::new(), callees_first: Vec::new(), input_uses: Vec::new(), meanings };
    let binders = vec![None; syntax.symbol_count()];
    let mut resolver = Resolver { syntax, names, signatures: FxHashMap::default(), binders };
    let owners = resolver.gather_functions();
    for (declaration, owner) in syntax.declarations.iter().zip(owners) {
        resolver.clause(declaration, owner)?;
    }
    if let Some(main) = main {
        resolver.final_expression(main)?;
    }
    resolver.order_functions()?;
    Ok(resolver.names)
}

impl Resolver<'_> {
    /// Returns the function of each declaration.
    fn gather_functions(&mut self) -> Vec<FunctionId> {
        let functions = &mut self.names.functions;
        let mut owners = Vec::with_capacity(self.syntax.declarations.len());
        for (clause, declaration) in (0..).zip(&self.syntax.declarations) {
            let Kind::Application(name) = self.syntax.kind(declaration.head) else { unreachable!("a head has a name") };
            let arity = self.syntax.children_backwards(declaration.head).count() as u32;
            let meaning = self.signatures.entry((name, arity)).or_insert_with(|| {
                functions.push(Function { name, arity, clauses: SmallVec::new(), calls: SmallVec::new() });
                Meaning::Function(functions.len() as FunctionId - 1)
            });
            let Meaning::Function(owner) = *meaning else { unreachable!("the prelude is entered later") };
            functions[owner as usize].clauses.push(clause);
            owners.push(owner);
        }
        for (name, arity, primitive) in PRELUDE {
            if let Some(name) = self.syntax.symbol(name) {
                self.signatures.entry((name, arity)).or_insert(Meaning::Primitive(primitive));
            }
        }
        owners
    }

    fn clause(&mut self, declaration: &Declaration, owner: FunctionId) -> Step<()> {
        let syntax = self.syntax;
        let patterns = syntax.within(declaration.head);
        let in_this_clause = |binder: &TermId| patterns.contains(binder);
        for term in patterns.clone() {
            if let Kind::Variable(name) = syntax.kind(term)
                && let Some(earlier) = self.binders[name as usize].replace(term).filter(in_this_clause)
            {
                let why = Diagnostic::error(format!("`{}` is bound twice in one clause", syntax.spelling(name)))
                    .label(syntax.span(earlier), "first bound here")
                    .help("patterns cannot test for equality: use two names, or `_`");
                return Err(self.reject(why, term));
            }
        }
        for term in syntax.within(declaration.body) {
            match syntax.kind(term) {
                Kind::Variable(name) if self.binders[name as usize].filter(in_this_clause).is_none() => {
                    return Err(self.unbound(name, term, "a clause sees only the variables of its own patterns"));
                }
                Kind::Application(name) => match self.call(name, term)? {
                    Meaning::Function(callee) if callee != owner => {
                        self.names.functions[owner as usize].calls.push((callee, term));
                    }
                    _ => {}
                },
                _ => {}
            }
        }
        Ok(())
    }

    fn final_expression(&mut self, main: TermId) -> Step<()> {
        let input = self.syntax.symbol("input");
        for term in self.syntax.within(main) {
            match self.syntax.kind(term) {
                Kind::Variable(name) if Some(name) == input => {
                    self.names.meanings[term as usize] = Meaning::Input(self.names.input_uses.len() as u32);
                    self.names.input_uses.push(term);
                }
                Kind::Variable(name) => {
                    return Err(self.unbound(name, term, "the final expression has no variables but `input`"));
                }
                Kind::Application(name) => {
                    self.call(name, term)?;
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn call(&mut self, name: Symbol, term: TermId) -> Step<Meaning> {
        let arity = self.syntax.children_backwards(term).count() as u32;
        let meaning = *self.signatures.get(&(name, arity)).ok_or_else(|| self.unknown(name, arity, term))?;
        self.names.meanings[term as usize] = meaning;
        Ok(meaning)
    }

    /// A depth-first search of the calls, which meets a function on its own path only if there is a cycle.
    fn order_functions(&mut self) -> Step<()> {
        #[derive(Clone, Copy, PartialEq)]
        enum Visit {
            Due,
            OnPath,
            Done,
        }
        let functions = &self.names.functions;
        let mut visits = vec![Visit::Due; functions.len()];
        let mut path = Vec::new();
        for root in 0..functions.len() {
            if visits[root] == Visit::Due {
                path.push((root, functions[root].calls.iter()));
            }
            while let Some((caller, calls)) = path.last_mut() {
                visits[*caller] = Visit::OnPath;
                let Some(&(callee, term)) = calls.next() else {
                    visits[*caller] = Visit::Done;
                    self.names.callees_first.push(*caller as FunctionId);
                    path.pop();
                    continue;
                };
                let callee = callee as usize;
                match visits[callee] {
                    Visit::Due => path.push((callee, functions[callee].calls.iter())),
                    Visit::OnPath => {
                        let cycle = path.iter().map(|(caller, _)| *caller).skip_while(|&caller| caller != callee);
                        return Err(self.mutual_recursion(cycle.chain([callee]), term));
                    }
                    Visit::Done => {}
                }
            }
        }
        Ok(())
    }
}

/// The wording of the faults.
impl Resolver<'_> {
    fn reject(&self, why: Diagnostic, term: TermId) -> Box<Outcome> {
        Outcome::rejected("scope", self.syntax.locate(why, term)).into()
    }

    fn unbound(&self, name: Symbol, term: TermId, rule: &str) -> Box<Outcome> {
        let spelling = self.syntax.spelling(name);
        let hint = match self.functions_named(name) {
            Some(functions) => format!(
                "there is a function {functions}; a call within an argument needs parentheses, as in `({spelling} …)`"
            ),
            None if spelling == "input" => "`input` stands only in the final expression: pass it on from there".into(),
            None => rule.into(),
        };
        self.reject(Diagnostic::error(format!("unbound variable `{spelling}`")).help(hint), term)
    }

    fn unknown(&self, name: Symbol, arity: u32, term: TermId) -> Box<Outcome> {
        let spelling = self.syntax.spelling(name);
        let mut why = Diagnostic::error(format!("unknown function `{spelling}/{arity}`"));
        if let Some(functions) = self.functions_named(name) {
            why = why.help(format!("there is {functions}; the number is that of the arguments, and `a.b` is one"));
        } else if self.binders[name as usize].is_some() {
            why = why.help(format!("a variable `{spelling}` cannot take arguments: D is first-order"));
        }
        self.reject(why, term)
    }

    /// The signatures that have this name, as a phrase.
    fn functions_named(&self, name: Symbol) -> Option<String> {
        let mut arities: Vec<_> = self.signatures.keys().filter(|key| key.0 == name).map(|key| key.1).collect();
        arities.sort_unstable();
        let signatures = arities.iter().take(5).map(|arity| format!("`{}/{arity}`", self.syntax.spelling(name)));
        signatures.reduce(|earlier, next| format!("{earlier} and {next}"))
    }

    fn mutual_recursion(&self, cycle: impl Iterator<Item = usize>, call: TermId) -> Box<Outcome> {
        const SHOWN: usize = 8;
        let functions = cycle.map(|function| &self.names.functions[function]);
        let mut signatures: Vec<_> =
            functions.map(|function| format!("{}/{}", self.syntax.spelling(function.name), function.arity)).collect();
        if signatures.len() > SHOWN + 2 {
            signatures.splice(SHOWN..signatures.len() - 1, ["…".into()]);
        }
        let why = Diagnostic::error(format!("mutual recursion: {}", signatures.join(" → ")))
            .help("only a function's calls of itself may recurse: merge these, with a parameter that tells them apart");
        self.reject(why, call)
    }
}

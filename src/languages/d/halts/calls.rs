//! Works out each function's calls and their graphs from the syntax tree, without help from either engine.

use std::collections::{BTreeMap, BTreeSet};

use outcome::Tree;

use super::super::text;
use super::graph::{Arc, Graph};

/// A function of the program.
pub(super) struct Function<'t> {
    pub name: &'t str,
    pub arity: usize,
    /// Its calls of itself, in the order of the text.
    pub calls: Vec<Call<'t>>,
    /// The other functions that it calls, by their places in the program's list.
    pub callees: BTreeSet<usize>,
}

/// A call of a function by itself.
pub(super) struct Call<'t> {
    pub patterns: &'t [Tree],
    pub arguments: &'t [Tree],
    pub graph: Graph,
}

impl Function<'_> {
    pub fn signature(&self) -> String {
        format!("{}/{}", self.name, self.arity)
    }
}

/// The place of each name and arity in the program's list of functions.
type Places<'t> = BTreeMap<(&'t str, usize), usize>;

/// The functions of a `<program>`, in the order of their first clauses.
pub(super) fn functions(ast: &Tree) -> Vec<Function<'_>> {
    let clauses = || {
        ast.children.iter().filter_map(|part| match &part.children[..] {
            [name, patterns, body] => Some((text(name), &patterns.children[..], body)),
            _ => None,
        })
    };
    let (mut functions, mut places) = (Vec::new(), Places::new());
    for (name, patterns, _) in clauses() {
        places.entry((name, patterns.len())).or_insert_with(|| {
            functions.push(Function { name, arity: patterns.len(), calls: Vec::new(), callees: BTreeSet::new() });
            functions.len() - 1
        });
    }
    for (name, patterns, body) in clauses() {
        let caller = places[&(name, patterns.len())];
        let sizes: Vec<_> = patterns.iter().map(|pattern| Sum::of(pattern, &places)).collect();
        for (name, arguments) in body.walk().filter_map(|(_, term)| application(term)) {
            match places.get(&(name, arguments.len())) {
                Some(&callee) if callee == caller => {
                    let graph = graph(&sizes, arguments, &places);
                    functions[caller].calls.push(Call { patterns, arguments, graph });
                }
                callee => functions[caller].callees.extend(callee),
            }
        }
    }
    functions
}

fn application(term: &Tree) -> Option<(&str, &[Tree])> {
    let (name, arguments) = term.children.split_first().filter(|_| term.name() == "application")?;
    Some((text(name), arguments))
}

fn graph(sizes: &[Option<Sum<'_>>], arguments: &[Tree], places: &Places<'_>) -> Graph {
    let bounds: Vec<_> = arguments.iter().map(|argument| Sum::of(argument, places)).collect();
    let arc = |from: usize, to: usize| {
        let (size, bound) = (sizes[from].as_ref()?, bounds[to].as_ref()?);
        let fits = |(variable, times)| size.variables.get(variable).is_some_and(|held| held >= times);
        let no_larger = bound.constant <= size.constant && bound.variables.iter().all(fits);
        no_larger.then_some(Arc { from: from + 1, to: to + 1, smaller: bound.constant < size.constant })
    };
    (0..sizes.len()).flat_map(|from| (0..bounds.len()).filter_map(move |to| arc(from, to))).collect()
}

/// The least size of what a pattern matches, or the greatest size of an argument.
#[derive(Default)]
struct Sum<'t> {
    constant: u128,
    variables: BTreeMap<&'t str, usize>,
}

impl<'t> Sum<'t> {
    fn of(term: &'t Tree, places: &Places<'_>) -> Option<Self> {
        let (mut sum, mut pending) = (Self::default(), vec![term]);
        while let Some(term) = pending.pop() {
            match term.name() {
                "numeral" => sum.constant += u128::from(text(term).parse::<u64>().ok()?),
                "variable" => *sum.variables.entry(text(term)).or_default() += 1,
                "wildcard" => {}
                "node" => {
                    sum.constant += 1;
                    pending.extend(&term.children);
                }
                _ => match application(term)
                    .filter(|&(name, arguments)| !places.contains_key(&(name, arguments.len())))?
                {
                    ("normalize", [bound]) | ("minus", [bound, _]) => pending.push(bound),
                    _ => return None,
                },
            }
        }
        Some(sum)
    }
}

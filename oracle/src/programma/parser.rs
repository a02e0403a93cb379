//! §3.4: finds every syntax tree of a sequence of tokens.
//!
//! The text gives no method, so this one knows nothing of Programma. It takes any grammar without left recursion,
//! ambiguous or not, and tries every rule at every place. A chart says which stretches of tokens each non-terminal
//! produces, and the trees are then read off the chart.

use std::collections::BTreeMap;
use std::rc::Rc;

use outcome::{Job, Limit, Span, Step};

use super::definitions as def;
use super::grammar::{Grammar, NonTerminal, Symbol};
use super::lexical::Token;
use super::sequences::{Sequence, length};
use super::syntax_trees::{Label, Node};
use super::trees::tree;

/// What a level of a tree may take of the native stack, in any function that descends it.
const STACK_PER_LEVEL: usize = 2048;

/// What a node takes of the memory, with its images under a₁, a₂ and a₃.
const BYTES_PER_NODE: usize = 1024;

/// A search for the syntax trees of one sequence of tokens.
pub struct Parser<'p, 'j> {
    job: &'p Job<'j>,
    grammar: &'p Grammar,
    tokens: &'p Sequence<Token>,
    /// `chart[i][a]` holds, in ascending order, each j with a ⇝ tokensᵢ, …, tokensⱼ₋₁.
    chart: Vec<BTreeMap<NonTerminal, Rc<[usize]>>>,
    /// How many tokens begin some program.
    furthest: usize,
    depth: usize,
    bytes: usize,
}

impl<'p, 'j> Parser<'p, 'j> {
    pub fn new(job: &'p Job<'j>, grammar: &'p Grammar, tokens: &'p Sequence<Token>) -> Step<Self> {
        let chart = vec![BTreeMap::new(); length(job, tokens)? + 1];
        Ok(Self { job, grammar, tokens, chart, furthest: 0, depth: 0, bytes: 0 })
    }

    /// Every tree with the root `category` whose leaves are all the tokens.
    pub fn all_trees(&mut self, category: NonTerminal) -> Step<Vec<Node>> {
        let (root, end) = (Symbol::NonTerminal(category), self.chart.len() - 1);
        if self.producible(root, 0, end)? { self.trees(root, 0, end) } else { Ok(Vec::new()) }
    }

    /// The first token that no rule could take.
    pub fn obstacle(&self) -> Option<&'p Token> {
        self.tokens.iter().nth(self.furthest)
    }

    /// §3.4: a ⇝ tokensᵢ, …, tokensⱼ₋₁.
    fn producible(&mut self, a: Symbol, i: usize, j: usize) -> Step<bool> {
        self.job.apply(def::PRODUCIBLE)?;
        Ok(self.ends(a, i)?.binary_search(&j).is_ok())
    }

    /// Each j with `symbol` ⇝ tokensᵢ, …, tokensⱼ₋₁.
    fn ends(&mut self, symbol: Symbol, i: usize) -> Step<Rc<[usize]>> {
        let Symbol::NonTerminal(a) = symbol else {
            if i + 1 == self.chart.len() || !symbol.matches(&self.tokens[i]) {
                return Ok(Rc::default());
            }
            self.furthest = self.furthest.max(i + 1);
            return Ok(Rc::new([i + 1]));
        };
        if let Some(ends) = self.chart[i].get(a) {
            return Ok(ends.clone());
        }
        self.descend()?;
        let mut ends = Vec::new();
        for right in &self.grammar[a].right_sides {
            let mut reached = vec![i];
            for &symbol in right {
                let mut next = Vec::new();
                for k in reached {
                    let further = self.ends(symbol, k)?;
                    self.job.burn(further.len() as u64)?;
                    next.extend_from_slice(&further);
                }
                reached = ascending(next);
            }
            ends.append(&mut reached);
        }
        self.depth -= 1;
        let ends: Rc<[usize]> = ascending(ends).into();
        self.reserve(size_of_val(&*ends) + 64)?;
        self.chart[i].insert(a, ends.clone());
        Ok(ends)
    }

    /// Each way to share out tokensᵢ, …, tokensⱼ₋₁ among the symbols of `right`, as the places between them.
    fn divisions(&mut self, right: &[Symbol], i: usize, j: usize) -> Step<Vec<Vec<usize>>> {
        match *right {
            [] => Ok(if i == j { vec![vec![j]] } else { Vec::new() }),
            [only] => Ok(if self.producible(only, i, j)? { vec![vec![i, j]] } else { Vec::new() }),
            [first, ref rest @ ..] => {
                let mut divisions = Vec::new();
                for &k in self.ends(first, i)?.iter().take_while(|&&k| k <= j) {
                    divisions.extend(self.divisions(rest, k, j)?.iter().map(|places| [&[i], &places[..]].concat()));
                }
                Ok(divisions)
            }
        }
    }

    /// Every tree by which `symbol` produces tokensᵢ, …, tokensⱼ₋₁, given that it does.
    fn trees(&mut self, symbol: Symbol, i: usize, j: usize) -> Step<Vec<Node>> {
        let span = (i < j).then(|| self.tokens[i].span.join(self.tokens[j - 1].span));
        let Symbol::NonTerminal(a) = symbol else {
            return Ok(vec![self.node(Label::Token(self.tokens[i].clone()), Vec::new(), span)?]);
        };
        self.descend()?;
        let productions = &self.grammar[a];
        self.job.apply(productions.definition)?;
        let mut trees = Vec::new();
        for right in &productions.right_sides {
            for places in self.divisions(right, i, j)? {
                for children in self.children(right, &places)? {
                    trees.push(self.node(Label::NonTerminal(a), children, span)?);
                }
            }
        }
        self.depth -= 1;
        Ok(trees)
    }

    /// Every choice of one tree for each symbol of `right`. An empty right side leaves the leaf ε.
    fn children(&mut self, right: &[Symbol], places: &[usize]) -> Step<Vec<Vec<Node>>> {
        if right.is_empty() {
            return Ok(vec![vec![self.node(Label::Empty, Vec::new(), None)?]]);
        }
        let mut choices = vec![Vec::new()];
        for (n, &symbol) in right.iter().enumerate() {
            let trees = self.trees(symbol, places[n], places[n + 1])?;
            self.job.within(Limit::Memory, choices.len().saturating_mul(trees.len()).saturating_mul(BYTES_PER_NODE))?;
            let extended = |before: &Vec<Node>, tree: &Node| before.iter().chain([tree]).cloned().collect();
            choices = choices.iter().flat_map(|before| trees.iter().map(move |tree| extended(before, tree))).collect();
        }
        Ok(choices)
    }

    fn node(&mut self, label: Label, children: Vec<Node>, span: Option<Span>) -> Step<Node> {
        self.reserve(BYTES_PER_NODE)?;
        tree(self.job, label, children.into_iter().collect(), span)
    }

    fn descend(&mut self) -> Step<()> {
        self.depth += 1;
        let fits = self.depth <= self.job.limits().native_stack() / STACK_PER_LEVEL;
        if fits { self.job.burn(1) } else { Err(self.job.exceeded(Limit::Nesting)) }
    }

    fn reserve(&mut self, bytes: usize) -> Step<()> {
        self.bytes += bytes;
        self.job.within(Limit::Memory, self.bytes)
    }
}

fn ascending(mut places: Vec<usize>) -> Vec<usize> {
    places.sort();
    places.dedup();
    places
}

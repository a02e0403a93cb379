//! The stages `tokens` and `ast`.

use outcome::{Job, Limit, Step, Tree};

use super::lexer::{Class, Lexer};
use super::syntax::{Declaration, Kind, Syntax, TermId};

/// What a node of a stage's tree and its text take, as they count towards the limit `memory`.
pub const BYTES_PER_TREE_NODE: usize = 256;

pub fn tokens(job: &Job<'_>) -> Step<Tree> {
    let mut shown = Vec::new();
    for token in Lexer::new(job.source(), 0).tokens() {
        job.within(Limit::Memory, shown.len() * BYTES_PER_TREE_NODE)?;
        let class = match token.class {
            Class::Name => "name",
            Class::Numeral => "numeral",
            _ => "symbol",
        };
        shown.push(Tree::token(class, &job.source()[token.span.range()], token.span));
    }
    Ok(Tree::node("tokens", shown))
}

pub fn ast(job: &Job<'_>, syntax: &Syntax<'_>) -> Step<Tree> {
    job.within(Limit::Memory, syntax.next_term() as usize * BYTES_PER_TREE_NODE)?;
    let builder = Builder { source: job.source(), syntax };
    let declarations = syntax.declarations.iter().map(|declaration| builder.declaration(declaration));
    let main = syntax.main.map(|main| Tree::node("main", vec![builder.term(main)]));
    Ok(Tree::node("program", declarations.chain(main).collect()))
}

struct Builder<'b> {
    source: &'b str,
    syntax: &'b Syntax<'b>,
}

impl Builder<'_> {
    fn declaration(&self, &Declaration { head, body, span }: &Declaration) -> Tree {
        let patterns = Tree::node("patterns", self.children(head));
        Tree::node("declaration", vec![self.first_word("name", head), patterns, self.term(body)]).at(span)
    }

    fn term(&self, term: TermId) -> Tree {
        let span = self.syntax.span(term);
        let tree = match self.syntax.kind(term) {
            Kind::Numeral(_) => self.first_word("numeral", term),
            Kind::Variable(_) => self.first_word("variable", term),
            Kind::Wildcard => Tree::node("wildcard", Vec::new()),
            Kind::Chain => {
                let links = self.syntax.children_backwards(term).map(|link| self.term(link));
                links.reduce(|right, left| Tree::node("node", vec![left, right])).expect("a chain has links")
            }
            Kind::Application(_) => {
                let mut children = self.children(term);
                children.insert(0, self.first_word("name", term));
                Tree::node("application", children)
            }
        };
        tree.at(span)
    }

    fn children(&self, term: TermId) -> Vec<Tree> {
        let mut children: Vec<_> = self.syntax.children_backwards(term).map(|child| self.term(child)).collect();
        children.reverse();
        children
    }

    /// The first token of a term after its opening parentheses.
    fn first_word(&self, class: &'static str, term: TermId) -> Tree {
        let mut tokens = Lexer::new(self.source, self.syntax.span(term).start).tokens();
        let span = tokens.find(|token| token.class != Class::Open).expect("a term has a word").span;
        Tree::token(class, &self.source[span.range()], span)
    }
}

//! The two stages: the tokens, and the row of trees in which the reductions of the program's own string are kept.

use outcome::{Job, Label, Limit, Outcome, Span, Status, Step, Tree};

/// What a token costs in a tree, with its share of the nodes above it.
const TREE_BYTES_PER_TOKEN: usize = 320;

/// Stops at a source past its limit, or too long for positions of 32 bits.
pub fn admit_source(job: &Job<'_>) -> Step<()> {
    job.within(Limit::Source, job.source().len())?;
    u32::try_from(job.source().len()).map(drop).map_err(|_| Box::new(Outcome::limit(Limit::Source, u32::MAX.into())))
}

/// Shows the `tokens` stage and ends the static phases. Gives a row to fill if `ast` is wanted.
pub fn show_tokens(job: &Job<'_>, count: usize, tree: impl Fn(usize) -> Tree) -> Step<Option<Row>> {
    if job.wants("tokens") || job.wants("ast") {
        job.within(Limit::Memory, count.saturating_mul(TREE_BYTES_PER_TOKEN))?;
    }
    let trees = || (0..count).map(&tree).collect::<Vec<_>>();
    job.stage("tokens", || Tree::node("tokens", trees()))?;
    job.checked()?;
    Ok(job.wants("ast").then(|| Row { trees: Vec::new(), owned: Vec::new(), unread: trees().into_iter() }))
}

/// The trees of the string as far as it has been read.
pub struct Row {
    trees: Vec<Tree>,
    /// For each character on the stack, the position of its tree.
    owned: Vec<usize>,
    unread: std::vec::IntoIter<Tree>,
}

impl Row {
    /// The next token has become a character.
    pub fn read(&mut self) {
        self.owned.push(self.trees.len());
        self.trees.extend(self.unread.next());
    }

    /// A further character of what a ζ left has its turn.
    pub fn resume(&mut self) {
        self.owned.push(self.trees.len());
        self.trees.push(Tree::empty());
    }

    /// A rule has taken the last `taken` characters, and the stack now holds `remaining`.
    pub fn reduce(&mut self, label: &'static str, taken: usize, remaining: usize) {
        let left = self.owned.len() - taken;
        let start = self.owned[left];
        self.owned.truncate(remaining);
        let label_node = Label::Node(label.into());
        if self.trees[start].label == label_node {
            let rest = self.trees.split_off(start + 1);
            let node = &mut self.trees[start];
            node.span = rest.iter().filter_map(|tree| tree.span).chain(node.span).reduce(Span::join);
            node.children.extend(rest);
        } else {
            let children = self.trees.split_off(start);
            self.trees.push(Tree::node(label, children));
        }
    }

    /// Shows the `ast` stage of a run that ended in `outcome`, with `waiting` characters that never had their turn.
    pub fn show(mut self, job: &Job<'_>, outcome: &Outcome, waiting: usize) -> Step<()> {
        if outcome.status == Status::Limit {
            return Ok(());
        }
        self.trees.extend(std::iter::repeat_with(Tree::empty).take(waiting).chain(self.unread));
        job.stage("ast", || Tree::node("program", self.trees))
    }
}

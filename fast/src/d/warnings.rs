//! Finds the clauses that no call reaches, and the arguments that no clause matches.
//!
//! One search of the splits of a function's matrix answers both: a last row of wildcards is reachable exactly if the
//! clauses are not exhaustive. The search leaves out each branch that holds no row which is still in doubt.

use outcome::{Diagnostic, Goal, Job, Limit, Outcome, Step, Tree};

use super::front::{Function, Program};
use super::rows::{Matrix, Patterns, Row, Shape, Test};

/// The question is NP-hard, so the search gives up after visiting this many rows, unless it is given more fuel.
const DEFAULT_EFFORT: u64 = 100_000_000;
/// What each function gets even when others have used up the effort, for each of its terms.
const EFFORT_PER_TERM: u64 = 16;
const MOST_WARNINGS: usize = 1000;
/// A missed value has numerals for the numbers beyond this.
const LARGEST_SPELLED_OUT: u64 = 8;

/// Gives the warnings of `check`, and the stage `warnings`.
pub fn report(job: &Job<'_>, program: &Program<'_>) -> Step<()> {
    let fuel = job.limits().get(Limit::Fuel);
    let allowed = if fuel == u64::MAX { DEFAULT_EFFORT } else { fuel.max(DEFAULT_EFFORT) };
    let mut search = Search { effort: allowed, room: job.limits().get(Limit::Memory), ..Search::default() };
    let mut patterns = Patterns::default();
    let mut findings = Vec::new();
    for function in &program.names.functions {
        patterns.load(job, program, function)?;
        let terms: usize = program.clauses(function).map(|clause| program.syntax.within(clause.head).len()).sum();
        search.effort = search.effort.saturating_add(terms as u64 * EFFORT_PER_TERM);
        if let Err(limit) = search.run(&patterns, function.clauses.len()) {
            if job.wants("warnings") {
                return Err(Outcome::limit(limit, if limit == Limit::Fuel { allowed } else { search.room }).into());
            }
            findings.push((function, Finding::Undecided(limit)));
            continue;
        }
        let unreachable = (0..function.clauses.len()).filter(|&clause| !search.reached[clause]);
        findings.extend(unreachable.map(|clause| (function, Finding::Unreachable(clause))));
        findings.extend(search.missed.take().map(|arguments| (function, Finding::Missed(arguments))));
    }
    if job.goal() == Goal::Check {
        for (function, finding) in findings.iter().take(MOST_WARNINGS) {
            job.warn(finding.diagnostic(program, function));
        }
        if findings.len() > MOST_WARNINGS {
            job.warn(Diagnostic::warning(format!("{} more warnings are not shown", findings.len() - MOST_WARNINGS)));
        }
    }
    let trees = findings.iter().filter_map(|(function, finding)| finding.tree(program, function));
    job.stage("warnings", || Tree::node("warnings", trees.collect()))
}

enum Finding {
    Unreachable(usize),
    /// Arguments in prefix form, cut off where the rest makes no difference.
    Missed(Vec<Shape>),
    Undecided(Limit),
}

impl Finding {
    fn tree(&self, program: &Program<'_>, function: &Function) -> Option<Tree> {
        let signature = Tree::text(program.signature(function));
        match self {
            Self::Unreachable(clause) => {
                Some(Tree::node("unreachable", vec![signature, Tree::text((clause + 1).to_string())]))
            }
            Self::Missed(_) => Some(Tree::node("not-exhaustive", vec![signature])),
            Self::Undecided(_) => None,
        }
    }

    fn diagnostic(&self, program: &Program<'_>, function: &Function) -> Diagnostic {
        let signature = program.signature(function);
        match self {
            &Self::Unreachable(clause) => {
                let head = program.syntax.declarations[function.clauses[clause] as usize].head;
                Diagnostic::warning(format!("clause {} of `{signature}` is unreachable", clause + 1))
                    .at(program.syntax.span(head))
                    .help("clauses are tried in order, and earlier ones match all that this one does")
            }
            Self::Missed(arguments) => {
                let call = write_call(program.syntax.spelling(function.name), function.arity, arguments);
                Diagnostic::warning(format!("`{signature}` is not exhaustive: no clause matches `{call}`"))
                    .at(program.place_of(function))
                    .help("such a call fails with `no-match`")
            }
            Self::Undecided(limit) => {
                Diagnostic::warning(format!("the patterns of `{signature}` are too intricate to check"))
                    .at(program.place_of(function))
                    .help(format!("a larger --{} lets the check go on", limit.flag()))
            }
        }
    }
}

fn write_call(name: &str, arity: u32, arguments: &[Shape]) -> String {
    let mut shapes = arguments.iter().copied();
    let mut text = String::from(name);
    for _ in 0..arity {
        text.push(' ');
        // For each left child that is being written, whether it is in parentheses.
        let mut open = Vec::new();
        let mut at_left_child = false;
        loop {
            let shape = shapes.next().unwrap_or(Shape::Number(0));
            if at_left_child {
                let bracketed = matches!(shape, Shape::Node | Shape::Number(1..=LARGEST_SPELLED_OUT));
                text.extend(bracketed.then_some('('));
                open.push(bracketed);
            }
            at_left_child = shape == Shape::Node;
            match shape {
                Shape::Node => continue,
                Shape::Number(number @ ..=LARGEST_SPELLED_OUT) => text += &("0.".repeat(number as usize) + "0"),
                Shape::Number(number) => text += &number.to_string(),
                Shape::Any(_) => text.push('0'),
            }
            let Some(bracketed) = open.pop() else { break };
            text += if bracketed { ")." } else { "." };
        }
    }
    text
}

#[derive(Default)]
struct Search {
    effort: u64,
    /// The bytes that waiting rows may take.
    room: u64,
    /// For each clause, and then for the row of wildcards, whether some arguments reach it.
    reached: Vec<bool>,
    missed: Option<Vec<Shape>>,
    /// The arguments that lead to the current matrix, in prefix form.
    trail: Vec<Shape>,
}

/// A matrix that is still to be searched.
struct Branch<'p> {
    matrix: Matrix<'p>,
    /// How much of the trail leads to its parent, and the shape that leads on from there.
    from: (usize, Shape),
}

impl Search {
    fn run(&mut self, patterns: &Patterns, clauses: usize) -> Result<(), Limit> {
        self.reached.clear();
        self.reached.resize(clauses + 1, false);
        self.missed = None;
        self.trail.clear();
        let mut matrix = patterns.matrix();
        matrix.push(Row::new(clauses, &[]));
        let mut pending = Vec::new();
        let mut waiting_rows = 0;
        loop {
            self.settle(&mut matrix);
            if !matrix.rows.is_empty() {
                let test = matrix.test();
                let wildcards = matrix.rows.iter().filter(|row| row.starts_with_wildcard()).count();
                let rows = (matrix.rows.len() + wildcards * test.copies()) as u64;
                self.effort = self.effort.checked_sub(rows).ok_or(Limit::Fuel)?;
                if (waiting_rows as u64 + rows) * size_of::<Row<'_>>() as u64 > self.room {
                    return Err(Limit::Memory);
                }
                split(matrix, &test, |shape, matrix| {
                    waiting_rows += matrix.rows.capacity();
                    pending.push(Branch { matrix, from: (self.trail.len(), shape) });
                });
            }
            let Some(Branch { matrix: next, from: (length, shape) }) = pending.pop() else { return Ok(()) };
            matrix = next;
            waiting_rows -= matrix.rows.capacity();
            self.trail.truncate(length);
            self.trail.push(shape);
        }
    }

    /// Notes that the first row is reachable, and drops the rows that come after all those in doubt.
    fn settle(&mut self, matrix: &mut Matrix<'_>) {
        let Some(first) = matrix.rows.front().map(Row::clause) else { return };
        if first + 1 == self.reached.len() && self.missed.is_none() {
            self.missed = Some(self.trail.clone());
        }
        self.reached[first] = true;
        while matrix.rows.pop_back_if(|row| !row.sought || self.reached[row.clause()]).is_some() {}
    }
}

/// Hands over the branches of a matrix, that with the smallest value last, so that it is searched first.
fn split<'p>(mut matrix: Matrix<'p>, test: &Test, mut branch: impl FnMut(Shape, Matrix<'p>)) {
    match test {
        Test::Nothing => {
            matrix.skip_column();
            branch(Shape::Number(0), matrix);
        }
        Test::LeafOrNode => {
            let (leaf, node) = matrix.split_node();
            branch(Shape::Node, node);
            branch(Shape::Number(0), leaf);
        }
        Test::Numbers(numbers) => {
            let (cases, other) = matrix.split_numbers(numbers);
            for (&number, case) in numbers.iter().zip(cases) {
                branch(Shape::Number(number), case);
            }
            let smallest_absent = numbers.iter().zip(0..).take_while(|&(&number, index)| number == index).count();
            branch(Shape::Number(smallest_absent as u64), other);
        }
    }
}

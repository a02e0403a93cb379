//! Clauses that are missing or cannot be reached, which §3.3.5 does not mention.
//!
//! Both are one question: do some arguments match these patterns, and none of those clauses?

use outcome::{Diagnostic, Goal, Job, Limit, Step, Tree};

use super::data::{Value, as_arguments, construct};
use super::deep::deep;
use super::def;
use super::functions::FunctionSpace;
use super::syntax::{Declaration, Pattern, Signature};

/// Shows the stage `warnings`, and gives them to `check`.
pub fn report(job: &Job<'_>, functions: &FunctionSpace<'_>) -> Step<()> {
    if job.goal() != Goal::Check && !job.wants("warnings") {
        return Ok(());
    }
    let mut trees = Vec::new();
    for signature in &functions.signatures {
        for (tree, warning) in warnings(job, *signature, &functions.own[signature])? {
            trees.push(tree);
            if job.goal() == Goal::Check {
                job.warn(warning);
            }
        }
    }
    job.stage("warnings", || Tree::node("warnings", trees))
}

fn warnings(job: &Job<'_>, signature: Signature<'_>, clauses: &[&Declaration]) -> Step<Vec<(Tree, Diagnostic)>> {
    let function = || Tree::text(signature.to_string());
    let mut warnings = Vec::new();
    let mut earlier: Vec<Row<'_>> = Vec::new();
    for (clause, number) in clauses.iter().zip(1_usize..) {
        let row: Row<'_> = clause.patterns.iter().map(Shape::of).collect();
        if example(job, &row, &earlier, 0)?.is_none() {
            job.apply(def::UNREACHABLE)?;
            let tree = Tree::node("unreachable", vec![function(), Tree::text(number.to_string())]);
            let message = format!("clause {number} of {signature} is unreachable: earlier ones match all that it does");
            warnings.push((tree, Diagnostic::warning(message).at(clause.span)));
        }
        earlier.push(row);
    }
    if let Some(missed) = example(job, &vec![Shape::Any; signature.arity], &earlier, 0)? {
        job.apply(def::NOT_EXHAUSTIVE)?;
        let call = format!("{} {}", signature.name, as_arguments(&missed));
        let warning = Diagnostic::warning(format!("{signature} is not exhaustive: no clause matches `{call}`"));
        warnings.push((Tree::node("not-exhaustive", vec![function()]), warning.at(clauses[0].name.span)));
    }
    Ok(warnings)
}

/// A pattern without its names.
#[derive(Clone, Copy)]
enum Shape<'p> {
    Any,
    Numeral(usize),
    Node(&'p Pattern, &'p Pattern),
}

/// A shape for each argument.
type Row<'p> = Vec<Shape<'p>>;

impl<'p> Shape<'p> {
    fn of(pattern: &'p Pattern) -> Self {
        match pattern {
            Pattern::Wildcard | Pattern::Name(_) => Self::Any,
            Pattern::Numeral(n) => Self::Numeral(*n),
            Pattern::Node(left, right) => Self::Node(left, right),
        }
    }

    fn is_any(&self) -> bool {
        matches!(self, Self::Any)
    }
}

/// What `row` asks of the other arguments if the first is a leaf. Nothing, if it then cannot match.
fn given_leaf<'p>(row: &[Shape<'p>]) -> Option<Row<'p>> {
    matches!(row[0], Shape::Any | Shape::Numeral(0)).then(|| row[1..].to_vec())
}

/// What `row` asks of the first argument's two children and of the other arguments, if the first is a node.
fn given_node<'p>(row: &[Shape<'p>]) -> Option<Row<'p>> {
    let children = match row[0] {
        Shape::Any => [Shape::Any, Shape::Any],
        Shape::Numeral(0) => return None,
        Shape::Numeral(n) => [Shape::Numeral(0), Shape::Numeral(n - 1)],
        Shape::Node(left, right) => [Shape::of(left), Shape::of(right)],
    };
    Some([&children, &row[1..]].concat())
}

/// Arguments that match `wanted` and none of `taken`. The callers hold `bytes` of memory.
fn example(job: &Job<'_>, wanted: &[Shape<'_>], taken: &[Row<'_>], bytes: usize) -> Step<Option<Vec<Value>>> {
    const FRAME_BYTES: usize = 512;
    let shapes = (taken.len() + 1) * (wanted.len() + 2);
    let bytes = bytes + FRAME_BYTES + shapes * size_of::<Shape<'_>>();
    job.burn(shapes as u64)?;
    job.within(Limit::Memory, bytes)?;

    if taken.iter().any(|row| row.iter().all(Shape::is_any)) {
        return Ok(None);
    }
    if wanted.is_empty() {
        return Ok(Some(Vec::new()));
    }
    if let Some(wanted) = given_leaf(wanted) {
        let taken: Vec<_> = taken.iter().filter_map(|row| given_leaf(row)).collect();
        if let Some(others) = deep(|| example(job, &wanted, &taken, bytes))? {
            return Ok(Some([vec![Value::Leaf], others].concat()));
        }
    }
    // If nothing looks at the first argument, a node does no better than the leaf did.
    let looked_at = !wanted[0].is_any() || taken.iter().any(|row| !row[0].is_any());
    if let Some(wanted) = given_node(wanted).filter(|_| looked_at) {
        let taken: Vec<_> = taken.iter().filter_map(|row| given_node(row)).collect();
        if let Some(values) = deep(|| example(job, &wanted, &taken, bytes))? {
            let first = construct(job, values[0].clone(), values[1].clone())?;
            return Ok(Some([&[first], &values[2..]].concat()));
        }
    }
    Ok(None)
}

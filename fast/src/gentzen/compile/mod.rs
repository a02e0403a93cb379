//! From a proof to the machine's code, by way of a graph of blocks.

mod builtins;
mod emit;
mod graph;
mod jumps;
mod liveness;
mod lower;
mod pairs;
mod prune;
mod simplify;
mod sums;

use outcome::{Job, Step};

use super::check::Checked;
use super::machine::code::Code;
use super::proof::Site;
use graph::{Census, Graph};
use liveness::Liveness;

/// The most times that the passes are run. Each level of nested loops that becomes a product takes about two.
const MAX_ROUNDS: usize = 16;

/// Each tells whether it changed the graph.
const PASSES: [fn(&mut Graph, &Census) -> bool; 7] = [
    simplify::simplify,
    jumps::bypass,
    jumps::propagate,
    prune::prune,
    jumps::thread_matches,
    pairs::split_pairs,
    sums::close_sums,
];

/// The code of a program, and the sites that its failures are blamed on.
pub fn compile(checked: Checked, job: &Job<'_>) -> Step<(Code, Vec<Site>)> {
    let Checked { proof, symbols, main } = checked;
    let (mut graph, sites) = lower::lower(&proof, &symbols, main, job)?;
    drop(proof);
    let census = optimise(&mut graph);
    let liveness = Liveness::of(&graph, &census, job)?;
    Ok((emit::emit(&graph, &census, &liveness, &symbols), sites))
}

fn optimise(graph: &mut Graph) -> Census {
    let mut census = Census::of(graph);
    let mut idle = 0;
    for pass in PASSES.iter().cycle().take(MAX_ROUNDS * PASSES.len()) {
        idle += 1;
        if pass(graph, &census) {
            (census, idle) = (Census::of(graph), 0);
        } else if idle == PASSES.len() {
            break;
        }
    }
    census
}

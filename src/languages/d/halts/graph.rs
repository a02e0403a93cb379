//! Size-change graphs, as the certificate checker knows them.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

/// From a parameter of the caller to one of the callee, counting from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Arc {
    pub from: usize,
    pub to: usize,
    /// ↓, and not just ↓=.
    pub smaller: bool,
}

impl Arc {
    pub fn symbol(self) -> &'static str {
        if self.smaller { "↓" } else { "↓=" }
    }
}

/// Arcs in ascending order, at most one for each pair of parameters.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Graph(Vec<Arc>);

/// Of two arcs between the same parameters, ↓ stays.
impl FromIterator<Arc> for Graph {
    fn from_iter<I: IntoIterator<Item = Arc>>(arcs: I) -> Self {
        let mut strongest = BTreeMap::new();
        for arc in arcs {
            *strongest.entry((arc.from, arc.to)).or_default() |= arc.smaller;
        }
        Self(strongest.into_iter().map(|((from, to), smaller)| Arc { from, to, smaller }).collect())
    }
}

impl Graph {
    pub fn arcs(&self) -> &[Arc] {
        &self.0
    }

    fn leaving(&self, parameter: usize) -> impl Iterator<Item = &Arc> {
        let first = self.0.partition_point(|arc| arc.from < parameter);
        self.0[first..].iter().take_while(move |arc| arc.from == parameter)
    }

    /// G;H.
    pub fn then(&self, next: &Self) -> Self {
        let join = |a: Arc, b: &Arc| Arc { from: a.from, to: b.to, smaller: a.smaller || b.smaller };
        self.0.iter().flat_map(|&a| next.leaving(a.to).map(move |b| join(a, b))).collect()
    }

    /// Whether some cycle of its arcs has a ↓.
    pub fn descends(&self) -> bool {
        self.0.iter().any(|arc| arc.smaller && self.leads(arc.to, arc.from))
    }

    fn leads(&self, start: usize, goal: usize) -> bool {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![start]);
        while let Some(parameter) = pending.pop() {
            if parameter == goal {
                return true;
            }
            pending.extend(self.leaving(parameter).map(|arc| arc.to).filter(|&next| seen.insert(next)));
        }
        false
    }

    /// Whether `sorted` holds this graph or a weaker one. Graphs that start with the same arcs are ruled out together.
    pub fn is_covered_by(&self, sorted: &[Self]) -> bool {
        let has = |arc| self.0.binary_search(&arc).is_ok();
        // In each of these runs, the graphs share so many first arcs, all of which this graph has.
        let mut runs = vec![(sorted, 0)];
        while let Some((run, shared)) = runs.pop() {
            let Some(first) = run.first() else { continue };
            let Some(&arc) = first.0.get(shared) else { return true };
            let (with_arc, others) = run.split_at(run.partition_point(|graph| graph.0[shared] == arc));
            runs.push((others, shared));
            if has(arc) || has(Arc { smaller: true, ..arc }) {
                runs.push((with_arc, shared + 1));
            }
        }
        false
    }
}

impl fmt::Display for Graph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let arcs: Vec<_> = self.0.iter().map(|arc| format!("{} {} {}", arc.from, arc.symbol(), arc.to)).collect();
        write!(f, "{{{}}}", arcs.join(", "))
    }
}

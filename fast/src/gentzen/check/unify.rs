//! Equality of types, up to unknowns and the unfolding of synonyms.

use outcome::{Limit, Step};

use super::types::{Node, Ty, Types};

/// The most nodes that are compared to see whether two uses of a synonym need no unfolding.
const MAX_IDENTICAL_NODES: u32 = 512;

impl Types<'_, '_> {
    /// Makes two types equal, if they can be. On failure some unknowns may stay bound.
    #[inline]
    pub fn unify(&mut self, a: Ty, b: Ty) -> Step<bool> {
        if a == b {
            return Ok(true);
        }
        let equal = self.equate(a, b, 0);
        if !self.assumed.is_empty() {
            self.assumed.clear();
            self.assumed.shrink_to(64);
        }
        equal
    }

    /// Whether two types would unify. Nothing is bound.
    pub fn would_unify(&mut self, a: Ty, b: Ty) -> Step<bool> {
        self.commit();
        let equal = self.unify(a, b)?;
        self.undo();
        Ok(equal)
    }

    /// Makes the bindings so far last.
    pub fn commit(&mut self) {
        self.trail.clear();
    }

    /// Takes back the bindings since the last commit.
    pub fn undo(&mut self) {
        for unknown in self.trail.drain(..) {
            self.entries[unknown as usize].node = Node::Unknown;
        }
    }

    fn equate(&mut self, mut a: Ty, mut b: Ty, depth: usize) -> Step<bool> {
        self.job.within(Limit::Nesting, depth)?;
        loop {
            (a, b) = (self.resolve(a), self.resolve(b));
            match (self.node(a), self.node(b)) {
                _ if a == b => return Ok(true),
                // The newer points at the older, which keeps chains of links short.
                (Node::Unknown, Node::Unknown) => return self.bind(a.max(b), a.min(b)),
                (Node::Unknown, _) => return self.bind(a, b),
                (_, Node::Unknown) => return self.bind(b, a),
                _ => {}
            }
            let (side, synonym) = match (self.synonym(a), self.synonym(b)) {
                (None, None) => break,
                _ if self.lends_head(a, b) || self.lends_head(b, a) => break,
                _ if self.identical(a, b, &mut { MAX_IDENTICAL_NODES }) || !self.assumed.insert((a, b)) => {
                    return Ok(true);
                }
                (Some(synonym), _) => (&mut a, synonym),
                (_, Some(synonym)) => (&mut b, synonym),
            };
            *side = self.unfold(synonym)?;
        }
        Ok(match (self.node(a), self.node(b)) {
            (Node::Prefixed(p, a), Node::Prefixed(q, b)) => p == q && self.equate(a, b, depth + 1)?,
            (Node::Joined(p, a_left, a_right), Node::Joined(q, b_left, b_right)) if p == q => {
                self.job.within(Limit::Memory, self.bytes())?;
                // Parts may be shared, and are then compared once.
                !self.assumed.insert((a, b))
                    || self.equate(a_left, b_left, depth + 1)? && self.equate(a_right, b_right, depth + 1)?
            }
            (a, b) => same_leaf(a, b),
        })
    }

    /// Whether `applied` has an unknown head, and `named` as many operands.
    fn lends_head(&self, named: Ty, applied: Ty) -> bool {
        let (head, list) = self.spine(applied);
        head == Node::Unknown && self.operands(list).count() == self.operands(self.spine(named).1).count()
    }

    /// Whether two types are written alike, as far as the budget reaches.
    fn identical(&self, a: Ty, b: Ty, budget: &mut u32) -> bool {
        *budget = budget.saturating_sub(1);
        match (self.node(a), self.node(b)) {
            _ if self.resolve(a) == self.resolve(b) => true,
            _ if *budget == 0 => false,
            (Node::Prefixed(p, a), Node::Prefixed(q, b)) => p == q && self.identical(a, b, budget),
            (Node::Joined(p, a_left, a_right), Node::Joined(q, b_left, b_right)) => {
                p == q && self.identical(a_left, b_left, budget) && self.identical(a_right, b_right, budget)
            }
            (a, b) => same_leaf(a, b),
        }
    }

    fn bind(&mut self, unknown: Ty, ty: Ty) -> Step<bool> {
        self.searches += 1;
        if self.occurs(unknown, ty, 0)? {
            return Ok(self.expose(ty)? == unknown);
        }
        self.entries[unknown as usize].node = Node::Link(ty);
        self.trail.push(unknown);
        Ok(true)
    }

    fn occurs(&mut self, unknown: Ty, ty: Ty, depth: usize) -> Step<bool> {
        self.job.within(Limit::Nesting, depth)?;
        let ty = self.resolve(ty);
        let entry = &mut self.entries[ty as usize];
        if !entry.has_unknown || std::mem::replace(&mut entry.searched, self.searches) == self.searches {
            return Ok(false);
        }
        Ok(match entry.node {
            Node::Prefixed(_, inner) => self.occurs(unknown, inner, depth + 1)?,
            Node::Joined(_, left, right) => {
                self.occurs(unknown, left, depth + 1)? || self.occurs(unknown, right, depth + 1)?
            }
            _ => ty == unknown,
        })
    }
}

/// Whether two different nodes without parts are the same type.
fn same_leaf(a: Node, b: Node) -> bool {
    match (a, b) {
        (Node::Quote { shape: a, .. }, Node::Quote { shape: b, .. }) => a == b,
        (Node::Atomic(_) | Node::Named(_), _) => a == b,
        _ => false,
    }
}

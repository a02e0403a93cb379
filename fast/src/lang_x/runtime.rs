//! What the machine and compiled code share.

use outcome::{Goal, Job, Limit, Limits, Outcome};
use rustc_hash::FxHashMap;

use super::closure::Closures;
use super::fault::{Fallible, Fault};
use super::globals::Globals;
use super::heap::Heap;
use super::print::print;
use super::types::{Type, Types};
use super::value::Value;
use super::word::Word;

pub struct Runtime {
    pub types: Types,
    pub heap: Heap,
    pub closures: Closures,
    pub globals: Globals,
    /// The steps that are left. It is also the clock: the more fuel, the earlier.
    pub fuel: u64,
    /// The lines printed so far. It is set back when the machine repeats a call that compiled code gave up.
    pub printed: u64,
    /// The lines that have reached the output, and must not reach it again.
    written: u64,
    line: String,
    /// The outcome that goes with [`Fault::Output`].
    pub refusal: Box<Outcome>,
}

impl Runtime {
    pub fn new(limits: &Limits) -> Self {
        Self {
            types: Types::new(limits.get(Limit::Nesting)),
            heap: Heap::new(limits.get(Limit::Memory)),
            closures: Closures::default(),
            globals: Globals::default(),
            fuel: limits.get(Limit::Fuel),
            printed: 0,
            written: 0,
            line: String::new(),
            refusal: Box::default(),
        }
    }

    pub fn show(&mut self, job: &Job<'_>, value: Value) -> Fallible<&str> {
        self.line.clear();
        print(&mut self.line, value, &mut self.heap, &self.types, job.limits().get(Limit::Output))?;
        Ok(&self.line)
    }

    pub fn print(&mut self, job: &Job<'_>, value: Value) -> Fallible<()> {
        self.printed += 1;
        if self.printed <= self.written || job.goal() == Goal::Show {
            return Ok(());
        }
        self.written = self.printed;
        self.show(job, value)?;
        self.line.push('\n');
        job.write(self.line.as_bytes()).map_err(|refusal| {
            self.refusal = refusal;
            Fault::Output
        })
    }
}

/// Searches a stack of calls for a free word, and remembers the answer. Without that, each level of a deep recursion
/// would search all the levels below it.
#[derive(Default)]
pub struct Recall(FxHashMap<Word, Memo>);

#[derive(Clone, Copy)]
struct Memo {
    fuel: u64,
    /// The call just below which the word was found.
    call: usize,
    binding: (Type, Value),
}

impl Recall {
    /// `calls` gives the position of each call, from the top, and the fuel when it began. `below` searches the caller.
    pub fn search(
        &mut self,
        word: Word,
        fuel: u64,
        calls: impl Iterator<Item = (usize, u64)>,
        mut below: impl FnMut(usize) -> Option<(Type, Value)>,
    ) -> Option<(Type, Value)> {
        let known = self.0.get(&word).copied();
        for (call, began) in calls {
            // Nothing below a call changes while it lasts.
            let memo = match known {
                Some(memo) if began >= memo.fuel && call >= memo.call => Memo { fuel, ..memo },
                _ => match below(call) {
                    Some(binding) => Memo { fuel, call, binding },
                    None => continue,
                },
            };
            self.0.insert(word, memo);
            return Some(memo.binding);
        }
        None
    }

    /// To be called when values move, or the clock is set back.
    pub fn forget(&mut self) {
        self.0.clear();
    }
}

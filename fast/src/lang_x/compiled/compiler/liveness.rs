//! Variables that nothing will read. An `if` opens no scope, so without dropping these, each branch that binds a word
//! of its own would double the cases of all that follows it.

use rustc_hash::FxHashSet;

use super::Compiler;
use crate::lang_x::character::{Code, Term};
use crate::lang_x::compiled::abstraction::Context;
use crate::lang_x::fault::Fallible;
use crate::lang_x::runtime::Runtime;
use crate::lang_x::word::Word;

/// How many tokens are searched for the cost of one step.
const TOKENS_PER_STEP: usize = 512;

impl Compiler<'_> {
    /// Drops the variables that the rest of the call does not name, unless a closure or a callee might find them.
    pub(super) fn drop_dead_variables(&mut self, runtime: &mut Runtime, context: &mut Context) -> Fallible<()> {
        let Context { reducer, environment, .. } = context;
        let [(bindings, own)] = Vec::from_iter(environment.activations())[..] else { return Ok(()) };
        let variables = bindings.iter().map(|binding| binding.word);
        let mut dead = FxHashSet::from_iter(variables.filter(|word| !self.free_words.contains(word)));
        let own = own.clone();

        let mut rest: Vec<Code> = reducer.levels.iter().map(|level| level.unread).collect();
        for character in reducer.characters() {
            match &character.term {
                Term::Fun | Term::FunName(_) | Term::FunVars(..) | Term::OpenCode(_) => return Ok(()),
                Term::LetVar(word) | Term::LetEq(word) => _ = dead.remove(word),
                Term::Code(code) | Term::IfThen(code) => rest.push(*code),
                Term::Arms(codes) | Term::ArmsEnd(codes) | Term::Choice(codes) => rest.extend(codes),
                _ => {}
            }
        }
        let mut searched = 0;
        for token in rest.iter().flat_map(|code| &self.program.tokens[code.start as usize..code.end as usize]) {
            searched += 1;
            dead.remove(&token.word);
            if token.word == Word::FUN || dead.is_empty() {
                dead.clear();
                break;
            }
        }

        for word in dead {
            // A callee must not find instead what the variable hides.
            if self.emitter(runtime, environment).captured(own.clone(), word)?.is_none() {
                environment.unbind(word);
                self.dropped_words.insert(word);
            }
        }
        self.spend(runtime, context, searched / TOKENS_PER_STEP)
    }
}

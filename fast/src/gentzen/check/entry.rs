//! The program's own file: its stages, and its `main`.

use outcome::{Diagnostic, Goal, Limit, Step};

use super::Checker;
use super::signature::{Side, Stance, Term};
use super::standard::IOLIB;
use super::types::{END, Node};
use crate::gentzen::fault::{Fault, blame_file};
use crate::gentzen::proof::RuleId;
use crate::gentzen::slice::Slice;
use crate::gentzen::syntax::show::{BYTES_PER_TOKEN, Shower};
use crate::gentzen::syntax::symbols::Class;

const MAIN_HINT: &str = "a program has `main : () / ($1(iosys) |- $2(++));`, its definition, and `-> main;`";

impl Checker<'_, '_> {
    pub(super) fn program(&mut self) -> Step<RuleId> {
        let tokens = self.tokens(self.job.source())?;
        self.show("tokens", tokens.len(), |shower| shower.tokens(&tokens))?;
        let file = self.parse(tokens, None)?;
        self.show("ast", file.length, |shower| shower.program(&file.definitions))?;
        let exports = self.check_file(&file, &[])?;
        let name = self.symbols.intern("main", Class::Name);
        let is_library = !exports.is_empty() && self.scopes.find_rules(file.view.end(), (name, None)).is_empty();
        if is_library && self.job.goal() != Goal::Run {
            return Err(Box::default());
        }
        let main = match exports.get(&name).map_or(&[][..], |exported| &exported.rules) {
            [] => return Err(Fault::Scope.because(Diagnostic::error("no rule `main` is exported").help(MAIN_HINT))),
            &[rule] if self.is_main(rule)? => rule,
            [rules @ .., last] => {
                let rule = self.rules[*last as usize];
                let message =
                    if rules.is_empty() { "`main` has the wrong type" } else { "several rules `main` are exported" };
                let why = Diagnostic::error(message).at(rule.place.span()).help("wanted: () / (iosys |- ?_)");
                let why = why.help(format!("found:  {}", self.describe_signature(&rule.signature)));
                return Err(blame_file(Fault::Type.because(why), self.proof.paths[rule.view.path as usize].as_deref()));
            }
        };
        self.job.checked()?;
        Ok(main)
    }

    fn show(&self, stage: &str, tokens: usize, tree: impl FnOnce(Shower<'_>) -> outcome::Tree) -> Step<()> {
        if self.job.wants(stage) {
            self.job.within(Limit::Memory, tokens * BYTES_PER_TOKEN)?;
        }
        self.job.stage(stage, || tree(Shower { ast: &self.ast, symbols: &self.symbols }))
    }

    fn is_main(&mut self, rule: RuleId) -> Step<bool> {
        let signature = self.rules[rule as usize].signature;
        let &[input @ Term { side: Side::Input, star: None, .. }, Term { side: Side::Output, star: None, .. }] =
            signature.conclusion.slots.of(&self.terms)
        else {
            return Ok(false);
        };
        let iosys = self.standard(&IOLIB).values().find_map(|exported| exported.ty).expect("iolib exports iosys");
        let iosys = self.types.add(Node::Named(iosys));
        let instance = self.instance(&signature, Slice::default(), Stance::Invoked);
        let input = self.instantiate(input.ty, instance, END);
        Ok(signature.premises.is_empty()
            && self.rules[rule as usize].needs.is_empty()
            && self.types.unify(input, iosys)?)
    }
}

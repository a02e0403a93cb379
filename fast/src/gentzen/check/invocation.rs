//! Checks an invocation: its head, its names, the choice among its candidates, and what it passes.

use outcome::{Diagnostic, Step};
use smallvec::SmallVec;

use super::Checker;
use super::fit::{Candidate, Fit, Operands, Variables};
use super::hidden::Wanted;
use super::signature::{Side, Signature};
use super::standard::CUT;
use super::types::END;
use super::work::{BindingId, Meaning, Slot, Source, Task};
use crate::gentzen::fault::{Fault, Place, counted};
use crate::gentzen::proof::{self, Argument, Body, Builtin, FunctionId, Head, Site};
use crate::gentzen::slice::Slice;
use crate::gentzen::syntax::ast::{Binder, Function, RuleKey};
use crate::gentzen::syntax::symbols::{Class, Token};

type Candidates = SmallVec<[Candidate; 2]>;

/// An invocation with its parentheses undone.
pub struct Call {
    /// Nothing for `F + G`.
    pub head: Option<Source>,
    pub arguments: SmallVec<[Source; 8]>,
    pub place: Place,
}

impl Checker<'_, '_> {
    /// Checks the body of the function `id`. If that is a rule alone, the bindings `premises` are its arguments.
    pub(super) fn check_invocation(
        &mut self,
        id: FunctionId,
        source: Source,
        premises: Slice,
        has_binder: bool,
    ) -> Step<()> {
        let (mut call, mut has_binder) = (self.flatten(source, premises), has_binder);
        let mut operands = Operands::default();
        while let Some((binder, body)) = call.head.and_then(|head| self.binder_of(head)) {
            self.resolve_arguments(&call, &mut operands)?;
            self.rename(binder, &call, &operands, has_binder)?;
            (call, has_binder) = (self.flatten(Source::Written(body), Slice::default()), true);
        }
        let mut candidates = Candidates::new();
        self.candidates(&call, &mut candidates)?;
        self.resolve_arguments(&call, &mut operands)?;
        let (candidate, fit) = self.choose(&candidates, &call, &operands)?;
        self.record(id, &call, candidate, fit, &operands);
        self.spend(fit.missing, call.place, has_binder);
        Ok(())
    }

    #[inline]
    fn flatten(&self, source: Source, premises: Slice) -> Call {
        let mut call = Call { head: Some(source), arguments: SmallVec::new(), place: self.place_of(source) };
        let node = |source| {
            if let Some(Source::Written(index)) = source { Some(self.ast.functions[index as usize].0) } else { None }
        };
        if let None | Some(Function::Name(_) | Function::Variant(_)) = node(call.head) {
            call.arguments.extend((premises.start..premises.end).map(|premise| Source::Passed(premise, call.place)));
            return call;
        }
        while let Some(Function::Invoke(parts)) = node(call.head) {
            let parts = parts.of(&self.ast.children);
            parts[1..].iter().rev().for_each(|&argument| call.arguments.push(Source::Written(argument)));
            call.head = Some(Source::Written(parts[0]));
        }
        if let Some(Function::Cut(left, right)) = node(call.head) {
            call.arguments.extend([right, left].map(Source::Written));
            call.head = None;
        }
        call.arguments.reverse();
        call
    }

    fn candidates(&mut self, call: &Call, candidates: &mut Candidates) -> Step<()> {
        let (head, place) = match call.head {
            Some(Source::Written(index)) => self.ast.functions[index as usize],
            Some(Source::Passed(binding, place)) => {
                return self.callee(binding, place).map(|callee| candidates.push(callee));
            }
            None => {
                candidates.push(self.rule_candidate(CUT));
                return Ok(());
            }
        };
        let key: RuleKey = match head {
            Function::Literal(literal) => {
                let is_string = literal.class() == Class::String;
                if !is_string {
                    self.readable(literal)?;
                }
                let signature = self.literal_types[usize::from(is_string)];
                candidates.push(Candidate { head: Head::Literal(literal), signature, given: Slice::default() });
                return Ok(());
            }
            Function::Name(name) => match self.work.find(name) {
                Some(binding) if matches!(self.work.bindings[binding as usize].meaning, Meaning::Function(_)) => {
                    return self.callee(binding, place).map(|callee| candidates.push(callee));
                }
                _ => (name, None),
            },
            Function::Variant(names) => {
                let names = names.of(&self.ast.tokens);
                (names[0].symbol, Some(names[1].symbol))
            }
            _ => return Err(Fault::Type.at(place, "a group cannot be invoked")),
        };
        self.visible_rules(key).iter().for_each(|&rule| candidates.push(self.rule_candidate(rule)));
        match self.work.find(key.0).filter(|_| candidates.is_empty() && key.1.is_none()) {
            _ if !candidates.is_empty() => Ok(()),
            Some(binding) if self.work.is_hidden(binding) => Err(self.hidden_name(binding, place)),
            Some(_) => {
                let name = &self.symbols[key.0];
                let hint = "`init x k` sends the input x to the output k";
                Err(Fault::Type.hinted(place, format!("`{name}` is a variable, but a rule is wanted here"), hint))
            }
            None => Err(self.unknown_name(key, place)),
        }
    }

    #[inline]
    fn rule_candidate(&self, rule: proof::RuleId) -> Candidate {
        Candidate { head: Head::Rule(rule), signature: self.rules[rule as usize].signature, given: Slice::default() }
    }

    /// The candidate for a binding that is a function.
    fn callee(&self, id: BindingId, place: Place) -> Step<Candidate> {
        let binding = self.work.bindings[id as usize];
        match binding.meaning {
            Meaning::Function(callee) if !self.work.is_hidden(id) => {
                let callee = self.work.callees[callee as usize];
                Ok(Candidate { head: Head::Local(binding.local), signature: callee.signature, given: callee.given })
            }
            _ => Err(self.hidden_name(id, place)),
        }
    }

    fn resolve_arguments(&self, call: &Call, operands: &mut Operands) -> Step<()> {
        operands.clear();
        for &argument in &call.arguments {
            let Source::Written(index) = argument else { break };
            let first = operands.variables.len();
            let names = match self.ast.functions[index as usize] {
                (Function::Name(symbol), place) => &[Token { symbol, place }],
                (Function::Group(names), _) => names.of(&self.ast.tokens),
                _ => {
                    operands.is_closed = true;
                    continue;
                }
            };
            for &name in names {
                match self.resolve_name(name)? {
                    Some(variable) => operands.variables.push(variable),
                    None => operands.is_closed = true,
                }
            }
            if !operands.is_closed {
                operands.written.push(Slice::new(first, operands.variables.len()));
            }
        }
        Ok(())
    }

    /// The usable variable that a name means, or nothing for a function or a rule.
    #[inline]
    fn resolve_name(&self, name: Token) -> Step<Option<BindingId>> {
        match self.work.find(name.symbol).map(|id| (id, &self.work.bindings[id as usize])) {
            Some((id, binding)) if !binding.is_spent && !self.work.is_hidden(id) => {
                Ok(matches!(binding.meaning, Meaning::Variable(_)).then_some(id))
            }
            _ if !self.visible_rules((name.symbol, None)).is_empty() => Ok(None),
            Some((_, binding)) if binding.is_spent => {
                let message =
                    format!("`{}` has filled a missing variable, and cannot be used again", &self.symbols[name.symbol]);
                Err(Fault::Type.hinted(name.place, message, "write all variables of the invocation that it filled"))
            }
            Some((id, _)) => Err(self.hidden_name(id, name.place)),
            None => Err(self.unknown_name((name.symbol, None), name.place)),
        }
    }

    /// Binds the words of a head's binder to the arguments, as the slots of its body.
    fn rename(&mut self, binder: Binder, call: &Call, operands: &Operands, has_binder: bool) -> Step<()> {
        if !binder.functions.is_empty() || !binder.patterns.is_empty() {
            return Err(
                Fault::Type.at(call.place, "a function that is invoked where it stands can only bind variables")
            );
        }
        self.distinct(binder.variables, "name")?;
        let (words, written) = (binder.variables.len(), call.arguments.len());
        let missing = self.missing(words, written, operands).ok();
        let groups = missing.map(|_| (0..words).map(|position| self.group(position, words, written, operands)));
        let single = |group: Variables| if let [variable] = group[..] { Some(variable) } else { None };
        let variables = groups.and_then(|groups| groups.map(single).collect::<Option<Vec<_>>>());
        let Some((variables, missing)) = variables.zip(missing) else {
            let message = format!("this function takes {}, but cannot be given them here", counted(words, "variable"));
            return Err(Fault::Type.at(call.place, message));
        };
        self.spend(missing, call.place, has_binder);
        self.work.slots.clear();
        for (variable, word) in variables.into_iter().zip(binder.variables.range()) {
            let original = self.work.bindings[variable as usize];
            let alias = self.work.bind(original.local, original.meaning);
            self.work.name(alias, self.ast.tokens[word].symbol);
            self.work.slots.push(Slot { variables: Slice { start: alias, end: alias + 1 }, is_group: false });
        }
        Ok(())
    }

    /// Spends the variables of the function's last `missing` slots.
    #[inline]
    fn spend(&mut self, missing: usize, place: Place, has_binder: bool) {
        for slot in &self.work.slots[self.work.slots.len() - missing..] {
            self.work.bindings[slot.variables.range()].iter_mut().for_each(|binding| binding.is_spent = true);
        }
        if has_binder && missing > 0 {
            self.warn(place, |_| {
                Diagnostic::warning(format!("this invocation lacks {}", counted(missing, "variable")))
                    .help("the last parameters of the function fill in (erratum missing-argument)")
            });
        }
    }

    /// Writes the invocation into the proof, and plans the checks of its functions.
    fn record(&mut self, id: FunctionId, call: &Call, candidate: &Candidate, fit: Fit, operands: &Operands) {
        let Signature { premises, conclusion, .. } = candidate.signature;
        let (slots, written) = (conclusion.slots.len(), call.arguments.len() - premises.len());
        let first_argument = self.proof.arguments.len();
        for (position, slot) in conclusion.slots.of(&self.terms).iter().enumerate() {
            let group = self.group(position, slots, written, operands);
            for &variable in &group {
                let local = self.work.bindings[variable as usize].local;
                let is_awaited = slot.side == Side::Input && self.variable(variable).side == Side::Output;
                self.proof.arguments.push(if is_awaited { Argument::Awaited(local) } else { Argument::Plain(local) });
            }
            if group.len() != 1 {
                self.proof.arguments.push(Argument::Tuple(group.len() as u32));
            }
        }
        let (needs, is_loop) = match candidate.head {
            Head::Rule(rule) => (
                self.rules[rule as usize].needs,
                matches!(self.proof.bodies[rule as usize], Body::Builtin(Builtin::Loop)),
            ),
            _ => (Slice::default(), false),
        };
        let first = self.proof.functions.len();
        self.proof.functions.resize(first + premises.len() + needs.len(), proof::Function::default());
        for (position, &source) in call.arguments[written..].iter().enumerate().rev() {
            let (id, premise) = ((first + position) as FunctionId, premises.start + position as u32);
            self.work.tasks.push(Task::Check { id, source, premise, instance: fit.instance, is_loop });
        }
        for (index, id) in needs.range().zip((first + premises.len()) as FunctionId..) {
            let mut need = self.needs[index];
            need.operands = self.instantiate(need.operands, fit.instance, END);
            self.work.wanted.push(Wanted { id, need, place: call.place });
        }
        let functions = Slice::new(first, self.proof.functions.len());
        let function = &mut self.proof.functions[id as usize];
        (function.head, function.functions) = (candidate.head, functions);
        function.arguments = Slice::new(first_argument, self.proof.arguments.len());
        function.site = Site { file: self.work.view.path, place: call.place };
    }
}

//! Words the errors of the checker, with the types and sequents in them.

use outcome::{Diagnostic, Outcome};

use super::Checker;
use super::fit::{Candidate, Misfit, Operands};
use super::invocation::Call;
use super::signature::{Marker, Sequent, Side, Signature, Term};
use super::standard::LIBRARIES;
use super::types::{Join, Node, Ty};
use super::work::{BindingId, Meaning, Source};
use crate::gentzen::fault::{Fault, Place, counted};
use crate::gentzen::proof::Head;
use crate::gentzen::slice::Slice;
use crate::gentzen::syntax::ast::{Binder, Function, MarkerKind, Prefix, RuleKey};
use crate::gentzen::syntax::symbols::Symbol;

/// A type is cut short at about so many bytes.
const MAX_TYPE_LENGTH: usize = 160;

/// A list of terms or of candidates is cut short after so many.
const MAX_LISTED: usize = 16;

/// How tightly a type must bind to stand without parentheses.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Sum,
    Product,
    Prefixed,
    Operand,
}

/// The names for the holes of a type.
#[derive(Clone, Copy, Default)]
struct Holes<'a> {
    markers: &'a [Marker],
    star: usize,
}

/// Types and sequents.
impl Checker<'_, '_> {
    pub(super) fn rule_name(&self, (name, variant): RuleKey) -> String {
        let name = &self.symbols[name];
        variant.map_or_else(|| name.into(), |variant| format!("{name}/{}", &self.symbols[variant]))
    }

    pub(super) fn describe_type(&self, ty: Ty) -> String {
        let mut text = String::new();
        self.write_type(&mut text, ty, Level::Sum, Holes::default());
        text
    }

    fn write_type(&self, text: &mut String, ty: Ty, wanted: Level, holes: Holes<'_>) {
        if text.len() > MAX_TYPE_LENGTH {
            return text.push('…');
        }
        let marker = |Marker { kind, name }| {
            let sign = match kind {
                MarkerKind::Any => "?",
                MarkerKind::Fresh => "!?",
                MarkerKind::Many => "*",
            };
            format!("{sign}{}", &self.symbols[name])
        };
        match self.types.node(ty) {
            Node::Joined(join @ (Join::Or | Join::And | Join::Apply), left, right) => {
                let (level, left_level, sign) = match join {
                    Join::Or => (Level::Sum, Level::Product, " \\/ "),
                    Join::And => (Level::Product, Level::Prefixed, " /\\ "),
                    _ => (Level::Prefixed, Level::Operand, ""),
                };
                text.extend((level < wanted).then_some('('));
                self.write_type(text, left, left_level, holes);
                text.push_str(sign);
                self.write_type(text, right, level, holes);
                text.extend((level < wanted).then_some(')'));
            }
            Node::Joined(_, operand, rest) => {
                text.push(' ');
                self.write_type(text, operand, Level::Operand, holes);
                self.write_type(text, rest, wanted, holes);
            }
            Node::Prefixed(prefix, inner) => {
                text.push_str(match prefix {
                    Prefix::Not => "~ ",
                    Prefix::Loop => "@ ",
                    Prefix::List => ".. ",
                    Prefix::Box => "[] ",
                });
                self.write_type(text, inner, if wanted == Level::Operand { wanted } else { Level::Prefixed }, holes);
            }
            Node::Natural => text.push_str("|\\|"),
            Node::Unit => text.push_str("++"),
            Node::End => {}
            Node::Atomic(name) => text.extend(["!", &self.symbols[name]]),
            Node::Named(id) => text.push_str(&self.symbols[self.types.definitions[id as usize].name]),
            Node::Quote { index, .. } => match self.ast.functions[self.quotes.written[index as usize].0 as usize].0 {
                Function::Name(symbol) | Function::Literal(symbol) => text.extend(["{", &self.symbols[symbol], "}"]),
                _ => text.push_str("{…}"),
            },
            Node::Hole(index) => text.push_str(&marker(holes.markers[index as usize])),
            Node::Star => text.push_str(&marker(holes.markers[holes.star])),
            Node::Rigid(rigid) => text.push_str(&marker(rigid)),
            Node::Unknown | Node::Link(_) => text.push_str("?_"),
        }
    }

    fn describe_sequent(&self, sequent: &Sequent, markers: Slice) -> String {
        let written = |term: &Term| {
            let mut text = String::new();
            let holes = Holes { markers: markers.of(&self.markers), star: term.star.unwrap_or_default() as usize };
            self.write_type(&mut text, term.ty, Level::Sum, holes);
            text
        };
        let slots = sequent
            .slots
            .of(&self.terms)
            .iter()
            .map(|slot| (slot.side, format!("${}({})", slot.number, written(slot))));
        turnstile(slots.chain(sequent.contexts.of(&self.terms).iter().map(|context| (context.side, written(context)))))
    }

    pub(super) fn describe_signature(&self, signature: &Signature) -> String {
        let premises = signature.premises.of(&self.sequents).iter().take(MAX_LISTED);
        let premises: Vec<_> = premises.map(|premise| self.describe_sequent(premise, signature.markers)).collect();
        format!("({}) / ({})", premises.join("; "), self.describe_sequent(&signature.conclusion, signature.markers))
    }

    /// The sequent that these variables make, each under its name.
    fn describe_variables(&self, variables: impl Iterator<Item = BindingId>) -> String {
        turnstile(variables.map(|id| {
            let (name, variable) = (self.work.bindings[id as usize].name, self.variable(id));
            (variable.side, format!("{}({})", &self.symbols[name], self.describe_type(variable.ty)))
        }))
    }

    /// The variables that a candidate is given: those written, and those that would fill in.
    fn describe_found(&self, candidate: &Candidate, call: &Call, operands: &Operands) -> String {
        let slots = candidate.signature.conclusion.slots.len();
        let written = call.arguments.len().saturating_sub(candidate.signature.premises.len());
        let usable = operands.written.len();
        let (groups, written) =
            if self.missing(slots, written, operands).is_ok() { (slots, written) } else { (usable, usable) };
        self.describe_variables((0..groups).flat_map(|position| self.group(position, slots, written, operands)))
    }

    fn head_name(&self, head: Head, call: &Call) -> String {
        match (head, call.head.map(|head| self.name_of(head))) {
            (Head::Rule(rule), _) => format!("`{}`", self.rule_name(self.rules[rule as usize].key)),
            (Head::Literal(_), _) => "the literal".into(),
            (_, Some(Some(name))) => format!("`{}`", &self.symbols[name]),
            _ => "the function that is passed on".into(),
        }
    }

    fn name_of(&self, source: Source) -> Option<Symbol> {
        let Source::Written(index) = source else { return None };
        if let Function::Name(name) = self.ast.functions[index as usize].0 { Some(name) } else { None }
    }
}

fn turnstile(terms: impl Iterator<Item = (Side, String)>) -> String {
    let mut sides = [Vec::new(), Vec::new()];
    for (position, (side, text)) in terms.enumerate().take(MAX_LISTED + 1) {
        sides[side as usize].push(if position < MAX_LISTED { text } else { "…".into() });
    }
    format!("{} |- {}", sides[0].join(", "), sides[1].join(", ")).trim().into()
}

/// Errors.
impl Checker<'_, '_> {
    #[cold]
    pub(super) fn misfit(
        &self,
        candidate: &Candidate,
        misfit: Misfit,
        call: &Call,
        operands: &Operands,
    ) -> Box<Outcome> {
        let (name, signature) = (self.head_name(candidate.head, call), &candidate.signature);
        let place_of =
            |position: usize| call.arguments.get(position).map_or(call.place, |&argument| self.place_of(argument));
        let head = call.head.map_or(call.place, |head| self.place_of(head));
        let (place, message) = match misfit {
            Misfit::Count => {
                let variables = counted(signature.conclusion.slots.len(), "variable");
                let functions = counted(signature.premises.len(), "function");
                (
                    head,
                    format!(
                        "{name} takes {variables} and {functions}, but has {}",
                        counted(call.arguments.len(), "argument")
                    ),
                )
            }
            Misfit::NoVariable(position) => (place_of(position), format!("{name} wants a variable here")),
            Misfit::Slot(position) => {
                let is_written = position + signature.premises.len() < call.arguments.len();
                let number = signature.conclusion.slots.of(&self.terms)[position].number;
                (
                    if is_written { place_of(position) } else { head },
                    format!("the wrong type for `${number}` of {name}"),
                )
            }
        };
        let why = Diagnostic::error(message)
            .at(place.span())
            .help(format!("wanted: {}", self.describe_sequent(&signature.conclusion, signature.markers)))
            .help(format!("found:  {}", self.describe_found(candidate, call, operands)));
        Fault::Type.because(match misfit {
            Misfit::NoVariable(_) => why.help("a value gets a name from `cut`, as in `cut 1 [x] …`"),
            Misfit::Slot(position) => self.explain_side(why, position, signature, call, operands),
            Misfit::Count => why,
        })
    }

    /// Tells if the slot at `position` has a variable of the other side, since both sequents may then look alike.
    fn explain_side(
        &self,
        why: Diagnostic,
        position: usize,
        signature: &Signature,
        call: &Call,
        operands: &Operands,
    ) -> Diagnostic {
        let slots = signature.conclusion.slots.of(&self.terms);
        let group = self.group(position, slots.len(), call.arguments.len() - signature.premises.len(), operands);
        let Term { side, number, .. } = slots[position];
        if group.iter().all(|&variable| self.variable(variable).side == side) {
            return why;
        }
        let (wanted, found) = if side == Side::Input { ("input", "output") } else { ("output", "input") };
        why.help(format!(
            "`${number}` is an {wanted}, but is given an {found}; only a term of a `~` type can change sides"
        ))
    }

    /// For an invocation with several candidates, of which none is best or several are.
    #[cold]
    pub(super) fn no_choice(
        &self,
        all: &[Candidate],
        best: &[&Candidate],
        call: &Call,
        operands: &Operands,
    ) -> Box<Outcome> {
        let (message, listed) = match best {
            [] => ("no variant of this rule fits its variables", all.iter().collect()),
            _ => ("more than one variant of this rule fits; name the one that is meant", best.to_vec()),
        };
        let mut why = Diagnostic::error(message).at(call.head.map_or(call.place, |head| self.place_of(head)).span());
        for candidate in listed.iter().take(MAX_LISTED) {
            let wanted = self.describe_sequent(&candidate.signature.conclusion, candidate.signature.markers);
            why = why.help(format!("wanted: {wanted}  (by {})", self.head_name(candidate.head, call)));
        }
        Fault::Type.because(why.help(format!("found:  {}", self.describe_found(listed[0], call, operands))))
    }

    #[cold]
    pub(super) fn wrong_binder(&self, binder: Binder, premises: Slice, function: Place) -> Box<Outcome> {
        let words = binder.words().of(&self.ast.tokens).iter().map(|word| word.place);
        let place = words.reduce(Place::join).unwrap_or(function);
        let (wanted, found) = (counted(premises.len(), "function"), binder.functions.len());
        if premises.len() != found {
            return Fault::Type.at(place, format!("this binder must name {wanted} before a `/`, but names {found}"));
        }
        let variables = self.work.slots.iter().flat_map(|slot| slot.variables.start..slot.variables.end);
        let why =
            Diagnostic::error(format!("this binder must name {}", counted(variables.clone().count(), "variable")))
                .help(format!("wanted: {}", self.describe_variables(variables)))
                .help(format!("found:  {}", counted(binder.variables.len(), "word")));
        Fault::Type.because(why.at(place.span()))
    }

    #[cold]
    pub(super) fn hidden_name(&self, id: BindingId, place: Place) -> Box<Outcome> {
        let binding = &self.work.bindings[id as usize];
        let hint = match binding.meaning {
            _ if binding.is_filtered => {
                "the premise that this stands in only sees outer variables of the type of its context"
            }
            Meaning::Variable(variable) if variable.side == Side::Input => {
                "the premise that this stands in has no `*` on its left, so it sees no outer inputs"
            }
            Meaning::Variable(_) => {
                "the premise that this stands in has no `*` on its right, so it sees no outer outputs"
            }
            Meaning::Function(_) => "its sequent has a `*` on a side where the premise that this stands in has none",
        };
        Fault::Scope.hinted(place, format!("`{}` is hidden here", &self.symbols[binding.name]), hint)
    }

    #[cold]
    pub(super) fn unknown_name(&self, key: RuleKey, place: Place) -> Box<Outcome> {
        let mut why = Diagnostic::error(format!("there is no `{}` here", self.rule_name(key))).at(place.span());
        if !self.scopes.find_rules(self.work.view.end(), key).is_empty() {
            why = why.help(
                "a rule only sees those declared before it, so not itself; repeat with `count`, `fold` or `loop`",
            );
        } else {
            why.help.extend(self.import_hint(key.0));
        }
        Fault::Scope.because(why)
    }

    /// Names the standard library that has this name, if one does.
    pub(super) fn import_hint(&self, name: Symbol) -> Option<String> {
        let exports =
            |text: &'static str| text.split(';').filter_map(|definition| definition.trim().strip_prefix("->"));
        let has_name = |items: &str| items.split(' ').any(|item| item.split('/').next() == Some(&self.symbols[name]));
        let library = LIBRARIES.iter().find(|library| exports(library.text).any(has_name))?;
        Some(format!("import it with `<- \"{}\";`", library.name))
    }
}

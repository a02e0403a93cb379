//! Turns written types into nodes, and written rule types into signatures.

use outcome::Step;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::Checker;
use super::scope::View;
use super::signature::{Marker, Need, Sequent, Side, Signature, Term};
use super::types::{Join, NATURAL, Node, Sort, Ty, UNIT};
use crate::gentzen::fault::{Fault, Place, counted};
use crate::gentzen::proof::TypeId;
use crate::gentzen::slice::Slice;
use crate::gentzen::syntax::ast::{self, Function, MarkerKind, Prefix, RuleType, Type, TypeIndex};
use crate::gentzen::syntax::symbols::Symbol;

/// The state of reading one synonym or rule type.
#[derive(Default)]
struct Reading {
    view: View,
    in_synonym: bool,
    /// The markers, or the synonym's parameters.
    markers: SmallVec<[Marker; 8]>,
    indices: FxHashMap<Marker, u32>,
    /// The `*` marker of the current term.
    star: Option<u32>,
    /// Each `?f` that stands for a value parameter, in the order of the text: its index, and what it needs.
    needs: Vec<(u32, Need)>,
}

impl Reading {
    /// Starts with the parameters of a type as the first markers.
    fn with_parameters(mut self, checker: &Checker<'_, '_>, id: TypeId) -> Self {
        for parameter in &checker.types.definitions[id as usize].parameters {
            self.index(Marker::any(parameter.name));
        }
        self
    }

    fn index(&mut self, marker: Marker) -> u32 {
        let new = self.markers.len() as u32;
        let index = if marker.name == Symbol::IGNORE { new } else { *self.indices.entry(marker).or_insert(new) };
        if index == new {
            self.markers.push(marker);
        }
        index
    }
}

impl Checker<'_, '_> {
    pub(super) fn read_synonym(&mut self, id: TypeId, body: TypeIndex, view: View) -> Step<Ty> {
        let mut reading = Reading { view, in_synonym: true, ..Reading::default() }.with_parameters(self, id);
        self.read_type(body, &mut reading)
    }

    /// The rule type of a value parameter of the class type `id`.
    pub(super) fn read_parameter_type(&mut self, id: TypeId, rule_type: RuleType, view: View) -> Step<Signature> {
        let mut reading = Reading { view, ..Reading::default() }.with_parameters(self, id);
        self.read_signature(rule_type, &mut reading)
    }

    /// The type of a declared rule, and the hidden functions that its markers call for.
    pub(super) fn read_rule_type(&mut self, rule_type: RuleType, view: View) -> Step<(Signature, Slice)> {
        let mut reading = Reading { view, ..Reading::default() };
        let signature = self.read_signature(rule_type, &mut reading)?;
        let mut seen = FxHashSet::default();
        let first_places = reading.needs.into_iter().filter(|&(marker, _)| seen.insert(marker));
        Ok((signature, Slice::append(&mut self.needs, first_places.map(|(_, need)| need))))
    }

    fn read_signature(&mut self, rule_type: RuleType, reading: &mut Reading) -> Step<Signature> {
        let first = self.sequents.len();
        for index in rule_type.premises.range() {
            let premise = self.read_sequent(self.ast.sequents[index], reading)?;
            self.sequents.push(premise);
        }
        let premises = Slice::new(first, self.sequents.len());
        let conclusion = self.read_sequent(rule_type.conclusion, reading)?;
        Ok(Signature {
            premises,
            conclusion,
            markers: Slice::append(&mut self.markers, reading.markers.iter().copied()),
        })
    }

    fn read_sequent(&mut self, written: ast::Sequent, reading: &mut Reading) -> Step<Sequent> {
        let mut slots = SmallVec::<[(Term, Option<u32>); 8]>::new();
        let mut sequent = Sequent { contexts: Slice::new(self.terms.len(), self.terms.len()), ..Sequent::default() };
        for (side, terms) in [(Side::Input, written.inputs), (Side::Output, written.outputs)] {
            for index in terms.range() {
                let (ast::Term { number, body, .. }, needs) = (self.ast.terms[index], reading.needs.len());
                let term = Term { ty: self.read_type(body, reading)?, side, star: reading.star.take(), number: 0 };
                if term.star.is_some() {
                    reading.needs.truncate(needs);
                }
                if term.star.is_some() && number.is_none() {
                    self.terms.push(term);
                    sequent.contexts.end += 1;
                    sequent.has_context[side as usize] = true;
                } else {
                    slots.push((term, number.map(|number| number.value)));
                }
            }
        }
        number_slots(&mut slots);
        slots.sort_by_key(|(term, _)| term.number);
        if let Some(pair) = slots.windows(2).find(|pair| pair[0].0.number == pair[1].0.number) {
            return Err(Fault::Type.at(written.place, format!("`${}` comes twice in this sequent", pair[0].0.number)));
        }
        sequent.slots = Slice::append(&mut self.terms, slots.iter().map(|&(term, _)| term));
        Ok(sequent)
    }

    fn read_type(&mut self, index: TypeIndex, reading: &mut Reading) -> Step<Ty> {
        let (written, place) = self.ast.types[index as usize];
        let node = match written {
            Type::Natural => return Ok(NATURAL),
            Type::Unit => return Ok(UNIT),
            Type::Bottom => Node::Prefixed(Prefix::Not, UNIT),
            Type::Or(left, right) => {
                Node::Joined(Join::Or, self.read_type(left, reading)?, self.read_type(right, reading)?)
            }
            Type::And(left, right) => {
                Node::Joined(Join::And, self.read_type(left, reading)?, self.read_type(right, reading)?)
            }
            Type::Prefixed(prefix, inner) => Node::Prefixed(prefix, self.read_type(inner, reading)?),
            Type::Diamond(inner) => {
                let inner = self.read_type(inner, reading)?;
                let negated = self.types.not(inner);
                Node::Prefixed(Prefix::Not, self.types.add(Node::Prefixed(Prefix::Box, negated)))
            }
            Type::Atomic(name) => Node::Atomic(name.symbol),
            Type::Marker(kind, word) => read_marker(Marker { kind, name: word.symbol }, place, reading)?,
            Type::Name(_) => return self.read_applied(index, Slice::default(), reading),
            Type::Applied { head, operands } => return self.read_applied(head, operands, reading),
            Type::Quote(_) => return Err(Fault::Type.at(place, "`{…}` can only be an operand of a named type")),
        };
        Ok(self.types.add(node))
    }

    fn read_applied(&mut self, head: TypeIndex, operands: Slice, reading: &mut Reading) -> Step<Ty> {
        let head = match self.ast.types[head as usize] {
            (Type::Name(name), place) if !self.is_parameter(name, reading) => {
                let id = self.find_type(name, place, reading)?;
                return self.read_named(id, place, operands, reading);
            }
            (Type::Name(name), place) if reading.in_synonym && !operands.is_empty() => {
                return Err(Fault::Type.at(place, format!("the parameter `{}` takes no operands", &self.symbols[name])));
            }
            (Type::Name(name), _) => self.types.add(Node::Hole(reading.index(Marker::any(name)))),
            _ => self.read_type(head, reading)?,
        };
        let mut read = SmallVec::<[Ty; 4]>::new();
        for position in operands.range() {
            read.push(self.read_type(self.ast.children[position], reading)?);
        }
        Ok(self.types.apply(head, &read))
    }

    fn is_parameter(&self, name: Symbol, reading: &Reading) -> bool {
        match reading.in_synonym {
            true => reading.indices.contains_key(&Marker::any(name)),
            false => self.header_parameters.contains_key(&name),
        }
    }

    fn find_type(&self, name: Symbol, place: Place, reading: &Reading) -> Step<TypeId> {
        self.scopes.find_type(reading.view, name, reading.in_synonym).ok_or_else(|| {
            let hint = match self.scopes.find_type(reading.view.end(), name, true) {
                Some(_) => "it comes later in the file; move it up".into(),
                None => {
                    self.import_hint(name).unwrap_or_else(|| format!("any type is written `?{}`", &self.symbols[name]))
                }
            };
            Fault::Scope.hinted(place, format!("there is no type `{}` here", &self.symbols[name]), hint)
        })
    }

    fn read_named(&mut self, id: TypeId, place: Place, operands: Slice, reading: &mut Reading) -> Step<Ty> {
        let definition = &self.types.definitions[id as usize];
        let arity = definition.parameters.len();
        let is_own = !reading.in_synonym && definition.class.is_some() && definition.class == reading.view.class;
        if operands.len() != arity && !(is_own && operands.is_empty()) {
            let (name, wanted) = (&self.symbols[definition.name], counted(arity, "operand"));
            return Err(Fault::Type.at(place, format!("`{name}` takes {wanted}, but has {}", operands.len())));
        }
        let mut read = SmallVec::<[Ty; 4]>::new();
        let mut needs = SmallVec::<[usize; 4]>::new();
        for position in 0..arity {
            let parameter = self.types.definitions[id as usize].parameters[position];
            let operand = match operands.of(&self.ast.children).get(position) {
                Some(&written) => self.read_operand(written, parameter.sort, reading)?,
                None => self.types.add(Node::Hole(reading.index(Marker::any(parameter.name)))),
            };
            if let (Sort::Value(..), Node::Hole(index)) = (parameter.sort, self.types.node(operand))
                && let Marker { kind: MarkerKind::Any, name } = reading.markers[index as usize]
            {
                let name = if self.header_parameters.get(&name) == Some(&true) { name } else { Symbol::IGNORE };
                needs.push(reading.needs.len());
                reading.needs.push((index, Need { class: id, parameter: position, operands: operand, name }));
            }
            read.push(operand);
        }
        let head = self.types.add(Node::Named(id));
        let applied = self.types.apply(head, &read);
        for position in needs {
            reading.needs[position].1.operands = self.types.spine(applied).1;
        }
        Ok(applied)
    }

    /// An operand of a named type, which may be a quote or a constructor.
    fn read_operand(&mut self, index: TypeIndex, sort: Sort, reading: &mut Reading) -> Step<Ty> {
        let node = match (self.ast.types[index as usize], sort) {
            ((Type::Quote(function), _), _) => match self.ast.functions[function as usize].0 {
                Function::Name(name) if !reading.in_synonym && self.header_parameters.get(&name) == Some(&true) => {
                    Node::Hole(reading.index(Marker::any(name)))
                }
                _ => self.quote(function, reading.view)?,
            },
            ((Type::Name(name), place), Sort::Constructor) if !self.is_parameter(name, reading) => {
                Node::Named(self.find_type(name, place, reading)?)
            }
            _ => return self.read_type(index, reading),
        };
        Ok(self.types.add(node))
    }
}

fn read_marker(marker: Marker, place: Place, reading: &mut Reading) -> Step<Node> {
    if reading.in_synonym {
        let hint = "give the synonym a parameter, as in `pair a := a /\\ a`";
        return Err(Fault::Type.hinted(place, "a synonym cannot have a marker in it", hint));
    }
    let index = reading.index(marker);
    match marker.kind {
        MarkerKind::Many if *reading.star.get_or_insert(index) == index => Ok(Node::Star),
        MarkerKind::Many => Err(Fault::Type.at(place, "a term cannot have two different `*` markers")),
        MarkerKind::Any | MarkerKind::Fresh => Ok(Node::Hole(index)),
    }
}

/// Gives each slot its written number, or the next free one after that of the slot before it.
fn number_slots(slots: &mut [(Term, Option<u32>)]) {
    // For each number that is in use, a greater one to try instead.
    let mut taken = FxHashMap::<u64, u64>::default();
    if slots.iter().any(|(_, written)| written.is_none()) {
        taken.extend(
            slots.iter().filter_map(|&(_, written)| written).map(|number| (number.into(), u64::from(number) + 1)),
        );
    }
    let mut previous = 0;
    for (term, written) in slots {
        previous = written.map(u64::from).unwrap_or_else(|| {
            let tried: Vec<_> =
                std::iter::successors(Some(previous + 1), |number| taken.get(number).copied()).collect();
            let free = tried[tried.len() - 1];
            taken.extend(tried.into_iter().map(|number| (number, free + 1)));
            free
        });
        term.number = previous;
    }
}

//! A class with random primary and secondary rules, and a proof for each pair. A second class may extend it.

use std::rc::Rc;

use super::Generator;
use super::definitions::rigid;
use super::files::Unit;
use super::signatures::{Context, Marker, Sequent, Side, Signature, Slot, input, output};
use super::types::{Data, Form, Type};
use crate::languages::gentzen::features::{CLASS_PARAMETERS, EXTENSIONS, RECURSION};

struct Class {
    /// Its type, with the marker `?a` if it has a type parameter.
    object: Type,
    /// The value parameter `v`, as a function.
    value: Option<Rc<Signature>>,
    /// The primary rules come first.
    rules: Vec<ClassRule>,
}

struct ClassRule {
    signature: Signature,
    /// The position of the class term among the slots.
    term: usize,
    /// Whether the second class declares it.
    is_further: bool,
}

impl ClassRule {
    fn is_primary(&self) -> bool {
        self.signature.conclusion.slots[self.term].side == Side::Output
    }

    fn port(&self) -> String {
        format!("{} ${}", self.signature.name, self.term + 1)
    }
}

/// A primary rule that holds a value of the class is secondary too. Its cut-elimination rule just builds both values.
fn rebuilding(first: &ClassRule, second: &ClassRule, object: &Type) -> Option<String> {
    let is_held = |slot: &Slot| slot.side == Side::Input && slot.object == *object;
    let held = second.signature.conclusion.slots.iter().position(is_held).filter(|_| second.is_primary())?;
    let (mut functions, mut variables) = (Vec::new(), Vec::new());
    let [inner, outer] = [(first, first.term, "a"), (second, held, "b")].map(|(rule, cut, stem)| {
        let own_functions = (0..rule.signature.premises.len()).map(|at| format!("f{stem}{at}"));
        let mut own: Vec<_> = (1..rule.signature.conclusion.slots.len()).map(|at| format!("{stem}{at}")).collect();
        functions.extend(own_functions.clone());
        variables.extend(own.clone());
        own.insert(cut, "c".into());
        own.into_iter().chain(own_functions).fold(rule.signature.name.clone(), |text, name| text + " " + &name)
    });
    let (ports, functions) = (format!("{} {} ${}", first.port(), second.signature.name, held + 1), functions.join(","));
    Some(format!("{ports} = [{functions}/{}] cut ([c] {inner}) [c] {outer};\n", variables.join(",")))
}

impl Generator<'_, '_> {
    pub(super) fn class(&mut self) {
        let (at, name) = (self.data.len(), self.new_name("t"));
        let has_parameter = self.sometimes(CLASS_PARAMETERS, 65);
        let value = (!has_parameter && self.has(CLASS_PARAMETERS)).then(|| self.value_parameter());
        let header = match &value {
            Some(value) => format!("{name} {{v : {}}}", self.spell_rule_type(value, 1)),
            None if has_parameter => format!("{name} {}", self.dice.pick(&["a", "[a]", "[a()]"])),
            None => name.clone(),
        };
        let operand = has_parameter.then(|| Form::Marker(0).alone());
        let object = Type { form: Form::Data(at), parts: operand.into_iter().collect() };
        let mut class = Class { object, value, rules: Vec::new() };
        self.class_rules(&mut class);

        let spelled = |operand: &str| if class.value.is_some() { format!("{name}{operand}") } else { name.clone() };
        self.data.push(Data { name: spelled(self.dice.pick(&["", " {v}", " ?v"])), has_parameter, ..Data::default() });
        self.in_class = Some(at);
        let mut text = format!("{{\n{header};\n{}", self.members(&class, false));
        let normal = class.value.as_ref().map(|value| self.normal_rule(&class, value, &mut text));
        self.in_class = None;
        self.data[at].name = spelled(" ?v");

        // A secondary rule that is not exported is still there for the second class's cut-elimination rules.
        let is_protected = class.rules.iter().filter(|rule| !rule.is_primary()).count() > 1 && self.dice.chance(50);
        let protected = class.rules.iter().position(|rule| !rule.is_primary()).filter(|_| is_protected);
        let exported = |(at, rule): &(usize, &ClassRule)| !rule.is_further && Some(*at) != protected;
        let names = class.rules.iter().enumerate().filter(exported).map(|(_, rule)| &rule.signature).chain(&normal);
        let mut names = names.map(|rule| rule.name.as_str()).collect::<Vec<_>>().join(" ");
        match class.rules.iter().find(|rule| rule.is_further) {
            Some(further) => {
                text += &self.extension(&class, further, &name, &names);
                names = format!("{names} {}", further.signature.name);
            }
            None => text += &format!("-> {}{name} {names};\n}};\n", self.dice.pick(&["", "?"])),
        }
        self.units.push(Unit::new(text, &format!("{name} {names}")));

        let usable = class.rules.into_iter().enumerate().filter(|(at, _)| Some(*at) != protected).map(|(_, rule)| rule);
        let (primaries, secondaries): (Vec<_>, Vec<_>) = usable.partition(ClassRule::is_primary);
        let mut constructors: Vec<_> = primaries.into_iter().map(|rule| rule.signature).collect();
        self.data[at].name = name;
        if let Some(value) = &class.value {
            self.fix_value(at, value, &mut constructors);
        }
        self.data[at].constructors = constructors.into_iter().map(Rc::new).collect();
        self.rules.extend(normal.into_iter().chain(secondaries.into_iter().map(|rule| rule.signature)).map(Rc::new));
    }

    fn value_parameter(&mut self) -> Rc<Signature> {
        let markers = self.dice.below(2);
        Rc::new(self.signature("v", markers))
    }

    /// One or two rules of each sort. The last of either sort may be left to a second class.
    fn class_rules(&mut self, class: &mut Class) {
        let leaves = class.object.parts.clone();
        for index in 0..1 + self.dice.below(2) {
            let mut slots: Vec<_> = (0..self.dice.below(3)).map(|_| input(self.any_type(1, &leaves))).collect();
            if index > 0 && self.has(RECURSION) {
                slots.push(input(class.object.clone()));
            }
            let term = self.dice.below(slots.len() + 1).max(self.dice.below(slots.len() + 1));
            slots.insert(term, output(class.object.clone()));
            let premises: Vec<_> = self.dice.chance(35).then(|| self.premise_type(&leaves)).into_iter().collect();
            let mut signature = Signature::new(&self.new_name("p"), &vec![Marker::Any; leaves.len()], premises, slots);
            // A function for a premise with `!?a` cannot be passed on, as other rules do with those of these two.
            if !self.has(RECURSION) && class.value.is_none() && self.dice.chance(40) {
                self.add_special_marker(&mut signature);
            }
            class.rules.push(ClassRule { signature, term, is_further: false });
        }
        for _ in 0..self.dice.pick(&[1, 1, 1, 1, 2]) {
            let (name, markers) = (self.new_name("e"), leaves.len() + usize::from(self.dice.chance(20)));
            let mut signature = self.signature(&name, markers);
            let term = self.dice.below(signature.conclusion.slots.len() + 1);
            signature.conclusion.slots.insert(term, input(class.object.clone()));
            self.add_special_marker(&mut signature);
            class.rules.push(ClassRule { signature, term, is_further: false });
        }
        let follows_its_like = |at: &usize| class.rules[*at].is_primary() == class.rules[at - 1].is_primary();
        if let Some(at) = self.dice.recent((1..class.rules.len()).filter(follows_its_like)) {
            class.rules[at].is_further = self.has(EXTENSIONS);
        }
    }

    /// The declarations and cut-elimination rules of the first class, or of the second.
    fn members(&mut self, class: &Class, is_second: bool) -> String {
        let mut text = String::new();
        for rule in class.rules.iter().filter(|rule| rule.is_further == is_second) {
            // A class term may be a synonym, but hold none.
            let has_operators = std::mem::take(&mut self.has_operators);
            text += &self.declaration(&rule.signature, 1);
            self.has_operators = has_operators;
        }
        for primary in class.rules.iter().filter(|rule| rule.is_primary()) {
            for secondary in class.rules.iter().filter(|rule| !rule.is_primary()) {
                if (primary.is_further || secondary.is_further) == is_second {
                    text += &format!(
                        "{} {} = {};\n",
                        primary.port(),
                        secondary.port(),
                        self.cut_rule(class, primary, secondary)
                    );
                }
            }
            let recursive = class.rules.iter().filter(|rule| (primary.is_further || rule.is_further) == is_second);
            text.extend(recursive.filter_map(|rule| rebuilding(primary, rule, &class.object)));
        }
        text
    }

    /// It may invoke the secondary rule again, but only on a value that the primary rule holds.
    fn cut_rule(&mut self, class: &Class, primary: &ClassRule, secondary: &ClassRule) -> String {
        let (mut premises, mut slots) = (Vec::new(), Vec::new());
        for (rule, first) in [(primary, 0), (secondary, primary.signature.markers.len())] {
            let mut markers = rigid(&rule.signature.markers, first);
            markers[..class.object.parts.len()].fill(Form::Rigid(0).alone());
            premises.extend(rule.signature.premises.iter().map(|premise| premise.with(&markers)));
            let mut own = rule.signature.conclusion.with(&markers).slots;
            own.remove(rule.term);
            slots.extend(own);
        }
        let mut further: Vec<_> = class.value.iter().cloned().collect();
        if let Some(held) = slots.iter_mut().find(|slot| slot.object.form == class.object.form) {
            held.fixed = Some(self.new_name("x"));
            let mut again = secondary.signature.clone();
            let mut markers: Vec<_> = (0..again.markers.len()).map(|at| Form::Marker(at).alone()).collect();
            markers[..class.object.parts.len()].fill(Form::Rigid(0).alone());
            again.premises = again.premises.iter().map(|premise| premise.with(&markers)).collect();
            again.conclusion = Sequent { inputs: Context::All, ..again.conclusion.with(&markers) };
            again.conclusion.slots[secondary.term].fixed = held.fixed.clone();
            further.push(Rc::new(again));
        }
        let size = (premises.len() + further.len()).min(2) + self.dice.few(2);
        self.closed_function(premises, &slots, further, size)
    }

    /// A rule with a definition, which invokes the value parameter.
    fn normal_rule(&mut self, class: &Class, value: &Rc<Signature>, text: &mut String) -> Signature {
        let name = self.new_name("n");
        let mut rule = self.signature(&name, 0);
        rule.conclusion.slots.insert(0, input(class.object.clone()));
        *text += &self.declare_and_define(&rule, vec![value.clone()], 2);
        rule
    }

    /// Ends the first class, open to `further` in one of the ways to say so, and writes the second.
    fn extension(&mut self, class: &Class, further: &ClassRule, name: &str, names: &str) -> String {
        let (mark, rule) = (if further.is_primary() { "&" } else { "%" }, &further.signature.name);
        let (exports, on_declaration, on_export) = match self.dice.below(4) {
            0 => (format!("{mark}{name}"), "", ""),
            1 => (format!("{name} {mark}{rule}"), "", ""),
            2 => (name.into(), mark, ""),
            _ => (name.into(), "", mark),
        };
        let members = self.members(class, true);
        format!("-> {exports} {names};\n}};\n{{\n{on_declaration}{members}-> {on_export}{rule};\n}};\n")
    }

    /// Gives the value parameter a function, through a synonym. Values are then built by rules that name it.
    fn fix_value(&mut self, at: usize, value: &Signature, constructors: &mut [Signature]) {
        let (synonym, function) = (self.new_name("s"), self.definition(value, Vec::new(), 1 + value.premises.len()));
        let name = self.data[at].name.clone();
        let (mut text, mut names) = (format!("{synonym} := {name} {{{function}}};\n"), synonym.clone());
        for rule in constructors {
            // The first of two rules only passes the hidden function on.
            for spelled in [format!("{name} ?w"), synonym.clone()].into_iter().skip(self.dice.below(2)) {
                self.data[at].name = spelled;
                let inner = std::mem::replace(&mut rule.name, self.new_name("p"));
                text += &format!("{}{} = {inner};\n", self.declaration(rule, 1), rule.name);
            }
            names = format!("{names} {}", rule.name);
        }
        self.units.push(Unit::new(text, &names));
    }
}

//! The definitions of a program: synonyms, rules and `main`.

use std::rc::Rc;

use super::Generator;
use super::code::Call;
use super::files::Unit;
use super::scope::{Goal, Scope};
use super::signatures::{Context, Marker, Sequent, Side, Signature, Slot, input, output};
use super::spelling::Level;
use super::types::{Data, Form, Type};
use crate::Features;
use crate::languages::gentzen::features::{
    BIG_NUMBERS, CLASS_PARAMETERS, CLASSES, GROUPS, INPUT, LISTS, RECURSION, RULES, SYNONYMS, VARIANTS,
};

impl Generator<'_, '_> {
    pub(super) fn program(&mut self) {
        if (self.has(BIG_NUMBERS) || self.has(INPUT)) && !self.sometimes(Features::INVALID, 30) {
            self.put();
        }
        if self.has(SYNONYMS) {
            self.define_synonyms();
        }
        if self.has(SYNONYMS) && self.has(RULES) {
            match self.dice.below(4) {
                0 | 1 if self.has(RECURSION) => self.chain(),
                2 if self.has(CLASSES) && self.has(CLASS_PARAMETERS) && self.has(LISTS) => self.holder(),
                2 | 3 => self.sealed(),
                _ => {}
            }
        }
        if self.has(CLASSES) {
            self.class();
        }
        if self.has(RULES) {
            (0..self.dice.pick(&[1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 3])).for_each(|_| self.rule());
        }
        self.main();
    }

    fn main(&mut self) {
        let result = if self.dice.chance(15) { self.plain_type(1) } else { Form::Unit.alone() };
        let main = Signature::new("main", &[], [], [input(Form::Io.alone()), output(result.clone())]);
        let (io, k) = (self.new_variable(Side::Input, Form::Io.alone()), self.new_variable(Side::Output, result));
        let goal = Goal { name: k.name.clone(), object: k.object.clone(), crosses: false };
        self.scope = Scope { variables: vec![io.clone(), k.clone()], functions: Vec::new(), home: Some(goal.clone()) };
        let mut agenda: Vec<_> = self.rules.iter().rev().take(3).cloned().map(Some).collect();
        let free =
            if agenda.is_empty() { 1 + usize::from(self.dice.chance(20)) } else { usize::from(self.dice.chance(15)) };
        agenda.splice(0..0, vec![None; free]);
        let body = self.work_off(&agenda, &goal);
        let text = format!("{}main = {};\n", self.declaration(&main, 1), self.lambda([&io.name, &k.name], body));
        self.units.push(Unit::new(text, "main"));
    }

    /// Computes and prints a value for each item: by invoking that rule, or else in any way.
    fn work_off(&mut self, agenda: &[Option<Rc<Signature>>], goal: &Goal) -> Call {
        let Some((rule, later)) = agenda.split_first() else { return self.prove(goal, 0) };
        let (object, first) = self.computation(rule.as_deref());
        let x = self.new_variable(Side::Input, object);
        let rest = self.with(&x, |this| match later {
            [] if goal.object.form == Form::Unit => this.print_last(&x, goal),
            _ => this.print_before(&x, |this| this.work_off(later, goal)),
        });
        let second = self.lambda([&x.name], rest);
        self.cut(first, second)
    }

    /// A type that can be printed, and a function that sends a value of it.
    fn computation(&mut self, rule: Option<&Signature>) -> (Type, String) {
        let (choice, size) = (self.dice.below(30), self.dice.few(7));
        let result = rule.iter().flat_map(|rule| &rule.conclusion.slots).find(|slot| slot.side == Side::Output);
        let (is_arithmetic, is_churn) =
            (rule.is_none() && choice >= 25, rule.is_none() && choice == 24 && self.has(LISTS));
        let object = match result {
            Some(slot) if slot.object.is_plain() => slot.object.clone(),
            _ if is_arithmetic => self.tuple_type(),
            _ if is_churn => Form::And.of([self.type_in_scope(2), Form::List.of([self.type_in_scope(1)])]),
            _ => Some(self.type_in_scope(2)).filter(Type::shows).unwrap_or_else(|| Form::Natural.alone()),
        };
        let function = self.producer(&object, |this, made| match rule {
            Some(rule) => this.invoke(rule, None, made, size / 2).unwrap_or_else(|| this.prove(made, size)),
            None if is_arithmetic => this.arithmetic(made),
            None if is_churn => this.churn(made),
            None => this.prove(made, 1 + size),
        });
        (object, function)
    }

    /// `put` writes a byte as it is, and for another number how it compares with the big ones.
    fn put(&mut self) {
        let mark = |mark: char| format!("(cut '{mark}' [c] outbyte io c k)");
        let beyond = if self.has(BIG_NUMBERS) {
            format!("(cut {} [b] cmp n b (true k) {} {})", 1_u128 << self.big, mark('='), mark('>'))
        } else {
            "(true k)".into()
        };
        let body = format!("[io,n,k] cut 256 [m] cmp n m (outbyte io n k) {} {beyond}", mark('$'));
        self.units.push(Unit::new(format!("put : () / (iosys, |\\| |- ++);\nput = {body};\n"), "put"));
        self.has_put = true;
    }

    /// Synonyms stand in any order, since they may refer to later ones.
    fn define_synonyms(&mut self) {
        let (mut lines, mut names) = (vec!["nothing := ???;\n".to_owned()], "nothing".to_owned());
        self.has_operators = self.dice.chance(40);
        if self.has_operators {
            lines.extend(["both x y := same x /\\ y;\n".into(), "same x := x;\n".into()]);
            names += " both same";
        }
        for _ in 0..self.dice.below(3) {
            let (name, meaning) = (self.new_name("s"), self.any_type(2, &[]));
            let line = format!("{name} := {};\n", self.spell(&meaning, &[], Level::Sum));
            lines.insert(self.dice.below(lines.len() + 1), line);
            names = names + " " + &name;
            self.synonyms.push((name, meaning));
        }
        self.units.push(Unit::new(lines.concat(), &names));
    }

    /// A recursive synonym in two spellings, which its rules convert between.
    fn chain(&mut self) {
        let element = self.plain_type(0);
        let (x, chain) = (self.spell(&element, &[], Level::Applied), Form::Data(self.data.len()).alone());
        let text = format!(
            "chain := ++ \\/ {x} /\\ chain;\nlinks := ++ \\/ {x} /\\ (++ \\/ {x} /\\ links);\n\
             stop : () / (|- chain);\nstop = [k] left k true;\n\
             link : () / ({x}, chain |- links);\nlink = [x,c,k] right k [p] split p (init x) (init c);\n\
             open : (*a |- *b; {x}, chain, *a |- *b) / (links, *a |- *b);\n\
             open = [f,g/c] split c ([_] f) [p] left p [x] right p [r] g x r;\n"
        );
        let parts = [input(element), input(chain.clone())];
        let stop = Signature::new("stop", &[], [], [output(chain.clone())]);
        let link = Signature::new("link", &[], [], [&parts[..], &[output(chain.clone())]].concat());
        let open = Signature::new("open", &[], [Sequent::open([]), Sequent::open(parts)], [input(chain)]);
        self.units.push(Unit::new(text, "chain links stop link open"));
        self.add_data(Data { name: "chain".into(), ..Data::default() }, vec![stop, link], vec![open]);
    }

    /// A synonym that is exported as opaque, from a class or a file.
    fn sealed(&mut self) {
        let held = self.plain_type(1);
        let x = self.spell(&held, &[], Level::Sum);
        let text = format!(
            "secret := {x};\nwrap : () / ({x} |- secret);\nwrap = init;\nunwrap : () / (secret |- {x});\nunwrap = init;\n"
        );
        let unit = if self.has(CLASSES) {
            Unit::new(format!("{{\n{text}-> ?secret wrap unwrap;\n}};\n"), "secret wrap unwrap")
        } else {
            Unit::new(text, "?secret wrap unwrap")
        };
        self.units.push(unit);
        self.add_wrapper("secret", held);
    }

    /// A class whose parameter is a type constructor.
    fn holder(&mut self) {
        let element = self.plain_type(1);
        let (x, kind) =
            (self.spell(&element, &[], Level::Operand), self.dice.pick(&["f _()", "f()", "f(_())", "f x{++}"]));
        let text = format!(
            "many x := .. x;\n{{\nholder [{kind}];\nhold : () / (f {x} |- holder);\nrelease : () / (holder f |- ?f {x});\n\
             hold $2 release $1 = init;\n-> holder hold release;\n}};\nheld := holder many;\n\
             wrap : () / (many {x} |- held);\nwrap = hold;\nunwrap : () / (held |- .. {x});\nunwrap = release;\n"
        );
        self.units.push(Unit::new(text, "held wrap unwrap"));
        self.add_wrapper("held", Form::List.of([element]));
    }

    /// Registers a type that `wrap` and `unwrap` convert from and to `held`.
    fn add_wrapper(&mut self, name: &str, held: Type) {
        let wrapped = Form::Data(self.data.len()).alone();
        let wrap = Signature::new("wrap", &[], [], [input(held.clone()), output(wrapped.clone())]);
        let unwrap = Signature::new("unwrap", &[], [], [input(wrapped), output(held)]);
        self.add_data(Data { name: name.into(), ..Data::default() }, vec![wrap], vec![unwrap]);
    }

    pub(super) fn add_data(&mut self, data: Data, constructors: Vec<Signature>, eliminators: Vec<Signature>) {
        self.data.push(Data { constructors: constructors.into_iter().map(Rc::new).collect(), ..data });
        self.rules.extend(eliminators.into_iter().map(Rc::new));
    }

    fn rule(&mut self) {
        let mut name = self.new_name("r");
        if self.sometimes(VARIANTS, 80) {
            name = format!("over/{name}");
        }
        let markers = self.dice.below(3);
        let mut rule = self.signature(&name, markers);
        self.add_special_marker(&mut rule);
        let size = self.dice.few(3) + rule.premises.len();
        let text = self.declare_and_define(&rule, Vec::new(), size);
        self.units.push(Unit::new(text, &name));
        self.rules.push(Rc::new(rule));
    }

    /// A rule type that can be proved: it has an input for each marker, and its first output can be made from them.
    pub(super) fn signature(&mut self, name: &str, markers: usize) -> Signature {
        let leaves: Vec<_> = (0..markers).map(|at| Form::Marker(at).alone()).collect();
        let home = if markers > 0 && self.dice.chance(60) { self.dice.pick(&leaves) } else { self.plain_type(1) };
        let mut slots: Vec<_> = leaves.iter().cloned().map(input).chain([output(home)]).collect();
        if self.dice.chance(60) {
            slots.insert(0, input(Form::Io.alone()));
        }
        for _ in 0..self.dice.few(3) {
            let object = self.any_type(1, &leaves);
            if self.dice.chance(25) {
                slots.push(output(object));
            } else {
                slots.insert(self.dice.below(slots.len() + 1), input(object));
            }
        }
        let premises: Vec<_> = (0..self.dice.pick(&[0, 0, 1, 1, 1, 2])).map(|_| self.premise_type(&leaves)).collect();
        Signature::new(name, &vec![Marker::Any; markers], premises, slots)
    }

    /// A premise that hides outer names has a plain output of its own.
    pub(super) fn premise_type(&mut self, leaves: &[Type]) -> Sequent {
        let (inputs, outputs) = (self.context(), self.context());
        let mut slots: Vec<_> = (0..self.dice.below(3)).map(|_| input(self.any_type(1, leaves))).collect();
        if inputs != Context::All || outputs != Context::All {
            slots.push(output(self.plain_type(0)));
        }
        if self.dice.chance(if slots.last().is_some_and(|slot| slot.side == Side::Output) { 20 } else { 70 }) {
            slots.push(output(self.any_type(1, leaves)));
        }
        Sequent { slots, inputs, outputs }
    }

    /// Hands a group through to the first premise, or gives that a list of a fresh type.
    pub(super) fn add_special_marker(&mut self, rule: &mut Signature) {
        let Some(premise) = rule.premises.first_mut() else { return };
        let marker = Form::Marker(rule.markers.len()).alone();
        if self.sometimes(GROUPS, 80) {
            let slot = if self.dice.chance(30) { output(marker) } else { input(marker) };
            rule.markers.push(Marker::Many(slot.side));
            rule.conclusion.slots.push(slot.clone());
            premise.slots.push(slot);
        } else if self.has(LISTS) && self.sometimes(SYNONYMS, 50) {
            rule.markers.push(Marker::Fresh);
            premise.slots.insert(0, input(Form::List.of([marker])));
        }
    }

    pub(super) fn declaration(&mut self, rule: &Signature, first: usize) -> String {
        format!("{} : {};\n", rule.full_name(), self.spell_rule_type(rule, first))
    }

    /// `further` are functions that it sees besides its own.
    pub(super) fn declare_and_define(&mut self, rule: &Signature, further: Vec<Rc<Signature>>, size: usize) -> String {
        let first = self.dice.pick(&[1, 1, 1, 1, 0, 3]);
        format!("{}{} = {};\n", self.declaration(rule, first), rule.full_name(), self.definition(rule, further, size))
    }

    pub(super) fn definition(&mut self, rule: &Signature, further: Vec<Rc<Signature>>, size: usize) -> String {
        let markers = rigid(&rule.markers, 0);
        let premises: Vec<_> = rule.premises.iter().map(|premise| premise.with(&markers)).collect();
        self.closed_function(premises, &rule.conclusion.with(&markers).slots, further, size)
    }

    /// A function that sees no outer variable.
    pub(super) fn closed_function(
        &mut self,
        premises: Vec<Sequent>,
        slots: &[Slot],
        further: Vec<Rc<Signature>>,
        size: usize,
    ) -> String {
        self.scope = Scope { functions: further, ..Scope::default() };
        let names: Vec<_> = premises.iter().map(|_| self.new_name("f")).collect();
        for (name, conclusion) in names.iter().zip(premises) {
            self.scope.functions.push(Rc::new(Signature { name: name.clone(), conclusion, ..Signature::default() }));
        }
        self.body(&names, slots, None, size)
    }
}

/// What `markers` are inside a definition, numbered from `first`.
pub fn rigid(markers: &[Marker], first: usize) -> Vec<Type> {
    let form = |(marker, at)| if let &Marker::Many(_) = marker { Form::Bundle(at) } else { Form::Rigid(at) };
    markers.iter().zip(first..).map(form).map(Form::alone).collect()
}

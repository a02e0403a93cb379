//! The type-directed generator: its state, and its choices of names and types.

use super::super::features::*;
use super::code::{Code, Type};
use super::dice::Dice;
use crate::{Case, Features};

/// One form of type, within a number of levels.
type Form<G> = fn(&mut G, usize) -> Type;

/// What a program is meant to do.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Intent {
    /// Run to its end.
    Valid,
    /// Be well typed, but take no care to avoid exceptions or wrong options.
    MayFail,
    /// Have a wrong type or name in about one place.
    OneMistake,
}

/// A name in scope, or a call that stands in for one.
#[derive(Clone)]
pub(super) struct Variable {
    pub code: Code,
    pub of_type: Type,
    pub role: Role,
    /// Its number of elements, if assignments are to keep that.
    pub length: Option<usize>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// It may be assigned and shadowed.
    Ordinary,
    /// It may be assigned, but must stay visible.
    Device,
    /// It may be shadowed.
    Predefined,
    /// Termination rests on it, so it may only be read.
    Counter,
    /// It is not to be used here.
    Hidden,
}

pub(super) struct Generator<'g, 'r, 'b> {
    pub dice: &'g mut Dice<'r, 'b>,
    features: &'g Features,
    pub intent: Intent,
    /// The variables in scope, the innermost last, and where those of the current block begin.
    pub scope: Vec<Variable>,
    pub block_start: usize,
    /// How many more compound phrases there may be, and how many are open.
    pub budget: usize,
    pub depth: usize,
    /// Whether an exception is welcome here.
    pub may_raise: bool,
    /// The variable that gathers what the program computes.
    pub record: Option<Type>,
    pub options: Vec<(String, String)>,
    names_made: usize,
}

impl<'g, 'r, 'b> Generator<'g, 'r, 'b> {
    pub fn new(dice: &'g mut Dice<'r, 'b>, features: &'g Features, intent: Intent) -> Self {
        let logic = || Type::Bit.to(Type::Bit.to(Type::Bit));
        let on_numbers = |result| Type::bits().to(Type::bits().to(result));
        // `-` is missing since it may raise, and `length` and `message` since they are no values.
        let predefined = [
            ("or", logic(), Role::Predefined),
            ("and", logic(), Role::Predefined),
            ("not", Type::Bit.to(Type::Bit), Role::Predefined),
            (">", on_numbers(Type::Bit), Role::Predefined),
            ("<", on_numbers(Type::Bit), Role::Counter),
            ("+", on_numbers(Type::bits()), Role::Counter),
            ("&", on_numbers(Type::bits()), Role::Counter),
        ];
        let variable = |(name, of_type, role)| Variable { code: Code::atom(name), of_type, role, length: None };
        let scope = predefined.map(variable).to_vec();
        // The oracle's time goes by the token, and many small cases find more than a few large ones.
        let most = dice.weighted(&[(12, 6), (6, 12), (1, 30)]);
        let budget = 2 + dice.below(most);
        let (block_start, may_raise) = (scope.len(), intent == Intent::MayFail);
        let (record, options) = (None, Vec::new());
        Self { dice, features, intent, scope, block_start, budget, depth: 0, may_raise, record, options, names_made: 0 }
    }

    pub fn case(mut self) -> Case {
        let program = self.program();
        Case { options: self.options, ..Case::new(program) }
    }

    /// Whether `feature` is on, and so are those that its programs cannot do without.
    pub fn has(&self, feature: &str) -> bool {
        let needs: &[&str] = match feature {
            LOOPS | DEVICES => &[VARIABLES],
            RECURSION => &[VARIABLES, LAMBDAS, CONDITIONALS],
            OBJECTS => &[LAMBDAS],
            GENERICS => &[LAMBDAS, CREATIONS],
            EXCEPTIONS => &[SYMBOLS, CREATIONS],
            _ => &[],
        };
        self.features.has(feature) && needs.iter().all(|needed| self.features.has(needed))
    }

    /// `weight` if `feature` is on, and else none.
    pub fn given(&self, feature: &str, weight: usize) -> usize {
        if self.has(feature) { weight } else { 0 }
    }

    /// Whether the one mistake is to be made now.
    pub fn errs(&mut self, percent: usize) -> bool {
        let now = self.intent == Intent::OneMistake && self.dice.chance(percent);
        if now {
            self.intent = Intent::Valid;
        }
        now
    }

    /// Makes a compound phrase, if the budget allows one more.
    pub fn spend<T>(&mut self, make: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        const DEEPEST: usize = 6;
        self.budget = self.budget.checked_sub(1).filter(|_| self.depth < DEEPEST)?;
        self.depth += 1;
        let made = make(self);
        self.depth -= 1;
        made
    }

    /// Charges for a phrase that is as long as several others.
    pub fn charge(&mut self, phrases: usize) {
        self.budget = self.budget.saturating_sub(phrases);
    }

    /// Makes something whose declarations end with it.
    pub fn scoped<T>(&mut self, make: impl FnOnce(&mut Self) -> T) -> T {
        let (outer_start, visible) = (self.block_start, self.scope.len());
        self.block_start = visible;
        let made = make(self);
        if !self.errs(2) {
            self.scope.truncate(visible);
        }
        self.block_start = outer_start;
        made
    }

    pub fn declare(&mut self, name: &str, of_type: &Type, role: Role, length: Option<usize>) {
        self.scope.push(Variable { code: Code::atom(name), of_type: of_type.clone(), role, length });
    }

    /// One of the visible variables for which `suits` holds, more likely a recent one.
    pub fn variable(&mut self, suits: impl Fn(&Variable) -> bool) -> Option<Variable> {
        let is_visible = |at: usize| {
            self.scope[at].role != Role::Hidden
                && self.scope[at + 1..].iter().all(|inner| inner.code != self.scope[at].code)
        };
        let found: Vec<_> = (0..self.scope.len()).filter(|&at| suits(&self.scope[at]) && is_visible(at)).collect();
        let at = self.dice.pick_any(&found).max(self.dice.pick_any(&found))?;
        Some(self.scope[at].clone())
    }

    /// A name that the program has not used.
    pub fn fresh_name(&mut self) -> String {
        const ODD: [&str; 14] =
            ["news", "iff", "va", "tr", "*", "x*", "<-", "1", "a,b", "_", "\"", "\\", "whilee", "handler"];
        const WIDE: [&str; 7] = ["é", "名", "μ", "∀", "𝔹", "↔", "◐"];
        let (letter, round) = (char::from(b'a' + (self.names_made % 26) as u8), self.names_made / 26);
        self.names_made += 1;
        let stem = match self.dice.weighted(&[(20, 0), (1, 1), (self.given(UNICODE, 6), 2)]) {
            0 => "",
            1 => self.dice.pick(&ODD),
            _ => self.dice.pick(&WIDE),
        };
        let name = if self.dice.chance(50) { format!("{stem}{letter}") } else { format!("{letter}{stem}") };
        // No stem with a letter spells another's name, but it may spell a keyword.
        if round > 0 || matches!(name.as_str(), "var" | "try") { format!("{name}{round}") } else { name }
    }

    /// A name to declare in the current block, which may hide another.
    pub fn name(&mut self) -> String {
        if self.errs(6) {
            return self.dice.pick_any(&self.scope).map_or_else(|| "if".into(), |taken| taken.code.to_string());
        }
        if self.has(SHADOWING) && self.dice.chance(40) {
            let outer = self.scope[..self.block_start].iter();
            let outer = outer.filter(|outer| matches!(outer.role, Role::Ordinary | Role::Predefined));
            let mut names: Vec<_> = outer.map(|outer| outer.code.clone()).chain([Code::atom("bit")]).collect();
            names.retain(|name| self.scope[self.block_start..].iter().all(|sibling| sibling.code != *name));
            if let Some(name) = self.dice.pick_any(&names) {
                return name.to_string();
            }
        }
        self.fresh_name()
    }

    /// A type whose values can be made here. It is most often one that a variable has.
    pub fn any_type(&mut self) -> Type {
        let known = self.variable(|variable| variable.role == Role::Ordinary);
        known.filter(|_| self.dice.chance(40)).map_or_else(|| self.type_within(2), |known| known.of_type)
    }

    /// A type that nests at most `levels` deep.
    pub fn type_within(&mut self, levels: usize) -> Type {
        let has_device = self.scope.iter().any(|variable| variable.role == Role::Device);
        let choices: [(usize, Form<Self>); 10] = [
            (12, |_, _| Type::bits()),
            (5, |_, _| Type::Bit),
            (self.given(SYMBOLS, 2), |_, _| Type::Symbol),
            (self.given(SYMBOLS, 3), |_, _| Type::Symbol.sequence()),
            (self.given(CREATIONS, 1), |_, _| Type::Void),
            (self.given(OBJECTS, 4), |_, _| Type::Object),
            (self.given(EXCEPTIONS, 2), |_, _| Type::Exception),
            (3 * usize::from(has_device), |_, _| Type::Device),
            (self.given(GENERICS, 4 * levels), |g, levels| g.type_within(levels - 1).sequence()),
            (self.given(LAMBDAS, 3 * levels), |g, levels| g.type_within(levels - 1).to(g.type_within(levels - 1))),
        ];
        self.dice.weighted(&choices)(self, levels)
    }

    /// A type that conforms to `t`.
    pub fn subtype(&mut self, t: &Type) -> Type {
        match t {
            Type::Object => Some(self.type_within(2)).filter(Type::is_object).unwrap_or_else(Type::bits),
            Type::Sequence(element) => self.subtype(element).sequence(),
            _ => t.clone(),
        }
    }

    /// A type that differs from `t` in one place, if it differs.
    pub fn similar_type(&mut self, t: &Type) -> Type {
        match (t, self.dice.below(4)) {
            (Type::Sequence(element), 0) => Type::clone(element),
            (Type::Sequence(element), 1 | 2) if self.has(GENERICS) => self.similar_type(element).sequence(),
            (Type::Procedure(from, to), 0) => self.similar_type(from).to(Type::clone(to)),
            (Type::Procedure(from, to), 1) => Type::clone(from).to(self.similar_type(to)),
            (_, 2) if self.has(GENERICS) => t.clone().sequence(),
            _ => self.type_within(0),
        }
    }

    /// `t` as a type name, now and then with idle parentheses.
    pub fn spelled(&mut self, t: &Type) -> String {
        if self.errs(3) {
            return self
                .dice
                .pick(&["sequence", "bit⟨bit⟩", "bits", "sequence⟨sequence⟩", "sequence⟨a⟩", "not"])
                .into();
        }
        if self.dice.chance(4) { format!("({t})") } else { t.to_string() }
    }
}

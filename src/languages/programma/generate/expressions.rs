//! Expressions of a wanted type.

use super::super::features::*;
use super::code::{Code, Level, Type, call};
use super::typed::{Generator, Role};

/// One form of expression. It gives none where it cannot make the type.
type Form<G> = fn(&mut G, &Type) -> Option<Code>;

impl Generator<'_, '_, '_> {
    /// An expression that may stand where a `t` is wanted: by its own type, by inheritance or by promotion.
    pub fn fitting(&mut self, t: &Type) -> Code {
        let own = self.fitting_type(t);
        self.exact(&own)
    }

    fn fitting_type(&mut self, t: &Type) -> Type {
        let has_device = self.scope.iter().any(|variable| variable.role == Role::Device);
        match (t, self.dice.below(10)) {
            (Type::Sequence(element), 8 | 9) => self.subtype(element),
            (Type::Sequence(element), 7) if **element == Type::Bit && has_device => Type::Device,
            (_, 0 | 1) => t.clone(),
            _ => self.subtype(t),
        }
    }

    /// An expression whose type is just `t`.
    pub fn exact(&mut self, t: &Type) -> Code {
        if self.errs(14) {
            return self.mistake(t);
        }
        let goes_on = self.dice.chance(90_usize.saturating_sub(14 * self.depth));
        let compound = if goes_on { self.spend(|g| g.compound(t).or_else(|| g.compound(t))) } else { None };
        let code = compound.unwrap_or_else(|| self.leaf(t));
        if self.dice.chance(2) { code.in_parentheses() } else { code }
    }

    /// An expression that is likely to be wrong where a `t` is wanted.
    fn mistake(&mut self, t: &Type) -> Code {
        const HEADS: [&str; 12] = [
            "length",
            "message",
            "unknown",
            "not ●",
            "new bit",
            "new void",
            "new exception",
            "new sequence⟨bit⟩",
            "new sequence",
            "new device",
            "new exception⟨bit⟩",
            "new object",
        ];
        let (near, any) = (self.similar_type(t), self.any_type());
        match self.dice.below(10) {
            0 => Code::new(Level::Call, self.dice.pick(&HEADS)),
            1 | 2 => {
                Code::new(Level::Call, format!("{} {}", self.dice.pick(&HEADS), self.leaf(&any).at(Level::Projection)))
            }
            3 => self.leaf(&any).select(self.dice.pick(&["[○]", "[○:○]", "[○][○]", "['a']", "[○:'']"])),
            4 => self.leaf(t).compare("=", &self.leaf(&near)),
            _ => self.exact(&near),
        }
    }

    /// A variable or a literal, or failing those the least that has the type `t`.
    pub fn leaf(&mut self, t: &Type) -> Code {
        let wants_variable = self.dice.chance(70) || *t == Type::Device;
        if let Some(variable) = self.variable(|variable| wants_variable && variable.of_type == *t) {
            return variable.code;
        }
        match t {
            Type::Void => Code::new(Level::Call, "new void"),
            Type::Bit | Type::Device => Code::atom(self.dice.pick(&["●", "○"])),
            Type::Symbol => self.symbols(1),
            Type::Exception => self.exception(),
            Type::Procedure(..) => self.lambda(t),
            Type::Object => {
                let own = self.subtype(t);
                let value = self.leaf(&own);
                self.cast(t, &value)
            }
            Type::Sequence(element) => match **element {
                Type::Symbol if self.dice.chance(15) => self.symbols(0),
                Type::Bit | Type::Symbol if self.dice.chance(96) || !self.has(CREATIONS) => self.literal(t).0,
                _ if self.has(GENERICS) && self.dice.chance(60) => {
                    let value = self.leaf(element);
                    self.cast(t, &value)
                }
                _ => Code::new(Level::Call, format!("new {t}")),
            },
        }
    }

    /// A literal sequence of bits or symbols, and its length.
    pub fn literal(&mut self, t: &Type) -> (Code, usize) {
        let length = self.length();
        if *t == Type::bits() {
            (Code::atom(self.bits(length)), length)
        } else {
            let length = if length > SHORT && self.dice.chance(70) { 3 } else { length };
            (self.symbols(length), length)
        }
    }

    fn compound(&mut self, t: &Type) -> Option<Code> {
        let only = |wanted: bool, weight: usize| if wanted { weight } else { 0 };
        let (is_bit, is_bits) = (*t == Type::Bit, *t == Type::bits());
        let choices: [(usize, Form<Self>); 16] = [
            (10, Self::call_of_variable),
            (self.given(CONDITIONALS, 3), Self::conditional),
            (self.given(LAMBDAS, 3), Self::call_of_expression),
            (self.given(PROJECTIONS, 4), Self::element),
            (only(matches!(t, Type::Sequence(_)), self.given(PROJECTIONS, 4)), Self::slice),
            (only(matches!(t, Type::Sequence(_)), self.given(PROJECTIONS, 2)), Self::built_sequence),
            (only(matches!(t, Type::Procedure(..)), 10), |g, t| Some(g.lambda(t))),
            (only(is_bit, 14), |g, _| g.logic()),
            (only(is_bit, 9), |g, _| g.eq_check()),
            (only(is_bit, self.given(TYPE_TESTS, 7)), |g, _| Some(g.ty_check())),
            (only(is_bits, 4), |g, _| Some(g.difference())),
            (only(is_bits, 2), |g, _| Some(g.length_of_any())),
            (only(is_bits && self.has(LAMBDAS), self.given(SHADOWING, 1)), |g, _| Some(g.with_other_meaning())),
            (only(*t == Type::Exception, 6), |g, _| Some(g.exception())),
            (only(*t == Type::Symbol.sequence(), self.given(EXCEPTIONS, 6)), |g, _| {
                Some(call("message", [&g.exact(&Type::Exception)]))
            }),
            (only(self.may_raise && *t == Type::bits().to(Type::bits()), 5), |g, _| {
                Some(call("-", [&g.fitting(&Type::bits())]))
            }),
        ];
        self.dice.weighted(&choices)(self, t)
    }

    /// A call of a predefined procedure that gives a bit. The operands of a comparison are often close together.
    fn logic(&mut self) -> Option<Code> {
        let name = self.dice.pick(&["or", "and", "not", "or", "and", "<", ">"]);
        let callee = self.variable(|variable| variable.code == Code::atom(name))?;
        let types = callee.of_type.arguments_for(&Type::Bit)?;
        if types == [Type::bits(), Type::bits()] && self.dice.chance(40) {
            let (a, step) = (self.leaf(&Type::bits()), self.dice.below(2));
            let b = if self.dice.chance(30) { a.clone() } else { call("+", [&a, &self.number(step)]) };
            return Some(callee.code.call(if self.dice.chance(50) { [&a, &b] } else { [&b, &a] }));
        }
        Some(self.applied(&callee.code, &types))
    }

    /// Two expressions whose common type is `t`.
    fn pair(&mut self, t: &Type) -> (Code, Code) {
        let (exact, fitting) = (self.exact(t), self.fitting_type(t));
        // A sequence⟨object⟩ is itself an object, so the two would meet in `object`.
        let other = if fitting == Type::Object && *t != Type::Object { self.exact(t) } else { self.exact(&fitting) };
        if self.dice.chance(50) { (exact, other) } else { (other, exact) }
    }

    fn conditional(&mut self, t: &Type) -> Option<Code> {
        let (condition, (then, otherwise)) = (self.exact(&Type::Bit), self.pair(t));
        Some(condition.choose(&then, &otherwise))
    }

    fn eq_check(&mut self) -> Option<Code> {
        let t = self.any_type();
        let (left, right) = match self.dice.below(4) {
            _ if t.may_hold_procedures() && !self.may_raise => {
                // Only two procedures raise, so one side may hold any.
                let plain = self.type_within(0);
                let plain = Some(plain).filter(|plain| plain.is_object() && *plain != Type::Object)?;
                (self.exact(if self.has(OBJECTS) { &Type::Object } else { &plain }), self.exact(&plain))
            }
            // Values drawn apart are seldom equal.
            0 => {
                let both = self.leaf(&t);
                let again = if t == Type::bits() { self.recomputed(&both) } else { both.clone() };
                (both, again)
            }
            _ => self.pair(&t),
        };
        Some(left.compare(self.dice.pick(&["=", "≠"]), &right))
    }

    /// The same bits or the same number, arrived at in another way.
    fn recomputed(&mut self, bits: &Code) -> Code {
        let other = self.leaf(&Type::bits());
        match self.dice.below(3) {
            0 if self.has(PROJECTIONS) => call("&", [bits, &other]).select(&format!("[○:{}]", call("length", [bits]))),
            1 => call("-", [&call("+", [bits, &other]), &other]),
            _ => bits.clone(),
        }
    }

    fn ty_check(&mut self) -> Code {
        // The three types that are no objects are the easiest to mix up.
        let scalars = [(2, 0), (self.given(CREATIONS, 2), 1), (self.given(SYMBOLS, 1), 2)];
        let scalar = |g: &mut Self| [Type::Bit, Type::Void, Type::Symbol][g.dice.weighted(&scalars)].clone();
        let t = if self.dice.chance(25) { scalar(self) } else { self.any_type() };
        let operand = self.exact(&t);
        let against = match self.dice.below(5) {
            0..=2 if !t.is_object() => scalar(self),
            0 | 1 => self.subtype(&t),
            _ => self.similar_type(&t),
        };
        operand.test(self.dice.pick(&["∈", "∉"]), &against)
    }

    fn difference(&mut self) -> Code {
        let bits = Type::bits();
        if self.may_raise && self.dice.chance(60) {
            return call("-", [&self.fitting(&bits), &self.fitting(&bits)]);
        }
        let small = self.dice.below(4);
        let b = if self.dice.chance(40) { self.number(small) } else { self.leaf(&bits) };
        if self.has(CONDITIONALS) && self.dice.chance(70) {
            let a = self.leaf(&bits);
            return call("<", [&a, &b]).choose(&call("-", [&b, &a]), &call("-", [&a, &b]));
        }
        call("-", [&call("+", [&b, &self.fitting(&bits)]), &b])
    }

    fn length_of_any(&mut self) -> Code {
        let t = self.any_type();
        call("length", [&self.exact(&t)])
    }

    fn exception(&mut self) -> Code {
        let message = self.fitting(&Type::Symbol.sequence());
        Code::new(Level::Call, format!("new exception {}", message.at(Level::Projection)))
    }

    /// A call of a name that an engine may know by heart, where it means something else.
    fn with_other_meaning(&mut self) -> Code {
        let name = self.dice.pick(&["+", "-", "<", "&", "length", "message"]);
        let (a, b) = (self.literal(&Type::bits()).0, self.literal(&Type::bits()).0);
        let parameter = Type::bits().to(Type::bits().to(Type::bits()));
        let meaning = Code::atom(if name == "&" { "+" } else { "&" });
        Code::atom(format!("λ {parameter} {name} {{ {name} {a} {b} }}")).call([&meaning])
    }
}

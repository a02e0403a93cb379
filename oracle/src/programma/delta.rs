//! §4.1: δ : States → States, by cases on the top of the stack. The text announces these cases and gives none.

use std::collections::BTreeMap;
use std::rc::Rc;

use outcome::{Definition, Diagnostic, Job, Outcome, Step};

use super::definitions as def;
use super::general::{Bit, bin};
use super::operations::{equal, literal, projectable, promote, refill, select, splice};
use super::phrases::{self, Expression, Statement, first_and_rest, is_lambda, word};
use super::sequences::{Sequence, length};
use super::stages::{brief, excerpt};
use super::state::Action::{self, *};
use super::state::{Address, Device, Partial, Scope, State, Task, Undefined};
use super::syntax_trees::Node;
use super::types::{Procedure, Sem, Type, has_type, procedure};
use super::typing::{Statics, place};
use super::values::Value;

/// The first contents that the real world gives to devices, by name.
pub type World<'w> = BTreeMap<&'w str, Sequence<Bit>>;

/// The Executive Instance at run time: what it knows of the program and the world, and the current state s.
pub struct Instance<'i, 'j> {
    pub job: &'i Job<'j>,
    pub statics: &'i Statics,
    pub world: &'i World<'i>,
    pub s: State,
}

impl Instance<'_, '_> {
    /// §4.1: δ(s) = s′, where `task` was the top of s.st. It turns s into s′.
    pub fn delta(&mut self, task: &Task) -> Partial<()> {
        self.job.apply(def::DELTA)?;
        let (job, Task { to: action, of: i, scope }) = (self.job, task);
        match *action {
            Evaluate => self.evaluate(i, scope),
            Proceed => self.proceed(i, scope),
            Execute => self.execute(i, scope),
            Promote(promotion) => {
                let v = promote(job, promotion, self.s.pop(job)?)?;
                self.give(def::D_PROMOTE, i, v)
            }
            Choose => self.choose(i, scope),
            Compare { positive } => {
                let (b, a) = (self.s.pop(job)?, self.s.pop(job)?);
                self.give(def::D_EQ_CHECK, i, Value::Bit(bin(job, equal(job, &a, &b)? == positive)?))
            }
            Test { positive } => {
                let (v, t) = (self.s.pop(job)?, self.type_at(&i.children[1]));
                self.give(def::D_TY_CHECK, i, Value::Bit(bin(job, has_type(job, &v, &t)? == positive)?))
            }
            Apply => {
                let (argument, f) = (self.s.pop(job)?, self.s.pop(job)?);
                let Value::Procedure(p) = f else { return Err(Undefined::Stuck) };
                self.apply(i, &p, argument)
            }
            Return => {
                self.s.calls -= 1;
                let result = self.s.pop(job)?;
                self.give(def::D_RETURN, i, result)
            }
            Create => {
                self.s.oc += 1;
                Ok(job.step(def::OBJECT_COUNTER, || format!("s.oc = {}", self.s.oc))?)
            }
            Select { is_range } => {
                let to = is_range.then(|| self.s.pop(job)).transpose()?;
                let (from, s) = (self.s.pop(job)?, projectable(job, self.s.pop(job)?)?);
                let v = select(job, s.elements()?, &from, to.as_ref())?;
                self.give(if is_range { def::D_SLICE } else { def::D_INDEX }, i, v)
            }
            Initialise(address) => self.initialise(i, address),
            Assign => self.assign(i, scope),
            Raise => {
                self.report(def::D_RAISING, i)?;
                Err(Undefined::Raised(self.s.pop(job)?))
            }
            Guard { .. } | Drop => self.s.pop(job).map(drop),
        }
    }

    /// An expression gives its value at once, or leaves its parts on the stack, from left to right.
    fn evaluate(&mut self, i: &Node, scope: &Scope) -> Partial<()> {
        if let Some(&promotion) = self.statics.promotions.get(&place(i)) {
            self.then(scope, [(Promote(promotion), i)]);
        }
        let member = self.statics.members.get(&place(i)).cloned().map(Value::Procedure);
        match (phrases::expression(i)?, member) {
            (Expression::Bits(text), _) => {
                let bits = text.chars().map(|c| Value::Bit(Bit::from(c == '●')));
                self.give(def::D_LITERAL, i, literal(self.job, bits)?)?;
            }
            (Expression::Symbols(text), _) => {
                self.give(def::D_LITERAL, i, literal(self.job, text.chars().map(Value::Symbol))?)?
            }
            (Expression::Id, Some(member)) => self.give(def::D_ID, i, member)?,
            (Expression::Id, None) => self.give(def::D_ID, i, self.s.read(self.address(scope, i)?).1.clone())?,
            (Expression::Conditional { condition, .. }, _) => self.then(scope, [(Evaluate, condition), (Choose, i)]),
            (Expression::EqCheck { positive, left, right }, _) => {
                self.then(scope, [(Evaluate, left), (Evaluate, right), (Compare { positive }, i)]);
            }
            (Expression::TyCheck { positive, operand, .. }, _) => {
                self.then(scope, [(Evaluate, operand), (Test { positive }, i)]);
            }
            (Expression::Call { head, arguments }, _) => {
                let applications = arguments.into_iter().flat_map(|a| [(Evaluate, a), (Apply, i)]);
                self.then(scope, [(Evaluate, head)].into_iter().chain(applications));
            }
            (Expression::Creation { .. }, None) => self.give(def::D_CREATION, i, Value::Void)?,
            (Expression::Creation { arguments, .. }, Some(create)) => {
                self.report(def::D_CREATION, i)?;
                self.s.push(self.job, create)?;
                if arguments.is_empty() {
                    self.s.push(self.job, Value::Void)?;
                }
                self.then(scope, arguments.into_iter().map(|a| (Evaluate, a)).chain([(Apply, i), (Create, i)]));
            }
            (Expression::Projection { subject, selectors }, _) => {
                let selections = selectors.into_iter().flat_map(|selector| {
                    let select = (Select { is_range: selector.to.is_some() }, i);
                    selector.indices().map(|index| (Evaluate, index)).chain([select])
                });
                self.then(scope, [(Evaluate, subject)].into_iter().chain(selections));
            }
            (Expression::Abs { parameters, block }, _) => {
                let parameters = phrases::parameters(parameters).into_iter().map(|(_, x)| x.clone()).collect();
                let sem = Sem::Lambda { parameters, block: block.clone(), scope: scope.clone() };
                self.give(def::D_ABS, i, self.procedure_of_type(&self.type_at(i), sem)?)?;
            }
            (Expression::Block { body }, _) => self.then(scope, [(Proceed, body)]),
        }
        Ok(())
    }

    /// §5.1: p.sem(s, v).
    fn apply(&mut self, i: &Node, p: &Procedure, v: Value) -> Partial<()> {
        let result = match &p.sem {
            Sem::Unary(f) => f(self.job, v)?,
            Sem::Curried(f) => self.procedure_of_type(&p.rtype, Sem::Primed(*f, v))?,
            Sem::Primed(f, b1) => f(self.job, b1, &v)?,
            Sem::Lambda { parameters, block, scope } => {
                let scope = match parameters.first() {
                    Some(x) => self.s.declare(self.job, scope, word(x), p.atype.clone(), v)?.0,
                    None => scope.clone(),
                };
                if parameters.len() <= 1 {
                    self.s.calls += 1;
                    self.then(&scope, [(Evaluate, block), (Return, i)]);
                    return Ok(self.report(def::D_CALL, i)?);
                }
                let waiting = Sem::Lambda { parameters: parameters[1..].to_vec(), block: block.clone(), scope };
                self.procedure_of_type(&p.rtype, waiting)?
            }
        };
        self.give(def::D_APPLY, i, result)
    }

    /// A body executes its first item and then the others. Its value is that of its closing expression, or void.
    fn proceed(&mut self, body: &Node, scope: &Scope) -> Partial<()> {
        self.job.apply(def::D_BODY)?;
        let Some((item, rest)) = first_and_rest("<body>", body) else { return Ok(self.s.push(self.job, Value::Void)?) };
        let Some(statement) = phrases::statement(item) else {
            self.then(scope, [(Evaluate, item)]);
            return Ok(());
        };
        let declared = match statement {
            // The variable holds void until it is initialised, and nothing can read it before.
            Statement::Declaration { type_name, name, initialiser } => {
                Some((self.s.declare(self.job, scope, word(name), self.type_at(type_name), Value::Void)?, initialiser))
            }
            _ => None,
        };
        match rest {
            Some(rest) => self.then(declared.as_ref().map_or(scope, |((after, _), _)| after), [(Proceed, rest)]),
            // A statement leaves no operand, so the body's value can be put there beforehand.
            None => self.s.push(self.job, Value::Void)?,
        }
        match &declared {
            Some(((after, address), a)) => {
                self.then(if is_lambda(a) { after } else { scope }, [(Evaluate, *a), (Initialise(*address), item)]);
            }
            None => self.then(scope, [(Execute, item)]),
        }
        Ok(())
    }

    /// A statement leaves its parts on the stack. A declaration is begun by its body, whose scope it changes.
    fn execute(&mut self, i: &Node, scope: &Scope) -> Partial<()> {
        match phrases::statement(i) {
            Some(Statement::Assignment { selector, source, .. }) => {
                let operands = selector.into_iter().flat_map(|selector| selector.indices()).chain([source]);
                self.then(scope, operands.map(|a| (Evaluate, a)).chain([(Assign, i)]));
            }
            Some(Statement::Branch { condition, .. } | Statement::Loop { condition, .. }) => {
                self.then(scope, [(Evaluate, condition), (Choose, i)]);
            }
            Some(Statement::Raising(a)) => self.then(scope, [(Evaluate, a), (Raise, i)]),
            Some(Statement::Attempt { block, .. }) => {
                self.report(def::D_ATTEMPT, i)?;
                let guard = Guard { operands: self.s.operands().len(), calls: self.s.calls };
                self.then(scope, [(Evaluate, block), (guard, i)]);
            }
            Some(Statement::Discard(a)) => {
                self.report(def::D_DISCARD, i)?;
                self.then(scope, [(Evaluate, a), (Drop, i)]);
            }
            Some(Statement::Declaration { .. }) | None => return Err(Undefined::Stuck),
        }
        Ok(())
    }

    /// `?`, `if` and `while`, once the condition is known.
    fn choose(&mut self, i: &Node, scope: &Scope) -> Partial<()> {
        let holds = self.s.pop(self.job)?.bit()? == 1;
        let (rule, next) = match (phrases::statement(i), phrases::expression(i)?) {
            (_, Expression::Conditional { then, otherwise, .. }) => {
                (def::D_CONDITIONAL, vec![(Evaluate, if holds { then } else { otherwise })])
            }
            (Some(Statement::Branch { then, otherwise, .. }), _) => match if holds { Some(then) } else { otherwise } {
                Some(block) => (def::D_BRANCH, vec![(Evaluate, block), (Drop, i)]),
                None => (def::D_BRANCH, Vec::new()),
            },
            (Some(Statement::Loop { block, .. }), _) => match holds {
                true => (def::D_LOOP, vec![(Evaluate, block), (Drop, i), (Execute, i)]),
                false => (def::D_LOOP, Vec::new()),
            },
            _ => return Err(Undefined::Stuck),
        };
        self.then(scope, next);
        Ok(self.job.step(rule, || format!("{}: the condition is {holds}", excerpt(self.job, i)))?)
    }

    /// A variable gets its first value. A device gets the world's instead, if that has one for it.
    fn initialise(&mut self, i: &Node, address: Address) -> Partial<()> {
        let (job, name) = (self.job, self.s.read(address).0.name.clone());
        let mut v = self.s.pop(job)?;
        if self.statics.devices.contains(&place(i)) {
            let declared = v.bits()?;
            let content = Rc::new(self.world.get(&*name).unwrap_or(&declared).clone());
            let (wanted, given) = (length(job, &declared)?, length(job, &content)?);
            if wanted != given {
                let why = Diagnostic::error(format!("`{name}` has {wanted} bits, but --device gives it {given}"));
                return Err(Box::new(Outcome::rejected(Outcome::USAGE, why.at(i.span.unwrap_or_default()))).into());
            }
            v = Value::Device(content.clone());
            self.s.dev.push(Device { name, content, variable: address });
        }
        self.store(def::D_DECLARATION, address, v)
    }

    /// `x ← a`, `x[i] ← a` and `x[i:j] ← a`. Only now is x read.
    fn assign(&mut self, i: &Node, scope: &Scope) -> Partial<()> {
        let job = self.job;
        let Some(Statement::Assignment { name, selector, .. }) = phrases::statement(i) else {
            return Err(Undefined::Stuck);
        };
        let address = self.address(scope, name)?;
        let (mut v, old) = (self.s.pop(job)?, self.s.read(address).1.clone());
        if let Some(selector) = selector {
            let to = selector.to.map(|_| self.s.pop(job)).transpose()?;
            v = splice(job, projectable(job, old.clone())?.elements()?, &self.s.pop(job)?, to.as_ref(), v)?;
        }
        if self.s.read(address).0.of_type == Type::Device {
            v = refill(job, &old, &v)?;
        }
        self.store(def::D_ASSIGNMENT, address, v)
    }

    /// §4.1: the innermost `try` whose first block is still running handles `exception`. Says whether there is one.
    pub fn handle(&mut self, exception: Value) -> Partial<bool> {
        while let Some(task) = self.s.st.pop() {
            if let Guard { operands, calls } = task.to
                && let Some(Statement::Attempt { name, handler, .. }) = phrases::statement(&task.of)
            {
                while self.s.operands().len() > operands {
                    self.s.pop(self.job)?;
                }
                self.s.calls = calls;
                self.job.step(def::HANDLE, || format!("{} ← {}", word(name), brief(&exception)))?;
                let (scope, _) = self.s.declare(self.job, &task.scope, word(name), Type::Exception, exception)?;
                self.then(&scope, [(Evaluate, handler), (Drop, &task.of)]);
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Puts tasks on the stack, so that the first is done first.
    pub fn then<'t>(&mut self, scope: &Scope, tasks: impl IntoIterator<Item = (Action, &'t Node)>) {
        let below = self.s.st.len();
        self.s.st.extend(tasks.into_iter().map(|(to, of)| Task { to, of: of.clone(), scope: scope.clone() }));
        self.s.st[below..].reverse();
    }

    /// By `rule`, the phrase `i` gives the value `v`.
    fn give(&mut self, rule: &'static Definition, i: &Node, v: Value) -> Partial<()> {
        self.job.step(rule, || format!("{} ⇒ {}", excerpt(self.job, i), brief(&v)))?;
        Ok(self.s.push(self.job, v)?)
    }

    /// By `rule`, a variable gets the value `v`.
    fn store(&mut self, rule: &'static Definition, address: Address, v: Value) -> Partial<()> {
        self.job.step(rule, || format!("{} ← {}", self.s.read(address).0.name, brief(&v)))?;
        Ok(self.s.write(self.job, address, v)?)
    }

    fn report(&self, rule: &'static Definition, i: &Node) -> Step<()> {
        self.job.step(rule, || excerpt(self.job, i))
    }

    fn address(&self, scope: &Scope, name: &Node) -> Partial<Address> {
        scope.entails(self.job, word(name))?.copied().ok_or(Undefined::Stuck)
    }

    fn type_at(&self, i: &Node) -> Type {
        self.statics.types[&place(i)].clone()
    }

    fn procedure_of_type(&self, t: &Type, sem: Sem) -> Partial<Value> {
        let Type::Procedure(atype, rtype) = t else { return Err(Undefined::Stuck) };
        Ok(Value::Procedure(procedure(self.job, Type::clone(atype), Type::clone(rtype), sem)?))
    }
}

//! §Standard library, §Variables library and §I/O library: what each rule does. Their types are in `def.rs`.

use std::cmp::Ordering;

use num_bigint::BigUint;
use num_traits::Zero;
use outcome::{Definition, Diagnostic, Job, Limit, Outcome, Step};

use super::def;
use super::reduction::{Machine, stuck};
use super::term::{Form, Name, Term};

macro_rules! primitives {
    ($($primitive:ident = $definition:ident),* $(,)?) => {
        /// A rule that has no definition in the language. Its position here is its number as a rule.
        #[derive(Clone, Copy)]
        pub enum Primitive { $($primitive),* }

        pub const PRIMITIVES: &[(Primitive, &Definition)] = &[$((Primitive::$primitive, def::$definition)),*];
    };
}

primitives! {
    LeftAnd = LEFT_AND, RightAnd = RIGHT_AND, SplitAnd = SPLIT_AND,
    LeftOr = LEFT_OR, RightOr = RIGHT_OR, SplitOr = SPLIT_OR,
    Cut = CUT, Init = INIT, True = TRUE, False = FALSE, Succ = SUCC, Neces = NECES,
    Count = COUNT, Loop = LOOP, Lcopy = LCOPY, Nil = NIL, Cons = CONS, Fold = FOLD, Cmp = CMP,
    New = NEW, Get = GET, Modify = MODIFY,
    Inbyte = INBYTE, Outbyte = OUTBYTE,
}

/// What `inbyte` gives at the end of the input.
const END_OF_INPUT: u16 = 256;

impl Machine<'_, '_> {
    /// One step of the primitive `rule`: a case for each item of the page, in its order.
    #[rustfmt::skip]
    pub fn primitive(&mut self, primitive: Primitive, rule: &Term, arguments: &[Term]) -> Step<Term> {
        use Primitive as P;
        let unit = || Term::leaf(Form::Unit);
        let job = self.job;
        let natural = |term| natural(job, term);
        let arguments: Vec<_> = arguments.iter().map(Term::closed).collect();
        Ok(match (primitive, &arguments[..]) {
            (P::LeftAnd,  [p, f])          => call(f, [pair(p)?.0]),
            (P::RightAnd, [p, f])          => call(f, [pair(p)?.1]),
            (P::SplitAnd, [k, f, g])       => call(f, [&lambda(X, |x| {
                                                  call(g, [&lambda(Y, |y| call(k, [&build(Form::Pair, [x, y])]))])
                                              })]),
            (P::LeftOr,   [k, f])          => call(f, [&lambda(X, |x| call(k, [&build(Form::Left, [x])]))]),
            (P::RightOr,  [k, f])          => call(f, [&lambda(X, |x| call(k, [&build(Form::Right, [x])]))]),
            (P::SplitOr,  [e, f, g])       => match e.shape() {
                (Form::Left, [x])          => call(f, [x]),
                (Form::Right, [y])         => call(g, [y]),
                _                          => return stuck("this is no disjunction"),
            },
            (P::Cut,      [f, g])          => call(f, [g]),
            (P::Init,     [x, k])          => call(k, [x]),
            (P::True,     [k])             => call(k, [&unit()]),
            (P::False,    [c])             => call(c, [&unit()]),
            (P::Succ,     [n, k])          => call(k, [&Term::natural(natural(n)? + 1u8)]),
            (P::Neces,    [xs, k, f])      => call(f, [xs, k]),
            (P::Count,    [n, x, k, f])    => match natural(n)? {
                n if n.is_zero()           => call(k, [x]),
                n                          => call(f, [x, &lambda(Y, |y| call(rule, [&Term::natural(n - 1u8), y, k, f]))]),
            },
            (P::Loop,     [x, k, f])       => call(f, [x, &lambda(Y, |y| call(rule, [y, k, f])), k]),
            (P::Lcopy,    [x, k, f])       => call(f, [x, k]),
            (P::Nil,      [k])             => call(k, [&Term::leaf(Form::Nil)]),
            (P::Cons,     [x, l, k])       => call(k, [&build(Form::Cons, [x, l])]),
            (P::Fold,     [l, y, k, f])    => match l.shape() {
                (Form::Nil, [])            => call(k, [y]),
                (Form::Cons, [x, rest])    => call(f, [x, y, &lambda(Y, |z| call(rule, [&rest.closed(), z, k, f]))]),
                _                          => return stuck("this is no list"),
            },
            (P::Cmp,      [m, n, f, g, h]) => match natural(m)?.cmp(natural(n)?) {
                Ordering::Less             => call(f, []),
                Ordering::Equal            => call(g, []),
                Ordering::Greater          => call(h, []),
            },
            (P::New,      [x, k])          => call(k, [&self.new_location(x)?]),
            (P::Get,      [v, f])          => call(f, [&self.store[location(v)?]]),
            (P::Modify,   [v, k, f])       => call(f, [&self.store[location(v)?], &build(Form::Store(location(v)?), [k])]),
            (P::Inbyte,   [_, k])          => call(k, [&self.inbyte()?]),
            (P::Outbyte,  [_, n, k])       => self.outbyte(natural(n)?).map(|()| call(k, [&unit()]))?,
            _                              => return stuck("a rule is given the wrong number of arguments"),
        })
    }

    fn new_location(&mut self, value: &Term) -> Step<Term> {
        self.store.push(value.clone());
        self.job.within(Limit::Memory, self.store.capacity() * size_of::<Term>())?;
        Ok(Term::leaf(Form::Location(self.store.len() - 1)))
    }

    fn inbyte(&self) -> Step<Term> {
        Ok(Term::natural(self.job.read_byte()?.map_or(END_OF_INPUT, u16::from).into()))
    }

    fn outbyte(&self, number: &BigUint) -> Step<()> {
        match u8::try_from(number) {
            Ok(byte) => self.job.write(&[byte]),
            Err(_) => Err(Box::new(Outcome::failed("byte-range", Diagnostic::error(format!("{number} is no byte"))))),
        }
    }
}

/// The two names that the continuations above bind. All else in them is closed, so nothing is captured.
const X: (usize, &str) = (usize::MAX, "x");
const Y: (usize, &str) = (usize::MAX - 1, "y");

fn lambda((serial, text): (usize, &str), body: impl FnOnce(&Term) -> Term) -> Term {
    let name = Name { serial, text: text.into() };
    let body = body(&Term::variable(&name));
    Term::function(vec![vec![name]], body)
}

fn call<const N: usize>(function: &Term, arguments: [&Term; N]) -> Term {
    function.clone().apply(arguments.map(Term::clone))
}

fn build<const N: usize>(form: Form, parts: [&Term; N]) -> Term {
    Term::new(form, parts.map(Term::clone).into())
}

fn pair(term: &Term) -> Step<(&Term, &Term)> {
    if let (Form::Pair, [x, y]) = term.shape() { Ok((x, y)) } else { stuck("this is no conjunction") }
}

/// A long number takes long to work with.
fn natural<'t>(job: &Job<'_>, term: &'t Term) -> Step<&'t BigUint> {
    let (Form::Natural(value), _) = term.shape() else { return stuck("this is no number") };
    job.burn(value.bits() / 512).map(|()| value)
}

fn location(term: &Term) -> Step<usize> {
    if let (Form::Location(at), _) = term.shape() { Ok(*at) } else { stuck("this is no variable") }
}

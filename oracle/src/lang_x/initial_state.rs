//! §3.2: The initial state, with the functions that it holds.

use outcome::{Job, Step};

use super::state::PointState;
use super::terms::{Term, Type, Value, concatenation, failure};
use super::{def, meter, printing};

/// The function of an `op`, or the binary function of the `pop`.
#[derive(Clone, Copy)]
pub enum Operator {
    Add,
    Multiply,
    Divide,
    Subtract,
    Concatenate,
    Unequal,
    AtMost,
    AtLeast,
    Equal,
    Less,
    Greater,
}

/// The function of a `primitive`.
#[derive(Clone, Copy)]
pub enum Primitive {
    Print,
    Len,
    Tail,
    Type,
}

/// §3.2.
#[rustfmt::skip]
pub fn initial_state<'a>(job: &Job<'_>) -> Step<PointState<'a>> {
    job.apply(def::INITIAL_STATE)?;
    let bare = |term| (term, Value::Nothing);
    let op = |f| (Term::Op, Value::Operator(f));
    let primitive = |f| (Term::Type(Type::Primitive), Value::Primitive(f));
    let named = |σ: Type| (Term::Type(Type::Of(σ.clone().into())), Value::Type(σ));
    Ok(PointState::of([
        // End
        (";",           bare(Term::End)),
        // Arithmetic
        ("(",           bare(Term::Lparen)),
        (")",           bare(Term::Rparen)),
        ("+",           op(Operator::Add)),
        ("*",           op(Operator::Multiply)),
        ("/",           op(Operator::Divide)),
        ("-",           (Term::Pop, Value::Operator(Operator::Subtract))),
        ("@",           op(Operator::Concatenate)),
        ("!=",          op(Operator::Unequal)),
        ("<=",          op(Operator::AtMost)),
        (">=",          op(Operator::AtLeast)),
        ("==",          op(Operator::Equal)),
        ("<",           op(Operator::Less)),
        (">",           op(Operator::Greater)),
        // Lists
        ("[",           (Term::Lbrack, Value::tuple([]))),
        ("]",           bare(Term::Rbrack)),
        (".",           bare(Term::Period)),
        // Variables
        ("let",         bare(Term::Let)),
        ("=",           bare(Term::Equal)),
        // Scoping
        ("{",           bare(Term::Lbrace)),
        ("}",           bare(Term::Rbrace)),
        // Products
        (",",           bare(Term::Comma)),
        // Primitives
        ("_prim_print", primitive(Primitive::Print)),
        ("_prim_len",   primitive(Primitive::Len)),
        ("_prim_tail",  primitive(Primitive::Tail)),
        ("_prim_type",  primitive(Primitive::Type)),
        // Keywords
        ("fun",         bare(Term::Fun)),
        ("if",          bare(Term::If)),
        // Types
        (":",           bare(Term::Colon)),
        ("Num",         named(Type::Num)),
        ("List",        named(Type::List(Type::Missing.into()))),
        ("Closure",     named(Type::Closure)),
        ("Product",     named(Type::Product(Vec::new().into()))),
        ("Primitive",   named(Type::Primitive)),
        ("Type",        named(Type::Of(Type::Missing.into()))),
        // Switch, which the authors' interpreter adds
        ("switch",      bare(Term::Switch)),
        ("|",           bare(Term::Bar)),
        ("->",          bare(Term::Arrow)),
        ("end",         (Term::Armsend, Value::tuple([]))),
    ]))
}

/// §3.1: [{ ↦ lbraceᵃ, } ↦ rbraceᵃ, ( ↦ lparenᵃ, ) ↦ rparenᵃ].
pub fn capturing<'a>() -> PointState<'a> {
    let closers = [("}", (Term::RbraceA, Value::Nothing)), (")", (Term::RparenA, Value::Nothing))];
    capturing_for_if().then(PointState::of(closers))
}

/// §3.1: [{ ↦ lbraceᵃ, ( ↦ lparenᵃ].
pub fn capturing_for_if<'a>() -> PointState<'a> {
    PointState::of([("{", (Term::LbraceA, Value::tuple([]))), ("(", (Term::LparenA, Value::tuple([])))])
}

/// §3.2: n → −n. It is the unary function f of the only `pop`, whose value therefore holds just the binary one.
pub fn negate<'a>(job: &Job<'_>, n: &Value<'a>) -> Step<Value<'a>> {
    job.apply(def::NEGATE)?;
    Ok(Value::Number(-n.number()?))
}

impl Operator {
    /// §3.2: f(u, v).
    #[rustfmt::skip]
    pub fn apply<'a>(self, job: &Job<'_>, u: &Value<'a>, v: &Value<'a>) -> Step<Value<'a>> {
        use Value::{Number, Sequence};
        let truth = |holds: bool| Number(holds.into());
        let (definition, w) = match self {
            Self::Add         => (def::ADD,         Number(u.number()? + v.number()?)),
            Self::Multiply    => (def::MULTIPLY,    Number(u.number()? * v.number()?)),
            Self::Divide      => (def::DIVIDE,      Number(u.number()? / v.number()?)),
            Self::Subtract    => (def::SUBTRACT,    Number(u.number()? - v.number()?)),
            Self::Concatenate => (def::CONCATENATE, Sequence(concatenation(u.sequence()?, v.sequence()?))),
            Self::Unequal     => (def::UNEQUAL,     truth(!equal(job, u, v)?)),
            Self::AtMost      => (def::AT_MOST,     truth(u.number()? <= v.number()?)),
            Self::AtLeast     => (def::AT_LEAST,    truth(u.number()? >= v.number()?)),
            Self::Equal       => (def::EQUAL,       truth(equal(job, u, v)?)),
            Self::Less        => (def::LESS,        truth(u.number()? < v.number()?)),
            Self::Greater     => (def::GREATER,     truth(u.number()? > v.number()?)),
        };
        job.apply(definition)?;
        Ok(w)
    }

    /// The word that means it in the initial state.
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Add => "+",
            Self::Multiply => "*",
            Self::Divide => "/",
            Self::Subtract => "-",
            Self::Concatenate => "@",
            Self::Unequal => "!=",
            Self::AtMost => "<=",
            Self::AtLeast => ">=",
            Self::Equal => "==",
            Self::Less => "<",
            Self::Greater => ">",
        }
    }
}

/// §3.2: u = v, from the left up to the first difference.
fn equal<'a>(job: &Job<'_>, u: &Value<'a>, v: &Value<'a>) -> Step<bool> {
    meter::visit();
    match (u, v) {
        (Value::Closure(_) | Value::Primitive(_), _) | (_, Value::Closure(_) | Value::Primitive(_)) => {
            job.apply(def::COMPARE_FUNCTIONS)?;
            Err(failure("type", "closures and primitives cannot be compared"))
        }
        (Value::Number(n), Value::Number(m)) => Ok(n == m),
        (Value::Type(σ), Value::Type(τ)) => Ok(σ == τ),
        (Value::Sequence(l1), Value::Sequence(l2)) => {
            for (u, v) in l1.iter().zip(l2.iter()) {
                if !equal(job, u, v)? {
                    return Ok(false);
                }
            }
            Ok(l1.len() == l2.len())
        }
        _ => Ok(false),
    }
}

impl Primitive {
    /// §3.2: f(σ, v), which is a termed value or nothing.
    pub fn apply<'a>(self, job: &Job<'_>, σ: Type, v: &Value<'a>) -> Step<Option<(Type, Value<'a>)>> {
        match self {
            // (a, v → print(v); (∅, ∅)).
            Self::Print => {
                job.apply(def::PRIM_PRINT)?;
                job.write((printing::print(job, v)? + "\n").as_bytes())?;
                Ok(None)
            }
            // (a, ℓ → num, |ℓ|).
            Self::Len => {
                job.apply(def::PRIM_LEN)?;
                Ok(Some((Type::Num, Value::Number(v.sequence()?.len() as f64))))
            }
            // (σ, t::ℓ → σ, ℓ).
            Self::Tail => {
                job.apply(def::PRIM_TAIL)?;
                let (_, l) =
                    v.sequence()?.split_first().ok_or_else(|| failure("index", "an empty list has no tail"))?;
                Ok(Some((σ, Value::tuple(l.to_vec()))))
            }
            // (σ, _ → type σ, σ).
            Self::Type => {
                job.apply(def::PRIM_TYPE)?;
                Ok(Some((Type::Of(σ.clone().into()), Value::Type(σ))))
            }
        }
    }
}

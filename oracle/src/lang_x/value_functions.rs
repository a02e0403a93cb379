//! §3.1: The value functions of the initial beta reducer, in the order of its table.

use outcome::{Job, Step};

use super::def;
use super::initial_state::{capturing, capturing_for_if, negate};
use super::meter::Shared;
use super::state::{PointState, State};
use super::terms::{Closure, Term, TermedValue, Type, Value, concatenation, failure};
use super::tokens::{CLOSE_BRACE, Class, OPEN_BRACE, Word};

/// §1.2: 𝒯_𝒫*.
pub type Words<'a> = Vec<&'a Word<'a>>;

/// §1.2: (w, ζ).
pub type Yield<'a> = (Value<'a>, Words<'a>);

// Functions that several rules have.

/// (u, _, s → u, ε, s).
pub fn first<'a>(u: &Value<'a>, _: &Value<'a>, _: &mut State<'a>) -> Step<Value<'a>> {
    Ok(u.clone())
}

/// (_, u, s → u, ε, s).
pub fn second<'a>(_: &Value<'a>, u: &Value<'a>, _: &mut State<'a>) -> Step<Value<'a>> {
    Ok(u.clone())
}

/// (_, n, s → n, ε, s).
pub fn second_number<'a>(_: &Value<'a>, n: &Value<'a>, _: &mut State<'a>) -> Step<Value<'a>> {
    n.number().map(Value::Number)
}

/// (u, v, s → (u, v), ε, s).
pub fn pair<'a>(u: &Value<'a>, v: &Value<'a>, _: &mut State<'a>) -> Step<Value<'a>> {
    Ok(Value::tuple([u.clone(), v.clone()]))
}

/// (ℓ, u, s → ℓ@(u), ε, s).
pub fn append<'a>(l: &Value<'a>, u: &Value<'a>, _: &mut State<'a>) -> Step<Value<'a>> {
    Ok(Value::Sequence(concatenation(l.sequence()?, std::slice::from_ref(u))))
}

/// (ℓ, ℓ′, s → ℓ@ℓ′, ε, s).
pub fn join<'a>(l1: &Value<'a>, l2: &Value<'a>, _: &mut State<'a>) -> Step<Value<'a>> {
    Ok(Value::Sequence(concatenation(l1.sequence()?, l2.sequence()?)))
}

/// s[x ↦ ϰ].
pub fn bind<'a>(job: &Job<'_>, x: &'a str, κ: TermedValue<'a>, s: &mut State<'a>) -> Step<()> {
    s.compose(job, PointState::of([(x, κ)]))
}

/// Captured code, as a ζ.
fn words<'a>(ξ: &Value<'a>) -> Step<Words<'a>> {
    ξ.sequence()?.iter().map(Value::word).collect()
}

// Arithmetic

/// ((u, f), (v, g), s → (f(u, v), g), ε, s).
pub fn operate_and_wait<'a>(job: &Job<'_>, left: &Value<'a>, right: &Value<'a>) -> Step<Value<'a>> {
    let [v, g] = right.parts()?;
    Ok(Value::tuple([operate(job, left, &v)?, g]))
}

/// ((u, f), v, s → f(u, v), ε, s).
pub fn operate<'a>(job: &Job<'_>, left: &Value<'a>, v: &Value<'a>) -> Step<Value<'a>> {
    let [u, f] = left.parts()?;
    f.operator()?.apply(job, &u, v)
}

// Lists

/// (ℓ, i, s → ℓᵢ, ε, s).
pub fn element<'a>(job: &Job<'_>, l: &Value<'a>, i: &Value<'a>) -> Step<Value<'a>> {
    let l = l.sequence()?;
    Ok(l[position(job, l, i)?].clone())
}

/// The position in ℓ that i names, after truncation toward zero.
fn position(job: &Job<'_>, l: &[Value<'_>], i: &Value<'_>) -> Step<usize> {
    let whole = i.number()?.trunc();
    if 0.0 <= whole && whole < l.len() as f64 {
        return Ok(whole as usize);
    }
    job.apply(def::OUT_OF_RANGE)?;
    Err(failure("index", format!("the index {i} is out of range for a list of length {}", l.len())))
}

// Variables

/// (_, _, s → (x, ∅), ε, s).
pub fn variable<'a>(_: &Value<'a>, x: &Value<'a>, _: &mut State<'a>) -> Step<Value<'a>> {
    Ok(Value::tuple([x.clone(), Value::tuple([])]))
}

/// ((x, ℓ), n, s → (x, (ℓ, n)), ε, s).
pub fn index_variable<'a>(target: &Value<'a>, n: &Value<'a>, s: &mut State<'a>) -> Step<Value<'a>> {
    let [x, l] = target.parts()?;
    Ok(Value::tuple([x, append(&l, n, s)?]))
}

/// ((x, ℓ), v, s → ε, ε, s′), where s′ = s[x ↦ σ(v)] if ℓ = ∅, and otherwise s[x ↦ s(x) with v at ℓ].
pub fn assign<'a>(job: &Job<'_>, target: &Value<'a>, σ: Type, v: &Value<'a>, s: &mut State<'a>) -> Step<Words<'a>> {
    let [x, l] = target.parts()?;
    let (x, l) = (x.word()?, l.sequence()?);
    let t = if l.is_empty() {
        (Term::Type(σ), v.clone())
    } else {
        match s.look_up(job, x)? {
            (term @ Term::Type(_), whole) => (term, with_element(job, &whole, l, v)?),
            (term, _) => return Err(failure("type", format!("`{}` means {term}, which has no elements", x.text))),
        }
    };
    bind(job, x.text, t, s)?;
    Ok(Vec::new())
}

/// The result of setting u.ℓ₁.….ℓₙ to v.
fn with_element<'a>(job: &Job<'_>, u: &Value<'a>, l: &[Value<'a>], v: &Value<'a>) -> Step<Value<'a>> {
    let Some((i, deeper)) = l.split_first() else { return Ok(v.clone()) };
    job.apply(def::SET_ELEMENT)?;
    let mut elements = u.sequence()?.to_vec();
    let i = position(job, &elements, i)?;
    elements[i] = with_element(job, &elements[i], deeper, v)?;
    Ok(Value::Sequence(elements.into()))
}

// Scoping

/// (_, _, s → ε, ε, s + ∅).
pub fn open_scope<'a>(job: &Job<'_>, s: &mut State<'a>) -> Step<Words<'a>> {
    s.plus(job, PointState::default())?;
    Ok(Vec::new())
}

/// (_, _, s → ε, ε, pop s).
pub fn close_scope<'a>(job: &Job<'_>, s: &mut State<'a>) -> Step<Words<'a>> {
    s.pop(job)?;
    Ok(Vec::new())
}

// Products

/// (u, _, s → (u), ε, s).
pub fn singleton<'a>(u: &Value<'a>, _: &Value<'a>, _: &mut State<'a>) -> Step<Value<'a>> {
    Ok(Value::tuple([u.clone()]))
}

/// ((u, f), (v), s → (f(u, v)), ε, s).
pub fn operate_in<'a>(job: &Job<'_>, left: &Value<'a>, right: &Value<'a>) -> Step<Value<'a>> {
    let [v] = right.parts()?;
    Ok(Value::tuple([operate(job, left, &v)?]))
}

/// ((f, g), (u), s → (f(u)), ε, s).
pub fn negate_in<'a>(job: &Job<'_>, right: &Value<'a>) -> Step<Value<'a>> {
    let [u] = right.parts()?;
    Ok(Value::tuple([negate(job, &u)?]))
}

// Primitives

/// The word that carries a primitive's result back into the string, in the printed reading.
pub const RESULT: &Word<'static> = &Word { class: Class::Identifier, text: "‹result›", span: None };

/// (f, v, s → ε, ε, s[_reg_out ↦ w]), where w = f(σ, v).
pub fn primitive<'a>(job: &Job<'_>, f: &Value<'a>, σ: Type, v: &Value<'a>, s: &mut State<'a>) -> Step<Words<'a>> {
    if let Some(w) = run_primitive(job, f, σ, v)? {
        bind(job, "_reg_out", w, s)?;
    }
    Ok(Vec::new())
}

/// f(σ, v).
pub fn run_primitive<'a>(job: &Job<'_>, f: &Value<'a>, σ: Type, v: &Value<'a>) -> Step<Option<TermedValue<'a>>> {
    let Value::Primitive(f) = f else { return Err(f.is_not("a primitive")) };
    Ok(f.apply(job, σ, v)?.map(|(τ, w)| (Term::Type(τ), w)))
}

// Code capture and parameter capture

/// (ξ, ξ′, s → ξ{ξ′}, ε, s).
pub fn append_in_braces<'a>(ξ: &Value<'a>, inner: &Value<'a>, _: &mut State<'a>) -> Step<Value<'a>> {
    let parts = [ξ.sequence()?, &[Value::Word(OPEN_BRACE)], inner.sequence()?, &[Value::Word(CLOSE_BRACE)]].concat();
    Ok(Value::tuple(parts))
}

/// (ℓ, _, s → ℓ@(x), ε, s), but a comma only separates.
pub fn parameter<'a>(l: &Value<'a>, x: &Value<'a>, s: &mut State<'a>) -> Step<Value<'a>> {
    if x.word()?.text == "," { Ok(l.clone()) } else { append(l, x, s) }
}

// Function definitions

/// (→ u, ε, s + [{ ↦ lbraceᵃ, } ↦ rbraceᵃ, ( ↦ lparenᵃ, ) ↦ rparenᵃ]).
pub fn start_capture<'a>(job: &Job<'_>, u: &Value<'a>, s: &mut State<'a>) -> Step<Value<'a>> {
    s.plus(job, capturing())?;
    Ok(u.clone())
}

/// ((x, ℓ), ξ, s → C = ⟨ℓ, ξ, s′[x ↦ closure(C)]⟩, ε, (pop s)[x ↦ closure(C)]), where s′ = (pop s)_c.
pub fn define<'a>(job: &Job<'_>, head: &Value<'a>, ξ: &Value<'a>, s: &mut State<'a>) -> Step<Value<'a>> {
    let [x, l] = head.parts()?;
    let name = x.word()?.text;
    s.pop(job)?;
    let c = Value::Closure(Shared::from(Closure { parameters: l, code: ξ.clone(), point_state: s.c(job)?, name }));
    bind(job, name, (Term::Type(Type::Closure), c.clone()), s)?;
    Ok(c)
}

// Function calls

/// (⟨ℓ, ξ, ps⟩, u, s → ε, ξ }, s +_c ps[ℓ ↦ σ(u)]).
pub fn call<'a>(job: &Job<'_>, c: &Value<'a>, σ: Type, u: &Value<'a>, s: &mut State<'a>) -> Step<Words<'a>> {
    let Value::Closure(closure) = c else { return Err(c.is_not("a closure")) };
    let itself = PointState::of([(closure.name, (Term::Type(Type::Closure), c.clone()))]);
    let ps = closure.point_state.clone().then(itself);
    s.plus_c(job, ps.then(PointState::of(bindings(job, &closure.parameters, &σ, u)?)))?;
    Ok([words(&closure.code)?, vec![CLOSE_BRACE]].concat())
}

/// ℓ ↦ σ(u).
fn bindings<'a>(job: &Job<'_>, l: &Value<'a>, σ: &Type, u: &Value<'a>) -> Step<Vec<(&'a str, TermedValue<'a>)>> {
    if let Value::Word(x) = l {
        return Ok(vec![(x.text, (Term::Type(σ.clone()), u.clone()))]);
    }
    match (l.sequence()?, σ, u) {
        ([], _, _) => {
            job.apply(def::BIND_NOTHING)?;
            Ok(Vec::new())
        }
        ([x], _, _) => {
            job.apply(def::BIND_WHOLE)?;
            bindings(job, x, σ, u)
        }
        (x, Type::Product(σ), Value::Sequence(u)) if σ.len() == x.len() && u.len() == x.len() => {
            job.apply(def::BIND_PRODUCT)?;
            let each: Step<Vec<_>> = (0..x.len()).map(|i| bindings(job, &x[i], &σ[i], &u[i])).collect();
            Ok(each?.concat())
        }
        (x, _, _) => {
            job.apply(def::WRONG_PRODUCT)?;
            Err(failure("type", format!("expected a product of {} values, but got {u} under the term {σ}", x.len())))
        }
    }
}

// If statements

/// (_, n, s → n, ε, s + [{ ↦ lbraceᵃ, ( ↦ lparenᵃ]).
pub fn start_if<'a>(job: &Job<'_>, n: &Value<'a>, s: &mut State<'a>) -> Step<Value<'a>> {
    let n = n.number()?;
    s.plus(job, capturing_for_if())?;
    Ok(Value::Number(n))
}

/// ((n, ξ₁), ξ₂, s → ∅, (n = 0 ? ξ₂ : ξ₁), pop s).
pub fn choose_branch<'a>(job: &Job<'_>, then: &Value<'a>, ξ2: &Value<'a>, s: &mut State<'a>) -> Step<Words<'a>> {
    let [n, ξ1] = then.parts()?;
    s.pop(job)?;
    words(if n.number()? == 0.0 { ξ2 } else { &ξ1 })
}

// Types

/// σ(τ₁, …, τₙ), which is defined where σ still lacks just that many arguments.
pub fn applied(σ: &Type, τ: Vec<Type>) -> Step<Type> {
    match (σ, τ.as_slice()) {
        (Type::List(hole), [τ]) if **hole == Type::Missing => Ok(Type::List(τ.clone().into())),
        (Type::Of(hole), [τ]) if **hole == Type::Missing => Ok(Type::Of(τ.clone().into())),
        (Type::Product(none), _) if none.is_empty() => Ok(Type::Product(τ.into())),
        _ => Err(failure("type", format!("the type {σ} does not take {} more", τ.len()))),
    }
}

// Switch

/// (n, ξ, s → ((n, ξ)), ε, pop s).
pub fn arm<'a>(job: &Job<'_>, n: &Value<'a>, ξ: &Value<'a>, s: &mut State<'a>) -> Step<Value<'a>> {
    s.pop(job)?;
    Ok(Value::tuple([pair(n, ξ, s)?]))
}

/// (_, ((n₁, ξ₁), …), s → ε, ξᵢ, s), for the least i with nᵢ ≠ 0.
pub fn choose_arm<'a>(job: &Job<'_>, arms: &Value<'a>) -> Step<Words<'a>> {
    for arm in arms.sequence()? {
        let [n, ξ] = arm.parts()?;
        if n.number()? != 0.0 {
            return words(&ξ);
        }
    }
    job.apply(def::NO_ARM)?;
    Ok(Vec::new())
}

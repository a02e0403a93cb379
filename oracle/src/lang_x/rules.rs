//! §3.1: The initial beta reducer.

use outcome::{Definition, Job, Step};

use super::Priority;
use super::definitions::*;
use super::initial_state::negate;
use super::register::{FUN_LEAVES_CLOSURE, PRIMITIVE_RESULT};
use super::state::State;
use super::terms::{Term, Type, Value, concatenation};
use super::value_functions::*;

/// §1.2: 𝒰 × 𝒰 × State ⇀ 𝒰 × 𝒯_𝒫* × State. The state changes in place.
type ValueFunction<'a, 'f> = dyn FnOnce(&Value<'a>, &Value<'a>, &mut State<'a>) -> Step<Yield<'a>> + 'f;

/// §1.2: ℤ̄ × ℤ̄ → ℤ̄.
type PriorityFunction = fn(Priority, Priority) -> Priority;

/// §1.2: β̂(σ, τ) = (α, ρ, f).
pub struct Rule<'a, 'f> {
    pub definition: &'static Definition,
    /// Nothing is ε.
    pub α: Option<Term<'a>>,
    pub ρ: PriorityFunction,
    pub f: Box<ValueFunction<'a, 'f>>,
}

const FST: PriorityFunction = |i, _| i;
const SND: PriorityFunction = |_, j| j;
const ZERO: PriorityFunction = |_, _| Priority::Finite(0);
const ONE: PriorityFunction = |_, _| Priority::Finite(1);
const INFTY: PriorityFunction = |_, _| Priority::Infinity;
const MINFTY: PriorityFunction = |_, _| Priority::MinusInfinity;

/// A row σ τ → α ρ f, whose ζ is ε.
fn row<'a, 'f>(
    definition: &'static Definition,
    α: Term<'a>,
    ρ: PriorityFunction,
    f: impl FnOnce(&Value<'a>, &Value<'a>, &mut State<'a>) -> Step<Value<'a>> + 'f,
) -> Rule<'a, 'f> {
    Rule { definition, α: Some(α), ρ, f: Box::new(|u, v, s| Ok((f(u, v, s)?, Vec::new()))) }
}

/// A row σ τ → ε ∅ f, where f gives ζ.
fn vanish<'a, 'f>(
    definition: &'static Definition,
    f: impl FnOnce(&Value<'a>, &Value<'a>, &mut State<'a>) -> Step<Words<'a>> + 'f,
) -> Rule<'a, 'f> {
    Rule { definition, α: None, ρ: FST, f: Box::new(|u, v, s| Ok((Value::Nothing, f(u, v, s)?))) }
}

/// §3.1: β̂ : 𝒯_ℐ × 𝒯^ε ⇀ 𝒯_ℐ^ε × (ℤ̄ × ℤ̄ → ℤ̄) × value functions.
#[rustfmt::skip]
pub fn beta_hat<'a: 'f, 'f>(job: &'f Job<'_>, left: &Term<'a>, right: Option<&Term<'a>>) -> Option<Rule<'a, 'f>> {
    use Term::{Type as T, *};
    use self::Type::{Closure, List, Missing, Num, Of, Primitive, Product};

    let Some(right) = right else {
        // Scoping
        return match left {
            Lbrace => Some(vanish(SCOPE_OPEN,  |_, _, s| open_scope(job, s))),
            Rbrace => Some(vanish(SCOPE_CLOSE, |_, _, s| close_scope(job, s))),
            _      => None,
        };
    };

    Some(match (left.clone(), right.clone()) {
        // End
        (σ, End) => row(END, σ, MINFTY, first),

        // Arithmetic
        (T(σ),    Op)                    => row(VALUE_OP,     OpOf(σ),     SND, pair),
        (OpOf(σ), OpOf(τ))     if σ == τ => row(OP_OP,        OpOf(σ),     SND, |u, v, _| operate_and_wait(job, u, v)),
        (OpOf(σ), T(τ))        if σ == τ => row(OP_VALUE,     T(σ),        SND, |u, v, _| operate(job, u, v)),
        (Pop,     T(σ))                  => row(POP_VALUE,    T(σ),        SND, |_, u, _| negate(job, u)),
        (T(σ),    Pop)                   => row(VALUE_POP,    OpOf(σ),     ONE, pair),
        (T(σ),    Rparen)                => row(VALUE_RPAREN, RparenOf(σ), SND, first),
        (OpOf(σ), RparenOf(τ)) if σ == τ => row(OP_RPAREN,    RparenOf(σ), SND, |u, v, _| operate(job, u, v)),
        (Pop,     RparenOf(σ))           => row(POP_RPAREN,   RparenOf(σ), SND, |_, u, _| negate(job, u)),
        (Lparen,  RparenOf(σ))           => row(PARENTHESES,  T(σ),        FST, second),

        // Lists
        (Lbrack,      T(σ))           => row(LIST_FIRST, LbrackOf(σ),             FST,   append),
        (LbrackOf(σ), T(τ)) if σ == τ => row(LIST_NEXT,  LbrackOf(σ),             FST,   append),
        (LbrackOf(σ), Rbrack)         => row(LIST_CLOSE, T(List(σ.into())),       INFTY, first),
        (Lbrack,      Rbrack)         => row(LIST_EMPTY, T(List(Missing.into())), INFTY, first),
        (Period,      T(Num))         => row(INDEX,      Index,                   ZERO,  second_number),
        (T(List(σ)),  Index)          => row(ELEMENT,    T((*σ).clone()),         FST,   |l, i, _| element(job, l, i)),

        // Variables
        (Let,    Printable(_)) => row(LET,       Letvar, SND,    variable),
        (Letvar, Index)        => row(LET_INDEX, Letvar, FST,    index_variable),
        (Letvar, Equal)        => row(LET_EQUAL, Leteq,  MINFTY, first),
        (Leteq,  T(σ))         => vanish(ASSIGN, |target, v, s| assign(job, target, σ, v, s)),

        // Products
        (T(σ),       Comma)                       => row(VALUE_COMMA,  CommaOf(vec![σ].into()), SND, singleton),
        (OpOf(σ),    CommaOf(τ)) if is(&τ, &σ)    => row(OP_COMMA, CommaOf(τ), SND, |u, v, _| operate_in(job, u, v)),
        (Pop,        CommaOf(σ)) if σ.len() == 1  => row(POP_COMMA, CommaOf(σ), SND, |_, u, _| negate_in(job, u)),
        (CommaOf(ω), CommaOf(σ)) if σ.len() == 1  => row(COMMA_COMMA,  CommaOf(concatenation(&ω, &σ)),      SND, join),
        (CommaOf(ω), RparenOf(σ))                 => row(COMMA_RPAREN, Listrparen(concatenation(&ω, &[σ])), SND, append),
        (Lparen,     Listrparen(ω))               => row(PRODUCT,      T(Product(ω)), INFTY, second),

        // Primitives
        (T(Primitive), T(σ)) if job.as_printed(&PRIMITIVE_RESULT) => primitive_as_printed(job, σ),
        (T(Primitive), T(σ)) => vanish(PRIMITIVE, |f, v, s| primitive(job, f, σ, v, s)),

        // Code capture
        (LbraceA, Printable(x)) if !matches!(x.text, "{" | "}") => row(CODE_WORD,   LbraceA, INFTY, append),
        (LbraceA, Printable(x)) if x.text == "}"                => row(CODE_CLOSE,  Code,    INFTY, first),
        (LbraceA, Code)                                         => row(CODE_NESTED, LbraceA, INFTY, append_in_braces),

        // Parameter capture
        (LparenA, Printable(x)) if !matches!(x.text, "(" | ")") => row(PARAMETERS_WORD,   LparenA, FST, parameter),
        (LparenA, Printable(x)) if x.text == ")"                => row(PARAMETERS_CLOSE,  Plist,   FST, first),
        (LparenA, Plist)                                        => row(PARAMETERS_NESTED, LparenA, FST, append),

        // Function definitions
        (Fun,     Printable(_)) => row(FUN_NAME,       Funname, INFTY, |_, x, s| start_capture(job, x, s)),
        (Funname, Plist)        => row(FUN_PARAMETERS, Funvars, INFTY, pair),
        (Funvars, Code) if job.as_printed(&FUN_LEAVES_CLOSURE)
                                => row(FUN_BODY, T(Closure), FST, |head, ξ, s| define(job, head, ξ, s)),
        (Funvars, Code)         => vanish(FUN_BODY, |head, ξ, s| define(job, head, ξ, s).map(|_| Vec::new())),

        // Function calls
        (T(Closure), T(σ)) => vanish(CALL, |c, u, s| call(job, c, σ, u, s)),

        // If statements
        (If,     T(_)) => row(IF,      Ifbool, FST, |_, n, s| start_if(job, n, s)),
        (Ifbool, Code) => row(IF_THEN, Ifthen, FST, pair),
        (Ifthen, Code) => vanish(IF_ELSE, |then, otherwise, s| choose_branch(job, then, otherwise, s)),

        // Types
        (T(Of(σ)), T(Of(τ)))                                       => type_row(TYPE_APPLY, &σ, vec![(*τ).clone()]),
        (T(Of(σ)), T(Product(ω))) if let Some(τ) = named_types(&ω) => type_row(TYPE_APPLY_PRODUCT, &σ, τ),
        (Colon,    T(Of(σ)))                                       => row(COLON, Typer((*σ).clone()), SND, second),
        (T(_),     Typer(τ))                                       => row(CAST,  T(τ),                SND, first),

        // Switch, which the authors' interpreter adds
        (T(Num), Arrow)   => row(ARROW,    T(Num),  ZERO,  |n, _, s| start_capture(job, n, s)),
        (Bar,    T(Num))  => row(GUARD,    Guard,   INFTY, second_number),
        (Guard,  Code)    => row(ARM,      Arms,    INFTY, |n, ξ, s| arm(job, n, ξ, s)),
        (Arms,   Arms)    => row(ARMS,     Arms,    INFTY, join),
        (Arms,   Armsend) => row(ARMS_END, Armsend, INFTY, join),
        (Switch, Armsend) => vanish(SWITCH, |_, arms, _| choose_arm(job, arms)),

        _ => return None,
    })
}

/// Whether Ω = (σ).
fn is(ω: &[Type], σ: &Type) -> bool {
    matches!(ω, [only] if only == σ)
}

/// τ₁, …, τₙ, if Ω = (type τ₁, …, type τₙ) and n ≥ 1.
fn named_types(ω: &[Type]) -> Option<Vec<Type>> {
    let named = |σ: &Type| if let Type::Of(τ) = σ { Some((**τ).clone()) } else { None };
    if ω.is_empty() { None } else { ω.iter().map(named).collect() }
}

/// §3.1: → type σ(τ₁, …, τₙ) snd (_, _, s → σ(τ₁, …, τₙ), ε, s).
fn type_row<'a: 'f, 'f>(definition: &'static Definition, σ: &Type, τ: Vec<Type>) -> Rule<'a, 'f> {
    match applied(σ, τ) {
        Ok(σ) => row(definition, Term::Type(Type::Of(σ.clone().into())), SND, |_, _, _| Ok(Value::Type(σ))),
        Err(undefined) => vanish(definition, |_, _, _| Err(undefined)),
    }
}

/// §3.1, as printed: primitive σ → ε ∅ (f, v, s → ε, w, s), which puts the result w into the string.
fn primitive_as_printed<'a: 'f, 'f>(job: &'f Job<'_>, σ: Type) -> Rule<'a, 'f> {
    vanish(PRIMITIVE, move |f, v, s| {
        // ζ can only hold words, so w travels under a word that no program can write.
        let Some(w) = run_primitive(job, f, σ, v)? else { return Ok(Vec::new()) };
        bind(job, RESULT.text, w, s)?;
        Ok(vec![RESULT])
    })
}

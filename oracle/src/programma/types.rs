//! §5.1–5.4: variables, procedures, types and inheritance.

use std::collections::BTreeMap;
use std::fmt;
use std::rc::Rc;

use outcome::{Job, Step};

use super::basic_types;
use super::definitions as def;
use super::semantics::Context;
use super::state::{Address, Partial};
use super::syntax_trees::Node;
use super::values::Value;

/// §5.1: an element of Var = Id × Types.
pub struct Variable {
    pub name: Rc<str>,
    pub of_type: Type,
}

/// §5.1: an element of Procedures.
pub struct Procedure {
    pub rtype: Type,
    pub atype: Type,
    pub sem: Sem,
}

/// Functions of one and of two values, which need no state.
pub type Unary = fn(&Job, Value) -> Partial<Value>;
pub type Binary = fn(&Job, &Value, &Value) -> Partial<Value>;

/// §5.1: p.sem : States × p.atype → States × p.rtype.
pub enum Sem {
    /// sem(s, v) = (s, f(v)).
    Unary(Unary),
    /// §5.6: sem(s, b₁) = (s, p′), where p′ is `Primed` with b₁.
    Curried(Binary),
    /// §5.6: sem(s, b₂) = (s, f(b₁, b₂)).
    Primed(Binary, Value),
    /// A λ that still waits for these parameters. δ runs its block.
    Lambda { parameters: Vec<Node>, block: Node, scope: Context<Address> },
}

/// §5.1: the procedure with these components.
pub fn procedure(job: &Job, atype: Type, rtype: Type, sem: Sem) -> Step<Rc<Procedure>> {
    job.apply(def::PROCEDURE)?;
    Ok(Rc::new(Procedure { rtype, atype, sem }))
}

/// §5.6: the predefined procedures, by name.
pub type Predefined = Vec<(&'static str, Rc<Procedure>)>;

/// Names an element of Types. What it consists of is its [`Components`].
#[derive(Clone, Debug, PartialEq)]
pub enum Type {
    Void,
    Bit,
    Symbol,
    Object,
    Sequence(Rc<Type>),
    Exception,
    Device,
    Procedure(Rc<Type>, Rc<Type>),
}

/// §5.1: Id → Procedures.
pub type Members = BTreeMap<&'static str, Rc<Procedure>>;

/// A set of values, by its test for membership.
type Range = dyn Fn(&Job, &Value) -> Step<bool>;

/// §5.1: what a type consists of.
pub struct Components {
    pub ancestors: Vec<Type>,
    pub public: Members,
    pub external: Members,
    pub internal: Members,
    pub secret: Members,
    pub range: Box<Range>,
}

impl Components {
    /// A type with these ancestors and this range, and members(t) = ∅.
    pub fn new(ancestors: &[Type], range: impl Fn(&Job, &Value) -> Step<bool> + 'static) -> Self {
        let [public, external, internal, secret] = Default::default();
        Self { ancestors: ancestors.to_vec(), public, external, internal, secret, range: Box::new(range) }
    }
}

impl Type {
    /// sequence⟨t⟩.
    pub fn sequence(t: Self) -> Self {
        Self::Sequence(Rc::new(t))
    }

    /// t₁ → t₂.
    pub fn arrow(t1: Self, t2: Self) -> Self {
        Self::Procedure(Rc::new(t1), Rc::new(t2))
    }

    /// §5.1: t.ancestors, t.public, t.external, t.internal, t.secret and t.range.
    fn components(&self, job: &Job) -> Step<Components> {
        job.apply(def::TYPE_COMPONENTS)?;
        match self {
            Self::Void => basic_types::void(job),
            Self::Bit => basic_types::bit(job),
            Self::Symbol => basic_types::symbol(job),
            Self::Object => basic_types::object(job),
            Self::Sequence(t) => basic_types::sequence(job, t),
            Self::Exception => basic_types::exception(job),
            Self::Device => basic_types::device(job),
            Self::Procedure(t1, t2) => procedure_type(job, t1.clone(), t2.clone()),
        }
    }
}

/// §5.1: an element of Types ∪ GTypes.
pub enum Generic {
    Type(Type),
    /// A function Types → Types or Types → GTypes.
    Function(fn(Type) -> Generic),
}

/// §5.1: t⟨x⟩ = t(x), for t ∈ GTypes.
pub fn instance(job: &Job, t: &Generic, x: Type) -> Step<Option<Generic>> {
    job.apply(def::GENERIC)?;
    Ok(match t {
        Generic::Function(t) => Some(t(x)),
        Generic::Type(_) => None,
    })
}

/// §5.1: v : t ≡ v ∈ t.range.
pub fn has_type(job: &Job, v: &Value, t: &Type) -> Step<bool> {
    job.apply(def::HAS_TYPE)?;
    (t.components(job)?.range)(job, v)
}

/// §5.2: t₁ → t₂ has the ancestors {object}, no members, and the range {p | p.atype = t₁ ∧ p.rtype = t₂}.
fn procedure_type(job: &Job, t1: Rc<Type>, t2: Rc<Type>) -> Step<Components> {
    job.apply(def::PROCEDURE_TYPE)?;
    Ok(Components::new(&[Type::Object], move |_, v| {
        Ok(matches!(v, Value::Procedure(p) if p.atype == *t1 && p.rtype == *t2))
    }))
}

/// §5.3: members(t) = t.public ∪ t.external ∪ t.internal ∪ t.secret.
pub fn members(job: &Job, t: &Type) -> Step<Members> {
    job.apply(def::MEMBERS)?;
    let t = t.components(job)?;
    Ok([t.public, t.external, t.internal, t.secret].into_iter().flatten().collect())
}

/// §5.4: s ▷ t if t ∈ s.ancestors, and s ▷ t ⇒ g⟨s⟩ ▷ g⟨t⟩. That s.range ⊆ t.range then follows: see `claims`.
pub fn inherits(job: &Job, s: &Type, t: &Type) -> Step<bool> {
    job.apply(def::INHERITS)?;
    match (s, t) {
        (Type::Sequence(s), Type::Sequence(t)) => {
            job.apply(def::COVARIANCE)?;
            inherits(job, s, t)
        }
        _ => Ok(s.components(job)?.ancestors.contains(t)),
    }
}

/// §5.2: → groups to the right.
impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Void => f.write_str("void"),
            Self::Bit => f.write_str("bit"),
            Self::Symbol => f.write_str("symbol"),
            Self::Object => f.write_str("object"),
            Self::Sequence(t) => write!(f, "sequence⟨{t}⟩"),
            Self::Exception => f.write_str("exception"),
            Self::Device => f.write_str("device"),
            Self::Procedure(s, t) if matches!(**s, Self::Procedure(..)) => write!(f, "({s}) → {t}"),
            Self::Procedure(s, t) => write!(f, "{s} → {t}"),
        }
    }
}

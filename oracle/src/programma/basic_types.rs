//! §5.5: the seven basic types.

use std::rc::Rc;

use outcome::{Job, Step};

use super::definitions as def;
use super::register::VOID_OVERLAPS_BIT;
use super::sequences::{self, Sequence, burn_elements};
use super::state::{Partial, Undefined};
use super::types::{Components, Generic, Members, Sem, Type, has_type, inherits, procedure};
use super::values::Value;

/// The members that a program calls by name. It reaches `create` through `new`.
pub const MEMBER_NAMES: [&str; 2] = ["length", "message"];

/// §5.5: void, bit, symbol, object, sequence, exception, device.
pub fn basic_type(name: &str) -> Option<Generic> {
    Some(match name {
        "void" => Generic::Type(Type::Void),
        "bit" => Generic::Type(Type::Bit),
        "symbol" => Generic::Type(Type::Symbol),
        "object" => Generic::Type(Type::Object),
        "sequence" => Generic::Function(|t| Generic::Type(Type::sequence(t))),
        "exception" => Generic::Type(Type::Exception),
        "device" => Generic::Type(Type::Device),
        _ => return None,
    })
}

/// §5.5: void.ancestors = ∅, and void.range = {0}. As printed, this 0 is the bit.
pub fn void(job: &Job) -> Step<Components> {
    job.apply(def::VOID)?;
    Ok(Components::new(&[], |job, v| {
        Ok(matches!(v, Value::Void) || (matches!(v, Value::Bit(0)) && job.as_printed(VOID_OVERLAPS_BIT)))
    }))
}

/// §5.5: bit.ancestors = ∅, and bit.range = 𝔹.
pub fn bit(job: &Job) -> Step<Components> {
    job.apply(def::BIT)?;
    Ok(Components::new(&[], |job, v| {
        Ok(matches!(v, Value::Bit(_)) || (matches!(v, Value::Void) && job.as_printed(VOID_OVERLAPS_BIT)))
    }))
}

/// §5.5: symbol.ancestors = ∅, and symbol.range = 𝔸.
pub fn symbol(job: &Job) -> Step<Components> {
    job.apply(def::SYMBOL)?;
    Ok(Components::new(&[], |_, v| Ok(matches!(v, Value::Symbol(_)))))
}

/// §5.5: object.ancestors = ∅, and object.range = {v | ∃t ∈ Types : v : t ∧ t ▷ object}.
pub fn object(job: &Job) -> Step<Components> {
    job.apply(def::OBJECT)?;
    Ok(Components::new(&[], |job, v| {
        // Types is infinite, but one t of the value's sort decides: a sequence's ancestors ignore its elements.
        let t = match v {
            Value::Void => Type::Void,
            Value::Bit(_) => Type::Bit,
            Value::Symbol(_) => Type::Symbol,
            Value::Sequence(_) => Type::sequence(Type::Object),
            Value::Exception(_) => Type::Exception,
            Value::Device(_) => Type::Device,
            Value::Procedure(p) => Type::arrow(p.atype.clone(), p.rtype.clone()),
        };
        inherits(job, &t, &Type::Object)
    }))
}

/// §5.5: sequence⟨t⟩ has the ancestors {object}, the public members {create, length} and the range t.range*.
pub fn sequence(job: &Job, t: &Rc<Type>) -> Step<Components> {
    job.apply(def::SEQUENCE)?;
    let (this, t) = (Type::Sequence(t.clone()), t.clone());
    let public = Members::from([
        ("create", procedure(job, Type::Void, this.clone(), Sem::Unary(create_sequence))?),
        ("length", procedure(job, this, Type::sequence(Type::Bit), Sem::Unary(length))?),
    ]);
    let range = move |job: &Job, v: &Value| match v {
        Value::Sequence(s) => Ok(sequences::apply(job, |x| has_type(job, x, &t), s)?.iter().all(|&holds| holds)),
        _ => Ok(false),
    };
    Ok(Components { public, ..Components::new(&[Type::Object], range) })
}

/// §5.5: create.sem(s) = (s, ε).
fn create_sequence(job: &Job, _: Value) -> Partial<Value> {
    job.apply(def::SEQUENCE_CREATE)?;
    Ok(Value::Sequence(Rc::new(Sequence::EMPTY)))
}

/// §5.5: length.sem(s, v) = (s, bin(|v|)).
fn length(job: &Job, v: Value) -> Partial<Value> {
    job.apply(def::SEQUENCE_LENGTH)?;
    Ok(Value::from(&sequences::bin(job, &sequences::length(job, v.elements()?)?.into())?))
}

/// §5.5: exception has the ancestors {object}, the public members {create, message} and the range
/// {0} × sequence⟨symbol⟩.
pub fn exception(job: &Job) -> Step<Components> {
    job.apply(def::EXCEPTION)?;
    let public = Members::from([
        ("create", procedure(job, Type::sequence(Type::Symbol), Type::Exception, Sem::Unary(create_exception))?),
        ("message", procedure(job, Type::Exception, Type::sequence(Type::Symbol), Sem::Unary(message))?),
    ]);
    Ok(Components { public, ..Components::new(&[Type::Object], |_, v| Ok(matches!(v, Value::Exception(_)))) })
}

/// §5.5: create.sem(s, m) = (s, (0, m)).
fn create_exception(job: &Job, m: Value) -> Partial<Value> {
    job.apply(def::EXCEPTION_CREATE)?;
    burn_elements(job, m.elements()?.iter().len())?;
    Ok(Value::Exception(Rc::new(m.symbols()?)))
}

/// §5.5: message.sem(s, (0, m)) = (s, m).
fn message(job: &Job, exception: Value) -> Partial<Value> {
    job.apply(def::EXCEPTION_MESSAGE)?;
    let Value::Exception(m) = exception else { return Err(Undefined::Stuck) };
    burn_elements(job, m.iter().len())?;
    Ok(Value::from(&*m))
}

/// §5.5: device.ancestors = {object}, and device.range = {1} × sequence⟨bit⟩.
pub fn device(job: &Job) -> Step<Components> {
    job.apply(def::DEVICE)?;
    Ok(Components::new(&[Type::Object], |_, v| Ok(matches!(v, Value::Device(_)))))
}

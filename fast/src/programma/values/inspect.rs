//! `=` and `∈`. Lists nest without bound and share their parts, so both keep their own stack, and enter a list
//! only once for the same question.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::list::{Elements, is_list};
use super::{Object, Value};
use crate::programma::code::Function;
use crate::programma::types::{self, Shape, Type, Types};

/// Lists up to this length are compared again rather than remembered, if their elements have no objects.
const SHORT: usize = 64;

/// Whether two values are equal. There is no answer if that takes comparing two procedures.
pub fn equal(left: &Value, right: &Value) -> Option<bool> {
    // Each pair of lists that is being compared, and the index of their next elements.
    let (mut open, mut entered) = (Vec::new(), FxHashSet::default());
    let (mut left, mut right) = (left.clone(), right.clone());
    loop {
        let may_be_equal = match (left.object(), right.object()) {
            (Some(Object::Bits(left)), Some(Object::Bits(right))) => left == right,
            _ if is_list(&left) && is_list(&right) => {
                let (these, those) = (Elements::of(&left), Elements::of(&right));
                at_a_glance(these, those).unwrap_or_else(|| {
                    if open.is_empty() || entered.insert((left.address(), right.address())) {
                        open.push((left.clone(), right.clone(), 0));
                    }
                    true
                })
            }
            (Some(Object::Exception(this)), Some(Object::Exception(that)))
            | (Some(Object::Device(this)), Some(Object::Device(that))) => {
                (left, right) = (this.clone(), that.clone());
                continue;
            }
            (Some(left), Some(right)) if left.is_procedure() && right.is_procedure() => return None,
            _ => left.same(&right) == Some(true),
        };
        if !may_be_equal {
            return Some(false);
        }
        (left, right) = loop {
            let Some((these, those, index)) = open.last_mut() else { return Some(true) };
            let (these, those) = (Elements::of(these), Elements::of(those));
            let mut rest = (*index..these.len()).filter_map(|at| Some((at, these.get(at)?, those.get(at)?)));
            if let Some((at, this, that)) = rest.find(|(_, this, that)| this.same(that) != Some(true)) {
                *index = at + 1;
                break (this, that);
            }
            open.pop();
        };
    }
}

/// Whether two lists are equal, if their lengths or a few elements without objects decide that.
#[inline]
fn at_a_glance(these: Elements<'_>, those: Elements<'_>) -> Option<bool> {
    if these.len() != those.len() {
        return Some(false);
    }
    for (this, that) in these.iter().zip(those.iter()).take(SHORT) {
        if !this.same(&that)? {
            return Some(false);
        }
    }
    (these.len() <= SHORT).then_some(true)
}

/// Whether a value that is no bit lies in the range of a type.
pub fn is_in(value: &Value, ty: Type, types: &Types, functions: &[Function]) -> bool {
    let (mut lists, mut entered) = (SmallVec::<[_; 2]>::new(), FxHashSet::default());
    let mut may_be_in = |value: &Value, ty: Type, lists: &mut SmallVec<_>| match (value.object(), types.shape(ty)) {
        (None, Shape::Void) => value.is_void(),
        (None, Shape::Symbol) => value.as_symbol().is_some(),
        (None, Shape::Object) => value.as_short().is_some(),
        (None, Shape::Sequence(element)) => value.as_short().is_some_and(|(_, len)| len == 0 || element == types::BIT),
        (Some(Object::Bits(_)), Shape::Sequence(element)) => element == types::BIT,
        (Some(Object::List(_) | Object::Window(_)), Shape::Sequence(element)) => {
            if entered.insert((value.address(), element)) {
                lists.push((value.clone(), element));
            }
            true
        }
        (Some(object), Shape::Procedure(..)) if object.is_procedure() => {
            let (function, given) = object.origin();
            types.after(functions[function].ty, given) == ty
        }
        (Some(_), Shape::Object)
        | (Some(Object::Exception(_)), Shape::Exception)
        | (Some(Object::Device(_)), Shape::Device) => true,
        _ => false,
    };
    let mut holds = may_be_in(value, ty, &mut lists);
    while holds && let Some((list, ty)) = lists.pop() {
        holds = Elements::of(&list).iter().all(|element| may_be_in(&element, ty, &mut lists));
    }
    holds
}

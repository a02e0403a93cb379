//! `=` and `∈`. Lists nest without bound and share their parts, so both keep their own stack, and enter a shared list
//! only once for the same question.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::{Object, Value};
use crate::programma::code::Function;
use crate::programma::types::{self, Shape, Type, Types};

/// Whether two values are equal. There is no answer if that takes comparing two procedures.
pub fn equal(left: &Value, right: &Value) -> Option<bool> {
    let (mut open, mut entered) = (SmallVec::<[_; 2]>::new(), FxHashSet::default());
    let mut pair = Some((left, right));
    loop {
        let Some((left, right)) = pair else {
            open.pop();
            let Some(rest) = open.last_mut() else { return Some(true) };
            pair = Iterator::next(rest);
            continue;
        };
        let may_be_equal = match (left.object(), right.object()) {
            (Some(Object::Bits(left)), Some(Object::Bits(right))) => left == right,
            (Some(Object::List(these)), Some(Object::List(those))) => {
                let may_recur = !open.is_empty() && (left.is_shared() || right.is_shared());
                if !may_recur || entered.insert((left.address(), right.address())) {
                    open.push(these.iter().zip(those));
                }
                these.len() == those.len()
            }
            (Some(Object::Exception(left)), Some(Object::Exception(right)))
            | (Some(Object::Device(left)), Some(Object::Device(right))) => {
                pair = Some((left, right));
                continue;
            }
            (Some(left), Some(right)) if left.is_procedure() && right.is_procedure() => return None,
            _ => left.same(right) == Some(true),
        };
        if !may_be_equal {
            return Some(false);
        }
        pair = open.last_mut().and_then(Iterator::next);
    }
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
        (Some(Object::List(_)), Shape::Sequence(element)) => {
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
        holds = super::sequence::list(&list).into_iter().flatten().all(|element| may_be_in(element, ty, &mut lists));
    }
    holds
}

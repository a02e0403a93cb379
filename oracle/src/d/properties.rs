//! The draft's lemmas and proofs, as properties. That the two semantics agree is tested on generated programs, beside
//! the generator.

use outcome::{Goal, Job, Limits};
use quickcheck::{Arbitrary, Gen, QuickCheck, Testable};

use super::data::{self, Value};
use super::{Oracle, less};

fn job<'a>() -> Job<'a> {
    Job::new("", Goal::Run, Limits::default())
}

fn check(property: impl Testable) {
    QuickCheck::new().rng(Gen::from_size_and_seed(24, 3)).tests(200).quickcheck(property);
}

/// A tree, as its nodes (true) and leaves (false) in prefix order. Missing leaves are filled in.
#[derive(Clone, Debug)]
struct AnyTree(Vec<bool>);

impl Arbitrary for AnyTree {
    fn arbitrary(random: &mut Gen) -> Self {
        let length = usize::arbitrary(random) % random.size();
        Self((0..length).map(|_| u8::arbitrary(random) % 3 > 0).collect())
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        Box::new(self.0.shrink().map(Self))
    }
}

impl AnyTree {
    fn value(&self) -> Value {
        fn read(prefix: &mut dyn Iterator<Item = &bool>) -> Value {
            match prefix.next() {
                Some(true) => data::construct(&job(), read(prefix), read(prefix)).unwrap(),
                _ => Value::Leaf,
            }
        }
        read(&mut self.0.iter())
    }
}

fn size(value: &Value) -> u64 {
    data::size(&job(), value).unwrap()
}

fn print(value: &Value) -> String {
    data::print(&job(), value).unwrap()
}

fn numeral(n: u64) -> String {
    print(&data::standard_representation(&job(), n as usize).unwrap())
}

fn run(program: &str, as_printed: &[String]) -> String {
    let answer = Job::new(program, Goal::Run, Limits::default()).with_printed(as_printed).answer(&Oracle);
    answer.outcome.value.expect("the program has a value")
}

#[test]
fn lemma_0_1_construction_adds_one_to_the_sizes() {
    fn property(a: AnyTree, b: AnyTree) -> bool {
        let (a, b) = (a.value(), b.value());
        size(&data::construct(&job(), a.clone(), b.clone()).unwrap()) == 1 + size(&a) + size(&b)
    }
    check(property as fn(_, _) -> _);
}

#[test]
fn lemma_0_2_destruction_gives_smaller_values() {
    fn property(a: AnyTree) -> bool {
        let node = AnyTree([vec![true], a.0].concat()).value();
        let (left, right) = data::destruct(&job(), &node).unwrap();
        size(left) < size(&node) && size(right) < size(&node)
    }
    check(property as fn(_) -> _);
}

#[test]
fn size_is_one_less_than_the_number_of_leaves() {
    fn property(a: AnyTree) -> bool {
        size(&a.value()) + 1 == print(&a.value()).matches('0').count() as u64
    }
    check(property as fn(_) -> _);
}

#[test]
fn every_number_is_the_size_of_its_standard_representation() {
    fn property(n: u8) -> bool {
        let tree = data::standard_representation(&job(), n.into()).unwrap();
        size(&tree) == u64::from(n) && !print(&tree).contains('(')
    }
    check(property as fn(_) -> _);
}

#[test]
fn normalize_gives_the_standard_representation_of_the_same_size() {
    fn property(a: AnyTree) -> bool {
        print(&less::normalize(&job(), &a.value()).unwrap()) == numeral(size(&a.value()))
    }
    check(property as fn(_) -> _);
}

#[test]
fn less_is_the_order_of_sizes() {
    fn property(a: AnyTree, b: AnyTree) -> bool {
        less::less(&job(), &a.value(), &b.value()).unwrap() == (size(&a.value()) < size(&b.value()))
    }
    check(property as fn(_, _) -> _);
}

#[test]
fn the_prelude_follows_the_procedures_in_both_readings() {
    fn property(a: AnyTree, b: AnyTree, printed: bool) -> bool {
        let (a, b) = (a.value(), b.value());
        let reading = if printed { vec!["less-never-true".to_string()] } else { vec![] };
        let is_less = less::less(&job().with_printed(&reading), &a, &b).unwrap();
        run(&format!("less {} {}", print(&a), print(&b)), &reading) == numeral(is_less.into())
            && run(&format!("normalize {}", print(&a)), &reading) == print(&less::normalize(&job(), &a).unwrap())
    }
    check(property as fn(_, _, _) -> _);
}

#[test]
fn add_and_minus_go_by_size() {
    fn property(a: AnyTree, b: AnyTree) -> bool {
        let (a, b) = (a.value(), b.value());
        let call = |function| run(&format!("{function} {} {}", print(&a), print(&b)), &[]);
        call("add") == numeral(size(&a) + size(&b)) && call("minus") == numeral(size(&a).saturating_sub(size(&b)))
    }
    check(property as fn(_, _) -> _);
}

#[test]
fn a_printed_value_evaluates_to_itself() {
    fn property(a: AnyTree) -> bool {
        run(&print(&a.value()), &[]) == print(&a.value())
    }
    check(property as fn(_) -> _);
}

//! §8.1 and the text's other claims, as properties.
//!
//! That a well-typed program never gets stuck needs the generator, and so is checked in the root package's tests.

use std::collections::BTreeSet;

use num_bigint::BigUint;
use outcome::{Goal, Job, Limits};
use quickcheck::{Arbitrary, Gen, QuickCheck, Testable};

use super::general::{Bit, exists_one};
use super::grammar::{Grammar, Symbol, grammar};
use super::lexical::tokenize;
use super::parser::Parser;
use super::productions::rules;
use super::register::EQ_AMBIGUOUS;
use super::sequences::{Sequence, apply, bin, bin_n, concatenation, element, length, number, range};
use super::syntax_trees::{Label, Node, is_syntax_tree};
use super::trees::tree;
use super::types::{Sem, Type, has_type, inherits, procedure};
use super::values::Value;

fn job(source: &str) -> Job<'_> {
    Job::new(source, Goal::Run, Limits::default())
}

fn check(property: impl Testable) {
    QuickCheck::new().rng(Gen::from_size_and_seed(150, 1)).tests(300).quickcheck(property);
}

fn bits(digits: &[bool]) -> Sequence<Bit> {
    digits.iter().copied().map(Bit::from).collect()
}

fn joined(s: &Sequence<Bit>, t: &Sequence<Bit>) -> Sequence<Bit> {
    concatenation(&job(""), s.clone(), t.clone()).unwrap()
}

#[test]
fn number_is_a_bijection_up_to_twelve_bits() {
    let job = job("");
    let mut sequences = vec![Sequence::EMPTY];
    for n in 0..=12 {
        let image: BTreeSet<_> = sequences.iter().map(|b| number(&job, b).unwrap()).collect();
        assert_eq!(sequences.len(), 1 << n);
        assert_eq!(image, (0..1_u32 << n).map(BigUint::from).collect());
        for b in &sequences {
            assert_eq!(bin_n(&job, n, &number(&job, b).unwrap()).unwrap().as_ref(), Some(b));
        }
        assert_eq!(bin_n(&job, n, &BigUint::from(1_u32 << n)).unwrap(), None);
        sequences = sequences.iter().flat_map(|r| [false, true].map(|a| joined(r, &bits(&[a])))).collect();
    }
}

#[test]
fn bin_n_inverts_number_at_any_length() {
    check(
        (|digits| {
            let (job, b) = (job(""), bits(&digits));
            bin_n(&job, digits.len() as u64, &number(&job, &b).unwrap()).unwrap() == Some(b)
        }) as fn(Vec<bool>) -> bool,
    );
}

#[test]
fn bin_is_the_shortest_sequence_for_its_number() {
    check(
        (|bytes| {
            let (job, x) = (job(""), BigUint::from_bytes_le(&bytes));
            let b = bin(&job, &x).unwrap();
            number(&job, &b).unwrap() == x && b.iter().next_back() != Some(&0)
        }) as fn(Vec<u8>) -> bool,
    );
}

#[test]
fn concatenation_is_associative_and_has_the_unit_epsilon() {
    check(
        (|r, s, t| {
            let (r, s, t) = (bits(&r), bits(&s), bits(&t));
            joined(&joined(&r, &s), &t) == joined(&r, &joined(&s, &t))
                && joined(&r, &Sequence::EMPTY) == r
                && joined(&Sequence::EMPTY, &r) == r
        }) as fn(Vec<bool>, Vec<bool>, Vec<bool>) -> bool,
    );
}

#[test]
fn concatenation_agrees_with_length_ranges_elements_functions_and_numbers() {
    check(
        (|s, t| {
            let (job, k, l, s, t) = (&job(""), s.len(), t.len(), bits(&s), bits(&t));
            let st = joined(&s, &t);
            let flipped = |b| apply(job, |bit| Ok(1 - bit), b).unwrap();
            let has_one = |b| element(job, &1, b).unwrap();
            let value = |b| number(job, b).unwrap();
            length(job, &st).unwrap() == k + l
                && range(job, &st, 0..k).unwrap() == s
                && range(job, &st, k..k + l).unwrap() == t
                && has_one(&st) == (has_one(&s) || has_one(&t))
                && flipped(&st) == joined(&flipped(&s), &flipped(&t))
                && value(&st) == value(&s) + (value(&t) << k)
        }) as fn(Vec<bool>, Vec<bool>) -> bool,
    );
}

#[test]
fn exists_one_wants_neither_none_nor_two() {
    let below = |bound| exists_one(&job(""), &[3, 5, 7], |&x| Ok(x < bound)).unwrap().copied();
    assert_eq!([below(3), below(4), below(6)], [None, Some(3), None]);
}

/// A program drawn from the production rules themselves.
#[derive(Clone, Debug)]
struct Sentence(String);

impl Arbitrary for Sentence {
    fn arbitrary(random: &mut Gen) -> Self {
        let grammar = grammar(&job("")).unwrap();
        loop {
            if let Some(words) = produce(&grammar, random).filter(|words| words.len() > 4) {
                return Self(words.join(" "));
            }
        }
    }
}

/// Rewrites `<program>` at random, and gives up on a long sentence.
fn produce(grammar: &Grammar, random: &mut Gen) -> Option<Vec<&'static str>> {
    let (mut pending, mut words) = (vec![Symbol::NonTerminal("<program>")], Vec::new());
    while let Some(symbol) = pending.pop() {
        match symbol {
            _ if words.len() + pending.len() > 60 => return None,
            Symbol::NonTerminal(a) => {
                let draws = [(); 2].map(|()| random.choose(&grammar[a].right_sides).unwrap());
                pending.extend(draws.into_iter().min_by_key(|right| right.len())?.iter().rev());
            }
            Symbol::Token(_, Some(keyword)) => words.push(keyword),
            Symbol::Token("<bits>", _) => words.push("●"),
            Symbol::Token("<symbols>", _) => words.push("'a'"),
            Symbol::Token(..) => words.push("x"),
        }
    }
    Some(words)
}

fn syntax_trees(job: &Job) -> Vec<Node> {
    let (grammar, tokens) = (grammar(job).unwrap(), tokenize(job).unwrap());
    let trees = Parser::new(job, &grammar, &tokens).unwrap().all_trees("<program>").unwrap();
    assert!(trees.iter().all(|tree| is_syntax_tree(job, &grammar, tree, "<program>", &tokens).unwrap()));
    trees
}

#[test]
fn a_sentence_has_exactly_one_syntax_tree() {
    check((|Sentence(program)| syntax_trees(&job(&program)).len() == 1) as fn(Sentence) -> bool);
}

#[test]
fn as_printed_a_sentence_may_have_several_syntax_trees() {
    let printed = [EQ_AMBIGUOUS.id.to_owned()];
    let count = |program| syntax_trees(&job(program).with_printed(&printed)).len();
    assert_eq!(["a = b", "a = b ? c : d", "a = b = c ? d : e"].map(count), [1, 2, 3]);
}

#[test]
fn each_of_the_three_conditions_can_fail() {
    let (job, other) = (job("x"), job("y"));
    let (grammar, tokens) = (grammar(&job).unwrap(), tokenize(&job).unwrap());
    let holds = |s: &Node, category| is_syntax_tree(&job, &grammar, s, category, &tokens).unwrap();
    let right = &syntax_trees(&job)[0];
    let skipping_body = tree(&job, Label::NonTerminal("<program>"), right.children[0].children.clone(), None).unwrap();
    assert!(holds(right, "<program>"));
    assert!(!holds(right, "<block>"));
    assert!(!holds(&skipping_body, "<program>"));
    assert!(!holds(&syntax_trees(&other)[0], "<program>"));
}

#[test]
fn the_table_of_definitions_gives_the_rules_that_are_run() {
    for (definition, left, right) in rules(&job("")) {
        assert_eq!(definition.formula, format!("{left} ::= {right}"));
    }
}

/// §5.4: s ▷ t ⇒ s.range ⊆ t.range.
#[test]
fn an_heir_has_no_value_that_its_ancestor_lacks() {
    let job = &job("");
    let not = procedure(job, Type::Bit, Type::Bit, Sem::Unary(|_, v| Ok(v))).unwrap();
    let mut types = vec![Type::Void, Type::Bit, Type::Symbol, Type::Object, Type::Exception, Type::Device];
    types.push(Type::arrow(Type::Bit, Type::Bit));
    let mut values = vec![Value::Void, Value::Bit(0), Value::Symbol('a'), Value::Procedure(not)];
    values.extend([Value::Exception(Sequence::EMPTY.into()), Value::Device(Sequence::EMPTY.into())]);
    for _ in 0..2 {
        types.extend(types.clone().into_iter().map(Type::sequence));
        values.extend(values.clone().into_iter().map(|v| Value::from(Sequence::from_iter([v]))));
    }
    let pairs = types.iter().flat_map(|s| types.iter().map(move |t| (s, t)));
    let heirs: Vec<_> = pairs.filter(|(s, t)| inherits(job, s, t).unwrap()).collect();
    assert!(heirs.len() > 40);
    for (s, t) in heirs {
        assert!(values.iter().all(|v| !has_type(job, v, s).unwrap() || has_type(job, v, t).unwrap()), "{s} ▷ {t}");
    }
}

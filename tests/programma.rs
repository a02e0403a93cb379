//! Programma: type soundness, the generator's promises, the oracle's limits, `fmt`, and printed values.

use std::collections::BTreeSet;

use bythebook::arbitrary::Unstructured;
use bythebook::outcome::{Answer, Goal, Job, Limit, Limits, Outcome, Status};
use bythebook::{Case, Features, LANGUAGES, Language};
use quickcheck::{Arbitrary, Gen, QuickCheck};

fn programma() -> &'static dyn Language {
    *LANGUAGES.iter().find(|language| language.name() == "programma").unwrap()
}

fn ask(case: &Case, limits: Limits, as_printed: &[String]) -> Answer {
    let job = Job::new(&case.program, Goal::Run, limits).with_options(&case.options).with_printed(as_printed);
    stacker::grow(limits.native_stack(), || job.with_stages(&["ast"]).answer(programma().oracle()))
}

fn fuzz_limits() -> Limits {
    Limits::default().with(Limit::Fuel, programma().fuzz_fuel())
}

fn run(case: &Case) -> Outcome {
    ask(case, fuzz_limits(), &[]).outcome
}

/// A generated case, and the features that it was allowed: each of them two times in three.
#[derive(Clone, Debug)]
struct Generated<const INVALID: bool>(Case, Features);

impl<const INVALID: bool> Arbitrary for Generated<INVALID> {
    fn arbitrary(random: &mut Gen) -> Self {
        let names = programma().features().iter().map(|feature| feature.name);
        let names = names.filter(|_| u8::arbitrary(random) % 3 > 0).chain(INVALID.then_some(Features::INVALID));
        let features = names.collect();
        let bytes: Vec<_> = (0..1000).flat_map(|_| u64::arbitrary(random).to_le_bytes()).collect();
        Self(programma().generate(&mut Unstructured::new(&bytes), &features).unwrap(), features)
    }
}

fn generated<const INVALID: bool>(count: usize) -> Vec<Generated<INVALID>> {
    let mut random = Gen::from_size_and_seed(100, 7);
    (0..count).map(|_| Generated::arbitrary(&mut random)).collect()
}

#[test]
fn a_well_typed_program_never_gets_stuck() {
    let property = |Generated(case, _)| run(&case).kind.as_deref() != Some("stuck");
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(100, 1))
        .tests(500)
        .quickcheck(property as fn(Generated<true>) -> bool);
}

#[test]
fn as_printed_a_well_typed_program_can_get_stuck() {
    for (erratum, program) in [("sum-is-bit", "not (+ ● ●)"), ("literal-is-bit", "not ●○")] {
        let case = Case::new(program);
        assert_eq!(run(&case).kind.as_deref(), Some("type"));
        assert_eq!(ask(&case, fuzz_limits(), &[erratum.into()]).outcome.kind.as_deref(), Some("stuck"));
    }
}

#[test]
fn the_simplest_program_runs_in_every_reading() {
    let errata = programma().register().iter().filter(|entry| entry.has_two_readings());
    let all: Vec<_> = errata.map(|erratum| erratum.id.to_owned()).collect();
    for reading in all.chunks(1).chain([&all[..]]) {
        assert_eq!(ask(&programma().simplest(), fuzz_limits(), reading).outcome.value.as_deref(), Some("●"));
    }
}

#[test]
fn programs_that_are_meant_to_be_valid_are_and_keep_to_their_features() {
    let cases = generated::<false>(400);
    let mut ok = 0;
    for Generated(case, allowed) in &cases {
        let outcome = run(case);
        assert_ne!(outcome.status, Status::Rejected, "{}\n{:?}", case.program, outcome.diagnostics);
        ok += usize::from(outcome.status == Status::Ok);
        let strays: Vec<_> = programma().features_used(case).into_iter().filter(|used| !allowed.has(used)).collect();
        assert!(strays.is_empty(), "{strays:?} in {}", case.program);
    }
    assert!(ok * 100 >= cases.len() * 97, "{ok}");
}

#[test]
fn invalid_programs_end_in_every_way() {
    let kinds: BTreeSet<_> = generated::<true>(600).iter().filter_map(|Generated(case, _)| run(case).kind).collect();
    for kind in ["lexical", "syntax", "scope", "type", "usage", "exception"] {
        assert!(kinds.contains(kind), "{kind} is not among {kinds:?}");
    }
}

#[test]
fn the_generator_ends_when_its_bytes_run_out_or_repeat() {
    let all: Features = programma().features().iter().map(|feature| feature.name).collect();
    for bytes in [vec![], vec![0; 4000], vec![0xff; 4000], vec![99; 4000], vec![7; 9]] {
        let case = programma().generate(&mut Unstructured::new(&bytes), &all).unwrap();
        assert_ne!(run(&case).status, Status::Rejected, "{}", case.program);
    }
}

#[test]
fn the_oracle_answers_runaway_programs_with_a_limit() {
    let limits = Limits::default().with(Limit::Memory, 4 << 20).with(Limit::Depth, 1000).with(Limit::Nesting, 100);
    let kind = |program: &str| ask(&Case::new(program), limits.with(Limit::Fuel, 3_000_000), &[]).outcome.kind;
    for (limit, program) in [
        ("fuel", "while ● {}".into()),
        ("memory", "var sequence⟨bit⟩ s ← ●; while ● { s ← & s s; }".into()),
        ("depth", "var bit → bit f ← λ bit b { not (f b) }; f ●".into()),
        ("nesting", "var object o ← ●●; while ● { var sequence⟨object⟩ s ← o; o ← s; }".into()),
        ("nesting", "(".repeat(60_000)),
        ("oracle-source", "(".repeat(1_000_000)),
    ] {
        assert_eq!(kind(&program).as_deref(), Some(limit));
    }
}

#[test]
fn the_oracle_counts_long_names_and_literals_against_its_limits() {
    let long = "a".repeat(20_000);
    let kind = |program: String, limits| ask(&Case::new(program), limits, &[]).outcome.kind;
    let little_memory = fuzz_limits().with(Limit::Memory, 4 << 20);
    assert_eq!(kind(format!("while ● {{ var bit {long} ← ●; }}"), little_memory).as_deref(), Some("memory"));
    let sixty_four_times = format!("var sequence⟨bit⟩ i ← ○; while < i ○○○○○○● {{ '{long}'; i ← + i ●; }}");
    assert_eq!(kind(sixty_four_times, fuzz_limits()).as_deref(), Some("fuel"));
}

#[test]
fn the_oracle_takes_hundreds_of_lines() {
    let program = format!("var sequence⟨bit⟩ n ← ○;\n{}n", "if < n ○○○○○○○○● { n ← + n ●; }\n".repeat(300));
    assert_eq!(ask(&Case::new(program), Limits::default(), &[]).outcome.value.as_deref(), Some("[○○○○○○○○●]"));
}

fn formatted(program: &str, options: &[&str]) -> Result<String, Box<Outcome>> {
    let mut case = Case::new(program);
    case.options = options.iter().map(|&name| (name.into(), String::new())).collect();
    programma().format(&case, &Limits::default())
}

#[test]
fn fmt_keeps_the_tree_and_the_comments_and_changes_nothing_the_second_time() {
    let ast = |program: &str| {
        let job = Job::new(program, Goal::Show, Limits::default()).with_stages(&["ast"]);
        job.answer(programma().fast()).trees.remove("ast")
    };
    for Generated(case, _) in generated::<true>(500) {
        let Ok(once) = formatted(&case.program, &[]) else {
            assert_eq!(ast(&case.program), None);
            continue;
        };
        let visible = |text: &str| text.split_whitespace().collect::<String>();
        assert_eq!(ast(&once), ast(&case.program), "{once}");
        assert_eq!(visible(&once), visible(&case.program));
        assert_eq!(formatted(&once, &[]).unwrap(), once);
    }
}

#[test]
fn fmt_lays_out_blocks_comments_and_ranges() {
    let program = "(* top *)\nif a{b;(* why *)\n\n\nc;}else{}while(λ{x}) {s[ c?i:j : k ]←( * );}x\n(* end *)";
    let tidy = "(* top *)\nif a {\n  b; (* why *)\n\n  c;\n} else {}\n\
                while (λ { x }) { s[c ? i : j:k] ← ( *); }\nx\n(* end *)\n";
    assert_eq!(formatted(program, &[]).unwrap(), tidy);
}

#[test]
fn fmt_turns_ascii_into_glyphs_outside_symbols_and_comments() {
    for (ascii, glyphs) in [
        (
            "var sequence<sequence<bit>>->bit f<-\\bit x{x!=1};",
            "var sequence⟨sequence⟨bit⟩⟩ → bit f ← λ bit x { x ≠ ● };",
        ),
        ("var device in <- 010; > in 1 in bit", "var device in ← ○●○;\n> in ● ∈ bit"),
        ("new void notin (bit) (* 1 <- *) = '1 -> 0' x1 12", "new void ∉ (bit) (* 1 <- *) = '1 -> 0' x1 12"),
    ] {
        assert_eq!(formatted(ascii, &["from-ascii"]).unwrap(), format!("{glyphs}\n"));
    }
    let wrong = "1;\n1 <- 1;\n";
    let place = formatted(wrong, &["from-ascii"]).unwrap_err().diagnostics[0].span.unwrap();
    assert_eq!(&wrong[place.range()], "1 <- 1;");
}

#[test]
fn printed_values_are_read_whatever_their_spacing() {
    let read = |printed| programma().read_printed(printed);
    for (theirs, ours) in [
        ("[ ●, ○ ]", "[●○]\n"),
        ("[['a','b'],[''],void,void]", "[['ab'], [], void, void]\n"),
        ("exception ['x']\nout←●○", "exception['x']\nout ← ●○\n"),
    ] {
        assert_eq!(read(theirs), read(ours));
    }
    for (one, other) in [("●", "[●]"), ("['a b']", "['ab']"), ("[●]", "device[●]"), ("[●", "[●]"), ("a ← ●", "a ← ○")]
    {
        assert_ne!(read(one), read(other));
    }
}

//! Gentzen: safety and termination of checked programs, the manual's programs, derivations, `fmt` and the limits.

use bythebook::arbitrary::Unstructured;
use bythebook::outcome::{Answer, Goal, Job, Limit, Limits, Outcome, Severity, Status, Tree};
use bythebook::{Case, Features, LANGUAGES, Language};
use quickcheck::{Arbitrary, Gen, QuickCheck, TestResult};

fn gentzen() -> &'static dyn Language {
    *LANGUAGES.iter().find(|language| language.name() == "gentzen").unwrap()
}

fn ask(case: &Case, goal: Goal, stages: &[&str], limits: Limits) -> Answer {
    let mut input = case.stdin.as_bytes();
    stacker::maybe_grow(limits.native_stack(), limits.native_stack(), || {
        let job = Job::new(&case.program, goal, limits).with_stages(stages).with_files(case);
        job.with_input(&mut input).answer(gentzen().oracle())
    })
}

fn run(case: &Case) -> Outcome {
    ask(case, Goal::Run, &[], Limits::default().with(Limit::Fuel, 5_000_000)).outcome
}

fn stage(case: &Case, name: &str) -> Option<Tree> {
    ask(case, Goal::Show, &[name], Limits::default()).trees.remove(name)
}

fn program(definitions: &str, main: &str) -> Case {
    let imports = "<- \"stdlib\"; <- \"iolib\";";
    Case::new(format!("{imports} {definitions} main : () / (iosys |- ++); main = [io,k] {main}; -> main;"))
}

/// The random bytes for a case, and a coin for each feature.
#[derive(Clone, Debug)]
struct Seed(Vec<u8>, u32);

impl Arbitrary for Seed {
    fn arbitrary(random: &mut Gen) -> Self {
        let byte = |random: &mut Gen| u32::arbitrary(random).to_le_bytes()[1];
        Self((0..1500).map(|_| byte(random)).collect(), u32::arbitrary(random))
    }
}

impl Seed {
    fn features(&self, banned: &[&str]) -> Features {
        let names = gentzen().features().iter().map(|feature| feature.name).chain([Features::INVALID]);
        names
            .enumerate()
            .filter(|(at, name)| self.1 >> at & 1 == 1 && !banned.contains(name))
            .map(|(_, name)| name)
            .collect()
    }

    fn case(&self, banned: &[&str]) -> Case {
        gentzen().generate(&mut Unstructured::new(&self.0), &self.features(banned)).unwrap()
    }
}

fn holds(tests: u64, property: fn(Seed) -> TestResult) {
    let check = QuickCheck::new().rng(Gen::from_size_and_seed(100, 6));
    check.tests(tests).min_tests_passed(tests).quickcheck(property);
}

fn verdict(holds: bool, case: &Case) -> TestResult {
    if holds { TestResult::passed() } else { TestResult::error(format!("{}\n{:?}", case.program, run(case))) }
}

/// Near misses are among the programs: those that the checker lets through must be safe too.
#[test]
fn a_checked_program_never_gets_stuck() {
    holds(700, |seed| {
        let case = seed.case(&[]);
        match run(&case) {
            outcome if outcome.status == Status::Rejected => TestResult::discard(),
            outcome => verdict(outcome.kind.as_deref() != Some("stuck"), &case),
        }
    });
}

/// A cut-elimination rule that invokes a secondary rule counts as recursion. Big numbers only make a run long.
#[test]
fn a_program_without_loops_variables_or_recursion_ends() {
    holds(500, |seed| {
        let case = seed.case(&["loops", "variables", "recursion", "big-numbers", Features::INVALID]);
        verdict(run(&case).status == Status::Ok, &case)
    });
}

#[test]
fn the_generator_keeps_to_its_features() {
    holds(300, |seed| {
        let (case, features) = (seed.case(&[Features::INVALID]), seed.features(&[]));
        verdict(gentzen().features_used(&case).iter().all(|used| features.has(used)), &case)
    });
}

#[test]
fn the_generator_ends_when_its_bytes_run_out() {
    holds(300, |Seed(bytes, coins)| {
        let case = Seed(bytes[..usize::from(bytes[0])].to_vec(), coins).case(&[Features::INVALID]);
        verdict(run(&case).status != Status::Rejected, &case)
    });
}

#[test]
fn fmt_keeps_the_tokens_and_comments_and_is_stable() {
    holds(300, |seed| {
        let case = seed.case(&[]);
        let Ok(text) = gentzen().format(&case, &Limits::default()) else { return TestResult::discard() };
        let formatted = case.with_program(&text);
        let is_stable = gentzen().format(&formatted, &Limits::default()).is_ok_and(|again| again == text);
        let keeps_comments = text.matches('#').count() == case.program.matches('#').count();
        verdict(is_stable && keeps_comments && stage(&case, "tokens") == stage(&formatted, "tokens"), &case)
    });
}

#[test]
fn fmt_gives_each_step_of_a_long_definition_a_line() {
    let steps = "cut 1[first_of_the_numbers]cut 2[second_of_the_numbers]cut 3[third_of_the_numbers]true k";
    let case = Case::new(format!("{{t[a];p/q:()/($ 1(? a)|-t);# why\n}};\n\n\nf=[g / io , k]{steps};"));
    let expected = "{\n  t [a];\n  p/q : () / ($1(?a) |- t);  # why\n};\n\nf = [g/io,k]\n  cut 1 [first_of_the_numbers]\n  \
                    cut 2 [second_of_the_numbers]\n  cut 3 [third_of_the_numbers]\n  true k;\n";
    assert_eq!(gentzen().format(&case, &Limits::default()).unwrap(), expected);
}

/// A block that starts with a file's name is a library. Any other is a program, and the next block is its output.
#[test]
fn the_programs_of_the_manual_print_what_it_says() {
    let mut blocks = include_str!("../docs/gentzen.md").split("```").skip(1).step_by(2);
    let (mut case, mut programs) = (Case::default(), 0);
    case.stdin = "stressed".into();
    while let Some(text) = blocks.find_map(|block| block.strip_prefix("gentzen\n")) {
        if let Some((file, _)) = text.strip_prefix("# ").and_then(|rest| rest.split_once('\n')) {
            case.files.insert(file.into(), text.into());
            continue;
        }
        let outcome = run(&case.with_program(text));
        assert_eq!((outcome.status, &outcome.diagnostics[..]), (Status::Ok, &[][..]), "{text}");
        let expected = blocks.next().and_then(|block| block.strip_prefix("text\n")).unwrap();
        assert_eq!(String::from_utf8_lossy(&outcome.output).trim_end(), expected.trim_end());
        programs += 1;
    }
    assert_eq!(programs, 5);
}

#[test]
fn a_derivation_shows_the_implicit_rules() {
    let case = Case::new(r#"<- "stdlib"; r : () / (++ |- ?a \/ ~ ?a); r = [u,k] right k [n] left k [a] init n a;"#);
    let proofs = stage(&case, "proof").unwrap();
    let lines: Vec<_> = proofs.walk().skip(1).map(|(_, node)| node.name()).collect();
    let expected = [
        ["definition of r", r"u: ++ |- k: ?a \/ ~ ?a"],
        ["weakening", r"u: ++ |- k: ?a \/ ~ ?a"],
        ["contraction", r"|- k: ?a \/ ~ ?a"],
        ["right/or", r"|- k: ?a \/ ~ ?a, k: ?a \/ ~ ?a"],
        ["left/or", r"|- k: ?a \/ ~ ?a, n: ~ ?a"],
        ["~ right", "|- n: ~ ?a, a: ?a"],
        ["init", "n: ?a |- a: ?a"],
    ];
    assert_eq!(lines, expected.concat());
}

#[test]
fn a_type_error_shows_both_sequents() {
    let help = run(&program("", "cut true [u] outbyte io u k")).diagnostics.remove(0).help;
    assert!(help[0].contains(r"$1(iosys), $2(|\|) |- $3(++)"), "{help:?}");
    assert!(help[1].contains("io: iosys, u: ++ |- k: ++"), "{help:?}");
}

#[test]
fn each_erratum_is_accepted_with_one_warning() {
    for erratum in gentzen().register().iter().filter(|entry| entry.has_two_readings()) {
        let outcome = run(&Case::new(erratum.witness.unwrap()));
        let [warning] = &outcome.diagnostics[..] else { panic!("{outcome:?}") };
        assert_eq!((outcome.status, warning.severity), (Status::Ok, Severity::Warning));
        assert!(warning.message.contains(erratum.id), "{warning:?}");
    }
}

#[test]
fn only_check_passes_a_library() {
    let library = Case::new("t := ++; -> t;");
    assert_eq!(ask(&library, Goal::Check, &[], Limits::default()).outcome.status, Status::Ok);
    assert_eq!(run(&library).kind.as_deref(), Some("scope"));
}

#[test]
fn runaway_programs_meet_a_limit() {
    let limits = Limits::default().with(Limit::Fuel, 3_000_000).with(Limit::Memory, 4 << 20);
    let doubling: String =
        (0..40).map(|at| format!("cut ([p] split p (init x{at}) (init x{at})) [x{}] ", at + 1)).collect();
    let endless = "cut ([r] loop start r [list,again,_] cons io list again) [_] true k";
    for (limit, case) in [
        ("nesting", program("", &"(".repeat(20_000))),
        ("nesting", program("a x := .. a (.. x); b x := .. b (.. x); r : () / (a ++ |- b ++); r = init;", "true k")),
        ("expansion", program("m == m;", "m")),
        ("fuel", program("", &format!("cut true [x0] {doubling} true k"))),
        ("fuel", program("{ t; p : () / (|- t); s : () / (t |-); p $1 s $1 = p + s; -> p s; };", "p + s")),
        ("memory", program("", &format!("cut nil [start] {endless}"))),
    ] {
        let limits = if limit == "nesting" { limits.with(Limit::Nesting, 200) } else { limits };
        let limits = if limit == "expansion" { limits.with(Limit::Expansion, 1000) } else { limits };
        assert_eq!(ask(&case, Goal::Run, &[], limits).outcome.kind.as_deref(), Some(limit), "{:.200}", case.program);
    }
}

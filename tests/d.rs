//! D: the two semantics, `halts` and its checker, the generator's promises, `fmt`, and printed values.

use std::collections::BTreeSet;

use bythebook::arbitrary::Unstructured;
use bythebook::outcome::{Answer, Definition, Engine, Goal, Job, Label, Limit, Limits, Status, Tree};
use bythebook::{Case, Features, LANGUAGES, Language, Termination};
use quickcheck::{Arbitrary, Gen};

/// What the author's prototype cannot do.
const BEYOND_THE_PROTOTYPE: [&str; 7] =
    ["multi-argument", "numerals", "prelude", "partial-functions", "forward-calls", "newline-endings", "comments"];

fn d() -> &'static dyn Language {
    *LANGUAGES.iter().find(|language| language.name() == "d").unwrap()
}

fn job<'a>(case: &'a Case, goal: Goal, stages: &'a [&'a str]) -> Job<'a> {
    let limits = Limits::default().with(Limit::Fuel, 1_000_000);
    Job::new(&case.program, goal, limits).with_options(&case.options).with_stages(stages)
}

fn run(case: &Case) -> Answer {
    job(case, Goal::Run, &[]).answer(d().oracle())
}

fn stage(engine: &dyn Engine, program: &str, name: &str) -> Option<Tree> {
    job(&Case::new(program), Goal::Show, &[name]).answer(engine).trees.remove(name)
}

/// Cases with each feature but the `banned` switched on half of the time, and the features that each was allowed.
fn generated(count: usize, banned: &[&str]) -> Vec<(Case, Features)> {
    let mut random = Gen::from_size_and_seed(100, 5);
    let case = |_| {
        let names = d().features().iter().map(|feature| feature.name).chain([Features::INVALID]);
        let features = names.filter(|name| !banned.contains(name) && bool::arbitrary(&mut random)).collect();
        let bytes: Vec<_> = (0..2000).map(|_| u8::arbitrary(&mut random)).collect();
        (d().generate(&mut Unstructured::new(&bytes), &features).unwrap(), features)
    };
    (0..count).map(case).collect()
}

#[test]
fn big_steps_and_small_steps_agree() {
    let mut compared = 0;
    for (mut case, _) in generated(400, &[Features::INVALID, "options", "large-values"]) {
        let big = run(&case).outcome;
        case.options.push(("small-step".into(), String::new()));
        let small = run(&case).outcome;
        if big.status != Status::Limit && small.status != Status::Limit {
            assert_eq!(big, small, "{}", case.program);
            compared += 1;
        }
    }
    assert!(compared > 350, "{compared}");
}

/// The report on the oracle's certificate, whose verdicts the fast engine's must also bear out.
fn halts(program: &str) -> Termination {
    let report = |engine| d().termination(&stage(engine, program, "certificate").unwrap()).unwrap().unwrap();
    let (oracle, fast) = (report(d().oracle()), report(d().fast()));
    assert_eq!(verdicts(&oracle), verdicts(&fast), "{program}");
    oracle
}

fn verdicts(report: &Termination) -> Vec<&str> {
    report.text.lines().filter(|line| !line.starts_with(' ')).collect()
}

#[test]
fn halts_proves_the_classic_shapes() {
    for (shape, program) in [
        ("accumulator", "f 0 done := done; f head.tail done := f tail head.done"),
        ("Ackermann", "f 0 n := 0.n; f 0.m 0 := f m 1; f 0.m 0.n := f m (f 0.m n)"),
        ("permuted parameters", "f a b 0.c := f a c b; f a 0.b c := f c b a; f a _ _ := a"),
        ("discarded parameters", "f x 0 := x; f 0 _.y := f y y; f _.x y := f y x"),
        ("late descent", "f _.a 0 := f a 0; f a b.c := f b.a c; f _ _ := 0"),
        ("sums", "f (a.b).c _.n := f a.(b.c) n; f (a.b).c 0 := f c.a 9"),
        ("bounds of the prelude", "f _.a b := f (minus (normalize a) (f a b)) b.b"),
        ("no match", "f 3 := f 2"),
    ] {
        assert!(halts(program).proved, "{shape}");
    }
}

#[test]
fn halts_does_not_prove_what_only_looks_like_descent() {
    for (shape, program) in [
        ("swap", "f a b := f b a"),
        ("each call descends, but not the two in turn", "f _.a b := f a 0.b; f a _.b := f 0.a b"),
        ("rotation", "f (a.b).c := f a.(b.c)"),
        ("a part used twice", "f a.b := f a.a"),
        ("a wildcard may be the leaf", "f _._ := f 1"),
        ("minus may take nothing", "f a := f (minus a 1)"),
        ("a hidden prelude", "normalize a := a.a; f _.a := f (normalize a)"),
        ("a call in an argument", "f _.a := f (minus a (f 0.a))"),
    ] {
        assert!(verdicts(&halts(program)).last().unwrap().ends_with(": unknown"), "{shape}");
    }
}

#[test]
fn halts_explains_each_verdict() {
    let report = halts("f _.a b := f a 0.b; f a _.b := f 0.a b; g x := f x x; h x := g x; k _.x := k x");
    assert_eq!(verdicts(&report), ["f/2: unknown", "g/1: unknown", "h/1: unknown", "k/1: terminates"]);
    assert!(report.text.contains("the cycle of call 1, then call 2 can repeat"), "{}", report.text);
    let functions = &report.json["functions"];
    assert_eq!(functions[0]["calls"][1]["call"], "f a _.b → f 0.a b");
    assert_eq!(functions[2]["callee"], "g/1");
    assert_eq!(functions[3]["closure"].to_string(), r#"[{"smaller":[[1,1]],"no-larger":[]}]"#);
    // Three calls and one closure have an arc ↓ each.
    assert_eq!(report.dot.matches(r#"[label="↓","#).count(), 4);
    assert_eq!(report.svg.matches(r#"<line class="smaller""#).count(), 4);
}

/// Whether some call of the run comes again before it has returned, by the oracle's trace.
fn repeats_a_call(case: &Case) -> bool {
    let (mut open, mut repeated) = (Vec::new(), false);
    let mut tracer = |definition: &'static Definition, line: Option<&str>| {
        match (definition.id, line.and_then(|line| line.trim_start().split(" takes ").next())) {
            ("clause", Some(call)) => {
                // The trace cuts long values short.
                repeated |= !call.contains('…') && open.iter().any(|earlier| earlier == call);
                open.push(call.to_owned());
            }
            ("element-application", Some(_)) => drop(open.pop()),
            _ => {}
        }
        if repeated { Err(std::io::ErrorKind::Interrupted.into()) } else { Ok(()) }
    };
    let limits = Limits::default().with(Limit::Fuel, 10_000);
    Job::new(&case.program, Goal::Run, limits)
        .with_options(&case.options)
        .with_tracer(&mut tracer)
        .answer(d().oracle());
    repeated
}

#[test]
fn a_function_that_is_proved_never_repeats_a_call() {
    const SMALL: [&str; 5] = ["0", "1", "2", "1.0", "1.2"];
    let (mut proved, mut caught) = (0, 0);
    for (mut case, _) in generated(200, &[Features::INVALID, "options", "large-values"]) {
        for function in halts(&case.program).json["functions"].as_array().unwrap() {
            let arity = function["arity"].as_u64().unwrap() as u32;
            if arity > 2 || function["calls"].as_array().unwrap().is_empty() {
                continue;
            }
            let repeats = (0..SMALL.len().pow(arity)).any(|choice| {
                let arguments = (0..arity).map(|place| SMALL[choice / SMALL.len().pow(place) % SMALL.len()]);
                let call: Vec<_> = function["name"].as_str().into_iter().chain(arguments).collect();
                case.options = vec![("main".into(), call.join(" "))];
                repeats_a_call(&case)
            });
            let terminates = function["verdict"] == "terminates";
            assert!(!(terminates && repeats), "{:?} in\n{}", case.options, case.program);
            proved += usize::from(terminates);
            caught += usize::from(repeats);
        }
    }
    assert!(proved > 100 && caught > 10, "{proved} proved, and {caught} others caught repeating a call");
}

/// The checker's objection to the certificate of `program`, once `forge` has been at its last entry.
fn objection(program: &str, forge: impl FnOnce(&mut Vec<Tree>)) -> String {
    let mut certificate = stage(d().oracle(), program, "certificate").unwrap();
    forge(&mut certificate.children.last_mut().unwrap().children);
    d().termination(&certificate).unwrap().unwrap_err()
}

#[test]
fn the_checker_refuses_forged_evidence() {
    let evidence =
        |kind: &'static str, texts: &[&str]| Tree::node(kind, texts.iter().copied().map(Tree::text).collect());
    let calls_as_closure = |entry: &mut Vec<Tree>| entry[2] = Tree::node("closure", entry[1].children.clone());
    let strengthen = |entry: &mut Vec<Tree>| entry[1].children[0].children[0].label = Label::Node("smaller".into());
    let (ending, endless) = ("g x := x; f _.x := f (minus x (g x))", "g x := g x; f x := g x");
    for (objection, expected) in [
        (objection("f x := f x", strengthen), "f/1: the graphs are not those of the calls"),
        (objection("f x := f x", calls_as_closure), "f/1: a graph of the closure does not descend"),
        (objection("f x := f x", |entry| entry[2] = evidence("closure", &[])), "f/1: the closure misses a call"),
        (objection("f _.a b := f a 0.b; f a _.b := f 0.a b", calls_as_closure), "f/2: the closure is not closed"),
        (objection(endless, calls_as_closure), "f/1: it calls an unknown function"),
        (objection(ending, |entry| entry[2] = evidence("cycle", &["1", "1"])), "f/1: the cycle descends"),
        (objection(ending, |entry| entry[2] = evidence("cycle", &["2"])), "f/1: a number is out of range"),
        (objection(ending, |entry| entry[2] = evidence("cycle", &[])), "f/1: the cycle is empty"),
        (objection(ending, |entry| entry[2] = evidence("callee", &["g/1"])), "f/1: the callee terminates"),
        (objection(ending, |entry| entry[2] = evidence("callee", &["f/1"])), "f/1: it does not call the callee"),
        (objection(ending, |entry| entry[0] = Tree::text("g/1")), "f/1: the entry is for another function"),
    ] {
        assert_eq!(objection, expected);
    }
}

#[test]
fn the_checker_refuses_mutual_recursion() {
    let mut certificate = stage(d().oracle(), "f x := x; g x := x", "certificate").unwrap();
    certificate.children[0] = stage(d().oracle(), "f x := g x; g x := f x", "ast").unwrap();
    assert_eq!(d().termination(&certificate).unwrap().unwrap_err(), "the program has mutual recursion");
}

#[test]
fn a_generated_program_is_accepted_and_uses_only_its_features() {
    let mut seen = BTreeSet::new();
    for (case, features) in generated(600, &[Features::INVALID]) {
        assert_ne!(run(&case).outcome.status, Status::Rejected, "{}", case.program);
        for used in d().features_used(&case) {
            assert!(features.has(used), "{used} in\n{}", case.program);
            seen.insert(used);
        }
    }
    assert!(BEYOND_THE_PROTOTYPE.iter().all(|feature| seen.contains(feature)), "{seen:?}");
}

#[test]
fn the_generator_can_stay_in_the_subset_of_the_prototype() {
    let banned = [&BEYOND_THE_PROTOTYPE[..], &[Features::INVALID]].concat();
    for case in generated(200, &banned).into_iter().map(|(case, _)| case).chain([d().simplest()]) {
        let lines: Vec<_> = case.program.lines().collect();
        let (main, declarations) = lines.split_last().unwrap();
        assert!(!declarations.is_empty() && !main.contains([';', ':']), "{}", case.program);
        assert!(declarations.iter().all(|line| line.ends_with(';')), "{}", case.program);
        assert!(!case.program.contains(|symbol| matches!(symbol, '#' | '1'..='9')), "{}", case.program);
        assert_ne!(run(&case).outcome.status, Status::Failed, "{}", case.program);
    }
}

#[test]
fn the_oracle_follows_generated_arcs_beyond_the_64th_parameter() {
    let mut verdicts = BTreeSet::new();
    let mut followed = 0;
    for (case, _) in generated(1000, &[Features::INVALID, "options"]) {
        let limits = Limits::default().with(Limit::Fuel, d().fuzz_fuel());
        let job = Job::new(&case.program, Goal::Run, limits).with_stages(&["warnings", "certificate"]);
        let Some(answer) = (case.program.len() > 1000).then(|| job.answer(d().oracle())) else { continue };
        let Some(certificate) = answer.trees.get("certificate") else { continue };
        for function in certificate.children.iter().skip(1).filter(|_| answer.outcome.status != Status::Limit) {
            let is_beyond = |end: &Tree| end.name().parse::<usize>().unwrap() > 64;
            let mut arcs = function.children[1].children.iter().flat_map(|graph| &graph.children);
            if arcs.any(|arc| arc.name() == "smaller" && arc.children.iter().any(is_beyond)) {
                verdicts.insert(function.children[2].name().to_owned());
                followed += 1;
            }
        }
    }
    assert!(followed > 10 && verdicts.contains("closure") && verdicts.contains("cycle"), "{followed}, {verdicts:?}");
}

#[test]
fn the_generator_needs_no_bytes() {
    let features = d().features().iter().map(|feature| feature.name).collect();
    let case = d().generate(&mut Unstructured::new(&[]), &features).unwrap();
    assert_eq!(run(&case).outcome.status, Status::Ok, "{}", case.program);
}

#[test]
fn each_step_out_of_the_subset_is_noticed() {
    for (program, features) in [
        ("f 0 := 0; f a.b := f a; g x := f x; g 0", &[][..]),
        ("f x y := x; 0", &["multi-argument"]),
        ("f x := x; 00", &["numerals"]),
        ("f x := not x; 0", &["prelude"]),
        ("f 0 := 0; 0", &["partial-functions"]),
        ("f 0 := 0; g x := f x; f _ := 0; 0", &["forward-calls"]),
        ("f x := x\n0", &["newline-endings"]),
        ("f x := x; 0;", &["newline-endings"]),
        ("0", &["newline-endings"]),
        ("f x := x; 0 # 1;", &["comments"]),
    ] {
        assert_eq!(d().features_used(&Case::new(program)), features, "{program}");
    }
}

#[test]
fn shrink_steps_inline_evaluate_and_drop_parameters() {
    let steps = d().shrink_steps(&Case::new("f a.b c := c.a;\ng long := f long.0 0;\ng (g 0)\n"));
    for expected in [
        "f a.b c := c.a;\ng long := 0.long;\ng (g 0)\n",
        "f a.b c := c.a;\ng long := f long.0 0;\n0.0.0\n",
        "f a.b := 0.a;\ng long := f long.0;\ng (g 0)\n",
        "g long := long.0;\ng (g 0)\n",
        "f a.b c := c.a;\ng d := f d.0 0;\ng (g 0)\n",
    ] {
        assert!(steps.contains(&Case::new(expected)), "{expected}");
    }
}

fn format(program: &str) -> String {
    d().format(&Case::new(program), &Limits::default()).unwrap()
}

#[test]
fn fmt_is_canonical() {
    let untidy = "\n#a\nf(x).(007.y):=# b\n (x.(g y)) #c\n\n\n\ng _:=0;f 1";
    assert_eq!(format(untidy), "#a\n# b\nf x.7.y := x.(g y)  #c\n\ng _ := 0\nf 1\n");
    assert_eq!(format("f x:=x;f(0)"), "f x := x;\nf 0\n");
    assert_eq!(format("f x := x\nf (0.f 0).(0.f 0)"), "f x := x\nf (0.f 0).0.(f 0)\n");
    assert_eq!(format(" \n"), "");
}

#[test]
fn fmt_keeps_the_tree_and_the_comments_and_is_idempotent() {
    let long = format!("f {0}x := f {0}x\n{1}0{2}\n", "0.".repeat(200), "(f ".repeat(60), ").0".repeat(60));
    let programs = generated(300, &[Features::INVALID, "numerals"]).into_iter().map(|(case, _)| case.program);
    for program in programs.chain([long]) {
        let formatted = format(&program);
        assert_eq!(stage(d().oracle(), &formatted, "ast"), stage(d().oracle(), &program, "ast"), "{program}");
        assert_eq!(formatted.matches('#').count(), program.matches('#').count(), "{program}");
        assert_eq!(format(&formatted), formatted);
    }
}

#[test]
fn printed_values_are_read_in_any_notation() {
    for (printed, read) in
        [("((0.0).0)\n", "(0.0).0"), ("(0 . (0 . 0))", "0.0.0"), ("((0))", "0"), ("1.2", "(0.0).0.0.0")]
    {
        assert_eq!(d().read_printed(printed), read);
    }
    for unreadable in ["", "()", "(0", "0)", "0.", ".0", "0 0", "0(0)", "leaf", "99999999999"] {
        assert_eq!(d().read_printed(unreadable), unreadable);
    }
    let deep = "(".repeat(100_000) + "0" + &".0)".repeat(100_000);
    assert_eq!(d().read_printed(&deep), deep[1..deep.len() - 1]);
}

//! Lang-X and the calculator: the oracle's traces, diagnostics and limits, the generators' promises, and `fmt`.

use bythebook::arbitrary::Unstructured;
use bythebook::outcome::{Answer, Definition, Goal, Job, Label, Limit, Limits, Outcome, Status, Tree};
use bythebook::{Case, Features, LANGUAGES, Language};
use quickcheck::{Arbitrary, Gen};

/// What the authors' interpreter cannot do.
const BEYOND_THE_AUTHORS: [&str; 5] = [Features::INVALID, "comments", "decimals", "nested-index", "tight-operators"];

fn language(name: &str) -> &'static dyn Language {
    *LANGUAGES.iter().find(|language| language.name() == name).unwrap()
}

fn lang_x() -> &'static dyn Language {
    language("lang-x")
}

fn both() -> [&'static dyn Language; 2] {
    [lang_x(), language("calculator")]
}

fn run(language: &dyn Language, program: &str) -> Answer {
    let limits = Limits::default().with(Limit::Fuel, language.fuzz_fuel());
    Job::new(program, Goal::Run, limits).with_stages(&["tokens", "ast"]).answer(language.oracle())
}

/// Cases with each feature but the `banned` switched on half of the time, and the features that each was allowed.
fn generated(language: &dyn Language, count: usize, banned: &[&str]) -> Vec<(Case, Features)> {
    let mut random = Gen::from_size_and_seed(100, 7);
    let case = |_| {
        let names = language.features().iter().map(|feature| feature.name).chain([Features::INVALID]);
        let features = names.filter(|name| !banned.contains(name) && bool::arbitrary(&mut random)).collect();
        let bytes: Vec<_> = (0..1500).map(|_| u8::arbitrary(&mut random)).collect();
        (language.generate(&mut Unstructured::new(&bytes), &features).unwrap(), features)
    };
    (0..count).map(case).collect()
}

fn leaves(tree: &Tree) -> Vec<&str> {
    tree.walk().filter(|(_, node)| matches!(node.label, Label::Text(_))).map(|(_, leaf)| leaf.name()).collect()
}

fn format(language: &dyn Language, program: &str) -> Result<String, Box<Outcome>> {
    language.format(&Case::new(program), &Limits::default())
}

#[test]
fn programs_meant_to_be_valid_run_to_ok() {
    for language in both() {
        let cases = generated(language, 2000, &[Features::INVALID]);
        let outcomes = cases.iter().map(|(case, _)| (&case.program, run(language, &case.program).outcome));
        let others = Vec::from_iter(outcomes.filter(|(_, outcome)| outcome.status != Status::Ok));
        let report = others.iter().map(|(program, outcome)| format!("{program}{}\n\n", outcome.diagnostics[0].message));
        assert!(others.len() <= 8, "{}", String::from_iter(report));
    }
}

#[test]
fn generators_keep_to_their_features() {
    for language in both() {
        for (case, allowed) in generated(language, 2000, &[]) {
            let used = language.features_used(&case);
            assert!(used.iter().all(|feature| allowed.has(feature)), "{used:?} in {}", case.program);
        }
    }
}

#[test]
fn generators_end_when_the_bytes_do() {
    for language in both() {
        let all = language.features().iter().map(|feature| feature.name).chain([Features::INVALID]);
        for features in [Features::default(), all.collect()] {
            for (byte, count) in (0..=255).flat_map(|byte| [(byte, 0), (byte, 9), (byte, 300)]) {
                let case = language.generate(&mut Unstructured::new(&vec![byte; count]), &features).unwrap();
                assert!(case.program.len() < 1 << 16);
            }
        }
    }
}

#[test]
fn the_plain_subset_keeps_its_signs_apart() {
    let is_sign = |byte: u8| byte.is_ascii_punctuation() && !b"()[]{}_".contains(&byte);
    for (case, _) in generated(lang_x(), 500, &BEYOND_THE_AUTHORS) {
        for pair in case.program.as_bytes().windows(2) {
            let is_operator = matches!(pair, b"<=" | b">=" | b"==" | b"!=" | b"->");
            assert!(is_operator || !pair.iter().copied().all(is_sign), "{}", case.program);
            assert!(!matches!(pair, [b'#', _]), "{}", case.program);
        }
    }
}

#[test]
fn features_are_told_from_any_text() {
    for (text, expected) in [
        ("_prim_print ([1; 2;].0 - (-1)); let xs.1 = (m.0).1;", ""),
        ("1.5", "decimals"),
        ("2.", "decimals"),
        ("m.0.1", "nested-index"),
        ("m.(i + 1).j", "nested-index"),
        ("2*-3", "tight-operators"),
        ("12ab", "tight-operators"),
        ("1 # 2*-3", "comments"),
        ("switch end", "switch"),
        ("1 : Num", "types"),
        ("let + = 1;", "rebinding"),
        ("fun f (x, (if, y)) { }", "rebinding"),
        ("fun é ( ] $", ""),
    ] {
        assert_eq!(lang_x().features_used(&Case::new(text)).join(" "), expected, "{text}");
    }
}

#[test]
fn the_leaves_of_the_tree_of_reductions_are_the_tokens() {
    for language in both() {
        let answers = generated(language, 500, &[]).into_iter().map(|(case, _)| run(language, &case.program));
        let trees = Vec::from_iter(answers.map(|answer| answer.trees).filter(|trees| trees.len() == 2));
        assert!(trees.len() > 400);
        assert!(trees.iter().all(|trees| leaves(&trees["ast"]) == leaves(&trees["tokens"])));
    }
}

/// §4 proves its theorem for a reducer that is a part of §3.1's.
#[test]
fn lang_x_computes_what_the_calculator_does() {
    let calculator = language("calculator");
    let mut compared = 0;
    for (case, _) in generated(calculator, 500, &[Features::INVALID, "middle-dot", "big-numbers"]) {
        let value = run(calculator, &case.program).outcome.value.unwrap();
        if value.len() <= 12 {
            assert_eq!(run(lang_x(), &format!("{}\n;", case.program)).outcome.value, Some(value + "."));
            compared += 1;
        }
    }
    assert!(compared > 400, "{compared}");
}

fn trace(language: &dyn Language, program: &str) -> Vec<String> {
    let mut lines = Vec::new();
    let mut tracer = |definition: &Definition, line: Option<&str>| {
        lines.extend(line.map(|line| format!("{}: {line}", definition.id)));
        Ok(())
    };
    Job::new(program, Goal::Run, Limits::default()).with_tracer(&mut tracer).answer(language.oracle());
    lines
}

#[test]
fn a_trace_shows_the_string_after_each_step() {
    let calculator = ["pi: 5∞ ·₂ 6∞ +₁ 7∞", "value-op: ⟨5·⟩₂ 6∞ +₁ 7∞", "value-op: ⟨5·⟩₂ ⟨6+⟩₁ 7∞", "op-op: ⟨30+⟩₁ 7∞"];
    let end = ["lower: ⟨30+⟩₁ 7₀", "op-value: 37₀"];
    assert_eq!(trace(language("calculator"), "5 * 6 + 7"), [&calculator[..], &end].concat());

    let lang_x = trace(lang_x(), "-4;");
    assert_eq!(lang_x.first().unwrap(), "pi: -∞ 4∞ ;₋∞");
    assert_eq!(lang_x[3..], ["pop-value: ⟨num: -4.⟩∞ ;₋∞", "look-up: ⟨num: -4.⟩∞ ⟨end⟩₋∞", "end: ⟨num: -4.⟩₋∞"]);
}

#[test]
fn a_stuck_program_is_explained() {
    for (program, cause, hint) in [
        ("[1; 2];", "`num` did not bind with `rbrack`: no rule joins them", "every element of a list ends with `;`"),
        ("let x = 1", "`leteq` did not bind with `num`: priority −∞ is below ∞", "a `let` ends with `;`"),
        ("(1 + [2;]);", "`op num` did not bind with `rparen list num`: no rule joins them", "both operands"),
        ("fun f (x) { x", "the program ends while `lbraceᵃ` waits for something to bind with", "a `}` is missing"),
    ] {
        let outcome = run(lang_x(), program).outcome;
        assert_eq!(outcome.kind.as_deref(), Some("ill-written"));
        let why = &outcome.diagnostics[0];
        assert_eq!(why.message, cause);
        assert!(why.span.is_some() && why.help[0].starts_with(hint), "{why:?}");
    }
}

#[test]
fn the_oracle_stops_what_runs_away() {
    let limits = Limits::default().with(Limit::Fuel, 3_000_000).with(Limit::Memory, 4 << 20).with(Limit::Nesting, 100);
    for (program, kind) in [
        ("fun f (x) { f x } f 0", "memory"),
        ("fun f (x) { f (x @ x) } f [1;]", "memory"),
        ("fun f (x) { f (x, x) } f 1", "memory"),
        ("fun f (x) { f [x;] } f 1", "nesting"),
        ("fun f (n) { if (n) { f (n - 1) f (n - 1) }{ } } f 99", "fuel"),
        (&"(".repeat(5000), "fuel"),
    ] {
        let outcome = Job::new(program, Goal::Run, limits).answer(lang_x().oracle()).outcome;
        assert_eq!((outcome.status, outcome.kind.as_deref()), (Status::Limit, Some(kind)), "{program}");
    }
}

#[test]
fn formatting_changes_only_blanks_and_only_once() {
    let comments = |text: &str| {
        Vec::from_iter(text.lines().filter_map(|line| Some(line.split_once('#')?.1.trim_end().to_owned())))
    };
    for language in both() {
        for (case, _) in generated(language, 600, &[]) {
            let before = run(language, &case.program);
            let Ok(formatted) = format(language, &case.program) else {
                assert_eq!(before.outcome.status, Status::Rejected);
                continue;
            };
            assert_eq!(run(language, &formatted).trees["tokens"], before.trees["tokens"], "{formatted}");
            assert_eq!(comments(&formatted), comments(&case.program));
            assert_eq!(format(language, &formatted).unwrap(), formatted);
        }
    }
}

#[test]
fn formatting_gives_each_statement_a_line() {
    let program = "# Signs.\n\n\nfun sign(n){switch|n<0->{-1}|1->{n>0}end}let m=[[1;];];let m . 0 . 0=sign(2*-3);\
                   # why\nif(m.0.0){_prim_print m;_prim_print(1,2);}{}{let y=1;}";
    let expected = "\
# Signs.

fun sign (n) {
  switch
  | n < 0 -> { -1 }
  | 1 -> { n > 0 }
  end
}
let m = [[1;];];
let m.0.0 = sign (2 * -3); # why
if (m.0.0) {
  _prim_print m;
  _prim_print (1, 2);
}{ }
{ let y = 1; }
";
    assert_eq!(format(lang_x(), program).unwrap(), expected);
}

#[test]
fn formatting_takes_any_depth_of_brackets() {
    let program = "({[".repeat(5000) + &"]})".repeat(5000);
    assert_eq!(format(lang_x(), &program).unwrap().replace([' ', '\n'], ""), program);
}

#[test]
fn shrink_steps_inline_and_keep_calls_fitting() {
    let steps = |program: &str| lang_x().shrink_steps(&Case::new(program)).into_iter().map(|case| case.program);
    for (program, expected) in [
        ("let x = 1 + 2; x * x;", " (1 + 2) * (1 + 2);"),
        ("fun f (a, b) { a - b } (f (5, 6));", " (5 - 6);"),
        ("fun f (a, b) { a } f (5, 6);", "fun f (a) { a } f (5);"),
        ("fun f (n) { if (n) { 7 }{ 8 } }", "fun f (n) { 8 }"),
        ("let long = 1; long;", "let a = 1; a;"),
    ] {
        assert!(steps(program).any(|step| step == expected), "{program}");
    }
    for language in both() {
        for (case, _) in generated(language, 100, &[]) {
            assert!(!language.shrink_steps(&case).contains(&case));
        }
    }
}

#[test]
fn the_sign_of_nan_is_open() {
    assert_eq!(lang_x().read_printed("[-nan, -inf]\n-nan\n"), "[nan, -inf]\nnan\n");
}

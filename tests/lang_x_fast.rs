//! The fast engines of Lang-X and the calculator on what generated programs are too small to reach, and their
//! diagnostics.

use fast::lang_x::{Calculator, LangX};
use num_bigint::BigUint;
use outcome::{Diagnostic, Engine, Goal, Job, Limit, Limits, Outcome, Status};

const LISTS: &str = "fun len (l) { _prim_len l _reg_out } fun rest (l) { _prim_tail l _reg_out }
fun upto (n) { if (n) { (upto (n - 1)) @ [n;] }{ [0;] } }
fun sum (l, total) { if (len l) { sum (rest l, total + l.0) }{ total } }\n";

fn ask(engine: &dyn Engine, source: &str, limits: Limits) -> Outcome {
    let answer = || Job::new(source, Goal::Run, limits).answer(engine).outcome;
    stacker::maybe_grow(limits.native_stack(), limits.native_stack(), answer)
}

/// The lines of the output, and then the value or the kind.
fn summary(outcome: Outcome) -> String {
    let output = String::from_utf8(outcome.output).unwrap();
    Vec::from_iter(output.lines().chain(outcome.value.or(outcome.kind).as_deref())).join(" ")
}

fn run(source: &str) -> String {
    summary(ask(&LangX, source, Limits::default()))
}

fn run_within(source: &str, limit: Limit, bound: u64) -> String {
    summary(ask(&LangX, source, Limits::default().with(limit, bound)))
}

fn calculate(source: &str) -> String {
    summary(ask(&Calculator, source, Limits::default()))
}

/// The error, and the text that it points at.
fn error<'a>(engine: &dyn Engine, source: &'a str) -> (Diagnostic, &'a str) {
    let why = ask(engine, source, Limits::default()).diagnostics.remove(0);
    let text = &source[why.span.unwrap().range()];
    (why, text)
}

#[test]
fn the_small_workloads_agree_with_the_oracle() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/workloads/lang-x");
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let small = Vec::from_iter(paths.filter(|path| path.to_string_lossy().ends_with(".small.lx")));
    assert!(small.len() >= 4);
    for path in small {
        let source = std::fs::read_to_string(&path).unwrap();
        let expected = ask(&oracle::lang_x::Oracle, &source, Limits::default());
        assert_eq!(expected.status, Status::Ok, "{path:?}");
        assert_eq!(ask(&LangX, &source, Limits::default()), expected, "{path:?}");
    }
}

#[test]
fn an_expression_of_a_megabyte_is_ordinary() {
    let terms = "(1 + 2) * 3 + ".repeat(75_000);
    assert_eq!(run(&format!("{terms} 1;")), "675001.");
    assert_eq!(run(&format!("fun f (x) {{ {terms} x }} f 1;")), "675001.");
    assert_eq!(calculate(&format!("{terms} 1")), "675001");
}

#[test]
fn brackets_and_branches_nest_deeply() {
    let nested =
        |open: &str, inner: &str, close: &str| format!("{}{inner}{}", open.repeat(100_000), close.repeat(100_000));
    assert_eq!(run(&nested("(", "7", ")")), "7.");
    assert_eq!(run(&nested("if 1 {", "7", "}{0}")), "7.");
    assert_eq!(run(&format!("fun f {} {{ x }} f 7", nested("(", "x", ")"))), "7.");
    assert_eq!(run(&nested("[", "7;", "];")), "nesting");
    assert_eq!(run(&"(".repeat(1_000_000)), "ill-written");
    assert_eq!(calculate(&nested("(1 + ", "7", ")")), "100007");
}

#[test]
fn recursion_goes_deep() {
    assert_eq!(run("fun f (n) { if (n) { 1 + (f (n - 1)) }{ 0 } } f 1000000;"), "1000000.");
    assert_eq!(run(&format!("{LISTS} sum (upto 100000, 0);")), "5000050000.");
}

#[test]
fn a_callers_variable_is_found_from_every_level_of_a_deep_recursion() {
    let program = |last: &str| {
        format!("fun f (n) {{ if (n) {{ y + (f (n - 1)) + y }}{{ {last} }} }} fun g (y) {{ f 100000 }} (g 1) + (g 2);")
    };
    assert_eq!(run(&program("0")), "600000.");
    // A `)` in a result is irregular, so here the machine makes the calls.
    assert_eq!(run(&format!("fun close (n) {{ n ) }} {}", program("( close 0"))), "600000.");
}

#[test]
fn a_recursion_may_leave_a_long_string() {
    let program = "fun f (n) { if (n) { _prim_type n; n; f (n - 1) }{ } } let l = [0 f 100000];";
    assert_eq!(run(&format!("{LISTS} {program} sum (l, 0);")), "5000050000.");
}

#[test]
fn terms_may_grow_with_each_call() {
    let program = "fun wrap (n, x) { if (n) { wrap (n - 1, [x;]) }{ _prim_print n x } } wrap (5000, 1)";
    assert_eq!(run(program), format!("0. {}1.{}", "[".repeat(5000), "]".repeat(5000)));
}

#[test]
fn a_function_may_have_more_variables_than_registers() {
    let list = |pattern: &str, separator: &str| {
        Vec::from_iter((1..=300).map(|index| pattern.replace('#', &index.to_string()))).join(separator)
    };
    let total = list("v#", " + ");
    assert_eq!(
        run(&format!("fun f (x) {{ _prim_print x {} {total} }} f 0;", list("let v# = x + #;", " "))),
        "0. 45150."
    );
    let wide = format!("fun f ({}) {{ {total} }}", list("v#", ", "));
    assert_eq!(run(&format!("{wide} fun g (x) {{ f ({0}) }} (f ({0})) + (g 0);", list("#", ", "))), "90300.");
    assert_eq!(run(&format!("{LISTS} fun f (x) {{ [{}] }} sum (f 0, 0);", list("#;", " "))), "45150.");
}

#[test]
fn paths_through_a_function_do_not_multiply() {
    let bits = (0..40).map(|bit| format!("let b{bit} = if (n >= {bit}) {{ 1 }}{{ 0 }}; let t = t + b{bit};"));
    let program = format!("fun f (n) {{ let t = 0; {} t }}", String::from_iter(bits));
    let calls = "fun g (n, t) { if (n) { g (n - 1, t + f (n - 1)) }{ t } } g (40, 0);";
    // Fuel counts the machine's rules, but only the calls of compiled code.
    assert_eq!(run_within(&format!("{program} {calls}"), Limit::Fuel, 200), "820.");
}

#[test]
fn variables_of_branches_do_not_multiply_paths() {
    let bit = |bit: u32| format!("if (n >= {0}) {{ let low{bit} = n - {0}; let n = low{bit}; }}{{ }}", 1 << bit);
    let program = format!("fun f (n) {{ {} n + 1 }}", String::from_iter((0..14).rev().map(bit)));
    let calls = "fun g (n, t) { if (n) { g (n - 1, t + f n) }{ t } } g (16000, 0);";
    assert_eq!(run_within(&format!("{program} {calls}"), Limit::Fuel, 33_000), "16000.");
}

#[test]
fn a_long_list_in_a_function_is_compiled() {
    let rows = String::from_iter((1..=1500).map(|index| format!("[x + {index}; 0;];")));
    let program = format!("fun f (x) {{ [{rows}] }} let l = f 1; (l.0.0, l.700.0, l.1499.0)");
    assert_eq!(run_within(&program, Limit::Fuel, 100), "[2., 702., 1501.]");
}

#[test]
fn closures_that_the_machine_makes_are_compiled() {
    let program = "fun close (n) { n ) }
        fun job (k) { fun sum (n) { if (n) { k + (sum (n - 1)) }{ 0 } } ( close (sum 1000) }
        fun all (k) { if (k) { (job k) + (all (k - 1)) }{ 0 } } all 10;";
    assert_eq!(run_within(program, Limit::Fuel, 12_000), "55000.");
}

#[test]
fn code_is_thrown_away_and_compiled_again() {
    let step = |index| format!("fun f{index} (n) {{ {} n }} let t = f{index} t;\n", "1 + ".repeat(100));
    assert_eq!(run(&format!("let t = 0; {} f0 t;", String::from_iter((0..1500).map(step)))), "150100.");
}

#[test]
fn a_loop_that_keeps_nothing_runs_in_constant_memory() {
    let round = "fun own (k) { if (k) { own }{ [n; n;] } } let l = own 1 0;";
    for (call, expected) in [("f (n - 1)", "0."), ("_prim_type l; f (n - 1)", "0."), ("f (n - 1);", "0.")] {
        let program = format!("fun f (n) {{ {round} if (n) {{ {call} }}{{ l.0 }} }} f 500000");
        assert_eq!(run_within(&program, Limit::Memory, 64 << 10), expected);
    }
}

#[test]
fn lists_grow_and_change_in_constant_time() {
    let squares = "fun fill (l, i) { if (i < len l) { let l.i = 2 * (l.i); fill (l, i + 1) }{ l } }
        let old = fill (upto 200000, 0); let new = fill (fill (old, 0), 0);
        (sum (old, 0), sum (new, 0))";
    assert_eq!(run(&format!("{LISTS} {squares}")), "[40000200000., 160000800000.]");
    let queue = "fun turn (q, n) { if (n) { turn ((rest q) @ [q.0;], n - 1) }{ q.0 } } turn (upto 999, 500007);";
    assert_eq!(run_within(&format!("{LISTS} {queue}"), Limit::Memory, 1 << 20), "7.");
}

#[test]
fn stacks_and_searches_take_constant_time_a_step() {
    let stack = "fun turn (s, n) { if (n) { turn ([(s.0) + (s.1);] @ (rest s), n - 1) }{ s.0 } }";
    assert_eq!(run(&format!("{LISTS} {stack} turn (upto 200000, 200000);")), "200000.");
    let grow = "fun grow (l, n) { if (n) { let l = l @ [0;]; let l.0 = (l.0) + 1; grow (l, n - 1) }{ (l.0, len l) } }";
    assert_eq!(run(&format!("{LISTS} {grow} grow ([0;], 200000);")), "[200000., 200001.]");
    let search = "fun walk (l, d) { if (d) { let l.d = 1; (walk (l, d - 1)) + (walk (l, d - 1)) }{ l.17 } }";
    assert_eq!(run(&format!("{LISTS} {search} walk (upto 200000, 17);")), "131072.");
}

#[test]
fn runaway_programs_meet_their_limits() {
    let pairs = "fun f (n, x) { if (n) { f (n - 1, (x, x) : Num) }{ x } } let x = f (100, 1);";
    for (program, limit, bound) in [
        ("fun f (n) { f n } f 1", Limit::Depth, 2_000_000),
        ("fun f (n) { 1 + (f n) } f 1", Limit::Depth, 100_000),
        ("fun f (n) { 1 + (f n) } f 1", Limit::Memory, 1 << 20),
        ("fun f (n) { f n } f 1", Limit::Fuel, 1000),
        ("1 + 2 + 3 + 4;", Limit::Fuel, 3),
        ("fun f (l) { f (l @ l) } f [1;]", Limit::Memory, 1 << 20),
        ("fun f (l) { f (l, l) } f 1", Limit::Nesting, 1000),
        (&format!("{pairs} x == x;"), Limit::Memory, 1 << 20),
        (&format!("{pairs} _prim_print x"), Limit::Output, 1 << 10),
        ("fun f (n) { _prim_print n f n } f 1", Limit::Output, 1 << 10),
        (&"(".repeat(100_000), Limit::Memory, 1 << 20),
        ("1 + 2;", Limit::Source, 5),
    ] {
        let outcome = ask(&LangX, program, Limits::default().with(limit, bound));
        assert_eq!((outcome.status, outcome.kind.as_deref()), (Status::Limit, Some(limit.name())), "{program:.60}");
    }
}

#[test]
fn the_calculator_handles_huge_numbers() {
    assert!(calculate(&format!("{}1", "3 * ".repeat(50_000))) == BigUint::from(3u8).pow(50_000).to_string());
    assert!(calculate(&format!("{}7{}", "(".repeat(30_000), " * 10 + 7)".repeat(30_000))) == "7".repeat(30_001));
    assert!(calculate(&format!("00{} + 1", "9".repeat(30_000))) == format!("1{}", "0".repeat(30_000)));
}

#[test]
fn a_stuck_program_is_explained() {
    for (source, place, cause, hint) in [
        ("[1; 2]", "2", "`list-next` needs priority 0 to be at least ∞", "ends with `;`"),
        ("fun f (x) { [x; 2] } f 1", "2", "`list-next` needs priority 0 to be at least ∞", "ends with `;`"),
        ("1 + 2", "2", "`op-value` needs priority 1 to be at least ∞", "finished only by"),
        ("let x = 1", "1", "`assign` needs priority −∞", "a `let` ends with `;`"),
        ("1 + [2;];", "[2;];", "no rule joins them", "the same type"),
        ("[1; [2;];]", "[2;];", "no rule joins them", "one type"),
        ("(1, 2).0", ".0", "no rule joins them", "only a list"),
        ("if (1) { 2 }", "if (1) { 2 }", "nothing after it", "both branches"),
        ("fun f (x) { x", "{ x", "nothing after it", "never closed"),
        ("fun f (x) { _prim_print x; x } (f 1)", "f 1)", "priority −∞ to be at least 0", "after `_prim_print`"),
        ("fun f (x) { x } f (f (f [1; 2]))", "2", "`list-next` needs priority 0", "ends with `;`"),
        ("fun f (x) { x } let y = f (f ());", ")", "no rule joins them", "`()` is not a value"),
        ("[1, 2]", "2", "no rule joins them", "not `,`"),
        ("let l = [1;]; (l[0])", "[", "no rule joins them", "follows a period"),
        ("([] @ [1;])", "[1;])", "no rule joins them", "with a cast"),
        ("fun f (x) { x } (f -1)", "1)", "no rule joins them", "negative argument"),
        ("fun f (x) { x; } (f 1)", ")", "priority −∞ to be at least 0", "a function's result"),
        ("1 + 2)", "1 + 2)", "nothing before it", "has no `(`"),
    ] {
        let (why, text) = error(&LangX, source);
        assert_eq!(text, place, "{source}");
        assert!(why.message.contains(cause) && why.help[0].contains(hint), "{source}: {why:?}");
    }
    for (source, place, hint) in
        [("1 2", "2", "operator is missing"), ("(1 + 2", "1 + 2", "never closed"), ("1 + * 2", "*", "operand")]
    {
        let (why, text) = error(&Calculator, source);
        assert_eq!(text, place, "{source}");
        assert!(why.help[0].contains(hint), "{source}: {why:?}");
    }
}

#[test]
fn a_failure_in_compiled_code_has_its_place() {
    assert_eq!(error(&LangX, "fun f (l, i) { 1 + l.i } f ([1;], 3)").1, "l.i");
    assert_eq!(error(&LangX, "fun f (x) { x + y } f 1").1, "y");
    let (why, text) = error(&LangX, "let l = [1; 2]; _prim_print l");
    assert_eq!(text, "l");
    assert!(why.labels[0].1.contains("its definition is unfinished") && why.help[0].contains("ends with `;`"));
}

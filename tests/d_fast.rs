//! D's fast engine on what generated programs are too small to reach: deep, shared and wide values, and the limits.

use fast::d::Fast;
use num_bigint::BigUint;
use oracle::d::Oracle;
use outcome::{Answer, Engine, Goal, Job, Limit, Limits, Outcome, Status};
use quickcheck::Gen;

const DOUBLE: &str = "double 0 x := x\ndouble 0.n x := double n x.x\n";

fn ask(engine: &dyn Engine, source: &str, goal: Goal, stages: &[&str], limits: Limits, flags: &[&str]) -> Answer {
    let options: Vec<_> = flags.iter().map(|&flag| (flag.to_owned(), String::new())).collect();
    let answer = || Job::new(source, goal, limits).with_stages(stages).with_options(&options).answer(engine);
    stacker::maybe_grow(limits.native_stack(), limits.native_stack(), answer)
}

/// The value, or else the status and the kind.
fn summary(outcome: Outcome) -> String {
    outcome.value.unwrap_or_else(|| format!("{} {}", outcome.status, outcome.kind.unwrap_or_default()))
}

fn run(source: &str) -> String {
    summary(ask(&Fast, source, Goal::Run, &[], Limits::default(), &[]).outcome)
}

fn size_within(source: &str, limits: Limits) -> String {
    summary(ask(&Fast, source, Goal::Run, &[], limits, &["size"]).outcome)
}

fn size(source: &str) -> String {
    size_within(source, Limits::default())
}

fn little(limit: Limit, bound: u64) -> Limits {
    Limits::default().with(limit, bound)
}

fn halts(source: &str, limits: Limits) -> String {
    let answer = ask(&Fast, source, Goal::Show, &["halts"], limits, &[]);
    answer.trees.get("halts").map_or_else(|| summary(answer.outcome.clone()), ToString::to_string)
}

/// A different name for each index.
fn name(index: usize) -> String {
    std::iter::once('v').chain(index.to_string().bytes().map(|digit| char::from(digit - b'0' + b'a'))).collect()
}

fn names(indices: impl IntoIterator<Item = usize>) -> String {
    indices.into_iter().map(name).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_tree_a_million_deep_is_built_compared_and_printed() {
    let functions = "comb 0 := 0; comb 0.n := (comb n).0
same 0 0 := 1; same a.b c.d := and (same a c) (same b d); same _ _ := 0\n";
    let comparisons = "(same (comb 1000000) (comb 1000000)).(same (comb 1000000) (comb 999999))";
    assert_eq!(run(&format!("{functions}{comparisons}")), "(0.0).0");
    assert_eq!(run(&format!("{functions}less (comb 999999) (comb 1000000)")), "0.0");
    let printed = format!("{}0.0{}", "(".repeat(999_999), ").0".repeat(999_999));
    assert!(run(&format!("{functions}comb 1000000")) == printed);
}

#[test]
fn a_shared_value_has_an_exact_size_but_does_not_print() {
    assert_eq!(run(&format!("{DOUBLE}double 40 0")), "limit output");
    for levels in [40u32, 62, 63, 64, 65, 1000] {
        let nodes = (BigUint::from(1u8) << levels) - 1u8;
        assert_eq!(size(&format!("{DOUBLE}double {levels} 0")), nodes.to_string());
        assert_eq!(size(&format!("{DOUBLE}5.(double {levels} 0)")), (nodes + 6u8).to_string());
    }
}

#[test]
fn the_prelude_is_exact_beyond_64_bits() {
    let with_huge = |body: &str| size(&format!("{DOUBLE}f x := {body}\nf (double 100 0)"));
    assert_eq!(with_huge("less x 0.x"), "1");
    assert_eq!(with_huge("less x x"), "0");
    assert_eq!(with_huge("less 0.x x"), "0");
    assert_eq!(with_huge("less 7 x"), "1");
    assert_eq!(with_huge("minus x.6 x"), "7");
    assert_eq!(with_huge("minus x x.6"), "0");
    assert_eq!(with_huge("minus 7 x"), "0");
    assert_eq!(with_huge("normalize x"), "limit memory");
}

#[test]
fn sizes_beyond_64_bits_are_exact_however_the_parts_are_shared() {
    let mut tables = Tables(Gen::from_size_and_seed(1, 7));
    let mut huge_pairs = 0;
    for _ in 0..60 {
        // Each function hands four trees on to the next, which it makes of its own four and of numerals.
        let (mut sizes, mut program) = (vec![BigUint::ZERO; 4], String::new());
        let levels = 60 + tables.below(120);
        for level in 0..levels {
            let mut part = |numerals: bool| match tables.below(if numerals { 6 } else { 4 }) {
                index @ 0..4 => (name(index), sizes[index].clone()),
                choice => ((choice - 4).to_string(), BigUint::from(choice - 4)),
            };
            let nodes = [false, true, false, true].map(|numerals| (part(numerals), part(false)));
            let arguments: String = nodes.iter().map(|(left, right)| format!(" {}.{}", left.0, right.0)).collect();
            program += &format!("{} {} := {}{arguments}\n", name(level), names(0..4), name(level + 1));
            sizes = nodes.into_iter().map(|(left, right)| left.1 + right.1 + 1u8).collect();
        }
        let [a, b, c, d] = &sizes[..] else { unreachable!() };
        let truth = |holds: bool| BigUint::from(u8::from(holds));
        for (body, expected) in [
            ("a", a.clone()),
            ("(d.b).c.d", b + c + d + d + 3u8),
            ("less a b", truth(a < b)),
            ("less c.d d.c", truth(false)),
            ("less c.d 0.d.c", truth(true)),
            ("minus (a.9).b b.a", 10u8.into()),
            ("(minus c d.c).(less d c).a", truth(d < c) + a + 2u8),
        ] {
            let program = format!("{program}{} a b c d := {body}\n{} 0 0 0 0", name(levels), name(0));
            assert_eq!(size(&program), expected.to_string(), "{program}");
        }
        huge_pairs += usize::from(a.bits() > 64 && b.bits() > 64 && a != b);
    }
    assert!(huge_pairs > 30, "{huge_pairs}");
}

#[test]
fn sizes_are_exact_on_both_sides_of_the_largest_word() {
    // x has 2⁶³ − 1 nodes, so x.x has 2⁶⁴ − 1.
    let with = |body: &str| {
        size(&format!("{DOUBLE}f x := g x.x x.(almost x)\n{ALMOST}g top below := {body}\nf (double 63 0)"))
    };
    const ALMOST: &str = "almost 1 := 0\nalmost left.right := left.(almost right)\n";
    assert_eq!(with("below"), (u64::MAX - 1).to_string());
    assert_eq!(with("top"), u64::MAX.to_string());
    assert_eq!(with("0.top"), (u128::from(u64::MAX) + 1).to_string());
    for (body, expected) in [
        ("less below top", "1"),
        ("less top below", "0"),
        ("less top 0.below", "0"),
        ("less 0.below 0.top", "1"),
        ("minus top below", "1"),
        ("minus below top", "0"),
        ("minus 5.top below", "7"),
        ("minus top.top top", "limit memory"),
        ("add top 0", "limit memory"),
    ] {
        assert_eq!(with(body), expected, "{body}");
    }
}

#[test]
fn working_out_a_huge_size_keeps_to_the_memory_limit() {
    let limits = little(Limit::Memory, 1 << 20);
    let nodes = (BigUint::from(1u8) << 20_000u32) - 1u8;
    assert!(size_within(&format!("{DOUBLE}double 20000 0"), limits) == nodes.to_string());
    // The nodes fit, but not their sizes: each tree of the list waits for the end of it.
    let list = "list 0 _ := 0\nlist 0.n x := x.(list n x.x)\n";
    assert_eq!(size_within(&format!("{list}list 5000 0"), limits), "limit memory");
    assert_eq!(size_within(&format!("{list}not (list 5000 0)"), limits), "0");
}

#[test]
fn a_number_counts_against_memory_by_the_steps_of_its_growth() {
    assert_eq!(size("f 0 a _ := a; f 0.n a b := f n b (add a b); 0.(f 80 0 1)"), "23416728348467686");
    assert_eq!(size(&format!("{DOUBLE}normalize (double 50 0)")), ((1u64 << 50) - 1).to_string());
    let limits = little(Limit::Memory, 1 << 16).with(Limit::Numeral, 1000);
    let count = |rounds, step| format!("f 0 x := x; f 0.n x := f n {step}; f {rounds} 0");
    let roomy = limits.with(Limit::Numeral, 100_000);
    assert_eq!(size_within(&count(5000, "(add x n)"), roomy), "12497500");
    assert_eq!(size_within(&count(10_000, "0.(add 99 x)"), roomy), "1000000");
    assert_eq!(size_within(&count(100_000, "0.0.0.x"), roomy), "limit memory");
    for step in ["0.x", "(add x 1)", "(add x 1000)", "(add x x)", "(normalize x.x)"] {
        assert_eq!(size_within(&format!("f x := f {step}; f 1"), limits), "limit memory", "{step}");
    }
}

#[test]
fn a_loop_that_keeps_nothing_needs_no_depth_and_little_memory() {
    let program = "spin 0 x := x; spin 0.n _ := spin n (n.n).n; spin 3000000 0";
    assert_eq!(size_within(program, little(Limit::Memory, 1 << 16).with(Limit::Depth, 1)), "2");
}

#[test]
fn old_nodes_are_reclaimed_too() {
    let program = "list 0 x := x; list 0.n x := list n 1.x
again 0 x := x; again 0.n _ := again n (list 50000 0)
again 40 0";
    assert_eq!(size_within(program, little(Limit::Memory, 4 << 20)), "100000");
    assert_eq!(size_within(program, little(Limit::Memory, 1 << 18)), "limit memory");
}

#[test]
fn runaway_programs_meet_their_limits() {
    assert_eq!(run("f x := 0.(f x); f 0"), "limit depth");
    assert_eq!(run("99999999999999"), "limit numeral");
    assert_eq!(run(&"9".repeat(100)), "limit numeral");
    assert_eq!(run(&"(".repeat(1_000_000)), "limit nesting");
    assert_eq!(size_within("f x := f x; f 0", little(Limit::Fuel, 1000)), "limit fuel");
    assert_eq!(size_within("f 0 := f 0; f 0", little(Limit::Fuel, 1000)), "limit fuel");
    assert_eq!(size_within("f x := f x.x; f 0", little(Limit::Memory, 1 << 20)), "limit memory");
    assert_eq!(size_within("f x := 0.(f x); f 0", little(Limit::Memory, 1 << 20)), "limit memory");
}

#[test]
fn the_deepest_nesting_fits_the_native_stack() {
    let levels = Limits::default().get(Limit::Nesting) as usize;
    let (open, close) = ("(".repeat(levels), ".0)".repeat(levels));
    let calls = format!("{}x{}", "(g 0.".repeat(levels), ")".repeat(levels));
    let program = format!("g x := x\nf {open}x{close} := g {calls}\nf {open}0{close}");
    let stages = ["tokens", "ast", "warnings", "halts", "certificate"];
    let answer = ask(&Fast, &program, Goal::Run, &stages, Limits::default(), &["size"]);
    assert_eq!(answer.trees.len(), stages.len());
    assert_eq!(summary(answer.outcome), levels.to_string());
}

#[test]
fn long_flat_programs_run() {
    const LENGTH: usize = 50_000;
    assert_eq!(size(&format!("f x := x\n{}0", "(f 1).".repeat(LENGTH))), (2 * LENGTH).to_string());
    assert_eq!(size(&format!("f {}x := x\nf {}", "_.".repeat(LENGTH), LENGTH + 3)), "3");
    let table: String = (0..LENGTH).map(|key| format!("f {} := {key}\n", 3 * key)).collect();
    assert_eq!(size(&format!("{table}f 3000")), "1000");
    assert_eq!(size(&format!("{table}f 3001")), "failed no-match");
    let relay: String = (0..LENGTH).map(|index| format!("{} x := 0.({} x)\n", name(index), name(index + 1))).collect();
    assert_eq!(size(&format!("{relay}{} x := x\n{} 0", name(LENGTH), name(0))), LENGTH.to_string());
}

#[test]
fn graphs_may_be_wider_than_a_word() {
    let rotation = |first| format!("f {first} {} := f {} x", names(1..70), names(1..70));
    assert_eq!(halts(&rotation("0.x"), Limits::default()), r#"(<halts> (<terminates> "f/70"))"#);
    assert_eq!(halts(&rotation("x"), Limits::default()), r#"(<halts> (<unknown> "f/70"))"#);
}

/// A function whose calls swap and rotate `count` parameters, and so reach all their permutations.
fn shuffle(count: usize, counter: &str, prefix: &str) -> String {
    let patterns: String = (0..count).map(|index| format!(" {prefix}{}", name(index))).collect();
    let (swapped, rotated) = (names([1, 0].into_iter().chain(2..count)), names((1..count).chain([0])));
    format!("f {counter}{patterns} := (f n {swapped}).(f n {rotated})")
}

#[test]
fn a_closure_of_all_permutations_meets_the_limit() {
    let program = shuffle(6, "n", "0.");
    assert_eq!(halts(&program, little(Limit::Graphs, 720)), r#"(<halts> (<terminates> "f/7"))"#);
    assert_eq!(halts(&program, little(Limit::Graphs, 719)), "limit graphs");
}

#[test]
fn a_counter_is_a_proof_even_if_the_closure_is_over_the_limit() {
    assert_eq!(halts(&shuffle(20, "0.n", ""), little(Limit::Graphs, 100)), r#"(<halts> (<terminates> "f/21"))"#);
}

#[test]
fn diagnostics_point_at_the_cause() {
    for (program, place, message) in [
        ("f x = x", "=", "unexpected character `=`"),
        ("f x := (x\nf 0", "x", "expected `)`, found the end of the line"),
        ("f := 0", ":=", "expected a pattern, found `:=`"),
        ("f x := why\nf 0", "why", "unbound variable `why`"),
        ("f x := x\nf 0 0", "f 0 0", "unknown function `f/2`"),
        ("f x := g x\ng y := f y\n0", "f y", "mutual recursion: f/1 → g/1 → f/1"),
        ("f 0 _ := 0\nf 1.0 99", "f 0 _", "no clause of `f/2` matches `f (0.0).0 99`"),
    ] {
        let why = ask(&Fast, program, Goal::Run, &[], Limits::default(), &[]).outcome.diagnostics.remove(0);
        assert_eq!((&program[why.span.unwrap().range()], why.message.as_str()), (place, message));
    }
}

#[test]
fn help_names_the_likely_mistake() {
    for (program, place, help) in [
        ("f x1 x2 := 0\n0", "x", "so `x` and `1` are two words"),
        ("my_f x := x\nmy_f 0", "_", "so `my` and `_` are two words"),
        ("f x := if x (f (minus x 1)) 0\nf 5", "(f (minus x 1))", "`if` evaluates both branches"),
        ("h x := x\ng x := 0.(h x)\nf x := if 0 (f x) (g x)\n0.(f 5)", "(f x)", "`if` evaluates both branches"),
        ("g x := x\nf x := (f x).(if x (g x) 0)\nf 5", "f x", "--max-depth"),
    ] {
        let why = ask(&Fast, program, Goal::Run, &[], little(Limit::Depth, 100), &[]).outcome.diagnostics.remove(0);
        assert_eq!(&program[why.span.unwrap().range()], place);
        assert!(why.help.last().unwrap().contains(help), "{:?}", why.help);
    }
}

/// Tables of clauses that overlap so much that a decision tree for them outgrows its budget.
struct Tables(Gen);

impl Tables {
    fn below(&mut self, bound: usize) -> usize {
        *self.0.choose(&Vec::from_iter(0..bound)).unwrap()
    }

    fn pattern(&mut self, depth: usize, variables: &mut usize) -> String {
        match self.below(if depth == 0 { 6 } else { 8 }) {
            0..4 => {
                *variables += 1;
                name(*variables - 1)
            }
            4 => "0".into(),
            5 => self.below(4).to_string(),
            _ => format!("({}.{})", self.pattern(depth - 1, variables), self.pattern(depth - 1, variables)),
        }
    }

    fn expression(&mut self, depth: usize, variables: usize) -> String {
        match self.below(if depth == 0 { 4 } else { 8 }) {
            0..3 if variables > 0 => name(self.below(variables)),
            0..4 => self.below(3).to_string(),
            choice => {
                let (a, b) = (self.expression(depth - 1, variables), self.expression(depth - 1, variables));
                let function = ["add", "minus", "less", "or"][self.below(4)];
                if choice == 4 { format!("({function} {a} {b})") } else { format!("({a}.{b})") }
            }
        }
    }

    fn arguments(&mut self, count: usize, variables: usize) -> String {
        (0..count).map(|_| self.expression(2, variables)).collect::<Vec<_>>().join(" ")
    }

    /// The clauses of `f`, which hand what they bind on to `list`, and the arity of `f`.
    fn declarations(&mut self) -> (String, usize) {
        let (arity, passed) = (1 + self.below(6), 1 + self.below(7));
        let mut text = format!("list {} := {}\n", names(0..passed), names(0..passed).replace(' ', "."));
        for _ in 0..=self.below(14) {
            let mut variables = 0;
            let patterns: Vec<_> = (0..arity).map(|_| self.pattern(2, &mut variables)).collect();
            let wrapper = ["", "", "0."][self.below(3)];
            text += &format!("f {} := {wrapper}list {}\n", patterns.join(" "), self.arguments(passed, variables));
        }
        (text, arity)
    }
}

#[test]
fn overlapping_clauses_agree_with_the_oracle() {
    let mut tables = Tables(Gen::from_size_and_seed(1, 5));
    let mut compared = 0;
    for _ in 0..150 {
        let (declarations, arity) = tables.declarations();
        let calls: String = (0..8).map(|_| format!("(f {}).", tables.arguments(arity, 0))).collect();
        let program = format!("{declarations}f{} := 0\n{calls}0", " _".repeat(arity));
        let answer = |engine| ask(engine, &program, Goal::Run, &[], little(Limit::Fuel, 1_000_000), &[]).outcome;
        let expected = answer(&Oracle);
        if expected.status != Status::Limit {
            assert_eq!(summary(answer(&Fast)), summary(expected), "{program}");
            compared += 1;
        }
    }
    assert!(compared > 140, "{compared}");
}

#[test]
fn the_call_that_a_warning_shows_matches_no_clause() {
    let mut tables = Tables(Gen::from_size_and_seed(1, 6));
    let mut shown = 0;
    for _ in 0..300 {
        let (declarations, _) = tables.declarations();
        for warning in ask(&Fast, &declarations, Goal::Check, &[], Limits::default(), &[]).outcome.diagnostics {
            if let Some((_, call)) = warning.message.split_once("no clause matches ") {
                let program = format!("{declarations}{}", call.trim_matches('`'));
                assert_eq!(run(&program), "failed no-match", "{program}");
                shown += 1;
            }
        }
    }
    assert!(shown > 100, "{shown}");
}

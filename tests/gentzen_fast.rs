//! Gentzen's fast engine on what generated programs are too small to reach: long runs, large programs, the limits, and
//! the wording of diagnostics. Its optimiser is also compared with the oracle on programs that are all loops.

use std::io::{self, Write};

use fast::gentzen::Fast;
use num_bigint::BigUint;
use oracle::gentzen::Oracle;
use outcome::{Engine, Goal, Job, Limit, Limits, Outcome, Severity, Status};
use quickcheck::Gen;

const PRELUDE: &str = r#"<- "stdlib"; <- "iolib"; <- "varlib";
pair : () / ($1(?a), $2(?b) |- $3(?a /\ ?b));
pair = [a, b, k] split k (init a) (init b);
"#;

/// A program with these definitions, whose `main` has the parameters `io` and `k`.
fn program(definitions: &str, output: &str, main: &str) -> String {
    format!("{PRELUDE}{definitions}\nmain : () / ($1(iosys) |- $2({output}));\nmain = [io, k] {main};\n-> main;\n")
}

fn ask(engine: &dyn Engine, source: &str, input: &[u8], limits: Limits) -> Outcome {
    let answer = || Job::new(source, Goal::Run, limits).with_input(&mut { input }).answer(engine).outcome;
    stacker::maybe_grow(limits.native_stack(), limits.native_stack(), answer)
}

/// The output, or else the status and the kind.
fn run_within(source: &str, limits: Limits) -> String {
    let outcome = ask(&Fast, source, b"\x02\x03", limits);
    match outcome.kind {
        Some(kind) => format!("{} {kind}", outcome.status),
        None => String::from_utf8_lossy(&outcome.output).into(),
    }
}

fn run(source: &str) -> String {
    run_within(source, Limits::default())
}

fn little_memory() -> Limits {
    Limits::default().with(Limit::Memory, 1 << 20)
}

/// The end of a `main` that prints how `n` compares with a numeral.
fn versus(numeral: impl std::fmt::Display) -> String {
    format!("cut {numeral} [m] cut ([r] cmp n m ('<' r) ('=' r) ('>' r)) [c] outbyte io c k")
}

/// Writes loops over naturals, pairs, sums, variables and continuations, with all their results in use.
struct Loops {
    random: Gen,
    names: usize,
}

impl Loops {
    fn below(&mut self, bound: usize) -> usize {
        *self.random.choose(&Vec::from_iter(0..bound)).unwrap()
    }

    fn name(&mut self) -> String {
        self.names += 1;
        format!("v{}", self.names)
    }

    /// An invocation that sends a natural to one of `outputs`, mostly the last.
    fn natural(&mut self, inputs: &[String], outputs: &[String], depth: usize) -> String {
        let [a, b, c] =
            [3, 4, inputs.len()].map(|recent| &inputs[inputs.len() - 1 - self.below(recent.min(inputs.len()))]);
        let k = if self.below(8) == 0 { &outputs[self.below(outputs.len())] } else { &outputs[outputs.len() - 1] };
        let [x, y, s, r, p] = [(); 5].map(|()| self.name());
        let choice = if depth == 0 { self.below(3) } else { self.below(20) };
        let few = ["zero", "two", "three", "two", "three"][self.below(5)];
        let mut inner = |new_inputs: &[&String], output: &String| {
            let inputs: Vec<_> = inputs.iter().chain(new_inputs.iter().copied()).cloned().collect();
            self.natural(&inputs, &[outputs, std::slice::from_ref(output)].concat(), depth - 1)
        };
        match choice {
            0 => format!("init {a} {k}"),
            1 | 2 => format!("succ {a} {k}"),
            3 => format!("count {few} {a} {k} succ"),
            4 | 5 => format!("cut ([{r}] {}) [{x}] {}", inner(&[], &r), inner(&[&x], k)),
            6 | 7 => format!("count {few} {a} {k} [{x}, {r}] {}", inner(&[&x], &r)),
            8 => format!("cmp {a} {c} ({}) ({}) ({})", inner(&[], k), inner(&[], k), inner(&[], k)),
            9 | 10 => format!(
                "cut (pair {a} {c}) [{p}] cut (count {few} {p} [{p}, {s}] left {p} [{x}] right {p} [{y}] \
                 split {s} ([{r}] {}) ([{r}] {})) [{p}] left {p} [{x}] right {p} [{y}] cut (show io {x}) [_] {}",
                inner(&[&y, &x], &r),
                inner(&[&x, &y], &r),
                inner(&[&x, &y], k),
            ),
            11 => format!(
                "cut ([{s}] cmp {a} {c} (left/or {s} [{r}] {}) (right/or {s} (init {b})) (right/or {s} (succ {b}))) [{p}] \
                 split {p} ([{x}] {}) ([{y}] {})",
                inner(&[], &r),
                inner(&[&x], k),
                inner(&[&y], k),
            ),
            12 => format!("cut (show io {a}) [_] {}", inner(&[], k)),
            13 => format!("cut (modify cell [{x}, {r}] {}) [_] get cell [{y}] {}", inner(&[&x], &r), inner(&[&y], k)),
            14 => format!(
                "cut \"\x01\" [{s}] cut (cons {a} {s}) [{s}] fold {s} {b} {k} [{x}, {y}, {r}] {}",
                inner(&[&y, &x], &r)
            ),
            15 => format!("twice {a} {k} [{x}, {r}] {}", inner(&[&x], &r)),
            16 => format!(
                "cut (lambda [{x}, {r}] {}) [{s}] cut (count {few} {s} [{s}, {p}] lambda {p} [{x}, {r}] \
                 cut (apply {s} {x}) [{y}] succ {y} {r}) [{s}] apply {s} {a} {k}",
                self.natural(&[inputs, std::slice::from_ref(&x)].concat(), std::slice::from_ref(&r), depth - 1),
            ),
            17 => format!("cut (count {few} {a} [{x}, {r}] count three {x} {r} succ) [{x}] {}", inner(&[&x], k)),
            18 => format!(
                "cut (pair zero {a}) [{p}] cut (loop {p} [{p}, {s}, {r}] left {p} [{x}] right {p} [{y}] \
                 cmp {x} {few} (split {s} (succ {x}) [again] {}) (init {y} {r}) (init {x} {r})) [{p}] \
                 cut (lcopy {p} [{x}, _] init {x} {k}) [_] init {a} {k}",
                self.natural(&[inputs, &[x.clone(), y.clone()]].concat(), &["again".into()], depth - 1),
            ),
            _ => format!("cut 0x7FFFFFFFFFFFFFFE [{x}] {}", inner(&[&x], k)),
        }
    }

    fn program(&mut self, definitions: &str, before: &str) -> String {
        let body = self.natural(&["zero", "three", "two"].map(String::from), &["out".into()], 4);
        let start = "cut 0 [zero] cut (inbyte io) [two] cut (inbyte io) [three] cut (new zero) [cell]";
        let main = format!("{start} {before} cut ([out] {body}) [n] cut (show io n) [_] get cell [n] show io n k");
        program(&format!("{LOOP_RULES}{definitions}"), "++", &main)
    }
}

const LOOP_RULES: &str = r"
twice : ($1(?x), *a |- $2(?x), *b) / ($1(?x), *a |- $2(?x), *b);
twice = [f / x, k] cut (f x) [y] f y k;
{
  function;
  lambda : ($1(|\|), *c |- $2(|\|)) / (*c |- $1(function));
  apply : () / ($1(function), $2(|\|) |- $3(|\|));
  lambda $1 apply $1 = [body / x, k] body x k;
  -> function lambda apply;
};
show : () / ($1(iosys), $2(|\|) |- $3(++));
show = [io, n, k] cut 255 [top] cut 0x8000000000000001 [huge] cut ([r] cmp n top (init n r) (init n r)
  (cmp n huge ('<' r) ('=' r) ('>' r))) [byte] outbyte io byte k;
";

/// Rules `double0` to `doubleN`, of which each invokes the one before it twice.
fn doubling_rules(levels: usize) -> String {
    let rule = |level: usize| {
        let body = level
            .checked_sub(1)
            .map_or("succ".into(), |below| format!("[a, k] cut (double{below} a) [b] double{below} b k"));
        format!("double{level} : () / ($1(|\\|) |- $2(|\\|)); double{level} = {body};\n")
    };
    (0..=levels).map(rule).collect()
}

fn agree_on_loops(seed: u64, cases: usize, definitions: &str, before: &str) {
    let mut loops = Loops { random: Gen::from_size_and_seed(8, seed), names: 0 };
    let limits = Limits::default().with(Limit::Fuel, 30_000);
    let mut finished = 0;
    for _ in 0..cases {
        let source = loops.program(definitions, before);
        let expected = ask(&Oracle, &source, b"\x02\x03", limits);
        if expected.status != Status::Limit {
            let actual = ask(&Fast, &source, b"\x02\x03", limits);
            assert_eq!(expected.status, Status::Ok, "{source}\n{:?}", expected.diagnostics);
            assert_eq!((actual.status, actual.output), (Status::Ok, expected.output), "{source}");
            finished += 1;
        }
    }
    assert!(finished > cases / 2, "only {finished} of {cases} programs ended");
}

#[test]
fn optimised_loops_agree_with_the_oracle() {
    agree_on_loops(1, 1000, "", "");
}

#[test]
fn rules_that_are_not_copied_agree_with_the_oracle() {
    // The branch is never taken, but copying its rules uses up the budget.
    let spend = "cut ([r] cmp two three (init two r) (init two r) (double14 two r)) [two]";
    agree_on_loops(2, 100, &doubling_rules(14), spend);
}

#[test]
fn counts_that_only_add_take_no_time() {
    let (a, b) = (BigUint::from(3u32).pow(90), BigUint::from(u64::MAX));
    let product = "count a two r [x, r] count b x r [x, r] count three x r succ";
    let main = |numeral| {
        format!(
            "cut (inbyte io) [two] cut (inbyte io) [three] cut {a} [a] cut {b} [b] cut ([r] {product}) [n] {}",
            versus(numeral)
        )
    };
    let exact = &a * &b * 3u32 + 2u32;
    for (numeral, order) in [(&exact + 1u32, "<"), (exact.clone(), "="), (&exact - 1u32, ">")] {
        assert_eq!(run_within(&program("", "++", &main(numeral)), Limits::default().with(Limit::Fuel, 100)), order);
    }
}

#[test]
fn loops_that_keep_nothing_take_little_memory() {
    // Each round makes a variable that holds a continuation that sees the variable.
    let reify = "reify : () / (|- $1(~ ++), $2(++)); reify = [keep, resumed] init keep resumed;";
    let main = "cut nil [none] cut (new none) [last] cut 300000 [n] cut true [u] cut (count n u [_, again] \
                cut (new none) [v] cut ([keep] cut (reify keep) [_] get v [l] fold l u again [c, _, _] false c) [c] \
                cut (modify v (cons c)) [l] cut (modify last [_, r] init l r) [_] true again) [_] \
                cut '.' [c] outbyte io c k";
    assert_eq!(run_within(&program(reify, "++", main), little_memory()), ".");
}

#[test]
fn a_long_list_survives_collections() {
    let build = "cut nil [none] cut 0 [zero] cut (pair zero none) [start] cut 200000 [size] \
                 cut (count size start [s, r] left s [i] right s [l] split r (succ i) (cons i l)) [s] right s [list]";
    let main =
        format!("{build} cut (fold list zero [x, sum, r] count x sum r succ) [n] {}", versus(199_999u64 * 100_000));
    assert_eq!(run(&program("", "++", &main)), "=");
    assert_eq!(run_within(&program("", "++", &main), little_memory()), "limit memory");
}

#[test]
fn endless_output_streams_until_the_pipe_closes() {
    struct Pipe(usize);
    impl Write for Pipe {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            assert!(bytes.iter().all(|&byte| byte == b'1'));
            self.0 = self.0.checked_sub(bytes.len()).ok_or(io::ErrorKind::BrokenPipe)?;
            Ok(bytes.len())
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    let source = program("", "@ ++", "cut '1' [one] cut true [u] loop u k [_, again, _] outbyte io one again");
    let limits = little_memory().with(Limit::Output, 1000);
    let answer = Job::new(&source, Goal::Run, limits).with_stream(&mut Pipe(4 << 20)).answer(&Fast);
    assert_eq!(answer.io_error, Some(io::ErrorKind::BrokenPipe));
}

#[test]
fn long_programs_need_no_native_stack() {
    let chain = program("", "++", &format!("cut 0 [n] {} {}", "cut (succ n) [n] ".repeat(50_000), versus(50_000)));
    let sum = program("", "++", &format!("{} [n] {}", "7 + ".repeat(50_000), versus(7)));
    for source in [chain, sum] {
        let small_stack = std::thread::Builder::new().stack_size(256 << 10);
        let output =
            small_stack.spawn(move || Job::new(&source, Goal::Run, Limits::default()).answer(&Fast).outcome.output);
        assert_eq!(output.unwrap().join().unwrap(), b"=");
    }
}

#[test]
fn shared_parts_take_linear_time() {
    let doubled = "cut (pair x x) [x] cut (pair y y) [y] ".repeat(100);
    let main =
        format!("cut 1 [x] cut 1 [y] {doubled} cut ([r] cut (init x r) [_] init y r) [_] cut '.' [c] outbyte io c k");
    assert_eq!(run(&program("", "++", &main)), ".");
    let main = format!("cut (inbyte io) [two] cut (double18 two) [n] {}", versus(2 + (1 << 18)));
    assert_eq!(run(&program(&doubling_rules(18), "++", &main)), "=");
}

#[test]
fn runaway_programs_meet_a_limit() {
    let recursion = r"{ t; make : () / (|- t); go : () / (t |- |\|);
                        make $1 go $1 = [k] cut make [x] cut (go x) [n] succ n k; -> make go; };";
    let chain = |link: &str| {
        (0..20_000).map(|i| link.replace('I', &i.to_string()).replace('J', &(i + 1).to_string())).collect::<String>()
    };
    let many = |each: &str| (0..200).map(|i| each.replace('I', &i.to_string())).collect::<String>();
    let variants = many("v/aI : () / (!aI |- ++); v/aI = true;") + "v/io : () / (iosys |- ++); v/io = true;";
    let terms = many("pI : () / (|- t !aI); sI : () / (t !bI |-);");
    let cases = [
        (program("", "@ ++", "cut nil [l] loop l k [l, again, _] cons io l again"), "memory"),
        (program("", "@ ++", "cut \"a\" [l] loop l k [l, again, _] fold l l again cons"), "memory"),
        (program("", "@ ++", "cut 2 [x] cut 0 [z] loop x k [x, r, _] count x z r [s, r] count x s r succ"), "memory"),
        (program(recursion, "++", "cut make [x] cut (go x) [n] outbyte io n k"), "memory"),
        (program("", "++", &format!("cut {} [n] outbyte io n k", "9".repeat(100_000))), "memory"),
        (program("", "++", &"(".repeat(1_000_000)), "nesting"),
        (format!("t := {} ++;", "~".repeat(20_000)), "nesting"),
        (format!("t := u {};", "++ ".repeat(20_000)), "nesting"),
        ("<- \"stdlib\";".repeat(50_000), "memory"),
        (program(&variants, "++", &format!("{} true k", "v io + [_] ".repeat(200))), "memory"),
        (format!("{{ t a; {terms} }};"), "memory"),
        (format!("{{ {} }};", "a;".repeat(100_000)), "memory"),
        ("again == again again; again;".into(), "expansion"),
        ("wider x == wider (x x); wider 1;".into(), "expansion"),
    ];
    for (source, limit) in cases {
        assert_eq!(run_within(&source, little_memory()), format!("limit {limit}"), "{:.300}", source);
    }
    assert_eq!(run(&(chain("tI := tJ;") + "t20000 := ++;")), "limit nesting");
    let endless = r"s a := a /\ s (.. a); t a := a /\ t (.. a); f : () / (s ++ |- t ++); f = init;";
    assert_eq!(run(&program(endless, "++", "true k")), "limit nesting");
    let spin = program("", "@ ++", "loop io k [s, again, _] init s again");
    assert_eq!(run_within(&spin, Limits::default().with(Limit::Fuel, 1000)), "limit fuel");
}

#[test]
fn nesting_just_within_the_limit_fits_the_stack() {
    let (open, close) = ("(".repeat(9990), ")".repeat(9990));
    let deep = format!("{}++", "~ ".repeat(9990));
    let rule = format!("f : () / ($1({open}{deep}{close}) |- $2({deep})); f = init;");
    assert_eq!(run(&program(&rule, "++", &format!("{open}cut '.' [c] outbyte io c k{close}"))), ".");
}

/// The last diagnostic: the text that it points at, its message and its hints.
fn complaint(source: &str) -> String {
    let why = ask(&Fast, source, b"", Limits::default()).diagnostics.pop().unwrap();
    format!("{}: {}\n{}", &source[why.span.unwrap().range()], why.message, why.help.join("\n"))
}

#[test]
fn type_errors_show_both_sequents() {
    assert_eq!(
        complaint(&program("", "++", "cut true [u] outbyte io u k")),
        "u: the wrong type for `$2` of `outbyte`\n\
         wanted: $1(iosys), $2(|\\|) |- $3(++)\n\
         found:  io(iosys), u(++) |- k(++)"
    );
    assert_eq!(
        complaint(&program("", "++", "cut true [u] init k u")),
        "k: the wrong type for `$1` of `init`\n\
         wanted: $1(?x) |- $2(?x)\n\
         found:  u(++) |- k(++)\n\
         `$1` is an input, but is given an output; only a term of a `~` type can change sides"
    );
    assert_eq!(
        complaint(&program("", r"var (++ \/ ++) /\ ~ (++ /\ !a)", "left io true")),
        "left: no variant of this rule fits its variables\n\
         wanted: $1(?x /\\ ?_), *a |- *b  (by `left/and`)\n\
         wanted: *a |- $1(?x \\/ ?_), *b  (by `left/or`)\n\
         found:  io(iosys) |-"
    );
    assert_eq!(
        complaint(&program("", r"var (++ \/ ++) /\ ~ (++ /\ !a)", "true k")),
        "k: the wrong type for `$1` of `true`\nwanted: |- $1(++)\nfound:  |- k(var (++ \\/ ++) /\\ ~ (++ /\\ !a))"
    );
}

#[test]
fn scope_errors_say_what_to_do() {
    assert!(complaint("f : () / (|- ++); f = true;").ends_with("import it with `<- \"stdlib\";`"));
    assert!(complaint("f : () / (|- ++); f = f;").contains("so not itself"));
    assert!(complaint(&program("", "@ ++", "loop io k [s, _, _] init s k")).contains("sees no outer outputs"));
}

#[test]
fn each_erratum_gets_a_warning() {
    let warnings = |main: &str| {
        let outcome = ask(&Fast, &program("", "@ ++", main), b"", Limits::default());
        assert_eq!(outcome.status, Status::Ok);
        assert!(outcome.diagnostics.iter().all(|diagnostic| diagnostic.severity == Severity::Warning));
        outcome.diagnostics.iter().map(|warning| warning.help.join("\n")).collect::<Vec<_>>()
    };
    let [filled] = &warnings("loop io k [_, _, done] true")[..] else { panic!("one warning is due") };
    assert!(filled.contains("missing-argument"));
    let [ignored] = &warnings("loop io k [_, again, done] cut (true done) [_] 1 again")[..] else {
        panic!("one warning is due")
    };
    assert!(ignored.contains("ignored-loop-state"));
    assert!(warnings("loop io k [_, again, done] cut (true done) [_] init io again").is_empty());
}

//! Programma's fast engine on what generated programs are too small to reach: long sequences, deep and shared values,
//! the limits, and the wording of diagnostics.

use fast::programma::Fast;
use num_bigint::BigUint;
use outcome::{Goal, Job, Limit, Limits, Outcome};
use quickcheck::Gen;

/// Runs a program in which `NUM` stands for `sequence⟨bit⟩`.
fn outcome(source: &str, limits: Limits) -> Outcome {
    let source = source.replace("NUM", "sequence⟨bit⟩");
    let answer = || Job::new(&source, Goal::Run, limits).answer(&Fast).outcome;
    stacker::maybe_grow(limits.native_stack(), limits.native_stack(), answer)
}

/// The value, or else the status and the kind.
fn run_within(source: &str, limits: Limits) -> String {
    let outcome = outcome(source, limits);
    outcome.value.unwrap_or_else(|| format!("{} {}", outcome.status, outcome.kind.unwrap_or_default()))
}

fn run(source: &str) -> String {
    run_within(source, Limits::default())
}

fn little(limit: Limit, bound: u64) -> Limits {
    Limits::default().with(limit, bound)
}

fn glyphs(bits: &[bool]) -> String {
    bits.iter().map(|&bit| if bit { '●' } else { '○' }).collect()
}

fn bin(number: impl Into<BigUint>) -> String {
    let number = number.into();
    glyphs(&(0..number.bits()).map(|index| number.bit(index)).collect::<Vec<_>>())
}

fn number(bits: &[bool]) -> BigUint {
    bits.iter().rfold(BigUint::ZERO, |higher, &bit| higher * 2u8 + u8::from(bit))
}

fn literal(bits: &[bool]) -> String {
    format!("(& (- ● ●) {})", if bits.is_empty() { "(- ● ●)".into() } else { glyphs(bits) })
}

/// Runs `body` so many times, with the counter `i`.
fn times(count: u32, body: &str) -> String {
    format!("var NUM i ← ○; while < i {} {{ {body} i ← + i ●; }}", bin(count))
}

fn pick<T: Copy>(random: &mut Gen, choices: &[T]) -> T {
    *random.choose(choices).unwrap()
}

fn up_to(random: &mut Gen, most: usize) -> usize {
    pick(random, &(0..=most).collect::<Vec<_>>())
}

/// Lengths around the ends of words and blocks, and long runs, which make long carries.
fn sequence(random: &mut Gen) -> Vec<bool> {
    let length = pick(random, &[0, 1, 29, 58, 61, 63, 126, 190, 510, 1022]) + up_to(random, 4);
    let mix = pick(random, &[&[true][..], &[false], &[true, false], &[true, true, true, true, true, true, false]]);
    let mut bits: Vec<_> = (0..length).map(|_| pick(random, mix)).collect();
    bits.extend(pick(random, &[&[][..], &[true], &[false]]));
    bits
}

#[test]
fn arithmetic_agrees_with_big_integers() {
    let mut random = Gen::from_size_and_seed(0, 1);
    for _ in 0..1500 {
        let (a, b) = (sequence(&mut random), sequence(&mut random));
        let (x, y) = (number(&a), number(&b));
        let with = |body: &str| run(&format!("var NUM a ← {}; var NUM b ← {}; {body}", literal(&a), literal(&b)));
        assert_eq!(with("+ a b"), format!("[{}]", bin(&x + &y)));
        assert_eq!(with("& (+ a b) (& a b)"), format!("[{}{}{}]", bin(&x + &y), glyphs(&a), glyphs(&b)));
        assert_eq!(with("& (& (< a b) (> a b)) (a = b)"), format!("[{}]", glyphs(&[x < y, x > y, a == b])));
        let difference = if x < y { "exception['negative difference']".into() } else { format!("[{}]", bin(x - y)) };
        assert_eq!(with("- a b"), difference);
    }
}

#[test]
fn edits_agree_with_a_vector_and_leave_copies_alone() {
    let mut random = Gen::from_size_and_seed(0, 2);
    for _ in 0..600 {
        let first = sequence(&mut random);
        let (mut model, mut edits) = (first.clone(), String::new());
        for _ in 0..6 {
            let until = up_to(&mut random, model.len());
            let (from, other) = (up_to(&mut random, until), sequence(&mut random));
            let (i, j, text) = (format!("{}○", bin(from)), format!("{}○", bin(until)), literal(&other));
            edits += &match up_to(&mut random, 4) {
                0 => {
                    model.splice(from..until, other);
                    format!("s[{i}:{j}] ← {text};")
                }
                1 => {
                    model = model[from..until].to_vec();
                    format!("s ← s[{i}:{j}];")
                }
                2 => {
                    model.drain(..from);
                    format!("s ← s[{i}:length s];")
                }
                3 if from < model.len() => {
                    model[from] ^= true;
                    format!("s[{i}] ← not s[{i}];")
                }
                _ => {
                    model.extend(other);
                    format!("s ← & s {text};")
                }
            };
        }
        let (start, end) = (format!("var NUM s ← {}; var NUM copy ← s;", literal(&first)), "& (& s copy) (s = MODEL)");
        let (end, inside) = (end.replace("MODEL", &literal(&model)), format!("(λ {{ {edits} }}) (new void);"));
        let local = format!("{start} {edits} {end}");
        let global = format!("{start} {inside} {end}");
        let captured = format!("(λ {{ {global} }}) (new void)");
        for program in [local, global, captured] {
            assert_eq!(run(&program), format!("[{}{}●]", glyphs(&model), glyphs(&first)), "{program}");
        }
    }
}

#[test]
fn a_carry_runs_through_a_million_bits() {
    let ones = format!("var NUM ones ← ●; {}", times(20, "ones ← & ones ones;"));
    assert_eq!(run(&format!("{ones} length (+ ones ●)")), format!("[{}]", bin((1u32 << 20) + 1)));
    assert_eq!(run(&format!("{ones} - (+ ones ones) ones = ones")), "●");
}

/// Makes `o` a list of so many copies of the `o` before, again and again.
fn nested(levels: u32, copies: usize) -> String {
    let wrap = format!("var sequence⟨object⟩ t ← new sequence⟨object⟩; {} o ← t;", "t[○:○] ← o;".repeat(copies));
    format!("var object o ← ●●; {}", times(levels, &wrap))
}

#[test]
fn a_deep_value_is_compared_printed_and_freed() {
    let deep = nested(300_000, 1);
    assert_eq!(run(&format!("{deep} o = o")), "●");
    assert!(run(&format!("{deep} o")) == format!("{}[●●]{}", "[".repeat(300_000), "]".repeat(300_000)));
}

#[test]
fn a_shared_value_is_inspected_but_does_not_print() {
    let shared = nested(100, 2);
    assert_eq!(run(&format!("{shared} o = o")), "●");
    let of_depth = |depth| format!("{shared} o ∈ {}bit{}", "sequence⟨".repeat(depth), "⟩".repeat(depth));
    assert_eq!([100, 101, 102].map(|depth| run(&of_depth(depth))), ["○", "●", "○"]);
    assert_eq!(run_within(&format!("{shared} o"), little(Limit::Output, 1 << 16)), "limit output");
}

#[test]
fn a_loop_that_keeps_nothing_runs_in_constant_memory() {
    for body in [
        "var NUM long ← & i ●●●●●●●●●●●●●●●●●●●●●●●●●●●●●●●●●●●●●●●●●●●●●●●●●●●●●●●●●●●●●●●●;",
        "var NUM own ← i; var bit → NUM f ← λ bit b { b ? f ○ : own }; f ●;",
        "var bit → bit f ← not; var bit → bit g ← λ bit b { f b }; f ← λ bit b { g b };",
        "var sequence⟨void → void⟩ all ← λ { all; };",
        "var object o ← ''; o ← (λ bit a bit b { o }) ●;",
        "try { (λ symbol s { raise new exception s; }) 'x'; } handle e { e; }",
    ] {
        assert_eq!(run_within(&times(50_000, body), little(Limit::Memory, 1 << 15)), "void", "{body}");
    }
}

#[test]
fn cycles_that_are_kept_survive() {
    let keep = "var NUM own ← i; var bit → NUM f ← λ bit b { own }; f ← λ bit b { b ? f ○ : own }; kept[○:○] ← f;";
    let sum = "var NUM sum ← ○; while > i ○ { i ← - i ●; sum ← + sum (kept[i] ●); } sum";
    let program = format!("var sequence⟨bit → NUM⟩ kept ← new sequence⟨bit → NUM⟩; {} {sum}", times(1000, keep));
    assert_eq!(run(&program), format!("[{}]", bin(999u32 * 1000 / 2)));
}

#[test]
fn calls_nest_exactly_up_to_the_limit() {
    let down = |depth: u32| format!("var NUM → NUM f ← λ NUM n {{ > n ● ? + ● (f (- n ●)) : ● }}; f {}", bin(depth));
    assert_eq!(run(&down(1_000_000)), format!("[{}]", bin(1_000_000u32)));
    assert_eq!(run_within(&down(100), little(Limit::Depth, 100)), format!("[{}]", bin(100u32)));
    assert_eq!(run_within(&down(101), little(Limit::Depth, 100)), "limit depth");
}

#[test]
fn endless_programs_end_in_a_limit_that_no_handler_catches() {
    let recursion = "var void → void f ← λ { try { f (new void) } handle e {} }; f (new void)";
    assert_eq!(run(recursion), "limit depth");
    for endless in [recursion, "while ● {}"] {
        assert_eq!(run_within(endless, little(Limit::Fuel, 1000)), "limit fuel");
    }
    for growing in [
        recursion,
        "var NUM s ← ●; while ● { s ← & s s; }",
        "var sequence⟨symbol⟩ s ← 'a'; while ● { s[○:○] ← s; }",
        "var bit → bit f ← not; while ● { var bit → bit g ← f; f ← λ bit b { g b }; }",
    ] {
        assert_eq!(run_within(growing, little(Limit::Memory, 1 << 20)), "limit memory", "{growing}");
    }
}

#[test]
fn source_nests_up_to_the_limit() {
    for (open, close) in [("not (", ")"), ("(λ {", "} (new void))"), ("●●[", "]")] {
        let levels = 10_000 / open.matches(['(', '{', '[']).count();
        let nest = |levels| format!("{}●{}", open.repeat(levels), close.repeat(levels));
        assert_eq!(run(&nest(levels)), "●", "{open}");
        assert_eq!(run(&nest(levels + 1)), "limit nesting", "{open}");
    }
    assert_eq!(run(&"(".repeat(1_000_000)), "limit nesting");
}

#[test]
fn long_chains_and_bodies_do_not_count_as_nesting() {
    let variables = "var bit b ← ○; b ← ●; var NUM s ← ○; s ← ●●;";
    assert_eq!(run(&format!("{variables} {} b", "b = ".repeat(50_000))), "●");
    assert_eq!(run(&format!("{variables} {} s", "not b ? ○ : ".repeat(50_000))), "[●●]");
    assert_eq!(run(&format!("{variables} s{}", "[○:●]".repeat(50_000))), "[●]");
    let body: String = (1..50_000).map(|index| format!("var NUM s{index} ← + s{} ●;", index - 1)).collect();
    assert_eq!(run(&format!("var NUM s0 ← ○; s0 ← ●; {body} s49999")), format!("[{}]", bin(50_000u32)));
}

#[test]
fn diagnostics_point_at_the_cause_and_give_advice() {
    for (source, culprit, advice) in [
        ("var bit b <- ●;", "<-", "write `←` for `<-`"),
        ("var sequence<bit> s ← ●;", "sequence<bit>", "write `sequence⟨bit⟩`"),
        ("var bit -> bit f ← not;", "bit", "write `→` for `->`"),
        ("\\ bit b { b }", "{", "write `λ` for `\\`"),
        ("● != ○", "!", "write `≠` for `!=`"),
        ("● in bit", "in", "write `∈` for `in`"),
        ("● notin bit", "notin", "write `∉` for `notin`"),
        ("+ 101 ●", "101", "write `●○●` for `101`"),
        ("+ 6 ●", "6", "6 is `○●●`"),
        ("var bit first ← ●; not frist", "frist", "did you mean `first`?"),
        ("lenght ●●", "lenght", "did you mean `length`?"),
        ("var symbl s ← 'a';", "symbl", "did you mean `symbol`?"),
        ("if ● {} else if ○ {}", "if", "there is no `else if`"),
        ("if ●● {}", "●●", "compare it"),
        ("& 'ab' 'cd'", "'ab'", "appends to any sequence"),
        ("λ { ● } ()", ")", "`f (new void)`"),
        ("[●○]", "[", "brackets only select"),
        ("not 'a", "'", "no escapes"),
        ("+ ● (- ○ ●)", "(- ○ ●)", "handle"),
    ] {
        let error = outcome(source, Limits::default()).diagnostics.remove(0);
        assert_eq!(&source[error.span.unwrap().range()], culprit, "{source}");
        assert!(error.help.iter().any(|help| help.contains(advice)), "{source}: {:?}", error.help);
    }
}

/// Procedures that change a list while their caller still holds it.
const TEXT_PROCEDURES: &str = "
    var TEXT → TEXT → TEXT append ← λ TEXT s TEXT t { s[length s:length s] ← t; s };
    var TEXT → TEXT → TEXT prepend ← λ TEXT s TEXT t { s[○:○] ← t; s };";

#[test]
fn lists_that_share_elements_never_see_each_others_edits() {
    let mut random = Gen::from_size_and_seed(0, 3);
    let text = |random: &mut Gen, lengths: &[usize]| -> String {
        (0..pick(random, lengths)).map(|_| pick(random, &['a', 'b', 'c', 'd', 'e'])).collect()
    };
    for _ in 0..400 {
        let mut models = [(); 3].map(|()| text(&mut random, &[3, 63, 64, 100, 300]));
        let mut program: String = (0..3).map(|x| format!("var TEXT s{x} ← '{}';", models[x])).collect();
        for _ in 0..30 {
            let (x, y) = (up_to(&mut random, 2), pick(&mut random, &[0, 0, 1, 2]));
            let (mut model, added) = (models[y].clone(), text(&mut random, &[0, 1, 1, 2, 9, 200]));
            let from = pick(&mut random, &[0, 0, 1, 20]).min(model.len());
            let until = model.len() - pick(&mut random, &[0, 0, 1, 20]).min(model.len() - from);
            let (i, j) = (format!("{}○", bin(from)), format!("{}○", bin(until)));
            let (edit, result) = match up_to(&mut random, 6) {
                0 | 1 => (format!("s{x} ← append s{y} '{added}';"), model + &added),
                2 => (format!("s{x} ← prepend s{y} '{added}';"), added + &model),
                3 | 4 => (format!("s{x} ← s{y}[{i}:{j}];"), model[from..until].into()),
                5 => (format!("s{x} ← s{y}; s{x}[{j}:length s{x}] ← '';"), model[..until].into()),
                _ => {
                    model.replace_range(from..until, &models[2]);
                    (format!("s{x} ← (λ TEXT s {{ s[{i}:{j}] ← s2; s }}) s{y};"), model)
                }
            };
            (program, models[x]) = (program + &edit, result);
        }
        let [a, b, c] = &models;
        let end = format!("var TEXT all ← append (append s0 s1) s2; and (s0 = '{a}') (s0 ∈ TEXT) ? all : ''");
        let program = format!("{TEXT_PROCEDURES} {program} {end}").replace("TEXT", "sequence⟨symbol⟩");
        assert_eq!(run(&program), format!("['{a}{b}{c}']").replace("''", ""), "{program}");
    }
}

#[test]
fn the_versions_of_a_long_list_share_their_memory() {
    let grow = times(5000, "s ← append s 'a'; versions[i:i] ← s;");
    let count = "var TEXT → NUM count ← λ TEXT s { s = '' ? ○ : + (count s[●:length s]) (s[○] = 'a') }; count s";
    let variables = "var TEXT s ← ''; var sequence⟨TEXT⟩ versions ← new sequence⟨TEXT⟩;";
    let program = format!("{TEXT_PROCEDURES} {variables} {grow} {count}").replace("TEXT", "sequence⟨symbol⟩");
    assert_eq!(run_within(&program, little(Limit::Memory, 4 << 20)), format!("[{}]", bin(5000u32)));
}

//! Input that is too much, and output that has nowhere to go.

use bythebook::Language;

use crate::common::{Done, Scratch, for_each_language};

/// Calls the binary with 1 GB of address space, and a minute of processor time in case it hangs.
fn capped(scratch: &Scratch, line: &str) -> Done {
    scratch.shell(&format!("ulimit -v 1000000; ulimit -t 60; exec bythebook {line}"))
}

const COMMANDS: &[&str] =
    &["run", "check", "show ast", "show tokens --format svg", "trace", "fmt", "compare", "shrink"];

for_each_language!(a_million_open_parentheses_end_cleanly);
fn a_million_open_parentheses_end_cleanly(language: &dyn Language) {
    let (scratch, file) = (Scratch::new(), format!("deep.{}", language.extension()));
    let start = if language.name() == "gentzen" { "main : () / (|-); main = " } else { "" };
    for count in [60_000, 1_000_000] {
        scratch.write(&file, start.to_owned() + &"(".repeat(count));
        for command in ["run", "run --engine oracle --fuel 1M", "check", "fmt", "show ast --format sexp"] {
            let done = capped(&scratch, &format!("{command} {file} >/dev/null"));
            // Where the string is flat, brackets are no nesting, and only a run is stuck.
            let is_flat = matches!(language.name(), "lang-x" | "calculator");
            assert!(
                done.code == Some(3) || (is_flat && matches!(done.code, Some(0 | 1))),
                "{:.2000}",
                format!("{done:?}")
            );
        }
    }
}

#[test]
fn a_huge_file_is_not_read() {
    let scratch = Scratch::new();
    std::fs::File::create(scratch.path("huge.delta")).unwrap().set_len(100 << 20).unwrap();
    for command in COMMANDS.iter().chain(&["halts", "diff huge.delta"]) {
        capped(&scratch, &format!("{command} huge.delta")).exits(3).complains("--max-source");
    }
    assert_eq!(capped(&scratch, "run huge.delta --json").exits(3).json()["kind"], "source");
    capped(&scratch, "run --lang d /dev/zero").exits(3);
}

#[test]
fn runaway_programs_meet_a_limit_that_is_named() {
    for (file, program, flag) in [
        ("doubles.programma", "var sequence⟨bit⟩ s ← ●●; while ● { s ← & s s; }", "--max-memory"),
        ("recurses.programma", "var bit → bit f ← λ bit b { not (f b) }; f ●", "--max-"),
        ("doubles.lx", "fun f (l) { f (l @ l) } f [1;];", "--max-memory"),
        ("recurses.lx", "fun f (n) { 1 + (f n) } f 1;", "--max-"),
        ("recurses.delta", "f x := (f x).x; f 0", "--max-"),
        ("numeral.delta", "99999999999999", "--max-numeral"),
        ("expands.gentzen", "m x == m (x x); main : () / (|-); main = m a;", "--max-"),
    ] {
        let scratch = Scratch::new();
        capped(scratch.write(file, program), &format!("run {file}")).exits(3).complains(flag);
        capped(&scratch, &format!("run {file} --engine oracle --fuel 2M")).exits(3).complains("raise it with --");
    }
}

#[test]
fn a_flag_raises_a_limit() {
    let scratch = Scratch::new();
    scratch.write("deep.delta", format!("{}0{}", "(".repeat(12_000), ")".repeat(12_000)));
    scratch.call("run deep.delta").exits(3).complains("--max-nesting");
    assert_eq!(scratch.call("run deep.delta --max-nesting 13K").exits(0).stdout, "0\n");
}

const FOR_EVER: &str = r#"<- "stdlib"; <- "iolib";
main : () / ($1(iosys) |- $2(@ ++));
main = [io,k] cut true [u] loop u k [_,again,_] cut 'y' [c] outbyte io c again;
-> main;"#;

#[test]
fn a_closed_pipe_ends_an_endless_program_quietly() {
    let scratch = Scratch::new();
    scratch.write("yes.gentzen", FOR_EVER);
    for command in ["run", "run --engine oracle", "trace"] {
        let done = scratch.shell(&format!("(bythebook {command} yes.gentzen; echo $? >status) | head -c 5")).exits(0);
        assert_eq!((done.stdout.len(), done.stderr.as_str(), scratch.read("status").as_str()), (5, "", "0\n"));
    }
    scratch.call("run yes.gentzen --json --max-output 1K").exits(3);
}

#[test]
fn warnings_do_not_wait_for_the_end_of_a_run() {
    let scratch = Scratch::new();
    scratch.write("yes.gentzen", FOR_EVER.replace("loop u k", "cut 'x' [state] loop state k"));
    for engine in ["fast", "oracle"] {
        scratch.shell(&format!("bythebook run yes.gentzen --engine {engine} | head -c 5")).complains("warning");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let scratch = Scratch::new();
    scratch.write("yes.gentzen", FOR_EVER);
    for line in ["run yes.gentzen", "show ast yes.gentzen", "errata d", "fuzz d --cases 5", "completions zsh"] {
        scratch.shell(&format!("bythebook {line} >/dev/full")).exits(2).complains("cannot write");
    }
    scratch.shell("bythebook run absent.calc 2>/dev/full").exits(2);
}

#[test]
fn a_write_that_fails_midway_leaves_earlier_findings_whole() {
    let (scratch, fuzz) = (Scratch::new(), "fuzz d --against-printed less-never-true --cases 5000 --fail-fast");
    scratch.call(&format!("{fuzz} --seed 1")).exits(1);
    let before = crate::common::contents(&scratch.path("findings"));
    scratch
        .shell(&format!("trap '' XFSZ; ulimit -f 0; bythebook {fuzz} --seed 2"))
        .exits(2)
        .complains("cannot write")
        .prints("1 finding");
    assert_eq!(crate::common::contents(&scratch.path("findings")), before);
}

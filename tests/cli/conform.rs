//! The options of `conform`.

use std::fs;

use crate::common::Scratch;

const SUITE: &str = r#"
version = 1

[[case]]
name = "right"
section = "1.1"
program = "1 + 2"
expect = { status = "ok", value = "3" }

[[case]]
name = "wrong"
section = "4"
program = "2 * 3 # <&>"
expect = { status = "ok", value = "7" }
"#;

fn suite() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("own/calculator/cases.toml", SUITE);
    scratch
}

#[test]
fn failures_are_tabled_by_section_and_written_as_junit() {
    let scratch = suite();
    let done = scratch.call("conform --corpus own --junit out/results.xml").exits(1);
    done.prints("calculator  4            0      1").prints("1 passed, 1 failed");
    let xml = scratch.read("out/results.xml");
    assert!(xml.contains(r#"tests="2" failures="1""#) && xml.contains("# &lt;&amp;&gt;"), "{xml}");
}

#[test]
fn a_filter_takes_a_name_or_a_section() {
    suite().call("conform --corpus own --filter righ").exits(0).prints("1 passed, 0 failed");
    suite().call("conform --corpus own --filter 4").exits(1).prints("0 passed, 1 failed");
    suite().call("conform --corpus own --filter absent").exits(2);
}

#[test]
fn expected_failures_do_not_fail_the_run() {
    let scratch = suite();
    scratch.write("known.txt", "\u{feff}# known\r\ncalculator/wrong\r\nright # fixed since\r\n");
    let done = scratch.call("conform --corpus own --expected-failures known.txt").exits(0);
    done.prints("1 failed as expected").prints("calculator/right passes");
}

#[test]
fn a_broken_corpus_file_is_named() {
    let scratch = suite();
    scratch
        .write("own/calculator/more.toml", "version = 2")
        .call("conform --corpus own")
        .exits(2)
        .complains("format version 2");
    scratch
        .write("own/calculator/more.toml", SUITE)
        .call("conform --corpus own")
        .exits(2)
        .complains("another case named right");
    scratch
        .write("own/calculator/more.toml", "version = 1\n[[case]\n")
        .call("conform --corpus own")
        .exits(2)
        .complains("line 2");
}

#[test]
fn exported_cases_run_as_plain_files() {
    let scratch = Scratch::new();
    scratch.call("conform gentzen --export suite").exits(0);
    let folders: Vec<_> =
        fs::read_dir(scratch.path("suite/gentzen")).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(folders.len() > 20);
    for folder in folders {
        let read = |name| String::from_utf8_lossy(&fs::read(folder.join(name)).unwrap_or_default()).into_owned();
        let line = shell_words::join(["run", folder.join("program.gentzen").to_str().unwrap()]);
        let done = scratch.call_with(&line, &read("stdin.txt")).exits(read("expected.exit").trim().parse().unwrap());
        assert_eq!(done.stdout, read("expected.stdout"), "{folder:?}");
    }
}

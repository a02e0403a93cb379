//! What a release has stored must open in every later one. The files under tests/stored never change.

use crate::common::{Scratch, root};

fn stored(path: &str) -> String {
    shell_words::quote(root().join("tests/stored").join(path).to_str().unwrap()).into()
}

#[test]
fn findings_and_runs_of_version_1_open() {
    let report = Scratch::new().call(&format!("report {} --json", stored("v1/findings"))).exits(0);
    assert_eq!(report.json()["runs"].as_array().unwrap().len(), 2);
    let findings = report.findings();
    assert!(
        findings
            .iter()
            .any(|finding| finding["diff"]["changes"][0]["path"].is_string() && finding["original"].is_object())
    );
    assert!(findings.iter().any(|finding| finding["name"] == "calculator/wrong"));
}

#[test]
fn snapshots_of_version_1_open() {
    Scratch::new().call(&format!("snap {} --check", stored("v1/programs"))).exits(0).prints("2 unchanged");
}

#[test]
fn a_corpus_of_version_1_opens() {
    Scratch::new().call(&format!("conform --corpus {}", stored("v1/corpus"))).exits(1).prints("1 passed, 1 failed");
}

#[test]
fn a_later_version_is_refused() {
    let scratch = Scratch::new();
    scratch.write("out/a/finding.json", r#"{"version": 2}"#).call("report out").exits(2).complains("format version 2");
    scratch.write("a.calc", "1").write("snapshots/a.calc.ast.snap", "---\ninfo:\n  bythebook_format: 2\n---\n");
    scratch.call("snap . --accept").exits(2).complains("format version 2");
}

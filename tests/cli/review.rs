//! `diff` and `snap`.

use crate::common::{Scratch, contents};

const OLD: &str = "first a.b := a\nfirst 0 := 0\n\nfirst (0.0).0\n";

#[test]
fn layout_and_comments_make_no_difference() {
    let scratch = Scratch::new();
    scratch.write("a.delta", OLD).write("b.delta", "# reworded\nfirst (a . b) := a; first 0 := 0;\nfirst ((0.0).0)");
    assert_eq!(scratch.call("diff a.delta b.delta").exits(0).stdout, "");
}

#[test]
fn a_diff_shows_the_smallest_subtree_with_its_lines() {
    let scratch = Scratch::new();
    scratch.write("a.delta", OLD).write("b.delta", format!("\n{}", OLD.replace(":= a", ":= b")));
    let expected = r#"@ <program>[0] <declaration>[2]
- (<variable> "a")
    a.delta:1: first a.b := a
+ (<variable> "b")
    b.delta:2: first a.b := b
"#;
    assert_eq!(scratch.call("diff a.delta b.delta").exits(1).stdout, expected);
    assert_eq!(scratch.call("diff a.delta b.delta --json").exits(1).json()["changes"][0]["right"]["line"], 2);
}

#[test]
fn one_program_is_compared_in_two_readings_or_at_two_stages() {
    let scratch = Scratch::new();
    scratch.write("a.programma", "'if'").call("diff a.programma --as-printed=or-is-nand").exits(0);
    scratch.call("diff a.programma --since cst --stage a2").exits(1);
    let register = scratch.call("errata programma --json").json();
    let entry = register.as_array().unwrap().iter().find(|entry| entry["id"] == "keyword-text-lost").unwrap();
    scratch.write("a.programma", entry["witness"].as_str().unwrap());
    scratch.call("diff a.programma --as-printed=keyword-text-lost").exits(1).prints("amended");
}

#[cfg(target_os = "linux")]
#[test]
fn colour_is_for_terminals_only() {
    let Some(python) = crate::common::tool(&["python3"]) else { return };
    let scratch = Scratch::new();
    scratch.write("a.calc", "1").write("b.calc", "2");
    let on_terminal = format!("{python} -c 'import pty; pty.spawn(\"bythebook diff a.calc b.calc\".split())'");
    assert!(scratch.shell(&format!("NO_COLOR= TERM=xterm {on_terminal}")).stdout.contains("\x1b[31m"));
    assert!(!scratch.shell(&format!("NO_COLOR=1 TERM=xterm {on_terminal}")).prints("a.calc").stdout.contains('\x1b'));
    assert!(!scratch.call("diff a.calc b.calc").stdout.contains('\x1b'));
}

#[test]
fn a_snapshot_is_written_then_reviewed_then_accepted() {
    let scratch = Scratch::new();
    let snapshot = "mine/snapshots/lib/first.delta.ast.snap";
    scratch.write("mine/lib/first.delta", OLD).call("snap mine --check").exits(1).prints("2 missing");
    assert!(!scratch.path("mine/snapshots").exists());
    scratch.call("snap mine").exits(0).prints("2 new");
    scratch.call("snap mine --engine fast").exits(0).prints("2 unchanged");
    let accepted = scratch.read(snapshot);

    scratch.write("mine/lib/first.delta", OLD.replace(":= a", ":= b"));
    let before = contents(&scratch.path("mine"));
    scratch.call("snap mine --check").exits(1);
    assert_eq!(contents(&scratch.path("mine")), before);
    scratch.call("snap mine").exits(1).prints("+ (<variable> \"b\")").prints("-   \"value\": \"0.0\"");
    assert_eq!(scratch.read(snapshot), accepted);
    let pending = scratch.read(&format!("{snapshot}.new"));

    scratch.call("snap mine --accept").exits(0).prints("2 accepted");
    assert_eq!(scratch.read(snapshot), pending);
    assert!(!scratch.path(&format!("{snapshot}.new")).exists());

    std::fs::remove_file(scratch.path("mine/lib/first.delta")).unwrap();
    scratch.call("snap mine --accept").exits(0).prints("2 stale");
    assert_eq!(scratch.read(snapshot), pending);
}

#[test]
fn insta_reads_our_snapshots() {
    let scratch = Scratch::new();
    scratch.write("a \"b\": c.calc", "1").call("snap .").exits(0);
    let snapshot = insta::Snapshot::from_file(&scratch.path("snapshots/a \"b\": c.calc.outcome.snap")).unwrap();
    assert_eq!(snapshot.metadata().source(), Some("a \"b\": c.calc"));
    assert!(snapshot.as_text().unwrap().to_string().contains("\"value\": \"1\""));
}

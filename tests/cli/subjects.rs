//! Subjects that misbehave.

use std::time::Duration;

use serde_json::Value;

use crate::common::{BINARY, Done, Scratch, root, tool};

/// A subject that is right, except that it runs `misdeed` on programs that multiply.
fn subject(misdeed: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("subject.sh", format!("if grep -q '[*]' \"$1\"; then {misdeed}\nfi\nexec bythebook run \"$1\"\n"));
    scratch
}

const FUZZ: &str = "fuzz calculator --seed 1 --without invalid --json";

fn only_finding(scratch: &Scratch, flags: &str) -> Value {
    let mut findings = scratch.call(&format!("{FUZZ} --against 'sh ./subject.sh {{}}' {flags}")).exits(1).findings();
    assert_eq!(findings.len(), 1, "{findings:?}");
    findings.remove(0)
}

fn assert_gone(scratch: &Scratch) {
    for pid in scratch.read("pids").lines() {
        // A killed process takes a moment to go, and stays a zombie until somebody waits for it.
        let is_gone = |_| {
            std::thread::sleep(Duration::from_millis(10));
            std::fs::read_to_string(format!("/proc/{pid}/stat")).map_or(true, |stat| stat.contains(") Z"))
        };
        assert!((0..500).any(is_gone), "{pid} is still running");
    }
}

#[test]
fn one_fault_is_one_small_finding_with_a_count() {
    let finding = only_finding(&subject("echo wrong; exit"), "--cases 40");
    assert_eq!(finding["class"], "stdout");
    assert!(finding["count"].as_u64().unwrap() > 1);
    assert!(finding["program"].as_str().unwrap().split_whitespace().collect::<String>().len() <= 3, "{finding}");
    assert_eq!(finding["expected"]["status"], "ok");
}

#[test]
fn a_crash_is_a_finding() {
    assert_eq!(only_finding(&subject("kill -SEGV $$"), "--fail-fast")["class"], "crash");
}

#[test]
fn a_flood_is_cut_off() {
    assert_eq!(only_finding(&subject("exec yes"), "--fail-fast --max-capture 64K")["class"], "flood");
}

#[test]
fn a_flood_of_complaints_does_no_harm() {
    let scratch = subject("head -c 3000000 /dev/zero >&2");
    scratch.call(&format!("{FUZZ} --against 'sh subject.sh {{}}' --cases 10")).exits(0);
}

#[test]
fn invalid_utf8_is_a_finding() {
    let finding = only_finding(&subject("printf '\\377\\376'; exit"), "--fail-fast");
    assert_eq!(finding["actual"]["stdout"], "\u{fffd}\u{fffd}");
}

#[test]
fn a_hang_is_killed_with_its_children() {
    let scratch = subject("sleep 600 & echo $! >>pids; wait");
    assert_eq!(only_finding(&scratch, "--fail-fast --no-shrink --timeout 2 --jobs 1")["class"], "hang");
    assert_gone(&scratch);
}

#[test]
fn children_left_behind_are_killed_and_the_scratch_folder_is_removed() {
    let scratch = subject("sleep 600 & echo $! >>pids; dirname \"$1\" >>folders");
    scratch.call(&format!("{FUZZ} --against 'sh subject.sh {{}}' --cases 10")).exits(0);
    assert_gone(&scratch);
    assert!(scratch.read("folders").lines().all(|folder| !std::path::Path::new(folder).exists()));
}

#[test]
fn an_answer_that_changes_is_marked_flaky() {
    let finding = only_finding(&subject("mkdir once 2>/dev/null && exit 1"), "--cases 20");
    assert_eq!(finding["flaky"], true);
}

#[test]
fn a_subject_that_cannot_work_is_refused_at_once() {
    let scratch = Scratch::new();
    scratch.call("fuzz d --against './absent {}'").exits(2).complains("cannot start the subject `./absent`");
    scratch.call("fuzz d --against 'false {}'").exits(2).complains("fails even the simplest d program");
    scratch.call("conform d --against 'true {}'").exits(2).complains("fails even the simplest d program");
    scratch.call("fuzz d --against-server true").exits(2).complains("did not answer the greeting");
    scratch.call(r#"fuzz d --against-server "echo '{\"protocol\":9}'""#).exits(2).complains("speaks protocol 9");
    assert!(!scratch.path("findings").exists());
}

#[test]
fn no_shell_reads_the_command() {
    let scratch = subject(":");
    scratch.call(&format!("{FUZZ} --cases 2 --against 'sh subject.sh {{}} ; touch marker $(touch marker)'")).exits(0);
    assert!(!scratch.path("marker").exists());
}

fn example_server() -> String {
    std::fs::read_to_string(root().join("examples/calculator_server.py")).unwrap()
}

#[test]
fn the_example_server_agrees() {
    let Some(python) = tool(&["python3"]) else { return };
    let line = format!("{FUZZ} --cases 300 --against-server '{python} server.py'");
    assert_eq!(Scratch::new().write("server.py", example_server()).call(&line).exits(0).json()["agreed"], 300);
}

#[test]
fn a_server_is_restarted_after_each_kind_of_fault() {
    let Some(python) = tool(&["python3"]) else { return };
    for (misdeed, class) in
        [("sys.exit(7)", "crash"), ("print('nonsense', flush=True)", "protocol"), ("query['id'] += 1", "protocol")]
    {
        let faulty = example_server().replace(
            "def answer(query):\n",
            &format!("def answer(query):\n    if '*' in query['program']: {misdeed}\n"),
        );
        let line = format!("{FUZZ} --cases 12 --no-shrink --against-server '{python} server.py'");
        let done = Scratch::new().write("server.py", faulty).call(&line).exits(1);
        assert_eq!((&done.json()["cases"], &done.findings()[0]["class"]), (&12.into(), &class.into()));
        assert!(done.json()["agreed"].as_u64().unwrap() > 0);
    }
}

#[test]
fn a_servers_wrong_tree_is_shown_as_a_diff() {
    let Some(python) = tool(&["python3"]) else { return };
    let faulty = example_server().replace("'operator'", "'sign'");
    let line = format!("compare --lang calculator -e '1 + 2' --against-server '{python} server.py'");
    Scratch::new()
        .write("server.py", faulty)
        .call(&line)
        .exits(1)
        .prints("- (<operator> \"+\")")
        .prints("+ (<sign> \"+\")");
}

#[test]
fn ctrl_c_keeps_the_findings_and_prints_the_summary() {
    let scratch = subject("echo wrong; exit");
    let line = format!("{FUZZ} --against 'sh subject.sh {{}}' --seconds 600");
    let child = scratch.command(BINARY).args(shell_words::split(&line).unwrap()).spawn().unwrap();
    let is_stored = |_| {
        std::thread::sleep(Duration::from_millis(50));
        scratch.shell("ls findings/*/finding.json").code == Some(0)
    };
    let stored = (0..2000).any(is_stored);
    scratch.shell(&format!("kill -INT {}", child.id())).exits(0);
    let done = Done::new(&line, child.wait_with_output().unwrap()).exits(1);
    assert!(stored);
    assert_eq!(done.json()["interrupted"], true);
    assert!(
        scratch.path(&format!("findings/{}/finding.json", done.findings()[0]["folder"].as_str().unwrap())).exists()
    );
}

#[test]
fn attribution_gives_a_subject_nothing_outside_its_subset() {
    let scratch = Scratch::new();
    let script = "cat \"$1\" >>seen; if [ $(wc -l <\"$1\") -gt 2 ]; then exit 1; fi; exec bythebook run \"$1\"";
    scratch.write("subject.sh", script);
    let fuzz = "fuzz d --against 'sh subject.sh {}' --seed 1 --cases 20 --jobs 1 --fail-fast --no-shrink";
    let is_witness_seen = |without: &str| {
        scratch.write("seen", "").call(&format!("{fuzz} --without {without}")).exits(1);
        scratch.read("seen").contains("less 0 1")
    };
    assert!(is_witness_seen("invalid"));
    assert!(!is_witness_seen("invalid,prelude"));
}

//! `run`, `check`, `show`, `trace`, and calls that are wrong.

use crate::common::{Scratch, tool};

#[test]
fn a_program_comes_from_a_file_from_stdin_or_from_the_line() {
    let scratch = Scratch::new();
    assert_eq!(scratch.write("a.calc", "1 + 2 * 3").call("run a.calc").exits(0).stdout, "7\n");
    assert_eq!(scratch.call_with("run - --lang calculator", "2 * 4").exits(0).stdout, "8\n");
    assert_eq!(scratch.call("run --lang calculator -e 9 --engine oracle --json").exits(0).json()["value"], "9");
    assert_eq!(scratch.call("check a.calc").exits(0).stdout, "");
}

#[test]
fn an_error_has_its_line_and_a_caret() {
    let done = Scratch::new().write("a.calc", "1 +\n2 $ 3\n").call("run a.calc --json").exits(1);
    let done = done.complains("--> a.calc:2:3").complains("2 | 2 $ 3\n  |   ^");
    assert_eq!((&done.json()["kind"], &done.json()["diagnostics"][0]["column"]), (&"lexical".into(), &3.into()));
}

#[test]
fn wrong_calls_exit_with_2_and_say_what_to_do() {
    let scratch = Scratch::new();
    scratch.write("a.calc", "1").write("a.txt", "1");
    for (line, complaint) in [
        ("run absent.calc", "cannot read absent.calc"),
        ("run a.txt", "give --lang"),
        ("run . --lang d", "is a folder"),
        ("run a.calc --lang cobol", "choose from programma"),
        ("run a.calc --size", "--size is an option for d"),
        ("run a.calc --as-printed=nothing", "is no erratum"),
        ("run a.calc --as-printed --engine fast", "only the amended reading"),
        ("run a.calc --fuel lots", "whole number"),
        ("run a.calc --max-nesting 9999999999G", "not to be had"),
        ("show proof a.calc", "choose from tokens, ast"),
        ("halts a.calc", "no termination checker"),
        ("fuzz d --without colour", "there is no feature"),
        ("fuzz --shard 3/2", "I/N"),
        ("fuzz --seconds -1", "-1"),
        ("diff a.calc", "give two programs"),
        ("report .", "there is no run"),
    ] {
        scratch.call(line).exits(2).complains(complaint);
    }
}

#[test]
fn a_trace_gives_each_step_its_rule_and_section() {
    let scratch = Scratch::new();
    let trace = scratch.call("trace --lang calculator -e '1 + 2' --json").exits(0).json();
    let steps = trace["steps"].as_array().unwrap();
    assert!(steps.len() > 1 && steps.iter().all(|step| step["rule"].is_string() && step["section"].is_string()));
    assert_eq!(trace["outcome"]["value"], "3");
    assert_eq!(scratch.call("trace --lang calculator -e '1 + 2'").exits(0).stdout.lines().count(), steps.len() + 1);
    scratch.call("trace --lang calculator -e '1 + 2' --max-output 10").exits(3).complains("--max-output");
}

#[test]
fn a_programs_text_stays_text_in_pictures() {
    let scratch = Scratch::new();
    scratch.write("a.programma", r#"'</text><script>"\ &amp;'"#);
    for stage in ["cst", "ast", "type"] {
        let svg = scratch.call(&format!("show {stage} a.programma --format svg")).exits(0).stdout;
        assert!(svg.starts_with("<svg") && !svg.contains("<script"), "{svg}");
    }
    let Some(dot) = tool(&["dot"]) else { return };
    let drawn = scratch.shell(&format!("bythebook show tokens a.programma --format dot | {dot} -Tsvg")).exits(0);
    assert!(
        drawn.stdout.contains("&lt;script&gt;") && drawn.stdout.contains("&amp;amp;") && drawn.stderr.is_empty(),
        "{drawn:?}"
    );
}

#[test]
fn every_command_has_an_example_and_a_completion() {
    let scratch = Scratch::new();
    let (help, completions) =
        (scratch.call("--help").exits(0).stdout, scratch.call("completions bash").exits(0).stdout);
    let listed =
        help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.starts_with("  help"));
    let commands: Vec<_> =
        listed.filter(|line| !line.starts_with("   ")).filter_map(|line| line.split_whitespace().next()).collect();
    assert!(commands.len() >= 18);
    for command in commands {
        let example =
            scratch.call(&format!("{command} --help")).exits(0).stdout.split("Example").nth(1).map(String::from);
        assert!(example.is_some_and(|example| example.contains(&format!("bythebook {command}"))), "{command}");
        assert!(completions.contains(command));
    }
    scratch.call("--version").exits(0).prints(env!("CARGO_PKG_VERSION"));
}

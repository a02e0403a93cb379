//! The report page, as a browser sees it.

use crate::common::{Done, Scratch, tool};

const MARKUP: &str = "</pre><script>document.title = 'taken'</script><img src=x>";

fn page() -> Scratch {
    let scratch = Scratch::new();
    let case = format!(
        "name = 'markup'\nsection = '1'\nprogram = '''1 # {MARKUP}'''\nexpect = {{ status = 'ok', value = '<b>' }}"
    );
    scratch.write("own/calculator/a.toml", format!("version = 1\n[[case]]\n{case}"));
    scratch.call("conform --corpus own --out one").exits(1);
    scratch
        .call("fuzz programma --against-printed keyword-text-lost --seed 1 --cases 5000 --fail-fast --out two")
        .exits(1);
    scratch.call("report one two -o report.html").exits(0);
    scratch
}

#[test]
fn the_page_has_every_part_and_fetches_nothing() {
    let html = page().read("report.html");
    for part in [
        "id=\"conformance\"",
        "id=\"coverage\"",
        "id=\"errata\"",
        "bythebook compare two",
        "Trees:",
        "keyword-text-lost",
    ] {
        assert!(html.contains(part), "{part}");
    }
    assert!(!html.contains("<script") && !html.contains("<img") && !html.contains("<link") && !html.contains("url("));
}

#[test]
fn a_browser_keeps_a_programs_text_as_text() {
    let Some(browser) = tool(&["chromium", "chromium-browser", "google-chrome"]) else { return };
    let scratch = page();
    let mut command = scratch.command(browser);
    command.args([
        "--headless",
        "--disable-gpu",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-sync",
    ]);
    command.args(["--disable-component-update", "--disable-quic", "--dump-dom"]);
    // Chromium's sandbox does not start for root.
    command.args((scratch.shell("id -u").stdout.trim() == "0").then_some("--no-sandbox"));
    command.arg(format!("--user-data-dir={}", scratch.path("profile").display())).arg(scratch.path("report.html"));
    let dom = Done::new(browser, command.output().unwrap()).exits(0);
    dom.prints("<title>bythebook report</title>").prints(&MARKUP.replace('<', "&lt;").replace('>', "&gt;"));
}

#[test]
fn the_findings_of_a_killed_run_are_reported() {
    let scratch = page();
    scratch.shell("rm two/run-*.json").exits(0);
    assert_eq!(scratch.call("report two --json").exits(0).findings()[0]["erratum"], "keyword-text-lost");
}

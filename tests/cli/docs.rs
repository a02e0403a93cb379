//! The manual says what the program does. `UPDATE_DOCS=1 cargo test docs` rewrites its generated parts.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use bythebook::outcome::{Limit, Limits};
use bythebook::{LANGUAGES, Language};

use crate::common::{Scratch, contents, root};

fn pages() -> Vec<(PathBuf, String)> {
    let under_docs = contents(&root().join("docs")).into_keys().filter(|path| path.extension().unwrap() == "md");
    let all = ["README.md", "CONTRIBUTING.md"].map(|name| root().join(name)).into_iter().chain(under_docs);
    all.map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

fn assert_current(path: &Path, text: &str) {
    if std::env::var_os("UPDATE_DOCS").is_some() {
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    let stored = fs::read_to_string(path).unwrap_or_default();
    assert!(
        stored == text,
        "{path:?} is out of date:\n{}",
        similar::TextDiff::from_lines(&stored, text).unified_diff()
    );
}

/// Runs the commands of each `console` block, and puts their stdout and stderr after them.
#[cfg(unix)]
fn with_transcripts(page: &str) -> String {
    let scratch = Scratch::new();
    for folder in ["docs", "examples", "snapshots", "benches"] {
        std::os::unix::fs::symlink(root().join(folder), scratch.path(folder)).unwrap();
    }
    let (mut written, mut in_console) = (String::new(), false);
    for line in page.split_inclusive('\n') {
        if line.starts_with("```") {
            in_console = line.trim_end() == "```console";
        } else if in_console {
            let Some(command) = line.strip_prefix("$ ") else { continue };
            let done = scratch.shell(command);
            written.extend([line, &done.stdout, &done.stderr]);
            written.push_str(if written.ends_with('\n') { "" } else { "\n" });
            continue;
        }
        written.push_str(line);
    }
    written
}

#[cfg(unix)]
#[test]
fn transcripts_are_true() {
    for (path, page) in pages().iter().filter(|(_, page)| page.contains("```console")) {
        assert_current(path, &with_transcripts(page));
    }
}

#[test]
fn the_picture_is_the_tools_own() {
    let svg = Scratch::new().call("show ast --lang programma -e '+ ●● (- ○○● ●)' --format svg").exits(0).stdout;
    assert_current(&root().join("docs/tree.svg"), &svg);
}

fn code(text: &str) -> String {
    let text = text.split_whitespace().collect::<Vec<_>>().join(" ").replace('|', "\\|");
    if text.is_empty() || text.contains('`') { format!("`` {text} ``") } else { format!("`{text}`") }
}

fn prose(text: &str) -> String {
    let escaped = |(index, part): (usize, &str)| match index % 2 {
        0 => part.replace('\\', "\\\\").replace('<', "&lt;").replace('*', "\\*").replace('_', "\\_"),
        _ => part.into(),
    };
    text.split('`').enumerate().map(escaped).collect::<Vec<_>>().join("`").replace('|', "\\|").replace('\n', " ")
}

fn tables(language: &dyn Language) -> String {
    let mut page =
        format!("# {}: errata and definitions\n\nGenerated from the oracle's own tables.\n\n", language.name());
    page += "## Errata, gaps and quirks\n\n| id | kind | § | as printed | amended | witness |\n| --- | --- | --- | --- | --- | --- |\n";
    for entry in language.register() {
        let (kind, witness) = (format!("{:?}", entry.kind).to_lowercase(), entry.witness.map(code).unwrap_or_default());
        let (printed, amended) = (prose(entry.printed), prose(entry.amended));
        writeln!(page, "| `{}` | {kind} | {} | {printed} | {amended} | {witness} |", entry.id, entry.section).unwrap();
    }
    page += "\n## Definitions\n\n| id | § | formula | why no program reaches it |\n| --- | --- | --- | --- |\n";
    for definition in language.definitions() {
        let (id, formula, why) =
            (code(definition.id), code(definition.formula), prose(definition.unreachable.unwrap_or_default()));
        writeln!(page, "| {id} | {} | {formula} | {why} |", definition.section).unwrap();
    }
    page
}

#[test]
fn the_tables_are_current() {
    for &language in LANGUAGES {
        assert_current(&root().join(format!("docs/tables/{}.md", language.name())), &tables(language));
    }
}

#[test]
fn every_limit_is_stated_with_its_default() {
    let page = fs::read_to_string(root().join("docs/limits.md")).unwrap();
    for &limit in Limit::ALL {
        let row = page.lines().find(|line| line.contains(&format!("| `--{}` |", limit.flag()))).unwrap_or_default();
        let bound = Limits::default().get(limit);
        let spellings = [format!(" {bound} "), format!(" {} MiB ", bound >> 20), format!(" {} KiB ", bound >> 10)];
        let is_stated = spellings.iter().any(|spelling| row.replace(',', "").contains(spelling));
        assert!(is_stated || (limit == Limit::Fuel && !row.is_empty()), "{limit:?}: {row}");
    }
}

#[test]
fn links_lead_somewhere() {
    for (path, page) in pages().into_iter().filter(|(path, _)| !path.starts_with(root().join("docs/tables"))) {
        let prose: String = page.split("```").step_by(2).flat_map(|text| text.split('`').step_by(2)).collect();
        for target in prose.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next()) {
            assert!(
                target.contains("://") || path.parent().unwrap().join(target).exists(),
                "{path:?} links to {target}"
            );
        }
    }
}

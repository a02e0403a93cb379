//! Each program under snapshots/LANGUAGE has a snapshot of every stage and of its outcome, held for both engines.

use std::fs;
use std::path::Path;
use std::process::Command;

use bythebook::LANGUAGES;

fn printed(words: &[&str], program: &Path, engine: &str) -> String {
    let mut command = Command::new(env!("CARGO_BIN_EXE_bythebook"));
    String::from_utf8(command.args(words).arg(program).args(["--engine", engine]).output().unwrap().stdout).unwrap()
}

fn outcome(program: &Path, engine: &str) -> String {
    let mut outcome: serde_json::Value = serde_json::from_str(&printed(&["run", "--json"], program, engine)).unwrap();
    outcome.as_object_mut().unwrap().shift_remove("diagnostics");
    format!("{outcome:#}")
}

#[test]
fn stages_and_outcomes() {
    for language in LANGUAGES {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("snapshots").join(language.name());
        let files = fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().path());
        let programs: Vec<_> = files.filter(|path| path.extension().unwrap() == language.extension()).collect();
        assert!(!programs.is_empty(), "{folder:?}");
        let mut settings = insta::Settings::new();
        settings.set_snapshot_path(&folder);
        settings.set_prepend_module_to_snapshot(false);
        settings.set_omit_expression(true);
        let _bound = settings.bind_to_scope();
        for program in programs {
            let name = program.file_stem().unwrap().to_string_lossy();
            let hold = |what: &str, oracle: String, fast: Option<String>| {
                // A rejected program has no later stages.
                if !oracle.is_empty() {
                    insta::assert_snapshot!(format!("{name}.{what}"), oracle);
                }
                assert!(fast.is_none_or(|fast| fast == oracle), "the fast engine differs in {what} of {program:?}");
            };
            for stage in language.stages() {
                let show = |engine| printed(&["show", stage.name], &program, engine);
                hold(stage.name, show("oracle"), stage.compared.then(|| show("fast")));
            }
            hold("outcome", outcome(&program, "oracle"), Some(outcome(&program, "fast")));
        }
    }
}

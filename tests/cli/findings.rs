//! Seeds, shards, shrinking, and the folder of findings.

use serde_json::Value;

use crate::common::{Scratch, contents, tool};

const FUZZ: &str = "fuzz programma --against-printed or-is-nand --seed 1 --cases 400 --json";

#[test]
fn a_seed_gives_the_same_run_on_any_number_of_threads() {
    let [one, three] = [1, 3].map(|jobs| Scratch::new().call(&format!("{FUZZ} --jobs {jobs}")).exits(1).stdout);
    assert_eq!(one, three);
}

#[test]
fn a_finding_holds_both_programs_both_outcomes_and_its_seed() {
    let scratch = Scratch::new();
    let printed = scratch.call(FUZZ).exits(1).findings().remove(0);
    let folder = format!("findings/{}", printed["folder"].as_str().unwrap());
    let stored: Value = serde_json::from_str(&scratch.read(&format!("{folder}/finding.json"))).unwrap();
    assert_eq!((&stored["version"], &stored["seed"], &stored["erratum"]), (&1.into(), &1.into(), &"or-is-nand".into()));
    assert_ne!(stored["expected"], stored["actual"]);
    assert_eq!(stored["program"], scratch.read(&format!("{folder}/program.programma")));
    let generated = scratch.call(&format!("generate programma --seed 1 --case {}", stored["index"])).exits(0).stdout;
    assert_eq!(generated, scratch.read(&format!("{folder}/original/program.programma")));
}

#[test]
fn nothing_stored_is_overwritten() {
    let scratch = Scratch::new();
    scratch.call(FUZZ).exits(1);
    let first = contents(&scratch.path("findings"));
    scratch.call(FUZZ).exits(1);
    assert_eq!(contents(&scratch.path("findings")), first);

    for path in first.keys() {
        std::fs::write(path, "a note of the user's").unwrap();
    }
    scratch.call(FUZZ).exits(1);
    let after = contents(&scratch.path("findings"));
    assert!(after.len() > first.len() && first.keys().all(|path| after[path] == b"a note of the user's"));
}

#[test]
fn an_output_folder_that_cannot_be_written_is_an_error_and_the_finding_is_still_printed() {
    let scratch = Scratch::new();
    scratch.write("findings", "in the way");
    scratch.call(&format!("{FUZZ} --out findings/below")).exits(2).complains("cannot create findings/below");
    assert_eq!(scratch.call(FUZZ).exits(2).complains("cannot create findings").findings().len(), 1);
}

#[test]
fn shards_under_gnu_parallel_add_up_to_the_whole() {
    let Some(parallel) = tool(&["parallel"]) else { return };
    let scratch = Scratch::new();
    let whole = scratch.call(FUZZ).exits(1).json();
    scratch
        .shell(&format!("{parallel} --will-cite bythebook {FUZZ} --jobs 1 --shard {{}}/3 --out shards/{{}} ::: 1 2 3"));
    let merged = scratch.call("report shards --json").exits(0).json();
    assert_eq!(merged["runs"].as_array().unwrap().len(), 3);
    for key in ["cases", "agreed", "disagreed", "inconclusive"] {
        assert_eq!(merged[key], whole[key], "{key}");
    }
    assert_eq!(merged["findings"].as_array().unwrap().len(), 1);
    assert_eq!(merged["findings"][0]["count"], whole["findings"][0]["count"]);
}

#[test]
fn a_users_file_shrinks_to_a_valid_program_with_the_same_fault() {
    let scratch = Scratch::new();
    let program = "(* mine *)\nvar sequence⟨bit⟩ mask ← ○●○●●;\nvar sequence⟨bit⟩ sum ← + mask ●●;\nor (sum[○]) (* and *) (mask[●])\n";
    let small =
        scratch.write("mine.programma", program).call("shrink mine.programma --against-printed or-is-nand").exits(1);
    scratch.write("small.programma", &small.complains("or-is-nand").stdout).call("run small.programma").exits(0);
    assert_eq!(scratch.call("show tokens small.programma").stdout.lines().count(), 3);
    scratch.call("compare small.programma --against-printed or-is-nand").exits(1);
    scratch.call("shrink mine.programma").exits(0).complains("nothing to shrink");
}

#[test]
fn a_limit_of_the_oracle_is_neither_agreement_nor_finding() {
    let run = Scratch::new().call("compare --lang calculator -e '1 + 2 * 3' --fuel 2 --json").exits(3).json();
    assert_eq!(
        (&run["agreed"], &run["inconclusive"], &run["findings"]),
        (&0.into(), &1.into(), &serde_json::json!([]))
    );
}

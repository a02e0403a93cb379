//! What must hold for every language.

use bythebook::{LANGUAGES, Language};

use crate::common::{Scratch, for_each_language};

#[test]
fn every_language_is_tested() {
    let names: Vec<_> = LANGUAGES.iter().map(|language| language.name()).collect();
    assert_eq!(names, ["programma", "lang-x", "calculator", "d", "gentzen"], "add it to `for_each_language!`");
}

for_each_language!(the_engines_agree);
fn the_engines_agree(language: &dyn Language) {
    let line = format!("fuzz {} --cases 2000 --seed 1 --timeout 120 --json", language.name());
    let run = Scratch::new().call(&line).exits(0).json();
    assert_eq!(run["cases"], 2000);
    assert!(
        run["inconclusive"].as_u64().unwrap() < 100 && run["statuses"]["ok"].as_u64().unwrap() >= 1000,
        "{}",
        run["statuses"]
    );
}

for_each_language!(both_engines_conform);
fn both_engines_conform(language: &dyn Language) {
    for engine in ["fast", "oracle"] {
        let run = Scratch::new().call(&format!("conform {} --engine {engine} --json", language.name())).exits(0).json();
        assert_eq!((&run["passed"], &run["skipped"]), (&run["cases"], &0.into()));
    }
}

for_each_language!(coverage_is_complete);
fn coverage_is_complete(language: &dyn Language) {
    let tally = Scratch::new().call(&format!("coverage {} --json", language.name())).exits(0).json();
    assert!(tally["definitions"].as_u64().unwrap() > 0);
    assert_eq!((&tally["corpus"], &tally["generated"]), (&tally["definitions"], &tally["definitions"]), "{tally}");
    assert_eq!(tally["false_claims"], serde_json::json!([]));
}

fn errata(language: &dyn Language) -> impl Iterator<Item = &'static str> {
    language.register().iter().filter(|entry| entry.has_two_readings()).map(|entry| entry.id)
}

for_each_language!(each_erratum_is_rediscovered);
fn each_erratum_is_rediscovered(language: &dyn Language) {
    let (scratch, name) = (Scratch::new(), language.name());
    for id in errata(language) {
        let line = format!("fuzz {name} --against-printed {id} --cases 5000 --seed 1 --fail-fast --json");
        let finding = scratch.call(&line).exits(1).findings().remove(0);
        assert_eq!(finding["erratum"], id, "{finding}");
        let replay = finding["replay"].as_str().unwrap().strip_prefix("bythebook ").unwrap();
        scratch.call(replay).exits(1).prints(id);
    }
}

for_each_language!(the_corpus_catches_each_erratum);
fn the_corpus_catches_each_erratum(language: &dyn Language) {
    for id in errata(language) {
        let line = format!("conform {} --against-printed {id} --fuel {} --json", language.name(), language.fuzz_fuel());
        let findings = Scratch::new().call(&line).exits(1).findings();
        assert!(findings.iter().any(|finding| finding["erratum"] == id), "{id}");
    }
}

#[test]
fn each_witness_differs_between_the_readings() {
    let register = Scratch::new().call("errata --json").exits(0).json();
    let witnessed =
        register.as_array().unwrap().iter().filter(|entry| entry["kind"] == "erratum" && entry["witness"].is_string());
    assert_eq!(witnessed.clone().count(), LANGUAGES.iter().flat_map(|language| errata(*language)).count());
    for entry in witnessed {
        let [amended, printed] = ["amended", "as_printed"].map(|reading| {
            let mut outcome = entry["outcomes"][reading].as_object().unwrap().clone();
            outcome.remove("diagnostics");
            outcome
        });
        assert_ne!(amended, printed, "{}", entry["id"]);
    }
}

for_each_language!(our_own_command_and_server_agree);
fn our_own_command_and_server_agree(language: &dyn Language) {
    for subject in ["--against 'bythebook run {}' --cases 60", "--against-server 'bythebook serve' --cases 300"] {
        Scratch::new()
            .call(&format!("fuzz {} --seed 2 --timeout 120 {subject}", language.name()))
            .exits(0)
            .prints(" 0 disagreed");
    }
}

for_each_language!(without_invalid_every_case_is_ok);
fn without_invalid_every_case_is_ok(language: &dyn Language) {
    let scratch = Scratch::new();
    let features = scratch.call(&format!("generate {} --list-features --json", language.name())).exits(0).json();
    let all: Vec<_> = features.as_array().unwrap().iter().map(|feature| feature["name"].as_str().unwrap()).collect();
    for without in ["invalid".into(), all.join(",")] {
        let line = format!("fuzz {} --seed 3 --cases 200 --without {without} --json", language.name());
        assert_eq!(scratch.call(&line).exits(0).json()["statuses"], serde_json::json!({ "ok": 200 }));
    }
}

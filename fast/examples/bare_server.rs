//! The fast engines as a server, without the harness around them, so that `scripts/mutants.py` can rebuild it in seconds.
//!
//! Its argument is its answer to the greeting. It trusts its input, and lets a panic end it.

use std::collections::BTreeMap;
use std::error::Error;

use bythebook_fast::{d, gentzen, lang_x, programma};
use outcome::{Engine, File, Files, Goal, Job, Limit, Limits};
use serde::Deserialize;
use serde_json::json;

#[derive(Default, Deserialize)]
#[serde(default)]
struct Query {
    id: u64,
    language: String,
    program: String,
    stdin: String,
    options: Vec<(String, String)>,
    files: BTreeMap<String, String>,
    stages: Vec<String>,
    fuel: u64,
}

impl Files for Query {
    fn find(&self, name: &str, _importer: Option<&str>) -> Result<File, String> {
        self.files.get(name).map(|text| File { path: name.into(), text: text.clone() }).ok_or_else(|| name.into())
    }
}

fn respond(query: &Query) -> serde_json::Value {
    let engine: &dyn Engine = match query.language.as_str() {
        "programma" => &programma::Fast,
        "lang-x" => &lang_x::LangX,
        "calculator" => &lang_x::Calculator,
        "d" => &d::Fast,
        "gentzen" => &gentzen::Fast,
        other => panic!("{other} has no fast engine"),
    };
    let (stages, mut input) = (Vec::from_iter(query.stages.iter().map(String::as_str)), query.stdin.as_bytes());
    let job = Job::new(&query.program, Goal::Run, Limits::default().with(Limit::Fuel, query.fuel));
    let job = job.with_stages(&stages).with_options(&query.options).with_files(query).with_input(&mut input);
    let answer = job.answer(engine);
    let trees = BTreeMap::from_iter(answer.trees.iter().map(|(stage, tree)| (stage, tree.to_string())));
    json!({ "id": query.id, "outcome": answer.outcome, "trees": trees })
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut lines = std::io::stdin().lines();
    lines.next();
    println!("{}", std::env::args().nth(1).ok_or("the greeting is missing")?);
    stacker::grow(Limits::default().native_stack(), || {
        for line in lines {
            println!("{}", respond(&serde_json::from_str(&line?)?));
        }
        Ok(())
    })
}

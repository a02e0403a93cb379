//! Measures the speed of the release binary, and prints the tables of docs/performance.md.
//!
//! `cargo bench` runs everything. `cargo bench -- WORD…` runs the rows whose table, language and name hold each word.

mod inputs;
mod measure;
mod sizes;
mod workloads;

use bythebook::LANGUAGES;

use measure::{Table, bythebook, timed};

fn main() {
    workloads::against_lua();
    workloads::long_addition();
    sizes::front_ends();
    sizes::scaling();
    sizes::loops();
    throughput();
}

fn throughput() {
    const SECONDS: u64 = 4;
    let mut table = Table::new("fuzz", "language | cases a second, one thread | two threads");
    for language in LANGUAGES {
        table.row(language.name(), || {
            let rates = ["--jobs=1", "--jobs=2"].map(|jobs| {
                let run = timed(bythebook(&[
                    "fuzz",
                    language.name(),
                    &format!("--seconds={SECONDS}"),
                    "--seed=1",
                    "--json",
                    jobs,
                ]));
                let summary: serde_json::Value = serde_json::from_slice(&run.stdout).expect("fuzz prints JSON");
                format!("{:.0}", summary["cases"].as_f64().expect("it counts cases") / run.seconds)
            });
            rates.join(" | ")
        });
    }
}

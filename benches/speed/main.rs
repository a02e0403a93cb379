//! Measures the speed of the release binary, and prints the tables of docs/performance.md.
//!
//! `cargo bench` runs everything. `cargo bench -- WORD…` runs the rows whose table, language and name hold each word.

mod inputs;
mod measure;
mod sizes;
mod workloads;

use bythebook::LANGUAGES;

use measure::{Table, best, bythebook};

fn main() {
    workloads::against_lua();
    workloads::long_addition();
    sizes::front_ends();
    sizes::scaling();
    sizes::loops();
    throughput();
}

fn throughput() {
    const CASES: u32 = 5000;
    let mut table = Table::new("fuzz", "language | cases a second, one thread | two threads");
    for language in LANGUAGES {
        table.row(language.name(), || {
            let rates = ["--jobs=1", "--jobs=2"].map(|jobs| {
                let run = best(|| bythebook(&["fuzz", language.name(), &format!("--cases={CASES}"), "--seed=1", jobs]));
                format!("{:.0}", f64::from(CASES) / run.seconds)
            });
            rates.join(" | ")
        });
    }
}

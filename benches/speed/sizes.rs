//! How time and memory go with the size of a program, and with the length of its run.

use std::io::Write;

use bythebook::outcome::{Goal, Job, Limits, Status};
use bythebook::{LANGUAGES, Language};

use crate::inputs;
use crate::measure::{Table, best, best_in_process, bythebook, peak_memory};

/// A program in a temporary file.
pub struct Saved(tempfile::NamedTempFile);

impl Saved {
    pub fn new(extension: &str, text: &str) -> Self {
        let mut file = tempfile::Builder::new().suffix(&format!(".{extension}")).tempfile().expect("a temporary file");
        file.write_all(text.as_bytes()).expect("room for a temporary file");
        Self(file)
    }

    pub fn path(&self) -> &str {
        self.0.path().to_str().expect("the temporary folder's name is Unicode")
    }
}

/// The seconds and megabytes that `run` takes.
fn cost(language: &dyn Language, text: &str) -> (f64, f64) {
    let program = Saved::new(language.extension(), text);
    let command = || bythebook(&["run", program.path()]);
    (best(command).seconds, peak_memory(&command()))
}

pub fn front_ends() {
    let mut table = Table::new("front ends", "language | static phases, MB/s | simplest program: ms | MB");
    for &language in LANGUAGES {
        table.row(language.name(), || {
            let text = inputs::long(language.name(), 5_000_000);
            let check = || {
                let answer = Job::new(&text, Goal::Check, Limits::default()).answer(language.fast());
                assert_eq!(answer.outcome.status, Status::Ok, "{:?}", answer.outcome.diagnostics.last());
            };
            let (seconds, memory) = cost(language, &language.simplest().program);
            format!("{:.0} | {:.1} | {memory:.1}", text.len() as f64 / 1e6 / best_in_process(check), seconds * 1e3)
        });
    }
}

pub fn scaling() {
    let mut table =
        Table::new("scaling", "language | 1 MB of source: ms | MB | 10 MB: times the time | times the memory");
    for &language in LANGUAGES {
        table.row(language.name(), || {
            let [small, large] =
                [1_000_000, 10_000_000].map(|bytes| cost(language, &inputs::long(language.name(), bytes)));
            format!("{:.0} | {:.0} | {:.1} | {:.1}", small.0 * 1e3, small.1, large.0 / small.0, large.1 / small.1)
        });
    }
}

pub fn loops() {
    let mut table = Table::new("loops", "language | 300,000 rounds, MB | 3,000,000 rounds, MB");
    for &language in LANGUAGES {
        let [Some(short), Some(long)] = [300, 3000].map(|thousands| inputs::forgetful_loop(language.name(), thousands))
        else {
            continue;
        };
        table.row(language.name(), || format!("{:.1} | {:.1}", cost(language, &short).1, cost(language, &long).1));
    }
}

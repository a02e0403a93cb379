//! Times processes, and prints rows.

use std::process::{Command, Stdio};
use std::time::Instant;

pub fn bythebook(words: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_bythebook"));
    command.args(words);
    command
}

pub struct Timed {
    pub seconds: f64,
    pub stdout: Vec<u8>,
}

/// One run, which must succeed, by the wall clock.
pub fn timed(mut command: Command) -> Timed {
    let started = Instant::now();
    let output = command.stdin(Stdio::null()).output().unwrap_or_else(|why| panic!("{command:?}: {why}"));
    assert!(output.status.success(), "{command:?}: {:.2000}", String::from_utf8_lossy(&output.stderr));
    Timed { seconds: started.elapsed().as_secs_f64(), stdout: output.stdout }
}

/// The quickest of five runs.
pub fn best(command: impl Fn() -> Command) -> Timed {
    (0..5).map(|_| timed(command())).min_by(|a, b| a.seconds.total_cmp(&b.seconds)).expect("there are runs")
}

/// The least of five times for `work`, in seconds.
pub fn best_in_process(work: impl Fn()) -> f64 {
    let once = |_| {
        let started = Instant::now();
        work();
        started.elapsed().as_secs_f64()
    };
    (0..5).map(once).fold(f64::MAX, f64::min)
}

/// The peak resident memory in MB, by GNU time. It is NaN where that is absent.
pub fn peak_memory(command: &Command) -> f64 {
    let mut time = Command::new("/usr/bin/time");
    time.args(["-f", "%M"]).arg(command.get_program()).args(command.get_args()).stdin(Stdio::null());
    let kibibytes = time
        .output()
        .ok()
        .and_then(|output| String::from_utf8_lossy(&output.stderr).lines().last()?.parse::<f64>().ok());
    kibibytes.map_or(f64::NAN, |kibibytes| kibibytes * 1024.0 / 1e6)
}

/// A Markdown table, printed as its rows are measured.
pub struct Table {
    name: &'static str,
    header: Option<&'static str>,
}

impl Table {
    pub fn new(name: &'static str, header: &'static str) -> Self {
        Self { name, header: Some(header) }
    }

    /// Measures and prints a row, unless the command line leaves it out.
    pub fn row(&mut self, caption: &str, cells: impl FnOnce() -> String) {
        let mut words = std::env::args().skip(1).filter(|word| !word.starts_with('-'));
        if words.any(|word| !format!("{} {caption}", self.name).contains(&word)) {
            return;
        }
        if let Some(header) = self.header.take() {
            println!("\n{}\n\n| {header} |\n|{}", self.name, " --- |".repeat(header.split('|').count()));
        }
        println!("| {caption} | {} |", cells());
    }
}

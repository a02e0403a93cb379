//! `fuzz`.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use clap::Args;
use indicatif::{ProgressBar, ProgressStyle};

use super::options::{LimitOptions, SubjectOptions, Without, seconds};
use super::terminal::note;
use super::{Call, Exit, summary};
use crate::engine::Which;
use crate::error::Result;
use crate::findings::store::Store;
use crate::findings::{Finding, Run};
use crate::fuzz::{Campaign, Progress, Shard};
use crate::subject::{SubjectSpec, watchdog};
use crate::{escape, generate, interrupt};

const DEFAULT_TIME: Duration = Duration::from_secs(10);

/// Compare a subject with the oracle on generated programs, and shrink what differs
#[derive(Args)]
#[command(after_help = "Example:\n  bythebook fuzz d --against './my-interpreter {}' --without invalid --seconds 60")]
pub(super) struct Fuzz {
    /// The language [default: all that the subject knows]
    lang: Option<String>,
    /// How long to run [default: 10]
    #[arg(long, value_name = "S", value_parser = seconds, conflicts_with = "cases")]
    seconds: Option<Duration>,
    /// How many cases to run, over all shards together
    #[arg(long, value_name = "N")]
    cases: Option<u64>,
    /// The seed [default: a random one, or 0 with --shard]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// How many threads; the cases and findings do not depend on it [default: one for each core]
    #[arg(long, short, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
    /// Run the I-th of N disjoint parts of the seed's cases; I counts from 0 or from 1
    #[arg(long, value_name = "I/N", value_parser = shard)]
    shard: Option<Shard>,
    #[command(flatten)]
    without: Without,
    /// Stop at the first finding
    #[arg(long)]
    fail_fast: bool,
    /// Report findings as they were generated
    #[arg(long)]
    no_shrink: bool,
    /// Where findings go; if given, a record of the run goes there too [default: findings]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    limits: LimitOptions,
    #[command(flatten)]
    subject: SubjectOptions,
}

fn shard(text: &str) -> Result<Shard, &'static str> {
    let numbers = text.split_once('/').and_then(|(index, count)| Some((index.parse().ok()?, count.parse().ok()?)));
    let shard = numbers.map(|(index, count)| Shard { index, count });
    shard.filter(|shard| shard.count > 0 && shard.index <= shard.count).ok_or("give I/N with I at most N, as in 2/8")
}

impl Fuzz {
    pub fn execute(&self, call: &mut Call<'_>) -> Result<Exit> {
        let languages = call.one_or_all(self.lang.as_deref())?;
        let banned = self.without.banned(&languages)?;
        let spec = self.subject.spec(&languages, Which::Fast)?;
        let mut store = Store::new(self.out.as_deref().unwrap_or(Path::new("findings")));
        if self.out.is_some() {
            store.prepare()?;
        }
        interrupt::catch();
        let mut subject = spec.start()?;
        let limits = |language: &dyn crate::Language| self.limits.over(generate::fuzz_limits(language));
        let judges = SubjectOptions::judges(&spec, subject.as_mut(), &languages, limits)?;
        let cores = std::thread::available_parallelism().map_or(1, NonZeroUsize::get);
        let campaign = Campaign {
            judges: &judges,
            spec: &spec,
            banned: &banned,
            // Shards are disjoint only if they share their seed.
            seed: self.seed.or(self.shard.map(|_| 0)).unwrap_or_else(generate::random_seed),
            shard: self.shard,
            cases: self.cases,
            time: self.seconds.or(self.cases.is_none().then_some(DEFAULT_TIME)),
            jobs: self.jobs.map_or(cores, usize::from),
            fail_fast: self.fail_fast,
            shrinks: !self.no_shrink,
            limit_flags: self.limits.flags(),
        };
        let shard = self.shard.map(|Shard { index, count }| format!("{index}/{count}"));
        let mut run = Run { seed: Some(campaign.seed), shard, without: banned.0.clone(), ..Run::new("fuzz", &spec) };

        let seed = self.seed.is_none().then_some(campaign.seed);
        watchdog::start(spec.timeout.max(SubjectSpec::DEFAULT_TIMEOUT), move || start_over_isolated(seed));
        let bar = Bar::new(&campaign);
        let ended = campaign.run(subject.as_mut(), &mut store, &mut run, &bar);
        bar.bar.finish_and_clear();
        if run.cases == 0 && ended.is_err() {
            return ended.map(|()| Exit::WrongCall);
        }
        let recorded = if self.out.is_some() || !run.findings.is_empty() { store.record(&run) } else { Ok(()) };
        let elapsed = bar.started.elapsed().as_secs_f64();
        note!("{elapsed:.1} s, {:.0} cases a second", run.cases as f64 / elapsed);
        // What could not be stored is at least printed.
        if self.json {
            call.print_json(&run)?
        } else {
            summary::run(&mut call.out, &run)?
        }
        ended.and(recorded).map(|()| summary::exit(&run))
    }
}

/// A thread cannot be stopped, but a process can: the same cases are run again with `--isolate`.
fn start_over_isolated(seed: Option<u64>) {
    note!("the fast engine does not return; starting over with --isolate");
    let mut command = std::process::Command::new(std::env::current_exe().unwrap_or_default());
    command
        .args(["fuzz", "--isolate"])
        .args(seed.map(|seed| format!("--seed={seed}")))
        .args(std::env::args_os().skip(2));
    #[cfg(unix)]
    let ended: std::io::Result<std::process::ExitStatus> = Err(std::os::unix::process::CommandExt::exec(&mut command));
    #[cfg(not(unix))]
    let ended = command.status();
    let code = ended.inspect_err(|why| note!("error: cannot start over: {why}")).ok().and_then(|status| status.code());
    std::process::exit(code.unwrap_or(Exit::WrongCall as i32));
}

/// A progress bar, drawn only on a terminal.
struct Bar {
    bar: ProgressBar,
    started: Instant,
    timed: bool,
}

impl Bar {
    fn new(campaign: &Campaign<'_>) -> Self {
        let cases = campaign.cases.unwrap_or_default().div_ceil(campaign.shard.map_or(1, |shard| shard.count));
        let bar = ProgressBar::new(campaign.time.map_or(cases, |time| time.as_millis() as u64));
        bar.set_style(
            ProgressStyle::with_template("{bar:30} {elapsed} {wide_msg}")
                .unwrap_or_else(|_| ProgressStyle::default_bar()),
        );
        if !bar.is_hidden() {
            bar.enable_steady_tick(Duration::from_millis(200));
        }
        Self { bar, started: Instant::now(), timed: campaign.time.is_some() }
    }
}

impl Progress for Bar {
    fn advanced(&self, run: &Run) {
        if !self.bar.is_hidden() {
            self.bar.set_position(if self.timed { self.started.elapsed().as_millis() as u64 } else { run.cases });
            self.bar.set_message(format!(
                "{} cases, {} disagreed, {} inconclusive",
                run.cases, run.disagreed, run.inconclusive
            ));
        }
    }

    fn found(&self, finding: &Finding) {
        self.bar.println(escape::terminal(&format!("found in {}: {}", finding.language, finding.headline())));
    }
}

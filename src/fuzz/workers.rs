//! Judges cases on several threads, and hands them over in the order of their numbers.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

use outcome::Status;

use super::{Campaign, Shard};
use crate::error::{Error, Result};
use crate::judge::Verdict;
use crate::{engine, generate, interrupt};

/// How many batches a worker may be ahead.
const AHEAD: usize = 64;

pub(super) struct Judged {
    pub index: u64,
    /// Its judge's position.
    pub language: usize,
    pub status: Status,
    pub verdict: Verdict,
    /// The definitions that no earlier case of this worker reached.
    pub newly_reached: Vec<usize>,
}

type Batch = Result<Vec<Judged>>;

/// Calls `take` with each case until it gives false, the cases run out, or the deadline passes.
pub(super) fn in_order(
    campaign: &Campaign<'_>,
    deadline: Option<Instant>,
    take: impl FnMut(Judged) -> Result<bool>,
) -> Result<()> {
    let stop = AtomicBool::new(false);
    thread::scope(|scope| {
        let start = |worker| {
            let (sender, receiver) = mpsc::sync_channel(AHEAD);
            let stop = &stop;
            let work = move || {
                let ended = work(campaign, worker, &sender, stop);
                let _ = ended.map_err(|error| sender.send(Err(error)));
            };
            let started = thread::Builder::new()
                .stack_size(engine::stack_size(&campaign.judges[0].limits))
                .spawn_scoped(scope, work);
            started.map(|_| receiver).map_err(|source| Error::File { action: "start so many --jobs".into(), source })
        };
        let receivers: Result<Vec<_>> = (0..campaign.jobs).map(start).collect();
        let ended = receivers.and_then(|receivers| collect(&receivers, deadline, take));
        stop.store(true, Ordering::Relaxed);
        ended
    })
}

fn collect(
    receivers: &[Receiver<Batch>],
    deadline: Option<Instant>,
    mut take: impl FnMut(Judged) -> Result<bool>,
) -> Result<()> {
    let mut turns = receivers.iter().cycle().peekable();
    let in_time = || deadline.is_none_or(|deadline| Instant::now() < deadline);
    let mut started = false;
    // Even the shortest run waits for its first case: without one it would report nothing wrong with a subject that hangs.
    while let Some(receiver) = turns.peek().filter(|_| in_time() || !started) {
        interrupt::check()?;
        match receiver.recv_timeout(Duration::from_millis(50)) {
            Ok(batch) => {
                for judged in batch? {
                    if !take(judged)? || !in_time() {
                        return Ok(());
                    }
                }
                started = true;
                turns.next();
            }
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => break,
        }
    }
    Ok(())
}

/// Worker k takes the batches k, k + jobs, … of the shard's cases.
fn work(campaign: &Campaign<'_>, worker: usize, sender: &SyncSender<Batch>, stop: &AtomicBool) -> Result<()> {
    // Our own engines answer faster than a thread wakes.
    let batch_size = if campaign.spec.is_external() { 1 } else { 16 };
    let Shard { index: first, count: stride } = campaign.shard.unwrap_or(Shard { index: 0, count: 1 });
    let mut subject = campaign.spec.start()?;
    let mut seen: Vec<_> =
        campaign.judges.iter().map(|judge| vec![false; judge.language.definitions().len()]).collect();
    for batch in (worker as u64..).step_by(campaign.jobs) {
        let places = batch * batch_size..(batch + 1) * batch_size;
        let indexes = places.map_while(|place| place.checked_mul(stride)?.checked_add(first % stride));
        let mut judged = Vec::new();
        for index in indexes.take_while(|&index| campaign.cases.is_none_or(|cases| index < cases)) {
            if stop.load(Ordering::Relaxed) {
                return Ok(());
            }
            let language = (index % campaign.judges.len() as u64) as usize;
            let judge = &campaign.judges[language];
            let (case, mut expected) = generate::nth(judge, campaign.banned, campaign.seed, index);
            let verdict = judge.judge(subject.as_mut(), &case, &expected)?;
            expected
                .reached
                .retain(|&index| seen[language].get_mut(index).is_some_and(|seen| !std::mem::replace(seen, true)));
            judged.push(Judged {
                index,
                language,
                status: expected.outcome.status,
                verdict,
                newly_reached: expected.reached,
            });
        }
        if judged.is_empty() || sender.send(Ok(judged)).is_err() {
            break;
        }
    }
    Ok(())
}

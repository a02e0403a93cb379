//! Notices when the fast engine, running in this process, loops without using fuel.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread::{self, ThreadId};
use std::time::{Duration, Instant};

static CALLS: Mutex<Vec<(ThreadId, Instant)>> = Mutex::new(Vec::new());

fn calls() -> MutexGuard<'static, Vec<(ThreadId, Instant)>> {
    CALLS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs `call` where the watchdog sees it.
pub(super) fn watched<T>(call: impl FnOnce() -> T) -> T {
    let own = thread::current().id();
    calls().push((own, Instant::now()));
    let result = call();
    calls().retain(|(thread, _)| *thread != own);
    result
}

/// Calls `bark`, on another thread, once a watched call has taken longer than `timeout`.
pub(crate) fn start(timeout: Duration, bark: impl FnOnce() + Send + 'static) {
    let watch = move || {
        while calls().iter().all(|(_, started)| started.elapsed() <= timeout) {
            thread::sleep(Duration::from_millis(200));
        }
        bark();
    };
    // Without the thread, only this safety net is missing.
    let _ = thread::Builder::new().stack_size(256 << 10).spawn(watch);
}

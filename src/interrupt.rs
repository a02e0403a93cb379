//! Ctrl-C, for the commands that have findings to keep or subjects to stop.

use std::sync::atomic::{AtomicBool, Ordering};

use crate::error::{Error, Result};

static REQUESTED: AtomicBool = AtomicBool::new(false);

/// The exit status of a process that Ctrl-C ended.
pub(crate) const STATUS: u8 = 130;

/// From now on the first Ctrl-C asks the command to wind down, and the second ends it at once.
pub(crate) fn catch() {
    // Without a handler Ctrl-C still ends the process, and findings are written as they are made.
    let _ = ctrlc::set_handler(|| {
        if REQUESTED.swap(true, Ordering::Relaxed) {
            std::process::exit(STATUS.into());
        }
    });
}

pub(crate) fn requested() -> bool {
    REQUESTED.load(Ordering::Relaxed)
}

pub(crate) fn check() -> Result<()> {
    if requested() { Err(Error::Interrupted) } else { Ok(()) }
}

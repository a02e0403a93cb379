//! The command line, as its users call it.

mod common;
mod conform;
mod docs;
mod files;
mod findings;
mod languages;
#[cfg(unix)]
mod limits;
mod own_language;
mod programs;
mod report;
mod review;
mod stored;
#[cfg(unix)]
mod subjects;

//! The vocabulary that every engine of `bythebook` shares. It holds no language logic.
//!
//! An [`Engine`] is handed a [`Job`] and answers with an [`Outcome`], offering a [`Tree`] for each stage on the way.

mod diagnostic;
mod job;
mod limits;
mod outcome;
mod register;
mod tree;

pub use diagnostic::{Diagnostic, Severity, Span};
pub use job::{Answer, Engine, File, Files, Goal, Job, Step, Tracer};
pub use limits::{Limit, Limits};
pub use outcome::{Outcome, Status};
pub use register::{Definition, Departure, DepartureKind};
pub use tree::{Label, Tree};

//! Why a command could not do its job.

use std::io;
use std::path::Path;

use outcome::Outcome;

/// A failure of the call or its surroundings, as opposed to a verdict on a program.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Error {
    /// A wrong call, an unreadable file's content, or a subject that cannot start.
    #[error("{0}")]
    Refused(String),
    #[error("cannot {action}: {source}")]
    File { action: String, source: io::Error },
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),
    /// A limit that was passed outside the engines.
    #[error("over a limit")]
    Limit(Box<Outcome>),
    #[error("interrupted")]
    Interrupted,
}

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// Returns an [`Error::Refused`] with a formatted message.
macro_rules! refuse {
    ($($message:tt)*) => { return Err($crate::error::Error::Refused(format!($($message)*))) };
}
pub(crate) use refuse;

/// Names the file that an I/O error is about.
pub(crate) trait FileContext<T> {
    fn doing(self, verb: &str, path: &Path) -> Result<T>;
}

impl<T> FileContext<T> for io::Result<T> {
    fn doing(self, verb: &str, path: &Path) -> Result<T> {
        self.map_err(|source| Error::File { action: format!("{verb} {}", path.display()), source })
    }
}

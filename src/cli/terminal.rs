//! Stdout and stderr, with colour where a person is looking.

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Stdout, Write};

use anstyle::{AnsiColor, Style};

use crate::escape;

/// Writes a line to stderr, with its control characters disarmed. A full or closed stderr is no reason to stop.
macro_rules! note {
    ($($message:tt)*) => { $crate::cli::terminal::to_stderr(&$crate::escape::terminal(&format!($($message)*))) };
}
pub(super) use note;

pub(super) fn to_stderr(line: &str) {
    let _ = writeln!(io::stderr(), "{line}");
}

pub(super) fn wants_colour(stream: &impl IsTerminal) -> bool {
    let variable = |name| std::env::var_os(name).unwrap_or_default();
    stream.is_terminal() && variable("NO_COLOR").is_empty() && variable("TERM") != "dumb"
}

pub(super) const BAD: Style = AnsiColor::Red.on_default();
pub(super) const GOOD: Style = AnsiColor::Green.on_default();
pub(super) const PLACE: Style = AnsiColor::Cyan.on_default();
pub(super) const STRONG: Style = Style::new().bold();
pub(super) const FAINT: Style = Style::new().dimmed();
pub(super) const PLAIN: Style = Style::new();

/// Buffered stdout.
pub(super) struct Console {
    stream: BufWriter<Stdout>,
    coloured: bool,
}

impl Console {
    pub fn new() -> Self {
        Self { coloured: wants_colour(&io::stdout()), stream: BufWriter::new(io::stdout()) }
    }

    /// Writes a line for people. It may hold a user's or a subject's text.
    pub fn line(&mut self, style: Style, text: impl Display) -> io::Result<()> {
        let style = if self.coloured { style } else { PLAIN };
        writeln!(self.stream, "{style}{}{style:#}", escape::terminal(text.to_string().trim_end()))
    }

    /// Writes `text` to the right of `caption`, over as many lines as it has.
    pub fn field(&mut self, caption: &str, text: &str) -> io::Result<()> {
        const LINES: usize = 40;
        const WIDTH: usize = 2000;
        let lines = text.trim_end().split('\n').take(LINES).map(|line| match line.char_indices().nth(WIDTH) {
            Some((end, _)) => format!("{}…", &line[..end]),
            None => line.into(),
        });
        let lines = lines.chain(text.lines().nth(LINES).map(|_| "…".into()));
        let mut captioned = [caption].into_iter().chain(std::iter::repeat("")).zip(lines);
        captioned.try_for_each(|(caption, line)| self.line(PLAIN, format_args!("  {caption:<10} {line}")))
    }
}

impl Write for Console {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.stream.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream.flush()
    }
}

/// `1 case`, `2 cases`.
pub(super) fn counted<N: Display + PartialEq + From<u8>>(number: N, noun: &str) -> String {
    format!("{number} {noun}{}", if number == N::from(1) { "" } else { "s" })
}

//! Reads programs as people save them, once, ahead of both engines.

mod decode;
mod imports;
mod lookalike;

use std::fs;
use std::io::Read;
use std::path::Path;

use outcome::{Limit, Limits, Outcome};

pub(crate) use decode::normalize;
pub(crate) use imports::Imports;
pub(crate) use lookalike::hint_at_lookalikes;

use crate::error::{Error, FileContext, Result};

/// The decoded text of a file.
pub(crate) fn read_file(path: &Path, limits: &Limits) -> Result<String> {
    read_exactly(path, limits).map(normalize)
}

/// The same with its line ends and accents as they are.
pub(crate) fn read_exactly(path: &Path, limits: &Limits) -> Result<String> {
    decoded(fs::File::open(path).doing("read", path)?, path, limits)
}

/// The decoded text of a stream, of which no more is read than the limit allows.
pub(crate) fn read(stream: impl Read, name: &Path, limits: &Limits) -> Result<String> {
    decoded(stream, name, limits).map(normalize)
}

fn decoded(stream: impl Read, name: &Path, limits: &Limits) -> Result<String> {
    let bound = limits.get(Limit::Source);
    let mut bytes = Vec::new();
    stream.take(bound.saturating_add(1)).read_to_end(&mut bytes).doing("read", name)?;
    if bytes.len() as u64 > bound {
        return Err(Error::Limit(Box::new(Outcome::limit(Limit::Source, bound))));
    }
    decode::decode(bytes).map_err(|why| Error::Refused(format!("cannot read {}: {why}", name.display())))
}

/// The line and the column of a byte, both from 1. A column is a cell of a terminal, and a tab is one.
pub(crate) fn line_and_column(text: &str, offset: usize) -> (usize, usize) {
    let before = &text[..text.floor_char_boundary(offset)];
    let line = before.rsplit('\n').next().unwrap_or_default();
    (before.matches('\n').count() + 1, unicode_width::UnicodeWidthStr::width(line) + 1)
}

/// The bytes of the line that holds `offset`, without its end.
pub(crate) fn line_around(text: &str, offset: usize) -> std::ops::Range<usize> {
    let offset = text.floor_char_boundary(offset);
    let start = text[..offset].rfind('\n').map_or(0, |end| end + 1);
    start..text[offset..].find('\n').map_or(text.len(), |length| offset + length)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_count_cells() {
        let text = "a\n漢q\u{301}x";
        assert_eq!(line_and_column(text, text.len() - 1), (2, 4));
    }
}

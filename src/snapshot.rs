//! Snapshot files in insta's format: a YAML header between `---` lines, and then the content.

use std::path::Path;

use serde_json::Value;

use crate::error::{Result, refuse};
use crate::files;

/// The version of what our snapshots hold. `docs/formats.md` describes it.
const FORMAT: u32 = 1;
const VERSION_KEY: &str = "bythebook_format:";

/// The text of a snapshot of `what` in the program `source`.
pub(crate) fn render(source: &str, what: &str, content: &str) -> String {
    // A JSON string is a YAML string.
    let source = Value::from(source);
    format!("---\nsource: {source}\nexpression: {what}\ninfo:\n  {VERSION_KEY} {FORMAT}\n---\n{}\n", content.trim_end())
}

/// The content of the snapshot at `path`, if there is one.
pub(crate) fn read(path: &Path) -> Result<Option<String>> {
    if !path.exists() {
        return Ok(None);
    }
    let text = files::read(path)?.replace("\r\n", "\n").replace('\r', "\n") + "\n";
    let Some((header, content)) = text.strip_prefix("---\n").and_then(|text| text.split_once("\n---\n")) else {
        refuse!("{} is no snapshot: it lacks the header between `---` lines", path.display());
    };
    let version = header.lines().find_map(|line| line.trim().strip_prefix(VERSION_KEY)?.trim().parse().ok());
    files::check_version(path, version, FORMAT)?;
    Ok(Some(content.trim_end().into()))
}

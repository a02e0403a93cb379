//! `report`.

use std::io::Write;
use std::path::PathBuf;

use clap::Args;

use super::{Call, Exit};
use crate::error::{Result, refuse};
use crate::findings::store::Stored;
use crate::{files, report};

/// Write one HTML page from the output folders of `fuzz` and `conform`
#[derive(Args)]
#[command(after_help = "Example:\n  bythebook report shard-1/ shard-2/ -o report.html")]
pub(super) struct Report {
    /// The folders that --out named
    #[arg(value_name = "DIR", required = true)]
    dirs: Vec<PathBuf>,
    /// The file to write [default: stdout]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write the merged data as JSON instead
    #[arg(long)]
    json: bool,
}

impl Report {
    pub fn execute(&self, call: &mut Call<'_>) -> Result<Exit> {
        let stored = Stored::read(&self.dirs)?;
        if stored.runs.is_empty() && stored.orphans.is_empty() {
            refuse!("there is no run and no finding there; `fuzz` and `conform` store them with --out");
        }
        let merged = report::Report::merge(stored, call.languages);
        let text = if self.json { format!("{}\n", serde_json::json!(merged)) } else { merged.to_html()? };
        match &self.output {
            Some(path) => files::replace(path, &text)?,
            None => call.out.write_all(text.as_bytes())?,
        }
        Ok(Exit::Fine)
    }
}

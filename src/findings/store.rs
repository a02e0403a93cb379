//! The output folder. Everything appears in it whole or not at all, and nothing in it is overwritten.

use std::collections::HashSet;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

use serde::de::DeserializeOwned;

use super::{FORMAT, Finding, Run};
use crate::error::{FileContext, Result, refuse};
use crate::{Case, Language, files};

const FINDING: &str = "finding.json";
const STDIN: &str = "stdin.txt";

/// Where a finding keeps the larger examples that it has taken the place of.
const EARLIER: &str = "earlier";

pub(crate) struct Store {
    folder: PathBuf,
    /// The findings that this run has made, and so may move.
    own: HashSet<String>,
}

impl Store {
    /// Nothing is made until there is something to keep.
    pub fn new(folder: &Path) -> Self {
        Self { folder: folder.into(), own: HashSet::new() }
    }

    /// Finds out now, and not after an hour's fuzzing, whether the folder can be written.
    pub fn prepare(&self) -> Result<()> {
        self.draft().map(drop)
    }

    fn draft(&self) -> Result<tempfile::TempDir> {
        fs::create_dir_all(&self.folder).doing("create", &self.folder)?;
        tempfile::Builder::new().prefix(".draft-").tempdir_in(&self.folder).doing("write in", &self.folder)
    }

    /// Stores `finding`, and notes in it where, and how to replay it with `flags`. If it has a folder already, that
    /// holds an earlier example of its fault.
    pub fn keep(&mut self, language: &dyn Language, finding: &mut Finding, flags: &[String]) -> Result<()> {
        let earlier = finding.folder.take();
        let what = finding.erratum.as_ref().unwrap_or(&finding.class);
        let stem =
            format!("{}-{what}-{}", finding.language, tag((&finding.example.case, &finding.subject, &finding.origin)));
        let file = format!("program.{}", language.extension());
        for name in numbered(stem) {
            let folder = self.folder.join(&name);
            let replay = Some(replay(&folder, &file, &finding.example.case, flags));
            let stored = Finding { count: None, replay: replay.clone(), folder: Some(name.clone()), ..finding.clone() };
            let json = format!("{:#}\n", serde_json::json!(stored));
            if !folder.exists() && self.publish(&stored, &file, &json, &folder)? {
                self.own.insert(name.clone());
            } else if !holds(&folder.join(FINDING), &json) {
                continue;
            }
            (finding.replay, finding.folder) = (replay, Some(name));
            return earlier.map_or(Ok(()), |earlier| self.retire(&earlier, &folder));
        }
        unreachable!("the names do not run out")
    }

    /// Gives false if another process has just taken the name.
    fn publish(&self, finding: &Finding, file: &str, json: &str, folder: &Path) -> Result<bool> {
        let draft = self.draft()?;
        write_case(&finding.example.case, draft.path(), file)?;
        if let Some(original) = &finding.original {
            write_case(&original.case, &draft.path().join("original"), file)?;
        }
        files::write_new(&draft.path().join(FINDING), json)?;
        match fs::rename(draft.path(), folder) {
            Err(_) if folder.exists() => Ok(false),
            renamed => renamed.map(|()| true).doing("create", folder),
        }
    }

    fn retire(&self, earlier: &str, successor: &Path) -> Result<()> {
        if !self.own.contains(earlier) {
            return Ok(());
        }
        let (from, shelf) = (self.folder.join(earlier), successor.join(EARLIER));
        // The same seed was run before, and left this very example there.
        if fs::read_to_string(from.join(FINDING)).is_ok_and(|json| holds(&shelf.join(earlier).join(FINDING), &json)) {
            return fs::remove_dir_all(&from).doing("remove", &from);
        }
        fs::create_dir_all(&shelf).doing("create", &shelf)?;
        fs::rename(&from, shelf.join(earlier)).doing("move", &from)
    }

    /// Stores the record of a run, unless the same one is there.
    pub fn record(&self, run: &Run) -> Result<()> {
        self.prepare()?;
        let json = format!("{:#}\n", serde_json::json!(run));
        for name in numbered(format!("run-{}-{}", run.command, tag(&json))) {
            let path = self.folder.join(name + ".json");
            if files::write_new(&path, &json)? || holds(&path, &json) {
                break;
            }
        }
        Ok(())
    }
}

fn tag(content: impl Hash) -> String {
    let mut hasher = DefaultHasher::new();
    content.hash(&mut hasher);
    format!("{:08x}", hasher.finish() >> 32)
}

fn numbered(stem: String) -> impl Iterator<Item = String> {
    (1_u64..).map(move |number| if number == 1 { stem.clone() } else { format!("{stem}-{number}") })
}

fn holds(path: &Path, text: &str) -> bool {
    fs::read(path).is_ok_and(|bytes| bytes == text.as_bytes())
}

fn write_case(case: &Case, folder: &Path, file: &str) -> Result<()> {
    case.write_to(folder, file)?;
    if !case.stdin.is_empty() {
        files::write_new(&folder.join(STDIN), &case.stdin)?;
    }
    Ok(())
}

fn replay(folder: &Path, file: &str, case: &Case, flags: &[String]) -> String {
    // A folder named `-x` must not read as an option.
    let folder = if folder.to_string_lossy().starts_with('-') { Path::new(".").join(folder) } else { folder.into() };
    let path = |file: &str| folder.join(file).display().to_string();
    let mut words = vec!["bythebook".into(), "compare".into(), path(file)];
    if !case.stdin.is_empty() {
        words.extend(["--stdin".into(), path(STDIN)]);
    }
    shell_words::join(words.iter().chain(&case.option_words()).chain(flags))
}

/// All that is stored under some folders.
#[derive(Default)]
pub(crate) struct Stored {
    pub runs: Vec<Run>,
    /// The findings that no record lists, because their run was killed.
    pub orphans: Vec<Finding>,
}

impl Stored {
    pub fn read(folders: &[PathBuf]) -> Result<Self> {
        let (mut stored, mut seen) = (Self::default(), HashSet::new());
        for folder in folders {
            for path in files::under(folder, &[EARLIER])? {
                let name = path.file_name().unwrap_or_default().to_string_lossy();
                if !seen.insert(path.canonicalize().doing("read", &path)?) {
                    continue;
                } else if name == FINDING {
                    stored.orphans.push(read_versioned(&path)?);
                } else if name.starts_with("run-") && name.ends_with(".json") {
                    stored.runs.push(read_versioned(&path)?);
                }
            }
        }
        let listed: HashSet<_> =
            stored.runs.iter().flat_map(|run| &run.findings).map(|finding| &finding.folder).collect();
        stored.orphans.retain(|finding| !listed.contains(&finding.folder));
        Ok(stored)
    }
}

fn read_versioned<T: DeserializeOwned>(path: &Path) -> Result<T> {
    let json: serde_json::Value = files::parse(path, |text| serde_json::from_str(text))?;
    files::check_version(path, json["version"].as_u64(), FORMAT)?;
    match serde_json::from_value(json) {
        Ok(stored) => Ok(stored),
        Err(why) => refuse!("cannot read {}: {why}", path.display()),
    }
}

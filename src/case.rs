//! A program with all that it reads.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use outcome::{File, Files};
use serde::{Deserialize, Serialize};

use crate::error::{FileContext, Result, refuse};

/// A self-contained test: the same case always has the same outcome.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Case {
    /// The source text.
    pub program: String,
    /// What the program reads as its input.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub stdin: String,
    /// The language's own [`Flag`](crate::Flag)s, as pairs of name and value.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub options: Vec<(String, String)>,
    /// The files that it may import, by file name.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub files: BTreeMap<String, String>,
}

impl Case {
    /// A program that reads nothing.
    pub fn new(program: impl Into<String>) -> Self {
        Self { program: program.into(), ..Self::default() }
    }

    /// The same case with other source text.
    pub fn with_program(&self, program: impl Into<String>) -> Self {
        let Self { stdin, options, files, .. } = self;
        Self { program: program.into(), stdin: stdin.clone(), options: options.clone(), files: files.clone() }
    }
}

impl Files for Case {
    fn find(&self, name: &str, _importer: Option<&str>) -> Result<File, String> {
        let text = self.files.get(name).ok_or_else(|| format!("there is no file {name}"))?;
        Ok(File { path: name.into(), text: text.clone() })
    }
}

impl Case {
    /// Writes the program to `folder` as `name`, with its imports beside it.
    pub(crate) fn write_to(&self, folder: &Path, name: &str) -> Result<PathBuf> {
        fs::create_dir_all(folder).doing("create", folder)?;
        for (name, text) in self.files.iter().map(|(name, text)| (name.as_str(), text)).chain([(name, &self.program)]) {
            let path = file_in(folder, name)?;
            fs::write(&path, text).doing("write", &path)?;
        }
        Ok(folder.join(name))
    }

    /// Its options as the words of a command line.
    pub(crate) fn option_words(&self) -> Vec<String> {
        let word = |(name, value): &(String, String)| match value.as_str() {
            "" => format!("--{name}"),
            _ => format!("--{name}={value}"),
        };
        self.options.iter().map(word).collect()
    }
}

/// The path of the file `name`, which must lie in `folder` itself.
pub(crate) fn file_in(folder: &Path, name: &str) -> Result<PathBuf> {
    if !is_plain_file_name(name) {
        refuse!("{name:?} is not a plain file name");
    }
    Ok(folder.join(name))
}

/// Whether `name` stays inside the folder that it is joined to.
pub(crate) fn is_plain_file_name(name: &str) -> bool {
    !matches!(name, "" | "." | "..") && !name.contains(['/', '\\', '\0'])
}

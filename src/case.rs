//! A program with all that it reads.

use std::collections::BTreeMap;

use outcome::{File, Files};
use serde::{Deserialize, Serialize};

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

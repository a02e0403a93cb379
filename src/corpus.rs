//! The conformance suite: programs with their expected outcomes.

use std::collections::{BTreeMap, HashSet};
use std::path::Path;

use include_dir::{Dir, include_dir};
use outcome::{Answer, Outcome};
use serde::{Deserialize, Serialize};

use crate::error::{Error, Result, refuse};
use crate::{Case, Language, files, source, tree};

/// The version of a corpus file. `docs/formats.md` describes it.
pub(crate) const FORMAT: u32 = 1;

static BUILT_IN: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/corpus");

#[derive(Deserialize)]
struct CorpusFile {
    #[serde(default)]
    case: Vec<Entry>,
}

/// A case of the suite.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Entry {
    pub name: String,
    pub section: String,
    #[serde(default)]
    pub definitions: Vec<String>,
    #[serde(flatten)]
    pub case: Case,
    /// Each in the one-line form.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub trees: BTreeMap<String, String>,
    pub expect: Outcome,
}

impl Entry {
    pub fn expected(&self) -> Result<Answer> {
        let mut answer = Answer::default();
        answer.outcome = self.expect.clone();
        for (stage, text) in &self.trees {
            let fault = |why| Error::Refused(format!("the tree of {stage} in the case {}: {why}", self.name));
            answer.trees.insert(stage.clone(), tree::parse(text).map_err(fault)?);
        }
        Ok(answer)
    }

    /// Its text in a corpus file.
    pub fn to_toml(&self) -> Result<String> {
        let mut entry = serde_json::json!(self);
        if let Some(expect) = entry["expect"].as_object_mut() {
            expect.retain(|key, value| key != "diagnostics" && !value.is_null() && (key != "output" || value != ""));
        }
        toml::to_string(&serde_json::json!({ "case": [entry] })).map_err(|why| Error::Refused(why.to_string()))
    }
}

/// The cases for `language`: the built-in ones, or those under `folder`/LANGUAGE.
pub(crate) fn load(language: &dyn Language, folder: Option<&Path>) -> Result<Vec<Entry>> {
    let is_toml = |path: &Path| path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml"));
    let mut texts = Vec::new();
    if let Some(folder) = folder {
        let own = folder.join(language.name());
        for path in files::under(folder, &[])?.into_iter().filter(|path| path.starts_with(&own) && is_toml(path)) {
            texts.push((files::read(&path)?, path));
        }
    } else if let Some(built_in) = BUILT_IN.get_dir(language.name()) {
        let files = built_in.files().filter(|file| is_toml(file.path()));
        texts.extend(files.map(|file| (String::from_utf8_lossy(file.contents()).into_owned(), file.path().into())));
    }
    let (mut entries, mut names) = (Vec::new(), HashSet::new());
    for (text, path) in texts {
        for mut entry in parse(&text, &path)? {
            let is_plain = |symbol: char| symbol.is_alphanumeric() || "-_.".contains(symbol);
            if entry.name.starts_with('.') || entry.name.is_empty() || !entry.name.chars().all(is_plain) {
                refuse!(
                    "{}: the name {:?} may hold only letters, digits, `-`, `_` and `.`",
                    path.display(),
                    entry.name
                );
            } else if !names.insert(entry.name.clone()) {
                refuse!("{}: there is another case named {}", path.display(), entry.name);
            }
            entry.case.program = source::normalize(entry.case.program);
            entries.push(entry);
        }
    }
    Ok(entries)
}

fn parse(text: &str, path: &Path) -> Result<Vec<Entry>> {
    #[derive(Deserialize)]
    struct Header {
        version: Option<u64>,
    }
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let fault = |why| Error::Refused(format!("cannot read {}: {why}", path.display()));
    files::check_version(path, toml::from_str::<Header>(&text).map_err(fault)?.version, FORMAT)?;
    Ok(toml::from_str::<CorpusFile>(&text).map_err(fault)?.case)
}

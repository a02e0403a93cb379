//! Finds the files that a program imports, and remembers them.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use outcome::{File, Files, Limit, Limits};

use crate::case::is_plain_file_name;
use crate::error::Error;

/// Looks beside the importing file, and then in the library folders.
pub(crate) struct Imports {
    program_folder: PathBuf,
    library_folders: Vec<PathBuf>,
    limits: Limits,
    found: RefCell<Vec<(String, File)>>,
}

impl Imports {
    pub fn new(program: &Path, library_folders: &[PathBuf], limits: Limits) -> Self {
        let program_folder = program.parent().unwrap_or(Path::new("")).into();
        Self { program_folder, library_folders: library_folders.into(), limits, found: RefCell::default() }
    }

    /// The text of each file that was found, by the name it was asked for.
    pub fn by_name(&self) -> BTreeMap<String, String> {
        self.found.borrow().iter().map(|(name, file)| (name.clone(), file.text.clone())).collect()
    }

    /// The text of the file that was found at `path`.
    pub fn text(&self, path: &str) -> Option<String> {
        self.found.borrow().iter().find(|(_, file)| file.path == path).map(|(_, file)| file.text.clone())
    }
}

impl Files for Imports {
    fn find(&self, name: &str, importer: Option<&str>) -> Result<File, String> {
        if !is_plain_file_name(name) {
            return Err(format!("{name} is not a plain file name"));
        }
        let beside = importer.and_then(|path| Path::new(path).parent()).unwrap_or(&self.program_folder);
        let folders = std::iter::once(beside).chain(self.library_folders.iter().map(PathBuf::as_path));
        let path = folders.filter_map(|folder| file_in(folder, name)).next();
        let path = path.ok_or_else(|| format!("there is no {name} beside the importing file or under --lib-dir"))?;
        let text = super::read_file(&path, &self.limits).map_err(|error| match error {
            Error::Limit(_) => format!("{name} is over the source limit; raise it with --{}", Limit::Source.flag()),
            other => other.to_string(),
        })?;
        let file = File { path: path.canonicalize().unwrap_or(path).display().to_string(), text };
        self.found.borrow_mut().push((name.into(), file.clone()));
        Ok(file)
    }
}

/// The file `name` in `folder`, with its extension in either case.
fn file_in(folder: &Path, name: &str) -> Option<PathBuf> {
    let exact = folder.join(name);
    let upper = exact.with_extension(exact.extension().unwrap_or_default().to_ascii_uppercase());
    [exact, upper].into_iter().find(|path| path.is_file())
}

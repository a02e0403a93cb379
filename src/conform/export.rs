//! Writes the suite as plain files, for people who have their own runner.

use std::fs;
use std::path::Path;

use outcome::Status;

use crate::corpus::{self, Entry};
use crate::error::{FileContext, Result, refuse};
use crate::{Language, compare};

/// Writes each case to `folder`/LANGUAGE/NAME/. A file that holds something else is left alone, and is an error.
pub(crate) fn write(language: &dyn Language, entries: &[Entry], folder: &Path) -> Result<()> {
    for entry in entries {
        let (case, folder) = (&entry.case, folder.join(language.name()).join(&entry.name));
        let mut description = serde_json::json!(entry);
        description["version"] = corpus::FORMAT.into();
        let mut contents = vec![
            (format!("program.{}", language.extension()), case.program.clone().into_bytes()),
            ("expected.stdout".into(), compare::printed(language, &entry.expect)),
            ("expected.exit".into(), format!("{}\n", u8::from(entry.expect.status != Status::Ok)).into_bytes()),
            ("case.json".into(), format!("{description:#}\n").into_bytes()),
        ];
        let options: String = case.option_words().into_iter().map(|word| word + "\n").collect();
        let optional = [("stdin.txt", &case.stdin), ("options.txt", &options)];
        let given = optional.into_iter().filter(|(_, text)| !text.is_empty());
        let imports = case.files.iter().map(|(name, text)| (name.as_str(), text));
        contents.extend(given.chain(imports).map(|(name, text)| (name.into(), text.clone().into_bytes())));

        fs::create_dir_all(&folder).doing("create", &folder)?;
        for (name, bytes) in contents {
            let path = crate::case::file_in(&folder, &name)?;
            if fs::read(&path).is_ok_and(|existing| existing != bytes) {
                refuse!("{} exists and differs; export to another folder", path.display());
            }
            fs::write(&path, bytes).doing("write", &path)?;
        }
    }
    Ok(())
}

//! Which program, and in which language.

use std::io;
use std::path::{Path, PathBuf};

use clap::Args;
use outcome::{Answer, Limit, Limits};

use super::{LimitOptions, language_options};
use crate::cli::Call;
use crate::engine::{Question, Which};
use crate::error::{Result, refuse};
use crate::source::{self, Imports};
use crate::{Case, Language};

/// One program, in a file or on the command line.
#[derive(Args)]
pub(in crate::cli) struct ProgramOptions {
    /// The program's file, or - for stdin
    #[arg(required_unless_present = "text", conflicts_with = "text")]
    file: Option<PathBuf>,
    /// The program's text, with --lang
    #[arg(short = 'e', value_name = "TEXT", allow_hyphen_values = true)]
    text: Option<String>,
    #[command(flatten)]
    pub reader: Reader,
}

impl ProgramOptions {
    pub fn load<'a>(&self, call: &Call<'a>) -> Result<Program<'a>> {
        match &self.file {
            Some(path) => self.reader.file(call, path),
            None => self.reader.text(call, self.text.as_deref().unwrap_or_default()),
        }
    }
}

/// How programs are read.
#[derive(Args)]
pub(in crate::cli) struct Reader {
    /// The language, where the file's extension does not tell
    #[arg(long, value_name = "LANG")]
    pub lang: Option<String>,
    /// Look here too for the files that a program imports
    #[arg(long, value_name = "DIR")]
    lib_dir: Vec<PathBuf>,
    #[command(flatten)]
    pub limits: LimitOptions,
}

/// The language that a file's extension names.
pub(in crate::cli) fn language_of<'a>(call: &Call<'a>, path: &Path) -> Option<&'a dyn Language> {
    let extension = path.extension()?;
    call.languages.iter().copied().find(|language| extension.eq_ignore_ascii_case(language.extension()))
}

impl Reader {
    pub fn file<'a>(&self, call: &Call<'a>, path: &Path) -> Result<Program<'a>> {
        let limits = self.limits.over(Limits::default());
        if path == Path::new("-") {
            return self.program(call, Path::new("stdin"), || source::read(io::stdin(), Path::new("stdin"), &limits));
        }
        if path.is_dir() {
            refuse!("{} is a folder; give a program's file", path.display());
        }
        self.program(call, path, || source::read_file(path, &limits))
    }

    pub fn text<'a>(&self, call: &Call<'a>, text: &str) -> Result<Program<'a>> {
        let name = Path::new("-e");
        self.program(call, name, || source::read(text.as_bytes(), name, &self.limits.over(Limits::default())))
    }

    fn program<'a>(&self, call: &Call<'a>, path: &Path, read: impl FnOnce() -> Result<String>) -> Result<Program<'a>> {
        let language = match (&self.lang, language_of(call, path)) {
            (Some(name), _) => call.language(name)?,
            (None, Some(language)) => language,
            (None, None) => refuse!(
                "cannot tell the language of {}; give --lang with one of {}",
                path.display(),
                call.language_names()
            ),
        };
        let options = language_options(call.matches, language, call.languages)?;
        let imports = Imports::new(path, &self.lib_dir, self.limits.over(Limits::default()));
        Ok(Program {
            language,
            name: path.display().to_string(),
            case: Case { options, ..Case::new(read()?) },
            imports,
        })
    }
}

/// A user's program.
pub(in crate::cli) struct Program<'a> {
    pub language: &'a dyn Language,
    /// How messages call it.
    pub name: String,
    pub case: Case,
    pub imports: Imports,
}

impl Program<'_> {
    /// The job of answering `question`, with imports from the file system.
    pub fn job<'j>(&'j self, question: &Question<'j>) -> outcome::Job<'j> {
        question.job(&self.case).with_files(&self.imports)
    }

    /// The engine's answer, for a question that needs no input.
    pub fn ask(&self, engine: Which, question: &Question<'_>) -> Answer {
        // A tree is far larger than its text, and no engine counts it among its values.
        const TREE_BYTES_PER_BYTE: usize = 200;
        let job = self.job(question);
        let trees =
            if question.stages.is_empty() { 0 } else { self.case.program.len().saturating_mul(TREE_BYTES_PER_BYTE) };
        match job.within(Limit::Memory, trees) {
            Err(outcome) if engine == Which::Fast => {
                let mut answer = Answer::default();
                answer.outcome = *outcome;
                answer
            }
            _ => engine.answer(self.language, job),
        }
    }

    /// The program with all that it reads, to be handed to a subject.
    pub fn self_contained(&self, stdin: &str, limits: Limits) -> Case {
        // Checking it looks up the imports.
        self.ask(Which::Oracle, &Question { goal: outcome::Goal::Check, ..Question::run(&[], limits) });
        Case { stdin: stdin.into(), files: self.imports.by_name(), ..self.case.clone() }
    }
}

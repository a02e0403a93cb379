//! A scratch folder in which the binary is called.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use serde_json::Value;

pub const BINARY: &str = env!("CARGO_BIN_EXE_bythebook");

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The search path, with the binary under test in front.
pub fn search_path() -> OsString {
    let inherited = std::env::var_os("PATH").unwrap_or_default();
    let own = Path::new(BINARY).parent().unwrap().to_path_buf();
    std::env::join_paths([own].into_iter().chain(std::env::split_paths(&inherited))).unwrap()
}

/// The first of `names` that is installed. Without one the test is skipped, except in CI.
pub fn tool(names: &[&'static str]) -> Option<&'static str> {
    let is_installed = |name: &&str| std::env::split_paths(&search_path()).any(|folder| folder.join(name).is_file());
    let found = names.iter().copied().find(is_installed);
    if found.is_none() {
        assert!(std::env::var_os("CI").is_none(), "{names:?} is not installed");
        eprintln!("skipped: {names:?} is not installed");
    }
    found
}

/// The files under `folder`, with their contents.
pub fn contents(folder: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let mut found = BTreeMap::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            found.extend(contents(&path));
        } else {
            found.insert(path.clone(), fs::read(path).unwrap());
        }
    }
    found
}

pub struct Scratch(tempfile::TempDir);

impl Scratch {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) -> &Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).env("PATH", search_path());
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    /// Calls the binary with `line`, split as a shell would.
    pub fn call(&self, line: &str) -> Done {
        self.call_with(line, "")
    }

    pub fn call_with(&self, line: &str, stdin: &str) -> Done {
        let mut child =
            self.command(BINARY).args(shell_words::split(line).unwrap()).stdin(Stdio::piped()).spawn().unwrap();
        // A command need not read its input.
        let _ = child.stdin.take().unwrap().write_all(stdin.as_bytes());
        Done::new(line, child.wait_with_output().unwrap())
    }

    pub fn shell(&self, script: &str) -> Done {
        Done::new(script, self.command("sh").args(["-c", script]).output().unwrap())
    }
}

#[derive(Debug)]
pub struct Done {
    pub line: String,
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Done {
    pub fn new(line: &str, output: Output) -> Self {
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        Self {
            line: line.into(),
            code: output.status.code(),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
        }
    }

    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "{}\n{:.3000}\n{:.3000}", self.line, self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub fn prints(self, text: &str) -> Self {
        assert!(self.stdout.contains(text), "{}: no {text:?} in\n{:.3000}", self.line, self.stdout);
        self
    }

    #[track_caller]
    pub fn complains(self, text: &str) -> Self {
        assert!(self.stderr.contains(text), "{}: no {text:?} in\n{:.3000}", self.line, self.stderr);
        self
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|why| panic!("{why}: {self:?}"))
    }

    #[track_caller]
    pub fn findings(&self) -> Vec<Value> {
        self.json()["findings"].as_array().unwrap().clone()
    }
}

/// A test of `check` for each built-in language.
macro_rules! for_each_language {
    ($check:ident) => {
        mod $check {
            $crate::common::for_each_language!($check: programma "programma", lang_x "lang-x", calculator "calculator", d "d", gentzen "gentzen");
        }
    };
    ($check:ident: $($test:ident $name:literal),*) => {
        $(#[test]
        fn $test() {
            super::$check(*bythebook::LANGUAGES.iter().find(|language| language.name() == $name).unwrap());
        })*
    };
}
pub(crate) use for_each_language;

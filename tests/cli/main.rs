//! The binary, as users run it.

mod c;
mod cases;
mod comparison;
mod debug;
mod devices;
mod ez;
mod files;
mod fp;
mod haskell;
#[cfg(target_os = "linux")]
mod interrupt;
mod layers;
mod lazy_k;
mod mt;
mod names;
mod observe;
mod opcodes;
mod repl;
mod run;
mod runtime;
mod stored;
mod sweep;
mod terminal;
mod translate;
mod tuning;
mod types;
mod zinc;

use std::path::{Path, PathBuf};

use tempfile::TempDir;

pub struct Outcome {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    /// The stdout of a command that must have succeeded.
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!(self.status, 0, "{}", self.stderr);
        self.stdout
    }

    #[track_caller]
    pub fn json(self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|_| panic!("{}{}", self.stdout, self.stderr))
    }

    #[track_caller]
    pub fn fails(self, status: i32, phrases: &[&str]) {
        assert_eq!(self.status, status, "{}{}", self.stdout, self.stderr);
        for phrase in phrases {
            assert!(self.stderr.contains(phrase), "`{phrase}` is not in: {}", self.stderr);
        }
    }
}

/// A path in the repository.
pub fn repository(path: &str) -> String {
    format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))
}

/// An empty folder in which to run the binary, far from the sources.
pub struct Folder(TempDir);

impl Default for Folder {
    fn default() -> Self {
        Self(TempDir::new().unwrap())
    }
}

impl Folder {
    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> &Self {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), contents).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        read(self.path(name))
    }

    pub fn rbeth(&self, args: &[&str]) -> Outcome {
        self.rbeth_on("", args)
    }

    pub fn rbeth_on(&self, input: &str, args: &[&str]) -> Outcome {
        let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_rbeth"));
        let output = command.current_dir(self.0.path()).args(args).write_stdin(input).output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Outcome {
            status: output.status.code().unwrap_or(-1),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
        }
    }
}

/// One field of each object in an array.
pub fn column(rows: &serde_json::Value, key: &str) -> Vec<serde_json::Value> {
    rows.as_array().unwrap().iter().map(|row| row[key].clone()).collect()
}

pub fn read(path: impl AsRef<Path>) -> String {
    std::fs::read_to_string(path).unwrap()
}

pub fn rbeth(args: &[&str]) -> Outcome {
    Folder::default().rbeth(args)
}

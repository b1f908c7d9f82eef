//! `kyogeki match`, mostly between scripted engines.

mod dialogue;
mod endings;
mod forfeits;
mod interruptions;
mod records;
mod refusals;
mod results;

use crate::common::{EXECUTABLE, command_for, empty_folder};
use serde_json::Value;
use std::fs;
use std::path::PathBuf;
use std::process::{Command, Output, Stdio};
use tempfile::TempDir;

/// A folder with the fake engine in it, where matches store their games in `out`.
struct MatchFolder(TempDir);

/// The command for an engine that follows `script`, a word for each ply.
fn fake(script: &str) -> String {
    format!("sh fake.sh {script}")
}

impl MatchFolder {
    fn new() -> Self {
        let folder = Self(empty_folder());
        folder.write("fake.sh", include_str!("fake_engine.sh"));
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// `flags` are parted by spaces.
    fn command(&self, engines: [&str; 2], flags: &str) -> Command {
        let mut command = command_for(EXECUTABLE);
        command.current_dir(&self.0).stdin(Stdio::null()).arg("match").args(engines);
        command.args(["--output", "out"]).args(flags.split(' ').filter(|flag| !flag.is_empty()));
        command
    }

    fn run(&self, engines: [&str; 2], flags: &str) -> Output {
        self.command(engines, flags).output().unwrap()
    }

    /// The report of a match that must succeed.
    #[track_caller]
    fn play(&self, engines: [&str; 2], flags: &str) -> Value {
        let output = self.run(engines, &format!("{flags} --json"));
        assert!(output.status.success(), "{output:?}");
        serde_json::from_slice(&output.stdout).unwrap()
    }

    fn games(&self) -> Vec<Value> {
        self.read("out/games.jsonl").lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// That field of every stored game.
    fn column(&self, field: &str) -> Value {
        self.games().iter().map(|game| game[field].clone()).collect()
    }
}

#[track_caller]
fn assert_says(output: &Output, status: i32, cause: &str) {
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.code() == Some(status) && errors.contains(cause), "{cause}: {output:?}");
}

//! `kyogeki net`, and the default net that a host then gets.

#[path = "../../common/downloads.rs"]
pub mod downloads;
mod get;
mod store;

use crate::common::{EXECUTABLE, Folder, Host, MIDDLE_GAME, Run, command_for};
use downloads::NET;
use std::path::PathBuf;
use std::process::Command;

const PROXY_VARIABLES: [&str; 4] = ["http_proxy", "https_proxy", "all_proxy", "no_proxy"];

/// A folder with its own installed nets. Its folders `one` and `two` hold nets that evaluate unlike each other and
/// unlike the built-in one.
pub struct User {
    pub folder: Folder,
    program: PathBuf,
}

impl User {
    pub fn new() -> Self {
        let folder =
            Folder::with(&[("one/eval_options.txt", "FV_SCALE 3"), ("two/eval_options.txt", "FV_SCALE 5")]);
        ["one/nn.bin", "two/nn.bin"].iter().for_each(|path| folder.write(path, NET));
        Self { folder, program: EXECUTABLE.into() }
    }

    fn command_for(&self, program: impl AsRef<std::ffi::OsStr>) -> Command {
        let mut command = command_for(program);
        command.current_dir(self.folder.path("")).env("KYOGEKI_HOME", self.folder.path("ホーム 1"));
        // No test may reach the real site, so the mirror is no address until a test gives its own server's.
        command.env("KYOGEKI_NET_MIRROR", "none");
        for name in PROXY_VARIABLES {
            command.env_remove(name).env_remove(name.to_uppercase());
        }
        command
    }

    pub fn command(&self, line: &str) -> Command {
        let mut command = self.command_for(&self.program);
        command.args(shlex::split(line).unwrap());
        command
    }

    fn run(&self, line: &str) -> Run {
        Run::of(&mut self.command(line))
    }

    /// As `net list` has them, with a star on the default.
    fn nets(&self) -> Vec<String> {
        let star = |net: &serde_json::Value| if net["default"] == true { "*" } else { "" };
        self.run("net list --json")
            .json()
            .iter()
            .map(|net| format!("{}{}", star(net), net["name"].as_str().unwrap()))
            .collect()
    }

    /// With an empty `EvalDir` the engine evaluates as it does with this one, and moves.
    #[track_caller]
    fn assert_plays(&self, eval_dir: &str) {
        let [default, named] = ["", eval_dir].map(|eval_dir| {
            let mut host = Host::spawn(&mut self.command(""));
            host.exchange(format!("setoption name EvalDir value {eval_dir}\nposition {MIDDLE_GAME}"));
            let reply = host.ask("go depth 1", "bestmove");
            host.legal_move_in(&reply);
            host.ask("eval", "eval")
        });
        assert_eq!(default, named);
    }
}

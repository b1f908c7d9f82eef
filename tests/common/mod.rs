//! Drives the built executable as a host or a user would.

use serde_json::Value;
use std::ffi::OsStr;
use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Output, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::thread;
use std::time::Duration;
use tempfile::TempDir;

pub const EXECUTABLE: &str = env!("CARGO_BIN_EXE_kyogeki");
/// Only a hang takes this long, however busy the machine.
const REPLY_TIMEOUT: Duration = Duration::from_secs(120);

pub const BUILT_IN_NET_NOTICE: &str = "info string the built-in net is in use";
pub const MIDDLE_GAME: &str = "sfen l6nl/5+P1gk/2np1S3/p1p4Pp/3P2Sp1/1PPb2P1P/P5GS1/R8/LN4bKL w RGgsn5p 1";

pub fn empty_folder() -> TempDir {
    TempDir::new_in(env!("CARGO_TARGET_TMPDIR")).unwrap()
}

/// A command that sees none of the nets installed by whoever runs the tests, nor their locale.
pub fn command_for(program: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new(program);
    command.env("KYOGEKI_HOME", Path::new(env!("CARGO_TARGET_TMPDIR")).join("no-nets")).env("LC_ALL", "C");
    command
}

pub fn run_to_the_end(arguments: &[&str]) -> Output {
    let folder = empty_folder();
    command_for(EXECUTABLE).args(arguments).current_dir(&folder).stdin(Stdio::null()).output().unwrap()
}

/// A user's folder, in which commands are run.
pub struct Folder(TempDir);

/// What a command did.
#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub out: String,
    pub errors: String,
}

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(empty_folder());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// `line` is split as a shell would.
    pub fn command(&self, line: &str) -> Command {
        let mut command = command_for(EXECUTABLE);
        command.current_dir(&self.0).stdin(Stdio::null()).args(shlex::split(line).unwrap());
        command
    }

    pub fn run(&self, line: &str) -> Run {
        Run::of(&mut self.command(line))
    }
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        let Output { status, stdout, stderr } = command.output().unwrap();
        let [out, errors] = [stdout, stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        Self { status: status.code().unwrap(), out, errors }
    }

    #[track_caller]
    pub fn exits(self, status: i32, cause: &str) -> Self {
        assert!(self.status == status && self.errors.contains(cause), "{cause}: {self:?}");
        self
    }

    #[track_caller]
    pub fn succeeds(self) -> Self {
        self.exits(0, "")
    }

    pub fn json(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

pub struct Host {
    engine: Child,
    lines: Receiver<String>,
    hides_net_notice: bool,
    _folder: Option<TempDir>,
}

impl Host {
    /// An engine in an empty folder, with a small table, that searches from the first move. Its notice that the
    /// built-in net is in use is left out of what it says.
    pub fn start() -> Self {
        let folder = empty_folder();
        let mut host = Self::start_in(folder.path(), &["--option", "USI_OwnBook=false"]);
        (host.hides_net_notice, host._folder) = (true, Some(folder));
        host
    }

    pub fn start_in(folder: &Path, arguments: &[&str]) -> Self {
        Self::spawn(command_for(EXECUTABLE).current_dir(folder).args(arguments))
    }

    pub fn spawn(command: &mut Command) -> Self {
        command.args(["--option", "USI_Hash=16"]);
        let mut engine =
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let stdout = BufReader::new(engine.stdout.take().unwrap());
        let (sender, lines) = channel();
        thread::spawn(move || stdout.lines().map_while(Result::ok).try_for_each(|line| sender.send(line)));
        Self { engine, lines, hides_net_notice: false, _folder: None }
    }

    pub fn send(&mut self, lines: impl AsRef<[u8]>) {
        self.send_unfinished([lines.as_ref(), b"\n"].concat());
    }

    pub fn send_unfinished(&mut self, bytes: impl AsRef<[u8]>) {
        self.engine.stdin.as_mut().unwrap().write_all(bytes.as_ref()).unwrap();
    }

    /// `None` once the engine has closed its output.
    fn next_line(&self) -> Option<String> {
        let line = self.lines.recv_timeout(REPLY_TIMEOUT);
        if self.hides_net_notice && line.as_ref().is_ok_and(|line| line.starts_with(BUILT_IN_NET_NOTICE)) {
            return self.next_line();
        }
        assert_ne!(line, Err(RecvTimeoutError::Timeout), "the engine hangs");
        let is_trimmed = |line: &str| line.trim_end() == line || line == "checkmate ";
        line.ok().inspect(|line| assert!(line.is_ascii() && is_trimmed(line), "{line:?}"))
    }

    /// Every line up to and including the first that begins with `start`.
    pub fn until(&self, start: &str) -> Vec<String> {
        let mut lines = Vec::new();
        while !lines.last().is_some_and(|line: &String| line.starts_with(start)) {
            lines.push(self.next_line().unwrap_or_else(|| panic!("no '{start}' after {lines:?}")));
        }
        lines
    }

    /// Sends `lines` and gives the first line of the answer that begins with `start`.
    pub fn ask(&mut self, lines: impl AsRef<[u8]>, start: &str) -> String {
        self.send(lines);
        self.until(start).pop().unwrap()
    }

    /// Sends `lines` and gives all that the engine says before it is ready again.
    pub fn exchange(&mut self, lines: impl AsRef<[u8]>) -> Vec<String> {
        self.send(lines);
        self.send("isready");
        let mut lines = self.until("readyok");
        lines.pop();
        lines
    }

    /// The first move of a `bestmove` line, which must be legal in the current position.
    pub fn legal_move_in(&mut self, reply: &str) -> String {
        let mv = reply.split(' ').nth(1).unwrap();
        assert_eq!(starting_with(&self.exchange("go perft 1"), &format!("{mv}: ")).len(), 1, "{reply}");
        mv.to_owned()
    }

    pub fn close_input(&mut self) {
        self.engine.stdin = None;
    }

    /// The last lines of an engine that must exit cleanly, with nothing on standard error.
    pub fn wait_for_exit(mut self) -> Vec<String> {
        let lines = std::iter::from_fn(|| self.next_line()).collect();
        let mut errors = String::new();
        self.engine.stderr.take().unwrap().read_to_string(&mut errors).unwrap();
        assert_eq!((self.engine.wait().unwrap().code(), errors.as_str()), (Some(0), ""));
        lines
    }
}

impl Drop for Host {
    fn drop(&mut self) {
        let _ = self.engine.kill();
        let _ = self.engine.wait();
    }
}

pub fn starting_with<'a>(lines: &'a [String], start: &str) -> Vec<&'a str> {
    lines.iter().map(String::as_str).filter(|line| line.starts_with(start)).collect()
}

#[track_caller]
pub fn assert_notice(lines: &[String], cause: &str) {
    assert!(
        starting_with(lines, "info string ").iter().any(|line| line.contains(cause)),
        "{cause}: {lines:?}"
    );
}

/// The word after `name` in an `info` line.
pub fn field<'a>(line: &'a str, name: &str) -> Option<&'a str> {
    line.split(' ').skip_while(|&word| word != name).nth(1)
}

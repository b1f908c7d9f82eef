//! An engine as the user names it: a program, its arguments and its options.

use serde::Serialize;
use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::Path;
use std::str::FromStr;

/// `NAME=VALUE`, with nothing in it that could end a line.
#[derive(Clone)]
pub struct Assignment {
    pub(super) name: String,
    pub(super) value: String,
}

impl FromStr for Assignment {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        if text.contains(|c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}')) {
            return Err("an option cannot hold a line break or another control character");
        }
        let parts = text.split_once('=').filter(|(name, _)| !name.trim().is_empty());
        let (name, value) = parts.ok_or("an option is set like this: Threads=2")?;
        Ok(Self { name: name.trim().to_owned(), value: value.trim().to_owned() })
    }
}

#[derive(Clone, Serialize)]
pub struct EngineConfig {
    pub(super) program: String,
    pub(super) arguments: Vec<String>,
    /// Tells a rebuilt program from the one that began a match. A program found on `PATH` has none.
    program_checksum: Option<u32>,
    pub(super) options: BTreeMap<String, String>,
}

impl EngineConfig {
    /// A later assignment replaces an earlier one of the same name.
    pub fn with_options<'a>(mut self, assignments: impl IntoIterator<Item = &'a Assignment>) -> Self {
        for Assignment { name, value } in assignments {
            self.options.retain(|earlier, _| !earlier.eq_ignore_ascii_case(name));
            self.options.insert(name.clone(), value.clone());
        }
        self
    }
}

/// The path of a file as it stands, or else words with quotes around any that hold spaces.
impl FromStr for EngineConfig {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let words = if Path::new(text).is_file() {
            vec![text.to_owned()]
        } else {
            // On Windows a backslash parts folders and escapes nothing.
            let text = if cfg!(windows) { text.replace('\\', r"\\") } else { text.to_owned() };
            shlex::split(&text).ok_or("this is not a file, and as a command it has an unclosed quote")?
        };
        let (program, arguments) = words.split_first().ok_or("an engine is a path or a command")?;
        let is_file = Path::new(program).is_file();
        // The system looks for a bare name only on `PATH`.
        let is_bare = !program.contains(std::path::is_separator);
        Ok(Self {
            program: if is_file && is_bare { format!("./{program}") } else { program.clone() },
            arguments: arguments.to_vec(),
            program_checksum: is_file.then(|| checksum(program).ok()).flatten(),
            options: BTreeMap::new(),
        })
    }
}

fn checksum(path: &str) -> io::Result<u32> {
    let (mut file, mut hasher) = (BufReader::new(File::open(path)?), crc32fast::Hasher::new());
    while let length @ 1.. = file.fill_buf()?.len() {
        hasher.update(file.buffer());
        file.consume(length);
    }
    Ok(hasher.finalize())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_command_is_split_at_spaces_outside_quotes_and_nothing_is_expanded() {
        let config: EngineConfig = "\"将棋 エンジン/go\" -x 'a b' $HOME;*".parse().unwrap();
        assert_eq!(config.program, "将棋 エンジン/go");
        assert_eq!(config.arguments, ["-x", "a b", "$HOME;*"]);
        assert!(" ".parse::<EngineConfig>().is_err() && "go 'on".parse::<EngineConfig>().is_err());
    }
}

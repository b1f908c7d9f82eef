//! `kyogeki net`: installing nets, and choosing the default one.

mod download;
mod get;
mod info;
mod install;
mod manage;
mod proxy;
#[cfg(test)]
mod tests;

use super::warn;
use crate::engine::Net;
use crate::net_store::{BUILT_IN, Editor, Store, StoredNet};
use serde_json::{Value, json};
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

const EXAMPLES: &str = "\
Examples:
  kyogeki net get tsuyoura11-micro
  kyogeki net install Suisho5.7z
  kyogeki net list
  kyogeki net use built-in";

/// Download, install and choose the nets that evaluate positions
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    job: Job,
    /// Print one JSON object for each net
    #[arg(long, global = true)]
    json: bool,
}

#[derive(clap::Subcommand)]
enum Job {
    Get(get::Arguments),
    Install(install::Arguments),
    Info(info::Arguments),
    /// List the nets, with a star on the default one
    #[command(after_help = "Examples:\n  kyogeki net list --json")]
    List,
    /// Make a net the default, which plays when EvalDir is empty
    #[command(after_help = "Examples:\n  kyogeki net use tsuyoura11-micro\n  kyogeki net use built-in")]
    Use {
        /// A name that `net list` shows
        name: String,
    },
    /// Delete an installed net
    #[command(after_help = "Examples:\n  kyogeki net remove tsuyoura11-mini")]
    Remove {
        /// A name that `net list` shows
        name: String,
    },
}

pub fn run(Arguments { job, json }: &Arguments) -> io::Result<ExitCode> {
    let json = *json;
    match job {
        Job::Get(arguments) => get::run(arguments, json),
        Job::Install(arguments) => install::run(arguments, json),
        Job::Info(arguments) => info::run(arguments, json),
        Job::List => manage::list(json),
        Job::Use { name } => manage::choose(name, json),
        Job::Remove { name } => manage::remove(name, json),
    }
}

fn lock(store: &Store) -> io::Result<Editor<'_>> {
    Editor::lock(store, || warn("waiting for another `kyogeki net` to finish"))
}

/// Loads the net as the engine would, and gives the remarks on its options file.
fn load(folder: &Path) -> Result<(Net, Vec<String>), String> {
    let mut notices = Vec::new();
    let net = Net::load(folder, None, |notice| notices.push(notice))?;
    Ok((net, notices))
}

/// The fields that every job prints of a net. `None` is the built-in one.
fn fields(net: Option<&StoredNet>, is_default: bool) -> Value {
    let folder = net.map(|net| net.folder.to_string_lossy());
    json!({ "name": name_of(net), "folder": folder, "default": is_default })
}

fn name_of(net: Option<&StoredNet>) -> &str {
    net.map_or(BUILT_IN, |net| &net.name)
}

fn print(json: bool, fields: &Value, text: &str) -> io::Result<()> {
    if json { writeln!(io::stdout(), "{fields}") } else { writeln!(io::stdout(), "{text}") }
}

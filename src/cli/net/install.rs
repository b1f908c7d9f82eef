//! `kyogeki net install`: a net from an archive or a folder.

use super::common::{fields, load, lock, print};
use crate::cli::common::language::{say, tr};
use crate::cli::warn;
use crate::engine::Options;
use crate::messages::{Message, message};
use crate::net_store::{self, Editor, Installed, KNOWN_NETS, KnownNet, Store, file_names, net_name};
use std::io;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

const EXAMPLES: &str = "\
Examples:
  kyogeki net install Suisho5.7z
  kyogeki net install YaneuraOu/eval --name hao
  kyogeki net install two-nets.zip --pick small/nn.bin";

/// Install a net from a 7z, a zip, a folder or an nn.bin, and make it the default
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The net may lie at any depth in it
    path: PathBuf,
    /// What to call it [default: the name of the archive or folder]
    #[arg(long, value_parser = parse_name)]
    name: Option<String>,
    /// Which net to take, if there are several: its path inside the archive or folder
    #[arg(long, value_name = "PATH")]
    pick: Option<String>,
}

fn parse_name(text: &str) -> Result<String, Message> {
    let name = net_name(text);
    if name == text { Ok(name) } else { Err(message!("net-bad-name", name)) }
}

pub fn run(Arguments { path, name, pick }: &Arguments, json: bool) -> io::Result<ExitCode> {
    let store = Store::of_user()?;
    let request = Request { path, name: name.as_deref(), pick: pick.as_deref(), known: &KNOWN_NETS };
    let installed = lock(&store)
        .and_then(|editor| request.install(&editor))
        .map_err(|cause| io::Error::from(message!("net-cannot-install", path, cause)))?;
    report(&installed, json)
}

pub(super) struct Request<'a> {
    pub path: &'a Path,
    pub name: Option<&'a str>,
    pub pick: Option<&'a str>,
    /// If it is one of these, it gets that one's name, licence and scale.
    pub known: &'a [KnownNet<'a>],
}

impl Request<'_> {
    /// Changes nothing unless the net loads.
    pub(super) fn install(&self, editor: &Editor) -> io::Result<Installed> {
        let staged = editor.work_folder("net")?;
        let own_name = net_store::stage(self.path, self.pick, &staged)?;
        let known = self.known.iter().find(|known| known.is_in(&staged));
        known.map_or(Ok(()), |known| known.complete(&staged))?;

        // The engine's messages name the work folder, which means nothing to the user.
        let staged_text = staged.to_string_lossy();
        let (net, mut notices) =
            load(&staged).map_err(|cause| io::Error::other(without_folder(&say(&cause), &staged_text)))?;
        notices.extend(net.stack_report().into_iter().chain([net.scale_report(Options::default().fv_scale)]));
        let name = self.name.or(known.map(|known| known.name)).unwrap_or(&own_name);
        let installed = editor.install(&staged, name)?;
        for notice in notices {
            warn(&say(&notice).replace(&*staged_text, &installed.net.folder.to_string_lossy()));
        }
        if installed.net.name.to_lowercase() != name.to_lowercase() {
            warn(&message!("net-name-taken", name, given = installed.net.name));
        }
        Ok(installed)
    }
}

fn without_folder(message: &str, folder: &str) -> String {
    let inside = format!("{folder}{}", std::path::MAIN_SEPARATOR);
    message.replace(&inside, "").replace(&format!(" {folder}"), "")
}

pub(super) fn report(Installed { net, was_present }: &Installed, json: bool) -> io::Result<ExitCode> {
    let (files, mut fields) = (file_names(&net.folder)?, fields(Some(net), true));
    let (name, folder, list) = (&net.name, &net.folder, Message::list(&files));
    let outcome = match was_present {
        true => message!("net-was-installed", name, folder, list),
        false => message!("net-installed", name, folder, list),
    };
    let text = tr!("net-is-default", outcome);
    fields["files"] = files.into();
    print(json, &fields, &text).map(|()| ExitCode::SUCCESS)
}

//! `kyogeki net get`: a known net from its author's site.

use super::common::lock;
use super::download::Downloader;
use super::install::{Request, report};
use crate::cli::common::language::tr;
use crate::cli::warn;
use crate::messages::{Message, message};
use crate::net_store::{Editor, Installed, KNOWN_NETS, KnownNet, Store, sha256};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use std::env;
use std::io::{self, Write};
use std::process::ExitCode;

const MIRROR_VARIABLE: &str = "KYOGEKI_NET_MIRROR";
const EXAMPLES: &str = "\
Examples:
  kyogeki net get tsuyoura11-micro

KYOGEKI_NET_MIRROR names another folder on the web that holds the archives.
HTTPS_PROXY, HTTP_PROXY, ALL_PROXY and NO_PROXY are honoured.";

/// Download a known net, check its SHA-256, install it, and make it the default
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[arg(value_name = "NAME", value_parser = known_net())]
    net: KnownNet<'static>,
}

fn known_net() -> impl TypedValueParser<Value = KnownNet<'static>> {
    PossibleValuesParser::new(KNOWN_NETS.map(|net| net.name))
        .try_map(|name| KNOWN_NETS.into_iter().find(|net| net.name == name).ok_or("it is not a known net"))
}

pub fn run(Arguments { net }: &Arguments, json: bool) -> io::Result<ExitCode> {
    let (store, variable) =
        (Store::of_user()?, |name: &str| env::var(name).ok().filter(|value| !value.trim().is_empty()));
    let address = net.address(variable(MIRROR_VARIABLE).as_deref().map(str::trim));
    let KnownNet { title, author, announcement, archive, archive_sha256, .. } = net;
    let author = Message::by_language(author, net.author_in_japanese);
    let credit = tr!("net-credit", title, author, licence = KnownNet::LICENCE, announcement);
    _ = writeln!(io::stderr(), "{credit}");

    let outcome =
        Downloader::new(&address, variable).and_then(|downloader| get(net, &downloader, &lock(&store)?));
    match outcome {
        Ok(installed) => report(&installed, json),
        Err(cause) => {
            warn(&message!("net-cannot-get", name = net.name, cause));
            let advice = tr!("net-by-hand", address = net.address(None), archive_sha256, archive);
            _ = writeln!(io::stderr(), "{advice}");
            Ok(ExitCode::FAILURE)
        }
    }
}

pub(super) fn get(net: &KnownNet, downloader: &Downloader, editor: &Editor) -> io::Result<Installed> {
    let path = &editor.work_folder("download")?.join(net.archive);
    downloader.save(path)?;
    let found = sha256(path)?;
    if found != net.archive_sha256 {
        return Err(io::Error::from(message!("net-wrong-hash", found)));
    }
    Request { path, name: Some(net.name), pick: None, known: &[*net] }.install(editor)
}

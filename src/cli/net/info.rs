//! `kyogeki net info`: what the engine makes of a net.

use super::common::{load, lock, print};
use crate::cli::common::language::tr;
use crate::cli::warn;
use crate::engine::{Net, Options};
use crate::eval::Family;
use crate::messages::{Message, ToMessage, message};
use crate::net_store::{self, BUILT_IN, Store};
use serde_json::json;
use std::io;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

const EXAMPLES: &str = "\
Examples:
  kyogeki net info YaneuraOu/eval
  kyogeki net info tsuyoura11-micro --json";

/// Show a net's family, shape, stack rule and scale
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// An nn.bin, its folder, a 7z, a zip, or a name that `net list` shows
    path: PathBuf,
}

pub fn run(Arguments { path }: &Arguments, json: bool) -> io::Result<ExitCode> {
    let (net, notices) = open(path)
        .map_err(|cause| io::Error::from(message!("engine-cannot-load-net", name = path, cause)))?;
    notices.iter().for_each(warn);
    let (network, option) = (&net.network, Options::default().fv_scale);
    let (shape, stacks, rule) = (network.shape(), network.stack_count(), network.stack_rule());
    let family = if shape.family == Family::Sfnn { "SFNN" } else { "classic" };
    let fields = json!({
        "family": family,
        "shape": network.name(),
        "stacks": stacks,
        "stack_rule": rule.as_ref().map(|(name, _)| name),
        "fv_scale": net.evaluation(option).scale,
    });
    let stacks =
        rule.map_or(stacks.to_message(), |(rule, reason)| message!("net-stacks-by", stacks, rule, reason));
    let family = if shape.family == Family::Sfnn { family.to_message() } else { message!("net-classic") };
    let text = tr!("net-info", family, shape = network.name(), stacks, scale = net.scale_report(option));
    print(json, &fields, &text).map(|()| ExitCode::SUCCESS)
}

fn open(path: &Path) -> io::Result<(Net, Vec<Message>)> {
    let load = |path: &Path| load(path).map_err(io::Error::from);
    if path == Path::new(BUILT_IN) {
        return Ok((Net::built_in(), Vec::new()));
    }
    if !path.exists() {
        let stores = [Store::of_user().ok(), Store::of_package()].into_iter().flatten();
        let mut nets = stores.flat_map(|store| store.nets().unwrap_or_default());
        return load(
            &nets.find(|net| Path::new(&net.name) == path).map_or(path.to_owned(), |net| net.folder),
        );
    }
    let is_archive = path
        .extension()
        .is_some_and(|ending| ["7z", "zip"].iter().any(|known| ending.eq_ignore_ascii_case(known)));
    if !is_archive && (path.is_file() || path.join("nn.bin").is_file()) {
        return load(path);
    }
    let store = Store::of_user()?;
    let editor = lock(&store)?;
    let staged = editor.work_folder("net")?;
    net_store::stage(path, None, &staged)?;
    load(&staged)
}

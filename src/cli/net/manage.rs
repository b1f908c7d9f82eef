//! `kyogeki net list`, `use` and `remove`.

use super::common::{fields, load, lock, name_of, print};
use crate::cli::common::language::tr;
use crate::cli::{Faults, warn};
use crate::messages::{message, pad_end};
use crate::net_store::{BUILT_IN, Store, StoredNet, default_net};
use crate::notation::{excerpt, printable};
use std::io;
use std::process::ExitCode;

/// The net that the package put beside the executable.
fn packaged_nets() -> io::Result<Vec<StoredNet>> {
    Store::of_package().map_or(Ok(Vec::new()), |store| store.nets())
}

fn named(nets: Vec<StoredNet>, name: &str) -> Option<StoredNet> {
    nets.into_iter().find(|net| net.name == name)
}

fn unknown(name: &str) -> io::Error {
    io::Error::from(message!("net-unknown", name = excerpt(name)))
}

pub(super) fn list(json: bool) -> io::Result<ExitCode> {
    let faults = Faults::default();
    let default = default_net().map_err(|cause| faults.report(cause)).ok();
    let (installed, packaged) = (Store::of_user()?.nets()?, packaged_nets()?);
    let rows = [(BUILT_IN, None)]
        .into_iter()
        .chain(packaged.iter().map(|net| ("packaged", Some(net))))
        .chain(installed.iter().map(|net| ("installed", Some(net))));
    for (kind, net) in rows {
        let is_default = default.as_ref().is_some_and(|default| default.as_ref() == net);
        let (mut fields, star) = (fields(net, is_default), if is_default { '*' } else { ' ' });
        fields["kind"] = kind.into();
        let place = match net {
            None => String::new(),
            Some(net) if kind == "packaged" => tr!("net-packaged-in", folder = net.folder),
            Some(net) => tr!("net-installed-in", folder = net.folder),
        };
        print(json, &fields, printable(&format!("{star} {} {place}", pad_end(name_of(net), 20))).trim_end())?;
    }
    Ok(faults.status())
}

pub(super) fn choose(name: &str, json: bool) -> io::Result<ExitCode> {
    let store = Store::of_user()?;
    let editor = lock(&store)?;
    let (net, is_packaged) = match named(store.nets()?, name) {
        Some(net) => (Some(net), false),
        None if name == BUILT_IN => (None, false),
        None => (Some(named(packaged_nets()?, name).ok_or_else(|| unknown(name))?), true),
    };
    if let Some(net) = &net {
        let (_, notices) =
            load(&net.folder).map_err(|cause| io::Error::from(message!("net-cannot-use", name, cause)))?;
        notices.iter().for_each(warn);
    }
    // Another copy of the program may have no packaged net, so the name of this one is not stored.
    if is_packaged { editor.forget_choice() } else { editor.choose(name) }?;
    print(json, &fields(net.as_ref(), true), &tr!("net-default-is", name)).map(|()| ExitCode::SUCCESS)
}

pub(super) fn remove(name: &str, json: bool) -> io::Result<ExitCode> {
    let store = Store::of_user()?;
    let editor = lock(&store)?;
    let Some(net) = named(store.nets()?, name) else {
        let is_fixed = name == BUILT_IN || named(packaged_nets()?, name).is_some();
        let fixed = || io::Error::from(message!("net-fixed", name));
        return Err(if is_fixed { fixed() } else { unknown(name) });
    };
    editor.remove(&net)?;
    print(json, &fields(Some(&net), false), &tr!("net-removed", name))?;
    let default = default_net()?;
    if !json {
        print(
            json,
            &fields(default.as_ref(), true),
            &tr!("net-default-is", name = name_of(default.as_ref())),
        )?;
    }
    Ok(ExitCode::SUCCESS)
}

//! Which entries of a source are the net and its companions.

use super::entry::{Entry, refusal};
use crate::messages::message;
use crate::net_store::name::plain_file_name;
use crate::net_store::store::NET_FILE;
use std::cmp::Reverse;
use std::collections::{BTreeMap, HashSet};
use std::io;

pub const OPTIONS_FILE: &str = "eval_options.txt";
/// Of each of these the one nearest to the net is kept.
const DATA_FILES: [&str; 3] = ["progress.bin", OPTIONS_FILE, "tag.json"];
/// Every text with one of these in its name is kept.
const TEXT_WORDS: [&str; 12] = [
    "licens",
    "licenc",
    "copying",
    "copyright",
    "notice",
    "gpl",
    "readme",
    "ライセンス",
    "規約",
    "説明",
    "読",
    "はじめに",
];
/// A text may also have no ending, or a number, as `GPL-3.0` has.
const TEXT_ENDINGS: [&str; 9] = ["txt", "md", "html", "htm", "pdf", "rtf", "rst", "ja", "en"];
const MAX_LISTED_NETS: usize = 10;

/// The folder, empty or with its last `/`, and the file's name.
fn split(path: &str) -> (&str, &str) {
    path.split_at(path.rfind('/').map_or(0, |at| at + 1))
}

pub(super) fn is_net(path: &str) -> bool {
    split(path).1.eq_ignore_ascii_case(NET_FILE)
}

fn is_text(name: &str) -> bool {
    let name = name.to_lowercase();
    let ending = name
        .rsplit_once('.')
        .map(|(_, ending)| ending)
        .filter(|ending| !ending.starts_with(char::is_numeric));
    !name.starts_with('.')
        && TEXT_WORDS.iter().any(|word| name.contains(word))
        && ending.is_none_or(|ending| TEXT_ENDINGS.contains(&ending))
}

/// `pick` is the path of a file, or of the folder that holds an `nn.bin`.
pub(super) fn find_net(entries: &[Entry], pick: Option<&str>) -> io::Result<usize> {
    let matching = |rule: &dyn Fn(&str) -> bool| -> Vec<usize> {
        (0..entries.len()).filter(|&index| rule(&entries[index].path)).collect()
    };
    let nets = matching(&is_net);
    let candidates = pick.map_or_else(
        || nets.clone(),
        |pick| {
            let slashed = pick.replace('\\', "/");
            let folder = format!("{}/", slashed.trim_end_matches('/'));
            matching(&|path| path == pick || path == slashed || (is_net(path) && split(path).0 == folder))
        },
    );
    let cause = match (&candidates[..], pick) {
        (&[net], _) => return Ok(net),
        _ if nets.is_empty() => return Err(refusal(message!("net-none-inside", net_file = NET_FILE))),
        ([], Some(pick)) => message!("net-none-at", pick),
        _ => message!("net-several", count = nets.len()),
    };
    let paths: Vec<_> = nets.iter().take(MAX_LISTED_NETS).map(|&net| entries[net].path.as_str()).collect();
    let rest = if nets.len() > paths.len() { ", ..." } else { "" };
    Err(refusal(message!("net-pick-one", cause, paths = paths.join(", "), rest)))
}

/// The name under which each chosen entry is stored. Companions lie in the net's folder, or in one above it.
pub(super) fn with_companions(entries: &[Entry], net: usize) -> BTreeMap<usize, String> {
    let net_folder = split(&entries[net].path).0;
    let mut near: Vec<_> = (entries.iter().map(|entry| split(&entry.path)).enumerate())
        .filter(|&(index, (folder, _))| index != net && net_folder.starts_with(folder))
        .collect();
    near.sort_by_key(|&(_, (folder, name))| (Reverse(folder.len()), name));

    // Compared in lower case, as Windows does.
    let (mut chosen, mut taken) = (BTreeMap::from([(net, NET_FILE.to_owned())]), HashSet::new());
    for (index, (_, name)) in near {
        let lower = name.to_lowercase();
        if DATA_FILES.contains(&lower.as_str()) {
            if taken.insert(lower.clone()) {
                chosen.insert(index, lower);
            }
        } else if is_text(name) {
            let mut stored = plain_file_name(name);
            while !taken.insert(stored.to_lowercase()) {
                stored = format!("{}-{stored}", chosen.len());
            }
            chosen.insert(index, stored);
        }
    }
    chosen
}

//! What the jobs of `kyogeki net` share: locking the store, loading a net and printing it.

use crate::cli::warn;
use crate::engine::Net;
use crate::messages::{Message, message};
use crate::net_store::{BUILT_IN, Editor, Store, StoredNet};
use serde_json::{Value, json};
use std::io::{self, Write};
use std::path::Path;

pub fn lock(store: &Store) -> io::Result<Editor<'_>> {
    Editor::lock(store, || warn(&message!("net-waiting")))
}

/// Loads the net as the engine would, and gives the remarks on its options file.
pub fn load(folder: &Path) -> Result<(Net, Vec<Message>), Message> {
    let mut notices = Vec::new();
    let net = Net::load(folder, None, |notice| notices.push(notice))?;
    Ok((net, notices))
}

/// The fields that every job prints of a net. `None` is the built-in one.
pub fn fields(net: Option<&StoredNet>, is_default: bool) -> Value {
    let folder = net.map(|net| net.folder.to_string_lossy());
    json!({ "name": name_of(net), "folder": folder, "default": is_default })
}

pub fn name_of(net: Option<&StoredNet>) -> &str {
    net.map_or(BUILT_IN, |net| &net.name)
}

pub fn print(json: bool, fields: &Value, text: &str) -> io::Result<()> {
    if json { writeln!(io::stdout(), "{fields}") } else { writeln!(io::stdout(), "{text}") }
}

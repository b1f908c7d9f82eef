//! A folder of nets: one subfolder for each, and a file that names the default.

use crate::eval::BUILT_IN;
use crate::files;
use crate::messages::{Message, message};
use crate::notation::{decode_file, lines};
use etcetera::BaseStrategy;
use std::path::PathBuf;
use std::{env, fs, io};

pub const NET_FILE: &str = "nn.bin";
pub(super) const CHOICE_FILE: &str = "default.toml";
pub(super) const VERSION: i64 = 1;
const MAX_CHOICE_BYTES: u64 = 1 << 20;
const HOME_VARIABLE: &str = "KYOGEKI_HOME";
/// Neither `net` nor `eval`, which lie beside the executable for other reasons.
const PACKAGE_FOLDER: &str = "packaged-net";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StoredNet {
    pub name: String,
    /// It holds `nn.bin` and the files that came with it.
    pub folder: PathBuf,
}

pub struct Store {
    pub(super) folder: PathBuf,
}

impl Store {
    /// The folder need not exist yet.
    pub fn at(folder: PathBuf) -> Self {
        Self { folder }
    }

    pub fn of_user() -> io::Result<Self> {
        let home = match env::var_os(HOME_VARIABLE).filter(|home| !home.is_empty()) {
            Some(home) => std::path::absolute(home)?,
            None => etcetera::base_strategy::choose_native_strategy()
                .map_err(|_| io::Error::from(message!("net-no-home", home_variable = HOME_VARIABLE)))?
                .data_dir()
                .join("kyogeki"),
        };
        Ok(Self::at(home.join("nets")))
    }

    pub fn of_package() -> Option<Self> {
        Some(Self::at(env::current_exe().ok()?.with_file_name(PACKAGE_FOLDER)))
    }

    /// In order of name. One whose `nn.bin` is gone is listed too, so that it can be removed.
    pub fn nets(&self) -> io::Result<Vec<StoredNet>> {
        if !self.folder.exists() {
            return Ok(Vec::new());
        }
        let mut nets = Vec::new();
        for entry in fs::read_dir(&self.folder).map_err(files::at(&self.folder))? {
            let entry = entry.map_err(files::at(&self.folder))?;
            if let Some(name) = entry.file_name().to_str().filter(|name| is_name(name) && *name != BUILT_IN)
                && entry.path().is_dir()
            {
                nets.push(StoredNet { name: name.to_owned(), folder: entry.path() });
            }
        }
        nets.sort_by(|one, other| one.name.cmp(&other.name));
        Ok(nets)
    }

    /// The name of the default net, if one was ever chosen here.
    pub fn choice(&self) -> io::Result<Option<String>> {
        let file = self.folder.join(CHOICE_FILE);
        if !file.exists() {
            return Ok(None);
        }
        let bytes = files::length(&file).and_then(|_| files::read(&file, MAX_CHOICE_BYTES))?;
        let name = chosen_in(&decode_file(&bytes));
        name.map(Some).map_err(|cause| files::at(&file)(message!("net-choose-again", cause)))
    }

    pub(super) fn chosen_net(&self, name: &str) -> io::Result<StoredNet> {
        let folder = self.folder.join(name);
        if !folder.join(NET_FILE).is_file() {
            let cause = message!("net-default-gone", name, folder = self.folder);
            return Err(message!("net-choose-again", cause).into());
        }
        Ok(StoredNet { name: name.to_owned(), folder })
    }
}

/// Hidden names are the store's own.
fn is_name(text: &str) -> bool {
    !text.is_empty() && !text.starts_with('.') && !text.contains(['/', '\\', ':'])
}

fn chosen_in(text: &str) -> Result<String, Message> {
    let damaged = || message!("net-choice-damaged");

    let table: toml::Table = lines(text).collect::<Vec<_>>().join("\n").parse().map_err(|_| damaged())?;
    match (
        table.get("version").and_then(toml::Value::as_integer),
        table.get("net").and_then(toml::Value::as_str),
    ) {
        (Some(version), _) if version > VERSION => Err(message!("net-choice-newer")),
        (Some(VERSION), Some(name)) if is_name(name) => Ok(name.to_owned()),
        _ => Err(damaged()),
    }
}

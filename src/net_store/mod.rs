//! The nets that a user has installed, and which of them is the default.

#[cfg(feature = "cli")]
mod copy;
#[cfg(feature = "cli")]
mod editor;
#[cfg(feature = "cli")]
mod known;
#[cfg(feature = "cli")]
mod name;
#[cfg(feature = "cli")]
mod source;
mod store;
#[cfg(all(test, feature = "cli"))]
mod tests;

pub use store::{BUILT_IN, Store, StoredNet};
#[cfg(feature = "cli")]
pub use {
    copy::{CopyError, copy_to_file},
    editor::{Editor, Installed, file_names},
    known::{KNOWN_NETS, KnownNet, sha256},
    name::net_name,
    source::stage,
};

use std::io;

/// The net that an empty `EvalDir` means: the one chosen by `kyogeki net`, else the package's. `None` is the built-in
/// one. It fails if the stored choice is damaged, or if the chosen net is gone.
pub fn default_net() -> io::Result<Option<StoredNet>> {
    // Unit tests must not play with the nets of whoever runs them.
    if cfg!(any(test, fuzzing)) {
        return Ok(None);
    }
    default_among([Store::of_user().ok(), Store::of_package()].iter().flatten())
}

/// The first store that has made a choice decides.
pub fn default_among<'a>(stores: impl IntoIterator<Item = &'a Store>) -> io::Result<Option<StoredNet>> {
    for store in stores {
        match store.choice()? {
            None => {}
            Some(name) if name == BUILT_IN => return Ok(None),
            Some(name) => return store.chosen_net(&name).map(Some),
        }
    }
    Ok(None)
}

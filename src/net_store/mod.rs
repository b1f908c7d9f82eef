//! The nets that a user has installed, and which of them is the default.

mod copy;
mod editor;
mod known;
mod name;
mod source;
mod store;
#[cfg(test)]
mod tests;

pub use crate::eval::BUILT_IN;
pub use copy::{CopyError, copy_to_file};
pub use editor::{Editor, Installed, file_names};
pub use known::{KNOWN_NETS, KnownNet, sha256};
pub use name::net_name;
pub use source::stage;
pub use store::{Store, StoredNet};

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

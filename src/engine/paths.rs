//! Finds the files that settings name.

use crate::files;
use std::env;
use std::path::{Path, PathBuf};

/// A relative path is sought in the working directory and then beside the executable, since hosts
/// differ in where they start an engine. One found in neither is taken from the first.
pub fn resolve_path(text: &str) -> PathBuf {
    find_under(Path::new(""), text)
        .or_else(|| find_under(&executable_folder()?, text))
        .unwrap_or_else(|| respelled(Path::new(""), unquoted(text)))
}

pub fn executable_folder() -> Option<PathBuf> {
    Some(env::current_exe().ok()?.parent()?.to_owned())
}

/// The file that `text` names from `folder`, as written, or else without quotes and with Windows spelling converted.
pub fn find_under(folder: &Path, text: &str) -> Option<PathBuf> {
    [folder.join(text), respelled(folder, unquoted(text))].into_iter().find(|path| files::exists(path))
}

/// Explorer's "Copy as path" adds the quotes.
fn unquoted(text: &str) -> &str {
    text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(text)
}

/// Settings that come from Windows have backslashes, and a zip from there may unpack to names in Shift_JIS.
#[cfg(unix)]
fn respelled(folder: &Path, text: &str) -> PathBuf {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;
    let text = text.replace('\\', "/");
    Path::new(&text).iter().fold(folder.to_owned(), |folder, name| {
        let (plain, name) = (folder.join(name), name.to_string_lossy());
        let encoded = folder.join(OsStr::from_bytes(&encoding_rs::SHIFT_JIS.encode(&name).0));
        if !plain.exists() && encoded.exists() { encoded } else { plain }
    })
}

#[cfg(not(unix))]
fn respelled(folder: &Path, text: &str) -> PathBuf {
    folder.join(text)
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::fs;

    #[test]
    fn a_path_may_have_quotes_and_either_separator() {
        let folder = tempfile::tempdir().unwrap();
        let inner = folder.path().join("評価 関数").join("表");
        fs::create_dir_all(&inner).unwrap();
        for text in ["評価 関数/表", r"評価 関数\表", r#""評価 関数\表\""#, r".\評価 関数\表"]
        {
            assert_eq!(find_under(folder.path(), text).as_ref(), Some(&inner), "{text}");
        }
        assert_eq!(find_under(folder.path(), r"評価 関数\裏"), None);
        assert_eq!(resolve_path(&format!("{}\\new.log", inner.display())), inner.join("new.log"));
    }

    #[test]
    #[cfg(target_os = "linux")]
    fn a_name_on_disk_may_be_in_shift_jis_or_hold_a_backslash() {
        use std::os::unix::ffi::OsStrExt;
        let folder = tempfile::tempdir().unwrap();
        // The second byte of this character is that of a backslash.
        let encoded = folder.path().join(std::ffi::OsStr::from_bytes(b"\x95\x5c")).join("水匠");
        let literal = folder.path().join(r"a\b");
        [&encoded, &literal].into_iter().try_for_each(fs::create_dir_all).unwrap();
        assert_eq!(find_under(folder.path(), r"表\水匠"), Some(encoded));
        assert_eq!(find_under(folder.path(), r"a\b"), Some(literal));
    }
}

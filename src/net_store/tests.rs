use super::store::{CHOICE_FILE, NET_FILE};
use super::*;
use crate::notation::saved_variously;
use std::fs;
use tempfile::TempDir;

fn store_with(nets: &[&str], choice: Option<&str>) -> (Store, TempDir) {
    let folder = tempfile::tempdir().unwrap();
    for name in nets {
        fs::create_dir(folder.path().join(name)).unwrap();
        fs::write(folder.path().join(name).join(NET_FILE), name).unwrap();
    }
    if let Some(name) = choice {
        fs::write(folder.path().join(CHOICE_FILE), format!("version = 1\nnet = '{name}'\n")).unwrap();
    }
    (Store::at(folder.path().to_owned()), folder)
}

fn default_name<'a>(stores: impl IntoIterator<Item = &'a Store>) -> Result<String, String> {
    let net = default_among(stores).map_err(|error| error.to_string())?;
    Ok(net.map_or(BUILT_IN.to_owned(), |net| net.name))
}

#[test]
fn the_users_choice_wins_over_the_packaged_net() {
    let (package, _folder) = store_with(&["packaged"], Some("packaged"));
    for (choice, expected) in [(None, "packaged"), (Some("mine"), "mine"), (Some(BUILT_IN), BUILT_IN)] {
        let (user, _folder) = store_with(&["mine"], choice);
        assert_eq!(default_name([&user, &package]).unwrap(), expected);
    }
}

#[test]
fn a_net_that_nobody_chose_is_not_the_default() {
    let (store, folder) = store_with(&["eval"], None);
    assert_eq!(default_name([&store, &Store::at(folder.path().join("absent"))]).unwrap(), BUILT_IN);
}

#[test]
fn a_damaged_choice_or_a_missing_net_is_an_error() {
    let (store, folder) = store_with(&["mine"], None);
    for (text, cause) in [
        ("", "damaged"),
        ("version = 1\nnet = ", "damaged"),
        ("version = 1\nnet = '../mine'", "damaged"),
        ("version = 2\nnet = 'mine'", "newer"),
        ("version = 1\nnet = 'other'", "other is gone"),
    ] {
        fs::write(folder.path().join(CHOICE_FILE), text).unwrap();
        let error = default_name([&store]).unwrap_err();
        assert!(error.contains(cause) && error.contains("kyogeki net use"), "{error}");
    }
}

#[test]
fn the_choice_is_read_however_an_editor_saved_it() {
    let (store, folder) = store_with(&["水匠5"], None);
    for bytes in saved_variously("version = 1\nnet = \"水匠5\"\n") {
        fs::write(folder.path().join(CHOICE_FILE), bytes).unwrap();
        assert_eq!(default_name([&store]).unwrap(), "水匠5");
    }
}

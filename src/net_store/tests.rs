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

fn install(store: &Store, contents: &str) -> std::io::Result<(String, bool)> {
    let editor = Editor::lock(store, || {})?;
    let staged = editor.work_folder("net")?;
    fs::write(staged.join(NET_FILE), contents)?;
    editor.install(&staged, "mine").map(|installed| (installed.net.name, installed.was_present))
}

#[test]
fn installing_under_a_taken_name_replaces_nothing() {
    let (store, folder) = store_with(&["mine"], None);
    for (contents, name, was_present) in [
        ("mint", "mine-2", false),
        ("mine", "mine", true),
        ("mine!", "mine-3", false),
        ("mint", "mine-2", true),
    ] {
        assert_eq!(install(&store, contents).unwrap(), (name.to_owned(), was_present));
        assert_eq!(default_name([&store]).unwrap(), name);
        assert_eq!(fs::read_to_string(folder.path().join(name).join(NET_FILE)).unwrap(), contents);
    }
}

#[test]
fn names_that_differ_only_in_case_are_one_name() {
    let (store, _folder) = store_with(&["Mine"], None);
    assert_eq!(install(&store, "Mine").unwrap(), ("Mine".to_owned(), true));
    assert_eq!(install(&store, "other").unwrap(), ("mine-2".to_owned(), false));
}

#[test]
fn a_net_that_cannot_be_made_the_default_is_not_installed() {
    let (store, folder) = store_with(&[], None);
    fs::create_dir(folder.path().join(CHOICE_FILE)).unwrap();
    assert!(install(&store, "net").is_err());
    assert_eq!(file_names(folder.path()).unwrap(), [".lock", CHOICE_FILE]);
}

#[test]
fn what_an_interrupted_install_left_is_neither_listed_nor_reused() {
    let (store, folder) = store_with(&[], None);
    fs::create_dir_all(folder.path().join(".unfinished/net")).unwrap();
    fs::write(folder.path().join(".unfinished/net/progress.bin"), "half").unwrap();
    assert_eq!(store.nets().unwrap(), []);
    install(&store, "net").unwrap();
    assert_eq!(file_names(folder.path()).unwrap(), [".lock", CHOICE_FILE, "mine"]);
    assert_eq!(file_names(&folder.path().join("mine")).unwrap(), [NET_FILE]);
}

#[test]
fn a_second_editor_waits_for_the_first() {
    let (store, _folder) = store_with(&[], None);
    let first = Editor::lock(&store, || {}).unwrap();
    let staged = first.work_folder("net").unwrap();
    fs::write(staged.join(NET_FILE), "net").unwrap();
    let _second = Editor::lock(&store, move || _ = first.install(&staged, "first").unwrap()).unwrap();
    assert_eq!(default_name([&store]).unwrap(), "first");
}

//! The Japanese twins of the users' pages.

use super::has_kana;
use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

fn pages(folder: &str) -> BTreeMap<String, String> {
    let paths = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder).read_dir().unwrap();
    let pages =
        paths.map(|entry| entry.unwrap().path()).filter(|path| path.extension() == Some("md".as_ref()));
    pages
        .map(|path| (path.file_name().unwrap().display().to_string(), fs::read_to_string(path).unwrap()))
        .collect()
}

#[test]
fn every_users_page_has_a_twin_in_japanese() {
    let (english, japanese) = (pages("docs"), pages("docs/ja"));
    assert_eq!(Vec::from_iter(english.keys()), Vec::from_iter(japanese.keys()));
    for (name, text) in japanese {
        assert!(has_kana(&text), "{name}");
    }
}

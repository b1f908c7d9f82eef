//! Names of nets and of their files, which must be plain file names on every system.

use super::BUILT_IN;
use super::store::CHOICE_FILE;
use crate::notation::decode_line;
use std::ffi::OsStr;

/// Three or four bytes each still fit a file name, with a number added.
const MAX_CHARACTERS: usize = 60;

/// The nearest name to `text` that needs no quotes in a shell, and is neither a path, nor hidden, nor a device.
pub fn plain_file_name(text: &str) -> String {
    let is_plain = |letter: char| letter.is_alphanumeric() || "-_.+".contains(letter);
    let words: Vec<_> = text.split(|letter| !is_plain(letter)).filter(|word| !word.is_empty()).collect();
    let name: String = words.join("-").chars().take(MAX_CHARACTERS).collect();
    match name.trim_matches(['.', '-']) {
        "" => "net".into(),
        name if is_windows_device(name) => format!("_{name}"),
        name => name.into(),
    }
}

fn is_windows_device(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or(name).to_ascii_uppercase();
    ["CON", "PRN", "AUX", "NUL"].contains(&stem.as_str())
        || ["COM", "LPT"].contains(&stem.strip_suffix(char::is_numeric).unwrap_or(""))
}

/// The nearest name to `text` that a net may have.
pub fn net_name(text: &str) -> String {
    let name = plain_file_name(text);
    let is_reserved = [BUILT_IN, CHOICE_FILE].iter().any(|reserved| name.eq_ignore_ascii_case(reserved));
    if is_reserved { format!("_{name}") } else { name }
}

/// A zip from Windows may have been unpacked to names in Shift_JIS.
pub fn text_of(name: &OsStr) -> String {
    name.to_str().map_or_else(|| decode_line(name.as_encoded_bytes()).into_owned(), str::to_owned)
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    #[test]
    fn a_name_keeps_its_letters_and_loses_what_a_system_would_misread() {
        for (text, name) in [
            ("水匠5", "水匠5"),
            ("Háo (2023)", "Háo-2023"),
            ("../..", "net"),
            (".staging", "staging"),
            ("--json", "json"),
            ("a:b\\c", "a-b-c"),
            ("nul.txt", "_nul.txt"),
            ("com1", "_com1"),
            ("Built-In", "_Built-In"),
            ("default.toml", "_default.toml"),
        ] {
            assert_eq!(net_name(text), name);
        }
    }

    proptest! {
        #![proptest_config(crate::rules::testing::seeded(256))]

        #[test]
        fn any_text_gives_one_visible_file_name(text in r"([./\\: -]|\PC){0,80}") {
            let name = net_name(&text);
            prop_assert!(!name.is_empty() && name.len() < 250 && !name.starts_with(['.', '-']));
            prop_assert!(!name.contains(['/', '\\', ':', ' ']));
        }
    }
}

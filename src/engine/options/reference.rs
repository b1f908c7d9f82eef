//! Checks `engine.toml` and `docs/options.md` in both languages against the table, or rewrites them if `REGENERATE` is set.

use super::settings_file::FORMAT_VERSION;
use super::{Domain, OptionSpec, Options};
use crate::messages::{JapaneseHelp, Language};
use std::path::Path;
use std::{env, fs};

const TABLE_RULE: &str = "|---|---|---|---|\n";
const JAPANESE_MEANINGS: &str = include_str!("../../../locales/ja/help/options.ftl");

fn check(file: &str, expected: impl FnOnce(&str) -> String) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(file);
    let found = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
    let expected = expected(&found);
    if env::var_os("REGENERATE").is_some() {
        fs::write(path, expected).unwrap();
    } else {
        assert!(found == expected, "{file} is stale: run REGENERATE=1 cargo test --lib options::reference");
    }
}

fn setting(OptionSpec { name, domain, default, meaning, .. }: &OptionSpec) -> String {
    match domain {
        Domain::Check | Domain::Spin { .. } => format!("\n# {meaning}\n{name} = {default}\n"),
        Domain::Text | Domain::File => format!("\n# {meaning}\n{name} = '{default}'\n"),
        Domain::Combo(words) => format!("\n# {meaning}\n{name} = '{default}' # {}\n", words.join(", ")),
    }
}

fn row(OptionSpec { name, domain, default, .. }: &OptionSpec, meaning: &str, language: Language) -> String {
    let [or_more, to, text, file, empty] = match language {
        Language::English => ["or more", "to", "text", "a file", "empty"],
        Language::Japanese => ["以上", "〜", "文字列", "ファイル", "空"],
    };
    let values = match domain {
        Domain::Check => "`true`, `false`".to_owned(),
        Domain::Spin { min, max } if *max >= i32::MAX.into() => format!("{min} {or_more}"),
        Domain::Spin { min, max } => format!("{min} {to} {max}"),
        Domain::Combo(words) => format!("`{}`", words.join("`, `")),
        Domain::Text => text.to_owned(),
        Domain::File => file.to_owned(),
    };
    let default = if default.is_empty() { empty.to_owned() } else { format!("`{default}`") };
    format!("| `{name}` | {default} | {values} | {meaning} |\n")
}

fn check_table(file: &str, rows: String) {
    check(file, |page| {
        let (before, rest) = page.split_once(TABLE_RULE).expect("the page has a table of four columns");
        let after: String = rest.split_inclusive('\n').skip_while(|line| line.starts_with('|')).collect();
        format!("{before}{TABLE_RULE}{rows}{after}")
    });
}

#[test]
fn engine_toml_lists_every_option_with_its_default() {
    let settings: String = Options::specs().iter().map(setting).collect();
    check("engine.toml", |_| {
        format!(
            "# Kyogeki's settings, each at its default. See docs/options.md.\n\
             # Write paths in single quotes, which keep backslashes as they are.\n\n\
             # The format of this file.\nversion = {FORMAT_VERSION}\n{settings}"
        )
    });
}

#[test]
fn the_manual_lists_every_option() {
    let rows = Options::specs().iter().map(|spec| row(spec, spec.meaning, Language::English)).collect();
    check_table("docs/options.md", rows);
}

#[test]
fn the_japanese_manual_lists_every_option() {
    let (specs, meanings) = (Options::specs(), JapaneseHelp::of(JAPANESE_MEANINGS));
    let meaning = |name| meanings.get(name).unwrap_or_else(|| panic!("options.ftl lacks {name}"));
    let rows = specs.iter().map(|spec| row(spec, &meaning(spec.name), Language::Japanese)).collect();
    check_table("docs/ja/options.md", rows);
    let entries = JAPANESE_MEANINGS.lines().filter(|line| line.starts_with(char::is_alphabetic));
    assert_eq!(entries.count(), specs.len(), "options.ftl explains an option that is gone");
}

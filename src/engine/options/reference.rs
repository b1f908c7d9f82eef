//! Checks `engine.toml` and `docs/options.md` against the table, or rewrites them if `REGENERATE` is set.

use super::settings_file::FORMAT_VERSION;
use super::{Domain, OptionSpec, Options};
use std::path::Path;
use std::{env, fs};

const TABLE_HEAD: &str = "| Option | Default | Values | Meaning |\n|---|---|---|---|\n";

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

fn row(OptionSpec { name, domain, default, meaning, .. }: &OptionSpec) -> String {
    let values = match domain {
        Domain::Check => "`true`, `false`".to_owned(),
        Domain::Spin { min, max } if *max >= i32::MAX.into() => format!("{min} or more"),
        Domain::Spin { min, max } => format!("{min} to {max}"),
        Domain::Combo(words) => format!("`{}`", words.join("`, `")),
        Domain::Text => "text".to_owned(),
        Domain::File => "a file".to_owned(),
    };
    let default = if default.is_empty() { "empty".to_owned() } else { format!("`{default}`") };
    format!("| `{name}` | {default} | {values} | {meaning} |\n")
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
    let rows: String = Options::specs().iter().map(row).collect();
    check("docs/options.md", |page| {
        let (before, rest) = page.split_once(TABLE_HEAD).expect("the page has the table's head");
        let after: String = rest.split_inclusive('\n').skip_while(|line| line.starts_with('|')).collect();
        format!("{before}{TABLE_HEAD}{rows}{after}")
    });
}

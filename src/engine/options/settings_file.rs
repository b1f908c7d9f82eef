//! Finds and reads `engine.toml`.

use super::Options;
use crate::engine::paths::executable_folder;
use crate::files;
use crate::messages::{Message, ToMessage, japanese, message};
use crate::notation::{decode_file, lines};
use std::path::Path;
use toml::de::{DeTable, DeValue};

pub(super) const FORMAT_VERSION: i64 = 1;
const FILE_NAME: &str = "engine.toml";
const MAX_FILE_BYTES: u64 = 1 << 20;

/// The defaults overlaid with the settings file, and what was wrong with that file.
/// Unless one is `named`, it is sought beside the executable and then in the working directory.
pub fn load_settings(named: Option<&Path>) -> (Options, Vec<Message>) {
    let (options, faults) = read(named);
    (Options { finds_installed_net: true, ..options }, faults)
}

fn read(named: Option<&Path>) -> (Options, Vec<Message>) {
    let usual = || {
        executable_folder()
            .map(|folder| folder.join(FILE_NAME))
            .into_iter()
            .chain([FILE_NAME.into()])
            .find(|path| path.exists())
    };
    let Some(path) = named.map(Path::to_owned).or_else(usual) else { return Default::default() };
    match files::read(&path, MAX_FILE_BYTES) {
        Ok(bytes) => {
            let (options, faults) = parse(&decode_file(&bytes));
            (options, faults.iter().map(|fault| Message::join([&path.to_message(), fault], ":")).collect())
        }
        Err(error) => (Options::default(), vec![message!("option-defaults-used", cause = error)]),
    }
}

/// Each fault starts with its line number. Bad TOML discards the whole file, and a bad setting only its line.
pub fn parse(text: &str) -> (Options, Vec<Message>) {
    // TOML has no lines that end in CR alone.
    let text = &lines(text).collect::<Vec<_>>().join("\n");
    let line_ends: Vec<_> = text.match_indices('\n').map(|(offset, _)| offset).collect();
    let line_at = |offset| line_ends.partition_point(|&end| end < offset) + 1;
    let mut options = Options::default();
    let faults = match DeTable::parse(text) {
        Ok(table) => {
            let mut entries: Vec<_> = table.get_ref().iter().collect();
            entries.sort_by_key(|(key, _)| key.span().start);
            let faults = entries.into_iter().filter_map(|(key, value)| {
                let fault = apply(&mut options, key.get_ref(), value.get_ref()).err()?;
                Some(Message::at(line_at(key.span().start), fault))
            });
            faults.collect()
        }
        Err(error) => {
            let line = line_at(error.span().map_or(0, |span| span.start));
            let has_backslash = text.lines().nth(line - 1).is_some_and(|line| line.contains('\\'));
            let mut cause = Message::by_language(error.message(), japanese!("option-bad-toml"));
            if has_backslash {
                cause = message!("option-with-hint", cause, hint = message!("option-quoting-hint"));
            }
            vec![Message::at(line, message!("option-defaults-used", cause))]
        }
    };
    (options, faults)
}

fn apply(options: &mut Options, key: &str, value: &DeValue<'_>) -> Result<(), Message> {
    let text = match value {
        // "eval\new" is good TOML, but not the path that its writer meant.
        DeValue::String(text) if text.contains(char::is_control) => {
            return Err(message!("option-control-character", key, hint = message!("option-quoting-hint")));
        }
        DeValue::String(text) if text.contains(char::REPLACEMENT_CHARACTER) => {
            return Err(message!("option-undecodable", key));
        }
        DeValue::String(text) => text.to_string(),
        DeValue::Integer(number) => i64::from_str_radix(number.as_str(), number.radix())
            .map_or_else(|_| number.to_string(), |number| number.to_string()),
        DeValue::Float(number) => number.to_string(),
        DeValue::Boolean(flag) => flag.to_string(),
        other => {
            return Err(message!("option-not-a-setting", key, kind = other.type_str()));
        }
    };
    if key.eq_ignore_ascii_case("version") {
        return check_version(&text);
    }
    options.set_leniently(key, &text).map_err(|error| error.to_message())?.map_or(Ok(()), Err)
}

fn check_version(text: &str) -> Result<(), Message> {
    match text.parse::<i64>() {
        Ok(1..=FORMAT_VERSION) => Ok(()),
        Ok(version @ 1..) => Err(message!("option-newer-version", version, format_version = FORMAT_VERSION)),
        _ => Err(message!("option-bad-version", text)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_reads_the_same_however_it_is_saved() {
        for bytes in crate::notation::saved_variously("# 設定\nThreads = 3\nEvalDir = '評価'\n") {
            let expected = Options { threads: 3, eval_dir: "評価".into(), ..Options::default() };
            assert_eq!(parse(&decode_file(&bytes)), (expected, vec![]));
        }
    }

    #[test]
    fn the_shipped_file_gives_the_defaults() {
        assert_eq!(parse(include_str!("../../../engine.toml")), (Options::default(), vec![]));
    }

    #[test]
    fn values_are_read_in_any_toml_spelling() {
        let (options, faults) =
            parse("threads = '3'\r\nUSI_Hash = 1_024\r\nMultiPV = 0x10\r\nEvalDir = 'C:\\評価'");
        assert_eq!(faults, []);
        assert_eq!((options.threads, options.hash_mb, options.multi_pv), (3, 1024, 16));
        assert_eq!(options.eval_dir, "C:\\評価");
    }

    #[test]
    fn bad_toml_is_reported_with_its_line_and_discards_the_file() {
        let (options, faults) = parse("Threads = 2\n\nEvalDir = \"C:\\shogi\"\n");
        assert_eq!(options, Options::default());
        assert!(
            matches!(&faults[..], [fault] if fault.to_string().starts_with("3: ") && fault.to_string().contains("in single quotes")),
            "{faults:?}"
        );
    }

    #[test]
    fn a_bad_setting_is_reported_with_its_line_and_the_rest_are_kept() {
        for (line, cause) in [
            ("Thread = 2", "no option named 'Thread'"),
            ("Threads = 1.5", "not '1.5'"),
            ("Threads = 0", "0 becomes 1"),
            ("Threads = [2]", "TOML array"),
            ("[engine]", "TOML table"),
            ("EvalDir = \"eval\\new\"", "in single quotes"),
            ("EvalDir = 'caf\u{fffd}'", "save the file as UTF-8"),
            ("version = 2", "newer"),
            ("version = 0", "from 1"),
        ] {
            let (options, faults) = parse(&format!("MultiPV = 4\n{line}\n"));
            assert_eq!(options, Options { multi_pv: 4, ..Options::default() }, "{line}");
            assert!(
                matches!(&faults[..], [fault] if fault.to_string().starts_with("2: ") && fault.to_string().contains(cause)),
                "{faults:?}"
            );
        }
    }
}

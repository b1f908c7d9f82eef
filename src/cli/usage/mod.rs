//! Parsing the arguments, with help and usage errors in the user's language.
//!
//! clap speaks only English. So the arguments are parsed as usual, which costs the engine's start nothing, and only
//! if that ends in help or an error are they parsed again: by the command that `help` has put into Japanese, with
//! `errors` wording the refusal.

mod errors;
mod help;

use super::common::language;
use crate::messages::Language;
use clap::Parser;
use std::ffi::OsString;

/// The subcommands that speak Japanese. The rest are for engine authors.
const TRANSLATED: [&str; 4] = ["solve", "analyse", "convert", "net"];

/// Also sets the language of this run. Exits after help or a usage error.
pub fn parse<Arguments: Parser>() -> Arguments {
    let mut words: Vec<_> = std::env::args_os().collect();
    let chosen = take_language(&mut words);
    let language = || chosen.unwrap_or_else(language::of_user);
    let subcommand = words.iter().skip(1).find(|word| *word != "help").and_then(|word| word.to_str());
    if subcommand.is_some_and(|name| TRANSLATED.contains(&name)) {
        language::set(language());
    }
    Arguments::try_parse_from(&words).unwrap_or_else(|error| {
        let command = Arguments::command();
        let is_english_only = |name| !TRANSLATED.contains(&name) && command.find_subcommand(name).is_some();
        if subcommand.is_some_and(is_english_only) || language() == Language::English {
            error.exit()
        }
        errors::exit(&help::in_japanese(command).try_get_matches_from(&words).err().unwrap_or(error))
    })
}

/// The last valid `--lang`. One that leads is taken out, since clap lets no flag stand before a subcommand.
fn take_language(words: &mut Vec<OsString>) -> Option<Language> {
    let mut chosen = None;
    let mut index = 1;
    while let Some(word) = words.get(index).filter(|word| *word != "--") {
        let (value, length) = match word.to_str() {
            Some("--lang") => (words.get(index + 1).and_then(|value| value.to_str()), 2),
            word => (word.and_then(|word| word.strip_prefix("--lang=")), 1),
        };
        let named = Language::ALL.into_iter().find(|language| Some(language.code()) == value);
        chosen = named.or(chosen);
        match named {
            Some(_) if index == 1 => drop(words.drain(1..=length)),
            _ => index += 1,
        }
    }
    chosen
}

#[cfg(test)]
mod tests {
    use super::*;
    use Language::{English, Japanese};

    #[test]
    fn the_last_language_counts_and_only_a_leading_one_is_taken_out() {
        for (line, expected, left) in [
            ("k", None, "k"),
            ("k --lang ja solve a", Some(Japanese), "k solve a"),
            ("k --lang=ja --lang en net list", Some(English), "k net list"),
            ("k --lang en solve a --lang=ja", Some(Japanese), "k solve a --lang=ja"),
            ("k solve --output --lang ja a", Some(Japanese), "k solve --output --lang ja a"),
            ("k solve -- --lang ja", None, "k solve -- --lang ja"),
            ("k --lang fr solve", None, "k --lang fr solve"),
            ("k --lang", None, "k --lang"),
        ] {
            let mut words = line.split(' ').map(OsString::from).collect();
            assert_eq!((take_language(&mut words), words.join(" ".as_ref())), (expected, left.into()));
        }
    }
}

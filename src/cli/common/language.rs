//! The language of this run: that of `--lang`, or else the user's.

use crate::messages::{Language, ToMessage};

use std::sync::OnceLock;

static LANGUAGE: OnceLock<Language> = OnceLock::new();

// Only for clap to check and explain. `usage` reads the flag itself, since help needs it before parsing ends.
#[derive(clap::Args)]
pub struct LanguageFlag {
    /// The language of solve, analyse, convert and net: ja or en [default: the locale's]
    #[arg(long, global = true, value_name = "LANG", hide_possible_values = true, display_order = 100)]
    #[arg(value_parser = Language::ALL.map(Language::code))]
    lang: Option<String>,
}

/// Only the first call counts. Without one, as under USI, the language is English.
pub fn set(language: Language) {
    LANGUAGE.get_or_init(|| language);
}

pub fn current() -> Language {
    LANGUAGE.get().copied().unwrap_or_default()
}

pub fn say(text: &(impl ToMessage + ?Sized)) -> String {
    text.to_message().text(current())
}

/// `message!`, as a `String` in the language of this run.
macro_rules! tr {
    ($($call:tt)+) => { $crate::cli::common::language::say(&$crate::messages::message!($($call)+)) };
}
pub(crate) use tr;

pub fn of_user() -> Language {
    of_environment(|name| std::env::var(name).ok()).or_else(of_system).unwrap_or_default()
}

/// As gettext does: `LANGUAGE` is a list that comes before any locale but `C`. `None` if nothing is set.
fn of_environment(variable: impl Fn(&str) -> Option<String>) -> Option<Language> {
    let value = |name| variable(name).filter(|value| !value.is_empty());
    let locale = ["LC_ALL", "LC_MESSAGES", "LANG"].into_iter().find_map(value);
    let is_plain = locale.as_ref().is_some_and(|name| matches!(name.split('.').next(), Some("C" | "POSIX")));
    let list = value("LANGUAGE").filter(|_| !is_plain);
    let listed = list.and_then(|list| list.split(':').find_map(Language::of_locale));
    listed.or(locale.map(|name| Language::of_locale(&name).unwrap_or_default()))
}

/// The language of the user's desktop.
#[cfg(any(windows, target_os = "macos"))]
fn of_system() -> Option<Language> {
    Language::of_locale(&sys_locale::get_locale()?)
}

#[cfg(not(any(windows, target_os = "macos")))]
fn of_system() -> Option<Language> {
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use Language::{English, Japanese};

    #[test]
    fn the_variables_of_the_locale_rank_as_in_gettext() {
        for (variables, expected) in [
            ("", None),
            ("LANG=", None),
            ("LANG=ja_JP.UTF-8", Some(Japanese)),
            ("LANG=ja", Some(Japanese)),
            ("LANG=jam_JM", Some(English)),
            ("LANG=fr_FR.UTF-8", Some(English)),
            ("LANG=ja_JP.UTF-8 LC_MESSAGES=en_US.UTF-8", Some(English)),
            ("LANG=en_US LC_MESSAGES=en_US LC_ALL=ja_JP", Some(Japanese)),
            ("LANG=ja_JP LC_ALL=", Some(Japanese)),
            ("LANG=en_US LANGUAGE=fr:ja:en", Some(Japanese)),
            ("LANG=ja_JP LANGUAGE=en_GB:ja", Some(English)),
            ("LANG=ja_JP LANGUAGE=fr", Some(Japanese)),
            ("LANGUAGE=ja", Some(Japanese)),
            ("LC_ALL=C LANGUAGE=ja", Some(English)),
            ("LANG=C.UTF-8 LANGUAGE=ja", Some(English)),
        ] {
            let variable = |name: &str| {
                variables.split(' ').find_map(|it| Some(it.strip_prefix(name)?.strip_prefix('=')?.to_owned()))
            };
            assert_eq!(of_environment(variable), expected, "{variables}");
        }
    }
}

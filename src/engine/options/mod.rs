//! The engine's settings. One table yields the `option` lines, `engine.toml` and the reference page.
//!
//! - `table`: every option. `kinds` says what values each kind admits.
//! - `foreign`: the options of other engines that are accepted.
//! - `settings_file`: reads `engine.toml`.
//! - `reference`: the test that keeps `engine.toml` and the manual in step with the table.

mod foreign;
mod kinds;
#[cfg(test)]
mod reference;
pub(super) mod settings_file;
mod table;

pub use kinds::{Domain, EMPTY_TEXT};
pub use settings_file::load_settings;
pub use table::{MateGoal, OptionSpec, Options, ParallelSearch};

use crate::messages::{Message, ToMessage, display_in_english, message};
use foreign::Translation;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum OptionError {
    Unknown(String),
    Value { name: &'static str, domain: Domain, text: String },
}

impl ToMessage for OptionError {
    fn to_message(&self) -> Message {
        match self {
            Self::Unknown(name) => message!("option-unknown", name),
            Self::Value { name, domain, text } => message!("option-bad-value", name, domain, text),
        }
    }
}

display_in_english!(OptionError);

impl Options {
    /// Names and words match without case. Returns a notice if a number is clamped, or if another engine's
    /// option is ignored.
    pub fn set(&mut self, name: &str, text: &str) -> Result<Option<Message>, OptionError> {
        let text = text.trim();
        match foreign::translate(name, text) {
            None => self.set_declared(name, text),
            Some((name, Translation::Ignored(reason))) => Ok(Some(message!("option-ignored", name, reason))),
            Some((name, Translation::Takes(domain))) => {
                Err(OptionError::Value { name, domain, text: text.to_owned() })
            }
            Some((_, Translation::Sets(ours, value))) => {
                ours.iter().try_fold(None, |notice, name| Ok(self.set_declared(name, &value)?.or(notice)))
            }
        }
    }

    fn set_declared(&mut self, name: &str, text: &str) -> Result<Option<Message>, OptionError> {
        let OptionSpec { name, domain, store, .. } = Self::specs()
            .into_iter()
            .find(|spec| spec.name.eq_ignore_ascii_case(name))
            .ok_or_else(|| OptionError::Unknown(name.to_owned()))?;
        let Some(admitted) = domain.admit(text) else {
            return Err(OptionError::Value { name, domain, text: text.to_owned() });
        };
        store(self, &admitted.value);
        Ok(admitted.clamped.then(|| message!("option-clamped", name, domain, text, value = admitted.value)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rules::EnteringKingRule;

    #[test]
    fn every_declared_value_can_be_set() {
        for spec in Options::specs() {
            let mut options = Options::default();
            let values = match &spec.domain {
                Domain::Check => vec!["true".to_owned(), "false".to_owned()],
                Domain::Spin { min, max } => vec![min.to_string(), max.to_string()],
                Domain::Combo(words) => words.iter().map(ToString::to_string).collect(),
                Domain::Text | Domain::File => vec!["text".to_owned()],
            };
            for value in values.iter().filter(|&value| *value != spec.default) {
                assert_eq!(options.set(spec.name, value), Ok(None), "{}", spec.name);
                assert_ne!(options, Options::default(), "{} = {value}", spec.name);
            }
            assert_eq!(options.set(spec.name, &spec.default), Ok(None), "{}", spec.name);
            assert_eq!(options, Options::default(), "{}", spec.name);
        }
    }

    #[test]
    fn names_aliases_and_words_match_without_case() {
        let mut options = Options::default();
        for (name, text) in [("usi_multipv", "3"), ("USI_PONDER", "True"), ("enteringkingrule", "tryrule")] {
            options.set(name, text).unwrap();
        }
        assert_eq!((options.multi_pv, options.ponder), (3, true));
        assert_eq!(options.entering_king_rule, EnteringKingRule::Try);
    }

    #[test]
    fn a_number_out_of_range_is_clamped_with_a_notice() {
        let mut options = Options::default();
        let notice = options.set("USI_Hash", "-5").unwrap().unwrap();
        assert_eq!(notice.to_string(), "USI_Hash takes a whole number from 1 to 1048576, so -5 becomes 1");
        assert!(options.set("Threads", &"9".repeat(60)).unwrap().is_some());
        assert_eq!((options.hash_mb, options.threads), (1, 1024));
    }

    #[test]
    fn a_refused_value_changes_nothing() {
        let mut options = Options::default();
        for (name, text) in [("Threads", "many"), ("Threads", ""), ("USI_Ponder", "2"), ("SplitWaiting", "x")]
        {
            assert!(matches!(options.set(name, text), Err(OptionError::Value { .. })), "{name} = {text}");
        }
        assert_eq!(options, Options::default());
    }

    #[test]
    fn the_empty_marker_clears_a_text() {
        let mut options = Options { eval_dir: "eval".to_owned(), ..Options::default() };
        options.set("EvalDir", EMPTY_TEXT).unwrap();
        assert_eq!(options.eval_dir, "");
    }
}

//! The engine's settings. One table yields the `option` lines, `engine.toml` and the reference page.
//!
//! - `table`: every option. `kinds` says what values each kind admits, and `error` why one is refused.
//! - `foreign`: the options of other engines that are accepted.
//! - `settings_file`: reads `engine.toml`.
//! - `reference`: the test that keeps `engine.toml` and the manual in step with the table.

mod error;
mod foreign;
mod kinds;
#[cfg(all(test, feature = "cli"))]
mod reference;
#[cfg(feature = "cli")]
pub(super) mod settings_file;
mod table;

pub use error::{OptionError, OptionErrorKind};
pub use kinds::{Domain, EMPTY_TEXT};
#[cfg(feature = "cli")]
pub use settings_file::load_settings;
pub use table::{MateGoal, OptionSpec, Options, ParallelSearch};

use crate::messages::{Message, message};
use foreign::Translation;
use std::fmt::Display;

/// What becomes of a number out of range, and of another engine's option that has no use here.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Strictness {
    Refuse,
    /// The number is clamped and the option ignored, with a notice.
    Tolerate,
}

impl Options {
    /// Sets an option as USI's `setoption` would. Names and words match in any case.
    ///
    /// A number out of range is refused, not clamped, and then nothing changes. A file is not opened until a search.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let mut options = Options::default();
    /// options.set("MateLine", "shortest")?;
    /// assert!(options.set("USI_Hash", 0).is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn set(&mut self, name: &str, value: impl Display) -> Result<(), OptionError> {
        let mut changed = self.clone();
        changed.apply(name, &value.to_string(), Strictness::Refuse)?;
        *self = changed;
        Ok(())
    }

    /// The value of an option, in the words that [`Options::set`] takes.
    ///
    /// ```
    /// # use kyogeki::*;
    /// assert_eq!(Options::default().get("USI_Hash").as_deref(), Some("256"));
    /// ```
    pub fn get(&self, name: &str) -> Option<String> {
        self.values().into_iter().find(|pair| pair.0.eq_ignore_ascii_case(name)).map(|pair| pair.1)
    }

    /// For people's saved settings. Returns a notice if a number is clamped, or another engine's option is ignored.
    pub(crate) fn set_leniently(&mut self, name: &str, text: &str) -> Result<Option<Message>, OptionError> {
        self.apply(name, text, Strictness::Tolerate)
    }

    fn apply(
        &mut self,
        name: &str,
        text: &str,
        strictness: Strictness,
    ) -> Result<Option<Message>, OptionError> {
        let text = text.trim();
        match foreign::translate(name, text) {
            None => self.set_declared(name, text, strictness),
            Some((name, Translation::Ignored(reason))) => {
                let notice = message!("option-ignored", name, reason);
                if strictness == Strictness::Refuse {
                    Err(OptionError::unknown(notice))
                } else {
                    Ok(Some(notice))
                }
            }
            Some((name, Translation::Takes(domain))) => Err(OptionError::bad_value(name, &domain, text)),
            Some((_, Translation::Sets(ours, value))) => ours
                .iter()
                .try_fold(None, |notice, name| Ok(self.set_declared(name, &value, strictness)?.or(notice))),
        }
    }

    fn set_declared(
        &mut self,
        name: &str,
        text: &str,
        strictness: Strictness,
    ) -> Result<Option<Message>, OptionError> {
        let OptionSpec { name, domain, store, .. } = Self::specs()
            .into_iter()
            .find(|spec| spec.name.eq_ignore_ascii_case(name))
            .ok_or_else(|| OptionError::unknown(message!("option-unknown", name)))?;
        let admitted =
            domain.admit(text).filter(|admitted| !admitted.clamped || strictness == Strictness::Tolerate);
        let admitted = admitted.ok_or_else(|| OptionError::bad_value(name, &domain, text))?;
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
                assert_eq!(options.set_leniently(spec.name, value), Ok(None), "{}", spec.name);
                assert_ne!(options, Options::default(), "{} = {value}", spec.name);
            }
            assert_eq!(options.set_leniently(spec.name, &spec.default), Ok(None), "{}", spec.name);
            assert_eq!(options, Options::default(), "{}", spec.name);
        }
    }

    #[test]
    fn names_aliases_and_words_match_without_case() {
        let mut options = Options::default();
        for (name, text) in [("usi_multipv", "3"), ("USI_PONDER", "True"), ("enteringkingrule", "tryrule")] {
            options.set_leniently(name, text).unwrap();
        }
        assert_eq!((options.multi_pv, options.ponder), (3, true));
        assert_eq!(options.entering_king_rule, EnteringKingRule::Try);
    }

    #[test]
    fn a_number_out_of_range_is_clamped_with_a_notice() {
        let mut options = Options::default();
        let notice = options.set_leniently("USI_Hash", "-5").unwrap().unwrap();
        assert_eq!(notice.to_string(), "USI_Hash takes a whole number from 1 to 1048576, so -5 becomes 1");
        assert!(options.set_leniently("Threads", &"9".repeat(60)).unwrap().is_some());
        assert_eq!((options.hash_mb, options.threads), (1, 1024));
    }

    #[test]
    fn a_refused_value_changes_nothing() {
        let mut options = Options::default();
        for (name, text) in [("Threads", "many"), ("Threads", ""), ("USI_Ponder", "2"), ("SplitWaiting", "x")]
        {
            assert!(
                matches!(options.set_leniently(name, text), Err(error) if error.kind() == OptionErrorKind::BadValue),
                "{name} = {text}"
            );
        }
        assert_eq!(options, Options::default());
    }

    #[test]
    fn the_empty_marker_clears_a_text() {
        let mut options = Options { eval_dir: "eval".to_owned(), ..Options::default() };
        options.set_leniently("EvalDir", EMPTY_TEXT).unwrap();
        assert_eq!(options.eval_dir, "");
    }
}

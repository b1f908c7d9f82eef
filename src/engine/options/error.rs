//! Why an option is not set.

use super::Domain;
use crate::messages::{Message, ToMessage, display_in_english, message};

/// Why an option was not set.
///
/// ```
/// # use kyogeki::*;
/// let error = Options::default().set("Threads", 0).unwrap_err();
/// assert_eq!(error.to_string(), "Threads takes a whole number from 1 to 1024, not '0'");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct OptionError {
    kind: OptionErrorKind,
    text: Message,
}

/// What an [`OptionError`] is about.
///
/// ```
/// # use kyogeki::*;
/// assert_eq!(Options::default().set("Thread", 2).unwrap_err().kind(), OptionErrorKind::Unknown);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum OptionErrorKind {
    /// The engine has no option of that name.
    Unknown,
    /// The option does not take that value.
    BadValue,
}

impl OptionError {
    pub(super) fn unknown(text: Message) -> Self {
        Self { kind: OptionErrorKind::Unknown, text }
    }

    pub(super) fn bad_value(name: &str, domain: &Domain, text: &str) -> Self {
        Self { kind: OptionErrorKind::BadValue, text: message!("option-bad-value", name, domain, text) }
    }

    /// What it is about.
    ///
    /// ```
    /// # use kyogeki::*;
    /// assert_eq!(Options::default().set("Threads", "many").unwrap_err().kind(), OptionErrorKind::BadValue);
    /// ```
    pub fn kind(&self) -> OptionErrorKind {
        self.kind
    }
}

impl ToMessage for OptionError {
    fn to_message(&self) -> Message {
        self.text.clone()
    }
}

display_in_english!(OptionError);

//! The kinds of option: what text each admits, and how that text maps to a field.

use crate::messages::{Message, ToMessage, message};
use std::num::IntErrorKind;
use std::ops::RangeInclusive;
use std::str::FromStr;

/// How USI writes the empty string.
pub const EMPTY_TEXT: &str = "<empty>";

/// The values that an option takes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Domain {
    Check,
    Spin {
        min: i64,
        max: i64,
    },
    Combo(Vec<&'static str>),
    Text,
    /// Text for which a GUI offers a file chooser.
    File,
}

/// A value in its one proper spelling.
pub(super) struct Admitted {
    pub value: String,
    pub clamped: bool,
}

impl Domain {
    pub(super) fn admit(&self, text: &str) -> Option<Admitted> {
        let exact = |value: &str| Admitted { value: value.to_owned(), clamped: false };
        let one_of =
            |words: &[&str]| words.iter().copied().find(|word| word.eq_ignore_ascii_case(text)).map(exact);
        match self {
            Self::Check => one_of(&["true", "false"]),
            Self::Combo(words) => one_of(words),
            Self::Text | Self::File => Some(exact(if text == EMPTY_TEXT { "" } else { text })),
            &Self::Spin { min, max } => {
                let asked = saturating_number(text)?;
                let value = asked.clamp(min.into(), max.into());
                Some(Admitted { value: value.to_string(), clamped: value != asked })
            }
        }
    }
}

fn saturating_number(text: &str) -> Option<i128> {
    match text.parse::<i128>().map_err(|error| *error.kind()) {
        Err(IntErrorKind::PosOverflow) => Some(i128::MAX),
        Err(IntErrorKind::NegOverflow) => Some(i128::MIN),
        other => other.ok(),
    }
}

impl ToMessage for Domain {
    fn to_message(&self) -> Message {
        match self {
            Self::Check => message!("option-check"),
            Self::Spin { min, max } => message!("option-spin", min, max),
            Self::Combo(words) => message!("option-combo", words = Message::list(words)),
            Self::Text | Self::File => message!("option-text"),
        }
    }
}

/// Ties a domain to a field of type `T`.
pub(super) trait Kind<T> {
    fn domain(&self) -> Domain;
    fn write(&self, value: &T) -> String;
    fn read(&self, admitted: &str) -> Option<T>;
}

pub(super) struct Check;
pub(super) struct Spin(pub RangeInclusive<i64>);
pub(super) struct Combo<T: 'static>(pub &'static [(&'static str, T)]);
pub(super) struct Text;
pub(super) struct File;

/// A kind whose field reads and writes itself.
trait Plain {
    fn domain(&self) -> Domain;
}

impl Plain for Check {
    fn domain(&self) -> Domain {
        Domain::Check
    }
}

impl Plain for Spin {
    fn domain(&self) -> Domain {
        Domain::Spin { min: *self.0.start(), max: *self.0.end() }
    }
}

impl Plain for Text {
    fn domain(&self) -> Domain {
        Domain::Text
    }
}

impl Plain for File {
    fn domain(&self) -> Domain {
        Domain::File
    }
}

impl<K: Plain, T: FromStr + ToString> Kind<T> for K {
    fn domain(&self) -> Domain {
        Plain::domain(self)
    }

    fn write(&self, value: &T) -> String {
        value.to_string()
    }

    fn read(&self, admitted: &str) -> Option<T> {
        admitted.parse().ok()
    }
}

impl<T: Copy + PartialEq> Kind<T> for Combo<T> {
    fn domain(&self) -> Domain {
        Domain::Combo(self.0.iter().map(|&(word, _)| word).collect())
    }

    fn write(&self, value: &T) -> String {
        self.0.iter().filter(|(_, choice)| choice == value).map(|&(word, _)| word).collect()
    }

    fn read(&self, admitted: &str) -> Option<T> {
        self.0.iter().find(|&&(word, _)| word == admitted).map(|&(_, choice)| choice)
    }
}

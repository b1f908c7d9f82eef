//! A sentence or phrase with its arguments, which can be shown in either language.

use super::{Language, catalogue};
use std::borrow::Cow;
use std::fmt;
use std::path::{Path, PathBuf};

/// `Display` gives English. It is serialised as a structure, for the ranks of a cluster, so JSON takes `to_string()`.
#[derive(Clone, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "cluster", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Message(Body);

#[derive(Clone, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "cluster", derive(serde::Serialize, serde::Deserialize))]
enum Body {
    /// An id in the catalogue, and named arguments.
    Entry(Cow<'static, str>, Box<[(Cow<'static, str>, Message)]>),
    Verbatim(String),
    /// Kept as a number so that English can choose a plural.
    Number(i32),
    /// English, then Japanese.
    ByLanguage(Box<[Message; 2]>),
    Sequence(Vec<Message>),
}

/// `message!("topic-id", name = value, other)`: an entry of `locales/*/topic.ftl`. Each value is a [`ToMessage`].
macro_rules! message {
    (@value $name:ident) => { $name };
    (@value $name:ident $value:expr) => { $value };
    ($id:literal $(, $name:ident $(= $value:expr)?)* $(,)?) => {
        $crate::messages::Message::entry($id, [$((
            stringify!($name),
            $crate::messages::ToMessage::to_message(&$crate::messages::message!(@value $name $($value)?)),
        )),*])
    };
}
pub(crate) use message;

/// The same for an entry that only the Japanese file has, because the English comes from the system or from a library.
macro_rules! japanese {
    ($($call:tt)+) => { $crate::messages::message!($($call)+) };
}
pub(crate) use japanese;

/// Gives a [`ToMessage`] type its English message as its `Display`.
macro_rules! display_in_english {
    ($($type:ty),+) => {$(
        impl std::fmt::Display for $type {
            fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
                $crate::messages::ToMessage::to_message(self).fmt(out)
            }
        }
    )+};
}
pub(crate) use display_in_english;

impl Message {
    /// For `message!`, whose calls the tests compare with the catalogue.
    pub fn entry<const N: usize>(id: &'static str, arguments: [(&'static str, Self); N]) -> Self {
        Self(Body::Entry(id.into(), arguments.map(|(name, value)| (name.into(), value)).into()))
    }

    /// The same in both languages: a name, a move, a formatted number.
    pub fn verbatim(text: impl fmt::Display) -> Self {
        Self(Body::Verbatim(text.to_string()))
    }

    /// For what the catalogue cannot word: a square in each notation, or the English of another library's error.
    pub fn by_language(english: impl ToMessage, japanese: impl ToMessage) -> Self {
        Self(Body::ByLanguage(Box::new([english.to_message(), japanese.to_message()])))
    }

    pub fn join(parts: impl IntoIterator<Item = impl ToMessage>, separator: impl ToMessage) -> Self {
        let separated = parts.into_iter().flat_map(|part| [separator.to_message(), part.to_message()]);
        Self(Body::Sequence(separated.skip(1).collect()))
    }

    /// With commas between.
    pub fn list(parts: impl IntoIterator<Item = impl ToMessage>) -> Self {
        Self::join(parts, Self::by_language(", ", "、"))
    }

    /// `place: text`, where the place is a file, a line or a name.
    pub fn at(place: impl ToMessage, text: impl ToMessage) -> Self {
        Self::join([place.to_message(), text.to_message()], ": ")
    }

    pub fn text(&self, language: Language) -> String {
        match &self.0 {
            Body::Entry(id, arguments) => {
                let values = arguments.iter().map(|(name, value)| match value.0 {
                    Body::Number(number) => (&**name, number.into()),
                    _ => (&**name, fluent_bundle::FluentValue::from(value.text(language))),
                });
                catalogue::text(language, id, &values.collect())
            }
            Body::Verbatim(text) => text.clone(),
            Body::Number(number) => number.to_string(),
            Body::ByLanguage(both) => both[language as usize].text(language),
            Body::Sequence(parts) => parts.iter().map(|part| part.text(language)).collect(),
        }
    }
}

impl fmt::Display for Message {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(&self.text(Language::English))
    }
}

/// The text, since a program that returns an error from `main` shows this to its user.
impl fmt::Debug for Message {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        fmt::Debug::fmt(&self.text(Language::English), out)
    }
}

impl std::error::Error for Message {}

/// What can be said to a person, alone or as an argument of a message.
pub(crate) trait ToMessage {
    fn to_message(&self) -> Message;
}

impl ToMessage for Message {
    fn to_message(&self) -> Message {
        self.clone()
    }
}

impl<T: ToMessage + ?Sized> ToMessage for &T {
    fn to_message(&self) -> Message {
        (**self).to_message()
    }
}

macro_rules! to_message {
    ($($type:ty),+ => $convert:expr) => {$(
        impl ToMessage for $type {
            fn to_message(&self) -> Message {
                $convert(self)
            }
        }
    )+};
}

to_message!(str, String, Cow<'_, str>, char => Message::verbatim);
to_message!(Path, PathBuf => |path: &Path| Message::verbatim(path.display()));
to_message!(u8, u16, u32, u64, u128, usize, i16, i32, i64 => number);

/// Fluent's numbers are floating point, so a large one goes as its digits.
fn number<N: Copy + TryInto<i32> + fmt::Display>(number: &N) -> Message {
    (*number).try_into().map_or_else(|_| Message::verbatim(number), |small| Message(Body::Number(small)))
}

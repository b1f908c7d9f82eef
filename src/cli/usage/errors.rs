//! clap's usage errors in Japanese, worded from their kind and context.

use crate::messages::{Language, Message, ToMessage, japanese};
use crate::notation::printable;
use clap::error::{ContextKind, ContextValue, Error, ErrorKind};
use std::error::Error as _;
use std::io::{self, Write};
use std::num::{IntErrorKind, ParseIntError};

/// Help and the version come as errors too, and clap prints those itself.
pub fn exit(error: &Error) -> ! {
    if !error.use_stderr() || error.kind() == ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand {
        error.exit()
    }
    let mut paragraphs = vec![japanese!("usage-error", cause = cause(error))];
    let suggestions =
        [ContextKind::SuggestedSubcommand, ContextKind::SuggestedArg, ContextKind::SuggestedValue];
    if let Some(similar) = suggestions.into_iter().find_map(|kind| context(error, kind)) {
        paragraphs.push(japanese!("usage-similar", similar));
    }
    if let Some(usage) = error.get(ContextKind::Usage).map(ToString::to_string) {
        paragraphs.push(Message::join(
            [japanese!("usage-heading"), usage.replace("Usage: ", "").to_message()],
            " ",
        ));
    }
    paragraphs.push(japanese!("usage-try-help"));
    _ = writeln!(io::stderr(), "{}", Message::join(paragraphs, "\n\n").text(Language::Japanese));
    std::process::exit(error.exit_code())
}

/// `None` if it is absent or empty.
fn context(error: &Error, kind: ContextKind) -> Option<Message> {
    let texts = match error.get(kind)? {
        ContextValue::Strings(texts) => texts.clone(),
        other => vec![other.to_string()],
    };
    (!texts.concat().is_empty()).then(|| Message::list(texts.iter().map(|text| printable(text))))
}

fn cause(error: &Error) -> Message {
    let get = |kind| context(error, kind);
    let named = get(ContextKind::InvalidArg).or(get(ContextKind::InvalidSubcommand));
    let (argument, value) = (named.unwrap_or("".to_message()), get(ContextKind::InvalidValue));
    let cause = match (error.kind(), value) {
        (ErrorKind::UnknownArgument, _) => japanese!("usage-unknown-argument", argument),
        (ErrorKind::InvalidSubcommand, _) => japanese!("usage-unknown-command", argument),
        (ErrorKind::MissingRequiredArgument, _) => japanese!("usage-missing", argument),
        (ErrorKind::MissingSubcommand, _) => japanese!("usage-missing-command"),
        (ErrorKind::InvalidValue, None) => japanese!("usage-missing-value", argument),
        (ErrorKind::InvalidValue | ErrorKind::ValueValidation | ErrorKind::TooManyValues, value) => {
            japanese!("usage-bad-value", argument, value = value.unwrap_or("".to_message()))
        }
        (ErrorKind::ArgumentConflict, _) => match get(ContextKind::PriorArg) {
            Some(other) if other == argument => japanese!("usage-repeated", argument),
            Some(other) => japanese!("usage-conflict", argument, other),
            None => japanese!("usage-wrong"),
        },
        (ErrorKind::InvalidUtf8, _) => japanese!("usage-undecodable"),
        _ => japanese!("usage-wrong"),
    };
    match get(ContextKind::ValidValue).or(get(ContextKind::ValidSubcommand)) {
        Some(values) => Message::join([cause, japanese!("usage-possible-values", values)], ""),
        None => Message::join([cause].into_iter().chain(error.source().and_then(refusal)), ": "),
    }
}

/// Why a value was refused, by a parser of ours or by one of clap's for numbers.
fn refusal(source: &(dyn std::error::Error + 'static)) -> Option<Message> {
    if let Some(error) = source.downcast_ref::<ParseIntError>() {
        return Some(match error.kind() {
            IntErrorKind::PosOverflow | IntErrorKind::NegOverflow => japanese!("usage-number-too-large"),
            _ => japanese!("usage-not-a-number"),
        });
    }
    // clap gives a range only as text, such as `0 is not in 1..=1024`.
    let range = || {
        let text = source.to_string();
        let (min, max) = text.rsplit(' ').next()?.split_once("..=")?;
        Some(japanese!("usage-range", min, max))
    };
    source.downcast_ref::<Message>().cloned().or_else(range)
}

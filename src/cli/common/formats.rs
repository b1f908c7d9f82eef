//! The names of the record formats in flags.

use crate::record::Format;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

const NAMED: [(&str, Format, &str); Format::ALL.len()] = [
    ("kif", Format::Kif, "KIF in Shift_JIS"),
    ("kifu", Format::Kifu, "KIF in UTF-8"),
    ("ki2", Format::Ki2, "KI2 in Shift_JIS"),
    ("ki2u", Format::Ki2u, "KI2 in UTF-8"),
    ("bod", Format::Bod, "A diagram of the last position, in Shift_JIS"),
    ("csa", Format::Csa, "CSA 3.0 in UTF-8"),
    ("csa22", Format::Csa22, "CSA 2.2 in Shift_JIS"),
    ("jkf", Format::Jkf, "JSON Kifu Format, for web viewers"),
    ("usi", Format::Usi, "The main line as a position command"),
    ("sfen", Format::Sfen, "The last position of the main line"),
];

pub fn any_format() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(NAMED.map(|(name, _, help)| PossibleValue::new(name).help(help)))
        .try_map(format_named)
}

pub fn format_named(name: String) -> Result<Format, &'static str> {
    NAMED
        .iter()
        .find(|row| row.0.eq_ignore_ascii_case(&name))
        .map(|row| row.1)
        .ok_or("no format has this name")
}

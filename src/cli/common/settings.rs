//! The flags that set the engine's options.

use super::faults::Faults;
use crate::engine::{Options, load_settings};
use crate::messages::{Message, ToMessage, message};
use crate::notation::decode_line;
use clap::builder::{OsStringValueParser, TypedValueParser};
use std::ffi::OsString;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Settings {
    /// Read this settings file instead of engine.toml
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,
    /// Set a USI option, overriding the settings file; may be repeated
    #[arg(long = "option", short, value_name = "NAME=VALUE", value_parser = OsStringValueParser::new().try_map(assignment))]
    options: Vec<(String, String)>,
}

impl Settings {
    /// The options, and what the user should be told about them.
    pub fn load(&self) -> (Options, Vec<Message>) {
        let (mut options, mut notices) = load_settings(self.config.as_deref());
        for (name, value) in &self.options {
            notices
                .extend(options.set_leniently(name, value).unwrap_or_else(|error| Some(error.to_message())));
        }
        (options, notices)
    }

    /// For a subcommand, to which a setting that cannot be used is a fault of its input.
    pub fn options(&self, faults: &Faults) -> Options {
        let (options, notices) = self.load();
        notices.iter().for_each(|notice| faults.report(notice));
        options
    }
}

/// Tries the assignment out, so that a bad one is a usage error.
fn assignment(argument: OsString) -> Result<(String, String), Message> {
    let text = decode_line(argument.as_encoded_bytes());
    let (name, value) = text.split_once('=').ok_or(message!("cli-bad-assignment"))?;
    Options::default().set_leniently(name.trim(), value).map_err(|error| error.to_message())?;
    Ok((name.trim().to_owned(), value.to_owned()))
}

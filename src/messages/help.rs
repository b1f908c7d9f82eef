//! The Japanese of the command line's help and of the options' meanings, whose English stands in the source.

use super::{Language, catalogue};
use fluent_bundle::FluentResource;
use fluent_bundle::concurrent::FluentBundle;

const COMMANDS: &str = concat!(
    include_str!("../../locales/ja/help/kyogeki.ftl"),
    include_str!("../../locales/ja/help/analyse.ftl"),
    include_str!("../../locales/ja/help/convert.ftl"),
    include_str!("../../locales/ja/help/net.ftl"),
    include_str!("../../locales/ja/help/solve.ftl"),
);

pub struct JapaneseHelp(FluentBundle<FluentResource>);

impl JapaneseHelp {
    pub fn of_commands() -> Self {
        Self::of(COMMANDS)
    }

    pub fn of(source: &str) -> Self {
        Self(catalogue::bundle(Language::Japanese, source))
    }

    /// `key` is `entry` or `entry.attribute`.
    pub fn get(&self, key: &str) -> Option<String> {
        let pattern = match key.split_once('.') {
            Some((entry, attribute)) => self.0.get_message(entry)?.get_attribute(attribute)?.value(),
            None => self.0.get_message(key)?.value()?,
        };
        Some(self.0.format_pattern(pattern, None, &mut Vec::new()).into_owned())
    }

    /// Every key of the commands' help.
    #[cfg(test)]
    pub fn command_keys() -> std::collections::BTreeSet<String> {
        let entries = fluent_syntax::parser::parse(COMMANDS).map_err(|(_, errors)| errors).unwrap().body;
        let mut keys = std::collections::BTreeSet::new();
        for entry in entries {
            let fluent_syntax::ast::Entry::Message(message) = entry else { continue };
            let name = message.id.name;
            keys.extend(message.value.map(|_| name.to_owned()));
            keys.extend(message.attributes.iter().map(|attribute| format!("{name}.{}", attribute.id.name)));
        }
        keys
    }
}

//! The Fluent files, built into the executable. Each is parsed when its first message is shown.

use super::Language;
use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource};
use std::sync::OnceLock;

/// The messages whose ids begin with `name` and a hyphen.
pub(super) struct Topic {
    pub name: &'static str,
    /// By language.
    pub sources: [&'static str; 2],
    bundles: [OnceLock<FluentBundle<FluentResource>>; 2],
}

macro_rules! topics {
    ($($name:literal,)+) => {
        pub(super) static TOPICS: [Topic; [$($name),+].len()] = [$(Topic {
            name: $name,
            sources: [
                include_str!(concat!("../../locales/en/", $name, ".ftl")),
                include_str!(concat!("../../locales/ja/", $name, ".ftl")),
            ],
            bundles: [OnceLock::new(), OnceLock::new()],
        }),+];
    };
}

topics! {
    "analyse",
    "brinkmate",
    "cli",
    "cluster",
    "engine",
    "eval",
    "file",
    "net",
    "option",
    "page",
    "record",
    "review",
    "rules",
    "solve",
    "soundness",
    "usage",
}

pub(super) fn bundle(language: Language, source: &str) -> FluentBundle<FluentResource> {
    let mut bundle = FluentBundle::new_concurrent(language.code().parse().into_iter().collect());
    // Terminals and records would show the marks that isolate right-to-left text.
    bundle.set_use_isolating(false);
    // The tests refuse a file with a syntax error.
    bundle.add_resource_overriding(FluentResource::try_new(source.into()).unwrap_or_else(|(rest, _)| rest));
    bundle
}

/// An unknown id, which only another build's rank could send, is shown as it is.
pub(super) fn text(language: Language, id: &str, arguments: &FluentArgs) -> String {
    let find = || {
        let topic = TOPICS.iter().find(|topic| id.split('-').next() == Some(topic.name))?;
        let index = language as usize;
        let bundle = topic.bundles[index].get_or_init(|| bundle(language, topic.sources[index]));
        let pattern = bundle.get_message(id)?.value()?;
        Some(bundle.format_pattern(pattern, Some(arguments), &mut Vec::new()).into_owned())
    };
    find().unwrap_or_else(|| id.to_owned())
}

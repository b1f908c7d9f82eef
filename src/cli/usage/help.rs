//! Puts a command's help into Japanese, from `locales/ja/help/`. What has no Japanese stays as it is.

use super::TRANSLATED;
use crate::messages::{JapaneseHelp, Language, Message, japanese};
use clap::{Arg, Command};

/// Gives the Japanese under the first of the keys that has any.
type LookUp<'a> = &'a dyn Fn(&[&str]) -> Option<String>;

pub fn in_japanese(command: Command) -> Command {
    let texts = JapaneseHelp::of_commands();
    translated_with(command, &|keys| keys.iter().find_map(|key| texts.get(key)))
}

fn translated_with(mut command: Command, look_up: LookUp) -> Command {
    // This adds `--help`, the subcommand `help` and the global flags, so that they are translated too.
    command.build();
    translated(command, "kyogeki", look_up)
}

fn text(message: Message) -> String {
    message.text(Language::Japanese)
}

/// `entry` is the command's in the catalogue, such as `net-get`.
fn translated(mut command: Command, entry: &str, look_up: LookUp) -> Command {
    if let Some(about) = look_up(&[entry]) {
        command = command.about(about).long_about(None);
    }
    if entry != "kyogeki" && entry != "help" && !TRANSLATED.iter().any(|name| entry.starts_with(name)) {
        return command;
    }
    if let Some(examples) = command.get_after_help().and_then(|_| look_up(&[&format!("{entry}.after-help")]))
    {
        command = command.after_help(examples);
    }
    let (heading, style) = (text(japanese!("usage-heading")), *command.get_styles().get_usage());
    let mut command = command
        .mut_args(|argument| translated_argument(argument, entry, look_up))
        .mut_subcommands(|inner| match (entry, inner.get_name().to_owned()) {
            // Its subcommands only repeat the list of its parent's.
            ("help", _) => inner.hide(true),
            (_, name) if entry == "kyogeki" || name == "help" => translated(inner, &name, look_up),
            (_, name) => translated(inner, &format!("{entry}-{name}"), look_up),
        })
        .subcommand_help_heading(text(japanese!("usage-command")))
        .subcommand_value_name(text(japanese!("usage-command")))
        .help_template(format!(
            "{{about}}\n\n{style}{heading}{style:#} {{usage}}\n\n{{all-args}}{{after-help}}"
        ));
    let usage = command.render_usage().to_string().replace("Usage:", "");
    let lines: Vec<_> = usage.lines().map(str::trim).collect();
    let next_line = format!("\n {}", " ".repeat(crate::messages::width(&heading)));
    command.override_usage(lines.join(&next_line).replace("OPTIONS", &text(japanese!("usage-options"))))
}

fn translated_argument(mut argument: Arg, entry: &str, look_up: LookUp) -> Arg {
    let id = argument.get_id().to_string();
    let heading =
        if argument.is_positional() { japanese!("usage-arguments") } else { japanese!("usage-options") };
    argument = argument.help_heading(text(heading));
    let takes_value = argument.get_action().takes_values();
    if let Some([name]) = argument.get_value_names().filter(|_| takes_value)
        && let Some(name) = look_up(&[&format!("value.{}", name.replace('=', "-"))])
    {
        argument = argument.value_name(name);
    }
    let Some(mut help) = look_up(&[&format!("{entry}.{id}"), &format!("shared.{id}")]) else {
        return argument;
    };
    if takes_value {
        if let [value] = argument.get_default_values() {
            help += &text(japanese!("usage-default", value = value.to_string_lossy()));
        }
        if !argument.is_hide_possible_values_set() {
            help += &possible_values(&argument, &format!("{entry}-{id}"), look_up);
        }
        argument = argument.hide_default_value(true).hide_possible_values(true);
    }
    argument.help(help).long_help(None)
}

/// One a line if they are explained, under the attributes of `entry`.
fn possible_values(argument: &Arg, entry: &str, look_up: LookUp) -> String {
    let values = argument.get_possible_values();
    let names = || values.iter().map(|value| value.get_name());
    if values.iter().any(|value| value.get_help().is_some()) {
        let columns = names().map(str::len).max().unwrap_or(0);
        let meaning = |name| look_up(&[&format!("{entry}.{name}")]).unwrap_or_default();
        names().map(|name| format!("\n  {name:columns$}  {}", meaning(name))).collect()
    } else if values.is_empty() {
        String::new()
    } else {
        text(japanese!("usage-possible-values", values = Message::list(names())))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use clap::CommandFactory;
    use std::cell::RefCell;

    #[test]
    fn every_help_text_has_japanese_and_all_of_that_is_used() {
        let texts = JapaneseHelp::of_commands();
        let (unused, missing) = (RefCell::new(JapaneseHelp::command_keys()), RefCell::new(Vec::new()));
        translated_with(crate::cli::Arguments::command(), &|keys| {
            let found = keys.iter().find_map(|key| Some((key, texts.get(key)?)));
            match &found {
                Some((key, _)) => _ = unused.borrow_mut().remove(**key),
                None => missing.borrow_mut().push(keys[0].to_owned()),
            }
            found.map(|(_, text)| text)
        });
        let (unused, missing) = (unused.take(), missing.take());
        assert!(unused.is_empty() && missing.is_empty(), "missing: {missing:?}, unused: {unused:?}");
    }
}

//! Japanese: `choice` is when it is spoken, `output` that no English is left in it, and `manual` its pages.

mod choice;
mod manual;
mod output;

use crate::common::Run;
use crate::nets::User;
use std::process::Command;

/// As a user whose locale is Japanese would type it.
fn command(user: &User, line: &str) -> Command {
    let mut command = user.command(line);
    command.env("LC_ALL", "ja_JP.UTF-8").env_remove("LANGUAGE");
    command
}

fn run(user: &User, line: &str) -> Run {
    Run::of(&mut command(user, line))
}

fn has_kana(text: &str) -> bool {
    text.contains(|letter| ('ぁ'..='ヶ').contains(&letter))
}

//! Any bytes as a host's commands.

use super::command::{Command, parse, parse_too_long};
use super::go::Go;
use super::input::read_lines;
use super::reply;
use crate::engine::{Options, fuzz::plan_time};
use crate::messages::ToMessage;
use crate::rules::{Game, Position};

/// Nothing is carried out, since an option may name a file.
pub fn commands(bytes: &[u8]) {
    let (mut options, mut game) = (Options::default(), Game::new(Position::start(), 1));
    let handle = |line: String, _| {
        let mut faults = Vec::new();
        parse_too_long(&line, &mut faults);
        match parse(&line, &mut faults) {
            Some(Command::SetOption { name, value }) => {
                let notice =
                    options.set_leniently(&name, &value).unwrap_or_else(|error| Some(error.to_message()));
                faults.extend(notice.map(|notice| notice.to_string()));
            }
            Some(Command::Position(Ok(new))) => game = *new,
            Some(Command::Position(Err(fault))) => faults.push(fault),
            Some(Command::Go(Go::Search(limits))) => plan_time(&game, &limits, &options),
            Some(Command::Diagram) => assert!(reply::diagram(&game).concat().is_ascii()),
            _ => {}
        }
        for notice in faults.iter().map(|fault| reply::notice(fault)) {
            assert!(notice.bytes().all(|byte| matches!(byte, b' '..=b'~')), "{notice:?}");
        }
        true
    };
    read_lines(bytes, handle).unwrap();
}

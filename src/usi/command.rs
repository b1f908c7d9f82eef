//! A host's line as a typed command.

use super::go::{Go, parse_go, parse_ponder_hit, parse_truncated_go};
use crate::engine::Clocks;
use crate::notation::parse_game;
use crate::rules::Game;
use vampirc_uci::UciMessage;

pub const MAX_LINE_BYTES: usize = 1 << 20;

#[derive(Debug, PartialEq)]
pub enum Command {
    Usi,
    IsReady,
    SetOption {
        name: String,
        value: String,
    },
    NewGame,
    /// The game, or why it is refused.
    Position(Result<Box<Game>, String>),
    Go(Go),
    PonderHit(Option<Clocks>),
    Stop,
    Eval,
    Diagram,
    Quit,
}

/// `None` if the line asks for nothing. What is wrong with it is added to `faults`.
pub fn parse(line: &str, faults: &mut Vec<String>) -> Option<Command> {
    let (word, rest) = split_word(line);
    Some(match word {
        "usi" => Command::Usi,
        "isready" => Command::IsReady,
        "setoption" => return parse_set_option(rest).map_err(|fault| faults.push(fault)).ok(),
        "usinewgame" => Command::NewGame,
        "position" => Command::Position(parse_game(rest).map(Box::new).map_err(|error| error.to_string())),
        "go" => Command::Go(parse_go(rest, faults)),
        "ponderhit" => Command::PonderHit(parse_ponder_hit(rest, faults)),
        "stop" | "gameover" => Command::Stop,
        "eval" => Command::Eval,
        "d" => Command::Diagram,
        "quit" => Command::Quit,
        "" | "debug" | "register" => return None,
        _ => {
            faults.push(format!("unknown command '{word}'"));
            return None;
        }
    })
}

/// What remains to be done for a line of which only the `start` was read.
pub fn parse_too_long(start: &str, faults: &mut Vec<String>) -> Option<Command> {
    let fault = format!("a line may have at most {MAX_LINE_BYTES} bytes");
    match split_word(start) {
        ("position", _) => Some(Command::Position(Err(fault))),
        (word, rest) => {
            faults.push(fault);
            (word == "go").then(|| Command::Go(parse_truncated_go(rest, faults)))
        }
    }
}

pub fn ends_the_job(line: &str) -> bool {
    matches!(split_word(line).0, "stop" | "gameover" | "quit")
}

fn split_word(line: &str) -> (&str, &str) {
    let line = line.trim();
    line.split_once(char::is_whitespace).unwrap_or((line, ""))
}

fn parse_set_option(arguments: &str) -> Result<Command, String> {
    match vampirc_uci::parse_one(&format!("setoption {arguments}")) {
        UciMessage::SetOption { name, value } => {
            Ok(Command::SetOption { name, value: value.unwrap_or_default() })
        }
        _ => Err("an option is set like this: setoption name Threads value 2".to_owned()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rules::testing::seeded;
    use proptest::prelude::*;

    #[test]
    fn an_option_value_is_the_rest_of_the_line() {
        for value in
            [r"C:\Program Files\new  eval", "評価関数/水匠\u{3000}5", "value name value", "<empty>", ""]
        {
            let command = parse(&format!(" setoption  name\tEvalDir value {value} "), &mut Vec::new());
            assert_eq!(command, Some(Command::SetOption { name: "EvalDir".into(), value: value.into() }));
        }
    }

    #[test]
    fn blank_lines_and_debug_and_register_are_ignored() {
        for line in ["", " \t", "debug on", "register later"] {
            let mut faults = Vec::new();
            assert_eq!((parse(line, &mut faults), faults), (None, vec![]));
        }
    }

    proptest! {
        #![proptest_config(seeded(500))]

        #[test]
        fn any_go_is_a_command(rest in "( (mate|nodes|depth|perft|btime|searchmoves|7g7f|-?[0-9]{1,22}|\\PC{0,3})){0,6}") {
            let command = parse(&format!("go{rest}"), &mut Vec::new());
            prop_assert!(matches!(command, Some(Command::Go(_))));
        }

        #[test]
        fn any_setoption_is_a_command_or_a_fault(rest in "( (name|value|Threads|go mate 5000|.{0,4})){0,5}") {
            let mut faults = Vec::new();
            let command = parse(&format!("setoption{rest}"), &mut faults);
            prop_assert_eq!(command.is_some(), faults.is_empty());
        }
    }
}
